/* Sessions, runs and reports. Every piece of work is one task_run on the report's task. */
#include "api/handles.h"
#include "commands/dispatch.h"
#include "commands/table.h"
#include "report/saving.h"

#include <stdlib.h>

_Static_assert(QLTL_YES == (int)STATUS_YES && QLTL_NO == (int)STATUS_NO &&
                   QLTL_ERROR == (int)STATUS_ERROR && QLTL_UNKNOWN == (int)STATUS_UNKNOWN,
               "a status is the exit status");
_Static_assert(ATOMIC_BOOL_LOCK_FREE == 2, "a signal handler may cancel");

enum { WITNESS_CUT = 10, LARGEST_COPIED_BYTES = 1 << 20 };

const char *qltl_version(void) {
    return QLTL_VERSION_TEXT;
}

qltl_session *qltl_session_new(void) {
    qltl_session *session = calloc(1, sizeof *session);
    if (session && (session->engine = engine_new()))
        return session;
    free(session);
    return NULL;
}

void qltl_session_free(qltl_session *session) {
    if (session)
        engine_free(session->engine);
    free(session);
}

void qltl_session_cancel(qltl_session *session) {
    if (session)
        session->cancel = true;
}

void qltl_session_clear_cancel(qltl_session *session) {
    if (session)
        session->cancel = false;
}

void qltl_session_on_progress(qltl_session *session, qltl_progress progress, void *listener) {
    if (!session)
        return;
    session->progress = progress;
    session->listener = listener;
}

typedef struct {
    qltl_report *report;
    const Request *request;
    Engine *engine;
    OptionId file;
    qltl_format format;
    Arena *scratch; /* of a rendering */
    Stop stop;      /* what to record */
} Call;

static Stop run_watched(qltl_session *session, void (*body)(void *), Call *call) {
    Watch watch = {0};
    if (session)
        watch = (Watch){&session->cancel, session->progress, session->listener};
    return task_run(call->report->task, &watch, body, call);
}

static void make_answer(void *report) {
    qltl_report *self = report;
    self->answer = answer_new(task_arena(self->task), all_commands);
}

static qltl_report *report_new(const qltl_query *query) {
    qltl_report *report = query && !query->lacked_memory ? calloc(1, sizeof *report) : NULL;
    if (report && (report->task = task_new()) &&
        task_try(report->task, make_answer, report) == STOP_NONE)
        return report;
    qltl_report_free(report);
    return NULL;
}

void qltl_report_free(qltl_report *report) {
    if (report)
        task_free(report->task);
    free(report);
}

static qltl_report *report_seal(qltl_report *report) {
    report->status = (qltl_status)answer_status(report->answer);
    report->own_diagnostics = report->answer->diagnostics.count;
    return report;
}

static void read_request(void *argument) {
    const Call *call = argument;
    query_read_request(call->report->answer->query, call->request);
}

static void find_answer(void *argument) {
    const Call *call = argument;
    const Query *query = call->report->answer->query;
    read_request(argument);
    if (query_switch(query, OPTION_EACH_LINE) && !query->line)
        task_fail(arena_task(query->arena), NO_PLACE,
                  "each-line runs line by line; see <qltl/batch.h>");
    dispatch(call->report->answer, call->engine);
}

/* A command that makes a file or a text has no verdict to carry `unknown`, so it says why. */
static void keep_diagnostics(void *argument) {
    Answer *answer = argument;
    if (stop_is_unknown(answer->stop) && !command_has(answer->query->command, COMMAND_IS_QUESTION))
        task_warn(arena_task(answer->arena), NO_PLACE, "there is no result: %s",
                  limit_phrase(answer->stop));
    answer_keep_diagnostics(answer);
}

static void write_file(void *argument) {
    const Call *call = argument;
    saving_write_file(call->report->answer, call->file);
}

qltl_report *qltl_run(qltl_session *session, const qltl_query *query) {
    qltl_report *report = session ? report_new(query) : NULL;
    if (!report)
        return NULL;
    Answer *answer = report->answer;
    Call call = {.report = report, .request = &query->request, .engine = session->engine};
    Stop stop = run_watched(session, find_answer, &call);
    if (stop != STOP_NONE)
        answer->stop = stop;
    bool has_failed = task_try(report->task, keep_diagnostics, answer) != STOP_NONE;
    for (call.file = FIRST_FILE_OPTION; call.file < OPTION_COUNT; call.file++)
        if (answer->stop == STOP_NONE && query_has(answer->query, call.file))
            has_failed |= run_watched(session, write_file, &call) != STOP_NONE;
    if (!has_failed)
        return report_seal(report);
    qltl_report_free(report);
    return NULL;
}

static void record_loss(void *argument) {
    const Call *call = argument;
    Task *task = call->report->task;
    Answer *answer = call->report->answer;
    answer->stop = task_try(task, read_request, argument);
    if (answer->stop == STOP_NONE)
        answer->stop = call->stop;
    if (answer->stop == STOP_INTERNAL)
        task_error(task, NO_PLACE,
                   "the process for this query crashed or was killed, perhaps "
                   "for lack of memory; the other queries go on");
    keep_diagnostics(answer);
}

qltl_report *qltl_query_abandon(const qltl_query *query, qltl_loss loss) {
    qltl_report *report = report_new(query);
    if (!report)
        return NULL;
    Call call = {.report = report,
                 .request = &query->request,
                 .stop = loss == QLTL_HUNG          ? STOP_TIME
                         : loss == QLTL_INTERRUPTED ? STOP_CANCELLED
                                                    : STOP_INTERNAL};
    if (task_run(report->task, NULL, record_loss, &call) == STOP_NONE)
        return report_seal(report);
    qltl_report_free(report);
    return NULL;
}

qltl_status qltl_report_status(const qltl_report *report) {
    return report ? report->status : QLTL_ERROR;
}

const char *qltl_report_verdict(const qltl_report *report) {
    return report ? answer_verdict(report->answer) : verdict_name(VERDICT_ERROR);
}

const char *qltl_report_error(const qltl_report *report) {
    if (!report)
        return "out of memory";
    const Diagnostic *error = answer_error(report->answer);
    return error ? error->message : NULL;
}

static void render_once(void *argument) {
    Call *call = argument;
    Answer *answer = call->report->answer;
    answer_limit_writing(answer);
    call->scratch = arena_new(answer->arena);
    Text text = render(answer, call->scratch, call->format);
    bool is_copied = text.bytes.count < LARGEST_COPIED_BYTES;
    call->report->rendered[call->format] =
        is_copied ? arena_strdup(answer->arena, text_string(&text)) : text_string(&text);
    if (!is_copied)
        call->scratch = NULL; /* it stays with the report */
}

/* The verdict and one witness are worth more than the rest. */
static bool can_lighten(const Answer *answer, Stop stop) {
    return stop_is_unknown(stop) &&
           (answer->report.explain || answer->report.outcome.witnesses.count > 1);
}

static void lighten(Task *task, Report *report, Stop stop) {
    size_t *count = &report->outcome.witnesses.count;
    if (report->explain) {
        task_warn(task, NO_PLACE, "the explanation is left out: %s", limit_phrase(stop));
        report->explain = false;
        return;
    }
    *count = (*count + WITNESS_CUT - 1) / WITNESS_CUT;
    task_warn(task, NO_PLACE, "the witnesses after number %zu are left out: %s", *count,
              limit_phrase(stop));
    report->outcome.cut_short = stop;
}

static void record_failure(void *argument) {
    const Call *call = argument;
    Task *task = call->report->task;
    Answer *answer = call->report->answer;
    bool is_lightened = can_lighten(answer, call->stop);
    if (is_lightened)
        lighten(task, &answer->report, call->stop);
    else if (stop_is_unknown(call->stop))
        task_error(task, NO_PLACE, "the verdict is %s, but the report was not written: %s",
                   answer_verdict(answer), limit_phrase(call->stop));
    answer_keep_diagnostics(answer);
    if (is_lightened)
        call->report->own_diagnostics = answer->diagnostics.count;
    call->report->rendered[QLTL_DIAGNOSTICS] = NULL;
}

static void forget_failure(qltl_report *report) {
    if (report->answer->diagnostics.count > report->own_diagnostics)
        report->rendered[QLTL_DIAGNOSTICS] = NULL;
    report->answer->diagnostics.count = report->own_diagnostics;
}

const char *qltl_report_render(qltl_session *session, qltl_report *report, qltl_format format) {
    if (!report || (unsigned)format >= COUNT_OF(report->rendered))
        return NULL;
    if (format != QLTL_DIAGNOSTICS)
        forget_failure(report);
    else if (!report->answer->diagnostics.count)
        return "";
    Call call = {.report = report, .format = format};
    for (bool tries = true; tries && !report->rendered[format];) {
        call.stop = run_watched(session, render_once, &call);
        /* Also after a failure, whose message needs memory. */
        arena_free(call.scratch);
        call.scratch = NULL;
        tries = can_lighten(report->answer, call.stop);
        if (call.stop != STOP_NONE && task_try(report->task, record_failure, &call) != STOP_NONE)
            return NULL;
    }
    return report->rendered[format];
}
