/* From no witness to any, then to the fewest positions, then to the fewest elements. */
#ifndef QLTL_SEARCH_DEEPEN_H
#define QLTL_SEARCH_DEEPEN_H

#include "search/state.h"

void search_deepen(Search *search);
void search_shorten(Search *search);
void search_thin_out(Search *search);

#endif
