/* Equalities that narrow a quantifier. In `exists n. s(e) = n & f` only one n can matter, and in
 * `forall e. s(e) = n -> f` only the edges that leave n. Skipping the other elements is exact, as
 * the equality alone gives the body the value that does not decide the quantifier. */
#ifndef QLTL_EVAL_GUARD_H
#define QLTL_EVAL_GUARD_H

#include "logic/formula.h"

typedef struct {
    const Term *known;  /* free of the bound variable; NULL when there is no guard */
    const Term *sought; /* the bound variable, or a unary function of it */
} Guard;

Guard guard_find(const Formula *quantifier);

#endif
