#include "eval/reach.h"

#include "support/task.h"

#include <string.h>

/* Past this many words in one graph, a walk's result serves only until the next walk. */
enum { MOST_KEPT_WORDS = 1 << 21 };

struct Reach {
    Arena *arena;
    Digraph graph;
    uint32_t *component; /* by node; no edge leads to a higher number */
    bool *is_cyclic;     /* by component: an edge stays inside it */
    uint64_t **beyond;   /* by component: a bit for each node that it leads to; or NULL */
    size_t kept_words;
    uint32_t borrower; /* the component whose bits will be used again, or NOT_FOUND */
    Indices pending;
};

/* Tarjan's algorithm, with the path on a stack of its own. */
typedef struct {
    Reach *reach;
    uint32_t *order, *lowest, *next_edge, *path, *unplaced;
    uint32_t visited, path_length, unplaced_count, components;
} Tarjan;

static void enter(Tarjan *tarjan, Element node) {
    tarjan->order[node] = tarjan->lowest[node] = ++tarjan->visited;
    tarjan->next_edge[node] = tarjan->reach->graph.starts.items[node];
    tarjan->path[tarjan->path_length++] = node;
    tarjan->unplaced[tarjan->unplaced_count++] = node;
}

static void lower(uint32_t *value, uint32_t bound) {
    *value = bound < *value ? bound : *value;
}

static void leave(Tarjan *tarjan, Element node) {
    if (--tarjan->path_length)
        lower(&tarjan->lowest[tarjan->path[tarjan->path_length - 1]], tarjan->lowest[node]);
    if (tarjan->lowest[node] != tarjan->order[node])
        return;
    Element member;
    do {
        member = tarjan->unplaced[--tarjan->unplaced_count];
        tarjan->reach->component[member] = tarjan->components;
    } while (member != node);
    tarjan->components++;
}

static void find_components(Reach *reach) {
    const Digraph *graph = &reach->graph;
    size_t size = graph->size;
    Arena *scratch = arena_new(reach->arena);
    uint32_t *room = NEW_ARRAY(scratch, uint32_t, 5 * size + 1);
    Tarjan tarjan = {
        reach, room, room + size, room + 2 * size, room + 3 * size, room + 4 * size, 0, 0, 0, 0};
    for (Element root = 0; root < size; root++) {
        if (!tarjan.order[root])
            enter(&tarjan, root);
        while (tarjan.path_length) {
            task_poll(arena_task(scratch));
            Element node = tarjan.path[tarjan.path_length - 1];
            if (tarjan.next_edge[node] == graph->starts.items[node + 1]) {
                leave(&tarjan, node);
                continue;
            }
            Element target = graph->targets.items[tarjan.next_edge[node]++];
            if (!tarjan.order[target])
                enter(&tarjan, target);
            else if (reach->component[target] == NOT_FOUND)
                lower(&tarjan.lowest[node], tarjan.order[target]);
        }
    }
    arena_free(scratch);
}

Reach *reach_new(Arena *arena, Digraph graph) {
    Reach *reach = NEW(arena, Reach);
    *reach = (Reach){.arena = arena,
                     .graph = graph,
                     .component = NEW_ARRAY(arena, uint32_t, graph.size),
                     .is_cyclic = NEW_ARRAY(arena, bool, graph.size),
                     .beyond = NEW_ARRAY(arena, uint64_t *, graph.size),
                     .borrower = NOT_FOUND};
    for (Element node = 0; node < graph.size; node++)
        reach->component[node] = NOT_FOUND;
    find_components(reach);
    for (Element node = 0; node < graph.size; node++)
        for (uint32_t edge = graph.starts.items[node]; edge < graph.starts.items[node + 1]; edge++)
            if (reach->component[graph.targets.items[edge]] == reach->component[node])
                reach->is_cyclic[reach->component[node]] = true;
    return reach;
}

static uint64_t *clear_bits_for(Reach *reach, uint32_t component) {
    size_t words = reach->graph.size / 64 + 1;
    uint64_t *bits;
    if (reach->borrower == NOT_FOUND) {
        bits = NEW_ARRAY(reach->arena, uint64_t, words);
        reach->kept_words += words;
    } else {
        bits = memset(reach->beyond[reach->borrower], 0, words * sizeof *bits);
        reach->beyond[reach->borrower] = NULL;
    }
    reach->borrower = reach->kept_words > MOST_KEPT_WORDS ? component : NOT_FOUND;
    return reach->beyond[component] = bits;
}

static const uint64_t *walk_from(Reach *reach, Element from) {
    const Digraph *graph = &reach->graph;
    task_poll(arena_task(reach->arena));
    uint32_t *pending = VEC_RESERVE(reach->arena, reach->pending, graph->size + 1);
    uint64_t *seen = clear_bits_for(reach, reach->component[from]);
    size_t count = 0;
    for (pending[count++] = from; count;) {
        Element node = pending[--count];
        for (uint32_t i = graph->starts.items[node]; i < graph->starts.items[node + 1]; i++) {
            Element target = graph->targets.items[i];
            if (!(seen[target / 64] >> target % 64 & 1))
                pending[count++] = target;
            seen[target / 64] |= (uint64_t)1 << target % 64;
        }
    }
    return seen;
}

bool reach_leads(Reach *reach, Element from, Element to) {
    uint32_t component = reach->component[from];
    if (reach->component[to] >= component)
        return reach->component[to] == component && reach->is_cyclic[component];
    const uint64_t *seen = reach->beyond[component];
    return (seen ? seen : walk_from(reach, from))[to / 64] >> to % 64 & 1;
}

Indices reach_trail(const Reach *reach, Element from, Element to) {
    const Digraph *graph = &reach->graph;
    uint32_t *entered_from = NEW_ARRAY(reach->arena, uint32_t, graph->size); /* plus one */
    Indices found = {0};
    for (size_t done = 0; done <= found.count && !entered_from[to]; done++) {
        Element node = done ? found.items[done - 1] : from;
        for (uint32_t i = graph->starts.items[node]; i < graph->starts.items[node + 1]; i++) {
            Element target = graph->targets.items[i];
            if (entered_from[target])
                continue;
            entered_from[target] = node + 1;
            VEC_PUSH(reach->arena, found, target);
        }
    }
    if (!entered_from[to])
        return found;
    size_t count = 2;
    for (Element node = to; entered_from[node] - 1 != from; node = entered_from[node] - 1)
        count++;
    Indices path = {NEW_ARRAY(reach->arena, Element, count), count, count};
    for (Element node = to; count--; node = entered_from[node] - 1)
        path.items[count] = node;
    return path;
}
