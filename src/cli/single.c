#include "single.h"

#include "console.h"

#include <string.h>
#include <unistd.h>

enum { INTERRUPT_GRACE_SECONDS = 3 };

typedef struct {
    qltl_query *query;
    double deadline;
    double interrupted_at; /* 0 until then */
} Guard;

static qltl_status print_report(qltl_session *session, qltl_query *query, qltl_report *report) {
    bool as_json = qltl_query_get(query, "json");
    const char *result = qltl_report_render(session, report, as_json ? QLTL_JSON : QLTL_TEXT);
    const char *diagnostics = qltl_report_render(NULL, report, QLTL_DIAGNOSTICS);
    console_clear_progress();
    bool is_written = !result || console_write(STDOUT_FILENO, result, strlen(result));
    if (!is_written)
        console_fail_to("write", "standard output");
    if (!diagnostics || (!result && !*diagnostics))
        return console_fail("out of memory");
    console_diagnose(diagnostics, strlen(diagnostics));
    return result && is_written ? qltl_report_status(report) : QLTL_ERROR;
}

/* Z3 can be deaf to a limit for long. The process then ends without it. */
static void on_progress(void *listener, const char *status, double seconds) {
    Guard *guard = listener;
    console_progress(status, seconds);
    if (console_was_interrupted() && guard->interrupted_at == 0)
        guard->interrupted_at = console_clock();
    bool is_deaf = guard->interrupted_at > 0 &&
                   console_clock() > guard->interrupted_at + INTERRUPT_GRACE_SECONDS;
    if (!is_deaf && !(guard->deadline > 0 && seconds > guard->deadline))
        return;
    qltl_report *report = qltl_query_abandon(guard->query, is_deaf ? QLTL_INTERRUPTED : QLTL_HUNG);
    _exit((int)print_report(NULL, guard->query, report));
}

qltl_status single_run(qltl_query *query) {
    qltl_session *session = console_session();
    Guard guard = {query, qltl_query_deadline(query), 0};
    qltl_session_on_progress(session, on_progress, &guard);
    qltl_report *report = qltl_run(session, query);
    guard.interrupted_at = 0;
    qltl_status status = print_report(session, query, report);
    qltl_session_on_progress(session, NULL, NULL);
    qltl_report_free(report);
    return status;
}
