/* Reads a step of a tableau off the values of its inputs, keeping only what the step rests on. */
#ifndef QLTL_PROVER_LTL_STEP_H
#define QLTL_PROVER_LTL_STEP_H

#include "encodings/abstraction/tableau.h"
#include "prover/ltl/state.h"

typedef struct {
    State next;
    Indices carried;   /* the members of `next` */
    Indices postponed; /* obligations */
    Lits inputs;       /* true literals among the other inputs; the rest may have any value */
    VEC(struct GateValue) gates;
} Step;

/* `inputs` has a value for each gate that is an input. False if the values break an invariant or
 * an obligation of the state. `step` is zeroed, or was used before with the same tableau. */
bool step_read(Step *step, const Tableau *tableau, State state, const bool *inputs);

#endif
