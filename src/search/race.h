/* Shares the work between the bounded search and the prover. */
#ifndef QLTL_SEARCH_RACE_H
#define QLTL_SEARCH_RACE_H

#include "search/state.h"

void race_start(Search *search);

/* These return whether a prover has settled the search, by a proof or a witness. */
bool race_catch_up(Search *search);
bool race_finish(Search *search);

static inline bool race_is_on(const Search *search) {
    return search->prover || search->rival;
}

#endif
