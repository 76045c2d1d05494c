/* A goal that is a long disjunction, cut into parts.
 *
 * A SAT solver refutes disjunct after disjunct, and goes through the variables of all the others
 * each time, which takes quadratic time. A witness of the goal is a witness of some part, with the
 * same assumptions, so the parts can be searched one by one. */
#ifndef QLTL_SEARCH_DISJUNCTS_H
#define QLTL_SEARCH_DISJUNCTS_H

#include "search/state.h"

/* None if the goal is short, or is no disjunction. */
Targets split_disjuncts(Arena *parent, const Problem *problem, Goal goal);

#endif
