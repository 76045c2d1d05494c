/* Further witnesses, after the smallest. */
#ifndef QLTL_SEARCH_ENUMERATE_H
#define QLTL_SEARCH_ENUMERATE_H

#include "search/state.h"

/* Adds to the outcome's witnesses until there are as many as wanted, or no more. */
void search_enumerate(Search *search);

#endif
