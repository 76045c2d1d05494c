/* Confirms that a query with past operators, or over finite traces, was translated soundly: each
 * witness of it makes all the translation's formulas true, once the new atoms have their values. */
#ifndef QLTL_PROOF_LTL_TRANSLATION_H
#define QLTL_PROOF_LTL_TRANSLATION_H

#include "logic/pnf.h"

/* NULL if `wanted`, in the graph that the translation made, is the conjunction of these formulas,
 * and the rules allow each of them; else the fault, in words. */
const char *ltl_check_translation(Pnf *pnf, const Problem *problem, Goal goal,
                                  const Indices *conjuncts, PnfRef wanted);

#endif
