/* The transitive closure of a relation on the elements of one sort, found one source at a time. */
#ifndef QLTL_VERIFY_CLOSURE_H
#define QLTL_VERIFY_CLOSURE_H

#include "model/model.h"

/* Start it zeroed, and always pass the same arena. It can be reset without new memory. */
typedef struct {
    uint32_t size;
    Indices pairs;          /* the relation: from, to, from, to... in any order */
    Indices first, targets; /* the same, by source */
    Indices rows;           /* by source: where its bits start, plus one; or 0 */
    VEC(uint64_t) bits;
    Indices queue;
} Closure;

/* Call it once `pairs` is filled. */
void closure_reset(Arena *arena, Closure *closure, uint32_t size);

/* Whether one or more steps lead there. The work is added to `effort`. */
bool closure_reaches(Arena *arena, Closure *closure, Element from, Element to, uint64_t *effort);

#endif
