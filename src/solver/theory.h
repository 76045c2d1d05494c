/* Z3 on first-order questions over uninterpreted sorts and functions. */
#ifndef QLTL_SOLVER_THEORY_H
#define QLTL_SOLVER_THEORY_H

#include "solver/engine.h"

typedef struct Theory Theory;

/* It lives as long as the arena, and charges its work to the engine. It costs nothing until it is
 * first asked. */
Theory *theory_new(Arena *arena, Engine *engine);

/* Whether the assertions of an SMT-LIB script are shown to contradict each other within a fixed
 * amount of work. If so, `core` gets the places of some that do, in ascending order. */
bool theory_refutes(Theory *theory, Arena *arena, const char *script, Indices *core);

/* The same with no core, but with more instances, and some taken from candidate models, which
 * is complete where every existential quantifier is outermost and the functions form no cycle. */
bool theory_refutes_thoroughly(Theory *theory, const char *script);

#endif
