/* A model of the abstraction says which objects each step needs, and some of what is true of them.
 * A sketch makes elements of these objects, and fills in the rest by chance. Nothing here has to be
 * right: the evaluator judges the result. */
#ifndef QLTL_PROVER_SKETCH_H
#define QLTL_PROVER_SKETCH_H

#include "model/model.h"
#include "prover/chance.h"
#include "prover/moment.h"

/* The choices that hold for a whole sketch. All zero, it joins no two objects that it need not,
 * gives open rows of functions an element of their own, and leaves open facts false. */
typedef struct {
    enum { FOLD_NOTHING, FOLD_STRANDS, FOLD_STRANDS_AND_LOOSE, FOLD_ALL, FOLD_COUNT } fold;
    enum { FILL_SPARE, FILL_FIRST, FILL_ANY, FILL_COUNT } fill;
    enum { FACTS_FALSE, FACTS_TRUE, FACTS_ANY, FACTS_COUNT } facts;
    enum { PAIR_NAMESAKES, PAIR_FEW, PAIR_SOME, PAIR_ALL, PAIR_COUNT } pairs;
    bool keeps_alive; /* a strand lives on after the last step that needs it */
} Style;

/* What is known of an element. */
typedef struct {
    uint64_t strands; /* a bit for each tracked strand that has it */
    Indices objects;  /* none for a spare */
} Origin;

typedef VEC(Origin) Origins;

typedef struct {
    Arena *arena;
    const Abstraction *abstraction;
    const Moment *moments;
    uint32_t length, loop_start;
    Style style;
    uint64_t chance; /* the state of its random numbers */
    uint64_t effort;

    Model *model;
    Origins **origins; /* by position and sort */
    Element *first;    /* by object: its element at position 0, or NOT_FOUND */
} Sketch;

/* Adds a world for each position. False if that fails, or they would be too large. */
bool sketch_worlds(Sketch *sketch);

#endif
