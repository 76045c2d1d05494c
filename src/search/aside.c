/* A second search within the same bounds, for a remark on the answer of the first. It gives up
 * after a counted effort, so the remark costs little and is the same on every run. */
#include "search/hunt.h"

enum { VACUITY_EFFORT = 200000 };

Hunt hunt_aside(const Hunt *hunt, const Problem *problem, Goal goal, uint64_t deadline) {
    return (Hunt){
        .arena = arena_new(hunt->work),
        .engine = hunt->engine,
        .problem = problem,
        .options = {.goal = goal, .bounds = hunt->options.bounds, .prove = hunt->options.prove},
        .given = hunt->given,
        .start = hunt->start,
        .assigned = hunt->assigned,
        .deadline = deadline};
}

static void run(void *argument) {
    hunt_translate(argument);
    race_start(argument);
    hunt_deepen(argument);
}

Verdict hunt_run_aside(Hunt *aside) {
    Task *task = hunt_task(aside);
    hunt_try(aside, run);
    Verdict verdict = hunt_verdict(aside);
    arena_free(aside->arena);
    task_poll(task);
    return verdict;
}

void hunt_note_if_assumptions_clash(Hunt *hunt) {
    if (!hunt->problem->assumption_count || hunt->outcome.notes.count || hunt->beyond)
        return;
    Problem alone = *hunt->problem;
    alone.formulas[0] = alone.assumptions[0];
    alone.formula_count = 1;
    Hunt aside =
        hunt_aside(hunt, &alone, GOAL_SATISFY, engine_effort(hunt->engine) + VACUITY_EFFORT);
    Verdict verdict = hunt_run_aside(&aside);
    if (verdict == VERDICT_UNSATISFIABLE)
        VEC_PUSH(hunt->arena, hunt->outcome.notes,
                 "the answer is vacuous: no trace meets the assumptions");
    else if (verdict == VERDICT_UNSATISFIABLE_WITHIN_BOUNDS && !hunt->is_proved)
        VEC_PUSH(hunt->arena, hunt->outcome.notes,
                 "the answer is vacuous: no trace within the bounds meets the assumptions");
}
