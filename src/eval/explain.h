/* Why a formula has its value: a tree of subformulas, each at a step and an assignment.
 *
 * Every value in it is the evaluator's. The tree keeps the parts that decide, and grows level by
 * level until its budget is spent, so its size is bounded whatever the formula and the period. */
#ifndef QLTL_EVAL_EXPLAIN_H
#define QLTL_EVAL_EXPLAIN_H

#include "eval/eval.h"
#include "eval/explain_orbit.h"

typedef struct {
    Arena *arena;
    const Model *model;
    const Trace *trace;
    Carry carry;
    Evaluator *evaluator;
} Explainer;

/* "Some f", or "all f", at one step. */
typedef struct {
    const Formula *operand; /* NULL when the step was settled without it */
    bool holds;
    const Element *decider; /* an assignment for "some" or against "all", or NULL */
} Finding;

typedef struct {
    Snapshot sets;
    Finding findings[2]; /* of the left and the right operand */
} Stage;

typedef struct Reason {
    const Formula *formula;
    Moment at;
    bool value;
    uint32_t depth;
    bool is_expanded; /* otherwise only the fields above are set */
    VEC(struct Reason *) parts;
    bool has_more_parts; /* like those shown, but left out */

    Element decider; /* quantifiers: the element or the set that settles it, or NOT_FOUND */
    Indices trail;   /* closures: a shortest path if true, and else all that can be reached */

    /* Temporal formulas: the first few steps and the last few. The last one settles the formula,
     * unless there is an orbit or it meets an end of the trace; then nothing ever does. */
    VEC(Stage) stages;
    Orbit orbit;
    bool meets_end;        /* step 0 for the past, or the last step of a finite trace */
    const Formula *steady; /* the operand that has the formula's value at each step before */
} Reason;

/* Subformulas in the same place of two formulas that have different values at one moment. */
typedef struct {
    const Formula *formulas[2];
    Moment at;
    bool first_value;
} Parting;

Explainer explainer_new(Arena *arena, const Model *model, const Trace *trace, Carry carry);

static inline bool explainer_value(const Explainer *explainer, const Formula *formula, Moment at) {
    return formula_needs_timeline(formula)
               ? evaluate_at(explainer->evaluator, formula, at.step, at.values)
               : evaluate(explainer->evaluator, formula, at.position, at.values);
}

/* Expands at most `budget` nodes. */
Reason *explain(const Explainer *explainer, const Formula *formula, Moment at, size_t budget);

/* Goes down two formulas that differ at the moment for as long as they have the same shape. */
Parting explain_parting(const Explainer *explainer, const Formula *first, const Formula *second,
                        Moment at);

/* For explain.c: fills in the stages of a temporal formula. */
void explain_stages(const Explainer *explainer, Reason *reason);

#endif
