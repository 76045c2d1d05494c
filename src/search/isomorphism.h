/* Whether two witnesses of a search are the same up to renaming the elements of each world. */
#ifndef QLTL_SEARCH_ISOMORPHISM_H
#define QLTL_SEARCH_ISOMORPHISM_H

#include "search/outcome.h"

/* A witness as rows (tag, element...), with the elements of all worlds numbered together. */
typedef struct {
    Interner rows;
    uint32_t element_count;
    uint64_t *colours;    /* by element; renaming keeps them */
    uint64_t fingerprint; /* renaming keeps it */
} Skeleton;

Skeleton *skeleton_new(Arena *arena, const Problem *problem, const Witness *witness);

/* A world with the counterparts that lead to it, from a world that is not renamed. */
Skeleton *skeleton_of_arrival(Arena *arena, const Signature *signature, const World *world,
                              const Tuples *pairs);

/* The element of `right` for each of `left`, or NULL if no renaming makes them equal. */
const uint32_t *skeletons_renaming(Arena *arena, const Skeleton *left, const Skeleton *right);
bool skeletons_match(Arena *arena, const Skeleton *left, const Skeleton *right);

#endif
