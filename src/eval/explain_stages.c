#include "eval/explain_stages.h"

#include "support/limits.h"
#include "support/task.h"

enum { FIRST_STAGES = 6, LAST_STAGES = 2 };

/* A step where the goal holds makes the formula true; one where the guard fails makes it false. */
typedef struct {
    const Formula *goal, *guard;
    bool guard_comes_first;
} Roles;

typedef struct {
    const Explainer *explainer;
    const Formula *formula;
    Roles roles;
    Moment from;
    Counterparts walk; /* a past operator has no variables; its walk only counts the steps */
    Element *values;
} Judge;

static Roles roles_of(const Formula *formula) {
    FormulaKind kind = formula->kind;
    if (kind == FORMULA_ALWAYS || kind == FORMULA_ALWAYS_ALL || kind == FORMULA_HISTORICALLY)
        return (Roles){NULL, formula->left, true};
    if (kind == FORMULA_RELEASE || kind == FORMULA_STRONG_RELEASE || kind == FORMULA_TRIGGERED)
        return (Roles){formula->left, formula->right, true};
    return formula->right ? (Roles){formula->right, formula->left, false}
                          : (Roles){formula->left, NULL, false};
}

static Moment present(const Judge *judge) {
    Moment at = {.step = judge->from.step + judge->walk.step,
                 .position = judge->walk.position,
                 .values = judge->values};
    if (formula_is_past(judge->formula)) {
        at.step = judge->from.step - judge->walk.step;
        at.position = trace_position(judge->explainer->trace, at.step);
    }
    return at;
}

static bool is_at_end(const Judge *judge) {
    uint64_t step = present(judge).step;
    if (formula_is_past(judge->formula))
        return step == 0;
    return judge->formula->is_ltlf && step + 1 == judge->explainer->trace->length;
}

/* Whether the operand has the value that settles the formula. `stage` may be NULL. */
static bool settles(Judge *judge, const Formula *operand, bool settling, Stage *stage) {
    if (!operand)
        return false;
    bool all = formula_is_over_all(judge->formula);
    uint32_t cursor[LIMIT_VARIABLES];
    bool found = counterparts_first(&judge->walk, cursor, judge->values);
    while (found && explainer_value(judge->explainer, operand, present(judge)) == all)
        found = counterparts_next(&judge->walk, cursor, judge->values);
    bool holds = found != all;
    if (stage)
        stage->findings[operand != judge->formula->left] =
            (Finding){operand, holds,
                      found ? arena_copy(judge->explainer->arena, judge->values,
                                         scope_depth(judge->formula->scope), sizeof(Element))
                            : NULL};
    return holds == settling;
}

static bool step_settles(Judge *judge, Stage *stage) {
    Roles roles = judge->roles;
    if (formula_is_one_step(judge->formula)) {
        if (judge->walk.step)
            settles(judge, roles.goal, true, stage);
        return judge->walk.step;
    }
    bool is_settled =
        roles.guard_comes_first
            ? settles(judge, roles.guard, false, stage) || settles(judge, roles.goal, true, stage)
            : settles(judge, roles.goal, true, stage) || settles(judge, roles.guard, false, stage);
    return is_settled || counterparts_are_gone(&judge->walk);
}

/* Counted from the reason's own step. */
static uint64_t find_last_step(Judge *judge, Reason *reason) {
    const Explainer *explainer = judge->explainer;
    const Formula *formula = judge->formula;
    if (!formula->is_ltlf && !formula_is_past(formula) && formula->has_past)
        reason->orbit =
            orbit_of_past(evaluator_timelines(explainer->evaluator), formula, reason->at);
    Orbit orbit = reason->orbit;
    for (; !step_settles(judge, NULL); counterparts_advance(&judge->walk)) {
        reason->meets_end = is_at_end(judge);
        if (reason->meets_end || (orbit.period && !formula_is_one_step(formula) &&
                                  present(judge).step + 1 == orbit.start + orbit.period))
            return judge->walk.step;
        if (judge->walk.period && !formula_needs_timeline(formula)) {
            reason->orbit = orbit_find(explainer->arena, explainer->model, explainer->trace,
                                       reason->at, UINT64_MAX);
            return reason->orbit.start + reason->orbit.period - 1 - reason->at.step;
        }
    }
    reason->orbit = (Orbit){0};
    return judge->walk.step;
}

void explain_stages(const Explainer *explainer, Reason *reason) {
    Arena *scratch = arena_new(explainer->arena);
    Judge judge = {explainer,
                   reason->formula,
                   roles_of(reason->formula),
                   reason->at,
                   moment_walk(scratch, explainer->model, explainer->trace, reason->at),
                   moment_copy_values(scratch, reason->at)};
    uint64_t last = find_last_step(&judge, reason);
    judge.walk = moment_walk(scratch, explainer->model, explainer->trace, reason->at);
    for (uint64_t step = 0; step <= last; step++, counterparts_advance(&judge.walk)) {
        if (step >= FIRST_STAGES && step + LAST_STAGES <= last)
            continue;
        Stage stage = {.sets = snapshot_take(explainer->arena, &judge.walk, reason->at)};
        stage.sets.step = present(&judge).step;
        stage.sets.position = present(&judge).position;
        step_settles(&judge, &stage);
        VEC_PUSH(explainer->arena, reason->stages, stage);
    }
    if (!formula_is_one_step(reason->formula))
        reason->steady = reason->value ? judge.roles.guard : judge.roles.goal;
    arena_free(scratch);
}
