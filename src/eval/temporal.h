/* The truth of a temporal formula: a walk over the counterpart sets, until a step settles it or the
 * steps repeat. */
#ifndef QLTL_EVAL_TEMPORAL_H
#define QLTL_EVAL_TEMPORAL_H

#include "eval/counterparts.h"
#include "eval/sets.h"
#include "eval/site.h"

/* The working space of one formula. */
typedef struct {
    Counterparts counterparts;
    uint32_t *cursor;
    VEC(Slot) visited;
} Walk;

Walk temporal_walk(Arena *arena, const Model *model, const Trace *trace, SetTable *sets,
                   const Formula *formula);

/* For the site's values, at the asker's position. */
Truth temporal_truth(Memory *memory, Site *site, Walk *walk, Asker asker);

#endif
