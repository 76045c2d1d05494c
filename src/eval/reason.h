/* The nodes of an explanation; see explain.h. */
#ifndef QLTL_EVAL_REASON_H
#define QLTL_EVAL_REASON_H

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

static inline bool explainer_value(const Explainer *explainer, const Formula *formula, Moment at) {
    return formula_needs_timeline(formula)
               ? evaluate_at(explainer->evaluator, formula, at.step, at.values)
               : evaluate(explainer->evaluator, formula, at.position, at.values);
}

#endif
