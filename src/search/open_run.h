/* The evaluator's judgement that a finite run decides the goal, whatever follows it. */
#ifndef QLTL_SEARCH_OPEN_RUN_H
#define QLTL_SEARCH_OPEN_RUN_H

#include "search/outcome.h"

/* Whether the assumptions hold, and the formulas have the witness's `truths`, on every trace that
 * starts with its positions. Its last step must be the identity. It may say no wrongly. */
bool open_run_decides(Arena *arena, const Problem *problem, const Witness *witness);

#endif
