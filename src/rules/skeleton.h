/* A short cut for rules that only change facts, as on a fixed ring of processes.
 *
 * All worlds then have the start's vertices, and its links of the relations that no rule touches:
 * the *skeleton*. An isomorphism between two of them is a symmetry of the skeleton. Where those are
 * few, each is tried, and the one that gives the least hash orders the world. That hash is the same
 * for isomorphic worlds, as they have the same images. Forms leave the skeleton's links out. */
#ifndef QLTL_RULES_SKELETON_H
#define QLTL_RULES_SKELETON_H

#include "rules/effects.h"

typedef struct {
    const bool *is_fixed; /* by relation */
    Keys links;           /* in order */
    uint32_t size, symmetry_count;
    const Vertex *symmetries; /* for each, the image of every vertex; the identity is first */
    const uint64_t *keys;     /* for each vertex, the hash of its image under every symmetry */
    uint64_t *hashes, *base_hashes; /* by symmetry */
} Skeleton;

/* NULL where the short cut does not apply, or would not pay. */
Skeleton *skeleton_find(Arena *arena, const RewriteRules *rules, const Graph *start);

/* Takes the skeleton's links out of a graph that has them. */
void skeleton_strip(const Skeleton *skeleton, Graph *graph);

/* Hashes the labels and links of a world, so that those of its successors cost only their changes.
 */
void skeleton_set_base(Skeleton *skeleton, const Graph *base);

/* The rank of each vertex of `graph`, and its hash. It comes from the base by the `changes`. */
const Vertex *skeleton_rank(Skeleton *skeleton, const Graph *graph, const Changes *changes,
                            uint64_t *hash);

#endif
