/* One step of a model of the abstraction. */
#ifndef QLTL_PROVER_MOMENT_H
#define QLTL_PROVER_MOMENT_H

#include "encodings/abstraction/abstraction.h"

typedef struct {
    const Circuit *circuit;
    Lits inputs;   /* those that it needs to be true, ascending */
    Claims claims; /* what it says of the objects that it needs to be present, positives first */
} Moment;

Moment moment_new(Arena *arena, const Abstraction *abstraction, const Lits *inputs);

/* For an input, a conjunction of inputs, or a constant. */
bool moment_needs(const Moment *moment, Lit conjunction);

#endif
