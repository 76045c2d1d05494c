#include "pool.h"

#include "console.h"
#include "heap.h"

#include <errno.h>
#include <fcntl.h>
#include <poll.h>
#include <stdlib.h>
#include <string.h>
#include <sys/socket.h>
#include <sys/time.h>
#include <sys/wait.h>
#include <unistd.h>

enum { TICK_MILLISECONDS = 100, CANCEL_GRACE_SECONDS = 3, TRANSFER_SECONDS = 20 };

/* A quicker query cannot have touched much memory. */
static const double heavy_seconds = 0.05;

/* Between processes of one program, so structures travel as they are; pointers mean nothing. */
static bool transfer(int socket, void *data, size_t length, bool sends) {
    for (char *bytes = data; length;) {
        ssize_t count = sends ? write(socket, bytes, length) : read(socket, bytes, length);
        if (count == 0 || (count < 0 && errno != EINTR))
            return false;
        bytes += count > 0 ? count : 0;
        length -= count > 0 ? (size_t)count : 0;
    }
    return true;
}

static bool send_message(int socket, void *head, size_t head_length, const char *body,
                         size_t length) {
    return transfer(socket, head, head_length, true) &&
           transfer(socket, (char *)body, length, true);
}

/* NULL when the other side has gone. */
static char *receive_body(int socket, size_t length) {
    char *body = malloc(length + 1);
    if (body && transfer(socket, body, length, false))
        return body;
    free(body);
    return NULL;
}

/* Frees the report. */
static Reply make_reply(const Pool *pool, qltl_session *session, qltl_report *report) {
    const char *text = qltl_report_render(session, report, pool->format);
    const char *diagnostics = qltl_report_render(NULL, report, QLTL_DIAGNOSTICS);
    Reply reply = {.status = qltl_report_status(report)};
    if (text && diagnostics) {
        reply.report_length = strlen(text);
        reply.diagnostics_length = strlen(diagnostics);
        reply.text = malloc(reply.report_length + reply.diagnostics_length + 1);
    }
    if (reply.text)
        stpcpy(stpcpy(reply.text, text), diagnostics);
    qltl_report_free(report);
    return reply;
}

static void end_with_parent(void *parent, const char *status, double seconds) {
    (void)status;
    (void)seconds;
    if (getppid() != *(pid_t *)parent)
        _exit(EXIT_FAILURE);
}

static bool serve_line(const Pool *pool, int socket) {
    qltl_line line;
    char *bytes =
        transfer(socket, &line, sizeof line, false) ? receive_body(socket, line.length) : NULL;
    if (!bytes)
        return false;
    line.bytes = bytes;
    qltl_query *query = qltl_query_from_line(pool->batch, &line);
    free(bytes);
    double started = console_clock();
    Reply reply = make_reply(pool, console_session(), qltl_run(console_session(), query));
    qltl_query_free(query);
    bool is_sent = reply.text && send_message(socket, &reply, sizeof reply, reply.text,
                                              reply.report_length + reply.diagnostics_length);
    free(reply.text);
    if (reply.status == QLTL_UNKNOWN || console_clock() > started + heavy_seconds)
        heap_release();
    return is_sent;
}

/* The parent alone decides what an interrupt means, and owns the input and the output. */
_Noreturn static void serve(const Pool *pool, int socket, pid_t parent) {
    signal(SIGINT, SIG_IGN);
    signal(SIGTERM, SIG_IGN);
    for (size_t i = 0; i < pool->size; i++)
        if (pool->workers[i].process)
            close(pool->workers[i].socket);
    int nothing = open("/dev/null", O_RDWR);
    dup2(nothing, STDIN_FILENO);
    dup2(nothing, STDOUT_FILENO);
    qltl_session_on_progress(console_session(), end_with_parent, &parent);
    while (serve_line(pool, socket))
        continue;
    _exit(EXIT_SUCCESS);
}

static bool spawn(const Pool *pool, Worker *worker) {
    int sockets[2];
    if (socketpair(AF_UNIX, SOCK_STREAM, 0, sockets) != 0)
        return false;
    pid_t parent = getpid();
    pid_t process = fork();
    if (process == 0) {
        close(sockets[0]);
        serve(pool, sockets[1], parent);
    }
    close(sockets[1]);
    if (process < 0) {
        close(sockets[0]);
        return false;
    }
    /* A worker that freezes in the middle of a message must not hold up the others for ever. */
    const struct timeval patience = {.tv_sec = TRANSFER_SECONDS};
    setsockopt(sockets[0], SOL_SOCKET, SO_RCVTIMEO, &patience, sizeof patience);
    setsockopt(sockets[0], SOL_SOCKET, SO_SNDTIMEO, &patience, sizeof patience);
    worker->process = process;
    worker->socket = sockets[0];
    return true;
}

static void retire(Worker *worker) {
    if (!worker->process)
        return;
    kill(worker->process, SIGKILL);
    close(worker->socket);
    waitpid(worker->process, NULL, 0);
    worker->process = 0;
}

bool pool_open(Pool *pool, const qltl_query *batch, size_t size, qltl_format format) {
    *pool = (Pool){.batch = batch,
                   .format = format,
                   .workers = calloc(size, sizeof(Worker)),
                   .waits = calloc(size + 1, sizeof(struct pollfd))};
    pool->size = pool->workers && pool->waits ? size : 0;
    if (!pool->size)
        console_fail("out of memory");
    return pool->size;
}

void pool_close(Pool *pool) {
    for (size_t i = 0; i < pool->size; i++)
        retire(&pool->workers[i]);
    free(pool->workers);
    free(pool->waits);
}

static size_t job_bytes(const Job *job) {
    return job->line.length + job->reply.report_length + job->reply.diagnostics_length;
}

void pool_release(Pool *pool, Job *job) {
    pool->held_bytes -= job->is_done ? job_bytes(job) : 0;
    free(job->reply.text);
    free(job);
}

static void finish(Pool *pool, Worker *worker, Reply reply) {
    worker->job->reply = reply;
    worker->job->is_done = true;
    worker->job->is_cut_short = console_was_interrupted();
    pool->held_bytes += job_bytes(worker->job);
    worker->job = NULL;
    pool->busy--;
}

static void abandon(Pool *pool, Worker *worker, qltl_loss loss) {
    retire(worker);
    qltl_query *query = qltl_query_from_line(pool->batch, &worker->job->line);
    finish(pool, worker, make_reply(pool, NULL, qltl_query_abandon(query, loss)));
    qltl_query_free(query);
}

static bool send_line(const Worker *worker, qltl_line line) {
    return send_message(worker->socket, &line, sizeof line, line.bytes, line.length);
}

bool pool_start(Pool *pool, Job *job) {
    Worker *worker = pool->workers;
    while (worker->job)
        worker++;
    /* A worker that died while it was idle costs no line. */
    bool is_sent = worker->process && send_line(worker, job->line);
    if (!is_sent) {
        retire(worker);
        if (!spawn(pool, worker))
            return false;
        is_sent = send_line(worker, job->line);
    }
    worker->job = job;
    worker->started = console_clock();
    worker->deadline = -1;
    pool->busy++;
    if (!is_sent)
        abandon(pool, worker, QLTL_CRASHED);
    return true;
}

static void collect(Pool *pool, Worker *worker) {
    Reply reply;
    if (!transfer(worker->socket, &reply, sizeof reply, false) ||
        !(reply.text =
              receive_body(worker->socket, reply.report_length + reply.diagnostics_length))) {
        abandon(pool, worker, QLTL_CRASHED);
        return;
    }
    /* A query that hit a limit or ran long may leave a large heap behind, and the next query's
     * memory limit would count from there. */
    if (reply.status == QLTL_UNKNOWN || console_clock() > worker->started + 1)
        retire(worker);
    finish(pool, worker, reply);
}

static void enforce_deadline(Pool *pool, Worker *worker, double now) {
    /* Most lines are done before it is worth reading them here. */
    if (worker->deadline < 0 && now > worker->started + 1) {
        qltl_query *query = qltl_query_from_line(pool->batch, &worker->job->line);
        worker->deadline = qltl_query_deadline(query);
        qltl_query_free(query);
    }
    if (pool->cancelled_at > 0 && now > pool->cancelled_at + CANCEL_GRACE_SECONDS)
        abandon(pool, worker, QLTL_INTERRUPTED);
    else if (worker->deadline > 0 && now > worker->started + worker->deadline)
        abandon(pool, worker, QLTL_HUNG);
}

void pool_wait(Pool *pool, int input) {
    for (size_t i = 0; i < pool->size; i++) {
        const Worker *worker = &pool->workers[i];
        pool->waits[i] = (struct pollfd){worker->job ? worker->socket : -1, POLLIN, 0};
    }
    pool->waits[pool->size] = (struct pollfd){input, POLLIN, 0};
    if (poll(pool->waits, pool->size + 1, TICK_MILLISECONDS) < 0)
        return;
    double now = console_clock();
    for (size_t i = 0; i < pool->size; i++) {
        if (!pool->workers[i].job)
            continue;
        if (pool->waits[i].revents)
            collect(pool, &pool->workers[i]);
        else
            enforce_deadline(pool, &pool->workers[i], now);
    }
}

void pool_cancel(Pool *pool) {
    if (pool->cancelled_at > 0)
        return;
    pool->cancelled_at = console_clock();
    for (size_t i = 0; i < pool->size; i++)
        if (pool->workers[i].job)
            kill(pool->workers[i].process, SIGNAL_CANCEL);
}
