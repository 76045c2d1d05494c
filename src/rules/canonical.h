/* The canonical order of a graph, by nauty. This is the only code that calls it. */
#ifndef QLTL_RULES_CANONICAL_H
#define QLTL_RULES_CANONICAL_H

#include "rules/graph.h"

/* Under these ranks two graphs have the same form exactly if they are isomorphic. */
void canonical_rank(Arena *arena, const Graph *graph, Vertex *rank);

#endif
