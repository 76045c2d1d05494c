/* Random models that branch, and every short lasso of a model. */
#ifndef QLTL_TESTS_BRANCHING_H
#define QLTL_TESTS_BRANCHING_H

#include "support/random.h"
#include "verify/verify.h"

enum { LONGEST_LASSO = 10 };

/* Up to `worlds` worlds of up to 3 elements a sort, often with a deadlock. It starts at world 0. */
Model *random_branching_model(Arena *arena, Random *random, const Signature *signature,
                              uint32_t worlds);

/* The same model with an identity step at each deadlock. */
Model *with_stuttering(Arena *arena, const Model *model);

/* Calls `visit` on each lasso of up to `length` positions from the world, until it returns true. */
bool some_lasso(const Model *model, uint32_t world, uint32_t length,
                bool (*visit)(void *visitor, const Trace *trace), void *visitor);

/* For world 0 of the model, with no variable assigned. A very hard formula ends `unknown`. */
VerifyOptions *options_for(Arena *arena, const Model *model, DeadlockPolicy deadlock);

#endif
