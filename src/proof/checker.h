/* The judge of proofs. It uses nothing of the prover or of its abstraction, and searches for
 * nothing; docs/proofs.md has its rules, and says what it trusts. */
#ifndef QLTL_PROOF_CHECKER_H
#define QLTL_PROOF_CHECKER_H

#include "logic/problem.h"
#include "model/model.h"
#include "proof/certificate.h"

/* That the goal has no witness. */
typedef struct {
    const Problem *problem;
    Goal goal;
    const Model *model; /* NULL, or one whose paths from `start` are the only traces */
    uint32_t start;
} Theorem;

typedef struct {
    const char *fault; /* NULL if the certificate proves the theorem; else the step that fails */
    bool needs_finite_worlds;
    size_t step_count;
} ProofCheck;

/* Takes any certificate, however damaged. It adds formulas to those of the LTL arguments. */
ProofCheck proof_check(Arena *arena, Engine *engine, const Theorem *theorem,
                       const Certificate *certificate);

#endif
