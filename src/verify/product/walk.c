#include "verify/product/walk.h"

static void arrive(Walk *walk, uint32_t world, uint32_t parent) {
    if (world >= walk->has_arrived.capacity)
        VEC_RESERVE(walk->arena, walk->has_arrived, (size_t)world + 1);
    if (walk->has_arrived.items[world])
        return;
    VEC_PUSH(walk->arena, walk->parents, parent);
    VEC_PUSH(walk->arena, walk->worlds, world);
    walk->has_arrived.items[world] = true;
}

Walk *walk_from_starts(Arena *arena, Space *space) {
    Walk *walk = NEW(arena, Walk);
    *walk = (Walk){.arena = arena, .space = space};
    for (uint32_t i = 0; i < space->system->start_count; i++) {
        space_meet(space, space->system->starts[i].world);
        arrive(walk, space->system->starts[i].world, NOT_FOUND);
    }
    return walk;
}

uint32_t walk_find(Walk *walk, WorldTest *test, void *tester, bool seeks_deadlock) {
    for (uint32_t tested = 0;;) {
        for (; test && tested < walk->worlds.count; tested++)
            if (test(tester, walk->worlds.items[tested]))
                return tested;
        uint32_t place = (uint32_t)walk->done;
        const Indices *targets =
            walk_is_complete(walk) ? NULL : space_targets(walk->space, walk->worlds.items[place]);
        if (!targets)
            return NOT_FOUND;
        for (size_t i = 0; i < targets->count; i++)
            arrive(walk, targets->items[i], place);
        walk->done++;
        if (seeks_deadlock && space_is_deadlock(walk->space, walk->worlds.items[place]))
            return place;
    }
}

Route walk_route(Arena *arena, const Walk *walk, uint32_t place) {
    const uint32_t *parents = walk->parents.items;
    Route route = {.is_finite = true, .last_world = walk->worlds.items[place]};
    for (uint32_t at = place; parents[at] != NOT_FOUND; at = parents[at])
        route.moves.count++;
    VEC_RESERVE(arena, route.moves, route.moves.count);
    for (size_t i = route.moves.count; i-- > 0; place = parents[place]) {
        Move *move = &route.moves.items[i];
        move->world = walk->worlds.items[parents[place]];
        const Indices *targets = space_targets(walk->space, move->world);
        while (targets->items[move->step] != walk->worlds.items[place])
            move->step++;
    }
    while (walk->space->system->starts[route.root].world != walk->worlds.items[place])
        route.root++;
    return route;
}
