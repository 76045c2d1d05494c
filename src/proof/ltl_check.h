/* Confirms that formulas of propositional LTL have no model; docs/ltl-procedure.md has the rule.
 *
 * The argument is a list of traps. A trap is a set of states and an eventuality
 * `f U g`. It claims that where one of its states holds, the eventuality holds, g does not, and
 * one of its states holds at the next step. Then g would never come, so no state of the trap holds
 * at any step. A trap with no eventuality claims outright that its states are contradictory. Each
 * claim must follow by propositional logic from the invariants, the earlier traps, and the law
 * `f U g <-> g | (f & X (f U g))`. In the end, the start must be contradictory in the same way. */
#ifndef QLTL_PROOF_LTL_CHECK_H
#define QLTL_PROOF_LTL_CHECK_H

#include "proof/ltl_formula.h"
#include "solver/engine.h"

typedef Indices LtlState; /* formulas that hold together */

typedef struct {
    LtlRef eventuality; /* anything but an until stands for none */
    VEC(LtlState) states;
} LtlTrap;

typedef struct {
    LtlFormulas *formulas;
    VEC(LtlTrap) traps;
} LtlArgument;

/* NULL if the argument shows that no trace has `start` at step 0 and `invariant` at every step;
 * else the step that does not follow, in words. Build both in the argument's formulas, which this
 * call extends. */
const char *ltl_check(Arena *arena, Engine *engine, const LtlArgument *argument, LtlRef start,
                      LtlRef invariant);

#endif
