/* Any algebra at each position, and any assignment of the context. */
#ifndef QLTL_ENCODINGS_BOUNDED_WORLDS_H
#define QLTL_ENCODINGS_BOUNDED_WORLDS_H

#include "encodings/bounded/frame.h"

void encode_worlds(Frame *frame);
void encode_world(Frame *frame, uint32_t position);

/* Any facts of the predicates from this one on. */
void encode_facts(Frame *frame, uint32_t position, size_t first_predicate);

void encode_context(Frame *frame);

#endif
