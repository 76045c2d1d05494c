/* Formulas in classes of equivalent ones, and what the laws found so far say of a new formula.
 *
 * A class is known by its first member, its leader. The operands of every formula here are leaders,
 * so a member stands for all the formulas that differ from it by equivalent operands. That is sound
 * because a law holds at every position and assignment, and a suffix of a trace is within the same
 * bounds as the trace. A law also holds with any formula for a schema, whose predicate could be
 * true exactly where that formula is. */
#ifndef QLTL_RESEARCH_CLASSES_H
#define QLTL_RESEARCH_CLASSES_H

#include "research/alphabet.h"

typedef struct Classes Classes;

/* `variables` as in Alphabet. */
Classes *classes_new(Arena *arena, unsigned variables);

/* Returns the lasting copy of the shape. With no leader it starts a class. */
const Shape *classes_add(Classes *classes, Shape shape, const Shape *leader);

/* Records that the member equals its leader as a law, whatever stands for the variables. */
void classes_add_law(Classes *classes, const Shape *member);

/* The leader that an instance of one law makes the shape equal to, or NULL. */
const Shape *classes_derive(const Classes *classes, Shape shape);

/* The leader for any formula, whose operands need not be leaders; NULL if it is not known. */
const Shape *classes_find(const Classes *classes, const Shape *shape);

#endif
