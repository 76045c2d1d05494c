/* Any algebra at each position, and any assignment of the context. */
#ifndef QLTL_ENCODINGS_BOUNDED_WORLDS_H
#define QLTL_ENCODINGS_BOUNDED_WORLDS_H

#include "encodings/bounded/frame.h"

void encode_worlds(Frame *frame);
void encode_context(Frame *frame);

#endif
