/* --resume: which saved reports stay, and which lines are asked again because a file that they read
 * has changed. Functions that give false or QLTL_LINES_FAILED have printed why. */
#ifndef QLTL_CLI_RESUME_H
#define QLTL_CLI_RESUME_H

#include "draft.h"

typedef struct {
    Draft draft;
    FILE *outdated; /* a temporary file of the lines to ask again, so that memory stays flat */
    off_t next_to_ask, next_to_replace, end; /* places in that file */
    char *line;                              /* the last that was given out */
} Resume;

/* Empties an ordinary output file; or with --resume keeps its reports, and takes their lines from
 * the input. Start `resume` zeroed. */
bool resume_open(Resume *resume, qltl_query *batch, Input *input, Output *output, Tally *tally);
void resume_close(Resume *resume);

/* The lines to ask again, which come before the rest of the input. */
qltl_lines_state resume_next(Resume *resume, qltl_line *line);

/* Writes the next report: in the place of an outdated one, or else at the end. */
bool resume_write(Resume *resume, Output *output, const char *report, size_t length);

#endif
