#include "encodings/abstraction/abstraction.h"

#include "support/limits.h"
#include "support/task.h"

/* The functions whose results are remembered. */
typedef enum { MEMO_CLAIM, MEMO_SOME, MEMO_ALL, MEMO_OCCASION, MEMO_LIFT } Memo;
typedef uint32_t (*Builder)(Abstraction *self, Claim claim, Occasion occasion);

static uint32_t remembered(Abstraction *self, Memo memo, Builder build, Claim claim,
                           Occasion occasion) {
    task_poll(arena_task(self->arena));
    const uint32_t key[] = {memo, claim.node, claim.binding, occasion};
    uint32_t number = intern_find(&self->memo_keys, key, sizeof key);
    if (number != NOT_FOUND)
        return self->memo.items[number];
    uint32_t result = build(self, claim, occasion);
    intern(self->arena, &self->memo_keys, key, sizeof key, NULL);
    VEC_PUSH(self->arena, self->memo, result);
    return result;
}

/* Valid until the graph grows, which it never does while a formula is built. */
static const PnfNode *node_of(const Abstraction *self, Claim claim) {
    return &self->pnf->nodes.items[claim.node];
}

static const Object *bound_object(const Abstraction *self, Claim claim, VariableSet variables) {
    const ObjectRef *values = binding_values(self->objects, claim.binding);
    return &self->objects->list.items[values[first_variable(variables)]];
}

static Claim part_of(Abstraction *self, Claim whole, PnfRef node) {
    VariableSet support = self->pnf->nodes.items[node].support;
    return (Claim){node, binding_restrict(self->objects, whole.binding, support)};
}

static Lit all_single(Abstraction *self, Claim claim) {
    Lit single = LIT_TRUE;
    for (VariableSet rest = node_of(self, claim)->support; rest; rest &= rest - 1)
        single = circuit_and(self->circuit, single, bound_object(self, claim, rest)->single);
    return single;
}

static Lit all_present(Abstraction *self, Claim claim) {
    Lit present = LIT_TRUE;
    for (VariableSet rest = node_of(self, claim)->support; rest; rest &= rest - 1)
        present = circuit_and(self->circuit, present, bound_object(self, claim, rest)->present);
    return present;
}

/* The variables whose strands may have other members than their heads. */
static VariableSet plural_variables(const Abstraction *self, Claim claim) {
    VariableSet plural = 0;
    for (VariableSet rest = node_of(self, claim)->support; rest; rest &= rest - 1)
        if (bound_object(self, claim, rest)->single != LIT_TRUE)
            plural |= rest & -rest;
    return plural;
}

void abstraction_mention(Abstraction *abstraction, Claim claim) {
    record_add(abstraction->record, &claim.node, 1);
    record_add(abstraction->record, binding_values(abstraction->objects, claim.binding),
               abstraction->pnf->variables.count);
}

static void begin_step(Abstraction *self, ProofRule rule, Claim claim, const uint32_t *rest,
                       size_t count) {
    record_begin(self->record, rule);
    abstraction_mention(self, claim);
    record_add(self->record, rest, count);
}

static Lit claim_input(Abstraction *self, ProofAtom kind, Claim claim) {
    record_begin(self->record, kind);
    abstraction_mention(self, claim);
    return record_input(self->record);
}

/* The literal of the input that has the sign of the claim. */
static Lit signed_atom(Abstraction *self, Claim claim, Lit input) {
    VEC_RESERVE(self->arena, self->atom_claims, (size_t)lit_gate(input) + 1);
    if (self->atom_claims.items[lit_gate(input)].node == PNF_REF_TRUE)
        self->atom_claims.items[lit_gate(input)] = (Claim){claim.node & ~1U, claim.binding};
    return input ^ (claim.node & 1U);
}

/* A claim as an opaque fact, so that it clashes with its negation. */
static Lit opaque_atom(Abstraction *self, Claim claim) {
    return signed_atom(self, claim,
                       claim_input(self, ATOM_HOLDS, (Claim){claim.node & ~1U, claim.binding}));
}

/* Not inlined: its array would be in every frame of the recursion. */
__attribute__((noinline)) static Lit build_atom(Abstraction *self, Claim claim) {
    const PnfNode *node = node_of(self, claim);
    uint32_t name[1 + LIMIT_ARITY] = {node->symbol};
    ObjectRef *arguments = name + 1;
    for (uint32_t i = 0; i < node->arity; i++)
        arguments[i] = objects_term(self->objects, node->arguments[i], claim.binding);
    if (node->kind >= PNF_PREDICATE)
        return signed_atom(self, claim,
                           record_atom(self->record, ATOM_FACT, name, 1 + node->arity));
    ObjectRef first = arguments[0];
    if (first == arguments[1])
        return node->kind == PNF_EQUAL ? LIT_TRUE : LIT_FALSE;
    if (first > arguments[1]) {
        arguments[0] = arguments[1];
        arguments[1] = first;
    }
    Lit atom = signed_atom(self, claim, record_atom(self->record, ATOM_EQUAL, arguments, 2));
    if (node->kind == PNF_NOT_EQUAL)
        return atom;
    return circuit_and(self->circuit, atom,
                       objects_link(self->objects, arguments[0], arguments[1]));
}

/* The body holds of new objects, one from each strand that is bound to the `ranging` variables. */
static Lit witness(Abstraction *self, Claim body, VariableSet ranging, Occasion occasion) {
    Objects *objects = self->objects;
    Lit exists = LIT_TRUE;
    for (; ranging; ranging &= ranging - 1) {
        ObjectRef strand = binding_values(objects, body.binding)[first_variable(ranging)];
        ObjectRef object =
            occasion == NO_OCCASION
                ? objects_member(objects, strand)
                : objects_track(objects, strand, self->occasions.items[occasion], false);
        body.binding = binding_with(objects, body.binding, first_variable(ranging), object);
        exists = circuit_and(self->circuit, exists,
                             occasion == NO_OCCASION ? object_at(objects, object).present
                                                     : objects_arrival(objects, object));
    }
    return circuit_and(self->circuit, exists, abstraction_claim(self, body, occasion));
}

void abstraction_record_instance(Abstraction *abstraction, const Universal *universal,
                                 Binding binding) {
    const ObjectRef *members = binding_values(abstraction->objects, binding);
    bool is_quantifier = universal->origin.node != universal->body.node;
    record_begin(abstraction->record, is_quantifier ? RULE_FORALL : RULE_ALL);
    abstraction_mention(abstraction, universal->origin);
    if (is_quantifier)
        record_add(abstraction->record,
                   &members[pnf_node(abstraction->pnf, universal->origin.node).symbol], 1);
    else
        record_add(abstraction->record, members, abstraction->pnf->variables.count);
    record_step_once(abstraction->record);
}

static Lit universal(Abstraction *self, Claim origin, Claim body, VariableSet ranging,
                     Occasion occasion) {
    Universal added = {LIT_TRUE, origin, body, ranging, occasion, self->objects->generation};
    if (!ranging) {
        abstraction_record_instance(self, &added, body.binding);
        return abstraction_claim(self, body, occasion);
    }
    added.guard = circuit_input(self->circuit);
    VEC_PUSH(self->arena, self->universals, added);
    return added.guard;
}

static Lit build_quantifier(Abstraction *self, Claim claim, Occasion occasion) {
    const PnfNode *node = node_of(self, claim);
    ObjectRef sort = self->pnf->variables.items[node->symbol];
    Claim body = {node->left, binding_with(self->objects, claim.binding, node->symbol, sort)};
    VariableSet ranging = node_of(self, body)->support & (VariableSet)1 << node->symbol;
    Lit inhabited = object_at(self->objects, sort).present;
    Lit meaning;
    if (node->kind == PNF_EXISTS) {
        begin_step(self, RULE_EXISTS, claim, &occasion, 1);
        record_step(self->record);
        meaning = circuit_and(self->circuit, inhabited, witness(self, body, ranging, occasion));
    } else {
        meaning = circuit_implies(self->circuit, inhabited,
                                  universal(self, claim, body, ranging, occasion));
    }
    return circuit_and(self->circuit, meaning, opaque_atom(self, claim));
}

/* In the functions from here to abstraction_split, claims are bound to strands. */
static Lit build_some(Abstraction *self, Claim claim, Occasion occasion) {
    begin_step(self, RULE_SOME, claim, &occasion, 1);
    record_step(self->record);
    return witness(self, claim, plural_variables(self, claim), occasion);
}

static Lit build_all(Abstraction *self, Claim claim, Occasion occasion) {
    return universal(self, claim, claim, plural_variables(self, claim), occasion);
}

/* What follows if "some" or "all" of the carried strands satisfy the operand. */
static Lit reading(Abstraction *self, Claim temporal, PnfRef operand, Occasion occasion) {
    const PnfNode *node = node_of(self, temporal);
    if (node->over_all && operand == PNF_REF_TRUE)
        return LIT_TRUE;
    Claim part = part_of(self, temporal, operand);
    Lit holds = node->over_all ? remembered(self, MEMO_ALL, build_all, part, occasion)
                               : remembered(self, MEMO_SOME, build_some, part, occasion);
    holds = circuit_and(self->circuit, all_present(self, temporal), holds);
    const ObjectRef *strands = binding_values(self->objects, temporal.binding);
    for (VariableSet rest = node->over_all ? node->support : 0; rest; rest &= rest - 1)
        holds = circuit_or(self->circuit, holds,
                           objects_dead(self->objects, strands[first_variable(rest)]));
    return holds;
}

static Lit reading_input(Abstraction *self, Claim temporal, PnfRef operand) {
    return claim_input(self, node_of(self, temporal)->over_all ? ATOM_ALL : ATOM_SOME,
                       (Claim){operand, temporal.binding});
}

static Lit named_reading(Abstraction *self, Claim temporal, PnfRef operand) {
    Lit holds = reading(self, temporal, operand, NO_OCCASION);
    return record_define(self->record, reading_input(self, temporal, operand), holds);
}

Lit abstraction_operand(Abstraction *abstraction, PnfRef node) {
    Claim claim = {node, BINDING_EMPTY};
    if (traits_of(&abstraction->traits, node).is_plain)
        return abstraction_claim(abstraction, claim, NO_OCCASION);
    Lit holds = remembered(abstraction, MEMO_SOME, build_some, claim, NO_OCCASION);
    return record_define(abstraction->record, claim_input(abstraction, ATOM_SOME, claim), holds);
}

static bool is_until(const PnfNode *node) {
    return node->kind == PNF_UNTIL || node->kind == PNF_WEAK_UNTIL;
}

/* The operand that the operator needs on one step at most. */
static PnfRef ending_of(const PnfNode *node) {
    return is_until(node) ? node->right : node->left;
}

static Lit apply_operator(Abstraction *self, const PnfNode *node, Lit hold, Lit end) {
    if (node->kind == PNF_NEXT)
        return tableau_next(self->tableau, end);
    return is_until(node)
               ? tableau_until(self->tableau, hold, end, node->kind == PNF_UNTIL)
               : tableau_release(self->tableau, end, hold, node->kind == PNF_STRONG_RELEASE);
}

/* The step at which the operator ends, where it pays to track what exists there. */
static Occasion build_occasion(Abstraction *self, Claim claim, Occasion parent) {
    const PnfNode *node = node_of(self, claim);
    NodeTraits ending = traits_of(&self->traits, ending_of(node));
    if (parent == NO_OCCASION || !pnf_node(self->pnf, ending_of(node)).has_time ||
        !ending.needs_choice ||
        !abstraction_reaches(self, ending.has_quantifier ? PRECISION_MEMBERS : PRECISION_TRACKING))
        return NO_OCCASION;
    uint32_t delay = node->kind == PNF_NEXT || all_single(self, claim) != LIT_TRUE;
    begin_step(self, RULE_OCCASION, claim, (uint32_t[]){parent, delay}, 2);
    record_step(self->record);
    Occasion added = (Occasion)self->occasions.count;
    Lit now = record_atom(self->record, ATOM_NOW, &added, 1);
    VEC_PUSH(self->arena, self->occasions, now);
    return added;
}

/* Until it ends, an operator over all holds of each member. */
static Lit reading_of_itself(Abstraction *self, Claim claim) {
    return plural_variables(self, claim) && abstraction_reaches(self, PRECISION_MEMBERS)
               ? named_reading(self, claim, claim.node)
               : reading_input(self, claim, claim.node);
}

/* The operator of a temporal claim, read in LTL over strands. */
static Lit build_lift(Abstraction *self, Claim claim, Occasion end) {
    const PnfNode *node = node_of(self, claim);
    Lit hold = LIT_TRUE;
    if (node->kind != PNF_NEXT)
        hold = named_reading(self, claim, is_until(node) ? node->left : node->right);
    if (node->kind != PNF_NEXT && node->over_all)
        hold = circuit_and(self->circuit, hold, reading_of_itself(self, claim));
    /* Once no counterpart is left, none comes back: "all false" need not end a weak operator. */
    if (ending_of(node) == PNF_REF_FALSE &&
        (node->kind == PNF_WEAK_UNTIL || node->kind == PNF_RELEASE))
        return apply_operator(self, node, hold, LIT_FALSE);
    if (end == NO_OCCASION)
        return apply_operator(self, node, hold, named_reading(self, claim, ending_of(node)));
    Lit ends = reading(self, claim, ending_of(node), end);
    return apply_operator(self, node, hold,
                          record_define(self->record, self->occasions.items[end], ends));
}

void abstraction_split(Abstraction *abstraction, Claim claim) {
    begin_step(abstraction, RULE_SPLIT, claim, NULL, 0);
    record_step(abstraction->record);
    Claim negation = {pnf_not(claim.node), claim.binding};
    const Lit cases[] = {lit_not(all_present(abstraction, claim)),
                         remembered(abstraction, MEMO_SOME, build_some, negation, NO_OCCASION),
                         remembered(abstraction, MEMO_LIFT, build_lift, claim, NO_OCCASION)};
    tableau_require(abstraction->tableau,
                    circuit_any(abstraction->circuit, cases, COUNT_OF(cases)));
}

/* What a temporal claim says of strands: from this step on, or from the next if it `is_unfolded`.
 * The counterparts of its objects are members of their strands, so "some" carries over to the
 * strands, and "all" does when the strands have no other members. */
static Lit future(Abstraction *self, Claim claim, Occasion occasion, bool is_unfolded) {
    Lit applies = node_of(self, claim)->over_all ? all_single(self, claim) : LIT_TRUE;
    Claim lifted = {claim.node, binding_strands(self->objects, claim.binding)};
    Occasion end = applies == LIT_FALSE
                       ? NO_OCCASION
                       : remembered(self, MEMO_OCCASION, build_occasion, lifted, occasion);
    begin_step(self, is_unfolded ? RULE_UNFOLD : RULE_LIFT, claim, &end, 1);
    record_step_once(self->record);
    if (applies == LIT_FALSE)
        return LIT_TRUE;
    Lit later = remembered(self, MEMO_LIFT, build_lift, lifted, end);
    return circuit_implies(self->circuit, applies,
                           is_unfolded ? tableau_next(self->tableau, later) : later);
}

static Lit build_temporal(Abstraction *self, Claim claim, Occasion occasion) {
    const PnfNode *node = node_of(self, claim);
    Circuit *circuit = self->circuit;
    Lit single = all_single(self, claim);
    if (single == LIT_TRUE)
        return future(self, claim, occasion, false);
    VEC_PUSH(self->arena, self->plurals,
             (Plural){claim, self->objects->generation,
                      occasion == START_OCCASION && single != LIT_FALSE});
    Lit meaning = future(self, claim, occasion, node->kind != PNF_NEXT);
    if (node->kind != PNF_NEXT) {
        Lit left = abstraction_claim(self, (Claim){node->left, claim.binding}, occasion);
        Lit right = abstraction_claim(self, (Claim){node->right, claim.binding}, occasion);
        meaning = is_until(node) ? circuit_or(circuit, right, circuit_and(circuit, left, meaning))
                                 : circuit_and(circuit, right, circuit_or(circuit, left, meaning));
    }
    return circuit_and(circuit, meaning, opaque_atom(self, claim));
}

static Lit build_claim(Abstraction *self, Claim claim, Occasion occasion) {
    const PnfNode *node = node_of(self, claim);
    if (node->kind <= PNF_NOT_PREDICATE)
        return build_atom(self, claim);
    NodeTraits traits = traits_of(&self->traits, claim.node);
    if (!abstraction_has_room(self) && traits.needs_choice)
        return LIT_TRUE;
    if (node->kind == PNF_EXISTS || node->kind == PNF_FORALL)
        return build_quantifier(self, claim, occasion);
    if (node->kind != PNF_AND && node->kind != PNF_OR && !traits.is_plain)
        return pnf_kind_is_temporal(node->kind) ? build_temporal(self, claim, occasion)
                                                : opaque_atom(self, claim);
    Lit left = abstraction_claim(self, (Claim){node->left, claim.binding}, occasion);
    Lit right = abstraction_claim(self, (Claim){node->right, claim.binding}, occasion);
    if (pnf_kind_is_temporal(node->kind))
        return is_until(node) ? apply_operator(self, node, left, right)
                              : apply_operator(self, node, right, left);
    return node->kind == PNF_AND ? circuit_and(self->circuit, left, right)
                                 : circuit_or(self->circuit, left, right);
}

Lit abstraction_claim(Abstraction *abstraction, Claim claim, Occasion occasion) {
    if (claim.node <= PNF_REF_FALSE)
        return claim.node == PNF_REF_TRUE ? LIT_TRUE : LIT_FALSE;
    bool needs_choice = traits_of(&abstraction->traits, claim.node).needs_choice;
    return remembered(abstraction, MEMO_CLAIM, build_claim, part_of(abstraction, claim, claim.node),
                      needs_choice ? occasion : NO_OCCASION);
}

void abstraction_name_guards(Abstraction *abstraction) {
    for (size_t i = 0; i < abstraction->universals.count; i++) {
        Universal universal = abstraction->universals.items[i];
        if (universal.origin.node == universal.body.node)
            continue;
        const Lit conditions[] = {abstraction->occasions.items[universal.occasion],
                                  all_present(abstraction, universal.origin),
                                  opaque_atom(abstraction, universal.origin)};
        Lit meaning = circuit_all(abstraction->circuit, conditions, COUNT_OF(conditions));
        VEC_PUSH(abstraction->arena, abstraction->record->aliases,
                 (Alias){universal.guard, meaning});
    }
}

Claim abstraction_meaning(const Abstraction *abstraction, Lit input) {
    if (lit_gate(input) >= abstraction->atom_claims.capacity)
        return (Claim){0};
    Claim claim = abstraction->atom_claims.items[lit_gate(input)];
    if (claim.node != PNF_REF_TRUE)
        claim.node ^= lit_is_negated(input);
    return claim;
}
