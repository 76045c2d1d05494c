#include "rules/refine.h"

#include "support/task.h"

#include <string.h>

Refiner refiner_new(Arena *arena, const Layout *layout) {
    uint64_t *weights = NEW_ARRAY(arena, uint64_t, 2 * (size_t)layout->relation_count);
    for (size_t i = 0; i < 2 * (size_t)layout->relation_count; i++)
        weights[i] = hash_key(i);
    return (Refiner){.arena = arena, .weights = weights};
}

/* Four slots or more for each vertex. */
static uint32_t slot_bits(uint32_t size) {
    return 34 - (uint32_t)__builtin_clz(size | 1);
}

static uint32_t *clear_slots(Refiner *refiner, size_t count) {
    return memset(VEC_ENSURE(refiner->arena, refiner->slots, count), 0, count * sizeof(uint32_t));
}

/* The slot that holds, plus one, the first vertex of this colour; or else an empty one. */
static inline uint32_t *find_slot(uint32_t *slots, uint32_t bits, const Colour *colours,
                                  Colour colour) {
    size_t at = colour >> (64 - bits);
    while (slots[at] && colours[slots[at] - 1] != colour)
        at = (at + 1) & (((size_t)1 << bits) - 1);
    return &slots[at];
}

static uint32_t count_classes(Refiner *refiner, uint32_t size) {
    const Colour *colours = refiner->colours.items;
    uint32_t bits = slot_bits(size);
    uint32_t *slots = clear_slots(refiner, (size_t)1 << bits);
    uint32_t count = 0;
    for (Vertex vertex = 0; vertex < size; vertex++) {
        uint32_t *slot = find_slot(slots, bits, colours, colours[vertex]);
        count += !*slot;
        *slot = vertex + 1;
    }
    return count;
}

static void take_in_sums(Colour *restrict colours, uint64_t *restrict sums, uint32_t size) {
    for (Vertex vertex = 0; vertex < size; vertex++)
        sums[vertex] = colours[vertex] = hash_mix(sums[vertex]);
}

static void add_rows(Refiner *refiner, const Tuples *rows, uint64_t table) {
    for (size_t i = 0; i < rows->cells.count; i += rows->width) {
        const Vertex *row = rows->cells.items + i;
        uint64_t hash = hash_key(table);
        for (uint32_t k = 0; k < rows->width; k++)
            hash = hash_mix(hash + refiner->colours.items[row[k]]);
        for (uint32_t k = 0; k < rows->width; k++)
            refiner->sums.items[row[k]] += hash_mix(hash + k);
    }
}

/* Along the links and then against them, so that news travels two links a round where they
 * alternate, as they do where edges are elements. */
static void refine_once(Refiner *refiner, const Graph *graph) {
    Colour *restrict colours = refiner->colours.items;
    uint64_t *restrict sums = refiner->sums.items;
    const uint64_t *weights = refiner->weights;
    const Link *links = graph->links.items;
    size_t count = graph->links.count;
    for (size_t i = 0; i < count; i++)
        sums[link_to(links[i])] += colours[link_from(links[i])] * weights[link_relation(links[i])];
    take_in_sums(colours, sums, graph_size(graph));
    weights += graph->layout->relation_count;
    for (size_t i = 0; i < count; i++)
        sums[link_from(links[i])] += colours[link_to(links[i])] * weights[link_relation(links[i])];
    take_in_sums(colours, sums, graph_size(graph));
}

static void stabilise(Refiner *refiner, const Graph *graph) {
    uint32_t size = graph_size(graph);
    uint32_t before;
    do {
        task_poll(arena_task(refiner->arena));
        before = refiner->class_count;
        for (size_t table = 0; table < graph->layout->predicate_of_table.count; table++)
            add_rows(refiner, &graph->tables[table], table);
        refine_once(refiner, graph);
        refiner->class_count = count_classes(refiner, size);
    } while (refiner->class_count > before && refiner->class_count < size);
}

/* Refinement does not see that a link is a loop, unless it is told. */
static void mark_loops(Refiner *refiner, const Graph *graph) {
    for (size_t i = 0; i < graph->links.count; i++) {
        Link link = graph->links.items[i];
        if (link_from(link) == link_to(link))
            refiner->sums.items[link_to(link)] += refiner->weights[link_relation(link)];
    }
}

uint64_t refine(Refiner *refiner, const Graph *graph) {
    uint32_t size = graph_size(graph);
    Colour *colours = VEC_ENSURE(refiner->arena, refiner->colours, size);
    uint64_t *sums = VEC_ENSURE(refiner->arena, refiner->sums, size);
    for (Vertex vertex = 0; vertex < size; vertex++)
        sums[vertex] = (graph->labels.items[vertex] + 1) * 0xD6E8FEB86659FD93U;
    mark_loops(refiner, graph);
    take_in_sums(colours, sums, size);
    refiner->class_count = 0;
    stabilise(refiner, graph);
    uint64_t hash = 0;
    for (Vertex vertex = 0; vertex < size; vertex++)
        hash += colours[vertex];
    for (size_t table = 0; table < graph->layout->predicate_of_table.count; table++)
        hash += hash_key(table) * graph->tables[table].count;
    return hash_mix(hash);
}

void refine_single_out(Refiner *refiner, const Graph *graph, Vertex vertex) {
    Colour colour = hash_key(refiner->colours.items[vertex]);
    refiner->colours.items[vertex] = refiner->sums.items[vertex] = colour;
    refiner->class_count++;
    stabilise(refiner, graph);
}

const uint32_t *refine_class_sizes(Refiner *refiner, const Graph *graph) {
    uint32_t size = graph_size(graph);
    const Colour *colours = refiner->colours.items;
    uint32_t bits = slot_bits(size);
    uint32_t *slots = clear_slots(refiner, (size_t)1 << bits);
    uint32_t *sizes = VEC_ENSURE(refiner->arena, refiner->class_sizes, size);
    Vertex *leaders = VEC_ENSURE(refiner->arena, refiner->order, size);
    for (Vertex vertex = 0; vertex < size; vertex++) {
        uint32_t *slot = find_slot(slots, bits, colours, colours[vertex]);
        *slot = *slot ? *slot : vertex + 1;
        leaders[vertex] = *slot - 1;
        sizes[vertex] = 0;
        sizes[*slot - 1]++;
    }
    for (Vertex vertex = 0; vertex < size; vertex++)
        sizes[vertex] = sizes[leaders[vertex]];
    return sizes;
}

/* Colours are spread evenly, so counting by their first bits leaves little to insertion. */
void refine_rank(Refiner *refiner, const Graph *graph, Vertex *rank) {
    uint32_t size = graph_size(graph);
    const Colour *colours = refiner->colours.items;
    uint32_t bits = slot_bits(size) - 1;
    uint32_t *places = clear_slots(refiner, (size_t)1 << bits);
    Vertex *order = VEC_ENSURE(refiner->arena, refiner->order, size);
    for (Vertex vertex = 0; vertex < size; vertex++)
        places[colours[vertex] >> (64 - bits)]++;
    for (uint32_t bucket = 0, total = 0; bucket < 1U << bits; bucket++) {
        uint32_t count = places[bucket];
        places[bucket] = total;
        total += count;
    }
    for (Vertex vertex = 0; vertex < size; vertex++)
        order[places[colours[vertex] >> (64 - bits)]++] = vertex;
    for (uint32_t i = 1; i < size; i++) {
        Vertex vertex = order[i];
        uint32_t at = i;
        for (; at && colours[order[at - 1]] > colours[vertex]; at--)
            order[at] = order[at - 1];
        order[at] = vertex;
    }
    for (uint32_t i = 0; i < size; i++)
        rank[order[i]] = i;
}

static Vertex earlier(const Colour *colours, Vertex best, Vertex other) {
    bool is_earlier = best == NOT_FOUND || colours[other] < colours[best] ||
                      (colours[other] == colours[best] && other < best);
    return is_earlier ? other : best;
}

/* The first vertex, by colour and number, that shares its colour and stands in a link or a row with
 * another such vertex. Without one, vertices of one colour have the very same neighbours. */
static Vertex find_tie(Refiner *refiner, const Graph *graph) {
    const uint32_t *sizes = refine_class_sizes(refiner, graph);
    const Colour *colours = refiner->colours.items;
    Vertex best = NOT_FOUND;
    for (size_t i = 0; i < graph->links.count; i++) {
        Vertex from = link_from(graph->links.items[i]);
        Vertex to = link_to(graph->links.items[i]);
        if (sizes[from] > 1 && sizes[to] > 1 && from != to)
            best = earlier(colours, best, from);
    }
    for (size_t table = 0; table < graph->layout->predicate_of_table.count; table++) {
        const Tuples *rows = &graph->tables[table];
        for (size_t i = 0; i < rows->cells.count; i += rows->width) {
            Vertex first = NOT_FOUND;
            for (const Vertex *cell = rows->cells.items + i, *end = cell + rows->width; cell < end;
                 cell++) {
                if (sizes[*cell] > 1 && first == NOT_FOUND)
                    first = *cell;
                else if (sizes[*cell] > 1 && *cell != first)
                    best = earlier(colours, best, first);
            }
        }
    }
    return best;
}

void refine_break_ties(Refiner *refiner, const Graph *graph) {
    while (refiner->class_count < graph_size(graph)) {
        Vertex vertex = find_tie(refiner, graph);
        if (vertex == NOT_FOUND)
            return;
        refine_single_out(refiner, graph, vertex);
    }
}
