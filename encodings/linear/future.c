#include "encodings/linear/future.h"

#include "support/task.h"

typedef struct {
    PnfRef atom, remembered;
} Memory;

typedef struct {
    Pnf *pnf;
    Signature *signature;
    PnfRef last; /* false for infinite traces */
    Interner keys;
    VEC(Memory) memories; /* parallel to the keys */
} Translator;

/* The name only has to differ from the user's. */
static PnfRef new_atom(Translator *self) {
    uint32_t predicate = NOT_FOUND;
    for (size_t number = self->signature->predicates.count; predicate == NOT_FOUND;
         number += self->signature->predicates.count + 1)
        predicate =
            signature_add_predicate(self->pnf->arena, self->signature,
                                    arena_format(self->pnf->arena, "@%zu", number), (Symbol){0});
    return pnf_predicate(self->pnf, predicate, NULL);
}

static PnfRef temporal(Translator *self, PnfKind kind, PnfRef left, PnfRef right) {
    return pnf_temporal(self->pnf, kind, false, 0, left, right);
}

static PnfRef always(Translator *self, PnfRef operand) {
    return temporal(self, PNF_WEAK_UNTIL, operand, PNF_REF_FALSE);
}

static PnfRef next(Translator *self, PnfRef operand) {
    return pnf_and(self->pnf, pnf_not(self->last), temporal(self, PNF_NEXT, operand, PNF_REF_TRUE));
}

static PnfRef until(Translator *self, PnfRef hold, PnfRef goal) {
    return temporal(self, PNF_UNTIL, pnf_and(self->pnf, hold, pnf_not(self->last)), goal);
}

static PnfRef weak_until(Translator *self, PnfRef hold, PnfRef goal) {
    PnfRef holds_to_the_end = pnf_and(self->pnf, hold, self->last);
    return temporal(self, PNF_WEAK_UNTIL, hold, pnf_or(self->pnf, goal, holds_to_the_end));
}

/* The memory of `hold S goal`, or of `goal` alone if `hold` is false. */
static Memory memory_of(Translator *self, PnfRef hold, PnfRef goal) {
    bool is_new;
    const PnfRef key[] = {hold, goal};
    uint32_t number = intern(self->pnf->arena, &self->keys, key, sizeof key, &is_new);
    if (is_new) {
        PnfRef atom = new_atom(self);
        PnfRef since = pnf_or(self->pnf, goal, pnf_and(self->pnf, hold, atom));
        VEC_PUSH(self->pnf->arena, self->memories, (Memory){atom, since});
    }
    return self->memories.items[number];
}

static PnfRef translate_operator(Translator *self, FormulaKind kind, PnfRef left, PnfRef right) {
    Pnf *pnf = self->pnf;
    switch (kind) {
    case FORMULA_NOT:
        return pnf_not(left);
    case FORMULA_AND:
        return pnf_and(pnf, left, right);
    case FORMULA_OR:
        return pnf_or(pnf, left, right);
    case FORMULA_IMPLIES:
        return pnf_or(pnf, pnf_not(left), right);
    case FORMULA_IFF: {
        PnfRef forward = pnf_or(pnf, pnf_not(left), right);
        return pnf_and(pnf, forward, pnf_or(pnf, left, pnf_not(right)));
    }
    case FORMULA_NEXT:
        return next(self, left);
    case FORMULA_WEAK_NEXT:
        return pnf_not(next(self, pnf_not(left)));
    case FORMULA_EVENTUALLY:
        return until(self, PNF_REF_TRUE, left);
    case FORMULA_ALWAYS:
        return pnf_not(until(self, PNF_REF_TRUE, pnf_not(left)));
    case FORMULA_UNTIL:
        return until(self, left, right);
    case FORMULA_RELEASE:
        return pnf_not(until(self, pnf_not(left), pnf_not(right)));
    case FORMULA_WEAK_UNTIL:
        return weak_until(self, left, right);
    case FORMULA_STRONG_RELEASE:
        return pnf_not(weak_until(self, pnf_not(left), pnf_not(right)));
    case FORMULA_YESTERDAY:
        return memory_of(self, PNF_REF_FALSE, left).atom;
    case FORMULA_WEAK_YESTERDAY:
        return pnf_not(memory_of(self, PNF_REF_FALSE, pnf_not(left)).atom);
    case FORMULA_ONCE:
        return memory_of(self, PNF_REF_TRUE, left).remembered;
    case FORMULA_HISTORICALLY:
        return pnf_not(memory_of(self, PNF_REF_TRUE, pnf_not(left)).remembered);
    case FORMULA_SINCE:
        return memory_of(self, left, right).remembered;
    case FORMULA_TRIGGERED:
        return pnf_not(memory_of(self, pnf_not(left), pnf_not(right)).remembered);
    default:
        task_bug(arena_task(pnf->arena), "an operator that LTL syntax does not have");
    }
}

static PnfRef translate(Translator *self, const Formula *formula) {
    task_poll(arena_task(self->pnf->arena));
    if (!formula->left)
        return formula->kind == FORMULA_PREDICATE
                   ? pnf_predicate(self->pnf, formula->predicate, NULL)
               : formula->kind == FORMULA_TRUE ? PNF_REF_TRUE
                                               : PNF_REF_FALSE;
    PnfRef left = translate(self, formula->left);
    PnfRef right = formula->right ? translate(self, formula->right) : PNF_REF_TRUE;
    return translate_operator(self, formula->kind, left, right);
}

/* Adds the half of each definition that keeps the memory from erring in the goal's favour. */
static void define_memories(Translator *self, Indices *conjuncts, uint32_t first_memory) {
    Pnf *pnf = self->pnf;
    bool *is_seen = NEW_ARRAY(pnf->arena, bool, pnf->nodes.count);
    Indices pending = {0};
    for (VEC_PUSH(pnf->arena, pending, conjuncts->items[0]); pending.count;) {
        task_poll(arena_task(pnf->arena));
        PnfRef ref = pending.items[--pending.count];
        if (is_seen[ref])
            continue;
        is_seen[ref] = true;
        PnfNode node = pnf_node(pnf, ref);
        bool is_atom = node.kind == PNF_PREDICATE || node.kind == PNF_NOT_PREDICATE;
        if (!is_atom) {
            VEC_PUSH(pnf->arena, pending, node.left);
            VEC_PUSH(pnf->arena, pending, node.right);
        } else if (node.symbol >= first_memory) {
            PnfRef before = self->memories.items[node.symbol - first_memory].remembered ^ (ref % 2);
            PnfRef forgotten = temporal(self, PNF_NEXT, pnf_not(ref), PNF_REF_TRUE);
            VEC_PUSH(pnf->arena, pending, before);
            VEC_PUSH(pnf->arena, *conjuncts, always(self, pnf_or(pnf, before, forgotten)));
            if (node.kind == PNF_PREDICATE)
                VEC_PUSH(pnf->arena, *conjuncts, pnf_not(ref));
        }
    }
}

static PnfRef ends_empty(Translator *self, uint32_t user_predicates) {
    PnfRef empty = PNF_REF_TRUE;
    for (uint32_t i = 0; i < user_predicates; i++)
        if (!self->signature->predicates.items[i].arity)
            empty = pnf_and(self->pnf, empty, pnf_not(pnf_predicate(self->pnf, i, NULL)));
    return temporal(self, PNF_UNTIL, PNF_REF_TRUE, always(self, empty));
}

/* A balanced tree, as there may be more conjuncts than a formula may have levels. */
static PnfRef conjoin(Pnf *pnf, const PnfRef *parts, size_t count) {
    if (count == 1)
        return parts[0];
    PnfRef left = conjoin(pnf, parts, count / 2);
    return pnf_and(pnf, left, conjoin(pnf, parts + count / 2, count - count / 2));
}

PnfRef future_goal(Pnf *pnf, const Problem *problem, Goal goal, Indices *conjuncts) {
    if (!problem_is_past_or_ltlf(problem))
        return pnf_goal(pnf, problem, goal);
    uint32_t user_predicates = (uint32_t)problem->signature->predicates.count;
    Translator self = {.pnf = pnf, .signature = signature_copy(pnf->arena, problem->signature)};
    pnf->signature = self.signature;
    pnf->semantics.finite = false;
    PnfRef last = new_atom(&self);
    self.last = problem_is_ltlf(problem) ? last : PNF_REF_FALSE;
    VEC_PUSH(pnf->arena, *conjuncts, translate(&self, goal_formula(pnf->arena, problem, goal)));
    define_memories(&self, conjuncts, user_predicates + 1);
    if (problem_is_ltlf(problem))
        VEC_PUSH(pnf->arena, *conjuncts, temporal(&self, PNF_UNTIL, PNF_REF_TRUE, last));
    else if (problem->semantics.finite)
        VEC_PUSH(pnf->arena, *conjuncts, ends_empty(&self, user_predicates));
    return conjoin(pnf, conjuncts->items, conjuncts->count);
}
