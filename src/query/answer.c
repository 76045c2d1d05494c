#include "query/answer.h"

#include "commands/run.h"
#include "logic/paper_pnf.h"
#include "logic/print.h"
#include "options/help.h"
#include "query/prepare.h"
#include "query/render.h"
#include "report/text/batch_summary.h"
#include "research/research.h"

#include <math.h>
#include <string.h>
#include <time.h>

enum { LEAST_WRITING_SECONDS = 2, LEAST_WRITING_MEGABYTES = 256 };

typedef struct {
    Answer *answer;
    Arena *arena; /* for the result */
    Engine *engine;
} Work;

Answer *answer_new(Arena *arena) {
    Answer *answer = NEW(arena, Answer);
    answer->arena = arena;
    answer->query = query_new(arena);
    answer->report.trace = NOT_FOUND;
    return answer;
}

void answer_keep_diagnostics(Answer *answer) {
    Diagnostics taken = task_take_diagnostics(arena_task(answer->arena));
    for (size_t i = 0; i < taken.count; i++)
        VEC_PUSH(answer->arena, answer->diagnostics, taken.items[i]);
}

static SearchOptions search_options(const Answer *answer, const Signature *signature) {
    const Query *query = answer->query;
    return (SearchOptions){
        .goal = query->command == COMMAND_SAT     ? GOAL_SATISFY
                : query->command == COMMAND_EQUIV ? GOAL_DIFFER
                                                  : GOAL_FALSIFY,
        .bounds = {query_length(query), prepare_sizes(answer, signature)},
        .minimize = query_switch(query, OPTION_MINIMIZE),
        .prove = query_switch(query, OPTION_PROVE),
        .plain = strcmp(query_text(query, OPTION_ENCODING), "plain") == 0,
        .count = (uint32_t)query_number(query, OPTION_WITNESSES),
    };
}

static SweepOptions sweep_options(Answer *answer, const Signature *signature) {
    answer->search = search_options(answer, signature);
    answer->report.bounds = answer->search.bounds;
    return (SweepOptions){answer->search, query_number(answer->query, OPTION_TIMEOUT),
                          (size_t)query_number(answer->query, OPTION_MEMORY)};
}

static void answer_search(Answer *answer, Arena *arena, Engine *engine) {
    const Problem *problem = prepare_problem(answer);
    answer->search = search_options(answer, problem->signature);
    answer->report.bounds = answer->search.bounds;
    answer->report.outcome = search_run(arena, engine, problem, &answer->search);
    answer->has_report = true;
}

static void answer_check(Answer *answer, Arena *arena, Engine *engine) {
    const Query *query = answer->query;
    Report *report = &answer->report;
    Start start = prepare_check(answer);
    if (!report->problem) {
        report->outcome.verdict = VERDICT_WELL_FORMED;
    } else if (start.world != NOT_FOUND) {
        report->from = query_text(query, OPTION_FROM);
        report->bounds.length = query_length(query);
        report->outcome = check_paths(arena, engine, report->problem, &start.subject, start.world,
                                      report->bounds.length);
    } else {
        report->outcome =
            check_traces(arena, report->problem, &start.subject, start.trace, start.step);
    }
    answer->has_report = true;
}

static Summary text_summary(Text text) {
    return (Summary){jsonbuild_own(text.arena, json_object()), text, "ok", STATUS_YES};
}

static Summary answer_pnf(Answer *answer, Arena *arena) {
    const Problem *problem = prepare_problem(answer);
    const char *normal = formula_string(arena, paper_pnf(arena, problem, problem->formulas[0]),
                                        problem->signature, problem->syntax);
    Summary summary = text_summary(text_new(arena));
    text_format(&summary.text, "%s\n", normal);
    jsonbuild_set(arena, summary.json, "pnf", json_string(normal));
    return summary;
}

static Summary answer_classify(Answer *answer, Arena *arena, Engine *engine) {
    const Problem *problem = prepare_problem(answer);
    SweepOptions options = sweep_options(answer, problem->signature);
    return classify(arena, engine, problem, &options);
}

static Span given_span(const Query *query, OptionId id) {
    return query_has(query, id) ? query->settings[id].items.items[0].span : (Span){0};
}

static Summary answer_discover(Answer *answer, Arena *arena, Engine *engine) {
    const Query *query = answer->query;
    DiscoverOptions options = {sweep_options(answer, signature_graphs(answer->arena)),
                               query_semantics(query), (uint32_t)query_number(query, OPTION_NODES),
                               given_span(query, OPTION_ATOMS),
                               given_span(query, OPTION_OPERATORS)};
    return discover(arena, engine, &options);
}

static Summary answer_convert(Answer *answer, Arena *arena) {
    prepare_model(answer);
    const Document *document = answer->document;
    if (document->claims.count || (document->definitions && document->definitions->list.count))
        task_warn(arena_task(arena), NO_PLACE,
                  "only the model is converted, not the named formulas and the claims");
    return text_summary(render_result(answer, arena));
}

static Summary make_summary(Answer *answer, Arena *arena, Engine *engine) {
    const Query *query = answer->query;
    switch (query->command) {
    case COMMAND_PNF:
        return answer_pnf(answer, arena);
    case COMMAND_CLASSIFY:
        return answer_classify(answer, arena, engine);
    case COMMAND_DISCOVER:
        return answer_discover(answer, arena, engine);
    case COMMAND_RUN:
        return claims_run(answer, engine);
    case COMMAND_DRAW:
        prepare_drawing(answer);
        return text_summary(render_result(answer, arena));
    case COMMAND_CONVERT:
        return answer_convert(answer, arena);
    case COMMAND_SUMMARY:
        return text_summary(summary_text(arena, query_text(query, OPTION_INPUT),
                                         (SummaryFormat)render_format_choice(query, 0)));
    case COMMAND_BATCH:
        task_fail(arena_task(arena), NO_PLACE, "a batch runs line by line; see <qltl/batch.h>");
    default:
        return text_summary(help_text(arena, query));
    }
}

static void dispatch(Answer *answer, Arena *arena, Engine *engine) {
    const Query *query = answer->query;
    answer->report.command = command_at(query->command)->name;
    answer->report.explain = query_switch(query, OPTION_EXPLAIN);
    render_check_files(query);
    if (query->command <= COMMAND_EQUIV)
        answer_search(answer, arena, engine);
    else if (query->command == COMMAND_CHECK)
        answer_check(answer, arena, engine);
    else if (query_has(query, OPTION_CLAIM))
        claims_run_one(answer, engine);
    else
        answer->summary = make_summary(answer, arena, engine);
}

static void dispatch_work(void *argument) {
    Work *work = argument;
    dispatch(work->answer, work->arena, work->engine);
}

static double clock_seconds(void) {
    struct timespec time;
    clock_gettime(CLOCK_MONOTONIC, &time);
    return (double)time.tv_sec + (double)time.tv_nsec * 1e-9;
}

static void poll_task(void *task) {
    task_poll(task);
}

void answer_find(Answer *answer, Engine *engine) {
    Task *task = arena_task(answer->arena);
    const Query *query = answer->query;
    double started = clock_seconds();
    bool is_timed = option_applies(OPTION_TIMEOUT, query->command);
    task_limit(task, is_timed ? query_number(query, OPTION_TIMEOUT) : 0,
               (size_t)query_number(query, OPTION_MEMORY));
    Work work = {answer, arena_new(answer->arena), engine};
    Stop stop = task_try(task, dispatch_work, &work);
    if (stop != STOP_NONE) {
        /* It may hold solvers, which must not outlive this use of the engine. */
        arena_free(work.arena);
        answer->report.outcome = (Outcome){0};
        answer->has_report = false;
        answer->stop = stop;
    }
    /* A cancellation that came too late to matter must not end the writing of the answer. */
    task_try(task, poll_task, task);
    task_limit(task, 0, 0);
    answer_keep_diagnostics(answer);
    answer->seconds = clock_seconds() - started;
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

bool answer_meets_expectation(const Answer *answer) {
    if (answer->report.outcome.has_witness_beyond && strcmp(answer->expected, "holds") == 0)
        return false;
    int status = verdict_status(answer);
    const char *verdict =
        status == STATUS_ERROR ? verdict_name(VERDICT_ERROR) : answer_verdict(answer);
    return claims_expectation_met(answer->expected, verdict, status);
}

int answer_status(const Answer *answer) {
    int status = verdict_status(answer);
    if (!answer->expected)
        return status;
    if (answer_meets_expectation(answer))
        return STATUS_YES;
    return status == STATUS_YES ? STATUS_NO : status;
}
