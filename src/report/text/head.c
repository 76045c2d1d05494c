#include "report/text/head.h"

#include "logic/print.h"
#include "model/structure.h"
#include "report/text/view.h"

#include <inttypes.h>
#include <string.h>

enum { FORMULA_BYTES = 400, SHOWN_NAMES = 12, SHOWN_LINES = 200, SHOWN_ASSIGNMENTS = 12 };

const char *formula_role(const Problem *problem, size_t index) {
    return problem->formula_count < 2 ? "formula" : index ? "second" : "first";
}

static const char *bounds_phrase(Arena *arena, const Report *report, Bounds bounds) {
    Text text = text_new(arena);
    if (bounds.length == LENGTH_UNLIMITED)
        text_add(&text, "any length");
    else
        text_format(&text, "length %u", bounds.length);
    if (!bounds.sizes || (report->problem->is_plain_ltl && !report->rules))
        return text_string(&text);
    const Names *sorts = &report->problem->signature->sort_names;
    bool is_uniform = true;
    for (Sort sort = 1; sort < names_count(sorts); sort++)
        is_uniform = is_uniform && bounds.sizes[sort] == bounds.sizes[0];
    for (Sort sort = 0; sort < names_count(sorts) && (!sort || !is_uniform); sort++)
        text_format(&text, "%s%s%s%u", sort ? "," : ", size ",
                    is_uniform ? "" : names_at(sorts, sort), is_uniform ? "" : "=",
                    bounds.sizes[sort]);
    return text_string(&text);
}

static const char *model_phrase(Arena *arena, const Model *model) {
    if (model->rules.count)
        return arena_format(arena, "%s, %s", count_phrase(arena, model->worlds.count, "world"),
                            count_phrase(arena, model->rules.count, "rule"));
    return arena_format(arena, "%s, %s, %s", count_phrase(arena, model->worlds.count, "world"),
                        count_phrase(arena, model->transitions.count, "transition"),
                        count_phrase(arena, model->traces.count, "trace"));
}

static const char *checks_phrase(Arena *arena, const Outcome *outcome) {
    size_t failures = 0;
    for (size_t i = 0; i < outcome->checks.count; i++)
        failures += !outcome->checks.items[i].holds;
    if (outcome->checks.count == 1)
        return arena_format(arena, "on trace %s", outcome->checks.items[0].example.trace_name);
    if (failures)
        return arena_format(arena, "on %zu of the %zu traces checked", failures,
                            outcome->checks.count);
    return arena_format(arena, "on the %zu traces checked", outcome->checks.count);
}

static const char *unknown_phrase(Arena *arena, const Report *report) {
    const Outcome *outcome = &report->outcome;
    const char *cause =
        outcome->cut_short ? limit_phrase(outcome->cut_short) : "it was not settled";
    if (report->model && !report->from)
        return cause;
    if (!outcome->covered.length)
        return arena_format(arena, "%s; no bound was covered in full", cause);
    return arena_format(arena, "%s; no %s up to %s", cause,
                        strcmp(report->command, "sat") == 0 ? "model" : "counterexample",
                        bounds_phrase(arena, report, outcome->covered));
}

const char *head_line(Arena *arena, const Report *report) {
    Verdict verdict = report->outcome.verdict;
    if (report->headline)
        return report->headline;
    if (verdict == VERDICT_UNKNOWN)
        return unknown_phrase(arena, report);
    if (report->model && (!report->problem || verdict == VERDICT_WELL_FORMED))
        return model_phrase(arena, report->model);
    if (report->model && !report->from)
        return checks_phrase(arena, &report->outcome);
    const char *bounds = bounds_phrase(arena, report, report->bounds);
    if (report->from)
        return arena_format(
            arena, "on %s trace from %s%s%s", verdict == VERDICT_FAILS ? "a" : "every",
            report->from, report->bounds.length == LENGTH_UNLIMITED ? ", of " : " up to ", bounds);
    const char *within = report->bounds.length == LENGTH_UNLIMITED && report->problem->is_plain_ltl
                             ? ""
                             : arena_format(arena, " within %s", bounds);
    switch (verdict) {
    case VERDICT_PROVED:
    case VERDICT_UNSATISFIABLE:
        return report->rules ? "for every first world, of any size, and every run of the rules"
               : syntax_is_ltlf(report->problem->syntax)
                   ? "for all finite traces, of every length"
                   : "for all models, of every size and length";
    case VERDICT_SATISFIABLE:
        return arena_format(arena, "there is a model%s", within);
    case VERDICT_REFUTED:
        return arena_format(arena, "there is a counterexample%s", within);
    default:
        return arena_format(arena, "no %s up to %s; this is not a proof",
                            verdict == VERDICT_HOLDS_WITHIN_BOUNDS ? "counterexample" : "model",
                            bounds);
    }
}

static void add_entry(Grid *grid, const char *key, const char *value) {
    grid_start_row(grid);
    grid_add(grid, key);
    grid_add(grid, value);
}

static const char *properties_phrase(Arena *arena, unsigned properties, const char *otherwise) {
    Strings names = {0};
    for (unsigned i = 0; i < STEP_PROPERTY_COUNT; i++)
        if (properties >> i & 1)
            VEC_PUSH(arena, names, step_property_name(i));
    return names.count ? list_phrase(arena, names, names.count) : otherwise;
}

const char *predicates_phrase(Arena *arena, const Signature *signature) {
    Strings shown = {0};
    for (uint32_t i = 0; i < signature->predicates.count && i < SHOWN_NAMES; i++) {
        const Symbol *symbol = &signature->predicates.items[i];
        Strings sorts = {0};
        for (uint32_t j = 0; j < symbol->arity; j++)
            VEC_PUSH(arena, sorts, names_at(&signature->sort_names, symbol->arguments[j]));
        const char *name = names_at(&signature->predicate_names, i);
        VEC_PUSH(arena, shown,
                 sorts.count
                     ? arena_format(arena, "%s(%s)", name, list_phrase(arena, sorts, sorts.count))
                     : name);
    }
    return list_phrase(arena, shown, signature->predicates.count);
}

const char *context_phrase(Arena *arena, const Problem *problem) {
    Strings variables = {0};
    for (uint32_t i = 0; i < problem->context_count; i++)
        VEC_PUSH(arena, variables,
                 arena_format(arena, "%s:%s", problem->context[i].name,
                              names_at(&problem->signature->sort_names, problem->context[i].sort)));
    return list_phrase(arena, variables, variables.count);
}

static void add_formula(Grid *grid, const char *key, const Problem *problem,
                        const Formula *formula) {
    const char *whole = formula_string(grid->arena, formula, problem->signature, problem->syntax);
    add_entry(grid, key, cut_text(grid->arena, whole, FORMULA_BYTES));
}

/* Ends a list that was cut at SHOWN_LINES. */
static void add_remainder(Grid *grid, size_t total) {
    if (total > SHOWN_LINES)
        add_entry(grid, "",
                  arena_format(grid->arena, "and %zu more; --json has all", total - SHOWN_LINES));
}

static const char *rules_phrase(Arena *arena, const RewriteRules *rules, unsigned morphisms) {
    Strings names = {0};
    for (size_t i = 0; i < rules->count && i < SHOWN_NAMES; i++)
        VEC_PUSH(arena, names, rules->items[i].name);
    return arena_format(arena, "by the rule%s %s%s%s", rules->count > 1 ? "s" : "",
                        list_phrase(arena, names, rules->count), morphisms ? ", and " : "",
                        properties_phrase(arena, morphisms, ""));
}

static void add_question(Grid *grid, const Report *report) {
    Arena *arena = grid->arena;
    const Problem *problem = report->problem;
    for (size_t i = 0; i < problem->formula_count; i++)
        add_formula(grid, formula_role(problem, i), problem, problem->formulas[i]);
    for (size_t i = 0; i < problem->assumption_count && i < SHOWN_LINES; i++)
        add_formula(grid, "assuming", problem, problem->assumptions[i]);
    add_remainder(grid, problem->assumption_count);
    if (problem->context_count)
        add_entry(grid, "context", context_phrase(arena, problem));
    if (problem->inferred && problem->signature->predicates.count)
        add_entry(grid, "inferred", predicates_phrase(arena, problem->signature));
    if (report->rules)
        add_entry(grid, "steps", rules_phrase(arena, report->rules, problem->semantics.morphisms));
    else if (syntax_is_ltlf(problem->syntax))
        add_entry(grid, "logic", "LTL on finite traces");
    else if (is_plain_ltl_question(problem))
        add_entry(grid, "logic", "plain LTL, as there is no variable and no quantifier");
    else if (!report->model)
        add_entry(grid, "steps",
                  properties_phrase(arena, problem->semantics.morphisms, "any relation"));
    if (problem->semantics.carry == CARRY_FREE)
        add_entry(grid, "carry", "only the free variables of each temporal formula");
    if (problem->semantics.finite)
        add_entry(grid, "traces", "finite ones only");
}

static void add_findings(Grid *grid, const Outcome *outcome) {
    if (outcome->proof.method)
        add_entry(grid, "method", outcome->proof.method);
    for (size_t i = 0; i < outcome->proof.lemmas.count && i < SHOWN_LINES; i++)
        add_entry(grid, "lemma", outcome->proof.lemmas.items[i]);
    add_remainder(grid, outcome->proof.lemmas.count);
    if (outcome->proof.unlisted_lemmas)
        add_entry(grid, "not shown",
                  count_phrase(grid->arena, outcome->proof.unlisted_lemmas, "lemma"));
    if (outcome->proof.needs_finite_worlds)
        add_entry(grid, "may use", "every world is finite");
    if (outcome->cut_short && outcome->verdict != VERDICT_UNKNOWN)
        add_entry(grid, "cut short", limit_phrase(outcome->cut_short));
    for (size_t i = 0; i < outcome->notes.count && i < SHOWN_LINES; i++)
        add_entry(grid, "note", outcome->notes.items[i]);
    add_remainder(grid, outcome->notes.count);
}

static const char *assignment_phrase(Arena *arena, const Problem *problem, const World *world,
                                     const Element *values) {
    Strings parts = {0};
    for (uint32_t level = 0; level < problem->context_count; level++) {
        const Variable *variable = &problem->context[level];
        VEC_PUSH(arena, parts,
                 arena_format(arena, "%s = %s", variable->name,
                              names_at(&world->elements[variable->sort], values[level])));
    }
    return list_phrase(arena, parts, parts.count);
}

static const char *satisfying_phrase(Arena *arena, const Problem *problem, const World *world,
                                     const Tuples *satisfying, uint64_t assignment_count) {
    Strings shown = {0};
    for (size_t i = 0; i < satisfying->count && i < SHOWN_ASSIGNMENTS; i++) {
        const char *assignment =
            assignment_phrase(arena, problem, world, tuples_row(satisfying, i));
        VEC_PUSH(arena, shown,
                 problem->context_count > 1 ? arena_format(arena, "(%s)", assignment) : assignment);
    }
    return arena_format(arena, "true for %zu of %" PRIu64 " assignments%s%s", satisfying->count,
                        assignment_count, shown.count ? ": " : "",
                        list_phrase(arena, shown, satisfying->count));
}

static const char *check_phrase(Arena *arena, const Problem *problem, const TraceCheck *check) {
    const Witness *point = &check->example;
    const World *world = witness_world(point);
    if (!check->has_example)
        return "vacuously";
    if (!problem->context_count)
        return "";
    if (check->assignment_count == 1)
        return arena_format(arena, "for %s",
                            assignment_phrase(arena, problem, world, point->assignment));
    return satisfying_phrase(arena, problem, world, &check->satisfying, check->assignment_count);
}

static void add_checks(Grid *grid, const Report *report) {
    const Outcome *outcome = &report->outcome;
    for (size_t i = 0; i < outcome->checks.count && i < SHOWN_LINES; i++) {
        const TraceCheck *check = &outcome->checks.items[i];
        const Witness *point = &check->example;
        const char *start =
            point->position ? arena_format(grid->arena, " from position %u", point->position) : "";
        add_entry(grid, arena_format(grid->arena, "trace %s%s", point->trace_name, start),
                  check->holds ? "holds" : "fails");
        grid_add(grid, check_phrase(grid->arena, report->problem, check));
    }
    add_remainder(grid, outcome->checks.count);
    const PathCheck *from = &outcome->from;
    if (from->assignment_count > 1)
        add_entry(grid, "on every trace within the bound",
                  satisfying_phrase(grid->arena, report->problem,
                                    &report->model->worlds.items[from->world], &from->satisfying,
                                    from->assignment_count));
}

static void add_transitions(Grid *grid, const Model *model) {
    Arena *arena = grid->arena;
    for (uint32_t i = 0; i < model->transitions.count && i < SHOWN_LINES; i++) {
        const Transition *transition = &model->transitions.items[i];
        add_entry(grid, names_at(&model->transition_names, i),
                  arena_format(arena, "%s -> %s", names_at(&model->world_names, transition->from),
                               names_at(&model->world_names, transition->to)));
        grid_add(grid, properties_phrase(arena, transition_properties(arena, model, transition),
                                         "none of the four properties"));
    }
    add_remainder(grid, model->transitions.count);
}

void head_write(Text *out, const Report *report) {
    Grid head = {.arena = out->arena};
    if (report->problem)
        add_question(&head, report);
    else if (report->model && report->model->signature->predicates.count)
        add_entry(&head, "predicates", predicates_phrase(out->arena, report->model->signature));
    add_findings(&head, &report->outcome);
    grid_write_text(out, &head, 2);

    Grid list = {.arena = out->arena};
    if (report->problem)
        add_checks(&list, report);
    else if (report->model && report->outcome.verdict == VERDICT_WELL_FORMED)
        add_transitions(&list, report->model);
    text_add(out, head.rows.count && list.rows.count ? "\n" : "");
    grid_write_text(out, &list, 2);
    for (size_t i = 0; i < report->sections.count; i++)
        if (report->sections.items[i].write_text)
            report->sections.items[i].write_text(out, report->sections.items[i].data);
}
