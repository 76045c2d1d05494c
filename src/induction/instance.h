/* One step of the rules between worlds of bounded size, as a circuit. Invariants are guessed here,
 * where each question is propositional. Nothing that is found here is trusted. */
#ifndef QLTL_INDUCTION_INSTANCE_H
#define QLTL_INDUCTION_INSTANCE_H

#include "encodings/bounded/rewriting.h"
#include "induction/agenda.h"
#include "solver/solver.h"

typedef enum { BEFORE, AFTER } Side;

typedef struct {
    Arena *arena;
    Engine *engine;
    const Problem *problem;
    Frame *frame;
    Circuit *circuit;
    const RewriteRules *rules;
    const RuleChoice *choice;
    Lit **context[2];  /* by side and level: a literal for each element, of which one is true */
    Lit is_start;      /* the world before may be the first of a witness */
    Lit steps;         /* a rule is applied; if not, the world before is any */
    Lit follows;       /* it is, and the followed variables go to counterparts */
    bool is_too_large; /* some formula was cut short, so nothing more should be asked */
    uint64_t visits;
} Instance;

/* NULL if it would be too large. */
Instance *instance_new(Arena *arena, Engine *engine, const RuleTheorem *theorem,
                       const Agenda *agenda, const Patterns *patterns, const uint32_t *sizes);

Solver *instance_solver(Arena *arena, const Instance *instance);

/* One in which a rule matches only the first elements of each sort. Every step can be renamed to
 * such a one, so this is exact for questions that name no element. */
Solver *instance_solver_up_to_renaming(Arena *arena, const Instance *instance);

/* That the formula has this truth. `elements` gives the levels in `given`, and the context gives
 * the other free variables. What is not first-order is read much as the checker reads it. */
Lit instance_formula(Instance *instance, const Formula *formula, bool truth, Side side,
                     LevelSet given, const Element *elements);

static inline Lit instance_holds(Instance *instance, Statement claim) {
    return instance_formula(instance, claim.formula, true, BEFORE, 0, NULL);
}

/* That the claim fails at the step: after it, if it has no temporal operator. */
Lit instance_breaks(Instance *instance, Statement claim);

/* New inputs, one for each element of the sort, of which the frame requires exactly one. */
Lit *instance_choice(const Instance *instance, Sort sort);

#endif
