/* Queries with past operators, or over finite traces (LTLf). They have no variables, and the PNF
 * has no nodes for them, so the files of this folder start from the user's own formulas. */
#ifndef QLTL_ENCODINGS_LINEAR_GOAL_H
#define QLTL_ENCODINGS_LINEAR_GOAL_H

#include "logic/problem.h"

static inline bool problem_is_ltlf(const Problem *problem) {
    return problem->constructs & CONSTRUCT_LTLF;
}

static inline bool problem_is_past_or_ltlf(const Problem *problem) {
    return problem->constructs & (CONSTRUCT_PAST | CONSTRUCT_LTLF);
}

/* One formula that is true exactly on the witnesses of the goal, assumptions included. */
const Formula *goal_formula(Arena *arena, const Problem *problem, Goal goal);

#endif
