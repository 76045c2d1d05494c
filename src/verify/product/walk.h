/* The reachable worlds in breadth-first order. It keeps nine bytes for each world and nothing for a
 * step, and can be taken up again, so that invariants cost little more than reaching the worlds. */
#ifndef QLTL_VERIFY_WALK_H
#define QLTL_VERIFY_WALK_H

#include "verify/product/route.h"

typedef struct {
    Arena *arena;
    Space *space;
    Indices worlds;
    Indices parents; /* by place: that of the world before, or NOT_FOUND */
    VEC(bool) has_arrived;
    size_t done; /* the places whose successors have arrived */
} Walk;

typedef bool WorldTest(void *tester, uint32_t world);

Walk *walk_from_starts(Arena *arena, Space *space);

/* The place of the first world that passes the test, which may be NULL; or of a deadlock that this
 * call comes to, with `seeks_deadlock`. NOT_FOUND at the end, or at the limit on worlds. */
uint32_t walk_find(Walk *walk, WorldTest *test, void *tester, bool seeks_deadlock);

static inline bool walk_is_complete(const Walk *walk) {
    return walk->done == walk->worlds.count;
}

/* A shortest path there. Its root is the place of a start among those of the system. */
Route walk_route(Arena *arena, const Walk *walk, uint32_t place);

#endif
