/* The transitions of a sketch. */
#ifndef QLTL_PROVER_SKETCH_STEPS_H
#define QLTL_PROVER_SKETCH_STEPS_H

#include "prover/sketch.h"

/* Joins the worlds into a trace. False if a step comes out without the properties. */
bool sketch_steps(Sketch *sketch, unsigned properties);

#endif
