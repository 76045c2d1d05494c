/* The one question that the checker of invariants asks: can a formula be true somewhere on a run?
 *
 * It is put to Z3 once for each rule, and once for stuttering. A formula in positive normal form
 * only gets weaker when a part of it does. So whatever is not first-order is replaced by something
 * that it implies, at worst by `true`, and "no" stays right. */
#ifndef QLTL_PROOF_INVARIANT_QUESTION_H
#define QLTL_PROOF_INVARIANT_QUESTION_H

#include "logic/pnf.h"
#include "model/rule.h"
#include "solver/theory.h"

typedef struct {
    Arena *arena;
    Theory *theory;
    const Pnf *pnf;
    const RewriteRules *rules;
    Indices consequences; /* by node, as far as it goes: NOT_FOUND, or a node to write for it */
    size_t question_count;
} Questioner;

/* Whether the formula is shown to be false in every world, under every assignment of its support.
 * Of a next operator nothing is used. */
bool is_false_in_every_world(Questioner *questioner, PnfRef formula);

/* The same before every step, which the outermost next operators speak of. NULL if that is shown,
 * and otherwise a phrase for a step at which it is not. */
const char *step_that_may_satisfy(Questioner *questioner, PnfRef formula);

#endif
