/* Colour refinement: a vertex's colour starts as a hash of its label, and takes in those of its
 * neighbours until no class of one colour splits any more.
 *
 * No step looks at the numbers of the vertices, so an isomorphism preserves colours, whatever
 * hashes collide. The order that comes out is nearly always the same for isomorphic graphs, but
 * nothing relies on that: see store.h. */
#ifndef QLTL_RULES_REFINE_H
#define QLTL_RULES_REFINE_H

#include "rules/graph.h"

typedef uint64_t Colour;

static inline uint64_t hash_mix(uint64_t value) {
    value = (value ^ value >> 32) * 0x9E3779B97F4A7C15U;
    return value ^ value >> 29;
}

/* An odd number that looks random. */
static inline uint64_t hash_key(uint64_t seed) {
    return hash_mix(hash_mix(seed + 0x2545F4914F6CDD1DU)) | 1;
}

typedef struct {
    Arena *arena;
    const uint64_t *weights; /* by relation: forwards, then backwards */
    Keys colours, sums;      /* by vertex */
    uint32_t class_count;
    Indices slots, order, class_sizes, knots; /* room to work in */
    Adjacency forwards, backwards;
} Refiner;

Refiner refiner_new(Arena *arena, const Layout *layout);

/* Colours the graph, and returns a hash that isomorphic graphs share. */
uint64_t refine(Refiner *refiner, const Graph *graph);

/* Gives a vertex a colour of its own, and refines again. */
void refine_single_out(Refiner *refiner, const Graph *graph, Vertex vertex);

/* By vertex: how many have its colour. Valid until the colours change. */
const uint32_t *refine_class_sizes(Refiner *refiner, const Graph *graph);

/* Ranks the vertices by colour, and those of one colour by number. */
void refine_rank(Refiner *refiner, const Graph *graph, Vertex *rank);

/* Singles vertices out until those that share a colour can be swapped freely. */
void refine_break_ties(Refiner *refiner, const Graph *graph);

#endif
