/* A set of obligations. The fewer a state has, the more runs it allows. */
#ifndef QLTL_PROVER_LTL_STATE_H
#define QLTL_PROVER_LTL_STATE_H

#include "support/arena.h"

typedef struct {
    const uint32_t *members; /* ascending */
    uint32_t count;
    uint64_t digest; /* a bit for each member, to refute most inclusions at once */
} State;

/* Sorts the members, which must be distinct, and goes on pointing at them. */
State state_of(Indices *members);
State state_copy(Arena *arena, State state);
bool state_includes_members(State whole, State part);

static inline bool state_includes(State whole, State part) {
    return !(part.digest & ~whole.digest) && state_includes_members(whole, part);
}

static inline bool state_has(State state, uint32_t obligation) {
    return state_includes_members(state, (State){.members = &obligation, .count = 1});
}

#endif
