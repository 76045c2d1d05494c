/* An incremental SAT solver on a circuit. A gate's clauses are sent when the gate is first
 * used, and only in the direction in which it is used. The circuit may grow between calls. */
#ifndef QLTL_SOLVER_SOLVER_H
#define QLTL_SOLVER_SOLVER_H

#include "encodings/circuit/circuit.h"
#include "solver/engine.h"

typedef struct Solver Solver;
typedef enum { SOLVER_UNSAT, SOLVER_SAT, SOLVER_UNDECIDED } SolverResult;

/* It lives as long as the arena. */
Solver *solver_new(Arena *arena, Engine *engine, const Circuit *circuit);

/* Before the first check: every guess makes a variable false, whatever it was before, so that
 * models have few true inputs. It suits many easy checks, and not one that is hard. */
void solver_prefer_false(Solver *solver);

/* Before the first check: its first guesses make variables true, not false. That leads to conflicts
 * sooner, and to larger models. */
void solver_expect_unsat(Solver *solver);

void solver_assert(Solver *solver, Lit lit);
void solver_add_clause(Solver *solver, const Lit *lits, size_t count);

/* SOLVER_UNDECIDED after `conflicts` conflicts (0: no bound); a later call keeps what was
 * learned. Limits stop the task. */
SolverResult solver_check(Solver *solver, const Lit *assumptions, size_t count, uint32_t conflicts);

/* After SOLVER_SAT: the value of any literal, computed from the inputs. Unused inputs are false. */
bool solver_value(Solver *solver, Lit lit);

/* After SOLVER_UNSAT: assumptions that cannot all hold. Valid until the next check. */
const Lits *solver_core(Solver *solver);

#endif
