#include "batch.h"

#include "console.h"
#include "pool.h"
#include "resume.h"
#include "single.h"

#include <stdlib.h>
#include <string.h>
#include <unistd.h>

/* How far the workers may run ahead of a slow line. This is what keeps memory flat. */
enum { WAITING_JOBS = 8192, WAITING_BYTES = 64 << 20 };

static const double progress_period = 0.2;

typedef struct {
    Input input;
    Output output;
    Resume resume;
    Pool pool;
    Tally tally;
    bool input_has_ended;

    Job *first, **end; /* started and not yet written, in order */
    size_t job_count;

    size_t expected_total; /* 0 where it is not known */
    double started, shown_at;
} Batch;

static bool has_room(const Batch *batch) {
    return batch->pool.busy < batch->pool.size && batch->job_count < WAITING_JOBS &&
           batch->pool.held_bytes < WAITING_BYTES;
}

static bool wants_input(const Batch *batch) {
    return !batch->input_has_ended && !console_was_interrupted() && has_room(batch);
}

static bool start_job(Batch *batch, const qltl_line *line) {
    Job *job = malloc(sizeof *job + line->length);
    if (job) {
        *job =
            (Job){.line = {memcpy(job + 1, line->bytes, line->length), line->length, line->number}};
        *batch->end = job;
        batch->end = &job->next;
        batch->job_count++;
    }
    if (job && pool_start(&batch->pool, job))
        return true;
    console_fail_to("start", "a worker process");
    return false;
}

static bool start_jobs(Batch *batch) {
    qltl_line line;
    while (wants_input(batch)) {
        qltl_lines_state state = resume_next(&batch->resume, &line);
        if (state == QLTL_LINES_ENDED)
            state = input_next(&batch->input, &line);
        batch->input_has_ended = state == QLTL_LINES_ENDED;
        if (state != QLTL_LINE)
            return state != QLTL_LINES_FAILED;
        if (!start_job(batch, &line))
            return false;
    }
    return true;
}

static void drop_first_job(Batch *batch) {
    Job *job = batch->first;
    batch->first = job->next;
    if (!batch->first)
        batch->end = &batch->first;
    batch->job_count--;
    pool_release(&batch->pool, job);
}

/* A file gets no report that an interrupt cut short, so that --resume asks that line again. */
static bool is_blocked(const Batch *batch) {
    return batch->first && batch->first->is_cut_short && batch->output.is_regular;
}

/* Reports for a person are numbered by their line. That of bad input is empty. */
static bool write_report(Batch *batch, const Job *job) {
    const Reply *reply = &job->reply;
    if (batch->pool.format == QLTL_TEXT) {
        char heading[64];
        int length =
            snprintf(heading, sizeof heading, "%sline %zu: %s", batch->tally.total ? "\n" : "",
                     job->line.number, reply->report_length ? "" : "error\n");
        if (!output_write(&batch->output, heading, (size_t)length))
            return false;
    }
    return resume_write(&batch->resume, &batch->output, reply->text, reply->report_length);
}

static bool write_reports(Batch *batch) {
    for (; batch->first && batch->first->is_done && !is_blocked(batch); drop_first_job(batch)) {
        const Reply *reply = &batch->first->reply;
        if (!reply->text) {
            console_fail("out of memory");
            return false;
        }
        if (!write_report(batch, batch->first))
            return false;
        console_diagnose(reply->text + reply->report_length, reply->diagnostics_length);
        tally_add(&batch->tally, reply->status);
    }
    return true;
}

static void show_progress(Batch *batch) {
    double now = console_clock();
    if (now < batch->shown_at + progress_period)
        return;
    batch->shown_at = now;
    /* Nothing is running: someone may be typing the next line. */
    if (!batch->first) {
        console_clear_progress();
        return;
    }
    char total[32] = "";
    char status[128];
    if (batch->expected_total)
        snprintf(total, sizeof total, " of %zu", batch->expected_total);
    snprintf(status, sizeof status, "%zu%s done (%zu unknown, %zu with errors)", batch->tally.total,
             total, batch->tally.counts[QLTL_UNKNOWN], batch->tally.counts[QLTL_ERROR]);
    console_progress(status, now - batch->started);
}

static bool answer_lines(Batch *batch) {
    for (;;) {
        /* In this order, so that the workers are busy while reports are written. */
        if (!start_jobs(batch) || !write_reports(batch))
            return false;
        if (console_was_interrupted())
            pool_cancel(&batch->pool);
        if (is_blocked(batch) ||
            (!batch->first && (batch->input_has_ended || console_was_interrupted())))
            return true;
        if (!start_jobs(batch))
            return false;
        show_progress(batch);
        if (batch->pool.busy || wants_input(batch))
            pool_wait(&batch->pool, wants_input(batch) ? batch->input.descriptor : -1);
    }
}

static qltl_status print_summary(qltl_query *command, const Output *output) {
    const char *path = qltl_query_get(command, "output");
    if (!output->is_regular)
        return console_fail("--summary needs --output to be an ordinary file");
    qltl_query *summary = qltl_query_new("summary");
    qltl_query_set(summary, "format", qltl_query_get(command, "summary"));
    if (path && strcmp(path, "-") != 0)
        qltl_query_add(summary, path);
    else if (dup2(output->descriptor, STDIN_FILENO) >= 0)
        lseek(STDIN_FILENO, 0, SEEK_SET);
    qltl_status status = single_run(summary);
    qltl_query_free(summary);
    return status;
}

static qltl_status conclude(const Batch *batch, qltl_query *command) {
    bool was_interrupted = console_was_interrupted();
    if (was_interrupted)
        fprintf(stderr, "qltl: interrupted after %zu reports%s\n", batch->tally.total,
                qltl_query_get(command, "output") ? "; --resume goes on from there" : "");
    else if (!batch->input.seen)
        console_say("warning", "%s is empty: it has no %s", batch->input.name,
                    batch->input.holds_formulas ? "formulas" : "queries");
    if (batch->input.starts_as_array && batch->tally.counts[QLTL_ERROR] * 2 > batch->tally.total)
        input_explain_array(&batch->input);
    if (!was_interrupted && qltl_query_get(command, "summary")) {
        qltl_status status = print_summary(command, &batch->output);
        if (status != QLTL_YES)
            return status;
    }
    if (batch->tally.counts[QLTL_ERROR])
        return QLTL_ERROR;
    return was_interrupted || batch->tally.counts[QLTL_UNKNOWN] ? QLTL_UNKNOWN : QLTL_YES;
}

qltl_status batch_run(qltl_query *command) {
    Batch batch = {.started = console_clock()};
    batch.end = &batch.first;
    size_t jobs = (size_t)strtod(qltl_query_get(command, "jobs"), NULL);
    bool is_for_person = qltl_query_get(command, "each-line") && !qltl_query_get(command, "json");
    bool is_sound =
        input_open(&batch.input, command) && input_is_in_lines(command) &&
        defaults_are_readable(command) && output_open(&batch.output, command, &batch.input) &&
        resume_open(&batch.resume, command, &batch.input, &batch.output, &batch.tally) &&
        pool_open(&batch.pool, command, jobs, is_for_person ? QLTL_TEXT : QLTL_JSON_LINE);
    if (is_sound && console_shows_progress())
        batch.expected_total = input_count(command);
    is_sound = is_sound && answer_lines(&batch) && draft_finish(&batch.resume.draft) &&
               output_sync(&batch.output);
    console_clear_progress();
    pool_close(&batch.pool);
    while (batch.first)
        drop_first_job(&batch);
    qltl_status status = is_sound ? conclude(&batch, command) : QLTL_ERROR;
    resume_close(&batch.resume);
    output_close(&batch.output);
    input_close(&batch.input);
    return status;
}
