/* Finds single steps of a tableau, with the SAT solver. */
#ifndef QLTL_PROVER_LTL_STEPPER_H
#define QLTL_PROVER_LTL_STEPPER_H

#include "prover/ltl/step.h"
#include "solver/solver.h"

enum { REMEMBERED_STEPS = 8 };

typedef struct {
    Arena *arena;
    Engine *engine;
    Tableau *tableau;
    Solver *solver;
    size_t asserted; /* how many of the invariants the solver has */
    size_t compared; /* how many of the obligations were searched for opposites */
    Lits literals;
    Indices asked; /* the members of the state of the last check, in the order of its assumptions */
    Indices core, trial;
    Step step;
    VEC(bool) values[REMEMBERED_STEPS]; /* by gate: the inputs of the solver's latest steps */
    size_t steps_solved;
    size_t minimal_cores; /* how many in a row were tested and could not be shrunk */
} Stepper;

Stepper *stepper_new(Arena *arena, Engine *engine, Tableau *tableau);

/* Whether the state has a step on which the condition holds. An undecided check can be repeated. */
SolverResult stepper_check(Stepper *stepper, State state, Lit condition);

/* After SOLVER_SAT for this state. A step is valid until the next one is asked for. */
const Step *stepper_step(Stepper *stepper, State state);

/* The step from this state that has the same facts as one of the solver's latest, counted back by
 * `age`, and does not set the mark `unmarked`; or NULL. It may be one that was forbidden. */
const Step *stepper_replay(Stepper *stepper, State state, size_t age, Lit unmarked);

/* After SOLVER_UNSAT for a state: a part of it that has no such step either, and a minimal one
 * if `is_thorough`. The condition becomes LIT_TRUE if it played no part. Valid until the next call.
 */
State stepper_blame(Stepper *stepper, Lit *condition, bool is_thorough);

/* From now on, no step on which both conditions hold carries all of the state. */
void stepper_forbid(Stepper *stepper, State state, Lit first, Lit second);

/* Tells the solver that the state has no step, which must follow from what it was told before. */
void stepper_recall(Stepper *stepper, State state);

#endif
