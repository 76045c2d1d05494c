/* The *parts* that a rule works on: the old elements, their copies, and the created elements.
 *
 * A copy is an old element x with a *kind*, and is part number kind * room + x. The first kinds
 * choose a kind of copy of f(x) for each function f on the sort; kind 0, which chooses 0 for all,
 * is x itself. Then comes a kind for the first clone of that sort in a rule, one for the second,
 * and so on. The created elements follow all copies. All rules share this numbering. */
#ifndef QLTL_ENCODINGS_BOUNDED_COPIES_H
#define QLTL_ENCODINGS_BOUNDED_COPIES_H

#include "encodings/bounded/mapping.h"
#include "encodings/bounded/matching.h"

/* For one sort. They are doubles because they can be huge. */
typedef struct {
    double choosing_kinds, kinds, parts;
} PartCounts;

const PartCounts *count_parts(Arena *arena, const Patterns *patterns, const uint32_t *sizes);

typedef struct {
    const size_t *counts; /* by sort */
    Position world;       /* after cloning and creating elements; no fact has changed yet */
    Lit ***named;         /* [rule][name][part] */
    const size_t *copies; /* by sort: the parts before this one are copies */
} Parts;

Parts make_parts(Frame *frame, const Patterns *patterns, uint32_t position,
                 const RuleChoice *choice);

#endif
