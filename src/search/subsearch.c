/* A second search within the same bounds, for a remark on the answer of the first. It gives up
 * after a counted effort, so the remark costs little and is the same on every run. */
#include "search/subsearch.h"

#include "search/deepen.h"
#include "search/encode.h"
#include "search/race.h"

enum { VACUITY_EFFORT = 200000 };

Search subsearch_new(const Search *search, const Problem *problem, Goal goal, uint64_t deadline) {
    return (Search){.arena = arena_new(search->work),
                    .engine = search->engine,
                    .problem = problem,
                    .options = {.goal = goal,
                                .bounds = search->options.bounds,
                                .prove = search->options.prove,
                                .rules = search->options.rules},
                    .given = search->given,
                    .start = search->start,
                    .assigned = search->assigned,
                    .deadline = deadline};
}

static void run(void *argument) {
    search_translate(argument);
    race_start(argument);
    search_deepen(argument);
    race_finish(argument);
}

Verdict subsearch_run(Search *subsearch) {
    Task *task = search_task(subsearch);
    search_try(subsearch, run);
    Verdict verdict = search_verdict(subsearch);
    arena_free(subsearch->arena);
    task_poll(task);
    return verdict;
}

static void note_no_trace_within_bounds(Search *search) {
    if (!search->patterns || search->runs == RUNS_OPEN) {
        search_note_vacuous(search, "no trace within the bounds meets the assumptions");
        return;
    }
    const char *cause =
        arena_format(search->arena, "no run within the bounds %sreturns to an earlier world",
                     search->problem->assumption_count ? "meets the assumptions and " : "");
    if (search->runs == RUNS_LASSO)
        search_note_vacuous(search, cause);
    else
        VEC_PUSH(search->arena, search->outcome.notes,
                 arena_format(search->arena, "%s, so only finite runs were tested", cause));
}

/* With rules, even no assumption can be too much: every run may outgrow the bounds. */
void search_note_if_assumptions_clash(Search *search) {
    static const Formula anything = {.kind = FORMULA_TRUE};
    bool needs_lasso = search->patterns && search->runs != RUNS_OPEN && !search->is_proved;
    if ((!search->problem->assumption_count && !needs_lasso) || search->outcome.notes.count ||
        search->beyond)
        return;
    Problem alone = *search->problem;
    alone.formulas[0] = alone.assumption_count ? alone.assumptions[0] : &anything;
    alone.formula_count = 1;
    Search subsearch =
        subsearch_new(search, &alone, GOAL_SATISFY, engine_effort(search->engine) + VACUITY_EFFORT);
    subsearch.wants_lasso = needs_lasso;
    Verdict verdict = subsearch_run(&subsearch);
    if (verdict == VERDICT_UNSATISFIABLE)
        search_note_vacuous(search, "no trace meets the assumptions");
    else if (verdict == VERDICT_UNSATISFIABLE_WITHIN_BOUNDS && !search->is_proved)
        note_no_trace_within_bounds(search);
    else if (verdict == VERDICT_UNSATISFIABLE_WITHIN_BOUNDS && search->patterns)
        VEC_PUSH(search->arena, search->outcome.notes,
                 "no run within the bounds meets the assumptions, so the proof may be vacuous");
}
