/* Goes through the values that the context can take in one world. */
#ifndef QLTL_CHECK_ASSIGNMENTS_H
#define QLTL_CHECK_ASSIGNMENTS_H

#include "logic/problem.h"
#include "model/model.h"
#include "support/limits.h"

typedef struct {
    const Element *assigned;
    uint32_t count, choices[LIMIT_VARIABLES];
    Element picks[LIMIT_VARIABLES], values[LIMIT_VARIABLES];
    bool has_more;
} Assignments;

/* `assigned` has, by level, a fixed element or NOT_FOUND. */
Assignments assignments_of(const Problem *problem, const World *world, const Element *assigned);

/* Sets `values` to the next one, if there is one. */
bool assignments_next(Assignments *all);

#endif
