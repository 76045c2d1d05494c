/* Looks for invariants that prove a query about rules, for first worlds of every size.
 *
 * It guesses on small instances and moves to a larger one until the guesses stop changing. The
 * checker then decides whether they hold at every size. */
#ifndef QLTL_INDUCTION_INDUCTION_H
#define QLTL_INDUCTION_INDUCTION_H

#include "induction/agenda.h"
#include "search/options.h"

typedef struct InductionProver InductionProver;

/* The work starts with the first slice. Fails at a lemma that is no invariant. */
InductionProver *induction_new(Arena *arena, Engine *engine, const RuleTheorem *theorem,
                               Formulas lemmas);
Rival induction_rival(InductionProver *prover);

/* Runs `body`, and returns false if a formula that it makes passes a limit on input. That is no
 * fault of the user's, so the error is forgotten. */
bool fits_the_limits(Task *task, void (*body)(void *), void *argument);

/* What the attempt came to. */
typedef struct {
    Strings invariants; /* confirmed by the checker */
    Strings unproved_lemmas;
    const Statement *open_claim; /* without a proof: what the invariants do not show; or NULL */
    Statements standing;         /* what the query assumes of every world */
    const uint32_t *sizes;       /* by sort: those of the last instance; or NULL */
} InductionResult;

/* NULL unless it has run to its end. */
const InductionResult *induction_result(const InductionProver *prover);

#endif
