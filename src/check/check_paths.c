/* check --from: the search for a witness, over the paths of a given model. */
#include "check/check.h"

#include "check/assignments.h"
#include "eval/eval.h"
#include "model/structure.h"
#include "search/deepen.h"
#include "search/race.h"
#include "search/solving.h"
#include "search/subsearch.h"

#include <math.h>

/* For listing the assignments that satisfy the formula, beyond what the verdict took. */
enum { LISTING_EFFORT = 500000, MOST_LISTED = 10000 };

/* Asks for any path at all, by searching without the formula. A shortest one repeats no world. */
static void note_if_no_path_exists(Search *search) {
    uint32_t length = search->options.bounds.length;
    bool is_bounded = length < search->given->worlds.count;
    Shape shape = {is_bounded ? length : (uint32_t)search->given->worlds.count, search->sizes};
    if (solving_run(solving_new(search, search->work, shape, 0), LIT_TRUE, INFINITY) !=
        SOLVING_NONE)
        return;
    search_note_vacuous(
        search, arena_format(
                    search->arena, "no %strace%s%s starts at %s",
                    search->problem->semantics.finite ? "finite " : "",
                    is_bounded ? arena_format(search->arena, " of up to %u positions", length) : "",
                    search->problem->context_count ? " with an assignment" : "",
                    names_at(&search->given->world_names, search->start)));
}

typedef struct {
    Search *search;
    Evaluator *failing; /* on the trace that was found, or NULL */
    uint64_t deadline;
} Listing;

/* VERDICT_UNKNOWN once the effort is used up. */
static Verdict verdict_for(const Listing *listing, const Element *values) {
    const Search *search = listing->search;
    if (!listing->failing)
        return VERDICT_HOLDS_WITHIN_BOUNDS;
    if (evaluate_goal(listing->failing, search->problem, GOAL_FALSIFY, 0, values,
                      (bool[MAX_FORMULAS]){false}))
        return VERDICT_FAILS;
    Search subsearch = subsearch_new(search, search->problem, GOAL_FALSIFY, listing->deadline);
    subsearch.assigned = values;
    return subsearch_run(&subsearch);
}

/* Lists the assignments for which no trace within the bound fails, unless that is too much work. */
static bool list_satisfying(Search *search) {
    const Problem *problem = search->problem;
    Assignments all =
        assignments_of(problem, &search->given->worlds.items[search->start], search->assigned);
    Listing listing = {search, NULL, engine_effort(search->engine) + LISTING_EFFORT};
    if (search->best.arena)
        listing.failing = evaluator_new(search->work, search->given, &search->best.witness.trace,
                                        problem->semantics.carry);
    Tuples satisfying = {.width = problem->context_count};
    uint64_t count = 0;
    while (assignments_next(&all)) {
        Verdict verdict =
            ++count > MOST_LISTED ? VERDICT_UNKNOWN : verdict_for(&listing, all.values);
        if (verdict == VERDICT_UNKNOWN)
            return false;
        if (verdict != VERDICT_FAILS)
            tuples_append(search->arena, &satisfying, all.values);
    }
    search->outcome.from = (PathCheck){true, search->start, count, satisfying};
    return true;
}

/* The encoding can rely on the properties that every transition happens to have. */
static const Problem *with_given_properties(const Search *search) {
    Problem *problem = arena_copy(search->arena, search->problem, 1, sizeof *problem);
    problem->semantics.morphisms = (1U << STEP_PROPERTY_COUNT) - 1;
    for (size_t i = 0; i < search->given->transitions.count; i++)
        problem->semantics.morphisms &= transition_properties(search->arena, search->given,
                                                              &search->given->transitions.items[i]);
    return problem;
}

static void search_paths(void *argument) {
    Search *search = argument;
    search->problem = with_given_properties(search);
    search_translate(search);
    search_refuse_if_too_large(search, 0);
    race_start(search);
    search_deepen(search);
    if (search->best.arena) {
        search_shorten(search);
        search->best.witness.minimal = true;
    } else {
        note_if_no_path_exists(search);
        search_note_if_assumptions_clash(search);
    }
    if (search->problem->context_count && !list_satisfying(search))
        VEC_PUSH(search->arena, search->outcome.notes,
                 "listing the assignments that satisfy the formula would take long; "
                 "ask for one with --assign");
}

Outcome check_paths(Arena *arena, Engine *engine, const Problem *problem,
                    const CheckSubject *subject, uint32_t world, uint32_t length) {
    Search search = {.arena = arena,
                     .engine = engine,
                     .problem = problem,
                     .options = {.goal = GOAL_FALSIFY,
                                 .bounds = {length, NULL},
                                 .prove = length == LENGTH_UNLIMITED},
                     .given = subject->model,
                     .start = world,
                     .assigned = check_assigned(arena, problem, subject, world)};
    search_try(&search, search_paths);
    search.outcome.verdict = search_verdict(&search);
    return search.outcome;
}
