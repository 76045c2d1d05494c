/* What the theorem of an Agda module says of an answer, and what it leaves out. */
#ifndef QLTL_REPORT_AGDA_CLAIMS_H
#define QLTL_REPORT_AGDA_CLAIMS_H

#include "report/answer.h"

/* About one trace. */
typedef struct {
    const Witness *witness;
    bool has_assignment; /* the witness has one; only a vacuous `check` lacks it */
    uint64_t step;       /* where the formulas are read, in the lasso as it is written */
    uint32_t laps;       /* how often the loop is written out before the loop proper */

    /* For a `check` that holds and that the witness's assignment does not exhaust: by level, the
     * assigned element, or NOT_FOUND for every element. Otherwise NULL. */
    const Element *assigned;
} AgdaClaim;

typedef struct {
    const Problem *problem; /* it has no formula where the witness is a path to a deadlock */
    VEC(AgdaClaim) list;    /* empty if there is no witness */
    Strings gaps;           /* sentences on what the verdict says beyond the theorem */
} AgdaClaims;

/* The first witness, or every trace of a `check` that holds. */
AgdaClaims agda_claims(Arena *arena, const Answer *answer);

#endif
