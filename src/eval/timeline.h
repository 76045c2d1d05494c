/* Formulas with past operators, and those of LTLf. They have no variables, so each subformula is
 * one sequence of truth values, which is computed from those of its operands.
 *
 * On a lasso the sequence repeats with the loop, but the past can delay that: by a step for each Y
 * and Z, and by up to a lap for each of the others. Each subformula takes the laps that it needs.
 * A finite trace is the positions of the lasso, each once. */
#ifndef QLTL_EVAL_TIMELINE_H
#define QLTL_EVAL_TIMELINE_H

#include "model/model.h"

/* Start it zeroed, but for the first three fields. */
typedef struct Timelines {
    Arena *arena;
    const Model *model;
    const Trace *trace;
    Interner keys;
    VEC(struct Timeline *) known;
} Timelines;

/* On a finite trace, fails at a step past the end. */
bool timeline_value(Timelines *timelines, const Formula *formula, uint64_t step);

/* The step from which the formula's values on an infinite trace repeat with the loop. */
uint64_t timeline_prefix(Timelines *timelines, const Formula *formula);

#endif
