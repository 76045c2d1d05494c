#include "proof/ltl_formula.h"

#include "support/task.h"

#include <stdlib.h>

/* A node's key is its kind and then its operands. */
static LtlRef share(LtlFormulas *formulas, const uint32_t *key, size_t words) {
    task_poll(arena_task(formulas->arena));
    return 2 * intern(formulas->arena, &formulas->nodes, key, words * sizeof *key, NULL);
}

LtlFormulas *ltl_formulas_new(Arena *arena) {
    LtlFormulas *formulas = NEW(arena, LtlFormulas);
    formulas->arena = arena;
    share(formulas, (uint32_t[]){LTL_CONSTANT}, 1);
    return formulas;
}

LtlNode ltl_node(const LtlFormulas *formulas, LtlRef ref) {
    const InternKey *key = &formulas->nodes.keys.items[ref / 2];
    const uint32_t *words = key->bytes;
    return (LtlNode){(LtlKind)words[0], key->length / (uint32_t)sizeof *words - 1, words + 1};
}

LtlRef ltl_atom(LtlFormulas *formulas, uint32_t number) {
    return share(formulas, (uint32_t[]){LTL_ATOM, number}, 2);
}

static int compare_refs(const void *left, const void *right) {
    LtlRef first = *(const LtlRef *)left;
    LtlRef second = *(const LtlRef *)right;
    return (first > second) - (first < second);
}

LtlRef ltl_all(LtlFormulas *formulas, const LtlRef *operands, size_t count) {
    uint32_t *key = VEC_RESERVE(formulas->arena, formulas->key, count + 1);
    key[0] = LTL_AND;
    LtlRef *sorted = key + 1;
    for (size_t i = 0; i < count; i++)
        sorted[i] = operands[i];
    qsort(sorted, count, sizeof *sorted, compare_refs);
    size_t kept = 0;
    LtlRef last = LTL_TRUE;
    for (size_t i = 0; i < count; i++) {
        if (sorted[i] == ltl_not(last))
            return LTL_FALSE;
        if (sorted[i] != last)
            last = sorted[kept++] = sorted[i];
    }
    return kept < 2 ? last : share(formulas, key, kept + 1);
}

LtlRef ltl_and(LtlFormulas *formulas, LtlRef left, LtlRef right) {
    return ltl_all(formulas, (LtlRef[]){left, right}, 2);
}

LtlRef ltl_or(LtlFormulas *formulas, LtlRef left, LtlRef right) {
    return ltl_not(ltl_and(formulas, ltl_not(left), ltl_not(right)));
}

LtlRef ltl_implies(LtlFormulas *formulas, LtlRef premise, LtlRef conclusion) {
    return ltl_or(formulas, ltl_not(premise), conclusion);
}

/* Every step has one next step, so a negation moves out. */
LtlRef ltl_next(LtlFormulas *formulas, LtlRef operand) {
    if (operand <= LTL_FALSE)
        return operand;
    return share(formulas, (uint32_t[]){LTL_NEXT, operand & ~1U}, 2) | (operand & 1U);
}

static LtlRef strong_until(LtlFormulas *formulas, LtlRef hold, LtlRef goal) {
    if (goal <= LTL_FALSE || hold == LTL_FALSE || hold == goal)
        return goal;
    return share(formulas, (uint32_t[]){LTL_UNTIL, hold, goal}, 3);
}

LtlRef ltl_until(LtlFormulas *formulas, LtlRef hold, LtlRef goal, bool is_strong) {
    if (is_strong)
        return strong_until(formulas, hold, goal);
    return ltl_release(formulas, goal, ltl_or(formulas, hold, goal), false);
}

LtlRef ltl_release(LtlFormulas *formulas, LtlRef goal, LtlRef hold, bool is_strong) {
    if (is_strong)
        return strong_until(formulas, hold, ltl_and(formulas, goal, hold));
    return ltl_not(strong_until(formulas, ltl_not(goal), ltl_not(hold)));
}

LtlRef ltl_always(LtlFormulas *formulas, LtlRef operand) {
    return ltl_release(formulas, LTL_FALSE, operand, false);
}
