/* That an open run makes a goal true, whatever follows it. */
#ifndef QLTL_ENCODINGS_BOUNDED_PREFIXES_H
#define QLTL_ENCODINGS_BOUNDED_PREFIXES_H

#include "encodings/bounded/matching.h"

/* The run ends at the first halted position. `pnf` has the frame's signature and context. */
Lit encode_decided_goal(const Frame *frame, const Pnf *pnf, PnfRef goal, const RuleChoice *choices);

/* Whether the positions of any lasso that meets the goal, taken as an open run, decide it. */
bool first_lap_decides(const Pnf *pnf, PnfRef goal);

/* False if no open run can decide the goal, as with `[] p`. */
bool finite_run_may_decide(const Pnf *pnf, PnfRef goal);

#endif
