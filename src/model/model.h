/* Counterpart models: worlds, the transitions between them or the rules that make those, and
 * named traces.
 *
 * An element is its index among the elements of its sort in its world. Outside the readers every
 * model is well formed. */
#ifndef QLTL_MODEL_MODEL_H
#define QLTL_MODEL_MODEL_H

#include "model/rule.h"
#include "model/tuples.h"

typedef struct {
    Names *elements;     /* by sort */
    Element **functions; /* by function: the results, in lexicographic order of the arguments */
    Tuples *facts;       /* by predicate */
} World;

typedef struct {
    uint32_t from, to;
    Tuples *pairs; /* by sort */
} Transition;

/* The transitions of the prefix, then those of the loop. Position i is the world that step i
 * leaves; after the last position comes `loop_start`. */
typedef struct {
    const uint32_t *steps;
    uint32_t length, loop_start;
} Trace;

typedef struct {
    const Signature *signature;
    Names world_names, transition_names, trace_names;
    VEC(World) worlds;
    VEC(Transition) transitions;
    VEC(Trace) traces;
    Indices starts; /* distinct worlds, in the order of the `start` lines */
    Indices ends;   /* in ascending order: the worlds that are meant to have no way out */

    RewriteRules rules;           /* a model that has some has no transition */
    const Problem *end_condition; /* with rules, or NULL: a closed formula that marks more ends */
} Model;

/* A flag for the readers, beside the STEP_* properties that every transition must have. */
enum { READ_NO_DEAD_END_WARNINGS = 1 << STEP_PROPERTY_COUNT };

World world_new(Arena *arena, const Signature *signature); /* with no element and no fact */
Model *model_new(Arena *arena, const Signature *signature);

/* These add an empty part and return its index, or NOT_FOUND when the name is taken. */
uint32_t model_add_world(Arena *arena, Model *model, const char *name);
uint32_t model_add_transition(Arena *arena, Model *model, const char *name, uint32_t from,
                              uint32_t to);
uint32_t model_add_trace(Arena *arena, Model *model, const char *name, Trace trace);

/* Every world has a table for each symbol, and every transition one for each sort. */
uint64_t model_table_count(const Signature *signature, uint64_t worlds, uint64_t transitions);

bool model_is_end(const Model *model, uint32_t world);

static inline uint32_t world_size(const World *world, Sort sort) {
    return names_count(&world->elements[sort]);
}

/* The number of argument rows of a symbol (SIZE_MAX if it overflows), and the index of one. */
size_t world_row_count(const World *world, const Symbol *symbol);
void world_argument_sizes(const World *world, const Symbol *symbol, uint32_t *sizes);
size_t world_row_index(const World *world, const Symbol *symbol, const Element *arguments);

static inline uint32_t trace_next(const Trace *trace, uint32_t position) {
    return position + 1 < trace->length ? position + 1 : trace->loop_start;
}

/* The position after so many steps. */
uint32_t trace_position(const Trace *trace, uint64_t step);
const Transition *trace_transition(const Model *model, const Trace *trace, uint32_t position);
const World *trace_world(const Model *model, const Trace *trace, uint32_t position);

#endif
