/* The two ends of a batch. Functions that give false or QLTL_LINES_FAILED have printed why. */
#ifndef QLTL_CLI_STREAMS_H
#define QLTL_CLI_STREAMS_H

#include "qltl/batch.h"

#include <stdio.h>
#include <sys/types.h>

/* The queries of this shard. */
typedef struct {
    const char *name;
    int descriptor;
    qltl_lines *lines;
    size_t shard, shard_count; /* from 0 */
    size_t seen;
} Input;

bool input_open(Input *input, qltl_query *batch);
void input_close(Input *input);
qltl_lines_state input_next(Input *input, qltl_line *line);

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
    bool is_regular;
    off_t length; /* of the whole lines in a regular file */
} Output;

/* With --resume it keeps the reports that the file has, and takes their lines from the input. With
 * --summary and no --output the reports go to a temporary file. */
bool output_open(Output *output, qltl_query *batch, Input *input, Tally *tally);
bool output_write(Output *output, const char *line, size_t length);
bool output_sync(const Output *output);
void output_close(Output *output);

#endif
