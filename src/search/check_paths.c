/* check --from: the search for a witness, over the paths of a given model. */
#include "search/check.h"

#include "eval/eval.h"
#include "model/structure.h"
#include "search/assignments.h"
#include "search/solving.h"

#include <math.h>

/* For listing the assignments that satisfy the formula, beyond what the verdict took. */
enum { LISTING_EFFORT = 500000, MOST_LISTED = 10000 };

/* Asks for any path at all, by searching without the formula. A shortest one repeats no world. */
static void note_if_no_path_exists(Hunt *hunt) {
    uint32_t length = hunt->options.bounds.length;
    bool is_bounded = length < hunt->given->worlds.count;
    Shape shape = {is_bounded ? length : (uint32_t)hunt->given->worlds.count, hunt->sizes};
    if (solving_run(solving_new(hunt, hunt->work, shape, 0), LIT_TRUE, INFINITY) != SOLVING_NONE)
        return;
    VEC_PUSH(
        hunt->arena, hunt->outcome.notes,
        arena_format(hunt->arena, "the answer is vacuous: no %strace%s%s starts at %s",
                     hunt->problem->semantics.finite ? "finite " : "",
                     is_bounded ? arena_format(hunt->arena, " of up to %u positions", length) : "",
                     hunt->problem->context_count ? " with an assignment" : "",
                     names_at(&hunt->given->world_names, hunt->start)));
}

typedef struct {
    Hunt *hunt;
    Evaluator *failing; /* on the trace that was found, or NULL */
    uint64_t deadline;
} Listing;

/* VERDICT_UNKNOWN once the effort is used up. */
static Verdict verdict_for(const Listing *listing, const Element *values) {
    const Hunt *hunt = listing->hunt;
    if (!listing->failing)
        return VERDICT_HOLDS_WITHIN_BOUNDS;
    if (evaluate_goal(listing->failing, hunt->problem, GOAL_FALSIFY, 0, values,
                      (bool[MAX_FORMULAS]){false}))
        return VERDICT_FAILS;
    Hunt aside = hunt_aside(hunt, hunt->problem, GOAL_FALSIFY, listing->deadline);
    aside.assigned = values;
    return hunt_run_aside(&aside);
}

/* Lists the assignments for which no trace within the bound fails, unless that is too much work. */
static bool list_satisfying(Hunt *hunt) {
    const Problem *problem = hunt->problem;
    Assignments all =
        assignments_of(problem, &hunt->given->worlds.items[hunt->start], hunt->assigned);
    Listing listing = {hunt, NULL, engine_effort(hunt->engine) + LISTING_EFFORT};
    if (hunt->best.arena)
        listing.failing = evaluator_new(hunt->work, hunt->given, &hunt->best.witness.trace,
                                        problem->semantics.carry);
    Tuples satisfying = {.width = problem->context_count};
    uint64_t count = 0;
    while (assignments_next(&all)) {
        Verdict verdict =
            ++count > MOST_LISTED ? VERDICT_UNKNOWN : verdict_for(&listing, all.values);
        if (verdict == VERDICT_UNKNOWN)
            return false;
        if (verdict != VERDICT_FAILS)
            tuples_append(hunt->arena, &satisfying, all.values);
    }
    hunt->outcome.from = (PathCheck){true, hunt->start, count, satisfying};
    return true;
}

/* The encoding can rely on the properties that every transition happens to have. */
static const Problem *with_given_properties(const Hunt *hunt) {
    Problem *problem = arena_copy(hunt->arena, hunt->problem, 1, sizeof *problem);
    problem->semantics.morphisms = (1U << STEP_PROPERTY_COUNT) - 1;
    for (size_t i = 0; i < hunt->given->transitions.count; i++)
        problem->semantics.morphisms &=
            transition_properties(hunt->arena, hunt->given, &hunt->given->transitions.items[i]);
    return problem;
}

static void search_paths(void *argument) {
    Hunt *hunt = argument;
    hunt->problem = with_given_properties(hunt);
    hunt_translate(hunt);
    hunt_refuse_if_too_large(hunt, 0);
    race_start(hunt);
    hunt_deepen(hunt);
    if (hunt->best.arena) {
        hunt_shorten(hunt);
        hunt->best.witness.minimal = true;
    } else {
        note_if_no_path_exists(hunt);
        hunt_note_if_assumptions_clash(hunt);
    }
    if (hunt->problem->context_count && !list_satisfying(hunt))
        VEC_PUSH(hunt->arena, hunt->outcome.notes,
                 "listing the assignments that satisfy the formula would take long; "
                 "ask for one with --assign");
}

Outcome check_paths(Arena *arena, Engine *engine, const Problem *problem,
                    const CheckSubject *subject, uint32_t world, uint32_t length) {
    Hunt hunt = {.arena = arena,
                 .engine = engine,
                 .problem = problem,
                 .options = {.goal = GOAL_FALSIFY,
                             .bounds = {length, NULL},
                             .prove = length == LENGTH_UNLIMITED},
                 .given = subject->model,
                 .start = world,
                 .assigned = check_assigned(arena, problem, subject, world)};
    hunt_try(&hunt, search_paths);
    hunt.outcome.verdict = hunt_verdict(&hunt);
    return hunt.outcome;
}
