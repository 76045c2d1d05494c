#include "report/text/explanation.h"

#include "logic/print.h"

#include <inttypes.h>
#include <string.h>

enum { EXPANDED_REASONS = 120, LABEL_BYTES = 100, OPERAND_BYTES = 36, SHOWN_TRAIL = 12 };

const char *reason_label(const WitnessView *view, const Reason *reason) {
    return view_formula(view, reason->formula, LABEL_BYTES);
}

const char *reason_place(const WitnessView *view, const Reason *reason, const Reason *whole) {
    if (!whole || formula_is_temporal(whole->formula))
        return view_moment(view, reason->at);
    if (!whole->formula->bound || !reason->at.levels)
        return "";
    return arena_format(view->arena, "for %s", view_assignment(view, reason->at));
}

const char *reason_omission(const Reason *reason) {
    if (!reason->is_expanded)
        return "... (too much to show; check this part on its own)";
    return reason->has_more_parts ? "... and likewise for the rest" : NULL;
}

Moment finding_moment(const Reason *reason, const Stage *stage, const Finding *finding) {
    return (Moment){stage->sets.step,  stage->sets.position, reason->at.scope,
                    reason->at.levels, finding->decider,     reason->at.sets};
}

static const char *operand_phrase(const WitnessView *view, const Reason *reason,
                                  const Formula *operand) {
    static const char *const subjects[2][2] = {
        {"no counterpart satisfies", "some counterpart satisfies"},
        {"some counterpart fails", "every counterpart satisfies"}};
    const char *label = view_formula(view, operand, OPERAND_BYTES);
    if (!reason->at.levels)
        return arena_format(view->arena, "%s is %s", label, truth_word(reason->value));
    return arena_format(view->arena, "%s %s",
                        subjects[formula_is_over_all(reason->formula)][reason->value], label);
}

static const char *temporal_because(const WitnessView *view, const Reason *reason) {
    if (reason->orbit.period)
        return arena_format(view->arena, "at every step, %s",
                            operand_phrase(view, reason, reason->steady));
    const Stage *last = &reason->stages.items[reason->stages.count - 1];
    bool is_past = formula_is_past(reason->formula);
    if (reason->meets_end && !reason->steady)
        return is_past ? "no step comes before step 0" : "the trace ends here";
    if (reason->meets_end)
        return arena_format(view->arena, "at every step %s, %s",
                            is_past ? "back to step 0" : "to the end of the trace",
                            operand_phrase(view, reason, reason->steady));
    Text text = text_new(view->arena);
    text_format(&text, "at step %" PRIu64 ", ", last->sets.step);
    if (last->sets.is_empty)
        text_add(&text, "no counterpart is left");
    for (size_t side = 0, said = 0; side < 2 && !last->sets.is_empty; side++)
        if (last->findings[side].operand && last->findings[side].holds == reason->value)
            text_format(&text, "%s%s", said++ ? " and " : "",
                        operand_phrase(view, reason, last->findings[side].operand));
    if (reason->steady && last->sets.step != reason->at.step)
        text_format(&text, "; at each step %s, %s", is_past ? "since" : "before",
                    operand_phrase(view, reason, reason->steady));
    return text_string(&text);
}

static const char *quantifier_because(const WitnessView *view, const Reason *reason) {
    const Variable *bound = reason->formula->bound;
    const char *sort = names_at(&view->problem->signature->sort_names, bound->sort);
    const char *world = view_world(view, reason->at.position);
    if (reason->decider != NOT_FOUND)
        return arena_format(view->arena, "%s = %s is %s", bound->name,
                            view_value(view, reason->at.position, bound, reason->decider),
                            reason->value ? "an example" : "a counterexample");
    if (!reason->parts.count && !bound->is_set)
        return arena_format(view->arena, "%s has no element of sort %s", world, sort);
    return arena_format(view->arena, "%s %s of sort %s in %s satisfies the body",
                        reason->value ? "every" : "no",
                        bound->is_set ? "set of elements" : "element", sort, world);
}

/* The values of the arguments that are not plain variables. */
static const char *atom_because(const WitnessView *view, const Reason *reason) {
    const Witness *witness = view->witness;
    const World *world = trace_world(witness->model, &witness->trace, reason->at.position);
    Strings values = {0};
    for (uint32_t i = 0; i < reason->formula->arity; i++) {
        const Term *term = reason->formula->arguments[i];
        if (!term->variable)
            VEC_PUSH(view->arena, values,
                     arena_format(view->arena, "%s is %s",
                                  term_label(view->arena, term, OPERAND_BYTES),
                                  names_at(&world->elements[term->sort],
                                           term_value(term, world, reason->at.values))));
    }
    return values.count ? list_phrase(view->arena, values, values.count) : NULL;
}

static const char *closure_because(const WitnessView *view, const Reason *reason) {
    const Witness *witness = view->witness;
    uint32_t position = reason->at.position;
    const Term *first = reason->formula->arguments[0];
    const char *from =
        view_element(view, position, first->sort,
                     term_value(first, trace_world(witness->model, &witness->trace, position),
                                reason->at.values));
    const char *trail = view_elements(view, position, first->sort, reason->trail, SHOWN_TRAIL);
    if (!reason->trail.count)
        return arena_format(view->arena, reason->value ? "both ends are %s" : "no step leaves %s",
                            from);
    if (reason->value)
        return arena_format(view->arena, "there is the path %s", trail);
    return arena_format(view->arena, "%s leads only to %s", from, trail);
}

static const char *path_because(const WitnessView *view, const Reason *reason) {
    if (reason->parts.count)
        return reason->value ? "this trace is an example" : "this trace is a counterexample";
    static const char *const subjects[2][2] = {{"no trace", "another trace"},
                                               {"another trace", "every trace"}};
    bool is_all = reason->formula->kind == FORMULA_ALL_PATHS;
    return arena_format(view->arena, "%s from %s %s the body", subjects[is_all][reason->value],
                        view_world(view, reason->at.position),
                        is_all && !reason->value ? "fails" : "satisfies");
}

const char *reason_because(const WitnessView *view, const Reason *reason) {
    if (!reason->is_expanded)
        return NULL;
    if (formula_is_temporal(reason->formula))
        return temporal_because(view, reason);
    if (formula_is_closure(reason->formula))
        return closure_because(view, reason);
    if (formula_is_path_quantifier(reason->formula))
        return path_because(view, reason);
    return reason->formula->bound ? quantifier_because(view, reason) : atom_because(view, reason);
}

static const char *finding_cell(const WitnessView *view, const Reason *reason, const Stage *stage,
                                const Finding *finding) {
    if (!finding->operand)
        return "";
    if (!finding->decider || !reason->at.levels)
        return finding->holds ? "yes" : "no";
    return arena_format(view->arena, "%s: %s", finding->holds ? "yes" : "no",
                        view_assignment(view, finding_moment(reason, stage, finding)));
}

static void add_heading(Grid *grid, const WitnessView *view, const Reason *reason) {
    const Snapshot *sets = &reason->stages.items[0].sets;
    const char *word = !reason->at.levels                     ? ""
                       : formula_is_over_all(reason->formula) ? "all "
                                                              : "some ";
    const Formula *operands[] = {reason->formula->left, reason->formula->right};
    grid_start_row(grid);
    grid_add(grid, "step");
    grid_add(grid, "world");
    for (uint32_t i = 0; i < sets->strand_count; i++)
        grid_add(grid, scope_variable(reason->at.scope, sets->strands[i].level)->name);
    for (size_t side = 0; side < 2 && operands[side]; side++)
        grid_add(grid, arena_format(grid->arena, "%s%s", word,
                                    view_formula(view, operands[side], OPERAND_BYTES)));
}

static void add_stage(Grid *grid, const WitnessView *view, const Reason *reason,
                      const Stage *stage) {
    grid_start_row(grid);
    grid_add(grid, arena_format(grid->arena, "%" PRIu64, stage->sets.step));
    grid_add(grid, view_world(view, stage->sets.position));
    for (uint32_t i = 0; i < stage->sets.strand_count; i++)
        grid_add(grid, view_set(view, stage->sets.position, &stage->sets.strands[i]));
    for (size_t side = 0; side < (reason->formula->right ? 2 : 1); side++)
        grid_add(grid, finding_cell(view, reason, stage, &stage->findings[side]));
}

static void add_remark(Grid *grid, const char *remark) {
    grid_start_row(grid);
    grid_add(grid, arena_format(grid->arena, "(%s)", remark));
}

Grid reason_table(const WitnessView *view, const Reason *reason) {
    Grid grid = {.arena = view->arena};
    if (!reason->stages.count)
        return grid;
    add_heading(&grid, view, reason);
    for (size_t i = 0; i < reason->stages.count; i++) {
        const Stage *stage = &reason->stages.items[i];
        uint64_t step = stage->sets.step;
        uint64_t last = i ? stage[-1].sets.step : step;
        uint64_t gap = step > last ? step - last : last - step;
        if (gap > 1)
            add_remark(&grid, count_phrase(grid.arena, gap - 1, "more step"));
        add_stage(&grid, view, reason, stage);
    }
    if (reason->orbit.period)
        add_remark(&grid, orbit_phrase(grid.arena, reason->orbit));
    return grid;
}

/* Compound subformulas by their text, each with its first reason for either value. */
typedef struct {
    Names labels;
    VEC(const Reason *) reasons;
} Sightings;

static const char *sighting_key(const WitnessView *view, const Reason *reason, bool value) {
    return arena_format(view->arena, "%d%s", value, reason_label(view, reason));
}

static void note_sightings(Sightings *seen, const WitnessView *view, const Reason *reason) {
    bool is_whole = strlen(reason_label(view, reason)) < LABEL_BYTES;
    if (formula_is_temporal(reason->formula) && is_whole &&
        names_add(view->arena, &seen->labels, sighting_key(view, reason, reason->value)) !=
            NOT_FOUND)
        VEC_PUSH(view->arena, seen->reasons, reason);
    for (size_t i = 0; i < reason->parts.count; i++)
        note_sightings(seen, view, reason->parts.items[i]);
}

/* A temporal formula that both sides rest on, at moments where its values are opposite. */
static const char *find_clash(const Sightings *seen, const WitnessView *view,
                              const Reason *reason) {
    uint32_t index = names_find(&seen->labels, sighting_key(view, reason, !reason->value));
    if (index < seen->reasons.count)
        return arena_format(
            view->arena,
            "Both sides rest on %s: the first %s, where it is %s; the second %s, "
            "where it is %s.",
            reason_label(view, reason), view_moment(view, seen->reasons.items[index]->at),
            truth_word(!reason->value), view_moment(view, reason->at), truth_word(reason->value));
    const char *clash = NULL;
    for (size_t i = 0; !clash && i < reason->parts.count; i++)
        clash = find_clash(seen, view, reason->parts.items[i]);
    return clash;
}

static void describe_parting(Explanation *explanation, const WitnessView *view) {
    const Formula *const *formulas = view->problem->formulas;
    Parting parting = explain_parting(&view->explainer, formulas[0], formulas[1], view->start);
    explanation->parting = parting;
    VEC_PUSH(view->arena, explanation->parting_lines,
             arena_format(view->arena, "The sides part %s: %s is %s, but %s is %s.",
                          view_moment(view, parting.at),
                          view_formula(view, parting.formulas[0], LABEL_BYTES),
                          truth_word(parting.first_value),
                          view_formula(view, parting.formulas[1], LABEL_BYTES),
                          truth_word(!parting.first_value)));
    Sightings seen = {0};
    note_sightings(&seen, view, explanation->reasons[0]);
    const char *clash = find_clash(&seen, view, explanation->reasons[1]);
    if (clash)
        VEC_PUSH(view->arena, explanation->parting_lines, clash);
}

Explanation explanation_of(const WitnessView *view) {
    Explanation explanation = {.count = view->problem->formula_count};
    for (size_t i = 0; i < explanation.count; i++)
        explanation.reasons[i] =
            explain(&view->explainer, view->problem->formulas[i], view->start, EXPANDED_REASONS);
    explanation.sides_differ =
        explanation.count == 2 && explanation.reasons[0]->value != explanation.reasons[1]->value;
    if (explanation.sides_differ)
        describe_parting(&explanation, view);
    return explanation;
}

static void write_reason(Text *out, const WitnessView *view, const Reason *reason,
                         const Reason *whole) {
    unsigned indent = 2 * reason->depth;
    const char *place = reason_place(view, reason, whole);
    const char *because = reason_because(view, reason);
    write_line(out, indent, "- %s  is %s%s%s", reason_label(view, reason),
               truth_word(reason->value), *place ? " " : "", place);
    if (because)
        write_line(out, indent + 2, "because %s", because);
    Grid table = reason_table(view, reason);
    grid_write_text(out, &table, indent + 4);
    for (size_t i = 0; i < reason->parts.count; i++)
        write_reason(out, view, reason->parts.items[i], reason);
    if (reason_omission(reason))
        write_line(out, indent + 2, "%s", reason_omission(reason));
}

void explanation_write_text(Text *out, const WitnessView *view) {
    Explanation explanation = explanation_of(view);
    for (size_t i = 0; i < explanation.count; i++) {
        text_add(out, i ? "\n" : "");
        write_reason(out, view, explanation.reasons[i], NULL);
    }
    for (size_t i = 0; i < explanation.parting_lines.count; i++) {
        text_add(out, i ? "" : "\n");
        write_line(out, 0, "%s", explanation.parting_lines.items[i]);
    }
}
