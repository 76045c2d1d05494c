#include "rules/graph.h"

#include "support/limits.h"
#include "support/task.h"

#include <stdlib.h>
#include <string.h>

enum { LABEL_BITS = 64, SORTED_BY_INSERTION = 48 };

static int compare_keys(const void *left, const void *right) {
    uint64_t a = *(const uint64_t *)left;
    uint64_t b = *(const uint64_t *)right;
    return (a > b) - (a < b);
}

void keys_sort(uint64_t *keys, size_t count) {
    if (count > SORTED_BY_INSERTION) {
        qsort(keys, count, sizeof *keys, compare_keys);
        return;
    }
    for (size_t i = 1; i < count; i++) {
        uint64_t key = keys[i];
        size_t at = i;
        for (; at && keys[at - 1] > key; at--)
            keys[at] = keys[at - 1];
        keys[at] = key;
    }
}

Layout *layout_new(Arena *arena, const Signature *signature) {
    Layout *layout = NEW(arena, Layout);
    layout->signature = signature;
    layout->shelves = NEW_ARRAY(arena, Shelf, signature->predicates.count);
    layout->predicate_of_bit = NEW_ARRAY(arena, uint32_t, LABEL_BITS);
    while (1U << layout->label_bits < signature_sort_count(signature))
        layout->label_bits++;
    layout->sort_mask = ((Label)1 << layout->label_bits) - 1;
    for (size_t function = 0; function < signature->functions.count; function++)
        VEC_PUSH(arena, layout->predicate_of_relation, NOT_FOUND);
    for (uint32_t predicate = 0; predicate < signature->predicates.count; predicate++) {
        uint32_t arity = signature->predicates.items[predicate].arity;
        Indices *list = arity == 2 ? &layout->predicate_of_relation : &layout->predicate_of_table;
        if (arity == 1 && layout->label_bits < LABEL_BITS) {
            layout->predicate_of_bit[layout->label_bits] = predicate;
            layout->shelves[predicate] = (Shelf){KEPT_IN_LABEL, layout->label_bits++};
        } else {
            layout->shelves[predicate] =
                (Shelf){arity == 2 ? KEPT_AS_LINK : KEPT_IN_TABLE, (uint32_t)list->count};
            VEC_PUSH(arena, *list, predicate);
        }
    }
    _Static_assert(LIMIT_MODEL_TABLES < 1 << RELATION_BITS, "every symbol of a model has a number");
    layout->relation_count = (uint32_t)layout->predicate_of_relation.count;
    return layout;
}

Graph graph_new(Arena *arena, const Layout *layout) {
    const Indices *predicates = &layout->predicate_of_table;
    Graph graph = {arena, layout, .tables = NEW_ARRAY(arena, Tuples, predicates->count)};
    VEC_RESERVE(arena, graph.labels, 1);
    VEC_RESERVE(arena, graph.links, 1);
    for (size_t i = 0; i < predicates->count; i++) {
        graph.tables[i].width = layout->signature->predicates.items[predicates->items[i]].arity;
        VEC_RESERVE(arena, graph.tables[i].cells, 1);
    }
    return graph;
}

static void copy_keys(Arena *arena, Keys *copy, const Keys *keys) {
    memcpy(VEC_ENSURE(arena, *copy, keys->count), keys->items, keys->count * sizeof(uint64_t));
    copy->count = keys->count;
}

void graph_copy(Graph *copy, const Graph *graph) {
    copy_keys(copy->arena, &copy->labels, &graph->labels);
    copy_keys(copy->arena, &copy->links, &graph->links);
    for (size_t i = 0; i < graph->layout->predicate_of_table.count; i++) {
        const Tuples *rows = &graph->tables[i];
        memcpy(VEC_ENSURE(copy->arena, copy->tables[i].cells, rows->cells.count), rows->cells.items,
               rows->cells.count * sizeof(Vertex));
        copy->tables[i].cells.count = rows->cells.count;
        copy->tables[i].count = rows->count;
    }
}

void graph_add_links(Graph *graph, const Keys *links) {
    for (size_t i = 0; i < links->count; i++)
        VEC_PUSH(graph->arena, graph->links, links->items[i]);
}

static void add_facts(Graph *graph, uint32_t predicate, const Tuples *facts, const Vertex *first) {
    const Symbol *symbol = &graph->layout->signature->predicates.items[predicate];
    Shelf shelf = graph->layout->shelves[predicate];
    if (shelf.keeping == KEPT_IN_TABLE)
        tuples_clear(&graph->tables[shelf.index]);
    for (size_t i = 0; i < facts->count; i++) {
        Vertex row[LIMIT_ARITY] = {0};
        for (uint32_t k = 0; k < symbol->arity; k++)
            row[k] = first[symbol->arguments[k]] + tuples_row(facts, i)[k];
        if (shelf.keeping == KEPT_IN_LABEL)
            graph->labels.items[row[0]] |= (Label)1 << shelf.index;
        else if (shelf.keeping == KEPT_AS_LINK)
            VEC_PUSH(graph->arena, graph->links, link_of(row[0], shelf.index, row[1]));
        else
            tuples_append(graph->arena, &graph->tables[shelf.index], row);
    }
}

void graph_from_world(Graph *graph, const World *world) {
    const Signature *signature = graph->layout->signature;
    Vertex first[LIMIT_SORTS] = {0};
    graph->labels.count = graph->links.count = 0;
    for (Sort sort = 0; sort < signature_sort_count(signature); sort++) {
        first[sort] = graph_size(graph);
        for (Element element = 0; element < world_size(world, sort); element++)
            VEC_PUSH(graph->arena, graph->labels, sort);
    }
    if (graph->labels.count > MOST_VERTICES)
        task_fail(
            arena_task(graph->arena), NO_PLACE,
            "a world has %zu elements, and the limit for rules is %d; start from a smaller one",
            graph->labels.count, MOST_VERTICES);
    for (uint32_t function = 0; function < signature->functions.count; function++) {
        const Symbol *symbol = &signature->functions.items[function];
        for (Element element = 0; element < world_size(world, symbol->arguments[0]); element++)
            VEC_PUSH(graph->arena, graph->links,
                     link_of(first[symbol->arguments[0]] + element, function,
                             first[symbol->result] + world->functions[function][element]));
    }
    for (uint32_t predicate = 0; predicate < signature->predicates.count; predicate++)
        add_facts(graph, predicate, &world->facts[predicate], first);
}

void adjacency_build(Arena *arena, Adjacency *adjacency, const Keys *links, uint32_t size,
                     bool backwards) {
    size_t count = links->count;
    const Link *given = links->items;
    uint32_t *first = VEC_ENSURE(arena, adjacency->first, size + 2);
    Link *placed = VEC_ENSURE(arena, adjacency->links, count);
    adjacency->links.count = count;
    memset(first, 0, (size + 2) * sizeof *first);
    for (size_t i = 0; i < count; i++)
        first[(backwards ? link_to(given[i]) : link_from(given[i])) + 2]++;
    for (Vertex vertex = 0; vertex < size; vertex++)
        first[vertex + 2] += first[vertex + 1];
    for (size_t i = 0; i < count; i++) {
        Link link = given[i];
        if (backwards)
            link = link_of(link_to(link), link_relation(link), link_from(link));
        placed[first[link_from(link) + 1]++] = link;
    }
}

WorldView world_view_new(Arena *arena, const Signature *signature) {
    return (WorldView){.world = world_new(arena, signature),
                       .results = NEW_ARRAY(arena, Indices, signature->functions.count)};
}

static void view_labels(Arena *arena, WorldView *view, const Graph *graph) {
    const Layout *layout = graph->layout;
    Element *elements = VEC_ENSURE(arena, view->elements, graph_size(graph));
    for (Vertex vertex = 0; vertex < graph_size(graph); vertex++) {
        elements[vertex] = (Element)view->world.elements[graph_sort(graph, vertex)].keys.count++;
        for (Label bits = graph->labels.items[vertex] & ~layout->sort_mask; bits; bits &= bits - 1)
            *tuples_add_row(arena,
                            &view->world.facts[layout->predicate_of_bit[__builtin_ctzll(bits)]]) =
                elements[vertex];
    }
}

static void view_links(Arena *arena, WorldView *view, const Layout *layout, const Keys *links) {
    const Element *elements = view->elements.items;
    for (size_t i = 0; i < links->count; i++) {
        Link link = links->items[i];
        uint32_t predicate = layout->predicate_of_relation.items[link_relation(link)];
        if (predicate == NOT_FOUND) {
            view->world.functions[link_relation(link)][elements[link_from(link)]] =
                elements[link_to(link)];
        } else {
            Element *row = tuples_add_row(arena, &view->world.facts[predicate]);
            row[0] = elements[link_from(link)];
            row[1] = elements[link_to(link)];
        }
    }
}

void world_view_fill(Arena *arena, WorldView *view, const Graph *graph, const Keys *further_links) {
    const Layout *layout = graph->layout;
    const Signature *signature = layout->signature;
    World *world = &view->world;
    for (Sort sort = 0; sort < signature_sort_count(signature); sort++)
        world->elements[sort].keys.count = 0;
    for (size_t predicate = 0; predicate < signature->predicates.count; predicate++)
        tuples_clear(&world->facts[predicate]);
    view_labels(arena, view, graph);
    for (size_t function = 0; function < signature->functions.count; function++)
        world->functions[function] =
            VEC_ENSURE(arena, view->results[function],
                       world_size(world, signature->functions.items[function].arguments[0]));
    view_links(arena, view, layout, &graph->links);
    view_links(arena, view, layout, further_links);
    for (size_t table = 0; table < layout->predicate_of_table.count; table++) {
        const Tuples *rows = &graph->tables[table];
        for (size_t i = 0; i < rows->count; i++) {
            Element *row =
                tuples_add_row(arena, &world->facts[layout->predicate_of_table.items[table]]);
            for (uint32_t k = 0; k < rows->width; k++)
                row[k] = view->elements.items[tuples_row(rows, i)[k]];
        }
    }
}
