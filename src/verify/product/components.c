/* Tarjan's algorithm. A state's entry in `components` is AWAITED before it is entered, then
 * ON_STACK plus its place on the stack, and last the number of its component. */
#include "verify/product/components.h"

#include "verify/product/cycles.h"

#define AWAITED UINT32_MAX
#define ON_STACK (UINT32_C(1) << 31)

enum { LEADS_BACK = 1 << (FATE_DEAD + 1) };

typedef struct {
    const uint32_t *next, *end; /* its edges */
    uint32_t place;
    uint32_t lowest; /* the lowest place on the stack that it is known to lead to */
    unsigned leads;  /* 1 << fate for what lies beyond its component, and LEADS_BACK for a cycle */
} Frame;

typedef struct {
    Arena *arena;
    Product *product;
    uint32_t *components;
    Indices stack;
    VEC(Frame) frames;
} Tarjan;

static void enter(Tarjan *tarjan, uint32_t number) {
    const State *state = product_at(tarjan->product, number);
    uint32_t place = (uint32_t)tarjan->stack.count;
    space_spend(tarjan->product->automaton->space, 1 + state->edge_count / 4);
    VEC_PUSH(tarjan->arena, tarjan->stack, number);
    VEC_PUSH(tarjan->arena, tarjan->frames,
             (Frame){state->edges, state->edges + state->edge_count, place, place, 0});
    tarjan->components[number] = ON_STACK + place;
    for (uint32_t i = 0; i < state->edge_count; i++)
        __builtin_prefetch(&tarjan->components[state->edges[i]]);
}

static Fate close_component(Tarjan *tarjan, Frame root) {
    Product *product = tarjan->product;
    const uint32_t *members = tarjan->stack.items + root.place;
    size_t count = tarjan->stack.count - root.place;
    uint32_t component = product_next_number(product, &product->last_component);
    for (size_t i = 0; i < count; i++)
        tarjan->components[members[i]] = component;
    bool accepts = root.leads & LEADS_BACK && component_accepts(product, members[0]);
    Fate fate = accepts || root.leads & 1U << FATE_LIVE ? FATE_LIVE
                : root.leads & 1U << FATE_OPEN          ? FATE_OPEN
                                                        : FATE_DEAD;
    for (size_t i = 0; i < count; i++) {
        product->states.fates.items[members[i]] = (uint8_t)fate;
        if (accepts)
            product_at(product, members[i])->is_accepting = true;
    }
    tarjan->stack.count = root.place;
    return fate;
}

static void leave(Tarjan *tarjan) {
    Frame left = tarjan->frames.items[--tarjan->frames.count];
    if (left.lowest == left.place)
        left.leads = 1U << close_component(tarjan, left);
    if (!tarjan->frames.count)
        return;
    Frame *parent = &tarjan->frames.items[tarjan->frames.count - 1];
    parent->leads |= left.leads;
    if (left.lowest < parent->lowest)
        parent->lowest = left.lowest;
}

/* Goes through the edges up to a target that is awaited, and returns that or NOT_FOUND. */
static uint32_t advance(const Tarjan *tarjan, Frame *frame) {
    while (frame->next < frame->end) {
        uint32_t target = *frame->next++;
        uint32_t component = tarjan->components[target];
        if (component == AWAITED)
            return target;
        if (component < ON_STACK) {
            frame->leads |= 1U << product_fate(tarjan->product, target);
            continue;
        }
        frame->leads |= LEADS_BACK;
        if (component - ON_STACK < frame->lowest)
            frame->lowest = component - ON_STACK;
    }
    return NOT_FOUND;
}

/* A pass that ran out of its budget has left its marks. */
static void clear_marks(Product *product) {
    for (size_t i = 0; i < product->states.count; i++)
        if (product->states.components.items[i] >= ON_STACK)
            product->states.components.items[i] = 0;
}

void components_judge(Product *product, const Indices *part) {
    Tarjan tarjan = {.arena = arena_new(product->arena),
                     .product = product,
                     .components = product->states.components.items};
    if (product->is_being_judged)
        clear_marks(product);
    product->is_being_judged = true;
    for (size_t i = 0; i < part->count; i++)
        if (product_fate(product, part->items[i]) == FATE_OPEN &&
            product_at(product, part->items[i])->is_expanded)
            tarjan.components[part->items[i]] = AWAITED;
    for (size_t i = 0; i < part->count; i++) {
        if (tarjan.components[part->items[i]] == AWAITED)
            enter(&tarjan, part->items[i]);
        while (tarjan.frames.count) {
            uint32_t target = advance(&tarjan, &tarjan.frames.items[tarjan.frames.count - 1]);
            if (target == NOT_FOUND)
                leave(&tarjan);
            else
                enter(&tarjan, target);
        }
    }
    product->is_being_judged = false;
    arena_free(tarjan.arena);
}
