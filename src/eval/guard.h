/* Atoms that narrow a variable. In `exists n. s(e) = n & f` only one n can matter, in
 * `forall e. s(e) = n -> f` only the edges that leave n, and in `exists b. L(a, b) & f` only the b
 * of those facts. Skipping the other elements is exact, as the atom alone gives the formula the
 * value that is not sought. */
#ifndef QLTL_EVAL_GUARD_H
#define QLTL_EVAL_GUARD_H

#include "logic/formula.h"

/* From a term whose value is known to the values that an atom leaves for a variable. */
typedef struct {
    uint32_t level; /* of the variable */
    const Formula *atom;
    uint32_t known,
        sought; /* arguments; the sought one is the variable or a unary function of it */
} Hop;

enum { MOST_HOPS = 4 };

/* Each hop may use the variables of those before it. The last one gives the candidates. */
typedef struct {
    Hop hops[MOST_HOPS];
    uint32_t count;
} Route;

/* Every element that matters lies on one of the routes. With no route, all may matter. */
typedef VEC(Route) Guard;

/* For the elements that can settle a quantifier. Each route has one hop. */
Guard guard_of_quantifier(Arena *arena, const Formula *quantifier);

/* For the elements that a closure's step can lead to from a given one. */
Guard guard_of_step(Arena *arena, const Formula *closure);

#endif
