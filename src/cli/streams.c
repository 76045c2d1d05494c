#include "streams.h"

#include "console.h"

#include <errno.h>
#include <fcntl.h>
#include <poll.h>
#include <stdint.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

enum { WAIT_MILLISECONDS = 100 };

enum { BYTE_ORDER_MARK = 0xFEFF };

/* NULL for a standard stream. */
static const char *path_of(qltl_query *batch, const char *option) {
    const char *path = qltl_query_get(batch, option);
    return path && strcmp(path, "-") != 0 ? path : NULL;
}

bool stream_failed_to(const char *verb, const char *name) {
    console_fail_to(verb, name);
    return false;
}

static const char *input_path(qltl_query *batch) {
    return path_of(batch, qltl_query_get(batch, "each-line") ? "file" : "input");
}

bool input_open(Input *input, qltl_query *batch) {
    const char *path = input_path(batch);
    const char *shard = qltl_query_get(batch, "shard");
    *input = (Input){.name = path ? path : "standard input",
                     .holds_formulas = qltl_query_get(batch, "each-line"),
                     .descriptor = path ? open(path, O_RDONLY | O_CLOEXEC) : dup(STDIN_FILENO),
                     .shard = (size_t)strtod(shard, NULL) - 1,
                     .shard_count = (size_t)strtod(strchr(shard, '/') + 1, NULL)};
    struct stat status;
    if (input->descriptor < 0 || fstat(input->descriptor, &status) != 0)
        return stream_failed_to("read", input->name);
    input->lines = qltl_lines_new(input->descriptor);
    errno = EISDIR;
    return !S_ISDIR(status.st_mode) || stream_failed_to("read", input->name);
}

void input_close(Input *input) {
    qltl_lines_free(input->lines);
    if (input->descriptor >= 0)
        close(input->descriptor);
}

/* The first or the last code unit that is no blank and no byte-order mark. A line in UTF-16 or
 * UTF-32 starts with such a mark. */
static uint32_t outer_unit(const qltl_line *line, bool wants_last) {
    static const struct {
        const char *mark;
        size_t length, width;
    } forms[] = {{"\xFF\xFE\0\0", 4, 4}, {"\0\0\xFE\xFF", 4, 4}, {"\xFF\xFE", 2, 2},
                 {"\xFE\xFF", 2, 2},     {"\xEF\xBB\xBF", 3, 1}, {"", 0, 1}};
    size_t form = 0;
    while (forms[form].length > line->length ||
           memcmp(line->bytes, forms[form].mark, forms[form].length) != 0)
        form++;
    size_t width = forms[form].width;
    bool is_little_endian = *forms[form].mark == '\xFF';
    uint32_t found = 0;
    for (size_t at = forms[form].length; at + width <= line->length && (wants_last || !found);
         at += width) {
        uint32_t unit = 0;
        for (size_t i = 0; i < width; i++)
            unit =
                unit << 8 | (unsigned char)line->bytes[at + (is_little_endian ? width - 1 - i : i)];
        if (unit > ' ' && unit != BYTE_ORDER_MARK)
            found = unit;
    }
    return found;
}

qltl_lines_state input_next(Input *input, qltl_line *line) {
    qltl_lines_state state;
    while ((state = qltl_lines_next(input->lines, line)) == QLTL_LINE) {
        if (input->holds_formulas && outer_unit(line, false) == '#')
            continue;
        if (!input->seen && !input->holds_formulas)
            input->starts_as_array = outer_unit(line, false) == '[';
        if (input->seen++ % input->shard_count == input->shard)
            break;
    }
    if (state == QLTL_LINES_FAILED)
        console_fail_to("read", input->name);
    return state;
}

qltl_lines_state input_await(Input *input, qltl_line *line) {
    qltl_lines_state state;
    while ((state = input_next(input, line)) == QLTL_LINES_WAITING && !console_was_interrupted())
        poll(&(struct pollfd){input->descriptor, POLLIN, 0}, 1, WAIT_MILLISECONDS);
    return state;
}

static bool can_read_twice(qltl_query *batch) {
    const char *path = input_path(batch);
    struct stat status;
    return path && strncmp(path, "/dev/", strlen("/dev/")) != 0 && stat(path, &status) == 0 &&
           S_ISREG(status.st_mode);
}

size_t input_count(qltl_query *batch) {
    if (!can_read_twice(batch))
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

void input_explain_array(const Input *input) {
    console_fail("%s is a JSON array, but batch wants a query a line (JSON Lines); "
                 "`jq -c '.[]'` makes that of it",
                 input->name);
}

bool input_is_in_lines(qltl_query *batch) {
    if (!can_read_twice(batch))
        return true;
    Input input;
    qltl_line line;
    bool is_array = input_open(&input, batch);
    input.shard = 0;
    input.shard_count = 1;
    is_array = is_array && input_await(&input, &line) == QLTL_LINE && input.starts_as_array &&
               outer_unit(&line, true) != ']';
    uint32_t last = 0;
    while (is_array && input_await(&input, &line) == QLTL_LINE)
        last = outer_unit(&line, true);
    if (last == ']')
        input_explain_array(&input);
    input_close(&input);
    return last != ']';
}

void tally_add(Tally *tally, qltl_status status) {
    tally->counts[status]++;
    tally->total++;
}

static bool was_replaced(const Output *output) {
    struct stat opened, named;
    return output->is_named && fstat(output->descriptor, &opened) == 0 &&
           stat(output->name, &named) == 0 && opened.st_ino != named.st_ino;
}

/* The lock dies with this process, and its workers do not inherit it. */
bool output_lock(const Output *output) {
    struct flock whole = {.l_type = F_WRLCK, .l_whence = SEEK_SET};
    bool is_held =
        fcntl(output->descriptor, F_SETLK, &whole) != 0 && (errno == EAGAIN || errno == EACCES);
    if (!is_held && !was_replaced(output))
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
    if (pread(output->descriptor, start, sizeof start - 1, 0) <= 0 || strstr(start, REPORT_MARK) ||
        !start[strspn(start, " \t\r\n")])
        return false;
    qltl_report *report = try_as_signature(output->name);
    bool is_model = qltl_report_status(report) == QLTL_YES;
    qltl_report_free(report);
    return is_model;
}

bool output_open(Output *output, qltl_query *batch, const Input *input) {
    const char *path = path_of(batch, "output");
    *output = (Output){.name = "standard output", .descriptor = STDOUT_FILENO};
    if (!path && !qltl_query_get(batch, "summary"))
        return true;
    output->is_named = path;
    output->name = path ? path : "a temporary file";
    output->file = path ? fopen(path, is_readable_file(path) ? "a+" : "a") : tmpfile();
    struct stat status;
    if (!output->file || fstat(fileno(output->file), &status) != 0)
        return stream_failed_to("write", output->name);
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
    return output_lock(output);
}

bool output_truncate(const Output *output) {
    return ftruncate(output->descriptor, output->length) == 0 ||
           stream_failed_to("write", output->name);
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
           stream_failed_to("write", output->name);
}

void output_close(Output *output) {
    if (output->file)
        fclose(output->file);
}
