#include "report/text/text.h"

#include "document/document.h"
#include "report/text/explanation.h"
#include "report/text/head.h"
#include "report/text/rule_trace.h"
#include "support/task.h"

#include <string.h>

/* A model with more names than this is left to --output. */
enum { SHOWN_NAMES = 600, EXPLAINED_TRACES = 10, LABEL_BYTES = 200 };

typedef struct {
    Text *out;
    const Report *report;
} Writer;

typedef struct {
    size_t elements, names;
} Extent;

static Extent measure(const Witness *witness) {
    const Signature *signature = witness->model->signature;
    Extent extent = {0, signature->predicates.count};
    for (uint32_t position = 0; position < witness->trace.length; position++) {
        const World *world = trace_world(witness->model, &witness->trace, position);
        const Transition *step = trace_transition(witness->model, &witness->trace, position);
        extent.names += 8;
        for (Sort sort = 0; sort < signature_sort_count(signature); sort++) {
            extent.elements += world_size(world, sort);
            extent.names += world_size(world, sort) + step->pairs[sort].count;
        }
        for (size_t i = 0; extent.names <= SHOWN_NAMES && i < signature->functions.count; i++)
            extent.names += world_row_count(world, &signature->functions.items[i]);
        for (size_t i = 0; extent.names <= SHOWN_NAMES && i < signature->predicates.count; i++)
            extent.names += world->facts[i].count;
    }
    return extent;
}

static void write_model(Text *out, const Model *model) {
    Text text = text_new(out->arena);
    document_write_model(&text, model);
    for (const char *cursor = text_string(&text), *line; (line = take_line(out->arena, &cursor));)
        if (*line)
            write_line(out, 2, "%s", line);
}

static void write_found_model(Text *out, const Report *report, size_t index) {
    Arena *arena = out->arena;
    const Witness *witness = &report->outcome.witnesses.items[index];
    const char *noun = report->outcome.verdict == VERDICT_SATISFIABLE ? "model" : "counterexample";
    size_t count = report->outcome.witnesses.count;
    const char *title = count > 1 ? arena_format(arena, "Witness %zu of %zu", index + 1, count)
                        : witness->minimal ? arena_format(arena, "The smallest %s", noun)
                                           : arena_format(arena, "A %s, not minimised,", noun);
    Extent extent = measure(witness);
    const char *size = count_phrase(arena, witness->trace.length, "position");
    if (!report->problem->is_plain_ltl)
        size =
            arena_format(arena, "%s and %s", size, count_phrase(arena, extent.elements, "element"));
    if (extent.names > SHOWN_NAMES) {
        write_line(out, 0, "%s has %s. It is too large to show; --output FILE saves it.", title,
                   size);
        return;
    }
    write_line(out, 0, "%s has %s:", title, size);
    write_model(out, witness->model);
}

static void write_truths(Text *out, const WitnessView *view) {
    const bool *truths = view->witness->truths;
    const char *moment = view_moment(view, view->start) + strlen("at");
    if (view->problem->formula_count == 2)
        write_line(out, 0, "At%s, the first formula is %s and the second is %s.", moment,
                   truth_word(truths[0]), truth_word(truths[1]));
    else if (view->problem->formula_count)
        write_line(out, 0, "At%s, the formula is %s.", moment, truth_word(truths[0]));
}

static void write_table(Text *out, const WitnessView *view) {
    Focus focus = view_focus(view);
    if (focus.decided)
        write_line(out, 0, "This part%s is %s %s: %s",
                   view->problem->formula_count < 2 ? ""
                   : focus.side                     ? " of the second"
                                                    : " of the first",
                   truth_word(focus.decided->value), view_moment(view, focus.at),
                   view_formula(view, focus.formulas[0], LABEL_BYTES));
    Grid table = view_table(view, &focus);
    text_add_char(out, '\n');
    grid_write_text(out, &table, 2);
}

static void write_witness(Text *out, const Report *report, size_t index) {
    const Witness *witness = &report->outcome.witnesses.items[index];
    WitnessView view = view_new(arena_new(out->arena), report->problem, witness);
    text_add_char(out, '\n');
    if (witness->caption)
        write_line(out, 0, "%s", witness->caption);
    else if (!report->model)
        write_found_model(out, report, index);
    else if (witness->trace_name)
        write_line(out, 0, "Trace %s: %s", witness->trace_name,
                   path_phrase(view.arena, witness->model, &witness->trace));
    else
        write_line(out, 0, "%s failing trace: %s", witness->minimal ? "The shortest" : "A",
                   path_phrase(view.arena, witness->model, &witness->trace));
    if (witness->rules)
        rule_trace_write_text(out, witness);
    else if (witness->is_open && !witness->caption)
        write_line(
            out, 0,
            "The steps before the loop decide, whatever follows; the loop only closes the trace.");
    text_add(out, report->model ? "" : "\n");
    write_truths(out, &view);
    if (report->problem->formula_count)
        write_table(out, &view);
    if (report->explain && !report->outcome.checks.count && report->problem->formula_count) {
        text_add(out, "\nWhy:\n");
        explanation_write_text(out, &view);
    }
    arena_free(view.arena);
}

static void explain_checks(Text *out, const Report *report) {
    size_t explained = 0;
    for (size_t i = 0; i < report->outcome.checks.count; i++) {
        const TraceCheck *check = &report->outcome.checks.items[i];
        if (!check->has_example || check->holds != (report->outcome.verdict == VERDICT_HOLDS))
            continue;
        text_add_char(out, '\n');
        if (explained++ == EXPLAINED_TRACES) {
            text_add(out, "More traces follow; choose one with --trace.\n");
            return;
        }
        WitnessView view = view_new(arena_new(out->arena), report->problem, &check->example);
        write_line(out, 0, "Why, on trace %s:", check->example.trace_name);
        explanation_write_text(out, &view);
        arena_free(view.arena);
    }
}

static void write_details(void *argument) {
    const Writer *writer = argument;
    for (size_t i = 0; i < writer->report->outcome.witnesses.count; i++)
        write_witness(writer->out, writer->report, i);
    if (writer->report->explain)
        explain_checks(writer->out, writer->report);
}

void report_write_text(Text *out, const Report *report) {
    write_line(out, 0, "%s: %s", verdict_name(report->outcome.verdict),
               head_line(out->arena, report));
    head_write(out, report);

    /* The verdict stands even if there is no time to tell all about it. */
    Task *task = arena_task(out->arena);
    Stop stop = task_try(task, write_details, &(Writer){out, report});
    if (stop == STOP_TIME || stop == STOP_MEMORY)
        text_format(out, "\nThe report ends here: %s.\n", limit_phrase(stop));
    else if (stop != STOP_NONE)
        task_stop(task, stop);
}
