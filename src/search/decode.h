/* From a solution of a frame to a witness that is not yet confirmed. */
#ifndef QLTL_SEARCH_DECODE_H
#define QLTL_SEARCH_DECODE_H

#include "search/solving.h"

OwnedWitness decode_witness(const Solving *solving);

#endif
