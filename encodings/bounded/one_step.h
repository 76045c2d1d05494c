/* The formulas of a goal on any single step between worlds of these sizes. */
#ifndef QLTL_ENCODINGS_BOUNDED_ONE_STEP_H
#define QLTL_ENCODINGS_BOUNDED_ONE_STEP_H

#include "encodings/bounded/encoder.h"

Encoder *encode_one_step(Arena *arena, const Pnf *pnf, const uint32_t *sizes, PnfRef goal);

#endif
