/* Why a formula has its value: a tree of subformulas, each at a step and an assignment.
 *
 * Every value in it is the evaluator's. The tree keeps the parts that decide, and grows level by
 * level until its budget is spent, so its size is bounded whatever the formula and the period. */
#ifndef QLTL_EVAL_EXPLAIN_H
#define QLTL_EVAL_EXPLAIN_H

#include "eval/reason.h"

/* Subformulas in the same place of two formulas that have different values at one moment. */
typedef struct {
    const Formula *formulas[2];
    Moment at;
    bool first_value;
} Parting;

Explainer explainer_new(Arena *arena, const Model *model, const Trace *trace, Carry carry);

/* Expands at most `budget` nodes. */
Reason *explain(const Explainer *explainer, const Formula *formula, Moment at, size_t budget);

/* Goes down two formulas that differ at the moment for as long as they have the same shape. */
Parting explain_parting(const Explainer *explainer, const Formula *first, const Formula *second,
                        Moment at);

#endif
