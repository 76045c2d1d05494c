/* The size of a formula or a term, written out as a tree, and the limits on it. */
#ifndef QLTL_LOGIC_EXTENT_H
#define QLTL_LOGIC_EXTENT_H

#include "support/task.h"

typedef struct {
    uint32_t nodes, height;
} Extent;

/* A node alone. A very long name counts as several, or repeating it would escape the limit.
 * `name` may be NULL. */
Extent extent_of_node(const char *name);

/* Makes `part` a child of the tree. */
static inline void extent_add(Extent *tree, Extent part) {
    tree->nodes += part.nodes;
    if (tree->height <= part.height)
        tree->height = part.height + 1;
}

/* Fails past a limit. `subject` starts the message, as in "the formula". */
void extent_check(Task *task, Extent extent, Place place, const char *subject);

#endif
