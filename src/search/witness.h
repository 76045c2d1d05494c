/* Confirming a witness, and dropping what it does not need. No solver is involved. */
#ifndef QLTL_SEARCH_WITNESS_H
#define QLTL_SEARCH_WITNESS_H

#include "search/state.h"

bool witness_confirm(const Search *search, Witness *witness);
uint32_t witness_elements(const Witness *witness);
void witness_polish(const Search *search, OwnedWitness *found);

#endif
