/* Any structure-preserving relation with the required properties at each step. */
#ifndef QLTL_ENCODINGS_BOUNDED_MORPHISMS_H
#define QLTL_ENCODINGS_BOUNDED_MORPHISMS_H

#include "encodings/bounded/frame.h"

void encode_morphisms(Frame *frame);

/* For pairs that were made in another way: the STEP_* properties. */
void require_step_properties(Frame *frame, unsigned properties);

#endif
