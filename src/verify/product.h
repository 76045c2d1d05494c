/* The product of a space with the automaton, built one state at a time.
 *
 * A state is a world with a debt. An edge is a step together with a choice of the obligations to
 * put off, and leads to the step's target with the images of those. A trace meets a debt exactly if
 * it is the trace of a run that puts off no eventuality for ever; see cycles.h. */
#ifndef QLTL_VERIFY_PRODUCT_H
#define QLTL_VERIFY_PRODUCT_H

#include "verify/choices.h"
#include "verify/fairness.h"
#include "verify/unfold.h"

/* Whether some fair trace from the world meets a debt of assumptions, which may be DEBT_NONE. */
typedef bool SomeTrace(void *searcher, uint32_t world, Debt assumptions, uint32_t spread);

/* Whether no fair trace from the world meets the obligation; false if that is hard to tell. */
typedef bool NoTraceMeets(void *searcher, uint32_t world, Obligation obligation);

/* What the products over one space and one PNF graph share. */
typedef struct {
    Space *space;
    Obligations *obligations;
    Unfolder *unfolder;
    Chooser *chooser;
    Fairness *fairness;
    SomeTrace *some_trace;
    NoTraceMeets *no_trace_meets;
    void *searcher;
} Automaton;

typedef enum { FATE_OPEN, FATE_LIVE, FATE_DEAD } Fate; /* whether a trace meets the debt */

typedef struct {
    uint32_t world;
    Debt debt;
    uint32_t spread; /* see fairness.h */
    uint32_t first_edge, edge_count;
    uint32_t visit;     /* for emptiness.c */
    uint32_t component; /* likewise; the states of an accepting component keep theirs */
    uint8_t fate;
    bool is_expanded : 1;
    bool is_goal : 1; /* the claim's debt is paid, whatever follows, and some trace does follow */
    bool is_accepting : 1;
    bool is_on_stack : 1;
} State;

typedef struct {
    uint32_t target;
    uint32_t step; /* its place in space_steps */
    Debt choice;   /* what is put off, before the step */
} Edge;

typedef enum {
    PRODUCT_CLAIM,        /* a state is a goal once the claim is met, if some trace follows */
    PRODUCT_CONTINUATION, /* it tells whether one does: a goal is where nothing is owed */
    PRODUCT_CYCLE,        /* it has no goal, so it gives a lasso */
} ProductKind;

/* Nested operators can leave very many choices. A product that is *crowded* with them first asks,
 * of each obligation on its own, whether no trace meets it or every trace does. The first kind is
 * then never chosen, and the second is not owed. That keeps each state's fate, but a goal may then
 * owe its rank to the model rather than to the path. */
typedef struct {
    Arena *arena;
    const Automaton *automaton;
    ProductKind kind;
    PnfRef asks_below; /* it asks only of nodes below this */
    bool drops_certainties;
    bool has_dropped_certainty;
    uint64_t crowding;
    bool is_crowded;

    VEC(State) states;
    VEC(Edge) edges;
    Indices slots; /* a hash table of states: each number plus one, or 0 */
    Indices choices, known;
    uint32_t visits, components; /* the last numbers given out */
    uint64_t revisits;
} Product;

Product *product_new(Arena *arena, const Automaton *automaton, ProductKind kind);
uint32_t product_state(Product *product, uint32_t world, Debt debt, uint32_t spread);

/* Gives the state its edges, or finds it to be a goal. Past the limit on worlds it does neither. */
void product_expand(Product *product, uint32_t state);

/* The part of a state's debt that stems from the assumptions. */
Debt product_assumptions(Product *product, uint32_t state);

static inline Step product_step(const Product *product, uint32_t state, const Edge *edge) {
    const Space *space = product->automaton->space;
    return space->steps.items[product->states.items[state].world].items[edge->step];
}

#endif
