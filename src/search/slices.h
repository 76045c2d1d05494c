/* A quick test of a goal after the facts of one predicate have changed.
 *
 * The *slice* of a formula for a predicate leaves out the conjuncts that do not mention it: the
 * slice of `[] (p & q) & <> r` for p is `[] p`. Every operator that a slice reaches through is
 * monotone, so the formula implies its slices. If one of them fails, the goal does too. */
#ifndef QLTL_SEARCH_SLICES_H
#define QLTL_SEARCH_SLICES_H

#include "search/outcome.h"

typedef struct Slices Slices;

Slices *slices_new(Arena *arena, const Problem *problem, Goal goal);

/* False only if the witness does not meet the goal. Its `truths` must be right for the formulas
 * that do not mention the predicate. The work does not grow with the formulas. */
bool slices_allow(Slices *slices, const Witness *witness, uint32_t predicate);

#endif
