/* libqltl checks claims in QLTL, a first-order temporal logic with counterpart semantics.
 *
 *     qltl_session *session = qltl_session_new();
 *     qltl_query *query = qltl_query_new("equiv");
 *     qltl_query_add(query, "<> <> ?p");
 *     qltl_query_add(query, "<> ?p");
 *     qltl_query_set(query, "morphisms", "functional");
 *     qltl_report *report = qltl_run(session, query);
 *     puts(qltl_report_verdict(report));
 *     qltl_report_free(report);
 *     qltl_query_free(query);
 *     qltl_session_free(session);
 *
 * Errors are values: bad input of any kind gives a report whose status is QLTL_ERROR. A function
 * that makes a handle returns NULL only when memory runs out. Every function accepts that NULL and
 * passes the failure on, so it is enough to check the report.
 *
 * The library never prints or exits, and keeps no global state. Handles own copies of what they
 * are given, and can be freed in any order. One thread at a time may use a handle; separate handles
 * work on separate threads. A thread with a small stack will do, whatever the input. All text that
 * comes back is UTF-8. */
#ifndef QLTL_QLTL_H
#define QLTL_QLTL_H

#include <stdbool.h>
#include <stddef.h>

#if defined(__GNUC__)
#define QLTL_API __attribute__((visibility("default")))
#else
#define QLTL_API
#endif

#ifdef __cplusplus
extern "C" {
#endif

/* Such as "1.2.3". */
QLTL_API const char *qltl_version(void);

/* A session runs queries, one at a time. It is what is cancelled, and what reports progress. */
typedef struct qltl_session qltl_session;

QLTL_API qltl_session *qltl_session_new(void);
QLTL_API void qltl_session_free(qltl_session *session);

/* Ends the session's running call, or else its next one. A query ends `unknown`, or with the
 * witness found so far. Safe from any thread and from a signal handler. */
QLTL_API void qltl_session_cancel(qltl_session *session);

/* Withdraws a cancellation that no call has acted on, such as one that came just after its call had
 * ended. Call it between calls, once whatever might cancel has been stopped. */
QLTL_API void qltl_session_clear_cancel(qltl_session *session);

/* Called about five times a second during a long call, on the thread that made the call. `status`
 * says what has been covered, and may be empty. It may cancel the session. NULL turns it off. */
typedef void (*qltl_progress)(void *listener, const char *status, double seconds);
QLTL_API void qltl_session_on_progress(qltl_session *session, qltl_progress progress,
                                       void *listener);

/* A query is a command with its operands and options, as `qltl --help` lists them. */
typedef struct qltl_query qltl_query;

/* `command` is "sat", "valid", "equiv", "check" and so on. */
QLTL_API qltl_query *qltl_query_new(const char *command);

/* From the words of a command line, without the program's name. */
QLTL_API qltl_query *qltl_query_from_arguments(size_t count, const char *const *arguments);

/* From a JSON object, such as a line of `qltl batch` or the `query` of a report. */
QLTL_API qltl_query *qltl_query_from_json(const char *json, size_t length);

QLTL_API void qltl_query_free(qltl_query *query);

/* Adds the next operand: a formula, or first a path where the command takes a file. */
QLTL_API void qltl_query_add(qltl_query *query, const char *operand);

/* Sets an option, named as on the command line without the dashes: ("size", "N=3,E=2"), or
 * ("no-prove", NULL) for a switch. It replaces an earlier value, except that "assume" and "file"
 * add a formula. Options such as "output" make qltl_run write their files. */
QLTL_API void qltl_query_set(qltl_query *query, const char *option, const char *value);

/* Whether the command, the number of operands and the options are acceptable. It reads no file and
 * no formula. Running an invalid query gives a report that says what is wrong. */
QLTL_API bool qltl_query_is_valid(qltl_query *query);

/* The last value given for an option, or else its default; "" for a switch that was given; NULL
 * for none. "command" gives the command and "input" its file. Valid until the query changes. */
QLTL_API const char *qltl_query_get(qltl_query *query, const char *option);

/* A report is the answer to a query. */
typedef struct qltl_report qltl_report;

/* The exit status of the command. */
typedef enum { QLTL_YES = 0, QLTL_NO = 1, QLTL_ERROR = 2, QLTL_UNKNOWN = 3 } qltl_status;

typedef enum {
    QLTL_TEXT,        /* for a person; empty after bad input */
    QLTL_DIAGNOSTICS, /* errors and warnings for a person, each with its place and a caret */
    QLTL_JSON,        /* the whole report, indented */
    QLTL_JSON_LINE,   /* the same on one line */
    QLTL_MODEL_JSON,  /* the witness, or else the given model */
    QLTL_MODEL_QLTL,
    QLTL_SVG, /* a picture of the witness, or else of the given model */
    QLTL_DOT,
    QLTL_TIKZ,
    QLTL_HTML,
    QLTL_SMT2, /* a script that is satisfiable exactly when a witness lies within the bounds */
    QLTL_CERTIFICATE /* the proof behind `proved` or `unsatisfiable`, for `qltl recheck` */
} qltl_format;

/* Answers the query, within its time and memory limits. */
QLTL_API qltl_report *qltl_run(qltl_session *session, const qltl_query *query);

QLTL_API void qltl_report_free(qltl_report *report);
QLTL_API qltl_status qltl_report_status(const qltl_report *report);

/* Such as "refuted", "proved", "unknown" or "error". */
QLTL_API const char *qltl_report_verdict(const qltl_report *report);

/* The message of the first error, or NULL. */
QLTL_API const char *qltl_report_error(const qltl_report *report);

/* The report in one of its forms, valid until the report is freed. It is held to the query's
 * limits, and `session`, which may be NULL, can cancel it. NULL when the report has no such form or
 * a limit was hit; the status stays, and until another form is asked for, qltl_report_error and
 * QLTL_DIAGNOSTICS say why. */
QLTL_API const char *qltl_report_render(qltl_session *session, qltl_report *report,
                                        qltl_format format);

#ifdef __cplusplus
}
#endif

#endif
