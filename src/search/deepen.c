/* Which bounds to try, and in what order. A shape covers all smaller ones (frame.h). */
#include "search/attempt.h"

#include <string.h>

static uint32_t smaller(uint32_t left, uint32_t right) {
    return left < right ? left : right;
}

static uint32_t sort_count(const Hunt *hunt) {
    return signature_sort_count(hunt->problem->signature);
}

const uint32_t *sizes_up_to(const Hunt *hunt, uint32_t most) {
    uint32_t *sizes = NEW_ARRAY(hunt->arena, uint32_t, sort_count(hunt));
    for (Sort sort = 0; sort < sort_count(hunt); sort++)
        sizes[sort] = hunt->given ? hunt->sizes[sort] : smaller(hunt->sizes[sort], most);
    return sizes;
}

static bool has_full_sizes(const Hunt *hunt, const uint32_t *sizes) {
    return memcmp(sizes, hunt->sizes, sort_count(hunt) * sizeof *sizes) == 0;
}

static SolvingResult try_shape(Hunt *hunt, Shape shape) {
    Attempt *attempt = attempt_new(hunt, shape);
    Catch found;
    SolvingResult result = attempt_solve(attempt, &found);
    if (result == SOLVING_FOUND)
        hunt_keep(hunt, found);
    attempt_free(attempt);
    return result;
}

static void record_covered(Hunt *hunt, Shape shape) {
    uint32_t *sizes = NEW_ARRAY(hunt->arena, uint32_t, sort_count(hunt));
    uint32_t largest = 0;
    for (Sort sort = 0; !hunt->given && sort < sort_count(hunt); sort++) {
        sizes[sort] = hunt->sizes[sort] ? shape.sizes[sort] : hunt->options.bounds.sizes[sort];
        largest = shape.sizes[sort] > largest ? shape.sizes[sort] : largest;
    }
    hunt->outcome.covered = (Bounds){shape.length, hunt->given ? NULL : sizes};
    if (largest)
        task_progress(hunt_task(hunt), "covered length %u, size %u", shape.length, largest);
    else
        task_progress(hunt_task(hunt), "covered length %u", shape.length);
    if (has_full_sizes(hunt, shape.sizes))
        hunt->too_short = shape.length;
}

/* False when the search is over. */
static bool cover(Hunt *hunt, Shape shape) {
    if (try_shape(hunt, shape) != SOLVING_NONE)
        return false;
    record_covered(hunt, shape);
    return hunt->too_short < hunt->options.bounds.length;
}

/* Length and size grow together, and geometrically, so the last round is most of the work. Most
 * false laws fail in a single world with one or two elements, so those come first. */
void hunt_deepen(Hunt *hunt) {
    Shape shape = {1, sizes_up_to(hunt, 1)};
    bool goes_on = cover(hunt, shape);
    if (goes_on && !has_full_sizes(hunt, shape.sizes) && hunt->options.bounds.length > 1)
        goes_on = cover(hunt, (Shape){1, sizes_up_to(hunt, 2)});
    for (uint32_t reach = 2; goes_on;) {
        shape = (Shape){smaller(hunt->options.bounds.length, reach), sizes_up_to(hunt, reach)};
        goes_on = cover(hunt, shape);
        reach += reach < 4 ? 1 : has_full_sizes(hunt, shape.sizes) ? reach : reach / 2;
    }
}

void hunt_shorten(Hunt *hunt) {
    while (hunt->too_short + 1 < hunt->best.witness.trace.length) {
        uint32_t length = hunt->best.witness.trace.length;
        task_progress(hunt_task(hunt), "found a witness of length %u, minimising", length);
        /* Bisect, but do not jump far beyond what is known to be affordable. */
        Shape shape = {smaller((hunt->too_short + length + 1) / 2, 2 * hunt->too_short + 2),
                       hunt->sizes};
        if (try_shape(hunt, shape) == SOLVING_NONE)
            hunt->too_short = shape.length;
    }
}

static uint32_t context_sorts(const Problem *problem) {
    uint32_t count = 0;
    for (uint32_t level = 0; level < problem->context_count; level++) {
        uint32_t first = 0;
        while (problem->context[first].sort != problem->context[level].sort)
            first++;
        count += first == level;
    }
    return count;
}

/* Whether a witness of the best one's length may have fewer elements than this. */
static bool can_be_fewer(const Hunt *hunt, uint32_t count) {
    Bounds covered = hunt->outcome.covered;
    bool is_covered = hunt->best.witness.trace.length <= covered.length;
    for (Sort sort = 0; is_covered && sort < sort_count(hunt); sort++)
        is_covered = smaller(count - 1, hunt->sizes[sort]) <= covered.sizes[sort];
    return count > context_sorts(hunt->problem) && !is_covered;
}

void hunt_thin_out(Hunt *hunt) {
    Attempt *attempt = NULL;
    for (uint32_t count; can_be_fewer(hunt, count = witness_elements(&hunt->best.witness));) {
        task_progress(hunt_task(hunt), "found a witness of %u elements, minimising", count);
        if (!attempt)
            attempt = attempt_new(
                hunt, (Shape){hunt->best.witness.trace.length, sizes_up_to(hunt, count - 1)});
        attempt_bound_elements(attempt, 0, count - 1);
        Catch found;
        if (attempt_solve(attempt, &found) != SOLVING_FOUND)
            break;
        hunt_keep(hunt, found);
    }
    attempt_free(attempt);
}
