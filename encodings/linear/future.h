/* Past operators and LTLf, translated to the future operators on infinite traces, for the prover.
 *
 * A finite trace is an infinite one up to the first step on which a new atom, "last", is true. No
 * operator looks beyond such a step, and the goal asks that there is one.
 *
 * `Y f` becomes a new atom, its memory: false on step 0, and afterwards true if f was true one step
 * before. `f S g` is `g | (f & m)`, where m is the memory of that same formula. The other past
 * operators are special cases or duals. Where the goal only gains from a memory's being true, the
 * half of its definition that makes it true is left out, and likewise for false.
 *
 * So each witness of the query extends to a model of the translation, and each model of that gives
 * a witness once it is cut after the last step and the new atoms are dropped. */
#ifndef QLTL_ENCODINGS_LINEAR_FUTURE_H
#define QLTL_ENCODINGS_LINEAR_FUTURE_H

#include "encodings/linear/goal.h"
#include "logic/pnf.h"

/* Formulas that all hold on step 0. The new atoms are added to a copy of the graph's signature:
 * first "last", even for infinite traces, and then the memories, operands first and left to right.
 * --finite is spelt out among the formulas and cleared in the graph, as it spares the new atoms. */
Indices future_conjuncts(Pnf *pnf, const Problem *problem, Goal goal);

static inline uint32_t future_last_predicate(const Problem *problem) {
    return (uint32_t)problem->signature->predicates.count;
}

#endif
