#include "verify/cycles.h"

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
    uint32_t home;
    VEC(Visit) visits;
    Interner seen;
} Errand;

static Indices promises_of(Arena *arena, const Product *product, uint32_t number) {
    const Automaton *automaton = product->automaton;
    State state = product->states.items[number];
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

static Promise hand_on(const Errand *errand, uint32_t state, const Edge *edge, Promise promise) {
    const Automaton *automaton = errand->product->automaton;
    if (promise == PROMISE_RETURN)
        return edge->target == errand->home ? NOT_FOUND : promise;
    Step step = product_step(errand->product, state, edge);
    if (promise % 2) {
        uint32_t match = fairness_follow(automaton->fairness, promise / 2, step);
        return match == NOT_FOUND ? NOT_FOUND : match * 2 + 1;
    }
    Obligation obligation = promise / 2;
    if (!members_include(debt_members(automaton->obligations, edge->choice),
                         (Members){&obligation, 1}))
        return NOT_FOUND;
    return obligation_step(automaton->obligations, obligation, step.relation) * 2;
}

static void visit(Errand *errand, Visit next) {
    bool is_new;
    intern(errand->arena, &errand->seen, (uint32_t[]){next.state, next.promise},
           2 * sizeof(uint32_t), &is_new);
    if (is_new)
        VEC_PUSH(errand->arena, errand->visits, next);
}

/* If it can be kept, the last visit is the one that does. */
static bool run_errand(Errand *errand, uint32_t start, Promise promise) {
    const Product *product = errand->product;
    uint32_t component = product->states.items[start].component;
    visit(errand, (Visit){start, promise, NOT_FOUND, NOT_FOUND});
    for (uint32_t index = 0; index < errand->visits.count; index++) {
        Visit from = errand->visits.items[index];
        const State *state = &product->states.items[from.state];
        space_spend(product->automaton->space, state->edge_count);
        for (uint32_t i = state->first_edge; i < state->first_edge + state->edge_count; i++) {
            const Edge *edge = &product->edges.items[i];
            if (product->states.items[edge->target].component != component)
                continue;
            Visit next = {edge->target, hand_on(errand, from.state, edge, from.promise), index, i};
            visit(errand, next);
            if (next.promise == NOT_FOUND)
                return true;
        }
    }
    return false;
}

static Errand errand_new(Arena *parent, Product *product, uint32_t home) {
    return (Errand){.arena = arena_new(parent), .product = product, .home = home};
}

bool component_accepts(Product *product, uint32_t state) {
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
        const Edge *edge = &errand->product->edges.items[to.edge];
        space_spend(errand->product->automaton->space, promises->count);
        for (size_t i = 0; i < promises->count; i++)
            if (promises->items[i] != NOT_FOUND)
                promises->items[i] = hand_on(errand, errand->visits.items[to.parent].state, edge,
                                             promises->items[i]);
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
