/* Confirming a witness. No solver is involved. */
#ifndef QLTL_SEARCH_WITNESS_H
#define QLTL_SEARCH_WITNESS_H

#include "search/state.h"

bool witness_allows_step(const Search *search, const Witness *witness,
                         const Transition *transition);

/* If so, these set its `truths`. A trace that is not well formed is an internal error. */
bool witness_meets_goal(const Search *search, Witness *witness);
bool witness_confirm(const Search *search, Witness *witness);

uint32_t witness_elements(const Witness *witness);

#endif
