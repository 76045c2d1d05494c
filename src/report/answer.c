#include "report/answer.h"

#include <math.h>
#include <string.h>

enum { LEAST_WRITING_SECONDS = 2, LEAST_WRITING_MEGABYTES = 256 };

Answer *answer_new(Arena *arena, CommandTable commands) {
    Answer *answer = NEW(arena, Answer);
    answer->arena = arena;
    answer->query = answer->given.query = query_new(arena, commands);
    answer->report.trace = NOT_FOUND;
    return answer;
}

Report *answer_with_outcome(Answer *answer, Outcome outcome) {
    Report *report = &answer->report;
    report->command = answer->query->command->name;
    report->problem = answer->given.problem;
    report->model = answer->given.model;
    report->bounds = answer->given.search.bounds;
    report->rules = answer->given.search.rules;
    report->explain = query_switch(answer->query, OPTION_EXPLAIN);
    report->outcome = outcome;
    answer->has_report = true;
    return report;
}

void answer_with_text(Answer *answer, Text text) {
    answer->summary = (Summary){jsonbuild_own(text.arena, json_object()), text, "ok", STATUS_YES};
}

void answer_keep_diagnostics(Answer *answer) {
    Diagnostics taken = task_take_diagnostics(arena_task(answer->arena));
    for (size_t i = 0; i < taken.count; i++)
        VEC_PUSH(answer->arena, answer->diagnostics, taken.items[i]);
}

void answer_limit_writing(const Answer *answer) {
    double seconds = query_number(answer->query, OPTION_TIMEOUT);
    double megabytes = query_number(answer->query, OPTION_MEMORY);
    task_limit(arena_task(answer->arena),
               seconds > 0 ? fmax(seconds - answer->seconds, LEAST_WRITING_SECONDS) : 0,
               megabytes > 0 ? (size_t)fmax(megabytes, LEAST_WRITING_MEGABYTES) : 0);
}

const char *answer_verdict(const Answer *answer) {
    if (answer->summary.verdict)
        return answer->summary.verdict;
    if (answer->has_report)
        return verdict_name(answer->report.outcome.verdict);
    return verdict_name(stop_is_unknown(answer->stop) ? VERDICT_UNKNOWN : VERDICT_ERROR);
}

const Diagnostic *answer_error(const Answer *answer) {
    for (size_t i = 0; i < answer->diagnostics.count; i++)
        if (!answer->diagnostics.items[i].is_warning)
            return &answer->diagnostics.items[i];
    return NULL;
}

Stop answer_cut_short(const Answer *answer) {
    Stop stop = answer->has_report ? answer->report.outcome.cut_short : answer->stop;
    return stop_is_unknown(stop) ? stop : STOP_NONE;
}

static int verdict_status(const Answer *answer) {
    if (answer_error(answer))
        return STATUS_ERROR;
    if (answer->summary.verdict)
        return answer->summary.exit_status;
    if (answer->has_report)
        return verdict_exit_status(answer->report.outcome.verdict);
    return stop_is_unknown(answer->stop) ? STATUS_UNKNOWN : STATUS_ERROR;
}

static bool expectation_met(const char *expected, const char *verdict, int status) {
    static const char *const also_met_by[][2] = {
        {"holds", "proved"},
        {"holds", "holds-within-bounds"},
        {"holds-within-bounds", "proved"},
        {"holds-within-bounds", "holds"},
        {"unsatisfiable-within-bounds", "unsatisfiable"},
        {"fails", "refuted"},
    };
    for (size_t i = 0; i < COUNT_OF(also_met_by); i++)
        if (strcmp(expected, also_met_by[i][0]) == 0 && strcmp(verdict, also_met_by[i][1]) == 0)
            return true;
    return strcmp(expected, verdict) == 0 ||
           (strcmp(expected, "yes") == 0 && status == STATUS_YES) ||
           (strcmp(expected, "no") == 0 && status == STATUS_NO);
}

bool answer_meets_expectation(const Answer *answer) {
    if (answer->report.outcome.has_witness_beyond && strcmp(answer->expected, "holds") == 0)
        return false;
    int status = verdict_status(answer);
    const char *verdict =
        status == STATUS_ERROR ? verdict_name(VERDICT_ERROR) : answer_verdict(answer);
    return expectation_met(answer->expected, verdict, status);
}

int answer_status(const Answer *answer) {
    int status = verdict_status(answer);
    if (!answer->expected)
        return status;
    if (answer_meets_expectation(answer))
        return STATUS_YES;
    return status == STATUS_YES ? STATUS_NO : status;
}
