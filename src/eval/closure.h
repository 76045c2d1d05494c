/* The truth of a closure: its step makes a graph of each world, and reach.h finds the paths. */
#ifndef QLTL_EVAL_CLOSURE_H
#define QLTL_EVAL_CLOSURE_H

#include "eval/lookup.h"
#include "eval/reach.h"
#include "eval/truth.h"

/* The graph of the steps in a world, which is at the asker's position. */
Digraph closure_graph(Lookup *lookup, const Formula *closure, Guard guard, uint32_t world,
                      Asker asker);

#endif
