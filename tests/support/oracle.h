/* The semantics spelled out as slowly as possible, to test the evaluator and the encodings against.
 */
#ifndef QLTL_TESTS_ORACLE_H
#define QLTL_TESTS_ORACLE_H

#include "support/random.h"

/* Worlds have at most 32 elements of a sort. */
bool oracle_holds(Arena *arena, const Model *model, const Trace *trace, Carry carry,
                  const Formula *formula, uint32_t position, const Element *values);

/* Calls `visit` on each assignment of the context in a world, until it returns true. */
bool some_assignment(const Problem *problem, const World *world,
                     bool (*visit)(void *visitor, const Element *values), void *visitor);

/* Calls `visit` on every well-formed model with a world for each of exactly `length` positions, at
 * most `size` elements of each sort, and one trace that fits the semantics. */
void for_every_model(Arena *arena, const Problem *problem, uint32_t length, uint32_t size,
                     void (*visit)(void *visitor, const Model *model), void *visitor);

/* For a formula in an LTL syntax, with past operators or on a finite trace too. */
bool oracle_ltl_holds(const Model *model, const Trace *trace, const Formula *formula,
                      uint32_t step);

#endif
