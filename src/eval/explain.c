#include "eval/explain.h"

#include "eval/explain_stages.h"
#include "support/limits.h"
#include "support/task.h"

enum { MOST_DEPTH = 24, MOST_OPERANDS = 8, MOST_SAMPLES = 3, SAMPLED_STAGES = 2 };

Explainer explainer_new(Arena *arena, const Model *model, const Trace *trace, Carry carry) {
    return (Explainer){arena, model, trace, carry, evaluator_new(arena, model, trace, carry)};
}

/* `at.values` must cover what the formula carries; the reason keeps a copy. */
static Reason *new_reason(const Explainer *explainer, const Formula *formula, Moment at) {
    Reason *reason = NEW(explainer->arena, Reason);
    at.scope = formula->scope;
    at.sets = evaluator_sets(explainer->evaluator);
    at.levels = carried_levels(formula, explainer->carry);
    at.values = moment_copy_values(explainer->arena, at);
    *reason = (Reason){.formula = formula,
                       .at = at,
                       .value = explainer_value(explainer, formula, at),
                       .decider = NOT_FOUND};
    return reason;
}

static void add_part(const Explainer *explainer, Reason *whole, const Formula *formula, Moment at) {
    Reason *part = new_reason(explainer, formula, at);
    part->depth = whole->depth + 1;
    VEC_PUSH(explainer->arena, whole->parts, part);
}

/* A chain of & or of | counts as one operator. Returns true once an operand has settled it. */
static bool add_chain(const Explainer *explainer, Reason *reason, const Formula *link) {
    task_poll(arena_task(explainer->arena));
    FormulaKind kind = reason->formula->kind;
    if (link->kind == kind)
        return add_chain(explainer, reason, link->left) ||
               add_chain(explainer, reason, link->right);
    bool needs_all = reason->value == (kind == FORMULA_AND);
    if (needs_all && reason->parts.count == MOST_OPERANDS) {
        reason->has_more_parts = true;
        return true;
    }
    if (!needs_all && explainer_value(explainer, link, reason->at) != reason->value)
        return false;
    add_part(explainer, reason, link, reason->at);
    return !needs_all;
}

static void add_implication(const Explainer *explainer, Reason *reason) {
    const Formula *formula = reason->formula;
    bool premise = explainer_value(explainer, formula->left, reason->at);
    if (!premise || !reason->value)
        add_part(explainer, reason, formula->left, reason->at);
    if (premise)
        add_part(explainer, reason, formula->right, reason->at);
}

static void add_instances(const Explainer *explainer, Reason *reason) {
    const Formula *formula = reason->formula;
    const World *world = trace_world(explainer->model, explainer->trace, reason->at.position);
    uint32_t size = world_size(world, formula->bound->sort);
    bool is_decided = reason->value == (formula->kind == FORMULA_EXISTS);
    Element *values = moment_copy_values(explainer->arena, reason->at);
    Moment inner = reason->at;
    inner.values = values;
    reason->has_more_parts = !is_decided && size > MOST_SAMPLES;
    for (Element element = 0; element < size && reason->decider == NOT_FOUND; element++) {
        if (reason->parts.count == MOST_SAMPLES)
            return;
        values[formula->bound->level] = element;
        if (explainer_value(explainer, formula->left, inner) != reason->value)
            continue;
        add_part(explainer, reason, formula->left, inner);
        reason->decider = is_decided ? element : NOT_FOUND;
    }
}

static void add_deciding_set(const Explainer *explainer, Reason *reason) {
    const Formula *formula = reason->formula;
    if (reason->value != (formula->kind == FORMULA_EXISTS_SET))
        return;
    Element *values = moment_copy_values(explainer->arena, reason->at);
    values[formula->bound->level] = reason->decider =
        evaluator_deciding_set(explainer->evaluator, formula, reason->at.position, values);
    Moment inner = reason->at;
    inner.values = values;
    add_part(explainer, reason, formula->left, inner);
}

/* One trace can show that E[f] is true or that A[f] is false. This one may or may not. */
static void add_own_trace(const Explainer *explainer, Reason *reason) {
    const Formula *formula = reason->formula;
    if (reason->value == (formula->kind == FORMULA_SOME_PATH) &&
        explainer_value(explainer, formula->left, reason->at) == reason->value)
        add_part(explainer, reason, formula->left, reason->at);
}

/* The assignment that decides the finding, or else the first few, which all agree. */
static void add_counterparts(const Explainer *explainer, Reason *reason, const Snapshot *sets,
                             const Finding *finding) {
    Moment at = {.step = sets->step, .position = sets->position, .values = finding->decider};
    if (finding->decider) {
        add_part(explainer, reason, finding->operand, at);
        return;
    }
    Counterparts product = {.strands = (Strand *)sets->strands, .strand_count = sets->strand_count};
    uint32_t cursor[LIMIT_VARIABLES];
    Element values[LIMIT_VARIABLES] = {0};
    at.values = values;
    bool more = counterparts_first(&product, cursor, values);
    for (unsigned i = 0; more && i < MOST_SAMPLES; i++) {
        add_part(explainer, reason, finding->operand, at);
        more = counterparts_next(&product, cursor, values);
    }
    reason->has_more_parts |= more;
}

/* The findings that support the value. Before the last step, those of atoms need no part. */
static void add_findings(const Explainer *explainer, Reason *reason) {
    explain_stages(explainer, reason);
    for (size_t i = 0; i < reason->stages.count; i++) {
        const Stage *stage = &reason->stages.items[i];
        bool is_settling =
            i + 1 == reason->stages.count && !reason->orbit.period && !reason->meets_end;
        for (size_t side = 0; side < COUNT_OF(stage->findings); side++) {
            const Finding *finding = &stage->findings[side];
            if (!finding->operand || finding->holds != reason->value)
                continue;
            if (is_settling || (finding->operand->left && i < SAMPLED_STAGES))
                add_counterparts(explainer, reason, &stage->sets, finding);
            else if (finding->operand->left)
                reason->has_more_parts = true;
        }
    }
}

static void expand(const Explainer *explainer, Reason *reason) {
    const Formula *formula = reason->formula;
    reason->is_expanded = true;
    if (formula_is_closure(formula))
        reason->trail =
            evaluator_trail(explainer->evaluator, formula, reason->at.position, reason->at.values);
    if (!formula->left)
        return;
    if (formula_is_temporal(formula)) {
        add_findings(explainer, reason);
    } else if (formula_is_set_quantifier(formula)) {
        add_deciding_set(explainer, reason);
    } else if (formula_is_path_quantifier(formula)) {
        add_own_trace(explainer, reason);
    } else if (formula->bound) {
        add_instances(explainer, reason);
    } else if (formula->kind == FORMULA_AND || formula->kind == FORMULA_OR) {
        add_chain(explainer, reason, formula);
    } else if (formula->kind == FORMULA_IMPLIES) {
        add_implication(explainer, reason);
    } else {
        add_part(explainer, reason, formula->left, reason->at);
        if (formula->right)
            add_part(explainer, reason, formula->right, reason->at);
    }
}

Reason *explain(const Explainer *explainer, const Formula *formula, Moment at, size_t budget) {
    Reason *root = new_reason(explainer, formula, at);
    VEC(Reason *) queue = {0};
    VEC_PUSH(explainer->arena, queue, root);
    for (size_t next = 0; next < queue.count; next++) {
        Reason *reason = queue.items[next];
        if (reason->formula->left && (next >= budget || reason->depth >= MOST_DEPTH))
            continue;
        expand(explainer, reason);
        for (size_t i = 0; i < reason->parts.count; i++)
            VEC_PUSH(explainer->arena, queue, reason->parts.items[i]);
    }
    return root;
}
