#include "streams.h"

#include "console.h"

#include <errno.h>
#include <fcntl.h>
#include <poll.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

enum { WAIT_MILLISECONDS = 100 };

static const char report_mark[] = "\"qltl-report/";

/* NULL for a standard stream. */
static const char *path_of(qltl_query *batch, const char *option) {
    const char *path = qltl_query_get(batch, option);
    return path && strcmp(path, "-") != 0 ? path : NULL;
}

static bool failed_to(const char *verb, const char *name) {
    console_fail_to(verb, name);
    return false;
}

bool input_open(Input *input, qltl_query *batch) {
    const char *path = path_of(batch, "input");
    const char *shard = qltl_query_get(batch, "shard");
    *input = (Input){.name = path ? path : "standard input",
                     .descriptor = path ? open(path, O_RDONLY | O_CLOEXEC) : dup(STDIN_FILENO),
                     .shard = (size_t)strtod(shard, NULL) - 1,
                     .shard_count = (size_t)strtod(strchr(shard, '/') + 1, NULL)};
    struct stat status;
    if (input->descriptor < 0 || fstat(input->descriptor, &status) != 0)
        return failed_to("read", input->name);
    input->lines = qltl_lines_new(input->descriptor);
    errno = EISDIR;
    return !S_ISDIR(status.st_mode) || failed_to("read", input->name);
}

void input_close(Input *input) {
    qltl_lines_free(input->lines);
    if (input->descriptor >= 0)
        close(input->descriptor);
}

qltl_lines_state input_next(Input *input, qltl_line *line) {
    qltl_lines_state state;
    while ((state = qltl_lines_next(input->lines, line)) == QLTL_LINE)
        if (input->seen++ % input->shard_count == input->shard)
            break;
    if (state == QLTL_LINES_FAILED)
        console_fail_to("read", input->name);
    return state;
}

/* It gives QLTL_LINES_WAITING only after an interrupt. */
static qltl_lines_state input_await(Input *input, qltl_line *line) {
    qltl_lines_state state;
    while ((state = input_next(input, line)) == QLTL_LINES_WAITING && !console_was_interrupted())
        poll(&(struct pollfd){input->descriptor, POLLIN, 0}, 1, WAIT_MILLISECONDS);
    return state;
}

size_t input_count(qltl_query *batch) {
    const char *path = path_of(batch, "input");
    struct stat status;
    if (!path || stat(path, &status) != 0 || !S_ISREG(status.st_mode))
        return 0;
    Input input;
    qltl_line line;
    size_t count = 0;
    if (input_open(&input, batch))
        while (input_await(&input, &line) == QLTL_LINE)
            count++;
    input_close(&input);
    return count;
}

void tally_add(Tally *tally, qltl_status status) {
    tally->counts[status]++;
    tally->total++;
}

static bool refuse_resuming(const Output *output, size_t number, const char *cause,
                            const Input *input) {
    console_fail("cannot resume: line %zu of %s %s %s; the queries, their options and --shard must "
                 "be as before, or else leave out --resume to start again",
                 number, output->name, cause, input->name);
    return false;
}

static bool recall(const Output *output, qltl_query *batch, Input *input, const char *saved,
                   size_t length, Tally *tally) {
    qltl_line line;
    qltl_lines_state state = input_await(input, &line);
    if (state == QLTL_LINES_ENDED)
        return refuse_resuming(output, tally->total + 1, "has no query left in", input);
    if (state != QLTL_LINE)
        return false;
    qltl_query *query = qltl_query_from_line(batch, &line);
    qltl_status status;
    bool is_same = qltl_query_recall(query, saved, length, &status);
    qltl_query_free(query);
    if (!is_same)
        return refuse_resuming(output, tally->total + 1, "does not answer its query in", input);
    tally_add(tally, status);
    return true;
}

static bool is_other_json(const char *line, size_t length) {
    return line[length - 1] == '}' && !strstr(line, report_mark);
}

/* A last line without its end was torn by a kill, and is done again. */
static bool resume(Output *output, qltl_query *batch, Input *input, Tally *tally) {
    char *saved = NULL;
    size_t capacity = 0;
    bool is_sound = true;
    for (ssize_t length; is_sound && (length = getline(&saved, &capacity, output->file)) > 0;) {
        bool may_be_ours =
            tally->total || !*saved || (*saved == '{' && !is_other_json(saved, (size_t)length));
        if (saved[length - 1] != '\n' && may_be_ours)
            break;
        is_sound = recall(output, batch, input, saved, (size_t)length, tally);
        output->length += length;
    }
    free(saved);
    return is_sound && (feof(output->file) || failed_to("read", output->name));
}

/* The lock dies with this process, and its workers do not inherit it. */
static bool lock(const Output *output) {
    struct flock whole = {.l_type = F_WRLCK, .l_whence = SEEK_SET};
    if (fcntl(output->descriptor, F_SETLK, &whole) == 0 || (errno != EAGAIN && errno != EACCES))
        return true;
    console_fail("another batch is writing %s", output->name);
    return false;
}

static bool is_readable_file(const char *path) {
    struct stat status;
    return stat(path, &status) != 0 || (S_ISREG(status.st_mode) && access(path, R_OK) == 0);
}

static bool is_input(const struct stat *output, const Input *input) {
    struct stat status;
    return fstat(input->descriptor, &status) == 0 && status.st_dev == output->st_dev &&
           status.st_ino == output->st_ino;
}

/* The report of a query that does nothing but read the file as a signature. */
static qltl_report *try_as_signature(const char *path) {
    qltl_query *query = qltl_query_new("pnf");
    qltl_query_add(query, "true");
    qltl_query_set(query, "signature", path);
    qltl_report *report = qltl_run(console_session(), query);
    qltl_query_free(query);
    return report;
}

bool defaults_are_readable(qltl_query *batch) {
    const char *path = path_of(batch, "signature");
    struct stat status;
    if (!path || (stat(path, &status) == 0 && !S_ISREG(status.st_mode)))
        return true;
    qltl_report *report = try_as_signature(path);
    bool is_readable = qltl_report_status(report) != QLTL_ERROR;
    const char *errors = is_readable ? NULL : qltl_report_render(NULL, report, QLTL_DIAGNOSTICS);
    if (errors)
        console_diagnose(errors, strlen(errors));
    qltl_report_free(report);
    return is_readable;
}

/* Any line may name such a file, and the lines are not known yet. */
static bool holds_model(const Output *output) {
    char start[64] = {0};
    if (pread(output->descriptor, start, sizeof start - 1, 0) <= 0 || strstr(start, report_mark) ||
        !start[strspn(start, " \t\r\n")])
        return false;
    qltl_report *report = try_as_signature(output->name);
    bool is_model = qltl_report_status(report) == QLTL_YES;
    qltl_report_free(report);
    return is_model;
}

bool output_open(Output *output, qltl_query *batch, Input *input, Tally *tally) {
    const char *path = path_of(batch, "output");
    bool resumes = qltl_query_get(batch, "resume");
    *output = (Output){.name = "standard output", .descriptor = STDOUT_FILENO};
    if (!path && !qltl_query_get(batch, "summary"))
        return true;
    output->name = path ? path : "a temporary file";
    output->file = path ? fopen(path, is_readable_file(path) ? "a+" : "a") : tmpfile();
    struct stat status;
    if (!output->file || fstat(fileno(output->file), &status) != 0)
        return failed_to("write", output->name);
    output->descriptor = fileno(output->file);
    output->is_regular = S_ISREG(status.st_mode);
    if (!output->is_regular)
        return true;
    if (is_input(&status, input)) {
        console_fail("%s holds the queries; choose another name for the reports", output->name);
        return false;
    }
    if (holds_model(output)) {
        console_fail("%s holds a model, a signature or claims; choose another name for the reports",
                     output->name);
        return false;
    }
    rewind(output->file);
    if (!lock(output) || (resumes && !resume(output, batch, input, tally)))
        return false;
    return ftruncate(output->descriptor, output->length) == 0 || failed_to("write", output->name);
}

bool output_write(Output *output, const char *line, size_t length) {
    if (console_write(output->descriptor, line, length)) {
        output->length += (off_t)length;
        return true;
    }
    console_fail_to("write", output->name);
    if (output->is_regular && ftruncate(output->descriptor, output->length) != 0)
        console_fail_to("remove the unfinished last line of", output->name);
    return false;
}

bool output_sync(const Output *output) {
    return !output->is_regular || fsync(output->descriptor) == 0 ||
           failed_to("write", output->name);
}

void output_close(Output *output) {
    if (output->file)
        fclose(output->file);
}
