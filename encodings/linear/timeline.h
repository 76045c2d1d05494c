/* Past operators and LTLf on a frame, for the bounded search. No new atom is needed, so a bound
 * counts the positions of the user's own trace.
 *
 * On an infinite trace, a formula with d nested past operators has the same values on every lap of
 * the loop from lap d on, counted from 0. So it gets a literal for each position on each of those
 * d + 1 laps; after lap 0, only the positions in the loop mean anything.
 *
 * A finite trace ends on the position at which the frame's loop starts, and has no facts after it.
 * So a frame again stands for all traces of up to its length. */
#ifndef QLTL_ENCODINGS_LINEAR_TIMELINE_H
#define QLTL_ENCODINGS_LINEAR_TIMELINE_H

#include "encodings/bounded/frame.h"
#include "encodings/linear/goal.h"

typedef struct {
    const Formula *goal;
    bool is_finite;
    double gates; /* an estimate, for each position */
} Timeline;

/* Puts the goal's atoms in the graph, so that a frame has literals for them. */
const Timeline *timeline_new(Pnf *pnf, const Problem *problem, Goal goal);

/* True exactly on the witnesses. The frame's loop and facts are encoded already. */
Lit timeline_encode(const Timeline *timeline, Frame *frame);

#endif
