/* Whether a query's formulas can use the prelude. It comes unasked only with a model or a
 * signature, where its names cannot be meant as predicates to infer. */
#ifndef QLTL_QUERY_SHORTHANDS_H
#define QLTL_QUERY_SHORTHANDS_H

#include "query/query.h"

/* The input's definitions, with the prelude's after them where it is in scope. Warns of a
 * shorthand's name that will be read as a predicate. */
const Definitions *shorthands_in_scope(const Query *query, const ProblemInput *input);

#endif
