/* The product of a space with the automaton, built one state at a time.
 *
 * A state is a world with a debt. An edge is a step together with a choice of the obligations to
 * put off, and leads to the step's target with the images of those. A trace meets a debt exactly if
 * it is the trace of a run that puts off no eventuality for ever; see cycles.h. */
#ifndef QLTL_VERIFY_PRODUCT_H
#define QLTL_VERIFY_PRODUCT_H

#include "verify/automaton/choices.h"
#include "verify/automaton/unfold.h"
#include "verify/product/fairness.h"
#include "verify/product/states.h"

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

    States states;
    Indices choices, known, targets, labels; /* while a state is expanded */

    /* For emptiness.c, components.c and cycles.c. */
    bool is_being_judged;
    uint32_t last_visit, last_component, last_errand;
    uint64_t revisits;
    Indices by_world;
    VEC(uint64_t) errands; /* by state: the last errand that came there, and its promise */
} Product;

Product *product_new(Arena *arena, const Automaton *automaton, ProductKind kind);

static inline uint32_t product_state(Product *product, uint32_t world, Debt debt, uint32_t spread) {
    return states_find_or_add(&product->states, world, debt, spread);
}

/* Valid until a state is added. */
static inline State *product_at(const Product *product, uint32_t state) {
    return &product->states.all.items[state];
}

static inline Fate product_fate(const Product *product, uint32_t state) {
    return (Fate)product->states.fates.items[state];
}

/* Counts one of the product's `last_*` numbers up. They stay below 2^31. */
uint32_t product_next_number(const Product *product, uint32_t *last);

/* Gives the state its edges, or finds it to be a goal. Past the limit on worlds it does neither. */
void product_expand(Product *product, uint32_t number);

#endif
