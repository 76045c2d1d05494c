/* Lemmas in the syntax of formulas. */
#ifndef QLTL_PROVER_LEMMA_TEXT_H
#define QLTL_PROVER_LEMMA_TEXT_H

#include "encodings/abstraction/abstraction.h"

/* That the claims never hold together, as an implication. Objects are named by their order of
 * appearance, so that instances of one lemma read the same. A long lemma is cut with "...". */
const char *lemma_text(Arena *arena, const Objects *objects, const Claims *claims);

#endif
