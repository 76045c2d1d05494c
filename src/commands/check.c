/* qltl check: a model, and a formula on its named traces or on its paths up to a length. */
#include "report/answer.h"

static void check_from(Answer *answer, Arena *arena, Engine *engine, const Start *start) {
    Setting *from = &answer->query->settings[OPTION_FROM];
    from->items.items[0] = from->items.items[from->items.count - 1];
    from->items.count = 1;
    uint32_t length = prepare_length(answer->query);
    Report *report =
        answer_with_outcome(answer, check_paths(arena, engine, answer->given.problem,
                                                &start->subject, start->world, length));
    report->from = query_text(answer->query, OPTION_FROM);
    report->bounds.length = length;
}

static void answer_check(Answer *answer, Arena *arena, Engine *engine) {
    prepare_model(&answer->given);
    Start start = prepare_start(&answer->given);
    if (!answer->query->settings[OPTION_FORMULAS].items.count) {
        answer_with_outcome(answer, (Outcome){.verdict = VERDICT_WELL_FORMED});
        return;
    }
    const Problem *problem = prepare_problem_on_model(&answer->given, &start);
    if (start.world != NOT_FOUND)
        check_from(answer, arena, engine, &start);
    else
        answer_with_outcome(answer,
                            check_traces(arena, problem, &start.subject, start.trace, start.step));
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
               TAKES(EACH_LINE) | TAKES(ASSUME) | TAKES(MORPHISMS) | TAKES(FINITE) | TAKES(LENGTH) |
               TAKES(TRACE) | TAKES(AT) | TAKES(FROM) | TAKES(ASSIGN),
    .traits = COMMAND_IS_QUESTION,
    .check = check_options,
    .answer = answer_check,
};
