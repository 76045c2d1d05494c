/* A query with what came of it, and the forms in which that can be written. */
#ifndef QLTL_QUERY_ANSWER_H
#define QLTL_QUERY_ANSWER_H

#include "query/query.h"

#define REPORT_FORMAT "qltl-report/1"

enum { STATUS_YES, STATUS_NO, STATUS_ERROR, STATUS_UNKNOWN };

typedef struct {
    Arena *arena;
    Query *query;
    Stop stop; /* why there is neither a report nor a summary */
    Diagnostics diagnostics;
    double seconds;

    const Document *document; /* the given model or signature, with its named formulas */
    bool document_is_json;
    ProblemInput input;
    SearchOptions search; /* for sat, valid and equiv */

    bool has_report; /* until then only the report's problem and model are set */
    Report report;
    Summary summary;      /* it has a verdict once it is made */
    const char *expected; /* for a claim, or NULL */
} Answer;

Answer *answer_new(Arena *arena);

/* Moves the task's diagnostics to the answer. */
void answer_keep_diagnostics(Answer *answer);

/* Answers the query that has been read, within its limits. It does not stop the task. */
void answer_find(Answer *answer, Engine *engine);

/* Sets the task's limits for writing the answer: what the query has left, and at least a little. */
void answer_limit_writing(const Answer *answer);

const char *answer_verdict(const Answer *answer);
const Diagnostic *answer_error(const Answer *answer); /* the first, or NULL */
Stop answer_cut_short(const Answer *answer);          /* the limit that was hit, if any */
bool answer_meets_expectation(const Answer *answer);
int answer_status(const Answer *answer);

#endif
