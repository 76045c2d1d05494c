/* explore: every world that a system can reach, breadth first. Limits act as in search.h. */
#ifndef QLTL_EXPLORE_EXPLORE_H
#define QLTL_EXPLORE_EXPLORE_H

#include "search/outcome.h"
#include "verify/system/space.h"

typedef struct {
    Outcome outcome;
    SpaceSize size;
    uint64_t ends;
    System *system;
} Exploration;

/* `max_worlds` is 0 for no limit. */
Exploration *explore(Arena *arena, System *system, uint64_t max_worlds);

/* Adds notes for a system of rules: those that never applied, if every world was met; and what
 * keeps growing, if a limit ended the search. */
void explore_add_notes(Arena *arena, System *system, bool is_complete, Outcome *outcome);

#endif
