/* What the abstraction takes for granted: the context, the goal, and the end of a finite trace. */
#include "encodings/abstraction/abstraction.h"

#include "support/task.h"

enum { BUDGET_BASE = 4000, BUDGET_PER_NODE = 8 };

typedef struct {
    bool *is_seen; /* by node */
    Lits now, in_the_end;
} Conjuncts;

static bool is_closed_always(const PnfNode *node) {
    return node->over_all && node->kind == PNF_RELEASE && node->left == PNF_REF_FALSE &&
           !node->support;
}

static Lit in_the_end(Abstraction *self, Lit lasting) {
    return tableau_until(self->tableau, LIT_TRUE, tableau_always(self->tableau, lasting), true);
}

/* Several `<> [] f` are merged into one, which spares the search their many orders. */
static void assume_conjuncts(Abstraction *self, Claim claim, Conjuncts *conjuncts) {
    task_poll(arena_task(self->arena));
    const PnfNode *node = &self->pnf->nodes.items[claim.node];
    const PnfNode *right = &self->pnf->nodes.items[node->right];
    if (conjuncts->is_seen[claim.node])
        return;
    conjuncts->is_seen[claim.node] = true;
    if (node->kind == PNF_AND) {
        assume_conjuncts(self, (Claim){node->left, claim.binding}, conjuncts);
        assume_conjuncts(self, (Claim){node->right, claim.binding}, conjuncts);
    } else if (is_closed_always(node)) {
        Claim body = {node->right, BINDING_EMPTY};
        tableau_require(self->tableau, abstraction_claim(self, body, NO_OCCASION));
    } else if (node->kind == PNF_UNTIL && node->left == PNF_REF_TRUE && !node->support &&
               is_closed_always(right)) {
        Lit lasting = abstraction_operand(self, right->right);
        VEC_PUSH(self->arena, conjuncts->in_the_end, lasting);
    } else {
        Lit conjunct = abstraction_claim(self, claim, START_OCCASION);
        VEC_PUSH(self->arena, conjuncts->now, conjunct);
    }
}

Lit abstraction_assume(Abstraction *abstraction, Claim claim) {
    Circuit *circuit = abstraction->circuit;
    Conjuncts parts = {.is_seen =
                           NEW_ARRAY(abstraction->arena, bool, abstraction->pnf->nodes.count)};
    assume_conjuncts(abstraction, claim, &parts);
    Lit ending = in_the_end(abstraction,
                            circuit_all(circuit, parts.in_the_end.items, parts.in_the_end.count));
    return circuit_and(circuit, ending, circuit_all(circuit, parts.now.items, parts.now.count));
}

/* In the end there are no elements and no facts, for ever. */
static Lit ends_empty(Abstraction *self) {
    Lit empty = LIT_TRUE;
    for (Sort sort = 0; sort < signature_sort_count(self->pnf->signature); sort++)
        empty = circuit_and(self->circuit, empty, objects_dead(self->objects, sort));
    for (PnfRef ref = 0; ref < self->pnf->nodes.count; ref++) {
        const PnfNode *node = &self->pnf->nodes.items[ref];
        if (node->kind == PNF_NOT_PREDICATE && !node->arity)
            empty = circuit_and(self->circuit, empty,
                                abstraction_claim(self, (Claim){.node = ref}, NO_OCCASION));
    }
    Lit ended = record_atom(self->record, ATOM_ENDED, NULL, 0);
    return in_the_end(self, record_define(self->record, ended, empty));
}

Abstraction *abstraction_new(Arena *arena, const Pnf *pnf, Precision precision) {
    Abstraction *self = NEW(arena, Abstraction);
    self->arena = arena;
    self->tableau = tableau_new(arena);
    self->circuit = self->tableau->circuit;
    self->record = record_new(arena, self->tableau);
    self->pnf = pnf;
    self->traits = (Traits){.arena = arena, .pnf = pnf};
    self->precision = precision;
    self->sharper = PRECISION_COUNT;
    self->budget = BUDGET_BASE + BUDGET_PER_NODE * pnf->nodes.count;
    bool has_quantifier = pnf->variables.count > pnf->context_count;
    self->objects = objects_new(arena, self->record, pnf, has_quantifier || pnf->semantics.finite);
    VEC_PUSH(arena, self->occasions, LIT_TRUE);
    VEC_PUSH(arena, self->occasions, self->objects->at_start);
    self->premise = self->objects->at_start;
    if (pnf->semantics.finite)
        self->premise = circuit_and(self->circuit, self->premise, ends_empty(self));
    return self;
}

ObjectRef abstraction_root(Abstraction *abstraction, Sort sort, bool is_given) {
    Objects *objects = abstraction->objects;
    record_begin(abstraction->record, RULE_ROOT);
    record_add(abstraction->record, &sort, 1);
    record_step(abstraction->record);
    ObjectRef root = objects_track(objects, sort, objects->at_start,
                                   is_given && steps_are(abstraction->pnf, STEP_TOTAL));
    if (is_given)
        abstraction->premise =
            circuit_and(abstraction->circuit, abstraction->premise, objects_arrival(objects, root));
    return root;
}
