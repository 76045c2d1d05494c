/* Finds claims that the laws of equality keep from holding together in one world. Any claim but an
 * equation or a fact counts as a predicate of its objects. */
#ifndef QLTL_PROVER_CONGRUENCE_H
#define QLTL_PROVER_CONGRUENCE_H

#include "encodings/abstraction/abstraction.h"

/* Those that clash, in their order and with no needless equation; none if the claims can all hold.
 * It adds what that took to `effort`. */
Claims congruence_clash(Arena *arena, Objects *objects, const Claims *claims, uint64_t *effort);

#endif
