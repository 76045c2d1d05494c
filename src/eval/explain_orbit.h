/* The counterpart sets of one assignment, kept so that they can be shown. */
#ifndef QLTL_EVAL_EXPLAIN_ORBIT_H
#define QLTL_EVAL_EXPLAIN_ORBIT_H

#include "eval/counterparts.h"

struct Timelines;

/* An assignment at a step of a trace. */
typedef struct {
    uint64_t step;
    uint32_t position;
    const Variable *scope;
    LevelSet levels; /* those that have a value */
    const Element *values;
    struct SetTable *sets; /* that the values of set variables refer to */
} Moment;

typedef struct {
    uint64_t step;
    uint32_t position;
    const Strand *strands;
    uint32_t strand_count;
    bool is_empty;
} Snapshot;

/* Step `start + period` is the first with the position and the sets of an earlier one, `start`. */
typedef struct {
    uint64_t start;
    uint64_t period; /* 0 when it is not known */
} Orbit;

/* The walk counts its steps from 0, not from the moment's. */
Counterparts moment_walk(Arena *arena, const Model *model, const Trace *trace, Moment from);

/* Room for the values of the moment's scope and of one more variable. */
Element *moment_copy_values(Arena *arena, Moment moment);

Snapshot snapshot_take(Arena *arena, const Counterparts *walk, Moment from);

/* Gives up once it has gone through about `effort` elements. */
Orbit orbit_find(Arena *arena, const Model *model, const Trace *trace, Moment from,
                 uint64_t effort);

/* The same for the values of a formula with past operators and of its operands. */
Orbit orbit_of_past(struct Timelines *timelines, const Formula *formula, Moment from);

#endif
