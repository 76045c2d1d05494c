/* Strengthens a target on an instance with universal clauses, by conjecture and refutation.
 *
 * If a step breaks the target, or a clause that it rests on, then the world before that step is
 * looked for among the samples. If it is not there, a short clause that is false of it and true of
 * all samples is conjectured. If it is, the world after the step becomes a sample too, and refutes
 * the clause. Either way that step is never met again, so this ends. */
#ifndef QLTL_INDUCTION_CONJECTURES_H
#define QLTL_INDUCTION_CONJECTURES_H

#include "induction/cubes.h"

typedef struct Conjectures Conjectures;

typedef enum {
    CONJECTURES_OPEN,
    CONJECTURES_INDUCTIVE,
    CONJECTURES_FAILED, /* the target is false, or no clauses over these atoms show it */
} ConjectureState;

/* `known` holds of every world that is reached, and may be assumed. */
Conjectures *conjectures_new(Arena *arena, CubeEncoder *encoder, Lit known, Statement target);

/* Deals with one step. */
ConjectureState conjectures_advance(Conjectures *all);

typedef VEC(Cube) Cubes;

/* At the end: their negations, the target and what was known are inductive together. */
Cubes conjectures_needed(const Conjectures *all);

#endif
