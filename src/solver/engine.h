/* The account of the work that a session's solvers do. One task at a time may use an engine. */
#ifndef QLTL_SOLVER_ENGINE_H
#define QLTL_SOLVER_ENGINE_H

#include "support/task.h"

typedef struct Engine Engine;

/* NULL when out of memory. */
Engine *engine_new(void);
void engine_free(Engine *engine);

/* The work done so far, in units of roughly a microsecond. It is counted, not timed: the same
 * calls always add the same amount, so decisions that rest on it are repeatable. */
uint64_t engine_effort(const Engine *engine);
void engine_charge(Engine *engine, uint64_t effort);

#endif
