/* qltl draw: a picture of a model, or of the witness of a saved report. */
#include "eval/eval.h"
#include "query/read_json.h"
#include "query/values.h"
#include "report/saving.h"

#include <string.h>

static void adopt(Query *query, OptionId id, const json_t *object, const char *key) {
    if (!query_has(query, id) && json_object_get(object, key))
        query_read_member(query, id, object, key);
}

/* A saved report is drawn with its own formulas and assignment. */
static void adopt_saved_report(Query *query, const Source *source) {
    query->file = jsonfile_parse(query->arena, source);
    const json_t *saved = json_object_get(jsonfile_root(query->file), "query");
    if (!query_has(query, OPTION_FORMULAS)) {
        adopt(query, OPTION_LTL, saved, "ltl");
        adopt(query, OPTION_LTLF, saved, "ltlf");
        adopt(query, OPTION_SYNTAX, saved, "syntax");
    }
    adopt(query, OPTION_FORMULAS, saved, "formulas");
    adopt(query, OPTION_CONTEXT, saved, "context");
    adopt(query, OPTION_CARRY, saved, "carry");
    if (!query_has(query, OPTION_AT))
        adopt(query, OPTION_ASSIGN, json_object_get(jsonfile_root(query->file), "witness"),
              "assignment");
    if (query->settings[OPTION_FORMULAS].items.count > MAX_FORMULAS)
        task_fail(arena_task(query->arena), query->settings[OPTION_FORMULAS].place,
                  "a report has at most %d formulas", MAX_FORMULAS);
}

/* The point to draw is the one that `check` shows for the first formula. */
static void choose_point(Answer *answer, const Start *start) {
    Report *report = &answer->report;
    if (!report->model->traces.count)
        task_fail(arena_task(answer->arena), NO_PLACE,
                  "formulas and assignments are drawn along a trace, and the model names none; use "
                  "verify with --draw");
    Problem first = *report->problem;
    first.formula_count = 1;
    Outcome outcome =
        check_traces(answer->arena, &first, &start->subject, start->trace, start->step);
    if (outcome.verdict == VERDICT_UNKNOWN)
        task_stop(arena_task(answer->arena), outcome.cut_short);
    if (!outcome.witnesses.count && !outcome.checks.items[0].has_example)
        task_fail(arena_task(answer->arena), NO_PLACE,
                  "there is no assignment to draw: the first world lacks elements of some sort");
    Witness point =
        outcome.witnesses.count ? outcome.witnesses.items[0] : outcome.checks.items[0].example;
    Evaluator *evaluator =
        evaluator_new(answer->arena, point.model, &point.trace, report->problem->semantics.carry);
    for (size_t i = 1; i < report->problem->formula_count; i++)
        point.truths[i] =
            evaluate(evaluator, report->problem->formulas[i], point.position, point.assignment);
    VEC_PUSH(answer->arena, report->outcome.witnesses, point);
}

static void answer_draw(Answer *answer, Arena *arena, Engine *engine) {
    (void)engine;
    Query *query = answer->query;
    prepare_model(&answer->given);
    const Source *source = answer->given.source;
    if (source_is_json(source) && strstr(source->text, REPORT_FORMAT))
        adopt_saved_report(query, source);
    Start start = prepare_start(&answer->given);
    const Setting *formulas = &query->settings[OPTION_FORMULAS];
    if (!formulas->items.count && (query_has(query, OPTION_ASSIGN) || start.step))
        value_add_formula(query, OPTION_FORMULAS, "true", strlen("true"));
    if (formulas->items.count)
        prepare_problem_on_model(&answer->given, &start);
    answer_with_outcome(answer, (Outcome){.verdict = VERDICT_WELL_FORMED})->trace = start.trace;
    if (formulas->items.count)
        choose_point(answer, &start);
    qltl_format format = query_has(query, OPTION_FORMAT)
                             ? (qltl_format)(QLTL_SVG + saving_format_choice(query, 0))
                             : saving_picture_format(query, OPTION_OUTPUT);
    answer_with_text(answer, render(answer, arena, format));
}

const Command draw_command = {
    "draw",
    "MODEL [F [G]]",
    .help = "draw a model, or the witness of a saved report",
    .example = "model.qltl --output model.svg",
    .input = INPUT_REQUIRED,
    .most_formulas = 2,
    .options = TAKES_NOTATION | TAKES_LIMITS | TAKES(LTLF) | TAKES(TRACE) | TAKES(AT) |
               TAKES(ASSIGN) | TAKES(FORMAT) | TAKES(OUTPUT) | TAKES(HTML),
    .traits = COMMAND_MAKES_FILE,
    .constructs = CONSTRUCTS_ALL & ~CONSTRUCT_PATHS,
    .formats = PICTURE_FORMATS,
    .answer = answer_draw,
};
