/* The proof checker's own formulas of propositional LTL, over infinite traces.
 *
 * A reference is twice a node's number, plus one if negated; negation is exact and may stand
 * anywhere. Equal nodes are shared, so the same calls give the same reference, and operands are
 * older than their node. */
#ifndef QLTL_PROOF_LTL_FORMULA_H
#define QLTL_PROOF_LTL_FORMULA_H

#include "support/intern.h"

typedef uint32_t LtlRef;

enum { LTL_TRUE = 0, LTL_FALSE = 1 };

typedef enum { LTL_CONSTANT, LTL_ATOM, LTL_AND, LTL_NEXT, LTL_UNTIL } LtlKind;

typedef struct {
    LtlKind kind;
    uint32_t count;
    const LtlRef *operands; /* an until's are its hold and its goal; an atom's is its number */
} LtlNode;

typedef struct {
    Arena *arena;
    Interner nodes;
    Indices key;
} LtlFormulas;

LtlFormulas *ltl_formulas_new(Arena *arena);

/* The node under the reference, whatever its sign. Its operands never move. */
LtlNode ltl_node(const LtlFormulas *formulas, LtlRef ref);

LtlRef ltl_atom(LtlFormulas *formulas, uint32_t number);

/* The order and the repeats of the operands do not matter, but their grouping does. */
LtlRef ltl_all(LtlFormulas *formulas, const LtlRef *operands, size_t count);
LtlRef ltl_and(LtlFormulas *formulas, LtlRef left, LtlRef right);
LtlRef ltl_or(LtlFormulas *formulas, LtlRef left, LtlRef right);
LtlRef ltl_implies(LtlFormulas *formulas, LtlRef premise, LtlRef conclusion);

LtlRef ltl_next(LtlFormulas *formulas, LtlRef operand);
LtlRef ltl_always(LtlFormulas *formulas, LtlRef operand);

/* `hold U goal` if `is_strong`, and else `hold W goal`. */
LtlRef ltl_until(LtlFormulas *formulas, LtlRef hold, LtlRef goal, bool is_strong);

/* `goal M hold` if `is_strong`, and else `goal R hold`. */
LtlRef ltl_release(LtlFormulas *formulas, LtlRef goal, LtlRef hold, bool is_strong);

static inline LtlRef ltl_not(LtlRef ref) {
    return ref ^ 1U;
}

static inline uint32_t ltl_node_count(const LtlFormulas *formulas) {
    return intern_count(&formulas->nodes);
}

#endif
