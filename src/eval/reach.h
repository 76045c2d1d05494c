/* Which nodes of a directed graph lead to which, by one edge or more.
 *
 * The strongly connected components take linear time, and settle every pair inside one. What lies
 * beyond a component takes one more walk, when it is first asked for. */
#ifndef QLTL_EVAL_REACH_H
#define QLTL_EVAL_REACH_H

#include "model/model.h"

/* The edges of node n end at targets[starts[n]] up to, but not including, targets[starts[n + 1]].
 */
typedef struct {
    uint32_t size;
    Indices starts, targets;
} Digraph;

typedef struct Reach Reach;

/* It keeps the graph's arrays. */
Reach *reach_new(Arena *arena, Digraph graph);
bool reach_leads(Reach *reach, Element from, Element to);

/* The nodes of a shortest path of one edge or more; or, if there is none, all that `from` leads to.
 */
Indices reach_trail(const Reach *reach, Element from, Element to);

#endif
