/* Any path through a given model from one of its worlds. */
#ifndef QLTL_ENCODINGS_BOUNDED_PATHS_H
#define QLTL_ENCODINGS_BOUNDED_PATHS_H

#include "encodings/bounded/frame.h"

/* Entry p * (number of transitions) + t of the result says that step p is transition t. */
Lit *encode_paths(Frame *frame, const Model *model, uint32_t start);

#endif
