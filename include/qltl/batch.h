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
 * relative paths are looked up beside its file first. Or `batch` has the option "each-line"; then
 * the line is a formula, which takes the place of its "file". */
QLTL_API qltl_query *qltl_query_from_line(const qltl_query *batch, const qltl_line *line);

/* Whether `json` is a saved report of this very line. If so, `status` is QLTL_ERROR or QLTL_UNKNOWN
 * where that was its verdict, and otherwise QLTL_YES. */
QLTL_API bool qltl_query_recall(qltl_query *query, const char *json, size_t length,
                                qltl_status *status);

/* Remembers the files that qltl_query_review has looked at, so that each is read once. */
typedef struct qltl_files qltl_files;

QLTL_API qltl_files *qltl_files_new(void);
QLTL_API void qltl_files_free(qltl_files *files);

typedef enum {
    QLTL_UNRELATED,  /* it is no report of this line */
    QLTL_OUTDATED,   /* a file that the line read has changed, or may have: ask the line again */
    QLTL_UNRECORDED, /* the line names a file, but the report is of a version that kept no record */
    QLTL_CURRENT
} qltl_standing;

/* As qltl_query_recall, but it also compares the files that the report was made from with what they
 * hold now. `files` may be NULL. */
QLTL_API qltl_standing qltl_query_review(qltl_query *query, qltl_files *files, const char *json,
                                         size_t length, qltl_status *status);

/* The seconds after which qltl_run can be taken to hang, or 0 if there is no such time. */
QLTL_API double qltl_query_deadline(qltl_query *query);

typedef enum { QLTL_HUNG, QLTL_INTERRUPTED, QLTL_CRASHED } qltl_loss;

/* The report of a query whose run never came back: `unknown`, or `error` after a crash. */
QLTL_API qltl_report *qltl_query_abandon(const qltl_query *query, qltl_loss loss);

#ifdef __cplusplus
}
#endif

#endif
