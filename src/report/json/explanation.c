#include "report/json/explanation.h"

#include "report/text/explanation.h"
#include "support/json.h"

enum { LISTED_ELEMENTS = 100, LABEL_BYTES = 1000 };

static void set_string(const WitnessView *view, json_t *object, const char *key,
                       const char *string) {
    jsonbuild_set(view->arena, object, key, json_string(string));
}

static void set_number(const WitnessView *view, json_t *object, const char *key, uint64_t number) {
    jsonbuild_set(view->arena, object, key, json_integer((json_int_t)number));
}

/* An inner variable overwrites the one that it shadows. */
static void set_assignment(const WitnessView *view, json_t *object, const char *key, Moment at) {
    json_t *assignment = jsonbuild_set(view->arena, object, key, json_object());
    for (LevelSet levels = at.levels; levels; levels &= levels - 1) {
        const Variable *variable = scope_variable(at.scope, (uint32_t)__builtin_ctzll(levels));
        set_string(view, assignment, variable->name,
                   view_value(view, at.position, variable, at.values[variable->level]));
    }
}

static void set_step(const WitnessView *view, json_t *object, uint64_t step, uint32_t position) {
    set_number(view, object, "step", step);
    set_string(view, object, "world", view_world(view, position));
}

static void set_elements(const WitnessView *view, json_t *object, const char *key,
                         uint32_t position, Sort sort, Indices elements, size_t most) {
    json_t *names = jsonbuild_set(view->arena, object, key, json_array());
    for (size_t i = 0; i < elements.count && i < most; i++)
        jsonbuild_add(view->arena, names,
                      json_string(view_element(view, position, sort, elements.items[i])));
}

static void fill_set(const WitnessView *view, json_t *object, const Reason *reason,
                     uint32_t position, const Strand *strand) {
    set_string(view, object, "variable", scope_variable(reason->at.scope, strand->level)->name);
    set_number(view, object, "count", strand->elements.count);
    set_elements(view, object, "elements", position, strand->sort, strand->elements,
                 LISTED_ELEMENTS);
}

static void fill_stage(const WitnessView *view, json_t *object, const Reason *reason,
                       const Stage *stage) {
    Arena *arena = view->arena;
    set_step(view, object, stage->sets.step, stage->sets.position);
    json_t *sets = jsonbuild_set(arena, object, "counterparts", json_array());
    for (uint32_t i = 0; i < stage->sets.strand_count; i++)
        fill_set(view, jsonbuild_add(arena, sets, json_object()), reason, stage->sets.position,
                 &stage->sets.strands[i]);
    for (size_t side = 0; side < COUNT_OF(stage->findings); side++) {
        const Finding *finding = &stage->findings[side];
        if (!finding->operand)
            continue;
        json_t *entry = jsonbuild_set(arena, object, side ? "right" : "left", json_object());
        jsonbuild_set(arena, entry, "holds", json_boolean(finding->holds));
        if (finding->decider)
            set_assignment(view, entry, "decided_by", finding_moment(reason, stage, finding));
    }
}

static void set_stages(const WitnessView *view, json_t *object, const Reason *reason) {
    Arena *arena = view->arena;
    set_string(view, object, "over", formula_is_over_all(reason->formula) ? "all" : "some");
    json_t *steps = jsonbuild_set(arena, object, "steps", json_array());
    for (size_t i = 0; i < reason->stages.count; i++)
        fill_stage(view, jsonbuild_add(arena, steps, json_object()), reason,
                   &reason->stages.items[i]);
    if (!reason->orbit.period)
        return;
    json_t *repeats = jsonbuild_set(arena, object, "repeats", json_object());
    set_number(view, repeats, "from", reason->orbit.start);
    set_number(view, repeats, "period", reason->orbit.period);
}

static void add_reason(const WitnessView *view, json_t *list, const Reason *reason) {
    Arena *arena = view->arena;
    json_t *object = jsonbuild_add(arena, list, json_object());
    set_string(view, object, "formula", view_formula(view, reason->formula, LABEL_BYTES));
    jsonbuild_set(arena, object, "value", json_boolean(reason->value));
    set_step(view, object, reason->at.step, reason->at.position);
    set_assignment(view, object, "assignment", reason->at);
    const char *because = reason_because(view, reason);
    if (because)
        set_string(view, object, "because", because);
    const Variable *bound = reason->formula->bound;
    uint32_t position = reason->at.position;
    if (reason->decider != NOT_FOUND && bound->is_set)
        set_elements(view, object, "set", position, bound->sort,
                     evaluator_members(view->explainer.evaluator, reason->decider), SIZE_MAX);
    else if (reason->decider != NOT_FOUND)
        set_string(view, object, "element",
                   view_element(view, position, bound->sort, reason->decider));
    if (reason->value && reason->trail.count)
        set_elements(view, object, "path", position, bound->sort, reason->trail, SIZE_MAX);
    if (reason->stages.count)
        set_stages(view, object, reason);
    json_t *parts = jsonbuild_set(arena, object, "parts", json_array());
    for (size_t i = 0; i < reason->parts.count; i++)
        add_reason(view, parts, reason->parts.items[i]);
    if (reason_omission(reason))
        jsonbuild_set(arena, object, "truncated", json_true());
}

static void fill_parting(const WitnessView *view, json_t *object, const Parting *parting) {
    set_step(view, object, parting->at.step, parting->at.position);
    set_assignment(view, object, "assignment", parting->at);
    json_t *formulas = jsonbuild_set(view->arena, object, "formulas", json_array());
    json_t *values = jsonbuild_set(view->arena, object, "values", json_array());
    for (size_t i = 0; i < COUNT_OF(parting->formulas); i++) {
        jsonbuild_add(view->arena, formulas,
                      json_string(view_formula(view, parting->formulas[i], LABEL_BYTES)));
        jsonbuild_add(view->arena, values, json_boolean(parting->first_value == (i == 0)));
    }
}

json_t *explanation_to_json(Arena *arena, const Problem *problem, const Witness *witness) {
    json_t *root = jsonbuild_own(arena, json_object());
    WitnessView view = view_new(arena_new(arena), problem, witness);
    Explanation explanation = explanation_of(&view);
    json_t *trees = jsonbuild_set(arena, root, "formulas", json_array());
    for (size_t i = 0; i < explanation.count; i++)
        add_reason(&view, trees, explanation.reasons[i]);
    if (explanation.sides_differ)
        fill_parting(&view, jsonbuild_set(arena, root, "parting", json_object()),
                     &explanation.parting);
    arena_free(view.arena);
    return root;
}

void witness_sets_fill_json(Arena *arena, json_t *object, const Problem *problem,
                            const Witness *witness) {
    if (!problem || !(problem->constructs & CONSTRUCT_SETS))
        return;
    WitnessView view = view_new(arena_new(arena), problem, witness);
    Moment at = view_focus(&view).at;
    LevelSet levels = at.levels & scope_sets(at.scope);
    json_t *sets = levels ? jsonbuild_set(arena, object, "sets", json_object()) : NULL;
    if (sets)
        set_step(&view, sets, at.step, at.position);
    json_t *members = sets ? jsonbuild_set(arena, sets, "members", json_object()) : NULL;
    for (; levels; levels &= levels - 1) {
        const Variable *variable = scope_variable(at.scope, (uint32_t)__builtin_ctzll(levels));
        set_elements(&view, members, variable->name, at.position, variable->sort,
                     evaluator_members(view.explainer.evaluator, at.values[variable->level]),
                     SIZE_MAX);
    }
    arena_free(view.arena);
}
