#include "check/assignments.h"

Assignments assignments_of(const Problem *problem, const World *world, const Element *assigned) {
    Assignments all = {.assigned = assigned, .count = problem->context_count, .has_more = true};
    for (uint32_t level = 0; level < all.count; level++) {
        all.choices[level] =
            assigned[level] != NOT_FOUND ? 1 : world_size(world, problem->context[level].sort);
        all.has_more &= all.choices[level] > 0;
    }
    return all;
}

bool assignments_next(Assignments *all) {
    if (!all->has_more)
        return false;
    for (uint32_t level = 0; level < all->count; level++)
        all->values[level] =
            all->assigned[level] != NOT_FOUND ? all->assigned[level] : all->picks[level];
    all->has_more = row_advance(all->picks, all->choices, all->count);
    return true;
}
