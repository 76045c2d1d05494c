/* Runs the plans of a model's rules on one graph after another. */
#ifndef QLTL_RULES_MATCH_H
#define QLTL_RULES_MATCH_H

#include "rules/skeleton.h"

typedef struct Matcher Matcher;

/* With a skeleton, which may be NULL, graphs come without its links. */
Matcher *matcher_new(Arena *arena, const Layout *layout, const Model *model,
                     const Skeleton *skeleton);

/* The applicable matches one after the other, each as its rule and then a vertex for each matched
 * name. Valid until the next call. */
const Indices *matcher_find(Matcher *matcher, const Graph *graph);

/* Whether the model's condition for an end holds. */
bool matcher_is_end(Matcher *matcher, const Graph *graph);

#endif
