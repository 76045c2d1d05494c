/* One page that needs no other file. page.js reads the data that goes with the picture: for each
 * drawn step its counterparts, and for each subformula where it holds. */
#include "report/html/html.h"

#include "report/picture/picture.h"
#include "report/text/explanation.h"
#include "report/text/head.h"
#include "report/text/rule_trace.h"
#include "support/escape.h"
#include "support/json.h"
#include "support/limits.h"
#include "support/task.h"

#include <stdlib.h>
#include <string.h>

extern const char embedded_page_js[], embedded_page_css[];

enum { MOST_SUBFORMULAS = 100, MOST_ASSIGNMENTS = 256, LABEL_BYTES = 90, OPEN_DEPTH = 4 };
enum { MOST_ASSIGNMENTS_IN_ALL = 100000 };

typedef struct {
    const Formula *formula;
    uint32_t depth;
} Entry;

typedef struct {
    Arena *arena;
    Text *out;
    const Subject *subject;
    const WitnessView *view;
    VEC(Entry) subformulas; /* those that can be chosen */
} Page;

static json_t *visible_string(Arena *arena, const char *string) {
    Text text = text_new(arena);
    escape_terminal(&text, string);
    return json_string(text_string(&text));
}

/* In reading order; `room` is shared out so that one long operand cannot take it all. */
static void list_subformulas(Page *page, const Formula *formula, uint32_t depth, size_t room) {
    if (!formula || !room)
        return;
    size_t end = page->subformulas.count + room;
    VEC_PUSH(page->arena, page->subformulas, (Entry){formula, depth});
    list_subformulas(page, formula->left, depth + 1, formula->right ? room * 2 / 3 : room - 1);
    list_subformulas(page, formula->right, depth + 1, end - page->subformulas.count);
}

static bool has_time(Task *task, const Formula *formula) {
    task_poll(task);
    return formula && (formula_is_temporal(formula) || has_time(task, formula->left) ||
                       has_time(task, formula->right));
}

static void add_assignment(const Page *page, json_t *list, Moment at) {
    Arena *arena = page->arena;
    json_t *entry = jsonbuild_add(arena, list, json_object());
    jsonbuild_set(arena, entry, "text", visible_string(arena, view_assignment(page->view, at)));
    json_t *elements = jsonbuild_set(arena, entry, "elements", json_array());
    for (LevelSet levels = at.levels; levels; levels &= levels - 1) {
        const Variable *variable = scope_variable(at.scope, (uint32_t)__builtin_ctzll(levels));
        jsonbuild_add(arena, elements,
                      json_sprintf("%u:%u", variable->sort, at.values[variable->level]));
    }
}

/* The assignments that satisfy the formula at a step; null if there are too many to try. */
static void add_truths(const Page *page, json_t *list, const Formula *formula, Moment at) {
    const Witness *witness = page->view->witness;
    const World *world = trace_world(witness->model, &witness->trace, at.position);
    uint32_t sizes[LIMIT_VARIABLES];
    Element values[LIMIT_VARIABLES] = {0};
    double count = 1;
    for (const Variable *variable = at.scope; variable; variable = variable->outer) {
        sizes[variable->level] =
            at.levels >> variable->level & 1 ? world_size(world, variable->sort) : 1;
        count *= sizes[variable->level];
    }
    double places = (double)page->subformulas.count * (page->subject->last_step + 1);
    bool is_listed = !(at.levels & scope_sets(at.scope)) && count <= MOST_ASSIGNMENTS &&
                     count * places <= MOST_ASSIGNMENTS_IN_ALL;
    json_t *truths = jsonbuild_add(page->arena, list, is_listed ? json_array() : json_null());
    at.values = values;
    for (bool more = is_listed && count > 0; more;
         more = row_advance(values, sizes, scope_depth(at.scope)))
        if (explainer_value(&page->view->explainer, formula, at))
            add_assignment(page, truths, at);
}

static void fill_subformula(const Page *page, json_t *object, const Formula *formula) {
    Arena *arena = page->arena;
    Moment at = {.scope = formula->scope,
                 .levels = has_time(arena_task(arena), formula)
                               ? carried_levels(formula, page->view->explainer.carry)
                               : formula->free};
    json_t *sorts = jsonbuild_set(arena, object, "sorts", json_array());
    for (const Variable *variable = at.scope; variable; variable = variable->outer)
        if (at.levels >> variable->level & 1)
            jsonbuild_add(arena, sorts, json_integer(variable->sort));
    /* By step, as a past operator can tell one lap from another. */
    json_t *steps = jsonbuild_set(arena, object, "steps", json_array());
    for (; at.step <= page->subject->last_step; at.step++) {
        at.position = trace_position(&page->view->witness->trace, at.step);
        add_truths(page, steps, formula, at);
    }
}

static const char *sets_phrase(const Page *page, const Counterparts *walk) {
    Strings sets = {0};
    for (uint32_t i = 0; i < walk->strand_count; i++)
        VEC_PUSH(page->arena, sets,
                 arena_format(
                     page->arena, "%s %s %s",
                     scope_variable(page->subject->focus.at.scope, walk->strands[i].level)->name,
                     walk->strands[i].is_set ? "=" : "in",
                     view_set(page->view, walk->position, &walk->strands[i])));
    return list_phrase(page->arena, sets, sets.count);
}

static void fill_steps(const Page *page, json_t *steps) {
    Arena *arena = page->arena;
    const Witness *witness = page->view->witness;
    Moment from = page->subject->focus.at;
    Counterparts walk = moment_walk(arena, witness->model, &witness->trace, from);
    for (uint32_t step = 0; step <= page->subject->last_step; step++) {
        uint32_t position = trace_position(&witness->trace, step);
        json_t *object = jsonbuild_add(arena, steps, json_object());
        if (step > from.step)
            counterparts_advance(&walk);
        jsonbuild_set(arena, object, "world",
                      visible_string(arena, view_world(page->view, position)));
        jsonbuild_set(arena, object, "counterparts",
                      visible_string(arena, step < from.step ? "" : sets_phrase(page, &walk)));
    }
}

static void write_data(const Page *page) {
    Arena *arena = page->arena;
    json_t *data = jsonbuild_own(arena, json_object());
    jsonbuild_set(arena, data, "start", json_integer((json_int_t)page->view->start.step));
    fill_steps(page, jsonbuild_set(arena, data, "steps", json_array()));
    json_t *subformulas = jsonbuild_set(arena, data, "subformulas", json_array());
    for (size_t i = 0; i < page->subformulas.count; i++)
        fill_subformula(page, jsonbuild_add(arena, subformulas, json_object()),
                        page->subformulas.items[i].formula);
    write_element(page->out, "div id=\"data\" hidden", jsonbuild_dump(arena, data, JSON_COMPACT));
}

static void write_controls(const Page *page) {
    Text *out = page->out;
    text_format(out,
                "<p class=\"controls\"><button id=\"previous\">Previous step</button>"
                "<input id=\"step\" type=\"range\" aria-label=\"step\" min=\"0\" max=\"%u\">"
                "<button id=\"next\">Next step</button>"
                "<span id=\"status\" role=\"status\"></span></p>\n",
                page->subject->last_step);
    if (!page->subformulas.count)
        return;
    text_add(out, "<h2>Subformulas</h2>\n<p id=\"where\" role=\"status\"></p>\n"
                  "<div id=\"subformulas\">\n");
    for (size_t i = 0; i < page->subformulas.count; i++) {
        Entry entry = page->subformulas.items[i];
        write_element(out,
                      arena_format(page->arena, "button data-formula=\"%zu\" style=\"--depth:%u\"",
                                   i, entry.depth),
                      view_formula(page->view, entry.formula, LABEL_BYTES));
    }
    text_add(out, "</div>\n");
}

/* A reason whose subformula can be chosen is a button that goes to it, at its step. */
static const char *reason_opening(const Page *page, const Reason *reason) {
    for (size_t i = 0; i < page->subformulas.count; i++)
        if (page->subformulas.items[i].formula == reason->formula &&
            reason->at.step <= page->subject->last_step)
            return arena_format(page->arena, "button data-formula=\"%zu\" data-at=\"%u\"", i,
                                (unsigned)reason->at.step);
    return "code";
}

static void write_reason(const Page *page, const Reason *reason, const Reason *whole) {
    Text *out = page->out;
    const char *because = reason_because(page->view, reason);
    bool has_body = because || reason->parts.count || reason_omission(reason);
    text_add(out, !has_body                    ? "<div class=\"leaf\">"
                  : reason->depth < OPEN_DEPTH ? "<details open><summary>"
                                               : "<details><summary>");
    write_element(out, reason_opening(page, reason), reason_label(page->view, reason));
    text_format(out, " is <b class=\"%s\">%s</b> ", truth_word(reason->value),
                truth_word(reason->value));
    escape_xml(out, reason_place(page->view, reason, whole));
    text_add(out, has_body ? "</summary>\n" : "</div>\n");
    if (because)
        write_element(out, "p", arena_format(page->arena, "because %s", because));
    Grid table = reason_table(page->view, reason);
    if (table.rows.count)
        grid_write_html(out, &table);
    for (size_t i = 0; i < reason->parts.count; i++)
        write_reason(page, reason->parts.items[i], reason);
    if (reason_omission(reason))
        write_element(out, "p", reason_omission(reason));
    text_add(out, has_body ? "</details>\n" : "");
}

static void write_explanation(const Page *page) {
    Explanation explanation = explanation_of(page->view);
    text_add(page->out, "<h2>Explanation</h2>\n<div id=\"explanation\">\n");
    for (size_t i = 0; i < explanation.parting_lines.count; i++)
        write_element(page->out, "p class=\"parting\"", explanation.parting_lines.items[i]);
    for (size_t i = 0; i < explanation.count; i++)
        write_reason(page, explanation.reasons[i], NULL);
    text_add(page->out, "</div>\n");
}

static void write_rule_steps(const Page *page) {
    Grid table = rule_trace_table(page->arena, page->view->witness);
    text_add(page->out, "<h2>Steps</h2>\n");
    grid_write_html(page->out, &table);
    write_element(page->out, "p", rule_trace_ending(page->arena, page->view->witness));
}

static void write_picture(Page *page) {
    const Problem *problem = page->view->problem;
    text_add(page->out, "<figure>\n");
    subject_write(page->out, page->subject, PICTURE_SVG);
    text_add(page->out, "</figure>\n");
    if (!page->subject->is_trace)
        return;
    for (size_t i = 0; problem && i < problem->formula_count; i++)
        list_subformulas(page, problem->formulas[i], 0, MOST_SUBFORMULAS / problem->formula_count);
    write_controls(page);
    write_data(page);
}

static void write_head(Text *out, const Report *report) {
    bool is_drawing = strcmp(report->command, "draw") == 0;
    const char *verdict = is_drawing ? "model" : verdict_name(report->outcome.verdict);
    text_format(out,
                "<!DOCTYPE html>\n<html lang=\"en\">\n<head>\n<meta charset=\"utf-8\">\n"
                "<meta name=\"viewport\" content=\"width=device-width, initial-scale=1\">\n"
                "<title>qltl %s: %s</title>\n<style>\n%s</style>\n</head>\n<body>\n<h1>%s</h1>\n",
                report->command, verdict, embedded_page_css, verdict);
    write_element(out, "p class=\"headline\"", head_line(out->arena, report));
    Text summary = text_new(out->arena);
    head_write(&summary, report);
    text_add(out, "\n<pre>");
    for (const char *cursor = text_string(&summary), *line;
         (line = take_line(out->arena, &cursor));) {
        escape_xml(out, line);
        text_add_char(out, '\n');
    }
    text_add(out, "</pre>\n");
}

void report_write_html(Text *out, const Report *report) {
    Subject subject = subject_of(out->arena, report);
    Page page = {.arena = out->arena, .out = out, .subject = &subject, .view = &subject.view};
    write_head(out, report);
    if (subject.is_trace && subject.view.witness->caption)
        write_element(out, "p", subject.view.witness->caption);
    if (!subject.refusal)
        write_picture(&page);
    else if (subject.model)
        write_element(out, "p", arena_format(page.arena, "No picture: %s.", subject.refusal));
    if (subject.is_trace && subject.view.witness->rules)
        write_rule_steps(&page);
    if (subject.view.problem && subject.view.problem->formula_count)
        write_explanation(&page);
    if (subject.is_trace && !subject.refusal)
        text_format(out, "<script>\n%s</script>\n", embedded_page_js);
    text_add(out, "</body>\n</html>\n");
}
