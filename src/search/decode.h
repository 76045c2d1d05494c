/* From a solution of a frame to a witness that is not yet confirmed. */
#ifndef QLTL_SEARCH_DECODE_H
#define QLTL_SEARCH_DECODE_H

#include "search/hunt.h"
#include "solver/solver.h"

Catch decode_witness(const Hunt *hunt, const Encoding *encoding, Solver *solver);

#endif
