/* Shares the work between the bounded search and the prover. */
#ifndef QLTL_SEARCH_RACE_H
#define QLTL_SEARCH_RACE_H

#include "search/state.h"

/* These return whether the prover has settled the search, by a proof or a witness. */
void race_start(Search *search);
bool race_catch_up(Search *search);
bool race_finish(Search *search);

#endif
