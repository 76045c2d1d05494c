/* A new version of a batch's output, in which some reports are replaced. It grows in a hidden file
 * beside the output, and takes its place only when it is whole. So a kill loses no report, old or
 * new. Functions that give false have printed why. */
#ifndef QLTL_CLI_DRAFT_H
#define QLTL_CLI_DRAFT_H

#include "streams.h"

typedef struct {
    Output *old;
    Output new;   /* its file is NULL while there is no draft */
    char *target; /* the output's path, past any links */
    char *path;
    off_t passed; /* the bytes of the old output that are copied or replaced */
} Draft;

/* Deals with the draft of a run that was killed: it is finished if `resumes`, and else removed. */
bool draft_open(Draft *draft, Output *output, bool resumes);
void draft_close(Draft *draft);

/* Puts a report in the place of the old bytes from `start` to `end`. Places must come in order. */
bool draft_replace(Draft *draft, off_t start, off_t end, const char *report, size_t length);

/* Makes the draft, if there is one, the output. */
bool draft_finish(Draft *draft);

#endif
