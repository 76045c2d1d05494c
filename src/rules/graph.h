/* A world in the form that the engine works on.
 *
 * The elements of all sorts are *vertices*, numbered together; those of one sort come in the order
 * of their elements. A vertex's *label* holds its sort and its unary predicates as bits. A *link*
 * is a row of a function or of a binary predicate. The other facts are rows of *tables*. */
#ifndef QLTL_RULES_GRAPH_H
#define QLTL_RULES_GRAPH_H

#include "model/model.h"

typedef uint32_t Vertex;
typedef uint64_t Label;

/* From the highest bits down: the source, the relation and the target. Function f is relation f. */
typedef uint64_t Link;

enum { VERTEX_BITS = 20, RELATION_BITS = 24, MOST_VERTICES = 1 << VERTEX_BITS };

static inline Link link_of(Vertex from, uint32_t relation, Vertex to) {
    return ((Link)from << RELATION_BITS | relation) << VERTEX_BITS | to;
}

static inline Vertex link_from(Link link) {
    return (Vertex)(link >> (VERTEX_BITS + RELATION_BITS));
}

static inline uint32_t link_relation(Link link) {
    return (uint32_t)(link >> VERTEX_BITS) & ((1U << RELATION_BITS) - 1);
}

static inline Vertex link_to(Link link) {
    return (Vertex)link & (MOST_VERTICES - 1);
}

typedef VEC(uint64_t) Keys;

/* VEC_RESERVE without a call where the room is there, as it nearly always is. */
#define VEC_ENSURE(arena, vec, needed)                                                             \
    ((needed) < (vec).capacity ? (vec).items : VEC_RESERVE(arena, vec, (size_t)(needed) + 1))

/* Room for a further row, to be filled in. */
static inline Element *tuples_add_row(Arena *arena, Tuples *rows) {
    Element *row =
        VEC_ENSURE(arena, rows->cells, rows->cells.count + rows->width) + rows->cells.count;
    rows->cells.count += rows->width;
    rows->count++;
    return row;
}

void keys_sort(uint64_t *keys, size_t count);

typedef enum { KEPT_IN_LABEL, KEPT_AS_LINK, KEPT_IN_TABLE } Keeping;

typedef struct {
    Keeping keeping;
    uint32_t index; /* of the bit, the relation or the table */
} Shelf;

/* Where a signature's symbols are kept. */
typedef struct {
    const Signature *signature;
    Shelf *shelves; /* by predicate */
    Label sort_mask;
    uint32_t label_bits, relation_count;
    uint32_t *predicate_of_bit;
    Indices predicate_of_relation, predicate_of_table;
} Layout;

Layout *layout_new(Arena *arena, const Signature *signature);

/* No link or row occurs twice. Rows are in order; links need not be. */
typedef struct {
    Arena *arena;
    const Layout *layout;
    Keys labels, links;
    Tuples *tables;
} Graph;

Graph graph_new(Arena *arena, const Layout *layout);
void graph_copy(Graph *copy, const Graph *graph);
void graph_from_world(Graph *graph, const World *world);
void graph_add_links(Graph *graph, const Keys *links);

static inline uint32_t graph_size(const Graph *graph) {
    return (uint32_t)graph->labels.count;
}

static inline Sort graph_sort(const Graph *graph, Vertex vertex) {
    return (Sort)(graph->labels.items[vertex] & graph->layout->sort_mask);
}

/* The links at each vertex: those of v are `links[first[v]]` up to `links[first[v + 1]]`. */
typedef struct {
    Indices first;
    Keys links;
} Adjacency;

/* Backwards, each link is turned round. Links that were in order stay in order forwards. */
void adjacency_build(Arena *arena, Adjacency *adjacency, const Keys *links, uint32_t size,
                     bool backwards);

/* A World whose memory is used again and again. Its elements have no names, only their number. */
typedef struct {
    World world;
    Indices *results; /* by function */
    Indices elements; /* by vertex */
} WorldView;

WorldView world_view_new(Arena *arena, const Signature *signature);

/* Both the graph's links and the further ones must be in order. */
void world_view_fill(Arena *arena, WorldView *view, const Graph *graph, const Keys *further_links);

#endif
