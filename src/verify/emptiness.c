#include "verify/emptiness.h"

#include "verify/cycles.h"

enum { FIRST_JUDGED = 32, GROWTH = 4, REVISITS_PER_STATE = 4 };

typedef struct {
    uint32_t state, next_edge;
    uint32_t lowest; /* the lowest number on the stack that it is known to reach */
} Frame;

typedef struct {
    Arena *arena;
    Product *product;
    uint32_t visit;
    Indices region; /* the open states that were met, in order */
    Indices stack;
    VEC(Frame) frames;
} Decision;

static State *state_at(const Decision *decision, uint32_t number) {
    return &decision->product->states.items[number];
}

static uint32_t next_number(const Product *product, uint32_t *last) {
    if (*last == UINT32_MAX)
        task_stop(arena_task(product->arena), STOP_MEMORY);
    return ++*last;
}

/* The members are the stack from `first` on, and all that they reach has been judged. */
static void judge_component(Decision *decision, size_t first) {
    Product *product = decision->product;
    const uint32_t *members = decision->stack.items + first;
    size_t count = decision->stack.count - first;
    uint32_t component = state_at(decision, members[0])->component;
    for (size_t i = 0; i < count; i++) {
        state_at(decision, members[i])->component = component;
        state_at(decision, members[i])->is_on_stack = false;
    }
    bool has_cycle = false;
    bool reaches[FATE_DEAD + 1] = {false};
    for (size_t i = 0; i < count; i++) {
        const State *state = state_at(decision, members[i]);
        for (uint32_t j = 0; j < state->edge_count; j++) {
            const State *target =
                state_at(decision, product->edges.items[state->first_edge + j].target);
            if (target->component == component)
                has_cycle = true;
            else
                reaches[target->fate] = true;
        }
    }
    bool accepts = has_cycle && component_accepts(product, members[0]);
    Fate fate = accepts || reaches[FATE_LIVE] ? FATE_LIVE
                : reaches[FATE_OPEN]          ? FATE_OPEN
                                              : FATE_DEAD;
    for (size_t i = 0; i < count; i++) {
        state_at(decision, members[i])->fate = (uint8_t)fate;
        state_at(decision, members[i])->is_accepting = accepts;
    }
    decision->stack.count = first;
}

static bool awaits_judgement(const Decision *decision, const State *state, uint32_t judged) {
    return state->component <= judged && state->visit == decision->visit && state->is_expanded &&
           state->fate == FATE_OPEN;
}

static void enter(Decision *decision, uint32_t number) {
    State *state = state_at(decision, number);
    space_spend(decision->product->automaton->space, 1 + state->edge_count / 4);
    state->component = next_number(decision->product, &decision->product->components);
    state->is_on_stack = true;
    VEC_PUSH(decision->arena, decision->stack, number);
    VEC_PUSH(decision->arena, decision->frames, (Frame){number, 0, state->component});
}

static void leave(Decision *decision) {
    Frame left = decision->frames.items[--decision->frames.count];
    if (left.lowest == state_at(decision, left.state)->component) {
        size_t first = decision->stack.count - 1;
        while (decision->stack.items[first] != left.state)
            first--;
        judge_component(decision, first);
    } else if (left.lowest < decision->frames.items[decision->frames.count - 1].lowest) {
        decision->frames.items[decision->frames.count - 1].lowest = left.lowest;
    }
}

/* Tarjan's algorithm. Numbers up to `judged` are left from earlier passes. */
static void judge_from(Decision *decision, uint32_t start, uint32_t judged) {
    enter(decision, start);
    while (decision->frames.count) {
        Frame *frame = &decision->frames.items[decision->frames.count - 1];
        const State *state = state_at(decision, frame->state);
        if (frame->next_edge == state->edge_count) {
            leave(decision);
            continue;
        }
        uint32_t next =
            decision->product->edges.items[state->first_edge + frame->next_edge++].target;
        const State *target = state_at(decision, next);
        if (awaits_judgement(decision, target, judged))
            enter(decision, next);
        else if (target->is_on_stack && target->component > judged &&
                 target->component < frame->lowest)
            frame->lowest = target->component;
    }
}

static void judge_region(Decision *decision) {
    uint32_t judged = decision->product->components;
    for (size_t i = 0; i < decision->region.count; i++)
        if (awaits_judgement(decision, state_at(decision, decision->region.items[i]), judged))
            judge_from(decision, decision->region.items[i], judged);
}

static Fate fate_of(const Product *product, const uint32_t *roots, size_t count) {
    Fate fate = FATE_DEAD;
    for (size_t i = 0; i < count && fate != FATE_LIVE; i++)
        if (product->states.items[roots[i]].fate != FATE_DEAD)
            fate = (Fate)product->states.items[roots[i]].fate;
    return fate;
}

/* True if the state is known to be live. */
static bool meet(Decision *decision, uint32_t number) {
    State *state = state_at(decision, number);
    if (state->fate == FATE_OPEN && state->visit != decision->visit) {
        state->visit = decision->visit;
        VEC_PUSH(decision->arena, decision->region, number);
    }
    return state->fate == FATE_LIVE;
}

/* True if that shows the state to be live. */
static bool grow_from(Decision *decision, uint32_t number) {
    Product *product = decision->product;
    product->revisits += state_at(decision, number)->is_expanded;
    product_expand(product, number);
    const State *state = state_at(decision, number);
    space_spend(product->automaton->space, 1);
    bool is_live = state->fate == FATE_LIVE;
    for (uint32_t i = 0; i < state->edge_count; i++)
        is_live |= meet(decision, product->edges.items[state->first_edge + i].target);
    return is_live;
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
                         .visit = next_number(product, &product->visits)};
    for (size_t i = 0; i < count; i++)
        meet(&decision, roots[i]);
    size_t least = least_to_visit(product);
    size_t next_judged = least + FIRST_JUDGED;
    bool is_live = false;
    for (size_t done = 0; done < decision.region.count && !(is_live && done >= least); done++) {
        is_live |= grow_from(&decision, decision.region.items[done]);
        if (done == next_judged) {
            judge_region(&decision);
            is_live |= fate_of(product, roots, count) == FATE_LIVE;
            next_judged *= GROWTH;
        }
    }
    judge_region(&decision);
    arena_free(decision.arena);
    return fate_of(product, roots, count);
}

bool product_is_live(Product *product, uint32_t state) {
    Fate fate = product_decide(product, &state, 1);
    if (fate == FATE_OPEN)
        space_give_up(product->automaton->space);
    return fate == FATE_LIVE;
}
