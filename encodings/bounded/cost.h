/* Upper estimates of the gates, made without building any. */
#ifndef QLTL_ENCODINGS_BOUNDED_COST_H
#define QLTL_ENCODINGS_BOUNDED_COST_H

#include "encodings/bounded/frame.h"

double estimate_frame(const Pnf *pnf, Shape shape, bool has_free_steps);
double estimate_goal(const Pnf *pnf, Shape shape, PnfRef goal, double laps);
double estimate_plain_goal(const Pnf *pnf, Shape shape, PnfRef goal);

#endif
