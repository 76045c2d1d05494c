/* --each-world: the worlds, and the assignments in each, from which the formula holds. */
#ifndef QLTL_VERIFY_EACH_WORLD_H
#define QLTL_VERIFY_EACH_WORLD_H

#include "verify/findings.h"
#include "verify/inquiry.h"

/* All worlds of a listed model, or else the reachable ones. `failure` is what must not happen. */
void each_world_list(const Inquiry *inquiry, Aim failure, Findings *findings);

#endif
