/* The parts from which `qltl batch` is made, for programs that run JSON Lines themselves. */
#ifndef QLTL_BATCH_H
#define QLTL_BATCH_H

#include "qltl.h"

#ifdef __cplusplus
extern "C" {
#endif

/* A line that is not blank, still in its file's encoding. One that is too long for a query is cut.
 */
typedef struct {
    const char *bytes;
    size_t length;
    size_t number; /* from 1, blank lines included */
} qltl_line;

/* Cuts a stream into lines, whatever its encoding and line ends. It does not close the stream. */
typedef struct qltl_lines qltl_lines;

QLTL_API qltl_lines *qltl_lines_new(int descriptor);
QLTL_API void qltl_lines_free(qltl_lines *lines);

typedef enum {
    QLTL_LINE,          /* `line` is set, and valid until the next call */
    QLTL_LINES_WAITING, /* call again when the stream has more */
    QLTL_LINES_ENDED,
    QLTL_LINES_FAILED /* errno says why */
} qltl_lines_state;

/* Never blocks. */
QLTL_API qltl_lines_state qltl_lines_next(qltl_lines *lines, qltl_line *line);

/* `batch` is a valid query whose command is "batch". Its options are the line's defaults, and
 * relative paths are looked up beside its file first. */
QLTL_API qltl_query *qltl_query_from_line(const qltl_query *batch, const qltl_line *line);

/* Whether `json` is a saved report of this very line. If so, `status` is QLTL_ERROR or QLTL_UNKNOWN
 * where that was its verdict, and otherwise QLTL_YES. */
QLTL_API bool qltl_query_recall(qltl_query *query, const char *json, size_t length,
                                qltl_status *status);

/* The seconds after which qltl_run can be taken to hang, or 0 if there is no such time. */
QLTL_API double qltl_query_deadline(qltl_query *query);

typedef enum { QLTL_HUNG, QLTL_INTERRUPTED, QLTL_CRASHED } qltl_loss;

/* The report of a query whose run never came back: `unknown`, or `error` after a crash. */
QLTL_API qltl_report *qltl_query_abandon(const qltl_query *query, qltl_loss loss);

#ifdef __cplusplus
}
#endif

#endif
