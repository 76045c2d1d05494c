/* A query with what came of it. */
#ifndef QLTL_REPORT_ANSWER_H
#define QLTL_REPORT_ANSWER_H

#include "query/prepare.h"
#include "report/report.h"

enum { STATUS_YES, STATUS_NO, STATUS_ERROR, STATUS_UNKNOWN };

typedef struct Answer {
    Arena *arena;
    Query *query;
    Prepared given;
    Stop stop; /* why there is neither a report nor a summary */
    Diagnostics diagnostics;
    double seconds;

    bool has_report;
    Report report;
    Summary summary;      /* it has a verdict once it is made */
    const char *expected; /* for a claim, or NULL */
} Answer;

Answer *answer_new(Arena *arena, CommandTable commands);

/* A command ends with one of these two. The first gives the report, for further details. */
Report *answer_with_outcome(Answer *answer, Outcome outcome);
void answer_with_text(Answer *answer, Text text); /* the verdict is `ok` */

/* Moves the task's diagnostics to the answer. */
void answer_keep_diagnostics(Answer *answer);

/* Sets the task's limits for writing the answer: what the query has left, and at least a little. */
void answer_limit_writing(const Answer *answer);

const char *answer_verdict(const Answer *answer);
const Diagnostic *answer_error(const Answer *answer); /* the first, or NULL */
Stop answer_cut_short(const Answer *answer);          /* the limit that was hit, if any */
int answer_status(const Answer *answer);

/* An expectation is a verdict, which a stronger verdict meets too, or `yes` or `no`. */
bool answer_meets_expectation(const Answer *answer);

static inline bool answer_has_witness(const Answer *answer) {
    return answer->has_report && answer->report.outcome.witnesses.count;
}

#endif
