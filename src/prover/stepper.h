/* One step of a tableau, put to the SAT solver. A state is a set of obligations; the fewer it has,
 * the more runs it allows. */
#ifndef QLTL_PROVER_STEPPER_H
#define QLTL_PROVER_STEPPER_H

#include "encodings/tableau.h"
#include "solver/solver.h"

typedef struct {
    const uint32_t *members; /* ascending */
    uint32_t count;
    uint64_t digest; /* a bit for each member, to refute most inclusions at once */
} State;

/* Sorts the members, which must be distinct, and goes on pointing at them. */
State state_of(Indices *members);
State state_copy(Arena *arena, State state);
bool state_includes_members(State whole, State part);

static inline bool state_includes(State whole, State part) {
    return !(part.digest & ~whole.digest) && state_includes_members(whole, part);
}

/* What a step rests on. Any values of the inputs that it does not name would do as well. */
typedef struct {
    Indices carried, postponed; /* obligations */
    Lits inputs;                /* the true literals among the other inputs */
} Step;

typedef struct {
    Arena *arena;
    Engine *engine;
    Tableau *tableau;
    Solver *solver;
    size_t asserted; /* how many of the invariants the solver has */
    Lits literals;
    Indices core, trial;
    VEC(struct GateValue) gates;
    Step step;
} Stepper;

Stepper *stepper_new(Arena *arena, Engine *engine, Tableau *tableau);

/* Whether the state has a step on which the condition holds. An undecided check can be repeated. */
SolverResult stepper_check(Stepper *stepper, State state, Lit condition);

/* After SOLVER_SAT for this state: the step, with no obligation that it does not need. */
Step *stepper_step(Stepper *stepper, State state);

/* After SOLVER_UNSAT for this state: a small part of it that has no such step either. The
 * condition becomes LIT_TRUE if it played no part. Valid until the next call. */
State stepper_blame(Stepper *stepper, State state, Lit *condition);

/* From now on, no step on which both conditions hold carries all of the state. */
void stepper_forbid(Stepper *stepper, State state, Lit first, Lit second);

#endif
