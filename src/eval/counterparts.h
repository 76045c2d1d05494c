/* The sets S_0, S_1, ... of the counterparts of an assignment along a trace. Each S_i is a product
 * of one set of elements for each carried variable. */
#ifndef QLTL_EVAL_COUNTERPARTS_H
#define QLTL_EVAL_COUNTERPARTS_H

#include "model/model.h"

typedef struct {
    uint32_t level;
    Sort sort;
    Indices elements; /* ascending */
    Indices spare, remembered;
} Strand;

typedef struct {
    Arena *arena;
    const Model *model;
    const Trace *trace;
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

/* Sets S_0. `walk` is zeroed, or was used before with the same arena and the same `carried`. */
void counterparts_start(Counterparts *walk, Arena *arena, const Model *model, const Trace *trace,
                        const Variable *scope, LevelSet carried, uint32_t position,
                        const Element *values);
void counterparts_advance(Counterparts *walk);
bool counterparts_are_gone(const Counterparts *walk); /* the product is empty */

/* Go through the product, writing the carried levels of `values`. `cursor` has an entry for each
 * strand. They return false when no assignment is left. */
bool counterparts_first(const Counterparts *walk, uint32_t *cursor, Element *values);
bool counterparts_next(const Counterparts *walk, uint32_t *cursor, Element *values);

#endif
