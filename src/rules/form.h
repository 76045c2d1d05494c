/* A *form* is a graph as bytes, under some order of its vertices. Two graphs have the same form
 * exactly if they are equal once each is put in its order. So equal forms show an isomorphism. */
#ifndef QLTL_RULES_FORM_H
#define QLTL_RULES_FORM_H

#include "rules/graph.h"

typedef VEC(uint8_t) Bytes;

/* form_read may look this far past the end of a form. */
enum { FORM_SLACK = 8 };

/* Room to work in. Start it zeroed but for the arena. */
typedef struct {
    Arena *arena;
    Indices places;
    Keys keys;
    Tuples rows;
} FormWriter;

/* Adds the form in which each vertex v has the number `rank[v]` to `out`, which is in the arena of
 * the writer. */
void form_write(FormWriter *writer, const Graph *graph, const Vertex *rank, Bytes *out);

/* The links come out in order. */
void form_read(Graph *graph, const uint8_t *form);

#endif
