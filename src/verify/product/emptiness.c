#include "verify/product/emptiness.h"

#include "verify/product/components.h"

enum { FIRST_JUDGED = 32, GROWTH = 8, REVISITS_PER_STATE = 4, LEAST_GROUPED = 64 };

typedef struct {
    Arena *arena;
    Product *product;
    uint32_t visit;
    Indices region; /* the open states that were met, by distance from the roots */
} Decision;

static Fate fate_of(const Product *product, const uint32_t *roots, size_t count) {
    Fate fate = FATE_DEAD;
    for (size_t i = 0; i < count && fate != FATE_LIVE; i++)
        if (product_fate(product, roots[i]) != FATE_DEAD)
            fate = product_fate(product, roots[i]);
    return fate;
}

/* True if the state is known to be live. */
static inline bool meet(Decision *decision, uint32_t number) {
    uint32_t *visit = &decision->product->states.visits.items[number];
    if (*visit == decision->visit)
        return false;
    *visit = decision->visit;
    Fate fate = product_fate(decision->product, number);
    if (fate == FATE_OPEN)
        VEC_PUSH(decision->arena, decision->region, number);
    return fate == FATE_LIVE;
}

/* True if that shows the state to be live. */
static bool grow_from(Decision *decision, uint32_t number) {
    Product *product = decision->product;
    product->revisits += product_at(product, number)->is_expanded;
    product_expand(product, number);
    const State *state = product_at(product, number);
    space_spend(product->automaton->space, 1);
    bool is_live = product_fate(product, number) == FATE_LIVE;
    for (uint32_t i = 0; i < state->edge_count; i++)
        is_live |= meet(decision, state->edges[i]);
    return is_live;
}

/* Puts the states of each world together, from `first` on, so that the world is read once and its
 * neighbours stay in the cache. `by_world` is all zeros before and after. */
static void group_by_world(Decision *decision, size_t first) {
    Product *product = decision->product;
    size_t count = decision->region.count - first;
    if (count < LEAST_GROUPED)
        return;
    Arena *scratch = arena_new(decision->arena);
    uint32_t *layer = decision->region.items + first;
    const uint32_t *states = arena_copy(scratch, layer, count, sizeof *layer);
    uint32_t *distinct = NEW_ARRAY(scratch, uint32_t, count);
    VEC_RESERVE(product->arena, product->by_world, product->automaton->space->marks.capacity);
    uint32_t *places = product->by_world.items;
    size_t distinct_count = 0;
    for (size_t i = 0; i < count; i++)
        if (!places[product_at(product, states[i])->world]++)
            distinct[distinct_count++] = product_at(product, states[i])->world;
    for (uint32_t i = 0, place = 0; i < distinct_count; i++) {
        place += places[distinct[i]];
        places[distinct[i]] = place;
    }
    for (size_t i = count; i-- > 0;)
        layer[--places[product_at(product, states[i])->world]] = states[i];
    for (size_t i = 0; i < distinct_count; i++)
        places[distinct[i]] = 0;
    arena_free(scratch);
}

/* Whether some cycle keeps its promises. Most states of most products are transient, and so need
 * not be looked at. */
static bool finds_cycle(const Decision *decision) {
    Product *product = decision->product;
    Arena *scratch = arena_new(decision->arena);
    Indices part = {NEW_ARRAY(scratch, uint32_t, decision->region.count), 0, 0};
    for (size_t i = 0; i < decision->region.count; i++) {
        const State *state = product_at(product, decision->region.items[i]);
        if (state->edge_count && !debt_is_transient(product->automaton->obligations, state->debt))
            part.items[part.count++] = decision->region.items[i];
    }
    components_judge(product, &part);
    bool is_found = false;
    for (size_t i = 0; i < part.count; i++)
        is_found |= product_fate(product, part.items[i]) == FATE_LIVE;
    arena_free(scratch);
    return is_found;
}

/* For a region that leads to nothing live, and to nothing outside it unless the space is full. */
static void close_region(const Decision *decision) {
    Product *product = decision->product;
    if (product->automaton->space->is_full) {
        components_judge(product, &decision->region);
        return;
    }
    for (size_t i = 0; i < decision->region.count; i++)
        product->states.fates.items[decision->region.items[i]] = FATE_DEAD;
}

/* A question that is answered early leaves open states for the next to cross again. Once that has
 * cost more than the product itself, one question goes on until it has doubled the product. */
static size_t least_to_visit(Product *product) {
    if (product->revisits <= REVISITS_PER_STATE * product->states.count)
        return 0;
    product->revisits = 0;
    return 2 * product->states.count;
}

Fate product_decide(Product *product, const uint32_t *roots, size_t count) {
    if (count == 1)
        product_expand(product, roots[0]);
    if (fate_of(product, roots, count) != FATE_OPEN)
        return fate_of(product, roots, count);
    Decision decision = {.arena = arena_new(product->arena),
                         .product = product,
                         .visit = product_next_number(product, &product->last_visit)};
    for (size_t i = 0; i < count; i++)
        meet(&decision, roots[i]);
    size_t least = least_to_visit(product);
    size_t next_judged = least + FIRST_JUDGED;
    size_t layer_end = decision.region.count;
    bool is_live = false;
    for (size_t done = 0; done < decision.region.count && !(is_live && done >= least); done++) {
        if (done == layer_end) {
            group_by_world(&decision, done);
            layer_end = decision.region.count;
        }
        is_live |= grow_from(&decision, decision.region.items[done]);
        if (done == next_judged) {
            is_live = is_live || finds_cycle(&decision);
            next_judged *= GROWTH;
        }
    }
    if (is_live || finds_cycle(&decision))
        components_judge(product, &decision.region);
    else
        close_region(&decision);
    arena_free(decision.arena);
    return fate_of(product, roots, count);
}

bool product_is_live(Product *product, uint32_t state) {
    Fate fate = product_decide(product, &state, 1);
    if (fate == FATE_OPEN)
        space_give_up(product->automaton->space);
    return fate == FATE_LIVE;
}
