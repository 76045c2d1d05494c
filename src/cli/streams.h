/* The two ends of a batch. Functions that give false or QLTL_LINES_FAILED have printed why. */
#ifndef QLTL_CLI_STREAMS_H
#define QLTL_CLI_STREAMS_H

#include "qltl/batch.h"

#include <stdio.h>
#include <sys/types.h>

#define REPORT_MARK "\"qltl-report/"

/* As console_fail_to, but it gives false. */
bool stream_failed_to(const char *verb, const char *name);

/* The queries of this shard. */
typedef struct {
    const char *name;
    int descriptor;
    qltl_lines *lines;
    size_t shard, shard_count; /* from 0 */
    size_t seen;
    bool holds_formulas; /* for --each-line; comments are then skipped */
    bool starts_as_array;
} Input;

bool input_open(Input *input, qltl_query *batch);
void input_close(Input *input);
qltl_lines_state input_next(Input *input, qltl_line *line);

/* It gives QLTL_LINES_WAITING only after an interrupt. */
qltl_lines_state input_await(Input *input, qltl_line *line);

/* False for a file that is one JSON array on many lines, each of which would be an error. */
bool input_is_in_lines(qltl_query *batch);
void input_explain_array(const Input *input);

/* The number of queries, where the input is a file that can be read twice; or else 0. */
size_t input_count(qltl_query *batch);

/* Whether the file of --signature is sound, so that a typo does not cost the old reports. */
bool defaults_are_readable(qltl_query *batch);

/* How many reports ended in each way, by qltl_status. */
typedef struct {
    size_t counts[QLTL_UNKNOWN + 1];
    size_t total;
} Tally;

void tally_add(Tally *tally, qltl_status status);

typedef struct {
    const char *name;
    FILE *file; /* NULL for standard output */
    int descriptor;
    bool is_regular, is_named;
    off_t length; /* of the whole lines in a regular file */
} Output;

/* With --summary and no --output the reports go to a temporary file. What a file holds stays. */
bool output_open(Output *output, qltl_query *batch, const Input *input);
bool output_lock(const Output *output);
bool output_truncate(const Output *output); /* to its `length` */
bool output_write(Output *output, const char *line, size_t length);
bool output_sync(const Output *output);
void output_close(Output *output);

#endif
