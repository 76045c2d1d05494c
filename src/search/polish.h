/* Drops the pairs and facts that a witness does not need. No solver is involved. */
#ifndef QLTL_SEARCH_POLISH_H
#define QLTL_SEARCH_POLISH_H

#include "search/state.h"

/* Afterwards no single one can go. Even if the task stops, the witness is a confirmed one. */
void witness_polish(const Search *search, OwnedWitness *found);

#endif
