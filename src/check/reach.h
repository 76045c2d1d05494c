/* What `check --from` leaves out. */
#ifndef QLTL_CHECK_REACH_H
#define QLTL_CHECK_REACH_H

#include "model/model.h"

/* Both are in order of their distance from the start. */
typedef struct {
    Indices dead_ends; /* reachable worlds with no way out */
    Indices too_far;   /* worlds that lie on a trace, but on none of up to `length` positions */
} Unchecked;

/* In a large model, `too_far` may have only the worlds that the bound cannot even reach. */
Unchecked reach_find(Arena *arena, const Model *model, uint32_t start, uint32_t length);

#endif
