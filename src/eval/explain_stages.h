/* The walk of a temporal formula over the counterpart sets, with what each step contributes. */
#ifndef QLTL_EVAL_EXPLAIN_STAGES_H
#define QLTL_EVAL_EXPLAIN_STAGES_H

#include "eval/reason.h"

/* Fills in the stages of a temporal formula. */
void explain_stages(const Explainer *explainer, Reason *reason);

#endif
