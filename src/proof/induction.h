/* The judge of proofs about the runs of rules. Such a proof is a list of invariants. It uses
 * nothing of the search for them; docs/induction.md has its rules, and says what it trusts. */
#ifndef QLTL_PROOF_INDUCTION_H
#define QLTL_PROOF_INDUCTION_H

#include "proof/checker.h"

/* That the goal has no witness among the runs of the rules. */
typedef struct {
    const ProblemInput *input;
    const Problem *problem; /* the input, resolved */
    Goal goal;
    const RewriteRules *rules; /* or NULL for all traces */
} RuleTheorem;

/* As proof_check, which it calls for a certificate that does not use rules. An invariant that is
 * no formula over the signature is bad input. */
ProofCheck induction_check(Arena *arena, Engine *engine, const RuleTheorem *theorem,
                           const Certificate *certificate);

/* Only the first half: that the invariants hold throughout every witness. */
ProofCheck induction_check_invariants(Arena *arena, Engine *engine, const RuleTheorem *theorem,
                                      Strings invariants);

/* The problem with `[]* f` assumed for each invariant f. The refutations of a certificate that
 * uses rules are about this one. */
const Problem *induction_assume(Arena *arena, const RuleTheorem *theorem, Strings invariants);

#endif
