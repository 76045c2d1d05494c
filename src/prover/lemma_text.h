/* Lemmas in the syntax of formulas. */
#ifndef QLTL_PROVER_LEMMA_TEXT_H
#define QLTL_PROVER_LEMMA_TEXT_H

#include "prover/lemma.h"

/* A closed formula that is valid under the problem's semantics. Variables are named by their order
 * of appearance, so that instances of one lemma read the same. NULL if it is too long to read, or
 * if the problem's signature could not read it back. */
const char *lemma_text(Arena *arena, const Problem *problem, const Objects *objects,
                       const Lemma *lemma);

#endif
