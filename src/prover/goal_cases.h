/* A goal `c & (d1 | d2 | ...)` can be refuted one disjunct at a time. Each case has a much smaller
 * abstraction than the whole, and becomes a lemma of the proof. */
#ifndef QLTL_PROVER_GOAL_CASES_H
#define QLTL_PROVER_GOAL_CASES_H

#include "logic/pnf.h"
#include "proof/certificate.h"

typedef struct {
    Indices common;      /* the goal's other conjuncts */
    Indices disjuncts;   /* of its widest conjunct */
    Indices refutations; /* of the cases so far, each with the context as its roots */
} GoalCases;

GoalCases goal_cases_of(Arena *arena, const Pnf *pnf, PnfRef goal);

/* Adds the refutation of the goal by those of all its cases. */
void goal_cases_conclude(Arena *arena, Certificate *certificate, const Pnf *pnf, PnfRef goal,
                         const GoalCases *cases);

#endif
