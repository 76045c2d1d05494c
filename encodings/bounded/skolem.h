/* Sets that the solver can guess, so that their subsets need not be listed.
 *
 * In `[] forall x. exists S. f`, where f has no temporal operator, `a in S` becomes Q(x, a) for a
 * new predicate Q, and the quantifier goes. The goal is monotone in what it uses, and f depends on
 * the position and on its free variables alone. So if a trace meets the goal, Q can hold a fitting
 * set for each position and each x; and whatever Q holds, it names some set. */
#ifndef QLTL_ENCODINGS_BOUNDED_SKOLEM_H
#define QLTL_ENCODINGS_BOUNDED_SKOLEM_H

#include "encodings/bounded/frame.h"

/* Gives `pnf` a signature with the new predicates at its end. */
PnfRef skolemize_sets(Pnf *pnf, PnfRef goal);

/* Any facts at all of the frame's predicates from `model_predicates` on. */
void encode_guesses(Frame *frame);

#endif
