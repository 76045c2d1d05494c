#include "check/check.h"

#include "check/assignments.h"
#include "eval/eval.h"
#include "model/structure.h"
#include "support/suggest.h"

static const char *advice_on_element(Arena *arena, const Model *model, const World *world,
                                     Sort sort, const char *name) {
    for (Sort other = 0; other < signature_sort_count(model->signature); other++)
        if (names_find(&world->elements[other], name) != NOT_FOUND)
            return arena_format(arena, "; %s has the sort %s", name,
                                names_at(&model->signature->sort_names, other));
    return suggest_name(arena, &world->elements[sort], name);
}

Element *check_assigned(Arena *arena, const Problem *problem, const CheckSubject *subject,
                        uint32_t world) {
    const Model *model = subject->model;
    const World *start = &model->worlds.items[world];
    Element *assigned = NEW_ARRAY(arena, Element, problem->context_count);
    for (uint32_t level = 0; level < problem->context_count; level++) {
        const Variable *variable = &problem->context[level];
        const char *name = subject->assigned ? subject->assigned[level] : NULL;
        assigned[level] = name ? names_find(&start->elements[variable->sort], name) : NOT_FOUND;
        if (name && assigned[level] == NOT_FOUND)
            task_error(arena_task(arena), subject->assigned_place,
                       "%s is assigned %s, but world %s has no such element of sort %s%s",
                       variable->name, name, names_at(&model->world_names, world),
                       names_at(&model->signature->sort_names, variable->sort),
                       advice_on_element(arena, model, start, variable->sort, name));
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
    for (size_t i = 0; i < problem->assumption_count; i++)
        if (!evaluate_at(evaluator, problem->assumptions[i], checker->at, values))
            return;
    bool holds = evaluate_at(evaluator, problem->formulas[0], checker->at, values);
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
    Assignments all =
        assignments_of(problem, &point->model->worlds.items[world],
                       check_assigned(checker->arena, problem, checker->subject, world));
    Arena *scratch = arena_new(checker->arena);
    Evaluator *evaluator =
        evaluator_new(scratch, point->model, &point->trace, problem->semantics.carry);
    while (assignments_next(&all))
        check_assignment(checker, evaluator, check, all.values);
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
    if (syntax_is_ltlf(checker->problem->syntax) && trace->loop_start + 1 != trace->length)
        task_fail(arena_task(checker->arena), NO_PLACE,
                  "--ltlf reads a trace as its positions, each once, so its loop must be one step; "
                  "that of trace %s has %u",
                  name, trace->length - trace->loop_start);
    if (syntax_is_ltlf(checker->problem->syntax) && checker->at >= trace->length)
        task_fail(arena_task(checker->arena), NO_PLACE,
                  "with --ltlf, trace %s ends at step %u, before the step that --at names", name,
                  trace->length - 1);
    TraceCheck check = {.holds = true,
                        .example = {.model = model,
                                    .trace = *trace,
                                    .trace_name = name,
                                    .step = checker->at,
                                    .position = trace_position(trace, checker->at)},
                        .satisfying = {.width = checker->problem->context_count}};
    check_assignments(checker, &check);
    VEC_PUSH(checker->arena, checker->outcome.checks, check);
    if (!check.holds && !checker->outcome.witnesses.count)
        VEC_PUSH(checker->arena, checker->outcome.witnesses, check.example);
    checker->outcome.is_vacuous |= !check.has_example;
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
                  "the model names no trace; add one, or check all its traces with qltl verify");
    bool is_finished = outcome_try(&checker.outcome, arena_task(arena), check_each_trace, &checker);
    checker.outcome.verdict = checker.outcome.witnesses.count ? VERDICT_FAILS
                              : is_finished                   ? VERDICT_HOLDS
                                                              : VERDICT_UNKNOWN;
    return checker.outcome;
}
