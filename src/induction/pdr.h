/* Property-directed reachability (IC3) on an instance, with universal clauses.
 *
 * Frame i holds clauses that are true of every world within i steps of the start. A world of the
 * last frame from which the target breaks is described by a cube, and traced back until some frame
 * shows that it cannot be reached. That cube is then cut down and ruled out for all values of its
 * variables at once. When two frames agree, their clauses are an inductive invariant. */
#ifndef QLTL_INDUCTION_PDR_H
#define QLTL_INDUCTION_PDR_H

#include "induction/cubes.h"

typedef struct Pdr Pdr;

typedef enum {
    PDR_WORKING,
    PDR_SUCCEEDED,
    PDR_FAILED, /* the target is false, or no clauses over these atoms show it */
} PdrState;

/* `known` holds of every world that is reached, and may be assumed. */
Pdr *pdr_new(Arena *arena, Instance *instance, CubeEncoder *encoder, Lit known, Claim target);

/* Does a small piece of the work. */
PdrState pdr_advance(Pdr *pdr);

typedef VEC(Cube) Cubes;

/* After PDR_SUCCEEDED: their negations, the target and what was known are inductive together. */
Cubes pdr_unreachable(const Pdr *pdr);

#endif
