/* What the public handles hold. */
#ifndef QLTL_API_HANDLES_H
#define QLTL_API_HANDLES_H

#include "qltl/batch.h"
#include "query/read.h"
#include "report/answer.h"

struct qltl_session {
    Engine *engine;
    atomic_bool cancel;
    qltl_progress progress;
    void *listener;
};

/* A query is kept as it came and read anew by each run, so that a report owns all that it needs. */
struct qltl_query {
    Request request;
    bool lacked_memory;

    /* A reading for the functions that look into the query; dropped when the query changes. */
    Task *task;
    Query *read;
    bool is_valid;
};

struct qltl_report {
    Task *task;
    Answer *answer;
    qltl_status status;
    size_t own_diagnostics; /* those after them say why the last rendering failed */
    const char *rendered[QLTL_CERTIFICATE + 1];
    struct qltl_witness *witnesses; /* each is filled when it is first asked for */
};

/* Runs `body`, which parses these bytes, on a stack that is deep enough for them. A thread is
 * started only where it is needed, as that costs more than reading a line does. */
Stop handles_parse(Task *task, const char *json, size_t length, void (*body)(void *),
                   void *argument);

/* As much of the query as could be read; NULL when out of memory. */
const Query *handles_read_query(qltl_query *query);

#endif
