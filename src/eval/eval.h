/* Exact truth on a prefix-plus-loop trace, straight from the definition and with no solver.
 *
 * This is the judge of every witness, so it reads the user's own formula, not the PNF, and shares
 * no semantics code with the encodings. */
#ifndef QLTL_EVAL_EVAL_H
#define QLTL_EVAL_EVAL_H

#include "logic/problem.h"
#include "model/model.h"

typedef struct Evaluator Evaluator;

/* It remembers its answers: use it for one problem, and only while the model stays as it is. */
Evaluator *evaluator_new(Arena *arena, const Model *model, const Trace *trace, Carry carry);

/* `values` has an entry for each level of the formula's scope. Those of variables that are
 * neither free nor carried are ignored. */
bool evaluate(Evaluator *evaluator, const Formula *formula, uint32_t position,
              const Element *values);

Element term_value(const Term *term, const World *world, const Element *values);

bool evaluate_assumptions(Evaluator *evaluator, const Problem *problem, uint32_t position,
                          const Element *values);

/* Whether the assumptions and the goal hold. `truths` gets the value of each formula. */
bool evaluate_goal(Evaluator *evaluator, const Problem *problem, Goal goal, uint32_t position,
                   const Element *values, bool truths[MAX_FORMULAS]);

#endif
