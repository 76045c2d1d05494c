#include "prover/candidate.h"

#include "encodings/linear/future.h"
#include "eval/eval.h"
#include "model/structure.h"
#include "prover/sketch_steps.h"

#include <math.h>

enum { EFFORT_PER_WORLD = 5, NODES_PER_EFFORT = 8, MOST_ASSIGNMENTS = 5000 };

/* A finite trace has the same empty world all through the loop. In LTLf, the trace ends on the
 * first step that the translation marks as the last. */
static Sketch outline(Arena *arena, const Candidate *candidate) {
    const Problem *problem = candidate->theorem->problem;
    InputLasso lasso = candidate->lasso;
    Moment *moments = NEW_ARRAY(arena, Moment, lasso.length);
    Sketch sketch = {.abstraction = candidate->abstraction,
                     .moments = moments,
                     .length = problem->semantics.finite ? lasso.loop_start + 1 : lasso.length,
                     .loop_start = lasso.loop_start};
    for (uint32_t step = 0; step < sketch.length; step++) {
        task_poll(arena_task(arena));
        moments[step] = moment_new(arena, candidate->abstraction, &lasso.steps[step]);
        for (size_t i = 0; problem_is_ltlf(problem) && i < moments[step].claims.count; i++) {
            if (future_is_last(candidate->abstraction->pnf, problem,
                               moments[step].claims.items[i].node)) {
                sketch.length = step + 1;
                sketch.loop_start = step;
            }
        }
    }
    return sketch;
}

static Style choose_style(Sketch *sketch) {
    Style style = {.fold = chance_below(&sketch->chance, FOLD_COUNT)};
    style.fill = chance_below(&sketch->chance, FILL_COUNT);
    style.facts = chance_below(&sketch->chance, FACTS_COUNT);
    style.pairs = chance_below(&sketch->chance, PAIR_COUNT);
    style.keeps_alive = chance_below(&sketch->chance, 2);
    return style;
}

/* About how many assignments the evaluator may have to try a subformula on. */
static double count_assignments(const Sketch *sketch) {
    const Model *model = sketch->model;
    const Pnf *pnf = sketch->abstraction->pnf;
    double count = 1;
    for (uint32_t variable = 0; variable < pnf->variables.count; variable++) {
        Sort sort = pnf->variables.items[variable];
        uint32_t size = 1;
        bool varies = variable >= pnf->context_count;
        for (uint32_t at = 0; at < sketch->length; at++) {
            uint32_t here = world_size(&model->worlds.items[at], sort);
            size = here > size ? here : size;
            varies |= transition_offender(sketch->arena, model, &model->transitions.items[at], sort,
                                          STEP_FUNCTIONAL) != NOT_FOUND;
        }
        count *= !varies ? 1 : pnf->set_variables >> variable & 1 ? exp2(size) : size;
    }
    return count;
}

bool candidate_is_witness(Arena *arena, const Theorem *theorem, const Model *model,
                          const Element *assignment) {
    Arena *scratch = arena_new(arena);
    Evaluator *evaluator =
        evaluator_new(scratch, model, &model->traces.items[0], theorem->problem->semantics.carry);
    bool holds = evaluate_goal(evaluator, theorem->problem, theorem->goal, 0, assignment,
                               (bool[MAX_FORMULAS]){false});
    arena_free(scratch);
    return holds;
}

static bool is_witness(Sketch *sketch, const Candidate *candidate, Element *assignment) {
    const Problem *problem = candidate->theorem->problem;
    if (!sketch_worlds(sketch) || !sketch_steps(sketch, problem->semantics.morphisms))
        return false;
    const Model *model = sketch->model;
    if (problem->semantics.finite && !trace_is_finite(model, &model->traces.items[0]))
        return false;
    const ObjectRef *roots = binding_values(candidate->abstraction->objects, candidate->context);
    for (uint32_t level = 0; level < problem->context_count; level++)
        if ((assignment[level] = sketch->first[roots[level]]) == NOT_FOUND)
            return false;
    double assignments = count_assignments(sketch);
    if (assignments > MOST_ASSIGNMENTS)
        return false;
    sketch->effort +=
        (uint64_t)(sqrt(assignments) * sketch->length * problem->node_count / NODES_PER_EFFORT);
    return candidate_is_witness(sketch->arena, candidate->theorem, model, assignment);
}

Model *candidate_model(Arena *arena, Engine *engine, const Candidate *candidate,
                       Element *assignment) {
    Arena *scratch = arena_new(arena);
    Sketch blank = outline(scratch, candidate);
    Model *found = NULL;
    for (unsigned number = 0; !found && number < candidate->sketches; number++) {
        Sketch sketch = blank;
        sketch.arena = arena_new(arena);
        sketch.model = model_new(sketch.arena, candidate->theorem->problem->signature);
        if (number)
            sketch.style = choose_style(&sketch);
        if (is_witness(&sketch, candidate, assignment))
            found = sketch.model;
        else
            arena_free(sketch.arena);
        engine_charge(engine, sketch.effort + (uint64_t)EFFORT_PER_WORLD * sketch.length);
        blank.chance = sketch.chance;
    }
    arena_free(scratch);
    return found;
}
