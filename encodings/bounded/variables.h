/* The values of a variable, and how they move along a step.
 *
 * An element variable takes the places of the room. A set variable takes every subset of them, as a
 * bit mask that stands for its present members. So every such value is present, and it has exactly
 * one counterpart, its image. */
#ifndef QLTL_ENCODINGS_BOUNDED_VARIABLES_H
#define QLTL_ENCODINGS_BOUNDED_VARIABLES_H

#include "encodings/bounded/frame.h"

static inline bool is_set_variable(const Pnf *pnf, uint32_t variable) {
    return pnf->set_variables >> variable & 1;
}

/* These are doubles because they can be huge. */
double value_count(const Pnf *pnf, Shape shape, uint32_t variable);
double assignment_count(const Pnf *pnf, Shape shape, VariableSet variables);

uint32_t variable_room(const Frame *frame, uint32_t variable);

/* Whether no value of it has two counterparts. */
bool has_one_counterpart(const Pnf *pnf, Shape shape, uint32_t variable);

const Lit *variable_present(const Frame *frame, uint32_t variable, uint32_t position); /* [value] */

/* [value * room + its counterpart at the next position] */
const Lit *variable_pairs(const Frame *frame, uint32_t variable, uint32_t position);

#endif
