#include "report/text/view.h"

#include "logic/print.h"

#include <inttypes.h>

enum { SHOWN_ELEMENTS = 6, SHOWN_MEMBERS = 20, SHOWN_STEPS = 24, FOCUS_BUDGET = 24 };
enum { ORBIT_EFFORT = 1000000 };

WitnessView view_new(Arena *arena, const Problem *problem, const Witness *witness) {
    const Variable *scope = problem && problem->context_count && witness->assignment
                                ? &problem->context[problem->context_count - 1]
                                : NULL;
    Carry carry = problem ? problem->semantics.carry : CARRY_CONTEXT;
    Explainer explainer = explainer_new(arena, witness->model, &witness->trace, carry);
    evaluator_on_paths(explainer.evaluator, witness->paths);
    bool counts_laps = problem && (problem->constructs & CONSTRUCT_PAST) && witness->step;
    return (WitnessView){arena, problem, witness, explainer,
                         (Moment){counts_laps ? witness->step : witness->position,
                                  witness->position, scope, scope_levels(scope),
                                  witness->assignment, evaluator_sets(explainer.evaluator)}};
}

/* Elements under a quantifier that none decides are mere samples, so it is not entered. */
static const Reason *find_decided(const Reason *reason) {
    if (reason->formula->bound)
        return reason->decider != NOT_FOUND ? reason : NULL;
    for (size_t i = reason->parts.count; i-- > 0;) {
        const Reason *found = find_decided(reason->parts.items[i]);
        if (found)
            return found;
    }
    return NULL;
}

static void follow_quantifiers(Focus *focus, const Reason *reason) {
    focus->decided = find_decided(reason);
    if (!focus->decided)
        return;
    const Reason *body = focus->decided;
    while (body->decider != NOT_FOUND)
        body = body->parts.items[0];
    focus->at = body->at;
    focus->formulas[0] = body->formula;
    focus->formula_count = 1;
}

Focus view_focus(const WitnessView *view) {
    const Problem *problem = view->problem;
    Focus focus = {.at = view->start, .formula_count = problem ? problem->formula_count : 0};
    for (size_t i = 0; i < focus.formula_count; i++)
        focus.formulas[i] = problem->formulas[i];
    if (problem && !problem->is_plain_ltl &&
        (!problem->context_count || (problem->constructs & CONSTRUCT_SETS)))
        for (size_t i = 0; i < problem->formula_count && !focus.decided; i++) {
            focus.side = i;
            follow_quantifiers(
                &focus, explain(&view->explainer, problem->formulas[i], view->start, FOCUS_BUDGET));
        }
    focus.orbit = orbit_find(view->arena, view->witness->model, &view->witness->trace, focus.at,
                             ORBIT_EFFORT);
    for (size_t i = 0; i < focus.formula_count; i++) {
        const Formula *formula = focus.formulas[i];
        if (!formula->has_past || formula->is_ltlf)
            continue;
        Orbit own =
            orbit_of_past(evaluator_timelines(view->explainer.evaluator), formula, focus.at);
        focus.orbit = own.start > focus.orbit.start ? own : focus.orbit;
    }
    return focus;
}

const char *view_formula(const WitnessView *view, const Formula *formula, size_t limit) {
    const Problem *problem = view->problem;
    return formula_label(view->arena, formula, problem->signature, problem->syntax, limit);
}

const char *view_world(const WitnessView *view, uint32_t position) {
    const Model *model = view->witness->model;
    return names_at(&model->world_names,
                    trace_transition(model, &view->witness->trace, position)->from);
}

const char *view_element(const WitnessView *view, uint32_t position, Sort sort, Element element) {
    const World *world = trace_world(view->witness->model, &view->witness->trace, position);
    return names_at(&world->elements[sort], element);
}

const Variable *scope_variable(const Variable *scope, uint32_t level) {
    while (scope->level != level)
        scope = scope->outer;
    return scope;
}

const char *view_assignment(const WitnessView *view, Moment at) {
    Text text = text_new(view->arena);
    for (LevelSet levels = at.levels; levels; levels &= levels - 1) {
        const Variable *variable = scope_variable(at.scope, (uint32_t)__builtin_ctzll(levels));
        text_format(&text, "%s%s = %s", levels == at.levels ? "" : ", ", variable->name,
                    view_value(view, at.position, variable, at.values[variable->level]));
    }
    return text_string(&text);
}

const char *view_moment(const WitnessView *view, Moment at) {
    return arena_format(view->arena, "at step %" PRIu64 "%s%s", at.step, at.levels ? " for " : "",
                        view_assignment(view, at));
}

const char *view_elements(const WitnessView *view, uint32_t position, Sort sort, Indices elements,
                          size_t most) {
    Strings names = {0};
    for (size_t i = 0; i < elements.count && i < most; i++)
        VEC_PUSH(view->arena, names, view_element(view, position, sort, elements.items[i]));
    return list_phrase(view->arena, names, elements.count);
}

const char *view_set(const WitnessView *view, uint32_t position, const Strand *strand) {
    return arena_format(view->arena, "{%s}",
                        view_elements(view, position, strand->sort, strand->elements,
                                      strand->is_set ? SHOWN_MEMBERS : SHOWN_ELEMENTS));
}

const char *view_value(const WitnessView *view, uint32_t position, const Variable *variable,
                       Element value) {
    if (!variable->is_set)
        return view_element(view, position, variable->sort, value);
    return view_set(view, position,
                    &(Strand){.sort = variable->sort,
                              .elements = evaluator_members(view->explainer.evaluator, value),
                              .is_set = true});
}

static const char *steps_phrase(Arena *arena, const Model *model, const uint32_t *steps,
                                uint32_t count) {
    Strings names = {0};
    for (uint32_t i = 0; i < count && i < SHOWN_STEPS; i++)
        VEC_PUSH(arena, names, names_at(&model->transition_names, steps[i]));
    return list_phrase(arena, names, count);
}

const char *path_phrase(Arena *arena, const Model *model, const Trace *trace) {
    uint32_t start = trace->loop_start;
    return arena_format(arena, "%s%sloop(%s)", steps_phrase(arena, model, trace->steps, start),
                        start ? ", " : "",
                        steps_phrase(arena, model, trace->steps + start, trace->length - start));
}

const char *orbit_phrase(Arena *arena, Orbit orbit) {
    if (orbit.period == 1)
        return arena_format(arena, "step %" PRIu64 " repeats forever", orbit.start);
    return arena_format(arena, "steps %" PRIu64 " to %" PRIu64 " repeat forever", orbit.start,
                        orbit.start + orbit.period - 1);
}

const char *count_phrase(Arena *arena, uint64_t count, const char *noun) {
    return arena_format(arena, "%" PRIu64 " %s%s", count, noun, count == 1 ? "" : "s");
}

const char *list_phrase(Arena *arena, Strings shown, size_t total) {
    Text text = text_new(arena);
    for (size_t i = 0; i < shown.count; i++)
        text_format(&text, "%s%s", i ? ", " : "", shown.items[i]);
    if (total > shown.count)
        text_format(&text, " and %zu more", total - shown.count);
    return text_string(&text);
}
