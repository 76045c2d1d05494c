/* Shows that a goal has no witness in any model, of any size or length. It works in slices, so
 * that the search can share its time. */
#ifndef QLTL_PROVER_PROVER_H
#define QLTL_PROVER_PROVER_H

#include "proof/checker.h"

/* One that the checker has confirmed. */
typedef struct {
    const char *method;     /* a short name, fit for scripts */
    Strings lemmas;         /* each a valid formula */
    size_t unlisted_lemmas; /* those that have no such text */
    bool needs_finite_worlds;
    const Certificate *certificate;
} Proof;

/* How the warning begins that a rejected proof leaves on the task. */
#define PROOF_REJECTED "the proof checker rejected a proof"

typedef enum {
    PROVER_WORKING,
    PROVER_PROVED,      /* and checked */
    PROVER_FOUND_MODEL, /* a witness, perhaps beyond the bounds; the caller confirms it */
    PROVER_GAVE_UP,
} ProverState;

typedef struct Prover Prover;

/* Cheap: the work starts with the first slice. */
Prover *prover_new(Arena *arena, Engine *engine, const Problem *problem, Goal goal);

/* Before the first slice: only the paths of this model from `start` count as traces. A model that
 * the prover then finds shows that there is such a witness, but is not that path. */
void prover_follow(Prover *prover, const Model *model, uint32_t start);

/* Before the first slice: it then goes on looking for a proof where it might have found a model. */
void prover_seek_proofs_only(Prover *prover);

/* Works until the engine's effort has grown by about `effort`. The final state depends on the
 * problem alone, never on the clock or on what the engine did before. */
ProverState prover_advance(Prover *prover, uint64_t effort);

/* Whether it is sure to end with a proof or a model, given time. Valid after the first slice. */
bool prover_is_complete(const Prover *prover);

Proof prover_proof(const Prover *prover);

/* A model with one trace, and the values of the context at its position 0. */
Model *prover_model(const Prover *prover, const Element **assignment);

#endif
