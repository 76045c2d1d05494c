/* From a query to what the engines work on: these read its files and resolve its formulas. */
#ifndef QLTL_QUERY_PREPARE_H
#define QLTL_QUERY_PREPARE_H

#include "check/check.h"
#include "query/query.h"
#include "search/search.h"

/* Each part is set as soon as it is known, so that a report can echo it after a time-out. */
typedef struct {
    Query *query;
    const Document *document;   /* the given model or signature, with its named formulas */
    const Source *source;       /* the model's file, if the query names one */
    const Source *rules_source; /* if set beforehand, it is read in place of the file of --rules */
    const Model *model;
    ProblemInput input;
    const Problem *problem; /* NULL where there is no formula */
    SearchOptions search;
} Prepared;

/* Where a check starts. */
typedef struct {
    CheckSubject subject;
    uint32_t world; /* the last --from, or NOT_FOUND */
    uint32_t trace; /* --trace, or NOT_FOUND */
    uint64_t step;
} Start;

/* The text of the file that this option names; for a GROOVE grammar, its translation. */
const Source *prepare_source(const Query *query, OptionId id);

uint32_t prepare_length(const Query *query);

/* For the commands without a model. */
const Problem *prepare_problem(Prepared *given);
const SearchOptions *prepare_search(Prepared *given, const Signature *signature, Goal goal);

/* For those with one, in this order. */
const Model *prepare_model(Prepared *given);
Start prepare_start(const Prepared *given);
const Problem *prepare_problem_on_model(Prepared *given, Start *start);

#endif
