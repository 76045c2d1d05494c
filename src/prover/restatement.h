/* A question about one step of an abstraction, as demands on the first step of another. */
#ifndef QLTL_PROVER_RESTATEMENT_H
#define QLTL_PROVER_RESTATEMENT_H

#include "prover/ltl/ltl.h"
#include "prover/questions.h"

typedef struct {
    Abstraction *inner;
    const Objects *outer;
    const Question *question;
    ObjectRef *copies; /* by outer object: one more than its copy, or 0 */
    Claims claims;
    Lits demands; /* for each part of the question: its claim, or the arrival of its root */
} Restatement;

Restatement restate_at_start(Abstraction *inner, const Objects *outer, const Question *question);

/* Marks the parts that a refutation needs, and returns the claims among them. It needs the claims
 * that it blames, and their roots, and any root whose mere presence it has used. */
Claims restatement_blame(const Restatement *restated, const Ltl *ltl, bool *is_needed);

#endif
