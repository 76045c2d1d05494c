/* SMT-LIB scripts about one world or one step. Symbols are numbered: no user's name gets in. */
#ifndef QLTL_PROVER_SCRIPTS_H
#define QLTL_PROVER_SCRIPTS_H

#include "encodings/abstraction/abstraction.h"

/* One assertion for each claim, in order. Quantified and temporal claims are uninterpreted. */
const char *script_of_world(Arena *arena, Objects *objects, const Claims *claims);

/* Whether the node is small, and made of equalities, connectives and quantifiers alone. */
bool is_structural(const Pnf *pnf, PnfRef node);

/* Some step leads from an assignment that satisfies the structural node to one that does not. */
const char *script_of_step(Arena *arena, const Pnf *pnf, PnfRef node);

#endif
