/* Writes what the prover has found as a certificate for the proof checker. */
#ifndef QLTL_PROVER_CERTIFY_H
#define QLTL_PROVER_CERTIFY_H

#include "proof/certificate.h"
#include "prover/lemma.h"
#include "prover/ltl/ltl.h"

/* What an abstraction without a model has refuted. */
typedef struct {
    Claims claims;
    const bool *is_root_needed; /* in the order of the roots; NULL if all are */
} Refuted;

/* Adds a refutation, which lives in `arena`, and returns its number. The search cannot go on. */
uint32_t certify_refutation(Arena *arena, Certificate *certificate, Abstraction *abstraction,
                            const Ltl *ltl, const Lemmas *lemmas, Refuted refuted);

/* Drops the refutations that the last does not rest on. */
void certify_trim(Arena *arena, Certificate *certificate);

#endif
