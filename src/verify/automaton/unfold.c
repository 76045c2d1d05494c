#include "verify/automaton/unfold.h"

#include "verify/automaton/patience.h"

/* One reading of one world. */
typedef struct {
    Unfolder *unfolder;
    Space *space;
    const Pnf *pnf;
    uint32_t world;
    unsigned side;
    uint64_t stamp;
    Element values[LIMIT_VARIABLES];
} Reading;

Unfolder *unfolder_new(Arena *arena, Obligations *obligations, SomePath *some_path,
                       void *searcher) {
    Unfolder *unfolder = NEW(arena, Unfolder);
    *unfolder =
        (Unfolder){.arena = arena,
                   .obligations = obligations,
                   .conditions = conditions_new(arena, obligations->pnf, &obligations->space->sets),
                   .residues = residues_new(arena),
                   .some_path = some_path,
                   .searcher = searcher};
    return unfolder;
}

static Conditions *conditions_at(Unfolder *unfolder, uint32_t world) {
    Space *space = unfolder->obligations->space;
    space_spend(space, 1 + conditions_take_effort(unfolder->conditions));
    conditions_look_at(unfolder->conditions, space_read(space, world), world);
    return unfolder->conditions;
}

bool unfolder_holds(Unfolder *unfolder, PnfRef condition, uint32_t world, Element *values) {
    if (condition <= PNF_REF_FALSE)
        return condition == PNF_REF_TRUE;
    return condition_holds(conditions_at(unfolder, world), condition, values);
}

static Residue residue_of(bool truth) {
    return truth ? RESIDUE_TRUE : RESIDUE_FALSE;
}

static GateBuilder open_gate(Reading *reading, bool is_and) {
    return gate_open(&reading->unfolder->residues, is_and ? GATE_AND : GATE_OR);
}

/* `binding` stands for the current values: a node that is met again under it is not read again. */
static Residue unfold_node(Reading *reading, PnfRef formula, uint64_t binding);

static Residue unfold_rebound(Reading *reading, PnfRef formula) {
    return unfold_node(reading, formula, ++reading->unfolder->stamps);
}

/* Adds the operand for each assignment of the variables `left`. False once the gate is settled. */
static bool add_each(Reading *reading, GateBuilder *gate, PnfRef operand, VariableSet left,
                     const ElementSet *sets) {
    if (!left)
        return gate_add(gate, unfold_rebound(reading, operand));
    uint32_t variable = first_variable(left);
    Members members = reading->pnf->set_variables >> variable & 1
                          ? (Members){sets, 1}
                          : set_members(&reading->space->sets, sets);
    if (!(reading->pnf->nodes.items[operand].support >> variable & 1) && members.count)
        members.count = 1;
    for (uint32_t i = 0; i < members.count; i++) {
        reading->values[variable] = members.items[i];
        if (!add_each(reading, gate, operand, left & (left - 1), sets + 1))
            return false;
    }
    return true;
}

/* `O f` or `<> f` of some assignment in a set is that formula of the set, as images keep unions;
 * likewise `A f` and `[]* f` of all. That leaves no choice of an assignment to make. */
static bool spreads_over_sets(const Pnf *pnf, PnfRef operand, bool over_all) {
    const PnfNode *some = &pnf->nodes.items[operand & ~1U];
    return (operand & 1) == over_all &&
           (some->kind == PNF_NEXT || (some->kind == PNF_UNTIL && some->left == PNF_REF_TRUE));
}

static Residue unfold_fresh(Reading *reading, PnfRef formula, Obligation obligation);

/* "Some operand" or "all operand" over the sets. Where these come from the current values, they
 * are single, so the values stay as they are. */
static Residue unfold_over(Reading *reading, const PnfNode *node, const ElementSet *sets,
                           PnfRef operand) {
    if (spreads_over_sets(reading->pnf, operand, node->over_all))
        return unfold_fresh(reading, operand,
                            obligation_over(reading->unfolder->obligations, operand, reading->side,
                                            node->support, sets));
    GateBuilder gate = open_gate(reading, node->over_all);
    add_each(reading, &gate, operand, node->support, sets);
    return gate_close(&gate);
}

static bool is_gone(const Reading *reading, const PnfNode *node, const ElementSet *sets) {
    for (VariableSet left = node->support; left; left &= left - 1, sets++)
        if (*sets == SET_EMPTY && !(reading->pnf->set_variables >> first_variable(left) & 1))
            return true;
    return false;
}

static Residue unfold_fixpoint(Reading *reading, Obligation obligation) {
    Unfolder *unfolder = reading->unfolder;
    VEC_RESERVE(unfolder->arena, unfolder->by_obligation, (size_t)obligation + 1);
    if (unfolder->by_obligation.items[obligation].stamp == reading->stamp)
        return unfolder->by_obligation.items[obligation].residue;
    Owed owed = obligation_read(unfolder->obligations, obligation);
    const PnfNode *node = &reading->pnf->nodes.items[owed.formula];
    bool is_release = node->kind == PNF_RELEASE || node->kind == PNF_STRONG_RELEASE;
    GateBuilder outer = open_gate(reading, is_release);
    if (gate_add(&outer, unfold_over(reading, node, owed.sets, node->right))) {
        GateBuilder inner = open_gate(reading, !is_release);
        if (gate_add(&inner, unfold_over(reading, node, owed.sets, node->left)))
            gate_add(&inner, residue_owed(&unfolder->residues, obligation));
        gate_add(&outer, gate_close(&inner));
    }
    Residue residue = gate_close(&outer);
    unfolder->by_obligation.items[obligation] = (Unfolded){reading->stamp, residue};
    return residue;
}

static Residue unfold_fresh(Reading *reading, PnfRef formula, Obligation obligation) {
    space_spend(reading->space, 1);
    return reading->pnf->nodes.items[formula].kind == PNF_NEXT ||
                   reading->unfolder->awaited[formula] != NOT_FOUND
               ? residue_owed(&reading->unfolder->residues, obligation)
               : unfold_fixpoint(reading, obligation);
}

/* The side without time goes first, as it may spare the other. */
static Residue unfold_connective(Reading *reading, const PnfNode *node, uint64_t binding) {
    bool is_swapped = reading->pnf->nodes.items[node->left].has_time &&
                      !reading->pnf->nodes.items[node->right].has_time;
    GateBuilder gate = open_gate(reading, node->kind == PNF_AND);
    if (gate_add(&gate, unfold_node(reading, is_swapped ? node->right : node->left, binding)))
        gate_add(&gate, unfold_node(reading, is_swapped ? node->left : node->right, binding));
    return gate_close(&gate);
}

static Residue unfold_quantifier(Reading *reading, PnfRef formula, bool is_forall) {
    Indices *candidates = &reading->unfolder->candidates;
    size_t first = candidates->count;
    const JoinPlan *plan = condition_candidates(conditions_at(reading->unfolder, reading->world),
                                                formula ^ is_forall, reading->values, candidates);
    GateBuilder gate = open_gate(reading, is_forall);
    for (size_t cell = first, end = candidates->count; cell < end && !gate.is_settled;) {
        for (VariableSet left = plan->variables; left; left &= left - 1)
            reading->values[first_variable(left)] = candidates->items[cell++];
        gate_add(&gate, unfold_rebound(reading, plan->body ^ is_forall));
    }
    candidates->count = first;
    return gate_close(&gate);
}

/* A set that is carried through time must be known whole, so each subset is tried. Not inlined:
 * its array would be in every frame of the recursion. */
__attribute__((noinline)) static Residue unfold_set_quantifier(Reading *reading,
                                                               const PnfNode *node) {
    Space *space = reading->space;
    Sort sort = reading->pnf->variables.items[node->symbol];
    uint32_t size = world_size(space_read(space, reading->world), sort);
    if (size > LIMIT_CARRIED_SET)
        task_fail(space->task, NO_PLACE,
                  "a set quantifier around a temporal operator or a path quantifier takes sorts "
                  "of up to %d elements, and %s has %u in world %s; a closure such as P+(a, b) "
                  "has no such limit",
                  LIMIT_CARRIED_SET, names_at(&reading->pnf->signature->sort_names, sort), size,
                  space_world_name(space, reading->world));
    GateBuilder gate = open_gate(reading, node->kind == PNF_FORALL_SET);
    for (uint32_t bits = 0; bits < 1U << size && !gate.is_settled; bits++) {
        Element members[LIMIT_CARRIED_SET];
        uint32_t count = 0;
        for (uint32_t left = bits; left; left &= left - 1)
            members[count++] = (Element)__builtin_ctz(left);
        reading->values[node->symbol] = set_of(&space->sets, (Members){members, count});
        gate_add(&gate, unfold_rebound(reading, node->left));
    }
    return gate_close(&gate);
}

static Residue unfold_operator(Reading *reading, PnfRef formula, uint64_t binding) {
    Unfolder *unfolder = reading->unfolder;
    const PnfNode *node = &reading->pnf->nodes.items[formula];
    bool is_all = node->kind == PNF_ALL_PATHS;
    switch (node->kind) {
    case PNF_AND:
    case PNF_OR:
        return unfold_connective(reading, node, binding);
    case PNF_EXISTS:
    case PNF_FORALL:
        return unfold_quantifier(reading, formula, node->kind == PNF_FORALL);
    case PNF_EXISTS_SET:
    case PNF_FORALL_SET:
        return unfold_set_quantifier(reading, node);
    case PNF_SOME_PATH:
    case PNF_ALL_PATHS:
        return residue_of(unfolder->some_path(unfolder->searcher, node->left ^ is_all,
                                              reading->world, reading->values) != is_all);
    default:
        return unfold_fresh(
            reading, formula,
            obligation_new(unfolder->obligations, formula, reading->side, reading->values));
    }
}

static Residue unfold_node(Reading *reading, PnfRef formula, uint64_t binding) {
    Unfolder *unfolder = reading->unfolder;
    if (!reading->pnf->nodes.items[formula].has_time)
        return residue_of(unfolder_holds(unfolder, formula, reading->world, reading->values));
    if (unfolder->by_node.items[formula].stamp != binding) {
        space_spend(reading->space, 1);
        Residue residue = unfold_operator(reading, formula, binding);
        unfolder->by_node.items[formula] = (Unfolded){binding, residue};
    }
    return unfolder->by_node.items[formula].residue;
}

static Residue unfold_obligation(Reading *reading, Obligation obligation, Owed owed) {
    Space *space = reading->space;
    const PnfNode *node = &reading->pnf->nodes.items[owed.formula];
    if (owed.flags & OWED_DEADLOCK) {
        space_steps(space, reading->world);
        return space_is_deadlock(space, reading->world)
                   ? RESIDUE_TRUE
                   : residue_owed(&reading->unfolder->residues, obligation);
    }
    if (owed.flags & OWED_NOW)
        return unfold_over(reading, node, owed.sets, owed.formula);
    if (is_gone(reading, node, owed.sets))
        return residue_of(node->over_all);
    return node->kind == PNF_NEXT ? unfold_over(reading, node, owed.sets, node->left)
                                  : unfold_fixpoint(reading, obligation);
}

static bool is_patient(const Reading *reading, Owed owed) {
    return reading->unfolder->awaited[owed.formula] != NOT_FOUND && owed.flags == reading->side &&
           !is_gone(reading, &reading->pnf->nodes.items[owed.formula], owed.sets);
}

/* The patient obligations are all met now, or all put off. */
static Residue unfold_patient(Reading *reading, Members obligations) {
    Unfolder *unfolder = reading->unfolder;
    GateBuilder either = open_gate(reading, false);
    for (unsigned is_put_off = 0; is_put_off < 2; is_put_off++) {
        GateBuilder all = open_gate(reading, true);
        for (uint32_t i = 0; i < obligations.count && !all.is_settled; i++) {
            Owed owed = obligation_read(unfolder->obligations, obligations.items[i]);
            if (is_patient(reading, owed))
                gate_add(&all, is_put_off
                                   ? residue_owed(&unfolder->residues, obligations.items[i])
                                   : unfold_over(reading, &reading->pnf->nodes.items[owed.formula],
                                                 owed.sets, unfolder->awaited[owed.formula]));
        }
        gate_add(&either, gate_close(&all));
    }
    return gate_close(&either);
}

static void notice_new_nodes(Unfolder *unfolder, const Pnf *pnf) {
    VEC_RESERVE(unfolder->arena, unfolder->by_node, pnf->nodes.count);
    Arena *patience = arena_new(unfolder->arena);
    unfolder->awaited = patience_find(patience, pnf);
    arena_free(unfolder->patience);
    unfolder->patience = patience;
    unfolder->node_count = pnf->nodes.count;
}

Residue unfold(Unfolder *unfolder, uint32_t world, Members obligations, unsigned side) {
    Reading reading;
    reading.unfolder = unfolder;
    reading.space = unfolder->obligations->space;
    reading.pnf = unfolder->obligations->pnf;
    reading.world = world;
    reading.side = side;
    reading.stamp = ++unfolder->stamps;
    if (unfolder->node_count != reading.pnf->nodes.count)
        notice_new_nodes(unfolder, reading.pnf);
    GateBuilder gate = open_gate(&reading, true);
    bool has_patient = false;
    for (uint32_t i = 0; i < obligations.count && !gate.is_settled; i++) {
        Owed owed = obligation_read(unfolder->obligations, obligations.items[i]);
        if (is_patient(&reading, owed))
            has_patient = true;
        else if ((owed.flags & OWED_AS_ASSUMPTION) == side)
            gate_add(&gate, unfold_obligation(&reading, obligations.items[i], owed));
    }
    if (has_patient && !gate.is_settled)
        gate_add(&gate, unfold_patient(&reading, obligations));
    return gate_close(&gate);
}
