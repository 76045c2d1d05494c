/* The rule engine's judgement of a run that the solver found. */
#ifndef QLTL_SEARCH_REPLAY_H
#define QLTL_SEARCH_REPLAY_H

#include "search/state.h"

/* Applies each step's match to its world, and finds the result to be the next world, with the same
 * counterparts; anything else is an internal error. The elements and steps take the names that the
 * engine gives them. An open run that ends where no rule applies is no longer open. */
void replay_run(const Search *search, OwnedWitness *found);

#endif
