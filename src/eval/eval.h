/* Exact truth on a prefix-plus-loop trace, straight from the definition and with no solver.
 *
 * This is the judge of every witness, so it reads the user's own formula, not the PNF, and shares
 * no semantics code with the encodings. */
#ifndef QLTL_EVAL_EVAL_H
#define QLTL_EVAL_EVAL_H

#include "eval/terms.h"
#include "logic/problem.h"

typedef struct Evaluator Evaluator;

/* It remembers its answers: use it for one problem, and only while the model stays as it is. */
Evaluator *evaluator_new(Arena *arena, const Model *model, const Trace *trace, Carry carry);

/* For formulas that speak of one world, which is at position 0. */
Evaluator *evaluator_for_world(Arena *arena, const Signature *signature, const World *world);

/* One trace cannot tell the truth of a path quantifier, so whoever knows all traces supplies it.
 * `world` is one of the evaluator's model. `values` has the carried elements and the free sets. */
typedef struct PathJudge {
    bool (*holds)(void *judge, Evaluator *evaluator, const Formula *quantifier, uint32_t world,
                  const Element *values);
    void *judge;
} PathJudge;

void evaluator_on_paths(Evaluator *evaluator, const PathJudge *paths); /* may be NULL */

/* `values` has an entry for each level of the formula's scope. Those of variables that are
 * neither free nor carried are ignored. */
bool evaluate(Evaluator *evaluator, const Formula *formula, uint32_t position,
              const Element *values);

/* Past operators tell one visit of a position from the next; `evaluate` takes the first. */
bool evaluate_at(Evaluator *evaluator, const Formula *formula, uint64_t step,
                 const Element *values);

/* The value of a set variable is a handle. `size` counts the elements of its sort in its world. */
Element evaluator_set(Evaluator *evaluator, const Element *members, size_t count, uint32_t size);
Indices evaluator_members(const Evaluator *evaluator, Element set); /* ascending */

/* A set that settles a set quantifier, for `exists` or against `forall`; or NOT_FOUND. */
Element evaluator_deciding_set(Evaluator *evaluator, const Formula *quantifier, uint32_t position,
                               const Element *values);

/* For explanations. The trail of a closure is that of reach.h; P*(a, a) has none. */
Indices evaluator_trail(Evaluator *evaluator, const Formula *closure, uint32_t position,
                        const Element *values);
struct SetTable *evaluator_sets(Evaluator *evaluator);
struct Timelines *evaluator_timelines(Evaluator *evaluator);

bool evaluate_assumptions(Evaluator *evaluator, const Problem *problem, uint32_t position,
                          const Element *values);

/* Whether the assumptions and the goal hold. `truths` gets the value of each formula. */
bool evaluate_goal(Evaluator *evaluator, const Problem *problem, Goal goal, uint32_t position,
                   const Element *values, bool truths[MAX_FORMULAS]);

#endif
