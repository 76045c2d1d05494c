#include "search/check.h"

#include "eval/eval.h"
#include "model/structure.h"
#include "search/solving.h"
#include "support/limits.h"
#include "support/suggest.h"

#include <math.h>

/* By level: the element that --assign names in this world, or NOT_FOUND for a variable left over.
 */
static Element *find_assigned(Arena *arena, const Problem *problem, const CheckSubject *subject,
                              uint32_t world) {
    const Model *model = subject->model;
    Element *assigned = NEW_ARRAY(arena, Element, problem->context_count);
    for (uint32_t level = 0; level < problem->context_count; level++) {
        const Variable *variable = &problem->context[level];
        const Names *elements = &model->worlds.items[world].elements[variable->sort];
        const char *name = subject->assigned ? subject->assigned[level] : NULL;
        assigned[level] = name ? names_find(elements, name) : NOT_FOUND;
        if (name && assigned[level] == NOT_FOUND)
            task_error(arena_task(arena), subject->assigned_place,
                       "%s is assigned %s, but world %s has no such element of sort %s%s",
                       variable->name, name, names_at(&model->world_names, world),
                       names_at(&model->signature->sort_names, variable->sort),
                       suggest_name(arena, elements, name));
    }
    task_stop_if_errors(arena_task(arena));
    return assigned;
}

typedef struct {
    Arena *arena;
    const Problem *problem;
    const CheckSubject *subject;
    uint32_t first, end; /* the traces to check */
    uint64_t at;
    Outcome outcome;
} Checker;

static void check_assignment(Checker *checker, Evaluator *evaluator, TraceCheck *check,
                             const Element *values) {
    const Problem *problem = checker->problem;
    uint32_t position = check->example.position;
    if (!evaluate_assumptions(evaluator, problem, position, values))
        return;
    bool holds = evaluate(evaluator, problem->formulas[0], position, values);
    check->assignment_count++;
    if (holds)
        tuples_append(checker->arena, &check->satisfying, values);
    if (!check->has_example || (check->holds && !holds)) {
        check->example.assignment =
            arena_copy(checker->arena, values, problem->context_count, sizeof *values);
        check->example.truths[0] = holds;
    }
    check->has_example = true;
    check->holds = check->holds && holds;
}

static void check_assignments(Checker *checker, TraceCheck *check) {
    const Problem *problem = checker->problem;
    const Witness *point = &check->example;
    uint32_t world = trace_transition(point->model, &point->trace, point->position)->from;
    const Element *assigned = find_assigned(checker->arena, problem, checker->subject, world);
    uint32_t choices[LIMIT_VARIABLES];
    Element picks[LIMIT_VARIABLES] = {0};
    Element values[LIMIT_VARIABLES] = {0};
    for (uint32_t level = 0; level < problem->context_count; level++) {
        choices[level] =
            assigned[level] != NOT_FOUND
                ? 1
                : world_size(&point->model->worlds.items[world], problem->context[level].sort);
        if (!choices[level])
            return;
    }
    Arena *scratch = arena_new(checker->arena);
    Evaluator *evaluator =
        evaluator_new(scratch, point->model, &point->trace, problem->semantics.carry);
    do {
        for (uint32_t level = 0; level < problem->context_count; level++)
            values[level] = assigned[level] != NOT_FOUND ? assigned[level] : picks[level];
        check_assignment(checker, evaluator, check, values);
    } while (row_advance(picks, choices, problem->context_count));
    arena_free(scratch);
}

static void check_trace(Checker *checker, uint32_t index) {
    const Model *model = checker->subject->model;
    const Trace *trace = &model->traces.items[index];
    const char *name = names_at(&model->trace_names, index);
    if (checker->problem->semantics.finite && !trace_is_finite(model, trace))
        task_fail(arena_task(checker->arena), NO_PLACE,
                  "--finite is given, but the loop of trace %s is not one world with no elements "
                  "and no true facts",
                  name);
    TraceCheck check = {.holds = true,
                        .example = {.model = model,
                                    .trace = *trace,
                                    .trace_name = name,
                                    .position = trace_position(trace, checker->at)},
                        .satisfying = {.width = checker->problem->context_count}};
    check_assignments(checker, &check);
    VEC_PUSH(checker->arena, checker->outcome.checks, check);
    if (!check.holds && !checker->outcome.witnesses.count)
        VEC_PUSH(checker->arena, checker->outcome.witnesses, check.example);
    if (!check.has_example)
        VEC_PUSH(checker->arena, checker->outcome.notes,
                 arena_format(checker->arena, "the formula holds vacuously on trace %s: %s", name,
                              checker->problem->assumption_count
                                  ? "no assignment meets the assumptions"
                                  : "a variable has no element to stand for"));
}

static void check_each_trace(void *argument) {
    Checker *checker = argument;
    for (uint32_t index = checker->first; index < checker->end; index++)
        check_trace(checker, index);
}

Outcome check_traces(Arena *arena, const Problem *problem, const CheckSubject *subject,
                     uint32_t trace, uint64_t at) {
    Checker checker = {arena, problem, subject, trace, trace + 1, at, {0}};
    if (trace == NOT_FOUND) {
        checker.first = 0;
        checker.end = (uint32_t)subject->model->traces.count;
    }
    if (!checker.end)
        task_fail(arena_task(arena), NO_PLACE,
                  "the model names no trace; add one, or check all paths with --from WORLD");
    bool is_finished = outcome_try(&checker.outcome, arena_task(arena), check_each_trace, &checker);
    checker.outcome.verdict = checker.outcome.witnesses.count ? VERDICT_FAILS
                              : is_finished                   ? VERDICT_HOLDS
                                                              : VERDICT_UNKNOWN;
    return checker.outcome;
}

/* Asks for any path at all, by searching without the formula. */
static void note_if_no_path_exists(Hunt *hunt) {
    Shape shape = {hunt->options.bounds.length, hunt->sizes};
    if (solving_run(solving_new(hunt, hunt->work, shape, 0), LIT_TRUE, INFINITY) == SOLVING_NONE)
        VEC_PUSH(
            hunt->arena, hunt->outcome.notes,
            arena_format(hunt->arena,
                         "the answer is vacuous: no %strace of up to %u positions%s starts at %s",
                         hunt->problem->semantics.finite ? "finite " : "", shape.length,
                         hunt->problem->context_count ? " with an assignment" : "",
                         names_at(&hunt->given->world_names, hunt->start)));
}

static void search_paths(void *argument) {
    Hunt *hunt = argument;
    /* The encoding can rely on the properties that every transition happens to have. */
    Problem *problem = arena_copy(hunt->arena, hunt->problem, 1, sizeof *problem);
    problem->semantics.morphisms = (1U << STEP_PROPERTY_COUNT) - 1;
    for (size_t i = 0; i < hunt->given->transitions.count; i++)
        problem->semantics.morphisms &=
            transition_properties(hunt->arena, hunt->given, &hunt->given->transitions.items[i]);
    hunt->problem = problem;
    hunt_translate(hunt);
    hunt_refuse_if_too_large(hunt, 0);
    hunt_deepen(hunt);
    if (hunt->best.arena) {
        hunt_shorten(hunt);
        hunt->best.witness.minimal = true;
    } else {
        note_if_no_path_exists(hunt);
    }
}

Outcome check_paths(Arena *arena, Engine *engine, const Problem *problem,
                    const CheckSubject *subject, uint32_t world, uint32_t length) {
    Hunt hunt = {.arena = arena,
                 .engine = engine,
                 .problem = problem,
                 .options = {.goal = GOAL_FALSIFY, .bounds = {length, NULL}},
                 .given = subject->model,
                 .start = world,
                 .assigned = find_assigned(arena, problem, subject, world)};
    hunt_try(&hunt, search_paths);
    hunt.outcome.verdict = hunt.best.arena           ? VERDICT_FAILS
                           : hunt.too_short < length ? VERDICT_UNKNOWN
                                                     : VERDICT_HOLDS_WITHIN_BOUNDS;
    return hunt.outcome;
}
