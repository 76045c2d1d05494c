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
bool skeletons_match(Arena *arena, const Skeleton *left, const Skeleton *right);

#endif
