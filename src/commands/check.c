/* qltl check: a model, and a formula on its named traces or on its paths up to a length. */
#include "check/reach.h"
#include "report/answer.h"
#include "report/text/view.h"

#include <string.h>

enum { NAMED_WORLDS = 5 };

static const char *worlds_phrase(Arena *arena, const Model *model, Indices worlds) {
    Strings names = {0};
    for (size_t i = 0; i < worlds.count && i < NAMED_WORLDS; i++)
        VEC_PUSH(arena, names, names_at(&model->world_names, worlds.items[i]));
    return list_phrase(arena, names, worlds.count);
}

typedef struct {
    Arena *arena;
    const Query *query;
    const Start *start;
} Pass;

static void warn_of_unchecked_worlds(void *argument) {
    const Pass *pass = argument;
    Arena *arena = pass->arena;
    const Model *model = pass->start->subject.model;
    Place place = pass->query->settings[OPTION_FROM].items.items[0].place;
    uint32_t length = prepare_length(pass->query);
    Unchecked unchecked = reach_find(arena, model, pass->start->world, length);
    if (unchecked.too_far.count)
        task_warn(arena_task(arena), place,
                  "no trace of length up to %u visits %s; qltl verify checks traces of any length",
                  length, worlds_phrase(arena, model, unchecked.too_far));
    if (unchecked.dead_ends.count)
        task_warn(arena_task(arena), place,
                  "the paths into the dead end%s %s were not checked; qltl verify checks them",
                  unchecked.dead_ends.count > 1 ? "s" : "",
                  worlds_phrase(arena, model, unchecked.dead_ends));
}

static void keep_last_from(Query *query) {
    Setting *from = &query->settings[OPTION_FROM];
    Item last = from->items.items[from->items.count - 1];
    for (size_t i = 0; i + 1 < from->items.count; i++)
        if (strcmp(from->items.items[i].text, last.text) != 0)
            task_warn(arena_task(query->arena), last.place,
                      "--from %s replaces --from %s, as check starts at one world; qltl verify "
                      "takes several",
                      last.text, from->items.items[i].text);
    from->items.items[0] = last;
    from->items.count = 1;
}

static bool is_pass(Verdict verdict) {
    return verdict_exit_status(verdict) == STATUS_YES;
}

static void check_from(Answer *answer, Arena *arena, Engine *engine, const Start *start) {
    problem_require(arena_task(arena), answer->given.problem,
                    CONSTRUCT_SETS | CONSTRUCT_CLOSURES | CONSTRUCT_PAST, "check --from");
    keep_last_from(answer->query);
    uint32_t length = prepare_length(answer->query);
    Report *report =
        answer_with_outcome(answer, check_paths(arena, engine, answer->given.problem,
                                                &start->subject, start->world, length));
    report->from = query_text(answer->query, OPTION_FROM);
    report->bounds.length = length;
    if (is_pass(report->outcome.verdict) && !report->outcome.cut_short)
        outcome_try(&report->outcome, arena_task(arena), warn_of_unchecked_worlds,
                    &(Pass){arena, answer->query, start});
}

static void answer_check(Answer *answer, Arena *arena, Engine *engine) {
    prepare_model(&answer->given);
    Start start = prepare_start(&answer->given);
    if (!answer->query->settings[OPTION_FORMULAS].items.count) {
        answer_with_outcome(answer, (Outcome){.verdict = VERDICT_WELL_FORMED});
        return;
    }
    if (answer->given.model->rules.count)
        task_fail(arena_task(arena), answer->query->place,
                  "check needs listed transitions, and this model has rules; use qltl verify, or "
                  "list them with qltl explore --output");
    const Problem *problem = prepare_problem_on_model(&answer->given, &start);
    if (start.world != NOT_FOUND)
        check_from(answer, arena, engine, &start);
    else
        answer_with_outcome(answer,
                            check_traces(arena, problem, &start.subject, start.trace, start.step));
    Outcome *outcome = &answer->report.outcome;
    outcome->is_vacuous &= is_pass(outcome->verdict);
    if (outcome->is_vacuous && query_switch(answer->query, OPTION_FAIL_VACUOUS))
        outcome->verdict = VERDICT_VACUOUS;
}

static void check_options(const Query *query) {
    bool has_from = query_has(query, OPTION_FROM);
    query_refuse_if(query, has_from, OPTION_TRACE, "cannot go with from, which checks every trace");
    query_refuse_if(query, has_from && query_number(query, OPTION_AT) != 0, OPTION_AT,
                    "cannot go with from, which starts at a world");
    if (query->settings[OPTION_FORMULAS].items.count)
        return;
    query_refuse_if(query, true, OPTION_FROM, "needs a formula to check");
    query_refuse_if(query, query->settings[OPTION_ASSIGN].items.count, OPTION_ASSIGN,
                    "needs a formula to check");
}

const Command check_command = {
    "check",
    "MODEL [F]",
    .help = "check that a model is well formed, and that F holds on it",
    .example = "model.qltl '<> s(e) = t(e)' --assign e=e0",
    .input = INPUT_REQUIRED,
    .most_formulas = 1,
    .options = TAKES_QUESTION | TAKES_NOTATION | TAKES_WITNESS_FORMS | TAKES(INPUT) |
               TAKES_EACH_LINE | TAKES(ASSUME) | TAKES(MORPHISMS) | TAKES(FINITE) | TAKES(LENGTH) |
               TAKES(TRACE) | TAKES(AT) | TAKES(FROM) | TAKES(ASSIGN) | TAKES(LTLF) |
               TAKES(FAIL_VACUOUS),
    .constructs = CONSTRUCT_SETS | CONSTRUCT_CLOSURES | CONSTRUCT_PAST | CONSTRUCT_LTLF,
    .traits = COMMAND_IS_QUESTION,
    .check = check_options,
    .answer = answer_check,
};
