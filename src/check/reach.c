#include "check/reach.h"

#include "support/task.h"

/* For the shortest lasso through each world, which takes a search from each. */
enum { MOST_EFFORT = 20000000 };

#define FAR UINT32_MAX

/* The transitions as pairs of worlds, in one direction. */
static Tuples arrows_of(Arena *arena, const Model *model, bool is_backward) {
    Tuples arrows = {.width = 2};
    for (size_t i = 0; i < model->transitions.count; i++) {
        uint32_t ends[] = {model->transitions.items[i].from, model->transitions.items[i].to};
        tuples_append(arena, &arrows, (Element[]){ends[is_backward], ends[!is_backward]});
    }
    tuples_sort(arena, &arrows);
    return arrows;
}

static const Element *arrow_from(const Tuples *arrows, size_t index, uint32_t world) {
    return index < arrows->count && tuples_row(arrows, index)[0] == world
               ? tuples_row(arrows, index)
               : NULL;
}

typedef struct {
    uint32_t *steps; /* by world, or FAR */
    Indices order;   /* the others, nearest first */
    uint32_t cycle;  /* the steps back to the source, or FAR */
} Distances;

static Distances distances_from(Arena *arena, const Tuples *arrows, size_t worlds,
                                uint32_t source) {
    Distances found = {NEW_ARRAY(arena, uint32_t, worlds), {0}, FAR};
    for (size_t i = 0; i < worlds; i++)
        found.steps[i] = i == source ? 0 : FAR;
    VEC_PUSH(arena, found.order, source);
    for (size_t done = 0; done < found.order.count; done++) {
        task_poll(arena_task(arena));
        uint32_t world = found.order.items[done];
        const Element *arrow;
        for (size_t i = tuples_lower_bound(arrows, &world, 1);
             (arrow = arrow_from(arrows, i, world)); i++) {
            if (arrow[1] == source && found.cycle == FAR)
                found.cycle = found.steps[world] + 1;
            if (found.steps[arrow[1]] != FAR)
                continue;
            found.steps[arrow[1]] = found.steps[world] + 1;
            VEC_PUSH(arena, found.order, arrow[1]);
        }
    }
    return found;
}

typedef struct {
    Arena *arena;
    size_t worlds;
    Tuples forward, backward;
    Distances reached;
    uint32_t length;
} Reach;

/* By world: how many of its successors start a trace. */
static uint32_t *ways_on(const Reach *reach) {
    uint32_t *ways = NEW_ARRAY(reach->arena, uint32_t, reach->worlds);
    for (size_t i = 0; i < reach->forward.count; i++)
        ways[tuples_row(&reach->forward, i)[0]]++;
    Indices doomed = {0};
    for (uint32_t world = 0; world < reach->worlds; world++)
        if (!ways[world])
            VEC_PUSH(reach->arena, doomed, world);
    while (doomed.count) {
        uint32_t world = doomed.items[--doomed.count];
        const Element *arrow;
        for (size_t i = tuples_lower_bound(&reach->backward, &world, 1);
             (arrow = arrow_from(&reach->backward, i, world)); i++)
            if (!--ways[arrow[1]])
                VEC_PUSH(reach->arena, doomed, arrow[1]);
    }
    return ways;
}

/* Marks the worlds on the lassos within the bound whose loop starts at `entry`. */
static void cover_from(const Reach *reach, uint32_t entry, bool *is_covered) {
    Arena *scratch = arena_new(reach->arena);
    Distances onward = distances_from(scratch, &reach->forward, reach->worlds, entry);
    Distances back = distances_from(scratch, &reach->backward, reach->worlds, entry);
    const uint32_t *from_start = reach->reached.steps;
    for (size_t i = 0; i < back.order.count; i++) {
        uint32_t world = back.order.items[i];
        uint64_t in_prefix = (uint64_t)from_start[world] + back.steps[world] + onward.cycle;
        uint64_t in_loop = (uint64_t)from_start[entry] + onward.steps[world] + back.steps[world];
        is_covered[world] |= in_prefix <= reach->length || (i && in_loop <= reach->length);
    }
    arena_free(scratch);
}

static bool *covered_worlds(const Reach *reach) {
    const Distances *reached = &reach->reached;
    size_t near = 0;
    while (near < reached->order.count &&
           reached->steps[reached->order.items[near]] < reach->length)
        near++;
    bool is_cheap =
        near * (reach->worlds + reach->forward.count) <= MOST_EFFORT && reach->length < UINT32_MAX;
    bool *is_covered = NEW_ARRAY(reach->arena, bool, reach->worlds);
    for (size_t i = 0; i < near; i++) {
        if (is_cheap)
            cover_from(reach, reached->order.items[i], is_covered);
        else
            is_covered[reached->order.items[i]] = true;
    }
    return is_covered;
}

Unchecked reach_find(Arena *arena, const Model *model, uint32_t start, uint32_t length) {
    Arena *scratch = arena_new(arena);
    Reach reach = {scratch, model->worlds.count, arrows_of(scratch, model, false),
                   arrows_of(scratch, model, true), .length = length};
    reach.reached = distances_from(scratch, &reach.forward, reach.worlds, start);
    const uint32_t *ways = ways_on(&reach);
    const bool *is_covered = covered_worlds(&reach);
    Unchecked unchecked = {0};
    for (size_t i = 0; i < reach.reached.order.count; i++) {
        uint32_t world = reach.reached.order.items[i];
        if (!arrow_from(&reach.forward, tuples_lower_bound(&reach.forward, &world, 1), world))
            VEC_PUSH(arena, unchecked.dead_ends, world);
        else if (ways[world] && !is_covered[world])
            VEC_PUSH(arena, unchecked.too_far, world);
    }
    arena_free(scratch);
    return unchecked;
}
