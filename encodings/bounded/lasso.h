/* Any start of the loop, and the world after the last position. */
#ifndef QLTL_ENCODINGS_BOUNDED_LASSO_H
#define QLTL_ENCODINGS_BOUNDED_LASSO_H

#include "encodings/bounded/frame.h"

void encode_loop(Frame *frame);
void encode_wrap(Frame *frame);
void encode_wrapped_facts(Frame *frame, size_t predicate_count);
void encode_finite(Frame *frame);

/* The value after the last position of something that is values[p * stride] at position p. */
Lit lasso_wrap(const Frame *frame, const Lit *values, size_t stride);

#endif
