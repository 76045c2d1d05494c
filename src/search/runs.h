/* Which runs of the rules a search goes through. */
#ifndef QLTL_SEARCH_RUNS_H
#define QLTL_SEARCH_RUNS_H

#include "search/state.h"

/* Sets the search's `patterns`, `runs` and `open_target`. */
void search_plan_runs(Search *search);

/* By sort: whether the rules or the open target have a variable or a name of it. */
void mark_sorts_of_runs(const Search *search, bool *is_used);

#endif
