/* A Z3 context that an arena owns, for the files of this folder alone. */
#ifndef QLTL_SOLVER_CONTEXT_H
#define QLTL_SOLVER_CONTEXT_H

#include "support/task.h"

#include <z3.h>

typedef struct {
    Arena *arena;
    Z3_context z3;      /* it counts references (Z3_mk_context_rc), and has no error handler */
    Z3_params defaults; /* for solvers; NULL until one is made */
    VEC(Z3_ast) constants;
} Context;

/* Defer the release of Z3's objects after this call. */
Context *context_new(Arena *arena);

/* Stops the task if the latest Z3 call failed. */
void context_check(const Context *context);

/* Shields a new solver from the global parameters. Call it before setting any of its own. */
void context_set_defaults(Context *context, Z3_solver solver);

/* Z3_solver_check, which ends early and stops the task when that meets a limit. */
Z3_lbool context_solve(const Context *context, Z3_solver solver);

/* Boolean constant number `index`. The context keeps the reference. */
Z3_ast context_constant(Context *context, uint32_t index);

#endif
