/* The states of a product, and its edges: a graph that only grows. */
#ifndef QLTL_VERIFY_STATES_H
#define QLTL_VERIFY_STATES_H

#include "verify/automaton/obligation.h"

typedef enum { FATE_OPEN, FATE_LIVE, FATE_DEAD } Fate; /* whether a trace meets the debt */

typedef struct {
    uint32_t world;
    Debt debt;
    uint32_t spread; /* see fairness.h */
    uint32_t edge_count;
    /* The target of each edge. Then come the choices, where each step has the same `choice_count`;
     * or else, if that is 0, a step and a choice for each edge. */
    const uint32_t *edges;
    uint32_t choice_count;
    bool is_expanded;
    bool is_goal; /* the claim is met, whatever follows, and some trace does follow */
    bool is_accepting;
} State;

typedef struct {
    uint32_t target;
    uint32_t step; /* its place in space_steps */
    Debt choice;   /* what is put off, before the step */
} Edge;

/* The states of one world whose debts have neighbouring numbers share a page of the index, so a
 * search that takes them together stays within the cache. */
enum { PAGE_DEBTS = 16 };

typedef struct {
    uint32_t world, first_debt, spread;
    uint32_t page; /* plus one, or 0 for an empty slot */
} PageSlot;

/* What a search asks of every target is kept apart from the rest, to be dense. */
typedef struct {
    Arena *arena;
    size_t count;
    VEC(State) all;
    VEC(uint8_t) fates;
    Indices visits, components; /* for emptiness.c; an accepting component keeps its number */
    VEC(PageSlot) slots;
    Indices pages; /* PAGE_DEBTS states each: a number plus one, or 0 */
} States;

States states_new(Arena *arena);
uint32_t states_find_or_add(States *states, uint32_t world, Debt debt, uint32_t spread);

static inline Edge state_edge(const State *state, uint32_t index) {
    const uint32_t *labels = state->edges + state->edge_count;
    uint32_t choices = state->choice_count;
    return choices ? (Edge){state->edges[index], index / choices, labels[index % choices]}
                   : (Edge){state->edges[index], labels[2 * (size_t)index],
                            labels[2 * (size_t)index + 1]};
}

#endif
