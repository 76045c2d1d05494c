/* A short cube that tells one world from all that are known to be reachable. */
#ifndef QLTL_INDUCTION_SEPARATION_H
#define QLTL_INDUCTION_SEPARATION_H

#include "induction/samples.h"

/* Finds a part of `world` that holds in no sample and in no first world, with few variables and
 * literals. False if there is none. The first worlds that it meets become samples. */
bool separate_from_samples(Arena *arena, const CubeEncoder *encoder, Samples *samples, Cube world,
                           Cube *cube);

#endif
