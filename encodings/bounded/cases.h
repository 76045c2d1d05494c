/* The goal as a few cases, for the solver to take in turn. */
#ifndef QLTL_ENCODINGS_BOUNDED_CASES_H
#define QLTL_ENCODINGS_BOUNDED_CASES_H

#include "encodings/bounded/encoder.h"

/* Literals of which one holds exactly when the goal does. */
Lits split_goal(Encoder *encoder);

#endif
