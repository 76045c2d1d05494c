/* Worlds of an instance that are known to be reachable, from random runs. The seed is fixed. */
#ifndef QLTL_INDUCTION_SAMPLES_H
#define QLTL_INDUCTION_SAMPLES_H

#include "induction/cubes.h"

typedef struct Samples Samples;

Samples *samples_new(Arena *arena, CubeEncoder *encoder);

/* Takes so many more steps, unless they have long stopped finding new worlds. */
void samples_draw(Samples *samples, uint32_t count);

/* Adds the world of another solver's model. */
void samples_add(Samples *samples, Solver *solver, Side side);

/* Adds a first world in which the cube holds, or returns false. */
bool samples_add_start(Samples *samples, Cube cube);

/* Then further worlds are ignored. */
bool samples_are_full(const Samples *samples);

uint32_t samples_draw_below(Samples *samples, size_t bound);

/* Whether the cube is seen to hold in one of them. A long search ends with "no". */
bool samples_meet(Samples *samples, Cube cube);

#endif
