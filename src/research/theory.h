/* Finds the laws among all formulas up to a size.
 *
 * Formulas are built from small to large, with leaders alone for operands (classes.h). One that the
 * laws so far do not place goes down a tree of the counterexamples so far, to the only leader that
 * it can equal. A search then gives a law, or a counterexample that grows the tree. */
#ifndef QLTL_RESEARCH_THEORY_H
#define QLTL_RESEARCH_THEORY_H

#include "research/classes.h"
#include "research/sweep.h"

typedef struct {
    const Shape *left, *right;
    Finding finding;
} Law;

typedef VEC(Law) Laws;

typedef struct {
    Laws laws; /* those that hold within the bounds, and the pairs that a search left unknown */
    Classes *classes;
    uint32_t nodes_done;
    uint64_t class_count; /* among the formulas of up to `nodes_done` nodes */
} Theory;

/* Call it within sweep_run, on a zeroed theory, which is true at every moment. `subject` is for the
 * progress line. */
void theory_explore(Theory *theory, Sweep *sweep, const Alphabet *alphabet, uint32_t nodes,
                    SearchOptions options, const char *subject);

#endif
