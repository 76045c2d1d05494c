#include "search/witness.h"

#include "eval/eval.h"
#include "model/structure.h"
#include "search/open_run.h"

bool witness_allows_step(const Search *search, const Witness *witness,
                         const Transition *transition) {
    Arena *arena = search->arena;
    const Model *model = witness->model;
    unsigned morphisms = search->problem->semantics.morphisms;
    return transition_preserves(arena, model, transition, NULL, NULL) &&
           (!morphisms ||
            (transition_properties(arena, model, transition) & morphisms) == morphisms);
}

bool witness_meets_goal(const Search *search, Witness *witness) {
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
            (search->given || witness_allows_step(search, witness, step));
    }
    if (!is_allowed)
        task_bug(search_task(search), "a witness is not a well-formed trace");
    return witness_meets_goal(search, witness) &&
           (!witness->is_open || open_run_decides(search->arena, search->problem, witness));
}

uint32_t witness_elements(const Witness *witness) {
    uint32_t count = 0;
    for (uint32_t position = 0; position < witness->trace.length; position++)
        for (Sort sort = 0; sort < signature_sort_count(witness->model->signature); sort++)
            count += world_size(trace_world(witness->model, &witness->trace, position), sort);
    return count;
}
