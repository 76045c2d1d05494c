/* What a transition preserves, and which of the four properties it has. */
#ifndef QLTL_MODEL_STRUCTURE_H
#define QLTL_MODEL_STRUCTURE_H

#include "model/model.h"

/* Arguments that are related while their results are not. */
typedef struct {
    uint32_t function;
    const Element *from_arguments, *to_arguments;
    Element from_result, to_result;
} Breach;

/* Calls `visit` on each breach until it returns false; NULL stops at the first. True if none. */
bool transition_preserves(Arena *arena, const Model *model, const Transition *transition,
                          bool (*visit)(void *visitor, const Breach *breach), void *visitor);

/* An element of this sort that breaks one STEP_* property, or NOT_FOUND. It lies in the source
 * world for functional and total, and in the target world for the other two. */
Element transition_offender(Arena *arena, const Model *model, const Transition *transition,
                            Sort sort, unsigned property);

/* The STEP_* properties that hold on every sort. */
unsigned transition_properties(Arena *arena, const Model *model, const Transition *transition);

bool world_is_empty(const Model *model, const World *world); /* no element and no true fact */

/* Whether the loop is one empty world. */
bool trace_is_finite(const Model *model, const Trace *trace);

#endif
