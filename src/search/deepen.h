/* From no witness to any, then to the fewest positions, then to the fewest elements. */
#ifndef QLTL_SEARCH_DEEPEN_H
#define QLTL_SEARCH_DEEPEN_H

#include "search/state.h"

void search_deepen(Search *search);

/* With rules, after the first witness: if it is an open run, looks for a lasso to take its place.
 * From then on the search keeps to the kind of run that it has. */
void search_prefer_lasso(Search *search);

void search_shorten(Search *search);
void search_thin_out(Search *search);

/* With rules: at that size, a loop that moves no element, and then the fewest facts that no rule
 * fixes. It gives up after a counted effort. */
void search_tidy_run(Search *search);

#endif
