#include "logic/extent.h"

#include "support/limits.h"

#include <string.h>

enum { NAME_BYTES_PER_NODE = 64 };

Extent extent_of_node(const char *name) {
    return (Extent){1 + (uint32_t)(name ? strlen(name) / NAME_BYTES_PER_NODE : 0), 0};
}

void extent_check(Task *task, Extent extent, Place place, const char *subject) {
    task_poll(task);
    if (extent.height > LIMIT_NESTING)
        task_fail(task, place,
                  "%s is nested deeper than the limit of %d levels; split it into smaller queries",
                  subject, LIMIT_NESTING);
    if (extent.nodes > LIMIT_FORMULA_NODES)
        task_fail(task, place,
                  "%s is larger than the limit of %d operators, atoms and terms; split it into "
                  "smaller queries",
                  subject, LIMIT_FORMULA_NODES);
}
