/* Z3 itself, for the files of this folder alone. */
#ifndef QLTL_SOLVER_CONTEXT_H
#define QLTL_SOLVER_CONTEXT_H

#include "solver/engine.h"

#include <z3.h>

/* The engine's context, held until the arena is freed. It counts references (Z3_mk_context_rc)
 * and has no error handler. Defer the release of Z3 objects after this call. */
Z3_context engine_context(Engine *engine, Arena *arena);

/* Stops the task if the latest Z3 call failed. */
void engine_check(Engine *engine, Task *task);

/* Shields a new solver from the global parameters. Call it before setting any of its own. */
void engine_set_defaults(Engine *engine, Task *task, Z3_solver solver);

/* Boolean constant number `index`, or its negation. The engine keeps the reference. */
Z3_ast engine_literal(Engine *engine, Task *task, uint32_t index, bool negated);

#endif
