/* Finds claims that the laws of equality keep from holding together in one world. Any claim but an
 * equation or a fact counts as a predicate of its objects. */
#ifndef QLTL_PROVER_CONGRUENCE_H
#define QLTL_PROVER_CONGRUENCE_H

#include "encodings/abstraction/abstraction.h"

typedef struct Congruence Congruence;

/* The objects of the claims are joined as their equations demand. */
Congruence *congruence_new(Arena *arena, Objects *objects, const Claims *claims);

/* Those that clash, in their order and with no needless equation; none if the claims can all hold.
 */
Claims congruence_clash(Congruence *congruence);

/* Takes in more objects, and all that they are built from. */
void congruence_include(Congruence *congruence, const Indices *objects);

/* Joins two objects that it has taken in, unless the claims would then clash. */
bool congruence_join(Congruence *congruence, ObjectRef first, ObjectRef second);

/* The object that stands for all those joined to this one; NOT_FOUND if it was not taken in. */
ObjectRef congruence_leader(const Congruence *congruence, ObjectRef object);

uint64_t congruence_effort(const Congruence *congruence);

#endif
