#include "verify/product/route.h"

#include "verify/product/cycles.h"

/* For trying more entries into accepting components than the nearest. */
enum { SHORTENING_EFFORT = 200000 };

typedef struct {
    uint32_t state, depth;
    uint32_t parent; /* among the arrivals; NOT_FOUND for a root */
    uint32_t edge;   /* from there; for a root, its place among the roots */
} Arrival;

typedef struct {
    Arena *arena;
    Product *product;
    VEC(Arrival) arrivals;
    VEC(bool) has_arrived; /* by state */
} Sweep;

static void arrive(Sweep *sweep, Arrival arrival) {
    VEC_RESERVE(sweep->arena, sweep->has_arrived, (size_t)arrival.state + 1);
    if (sweep->has_arrived.items[arrival.state] ||
        product_fate(sweep->product, arrival.state) == FATE_DEAD)
        return;
    sweep->has_arrived.items[arrival.state] = true;
    VEC_PUSH(sweep->arena, sweep->arrivals, arrival);
}

static Sweep sweep_new(Arena *parent, Product *product, const Indices *roots) {
    Sweep sweep = {.arena = arena_new(parent), .product = product};
    for (uint32_t i = 0; i < roots->count; i++)
        arrive(&sweep, (Arrival){roots->items[i], 0, NOT_FOUND, i});
    return sweep;
}

static void sweep_from(Sweep *sweep, uint32_t index) {
    const Product *product = sweep->product;
    Arrival from = sweep->arrivals.items[index];
    const State *state = product_at(product, from.state);
    space_spend(product->automaton->space, 1 + state->edge_count / 4);
    for (uint32_t i = 0; i < state->edge_count; i++)
        arrive(sweep, (Arrival){state->edges[i], from.depth + 1, index, i});
}

static Move move_of(const Product *product, uint32_t state, uint32_t edge) {
    return (Move){product_at(product, state)->world,
                  state_edge(product_at(product, state), edge).step};
}

static Route route_to(Arena *arena, const Sweep *sweep, uint32_t index) {
    const Arrival *arrivals = sweep->arrivals.items;
    Arrival at = arrivals[index];
    Route route = {.is_finite = true,
                   .last_world = product_at(sweep->product, at.state)->world,
                   .last_state = at.state};
    VEC_RESERVE(arena, route.moves, at.depth);
    route.moves.count = at.depth;
    for (; at.depth; at = arrivals[at.parent])
        route.moves.items[at.depth - 1] =
            move_of(sweep->product, arrivals[at.parent].state, at.edge);
    route.root = at.edge;
    return route;
}

bool route_to_goal(Arena *arena, Product *product, const Indices *roots, bool grows, Route *route) {
    Sweep sweep = sweep_new(arena, product, roots);
    bool is_found = false;
    for (uint32_t index = 0; index < sweep.arrivals.count && !is_found; index++) {
        uint32_t state = sweep.arrivals.items[index].state;
        if (grows)
            product_expand(product, state);
        is_found = product_at(product, state)->is_goal;
        if (is_found)
            *route = route_to(arena, &sweep, index);
        sweep_from(&sweep, index);
    }
    arena_free(sweep.arena);
    return is_found;
}

static bool is_same_move(Move first, Move second) {
    return first.world == second.world && first.step == second.step;
}

static bool loop_has_period(const Route *route, size_t period) {
    for (size_t i = route->loop_start + period; i < route->moves.count; i++)
        if (!is_same_move(route->moves.items[i], route->moves.items[i - period]))
            return false;
    return true;
}

/* The automaton may need several laps of a loop, or part of one, to settle. The trace does not. */
static void tighten(Route *route) {
    size_t length = route->moves.count - route->loop_start;
    size_t period = 1;
    while (length % period || !loop_has_period(route, period))
        period++;
    route->moves.count = route->loop_start + period;
    while (route->loop_start && is_same_move(route->moves.items[route->loop_start - 1],
                                             route->moves.items[route->moves.count - 1])) {
        route->loop_start--;
        route->moves.count--;
    }
}

static Route lasso_through(Arena *arena, const Sweep *sweep, uint32_t index) {
    Route route = route_to(arena, sweep, index);
    route.is_finite = false;
    route.loop_start = (uint32_t)route.moves.count;
    Indices edges = {0};
    uint32_t state = route.last_state;
    component_cycle(sweep->product, state, sweep->arena, &edges);
    for (size_t i = 0; i < edges.count; i++) {
        VEC_PUSH(arena, route.moves, move_of(sweep->product, state, edges.items[i]));
        state = product_at(sweep->product, state)->edges[edges.items[i]];
    }
    tighten(&route);
    return route;
}

static Route short_lasso(Arena *arena, Product *product, const Indices *roots) {
    const Space *space = product->automaton->space;
    Sweep sweep = sweep_new(arena, product, roots);
    Route best = {0};
    uint64_t deadline = UINT64_MAX;
    for (uint32_t index = 0; index < sweep.arrivals.count && space->effort < deadline; index++) {
        Arrival at = sweep.arrivals.items[index];
        if (best.moves.count && at.depth > best.moves.count)
            break;
        if (product_at(product, at.state)->is_accepting) {
            Route route = lasso_through(arena, &sweep, index);
            if (!best.moves.count)
                deadline = space->effort + SHORTENING_EFFORT;
            if (!best.moves.count || route.moves.count < best.moves.count)
                best = route;
        }
        sweep_from(&sweep, index);
    }
    if (!best.moves.count)
        task_bug(space->task, "a live state leads to no accepting one");
    arena_free(sweep.arena);
    return best;
}

Route route_find(Arena *arena, Product *product, const Indices *roots) {
    Route route;
    return route_to_goal(arena, product, roots, false, &route) ? route
                                                               : short_lasso(arena, product, roots);
}

void route_extend(Arena *arena, Route *route, const Route *rest) {
    route->is_finite = rest->is_finite;
    route->loop_start = (uint32_t)route->moves.count + rest->loop_start;
    route->last_world = rest->last_world;
    for (size_t i = 0; i < rest->moves.count; i++)
        VEC_PUSH(arena, route->moves, rest->moves.items[i]);
    if (!route->is_finite)
        tighten(route);
}
