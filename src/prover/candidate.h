/* Tries to read a model of the abstraction as a real one. */
#ifndef QLTL_PROVER_CANDIDATE_H
#define QLTL_PROVER_CANDIDATE_H

#include "encodings/abstraction/abstraction.h"
#include "proof/checker.h"
#include "prover/ltl/ltl.h"

typedef struct {
    const Theorem *theorem;
    const Abstraction *abstraction;
    Binding context;
    InputLasso lasso;
    unsigned sketches; /* how many to try; the first is enough where the abstraction is exact */
} Candidate;

/* A model whose one trace the evaluator finds a witness of the goal, or NULL. It lives under
 * `arena`. `assignment` gets a value for each variable of the context. */
Model *candidate_model(Arena *arena, Engine *engine, const Candidate *candidate,
                       Element *assignment);

/* What the evaluator finds on the model's one trace. */
bool candidate_is_witness(Arena *arena, const Theorem *theorem, const Model *model,
                          const Element *assignment);

#endif
