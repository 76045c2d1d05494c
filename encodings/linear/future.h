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

/* As pnf_goal, but it takes past operators and LTLf too. Their goal is the conjunction of formulas
 * that are also added to `conjuncts`, for the proof checker.
 *
 * The new atoms are added to a copy of the graph's signature: first "last", even for infinite
 * traces, and then the memories, operands first and left to right. --finite spares the new atoms,
 * so it is spelt out among the conjuncts and cleared in the graph. */
PnfRef future_goal(Pnf *pnf, const Problem *problem, Goal goal, Indices *conjuncts);

static inline bool future_is_last(const Pnf *pnf, const Problem *problem, PnfRef ref) {
    PnfNode node = pnf_node(pnf, ref);
    return node.kind == PNF_PREDICATE && node.symbol == problem->signature->predicates.count;
}

#endif
