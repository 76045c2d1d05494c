#include "verify/product/cycles.h"

/* Twice an obligation, or twice a match plus one. */
typedef uint32_t Promise;

/* The promise to come back to the first state; NOT_FOUND stands for one that was kept. */
#define PROMISE_RETURN (NOT_FOUND - 1)

typedef struct {
    uint32_t state;
    Promise promise;
    uint32_t parent, edge;
} Visit;

/* A breadth-first search for the edge that keeps a promise. */
typedef struct {
    Arena *arena;
    Product *product;
    uint32_t home, number;
    VEC(Visit) visits;
    Interner seen;
} Errand;

static Indices promises_of(Arena *arena, const Product *product, uint32_t number) {
    const Automaton *automaton = product->automaton;
    State state = *product_at(product, number);
    Indices matches = {0};
    fairness_list(automaton->fairness, state.world, state.spread, arena, &matches);
    Indices promises = {0};
    Members debt = debt_members(automaton->obligations, state.debt);
    for (uint32_t i = 0; i < debt.count; i++)
        if (obligation_is_eventuality(automaton->obligations, debt.items[i]))
            VEC_PUSH(arena, promises, debt.items[i] * 2);
    for (size_t i = 0; i < matches.count; i++)
        VEC_PUSH(arena, promises, matches.items[i] * 2 + 1);
    return promises;
}

static Promise hand_on(const Errand *errand, const State *state, uint32_t index, Promise promise) {
    const Automaton *automaton = errand->product->automaton;
    Edge edge = state_edge(state, index);
    if (promise == PROMISE_RETURN)
        return edge.target == errand->home ? NOT_FOUND : promise;
    Step step = automaton->space->steps.items[state->world].items[edge.step];
    if (promise % 2) {
        uint32_t match = fairness_follow(automaton->fairness, promise / 2, step);
        return match == NOT_FOUND ? NOT_FOUND : match * 2 + 1;
    }
    Obligation obligation = promise / 2;
    if (!members_include(debt_members(automaton->obligations, edge.choice),
                         (Members){&obligation, 1}))
        return NOT_FOUND;
    return obligation_step(automaton->obligations, obligation, step.relation) * 2;
}

/* Most states are met with one promise only, which is noted beside the state. */
static void visit(Errand *errand, Visit next) {
    uint64_t *first = &errand->product->errands.items[next.state];
    uint64_t mark = (uint64_t)errand->number << 32 | next.promise;
    bool is_new = *first >> 32 != errand->number;
    if (is_new)
        *first = mark;
    else if (*first != mark)
        intern(errand->arena, &errand->seen, (uint32_t[]){next.state, next.promise},
               2 * sizeof(uint32_t), &is_new);
    if (is_new)
        VEC_PUSH(errand->arena, errand->visits, next);
}

/* The states of a large component lie far apart in memory. */
static void prefetch_ahead(const Errand *errand, size_t index) {
    enum { AHEAD = 6 };
    if (index + 2 * (size_t)AHEAD >= errand->visits.count)
        return;
    const Visit *visits = errand->visits.items + index;
    __builtin_prefetch(product_at(errand->product, visits[2 * (size_t)AHEAD].state));
    __builtin_prefetch(product_at(errand->product, visits[AHEAD].state)->edges);
}

/* If it can be kept, the last visit is the one that does. */
static bool run_errand(Errand *errand, uint32_t start, Promise promise) {
    const Product *product = errand->product;
    const uint32_t *components = product->states.components.items;
    visit(errand, (Visit){start, promise, NOT_FOUND, NOT_FOUND});
    for (uint32_t index = 0; index < errand->visits.count; index++) {
        prefetch_ahead(errand, index);
        Visit from = errand->visits.items[index];
        const State *state = product_at(product, from.state);
        space_spend(product->automaton->space, 1 + state->edge_count / 2);
        for (uint32_t i = 0; i < state->edge_count; i++) {
            if (components[state->edges[i]] != components[start])
                continue;
            Visit next = {state->edges[i], hand_on(errand, state, i, from.promise), index, i};
            visit(errand, next);
            if (next.promise == NOT_FOUND)
                return true;
        }
    }
    return false;
}

static Errand errand_new(Arena *parent, Product *product, uint32_t home) {
    VEC_RESERVE(product->arena, product->errands, product->states.count);
    return (Errand){.arena = arena_new(parent),
                    .product = product,
                    .home = home,
                    .number = product_next_number(product, &product->last_errand)};
}

bool component_accepts(Product *product, uint32_t state) {
    if (debt_is_transient(product->automaton->obligations, product_at(product, state)->debt))
        return false;
    Arena *scratch = arena_new(product->arena);
    Indices promises = promises_of(scratch, product, state);
    bool accepts = true;
    for (size_t i = 0; accepts && i < promises.count; i++) {
        Errand errand = errand_new(scratch, product, state);
        accepts = run_errand(&errand, state, promises.items[i]);
        arena_free(errand.arena);
    }
    arena_free(scratch);
    return accepts;
}

/* Appends the way that the errand found, and hands the promises on along it. */
static void follow_errand(Errand *errand, Indices *promises, Arena *arena, Indices *edges) {
    Indices backwards = {0};
    for (uint32_t index = (uint32_t)errand->visits.count - 1; index;
         index = errand->visits.items[index].parent)
        VEC_PUSH(errand->arena, backwards, index);
    while (backwards.count) {
        Visit to = errand->visits.items[backwards.items[--backwards.count]];
        const State *from = product_at(errand->product, errand->visits.items[to.parent].state);
        space_spend(errand->product->automaton->space, promises->count);
        for (size_t i = 0; i < promises->count; i++)
            if (promises->items[i] != NOT_FOUND)
                promises->items[i] = hand_on(errand, from, to.edge, promises->items[i]);
        VEC_PUSH(arena, *edges, to.edge);
    }
}

void component_cycle(Product *product, uint32_t state, Arena *arena, Indices *edges) {
    Arena *scratch = arena_new(product->arena);
    Indices promises = promises_of(scratch, product, state);
    size_t first_edge = edges->count;
    uint32_t here = state;
    for (size_t i = 0; i <= promises.count; i++) {
        bool is_closed = here == state && edges->count > first_edge;
        Promise promise = i < promises.count ? promises.items[i]
                          : is_closed        ? NOT_FOUND
                                             : PROMISE_RETURN;
        if (promise == NOT_FOUND)
            continue;
        Errand errand = errand_new(scratch, product, state);
        if (!run_errand(&errand, here, promise))
            task_bug(arena_task(arena), "an accepting component has no cycle");
        follow_errand(&errand, &promises, arena, edges);
        here = errand.visits.items[errand.visits.count - 1].state;
        arena_free(errand.arena);
    }
    arena_free(scratch);
}
