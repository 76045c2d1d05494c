/* Worker processes that answer a batch's lines, each one line at a time. A worker that crashes or
 * hangs is replaced, and its line gets a report that says so. */
#ifndef QLTL_CLI_POOL_H
#define QLTL_CLI_POOL_H

#include "qltl/batch.h"

#include <sys/types.h>

typedef struct {
    qltl_status status;
    size_t report_length, diagnostics_length;
    char *text; /* the report, then the diagnostics; NULL when memory ran out */
} Reply;

typedef struct Job {
    qltl_line line; /* its bytes lie right after the job */
    bool is_done;
    bool is_cut_short; /* it was running when the batch was interrupted */
    Reply reply;
    struct Job *next;
} Job;

typedef struct {
    pid_t process; /* 0 while there is none */
    int socket;
    Job *job;
    double started;
    double deadline; /* negative until it is looked up, and 0 for none */
} Worker;

typedef struct {
    const qltl_query *batch;
    qltl_format format; /* of the reports */
    Worker *workers;
    struct pollfd *waits;
    size_t size, busy;
    size_t held_bytes;   /* by the jobs that are done and not yet released */
    double cancelled_at; /* 0 until then */
} Pool;

/* False, having said so, when out of memory. */
bool pool_open(Pool *pool, const qltl_query *batch, size_t size, qltl_format format);
void pool_close(Pool *pool);

/* Needs a worker that is not busy. False, with errno, when no process can be started. */
bool pool_start(Pool *pool, Job *job);

/* Waits briefly, until a job is done or `input` (-1 for none) can be read. */
void pool_wait(Pool *pool, int input);

void pool_cancel(Pool *pool);

/* Frees a job that is done, or any job once the pool is closed. */
void pool_release(Pool *pool, Job *job);

#endif
