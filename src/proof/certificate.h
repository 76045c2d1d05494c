/* A proof that a goal has no witness, as the checker takes it. Nothing in it is trusted. */
#ifndef QLTL_PROOF_CERTIFICATE_H
#define QLTL_PROOF_CERTIFICATE_H

#include "proof/ltl_check.h"
#include "proof/steps.h"

/* Shows that its claims never hold together at the start of a trace, whatever elements its roots
 * are. That is all that another refutation can learn from it. */
typedef struct {
    ProofItems steps;
    ProofItems atoms; /* what the argument's atoms 0, 1, 2... stand for */
    LtlArgument argument;
} Refutation;

typedef struct {
    /* Temporal nodes to add to the PNF, over "some". Each has its PnfKind, its two operands, and a
     * node whose variables it carries beside theirs. */
    ProofItems nodes;

    /* Each may use those before it as lemmas, and the last refutes the goal. There is none if the
     * goal's PNF is `false`. */
    VEC(Refutation) refutations;

    /* For a proof about rewrite rules: formulas that would hold throughout any witness. */
    bool uses_rules;
    Strings invariants;
} Certificate;

#endif
