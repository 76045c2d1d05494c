/* A world, and the effects of a rule on it, as an SMT-LIB script for the checker of invariants.
 *
 * Everything asserted here is true of every real application under the reading below, so a script
 * that has no model has no real application either. A sort of the script holds the *parts*: the old
 * elements, their copies and the created elements. It may hold more, and so is never empty.
 *
 *   Si, fi, pi   sort, function and predicate number i; pi is read on old elements alone
 *   oldi x       x is an element of the world
 *   mi           the part that the rule's name number i stands for
 *   copyi x      x is a copy of the old element (fromi x), perhaps that one itself
 *   lefti x      x is a part that is not deleted; it stands for an element of the next world
 *   repi x       is the same for two of these exactly if they stand for the same element
 *   qi           predicate number i in the next world, where fi still is function number i */
#ifndef QLTL_PROOF_INVARIANT_STEP_H
#define QLTL_PROOF_INVARIANT_STEP_H

#include "model/rule.h"
#include "support/text.h"

void script_declare_world(Text *out, const Signature *signature);

/* After the world. It does not say that the names form a match. */
void script_define_effects(Text *out, const Signature *signature, const RewriteRule *rule);

#endif
