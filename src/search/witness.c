#include "search/witness.h"

#include "eval/eval.h"
#include "model/structure.h"
#include "support/limits.h"

static bool is_allowed_step(const Search *search, Arena *arena, const Model *model,
                            const Transition *transition) {
    unsigned morphisms = search->problem->semantics.morphisms;
    return transition_preserves(arena, model, transition, NULL, NULL) &&
           (!morphisms ||
            (transition_properties(arena, model, transition) & morphisms) == morphisms);
}

static bool meets_goal(const Search *search, Witness *witness) {
    Arena *scratch = arena_new(search->arena);
    const Problem *problem = search->problem;
    bool truths[MAX_FORMULAS] = {0};
    Evaluator *evaluator =
        evaluator_new(scratch, witness->model, &witness->trace, problem->semantics.carry);
    bool is_met =
        evaluate_goal(evaluator, problem, search->options.goal, 0, witness->assignment, truths);
    arena_free(scratch);
    for (size_t i = 0; is_met && i < MAX_FORMULAS; i++)
        witness->truths[i] = truths[i];
    return is_met;
}

bool witness_confirm(const Search *search, Witness *witness) {
    const Model *model = witness->model;
    const Trace *trace = &witness->trace;
    bool is_allowed = !search->problem->semantics.finite || trace_is_finite(model, trace);
    for (uint32_t position = 0; is_allowed && position < trace->length; position++) {
        const Transition *step = trace_transition(model, trace, position);
        is_allowed =
            step->to == trace_transition(model, trace, trace_next(trace, position))->from &&
            (search->given || is_allowed_step(search, search->arena, model, step));
    }
    if (!is_allowed)
        task_bug(search_task(search), "a witness is not a well-formed trace");
    return meets_goal(search, witness);
}

uint32_t witness_elements(const Witness *witness) {
    uint32_t count = 0;
    for (uint32_t position = 0; position < witness->trace.length; position++)
        for (Sort sort = 0; sort < signature_sort_count(witness->model->signature); sort++)
            count += world_size(trace_world(witness->model, &witness->trace, position), sort);
    return count;
}

typedef struct {
    const Search *search;
    Witness *witness;
    const Transition *changed; /* or NULL */
    bool still_works;
} Trial;

static void run_trial(void *argument) {
    Trial *trial = argument;
    const Search *search = trial->search;
    trial->still_works =
        (!trial->changed ||
         is_allowed_step(search, search->arena, trial->witness->model, trial->changed)) &&
        meets_goal(search, trial->witness);
}

/* A row goes back in even when the task stops, so the witness is always a confirmed one. */
static bool drop_rows(const Search *search, OwnedWitness *found, Tuples *tuples,
                      const Transition *owner) {
    size_t count = tuples->count;
    for (size_t index = count; index-- > 0;) {
        Element row[LIMIT_ARITY] = {0};
        for (uint32_t i = 0; i < tuples->width; i++)
            row[i] = tuples->cells.items[index * tuples->width + i];
        tuples_remove(tuples, index);
        Trial trial = {search, &found->witness, owner, false};
        Stop stop = task_try(search_task(search), run_trial, &trial);
        if (!trial.still_works)
            tuples_insert(found->arena, tuples, row);
        if (stop != STOP_NONE)
            task_stop(search_task(search), stop);
    }
    return tuples->count < count;
}

/* Truth is not monotone in the rows, so one drop can allow another that failed before. */
void witness_polish(const Search *search, OwnedWitness *found) {
    Model *model = found->model;
    while (!found->is_polished) {
        bool has_dropped = false;
        for (size_t i = 0; i < model->transitions.count; i++) {
            Transition *transition = &model->transitions.items[i];
            for (Sort sort = signature_sort_count(model->signature); sort-- > 0;)
                has_dropped |= drop_rows(search, found, &transition->pairs[sort], transition);
        }
        for (size_t i = 0; i < model->worlds.count; i++)
            for (size_t predicate = 0; predicate < model->signature->predicates.count; predicate++)
                has_dropped |=
                    drop_rows(search, found, &model->worlds.items[i].facts[predicate], NULL);
        found->is_polished = !has_dropped;
    }
}
