/* From a query to what the engine works on. These read the query's files, parse its formulas, and
 * set the answer's document and the problem and the model of its report. */
#ifndef QLTL_QUERY_PREPARE_H
#define QLTL_QUERY_PREPARE_H

#include "check/check.h"
#include "query/answer.h"

/* Where a check starts. */
typedef struct {
    CheckSubject subject;
    uint32_t world; /* --from, or NOT_FOUND */
    uint32_t trace; /* --trace, or NOT_FOUND */
    uint64_t step;
} Start;

/* For the commands without a model. */
const Problem *prepare_problem(Answer *answer);
const uint32_t *prepare_sizes(const Answer *answer, const Signature *signature);

void prepare_model(Answer *answer);

/* The problem stays NULL where there is no formula. */
Start prepare_check(Answer *answer);

/* Makes the whole report of `draw`. */
void prepare_drawing(Answer *answer);

#endif
