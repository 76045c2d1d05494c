/* Runs the solver on one encoding, with more help the longer it takes: first as it is, then with
 * lemmas and one case of the goal at a time. Between slices the prover gets its share. */
#ifndef QLTL_SEARCH_SOLVING_H
#define QLTL_SEARCH_SOLVING_H

#include "search/encode.h"
#include "solver/solver.h"

typedef enum {
    SOLVING_NONE,
    SOLVING_FOUND,
    SOLVING_OVERTAKEN, /* the prover settled the search meanwhile, or the deadline passed */
    SOLVING_GAVE_UP,
} SolvingResult;

typedef struct {
    Search *search;
    Arena *arena;
    Encoding encoding;
    Solver *solver;
    size_t sent; /* how many of the frame's constraints the solver has */
    bool is_helped;
    Lits cases; /* those not yet ruled out */
} Solving;

/* In an arena of its own, under `parent`. */
Solving *solving_new(Search *search, Arena *parent, Shape shape, double laps);

/* Gives up after about `patience` conflicts, which may be INFINITY. */
SolvingResult solving_run(Solving *solving, Lit assumption, double patience);

#endif
