#include "rules/refine.h"

#include "support/task.h"

#include <string.h>

enum { ROUNDS_BETWEEN_SWEEPS = 5 };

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

static void pass_on(Refiner *refiner, const Adjacency *adjacency, const uint64_t *weights,
                    Vertex vertex, size_t *reached) {
    uint32_t *layers = refiner->class_sizes.items;
    for (uint32_t i = adjacency->first.items[vertex]; i < adjacency->first.items[vertex + 1]; i++) {
        Link link = adjacency->links.items[i];
        if (layers[link_to(link)] == NOT_FOUND) {
            layers[link_to(link)] = layers[vertex] + 1;
            refiner->order.items[(*reached)++] = link_to(link);
        }
        if (layers[link_to(link)] > layers[vertex])
            refiner->sums.items[link_to(link)] +=
                refiner->colours.items[vertex] * weights[link_relation(link)];
    }
}

/* Breadth first from the vertices with a colour of their own, each takes in the new colours of the
 * layer before. So a long list or ring costs one sweep, and not a round for each link. */
static void sweep(Refiner *refiner, const Graph *graph) {
    uint32_t size = graph_size(graph);
    adjacency_build(refiner->arena, &refiner->forwards, &graph->links, size, false);
    adjacency_build(refiner->arena, &refiner->backwards, &graph->links, size, true);
    refine_class_sizes(refiner, graph);
    uint32_t *layers = refiner->class_sizes.items;
    Vertex *queue = refiner->order.items;
    size_t reached = 0;
    for (Vertex vertex = 0; vertex < size; vertex++) {
        layers[vertex] = layers[vertex] == 1 ? 0 : NOT_FOUND;
        if (!layers[vertex])
            queue[reached++] = vertex;
    }
    for (size_t done = 0; done < reached; done++) {
        Vertex vertex = queue[done];
        refiner->colours.items[vertex] = refiner->sums.items[vertex] =
            hash_mix(refiner->sums.items[vertex]);
        pass_on(refiner, &refiner->forwards, refiner->weights, vertex, &reached);
        pass_on(refiner, &refiner->backwards, refiner->weights + graph->layout->relation_count,
                vertex, &reached);
    }
}

static void stabilise(Refiner *refiner, const Graph *graph) {
    uint32_t size = graph_size(graph);
    for (uint32_t round = 1;; round++) {
        task_poll(arena_task(refiner->arena));
        uint32_t before = refiner->class_count;
        if (round % ROUNDS_BETWEEN_SWEEPS == 0)
            sweep(refiner, graph);
        for (size_t table = 0; table < graph->layout->predicate_of_table.count; table++)
            add_rows(refiner, &graph->tables[table], table);
        refine_once(refiner, graph);
        refiner->class_count = count_classes(refiner, size);
        if (refiner->class_count <= before || refiner->class_count == size)
            return;
    }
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

static void set_apart(Refiner *refiner, Vertex vertex, uint32_t number) {
    Colour colour = hash_key(refiner->colours.items[vertex] + number);
    refiner->colours.items[vertex] = refiner->sums.items[vertex] = colour;
}

void refine_single_out(Refiner *refiner, const Graph *graph, Vertex vertex) {
    set_apart(refiner, vertex, 0);
    refiner->class_count++;
    stabilise(refiner, graph);
}

/* It leaves the first vertex of each one's class in `order`. */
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

/* A *knot* is a connected set of vertices that each share their colour with some other vertex.
 * `knots` leads from each to the first of its knot, by colour and then number. */
static Vertex first_of_knot(Vertex *knots, Vertex vertex) {
    while (knots[vertex] != vertex)
        vertex = knots[vertex] = knots[knots[vertex]];
    return vertex;
}

static inline void tie(Refiner *refiner, Vertex one, Vertex other) {
    const Colour *colours = refiner->colours.items;
    Vertex *knots = refiner->knots.items;
    if (one == other || refiner->class_sizes.items[one] == 1 ||
        refiner->class_sizes.items[other] == 1)
        return;
    one = first_of_knot(knots, knots[one] == NOT_FOUND ? knots[one] = one : one);
    other = first_of_knot(knots, knots[other] == NOT_FOUND ? knots[other] = other : other);
    bool is_first =
        colours[one] < colours[other] || (colours[one] == colours[other] && one < other);
    knots[one] = knots[other] = is_first ? one : other;
}

static void find_knots(Refiner *refiner, const Graph *graph) {
    uint32_t size = graph_size(graph);
    const uint32_t *sizes = refine_class_sizes(refiner, graph);
    memset(VEC_ENSURE(refiner->arena, refiner->knots, size), UINT8_MAX, size * sizeof(Vertex));
    for (size_t i = 0; i < graph->links.count; i++)
        tie(refiner, link_from(graph->links.items[i]), link_to(graph->links.items[i]));
    for (size_t table = 0; table < graph->layout->predicate_of_table.count; table++) {
        const Tuples *rows = &graph->tables[table];
        for (size_t i = 0; i < rows->cells.count; i += rows->width) {
            const Vertex *row = rows->cells.items + i;
            for (uint32_t k = 1, first = 0; k < rows->width; k++) {
                tie(refiner, row[first], row[k]);
                first = sizes[row[first]] == 1 ? k : first;
            }
        }
    }
}

/* Where there is no knot, vertices of one colour have the very same neighbours. Knots with the same
 * first colour can nearly always be swapped, so they are numbered as they come, all at once. */
void refine_break_ties(Refiner *refiner, const Graph *graph) {
    while (refiner->class_count < graph_size(graph)) {
        find_knots(refiner, graph);
        const Vertex *leaders = refiner->order.items;
        uint32_t *unnumbered = refiner->class_sizes.items;
        bool has_knot = false;
        for (Vertex vertex = 0; vertex < graph_size(graph); vertex++) {
            if (refiner->knots.items[vertex] == vertex) {
                set_apart(refiner, vertex, unnumbered[leaders[vertex]]--);
                has_knot = true;
            }
        }
        if (!has_knot)
            return;
        refiner->class_count = count_classes(refiner, graph_size(graph));
        if (refiner->class_count < graph_size(graph))
            stabilise(refiner, graph);
    }
}
