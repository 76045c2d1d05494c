#include "verify/product/short_lassos.h"

enum { LONGEST = 32, PATHS_PER_LASSO = 16 };

typedef struct {
    Space *space;
    LassoTest *test;
    void *tester;
    Route *lasso;
    int64_t allowance; /* in paths */
} Trial;

static bool closes(Trial *trial, uint32_t world) {
    Route *lasso = trial->lasso;
    for (lasso->loop_start = 0; lasso->loop_start < lasso->moves.count; lasso->loop_start++) {
        if (lasso->moves.items[lasso->loop_start].world != world)
            continue;
        trial->allowance -= PATHS_PER_LASSO;
        if (trial->test(trial->tester, lasso))
            return true;
    }
    return false;
}

static bool extend(Trial *trial, uint32_t world, size_t taken) {
    trial->allowance--;
    if (taken == trial->lasso->moves.count)
        return closes(trial, world);
    Steps steps = space_steps(trial->space, world);
    for (uint32_t i = 0; i < steps.count && trial->allowance > 0; i++) {
        trial->lasso->moves.items[taken] = (Move){world, i};
        if (extend(trial, steps.items[i].target, taken + 1))
            return true;
    }
    return false;
}

bool short_lassos_find(Arena *arena, Space *space, uint32_t world, uint32_t most, LassoTest *test,
                       void *tester, Route *lasso) {
    Trial trial = {space, test, tester, lasso, (int64_t)most * PATHS_PER_LASSO};
    *lasso = (Route){0};
    VEC_RESERVE(arena, lasso->moves, LONGEST);
    for (lasso->moves.count = 1; lasso->moves.count <= LONGEST; lasso->moves.count++)
        if (extend(&trial, world, 0))
            return true;
    return false;
}
