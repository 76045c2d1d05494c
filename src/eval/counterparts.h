/* The sets S_0, S_1, ... of the counterparts of an assignment along a trace. Each S_i is a product
 * of one set of elements for each carried variable. A set variable has one counterpart, its image.
 */
#ifndef QLTL_EVAL_COUNTERPARTS_H
#define QLTL_EVAL_COUNTERPARTS_H

#include "model/model.h"

typedef struct {
    uint32_t level;
    Sort sort;
    Indices elements; /* ascending; for a set variable, the members of its one counterpart */
    Indices spare, remembered;
    bool is_set;
    Element set, remembered_set;
} Strand;

typedef struct {
    Arena *arena;
    const Model *model;
    const Trace *trace;
    struct SetTable *sets; /* needed only where a set is carried */
    uint32_t position;
    uint64_t step;
    Strand *strands; /* by ascending level */
    uint32_t strand_count;

    /* Once it is not 0, this step has the position and the sets of the step `period` before it,
     * so nothing new can follow. It is noticed within three times the steps of the first repeat. */
    uint64_t period;
    uint64_t remembered_step;
    uint32_t remembered_position;
} Counterparts;

/* Sets S_0. `walk` is zeroed, but for `sets`. */
void counterparts_start(Counterparts *walk, Arena *arena, const Model *model, const Trace *trace,
                        const Variable *scope, LevelSet carried, uint32_t position,
                        const Element *values);

/* The same for a walk that has its first four fields. `carried` is the same each time. */
void counterparts_restart(Counterparts *walk, const Variable *scope, LevelSet carried,
                          uint32_t position, const Element *values);
void counterparts_advance(Counterparts *walk);
bool counterparts_are_gone(const Counterparts *walk); /* the product is empty */

/* How many counterparts the strand's variable has. */
static inline size_t strand_width(const Strand *strand) {
    return strand->is_set ? 1 : strand->elements.count;
}

/* Whether two strands of one variable hold the same. */
bool strands_are_equal(const Strand *first, const Strand *second);

/* Go through the product, writing the carried levels of `values`. `cursor` has an entry for each
 * strand. They return false when no assignment is left. */
bool counterparts_first(const Counterparts *walk, uint32_t *cursor, Element *values);
bool counterparts_next(const Counterparts *walk, uint32_t *cursor, Element *values);

#endif
