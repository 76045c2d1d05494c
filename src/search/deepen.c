/* Which bounds to try, and in what order. A shape covers all smaller ones (frame.h). */
#include "search/deepen.h"

#include "search/attempt.h"
#include "search/witness.h"

#include <math.h>
#include <string.h>

enum { LASSO_EFFORT = 1500000, TIDYING_EFFORT = 500000, LARGEST_LASSO_ENCODING = 2000000 };

static uint32_t smaller(uint32_t left, uint32_t right) {
    return left < right ? left : right;
}

static uint32_t sort_count(const Search *search) {
    return signature_sort_count(search->problem->signature);
}

static bool has_full_sizes(const Search *search, const uint32_t *sizes) {
    return memcmp(sizes, search->sizes, sort_count(search) * sizeof *sizes) == 0;
}

static SolvingResult try_target(Search *search, Shape shape) {
    Attempt *attempt = attempt_new(search, shape);
    OwnedWitness found;
    SolvingResult result = attempt_solve(attempt, &found);
    if (result == SOLVING_FOUND)
        search_keep(search, found);
    attempt_free(attempt);
    return result;
}

static SolvingResult try_shape(Search *search, Shape shape) {
    if (!search->parts.count)
        return try_target(search, shape);
    Target whole = search->target;
    SolvingResult result = SOLVING_NONE;
    for (size_t i = 0; i < search->parts.count && result == SOLVING_NONE; i++) {
        search->target = search->parts.items[i];
        result = try_target(search, shape);
    }
    search->target = whole;
    return result;
}

static void record_covered(Search *search, Shape shape) {
    uint32_t *sizes = NEW_ARRAY(search->arena, uint32_t, sort_count(search));
    uint32_t largest = 0;
    for (Sort sort = 0; !search->given && sort < sort_count(search); sort++) {
        sizes[sort] = search->sizes[sort] ? shape.sizes[sort] : search->options.bounds.sizes[sort];
        largest = shape.sizes[sort] > largest ? shape.sizes[sort] : largest;
    }
    search->outcome.covered = (Bounds){shape.length, search->given ? NULL : sizes};
    if (largest)
        task_progress(search_task(search), "covered length %u, size %u", shape.length, largest);
    else
        task_progress(search_task(search), "covered length %u", shape.length);
    if (has_full_sizes(search, shape.sizes))
        search->too_short = shape.length;
}

/* False when the search is over. */
static bool cover(Search *search, Shape shape) {
    if (try_shape(search, shape) != SOLVING_NONE)
        return false;
    record_covered(search, shape);
    return search->too_short < search->options.bounds.length;
}

/* Length and size grow together, and geometrically, so the last round is most of the work. Most
 * false laws fail in a single world with one or two elements, so those come first. */
void search_deepen(Search *search) {
    Shape shape = {1, sizes_up_to(search, 1)};
    bool goes_on = cover(search, shape);
    if (goes_on && !has_full_sizes(search, shape.sizes) && search->options.bounds.length > 1)
        goes_on = cover(search, (Shape){1, sizes_up_to(search, 2)});
    for (uint32_t reach = 2; goes_on;) {
        shape = (Shape){smaller(search->options.bounds.length, reach), sizes_up_to(search, reach)};
        goes_on = cover(search, shape);
        reach += reach < 4 ? 1 : has_full_sizes(search, shape.sizes) ? reach : reach / 2;
    }
}

void search_prefer_lasso(Search *search) {
    uint32_t longest = search->options.bounds.length;
    bool may_close = !search->options.wants_open;
    search->runs = RUNS_LASSO;
    search->deadline = engine_effort(search->engine) + LASSO_EFFORT;
    for (uint32_t reach = search->best.witness.trace.length;
         may_close && search->best.witness.is_open; reach += 1 + reach / 2) {
        Shape shape = {smaller(longest, reach), sizes_up_to(search, reach)};
        may_close = search_estimate(search, shape, INFINITY) <= LARGEST_LASSO_ENCODING &&
                    try_shape(search, shape) == SOLVING_NONE &&
                    (shape.length < longest || !has_full_sizes(search, shape.sizes));
    }
    search->deadline = 0;
    if (search->best.witness.is_open || search->options.wants_open)
        search->runs = RUNS_OPEN;
}

void search_shorten(Search *search) {
    while (search->too_short + 1 < search->best.witness.trace.length) {
        uint32_t length = search->best.witness.trace.length;
        task_progress(search_task(search), "found a witness of length %u, minimising", length);
        /* Bisect, but do not jump far beyond what is known to be affordable. */
        Shape shape = {smaller((search->too_short + length + 1) / 2, 2 * search->too_short + 2),
                       search->sizes};
        if (try_shape(search, shape) == SOLVING_NONE)
            search->too_short = shape.length;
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
static bool can_be_fewer(const Search *search, uint32_t count) {
    Bounds covered = search->outcome.covered;
    bool is_covered = search->best.witness.trace.length <= covered.length;
    for (Sort sort = 0; is_covered && sort < sort_count(search); sort++)
        is_covered = smaller(count - 1, search->sizes[sort]) <= covered.sizes[sort];
    return count > context_sorts(search->problem) && !is_covered;
}

void search_thin_out(Search *search) {
    Attempt *attempt = NULL;
    for (uint32_t count; can_be_fewer(search, count = witness_elements(&search->best.witness));) {
        task_progress(search_task(search), "found a witness of %u elements, minimising", count);
        if (!attempt)
            attempt = attempt_new(
                search, (Shape){search->best.witness.trace.length, sizes_up_to(search, count - 1)});
        attempt_bound_elements(attempt, 0, count - 1);
        OwnedWitness found;
        if (attempt_solve(attempt, &found) != SOLVING_FOUND)
            break;
        search_keep(search, found);
    }
    attempt_free(attempt);
}

static uint32_t free_facts(const Search *search) {
    const Witness *witness = &search->best.witness;
    size_t count = 0;
    for (uint32_t position = 0; position < witness->trace.length; position++)
        for (size_t i = first_free_predicate(search, position);
             i < search->problem->signature->predicates.count; i++)
            count += trace_world(witness->model, &witness->trace, position)->facts[i].count;
    return (uint32_t)count;
}

/* Whether it found any witness. */
static bool drop_free_facts(Search *search, bool keeps_places) {
    uint32_t elements = witness_elements(&search->best.witness);
    Attempt *attempt = attempt_new(
        search, (Shape){search->best.witness.trace.length, sizes_up_to(search, elements)});
    attempt->keeps_places = keeps_places;
    attempt_bound_elements(attempt, 0, elements);
    bool has_found = false;
    for (OwnedWitness found; attempt_solve(attempt, &found) == SOLVING_FOUND;) {
        search_keep(search, found);
        has_found = true;
        if (!free_facts(search))
            break;
        attempt_bound_free_facts(attempt, free_facts(search) - 1);
    }
    attempt_free(attempt);
    return has_found;
}

void search_tidy_run(Search *search) {
    search->deadline = engine_effort(search->engine) + TIDYING_EFFORT;
    if (!drop_free_facts(search, true))
        drop_free_facts(search, false);
    search->deadline = 0;
}
