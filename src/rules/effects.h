/* Applying a rule to a graph. In each sort the result has the order that rewrite.h describes. */
#ifndef QLTL_RULES_EFFECTS_H
#define QLTL_RULES_EFFECTS_H

#include "rules/graph.h"

typedef struct {
    Vertex vertex;
    Label before, after;
} LabelChange;

/* What a rule did to labels and links; the whole story only if it keeps the elements. */
typedef struct {
    VEC(LabelChange) labels;
    Keys removed, added;
} Changes;

/* The *parts* of a step are the old vertices, then their copies, then the created ones. */
typedef struct {
    Graph result;
    Changes changes;
    Indices originals;  /* by copy: an old vertex */
    bool is_renumbered; /* else each part is the vertex of its own number */
    Indices images;     /* if so, by part: a vertex of the result, or NOT_FOUND */

    const Sort *sort_order;
    Indices named, next_copy, row, choice;
} Rewriter;

Rewriter rewriter_new(Arena *arena, const Layout *layout);

/* The graph's links must be in order. */
void rewriter_apply(Rewriter *rewriter, const RewriteRule *rule, const Graph *graph,
                    const Vertex *match);

#endif
