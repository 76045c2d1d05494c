#include "prover/ltl/state.h"

#include <stdlib.h>

static int compare_members(const void *left, const void *right) {
    uint32_t first = *(const uint32_t *)left;
    uint32_t second = *(const uint32_t *)right;
    return (first > second) - (first < second);
}

State state_of(Indices *members) {
    if (members->count > 1)
        qsort(members->items, members->count, sizeof *members->items, compare_members);
    State state = {members->items, (uint32_t)members->count, 0};
    for (uint32_t i = 0; i < state.count; i++)
        state.digest |= (uint64_t)1 << state.members[i] % 64;
    return state;
}

State state_copy(Arena *arena, State state) {
    state.members = arena_copy(arena, state.members, state.count, sizeof *state.members);
    return state;
}

bool state_includes_members(State whole, State part) {
    uint32_t at = 0;
    for (uint32_t i = 0; i < part.count; i++) {
        while (at < whole.count && whole.members[at] < part.members[i])
            at++;
        if (at == whole.count || whole.members[at] != part.members[i])
            return false;
    }
    return true;
}
