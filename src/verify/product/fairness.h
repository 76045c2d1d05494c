/* Weak fairness for each match, on a space that may be folded.
 *
 * A match is followed along the steps by its counterparts, which stay a product of sets (see
 * Space.matches). It *waits* while one of them is applicable and no step applies one, and a trace
 * is fair if none waits for ever. Which single matches wait in a world is plain from its steps.
 * Those that cloning has spread over several depend on the path, so a search keeps them in its
 * states, as a list. */
#ifndef QLTL_VERIFY_FAIRNESS_H
#define QLTL_VERIFY_FAIRNESS_H

#include "verify/system/space.h"

enum { SPREAD_NONE = 0 };

typedef struct {
    Arena *arena;
    Space *space;
    Interner spreads;
    Indices key, list;
} Fairness;

Fairness *fairness_new(Arena *arena, Space *space);

/* Adds the matches that wait in a world, with its spread ones, to `matches`, of `arena`. */
void fairness_list(Fairness *fairness, uint32_t world, uint32_t spread, Arena *arena,
                   Indices *matches);

/* What a waiting match becomes, or NOT_FOUND if it waits no longer. */
uint32_t fairness_follow(Fairness *fairness, uint32_t match, Step step);

/* The list of spread matches after a step out of `world`. */
uint32_t fairness_step(Fairness *fairness, uint32_t world, uint32_t spread, Step step);

#endif
