#include "encodings/abstraction/abstraction.h"

#include "support/limits.h"
#include "support/task.h"

/* The functions whose results are remembered. */
typedef enum { MEMO_CLAIM, MEMO_SOME, MEMO_ALL, MEMO_LIFT, MEMO_SPLIT } Memo;
typedef Lit (*Builder)(Abstraction *self, Claim claim, Occasion occasion);

static Lit remembered(Abstraction *self, Memo memo, Builder build, Claim claim, Occasion occasion) {
    task_poll(arena_task(self->arena));
    const uint32_t key[] = {memo, claim.node, claim.binding, occasion};
    uint32_t number = intern_find(&self->memo_keys, key, sizeof key);
    if (number != NOT_FOUND)
        return self->memo.items[number];
    Lit lit = build(self, claim, occasion);
    intern(self->arena, &self->memo_keys, key, sizeof key, NULL);
    VEC_PUSH(self->arena, self->memo, lit);
    return lit;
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

static Lit shared_atom(Abstraction *self, Claim claim, const uint32_t *key, size_t words) {
    bool is_new;
    uint32_t number = intern(self->arena, &self->atom_keys, key, words * sizeof *key, &is_new);
    if (is_new) {
        Lit input = circuit_input(self->circuit);
        VEC_PUSH(self->arena, self->atoms, input);
        VEC_RESERVE(self->arena, self->atom_claims, (size_t)lit_gate(input) + 1);
        self->atom_claims.items[lit_gate(input)] = (Claim){claim.node & ~1U, claim.binding};
    }
    return self->atoms.items[number] ^ (claim.node & 1U);
}

/* A quantified or temporal claim as an opaque fact, so that it clashes with its negation. */
static Lit opaque_atom(Abstraction *self, Claim claim) {
    return shared_atom(self, claim, (uint32_t[]){PNF_TRUE, claim.node / 2, claim.binding}, 3);
}

/* Not inlined: its array would be in every frame of the recursion. */
__attribute__((noinline)) static Lit build_atom(Abstraction *self, Claim claim) {
    const PnfNode *node = node_of(self, claim);
    uint32_t key[2 + LIMIT_ARITY] = {node->kind & ~1U, node->symbol};
    ObjectRef *arguments = key + 2;
    for (uint32_t i = 0; i < node->arity; i++)
        arguments[i] = objects_term(self->objects, node->arguments[i], claim.binding);
    if (node->kind >= PNF_PREDICATE)
        return shared_atom(self, claim, key, 2 + node->arity);
    ObjectRef first = arguments[0];
    if (first == arguments[1])
        return node->kind == PNF_EQUAL ? LIT_TRUE : LIT_FALSE;
    if (first > arguments[1]) {
        arguments[0] = arguments[1];
        arguments[1] = first;
    }
    Lit atom = shared_atom(self, claim, key, 4);
    if (node->kind == PNF_NOT_EQUAL)
        return atom;
    return circuit_and(self->circuit, atom,
                       objects_link(self->objects, arguments[0], arguments[1]));
}

/* The body holds of new objects, one from each strand that is bound to the `ranging` variables. */
static Lit witness(Abstraction *self, Claim body, VariableSet ranging, Occasion occasion) {
    Lit exists = LIT_TRUE;
    for (; ranging; ranging &= ranging - 1) {
        ObjectRef strand = binding_values(self->objects, body.binding)[first_variable(ranging)];
        Lit present = circuit_input(self->circuit);
        ObjectRef object;
        if (occasion == OCCASION_ANY) {
            object = objects_member(self->objects, strand, present);
        } else {
            object = objects_track(self->objects, object_at(self->objects, strand).sort, strand,
                                   present, self->occasions.items[occasion]);
            if (steps_are(self->pnf, STEP_TOTAL))
                present = tableau_always(self->tableau, present);
        }
        body.binding = binding_with(self->objects, body.binding, first_variable(ranging), object);
        exists = circuit_and(self->circuit, exists, present);
    }
    return circuit_and(self->circuit, exists, abstraction_claim(self, body, occasion));
}

static Lit universal(Abstraction *self, Claim body, VariableSet ranging, Occasion occasion) {
    if (!ranging)
        return abstraction_claim(self, body, occasion);
    Universal added = {circuit_input(self->circuit), body, ranging, occasion,
                       self->objects->generation};
    VEC_PUSH(self->arena, self->universals, added);
    return added.guard;
}

static Lit build_quantifier(Abstraction *self, Claim claim, Occasion occasion) {
    const PnfNode *node = node_of(self, claim);
    ObjectRef sort = self->objects->sorts[self->pnf->variables.items[node->symbol]];
    Claim body = {node->left, binding_with(self->objects, claim.binding, node->symbol, sort)};
    VariableSet ranging = node_of(self, body)->support & (VariableSet)1 << node->symbol;
    Lit inhabited = object_at(self->objects, sort).present;
    Lit meaning =
        node->kind == PNF_EXISTS
            ? circuit_and(self->circuit, inhabited, witness(self, body, ranging, occasion))
            : circuit_implies(self->circuit, inhabited, universal(self, body, ranging, occasion));
    return circuit_and(self->circuit, meaning, opaque_atom(self, claim));
}

/* In the functions from here to build_lift, claims are bound to strands. */
static Lit build_some(Abstraction *self, Claim claim, Occasion occasion) {
    return witness(self, claim, plural_variables(self, claim), occasion);
}

static Lit build_all(Abstraction *self, Claim claim, Occasion occasion) {
    return universal(self, claim, plural_variables(self, claim), occasion);
}

/* "Some" or "all" of the carried strands satisfy an operand of the temporal claim. */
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

static bool is_inherited(const Abstraction *self, PnfRef ref) {
    return self->traits.items[ref].is_inherited;
}

/* "Some" operators that hold of a set of counterparts only if they hold of one member: `O f` and
 * `<> f`; and in finite worlds `true W f`, and `[] f` for an inherited f. */
static bool has_one_cause(const Abstraction *self, const PnfNode *node) {
    if (node->over_all)
        return false;
    if (node->kind == PNF_WEAK_UNTIL && node->right == PNF_REF_FALSE)
        return is_inherited(self, node->left);
    return node->kind == PNF_NEXT || ((node->kind == PNF_UNTIL || node->kind == PNF_WEAK_UNTIL) &&
                                      node->left == PNF_REF_TRUE);
}

static NodeTraits traits_of(const Abstraction *self, const PnfNode *node) {
    if (node->kind < PNF_AND)
        return (NodeTraits){.is_inherited = node->kind == PNF_TRUE};
    NodeTraits left = self->traits.items[node->left];
    NodeTraits right = self->traits.items[node->right];
    NodeTraits traits = {.needs_choice = left.needs_choice || right.needs_choice};
    if (node->kind <= PNF_OR) {
        traits.is_inherited = left.is_inherited && right.is_inherited;
    } else if (node->kind <= PNF_FORALL) {
        traits.needs_choice = true;
    } else {
        traits.needs_choice |= node->support && !steps_are(self->pnf, STEP_FUNCTIONAL);
        traits.is_inherited = left.is_inherited && has_one_cause(self, node);
    }
    return traits;
}

static bool needs_choice(Abstraction *self, PnfRef ref) {
    while (self->traits.count <= (ref | 1U))
        VEC_PUSH(self->arena, self->traits,
                 traits_of(self, &self->pnf->nodes.items[self->traits.count]));
    return self->traits.items[ref].needs_choice;
}

/* The same for an operand that the temporal claim needs on one step at most. */
static Lit reading_once(Abstraction *self, Claim temporal, PnfRef operand, Occasion occasion) {
    bool can_track = occasion != OCCASION_ANY && self->pnf->nodes.items[operand].has_time &&
                     needs_choice(self, operand);
    self->can_be_sharpened |= can_track && !self->precision;
    if (!can_track || !self->precision)
        return reading(self, temporal, operand, OCCASION_ANY);
    Lit now = circuit_input(self->circuit);
    VEC_PUSH(self->arena, self->occasions, now);
    return circuit_and(self->circuit, now,
                       reading(self, temporal, operand, (Occasion)self->occasions.count - 1));
}

static Lit build_lift(Abstraction *self, Claim claim, Occasion occasion) {
    const PnfNode *node = node_of(self, claim);
    if (node->kind == PNF_NEXT)
        return tableau_next(self->tableau, reading_once(self, claim, node->left, occasion));
    bool is_until = node->kind == PNF_UNTIL || node->kind == PNF_WEAK_UNTIL;
    bool is_strong = node->kind == PNF_UNTIL || node->kind == PNF_STRONG_RELEASE;
    Lit hold = reading(self, claim, is_until ? node->left : node->right, OCCASION_ANY);
    PnfRef ending = is_until ? node->right : node->left;
    /* Once no counterpart is left, none comes back: "all false" need not end a weak operator. */
    Lit goal = ending == PNF_REF_FALSE && !is_strong ? LIT_FALSE
                                                     : reading_once(self, claim, ending, occasion);
    return is_until ? tableau_until(self->tableau, hold, goal, is_strong)
                    : tableau_release(self->tableau, goal, hold, is_strong);
}

/* The operator of a temporal claim, read in LTL over the strands of its objects. */
static Lit lift(Abstraction *self, Claim claim, Occasion occasion) {
    if (claim.binding != BINDING_EMPTY)
        claim.binding = binding_strands(self->objects, claim.binding);
    return remembered(self, MEMO_LIFT, build_lift, claim, occasion);
}

/* The dual of an operator that has one cause holds of a strand if it holds of each member. */
static Lit build_split(Abstraction *self, Claim claim, Occasion occasion) {
    Claim negation = {pnf_not(claim.node), claim.binding};
    Lit counterexample = remembered(self, MEMO_SOME, build_some, negation, occasion);
    Lit either = circuit_or(self->circuit, counterexample, lift(self, claim, occasion));
    tableau_require(self->tableau,
                    circuit_implies(self->circuit, all_present(self, claim), either));
    return either;
}

static void offer_split(Abstraction *self, Claim claim) {
    const PnfNode *node = node_of(self, claim);
    const PnfNode *dual = &self->pnf->nodes.items[pnf_not(claim.node)];
    if (!has_one_cause(self, dual))
        return;
    /* A whole sort is the set of its own counterparts only under surjective steps. */
    for (VariableSet rest = node->support; rest; rest &= rest - 1)
        if (!bound_object(self, claim, rest)->is_tracked && !steps_are(self->pnf, STEP_SURJECTIVE))
            return;
    claim.binding = binding_strands(self->objects, claim.binding);
    bool needs_finite_worlds = dual->kind == PNF_WEAK_UNTIL;
    if (self->precision < (needs_finite_worlds ? HIGHEST_PRECISION : 1)) {
        self->can_be_sharpened = true;
        return;
    }
    self->assumes_finite_worlds |= needs_finite_worlds;
    remembered(self, MEMO_SPLIT, build_split, claim, OCCASION_ANY);
}

/* What a temporal claim says of the steps after this one. The counterparts of its objects are
 * members of their strands, so "some" carries over to the strands, and "all" does when the strands
 * have no other members. */
static Lit future(Abstraction *self, Claim claim, Occasion occasion) {
    const PnfNode *node = node_of(self, claim);
    Lit applies = node->over_all ? all_single(self, claim) : LIT_TRUE;
    if (applies == LIT_FALSE)
        return LIT_TRUE;
    Lit later = lift(self, claim, occasion);
    if (node->kind != PNF_NEXT)
        later = tableau_next(self->tableau, later);
    return circuit_implies(self->circuit, applies, later);
}

static Lit build_temporal(Abstraction *self, Claim claim, Occasion occasion) {
    const PnfNode *node = node_of(self, claim);
    Circuit *circuit = self->circuit;
    Lit single = all_single(self, claim);
    if (single == LIT_TRUE)
        return lift(self, claim, occasion);
    if (occasion != OCCASION_START || single == LIT_FALSE)
        offer_split(self, claim);
    Lit meaning = future(self, claim, occasion);
    if (node->kind != PNF_NEXT) {
        Lit left = abstraction_claim(self, (Claim){node->left, claim.binding}, occasion);
        Lit right = abstraction_claim(self, (Claim){node->right, claim.binding}, occasion);
        meaning = node->kind == PNF_UNTIL || node->kind == PNF_WEAK_UNTIL
                      ? circuit_or(circuit, right, circuit_and(circuit, left, meaning))
                      : circuit_and(circuit, right, circuit_or(circuit, left, meaning));
    }
    return circuit_and(circuit, meaning, opaque_atom(self, claim));
}

static Lit build_claim(Abstraction *self, Claim claim, Occasion occasion) {
    const PnfNode *node = node_of(self, claim);
    if (node->kind < PNF_AND)
        return build_atom(self, claim);
    if (!abstraction_has_room(self) && needs_choice(self, claim.node))
        return LIT_TRUE;
    if (pnf_kind_is_temporal(node->kind))
        return build_temporal(self, claim, occasion);
    if (node->kind >= PNF_EXISTS)
        return build_quantifier(self, claim, occasion);
    Lit left = abstraction_claim(self, (Claim){node->left, claim.binding}, occasion);
    Lit right = abstraction_claim(self, (Claim){node->right, claim.binding}, occasion);
    return node->kind == PNF_AND ? circuit_and(self->circuit, left, right)
                                 : circuit_or(self->circuit, left, right);
}

Lit abstraction_claim(Abstraction *abstraction, Claim claim, Occasion occasion) {
    if (claim.node <= PNF_REF_FALSE)
        return claim.node == PNF_REF_TRUE ? LIT_TRUE : LIT_FALSE;
    return remembered(abstraction, MEMO_CLAIM, build_claim, part_of(abstraction, claim, claim.node),
                      needs_choice(abstraction, claim.node) ? occasion : OCCASION_ANY);
}

Claim abstraction_meaning(const Abstraction *abstraction, Lit input) {
    if (lit_gate(input) >= abstraction->atom_claims.capacity)
        return (Claim){0};
    Claim claim = abstraction->atom_claims.items[lit_gate(input)];
    if (claim.node != PNF_REF_TRUE)
        claim.node ^= lit_is_negated(input);
    return claim;
}
