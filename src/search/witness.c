/* Confirming a witness, and dropping what it does not need. No solver is involved. */
#include "search/hunt.h"

#include "eval/eval.h"
#include "model/structure.h"
#include "support/limits.h"

static bool is_allowed_step(const Hunt *hunt, Arena *arena, const Model *model,
                            const Transition *transition) {
    unsigned morphisms = hunt->problem->semantics.morphisms;
    return transition_preserves(arena, model, transition, NULL, NULL) &&
           (!morphisms ||
            (transition_properties(arena, model, transition) & morphisms) == morphisms);
}

static bool meets_goal(const Hunt *hunt, Witness *witness) {
    Arena *scratch = arena_new(hunt->arena);
    const Problem *problem = hunt->problem;
    bool truths[MAX_FORMULAS] = {0};
    Evaluator *evaluator =
        evaluator_new(scratch, witness->model, &witness->trace, problem->semantics.carry);
    bool is_met =
        evaluate_goal(evaluator, problem, hunt->options.goal, 0, witness->assignment, truths);
    arena_free(scratch);
    for (size_t i = 0; is_met && i < MAX_FORMULAS; i++)
        witness->truths[i] = truths[i];
    return is_met;
}

bool witness_confirm(const Hunt *hunt, Witness *witness) {
    const Model *model = witness->model;
    const Trace *trace = &witness->trace;
    bool is_allowed = !hunt->problem->semantics.finite || trace_is_finite(model, trace);
    for (uint32_t position = 0; is_allowed && position < trace->length; position++) {
        const Transition *step = trace_transition(model, trace, position);
        is_allowed =
            step->to == trace_transition(model, trace, trace_next(trace, position))->from &&
            (hunt->given || is_allowed_step(hunt, hunt->arena, model, step));
    }
    if (!is_allowed)
        task_bug(hunt_task(hunt), "a witness is not a well-formed trace");
    return meets_goal(hunt, witness);
}

uint32_t witness_elements(const Witness *witness) {
    uint32_t count = 0;
    for (uint32_t position = 0; position < witness->trace.length; position++)
        for (Sort sort = 0; sort < signature_sort_count(witness->model->signature); sort++)
            count += world_size(trace_world(witness->model, &witness->trace, position), sort);
    return count;
}

typedef struct {
    const Hunt *hunt;
    Witness *witness;
    const Transition *changed; /* or NULL */
    bool still_works;
} Trial;

static void run_trial(void *argument) {
    Trial *trial = argument;
    const Hunt *hunt = trial->hunt;
    trial->still_works =
        (!trial->changed ||
         is_allowed_step(hunt, hunt->arena, trial->witness->model, trial->changed)) &&
        meets_goal(hunt, trial->witness);
}

/* A row goes back in even when the task stops, so the witness is always a confirmed one. */
static bool drop_rows(const Hunt *hunt, Catch *found, Tuples *tuples, const Transition *owner) {
    size_t count = tuples->count;
    for (size_t index = count; index-- > 0;) {
        Element row[LIMIT_ARITY] = {0};
        for (uint32_t i = 0; i < tuples->width; i++)
            row[i] = tuples->cells.items[index * tuples->width + i];
        tuples_remove(tuples, index);
        Trial trial = {hunt, &found->witness, owner, false};
        Stop stop = task_try(hunt_task(hunt), run_trial, &trial);
        if (!trial.still_works)
            tuples_insert(found->arena, tuples, row);
        if (stop != STOP_NONE)
            task_stop(hunt_task(hunt), stop);
    }
    return tuples->count < count;
}

/* Truth is not monotone in the rows, so one drop can allow another that failed before. */
void catch_polish(const Hunt *hunt, Catch *found) {
    Model *model = found->model;
    while (!found->is_polished) {
        bool has_dropped = false;
        for (size_t i = 0; i < model->transitions.count; i++) {
            Transition *transition = &model->transitions.items[i];
            for (Sort sort = signature_sort_count(model->signature); sort-- > 0;)
                has_dropped |= drop_rows(hunt, found, &transition->pairs[sort], transition);
        }
        for (size_t i = 0; i < model->worlds.count; i++)
            for (size_t predicate = 0; predicate < model->signature->predicates.count; predicate++)
                has_dropped |=
                    drop_rows(hunt, found, &model->worlds.items[i].facts[predicate], NULL);
        found->is_polished = !has_dropped;
    }
}

void hunt_keep(Hunt *hunt, Catch found) {
    arena_free(hunt->best.arena);
    hunt->best = found;
    hunt->prover = NULL;
}

void hunt_try(Hunt *hunt, void (*body)(void *)) {
    hunt->work = arena_new(hunt->arena);
    outcome_try(&hunt->outcome, hunt_task(hunt), body, hunt);
    arena_free(hunt->work);
    if (hunt->best.arena && !hunt->outcome.witnesses.count)
        VEC_PUSH(hunt->arena, hunt->outcome.witnesses, hunt->best.witness);
}
