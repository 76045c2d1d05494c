/* Tries to read a model of the abstraction as a real one. */
#ifndef QLTL_PROVER_CANDIDATE_H
#define QLTL_PROVER_CANDIDATE_H

#include "encodings/abstraction/abstraction.h"
#include "model/model.h"
#include "prover/ltl/ltl.h"

/* Each variable of the context has one element, which is its own counterpart for as long as the
 * lasso needs it, and every function is constant. `assignment` gets a value for each variable.
 * NULL unless the trace is a witness of the goal under the problem's semantics. */
Model *candidate_model(Arena *arena, const Problem *problem, Goal goal,
                       const Abstraction *abstraction, Binding context, InputLasso lasso,
                       Element *assignment);

#endif
