#include "verify/condition/join.h"

#include "support/task.h"

/* Past these, the rest of a body is one conjunct or one side: a PNF graph may be a huge tree. */
enum { MOST_CONJUNCTS = 64, MOST_SIDES = 16 };

typedef struct {
    const Pnf *pnf;
    VariableSet open; /* the variables that have no value yet */
    PnfRef conjuncts[MOST_CONJUNCTS];
    size_t count;
} Planner;

static VariableSet bit_of(uint32_t variable) {
    return (VariableSet)1 << variable;
}

/* Splits the formulas at each `kind`, for as long as there is room. */
static size_t flatten(const Pnf *pnf, PnfKind kind, PnfRef *formulas, size_t room) {
    size_t count = 1;
    for (size_t i = 0; i < count && count < room;) {
        PnfNode node = pnf_node(pnf, formulas[i]);
        if (node.kind == kind) {
            formulas[i] = node.left;
            formulas[count++] = node.right;
        } else {
            i++;
        }
    }
    return count;
}

/* How soon a stage should come; 0 if the conjunct offers none yet. */
typedef struct {
    unsigned rank;
    Stage stage;
} Offer;

enum { RANK_FACTS = 1, RANK_LATE_TEST = 100, RANK_ASSIGN, RANK_TEST };

static Offer offer_assignment(const Planner *planner, PnfNode equality) {
    for (unsigned side = 0; side < 2; side++) {
        const PnfTerm *sought = &planner->pnf->terms.items[equality.arguments[side]];
        TermRef known = equality.arguments[1 - side];
        if (sought->is_variable && !(planner->pnf->terms.items[known].support & planner->open))
            return (Offer){RANK_ASSIGN, {STAGE_ASSIGN, .variable = sought->symbol, .term = known}};
    }
    return (Offer){0};
}

static Offer offer_facts(const Planner *planner, PnfRef atom) {
    PnfNode node = pnf_node(planner->pnf, atom);
    Offer offer = {RANK_FACTS, {STAGE_FACTS, .formula = atom}};
    VariableSet open = planner->open;
    for (uint32_t i = 0; i < node.arity; i++) {
        const PnfTerm *argument = &planner->pnf->terms.items[node.arguments[i]];
        if (!(argument->support & open)) {
            offer.rank++;
        } else if (argument->is_variable) {
            offer.stage.binding |= bit_of(i);
            open &= ~argument->support;
        } else {
            return (Offer){0};
        }
    }
    return offer;
}

static Offer offer_of(const Planner *planner, PnfRef conjunct) {
    PnfNode node = pnf_node(planner->pnf, conjunct);
    if (!(node.support & planner->open))
        return (Offer){node.kind <= PNF_NOT_PREDICATE ? RANK_TEST : RANK_LATE_TEST,
                       {STAGE_TEST, .formula = conjunct}};
    if (node.kind == PNF_EQUAL)
        return offer_assignment(planner, node);
    return node.kind == PNF_PREDICATE ? offer_facts(planner, conjunct) : (Offer){0};
}

/* One under a function, if there is one: an edge gives its ends, and not the other way round. */
static uint32_t variable_to_enumerate(const Planner *planner) {
    for (size_t i = 0; i < planner->count; i++) {
        PnfNode node = pnf_node(planner->pnf, planner->conjuncts[i]);
        for (uint32_t j = 0; j < node.arity; j++) {
            const PnfTerm *argument = &planner->pnf->terms.items[node.arguments[j]];
            if (!argument->is_variable && (argument->support & planner->open))
                return first_variable(argument->support & planner->open);
        }
    }
    return first_variable(planner->open);
}

static Stage next_stage(Planner *planner) {
    Offer best = {0};
    size_t taken = 0;
    for (size_t i = 0; i < planner->count; i++) {
        Offer offer = offer_of(planner, planner->conjuncts[i]);
        if (offer.rank > best.rank) {
            best = offer;
            taken = i;
        }
    }
    if (best.rank) {
        planner->open &= ~pnf_node(planner->pnf, planner->conjuncts[taken]).support;
        planner->conjuncts[taken] = planner->conjuncts[--planner->count];
        return best.stage;
    }
    uint32_t variable = variable_to_enumerate(planner);
    planner->open &= ~bit_of(variable);
    return (Stage){STAGE_ELEMENTS, .variable = variable};
}

static PnfRef skip_block(const Pnf *pnf, PnfRef formula, VariableSet *variables) {
    for (PnfNode node; (node = pnf_node(pnf, formula)).kind == PNF_EXISTS; formula = node.left)
        *variables |= bit_of(node.symbol);
    return formula;
}

static const Stage *plan_side(Arena *arena, const Pnf *pnf, VariableSet variables, PnfRef side) {
    task_poll(arena_task(arena));
    Planner planner = {pnf, variables, {side}, 0};
    if (!pnf_node(pnf, side).has_time)
        planner.conjuncts[0] = skip_block(pnf, side, &planner.open);
    size_t count = flatten(pnf, PNF_AND, planner.conjuncts, MOST_CONJUNCTS);
    for (size_t i = 0; i < count; i++)
        if (!pnf_node(pnf, planner.conjuncts[i]).has_time)
            planner.conjuncts[planner.count++] = planner.conjuncts[i];
    VEC(Stage) stages = {0};
    while (planner.open || planner.count)
        VEC_PUSH(arena, stages, next_stage(&planner));
    VEC_PUSH(arena, stages, (Stage){.kind = STAGE_END});
    return stages.items;
}

JoinPlan *join_plan(Arena *arena, const Pnf *pnf, VariableSet variables, PnfRef formula) {
    JoinPlan *plan = NEW(arena, JoinPlan);
    plan->variables = variables;
    plan->body = skip_block(pnf, formula, &plan->variables);
    PnfRef sides[MOST_SIDES] = {plan->body};
    size_t count = pnf_node(pnf, plan->body).has_time ? 1 : flatten(pnf, PNF_OR, sides, MOST_SIDES);
    for (size_t i = 0; i < count; i++)
        VEC_PUSH(arena, plan->joins, plan_side(arena, pnf, plan->variables, sides[i]));
    return plan;
}
