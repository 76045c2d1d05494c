#include "rules/skeleton.h"

#include "rules/form.h"
#include "rules/refine.h"

#include <string.h>

/* Past about this many for each vertex, trying all symmetries costs more than refinement. */
enum { SYMMETRIES_PER_VERTEX = 2, MOST_SYMMETRIES = 128, MOST_DEPTH = 8 };

/* The search for symmetries singles out each vertex of one class in turn, and goes on until all
 * colours differ. The class is chosen by its colour, so a symmetry maps the first leaf to a leaf:
 * the symmetries are the leaves that have the form of the first. */
typedef struct {
    const Graph *graph;
    Refiner refiner;
    FormWriter writer;
    Bytes forms; /* that of the first leaf, and then that of the present one */
    Vertex path[MOST_DEPTH];
    Vertex *rank, *first_order;
    Indices symmetries;
} Search;

static void visit_leaf(Search *search) {
    Arena *arena = search->writer.arena;
    uint32_t size = graph_size(search->graph);
    size_t length = search->forms.count;
    refine_rank(&search->refiner, search->graph, search->rank);
    form_write(&search->writer, search->graph, search->rank, &search->forms);
    if (!length) {
        for (Vertex vertex = 0; vertex < size; vertex++)
            search->first_order[search->rank[vertex]] = vertex;
    } else {
        search->forms.count = length;
        if (memcmp(search->forms.items, search->forms.items + length, length) != 0)
            return;
    }
    for (Vertex vertex = 0; vertex < size; vertex++)
        VEC_PUSH(arena, search->symmetries, search->first_order[search->rank[vertex]]);
}

/* False if there are more leaves than allowed. */
static bool find_symmetries(Search *search, uint32_t depth, uint32_t allowed) {
    const Graph *graph = search->graph;
    Refiner *refiner = &search->refiner;
    refine(refiner, graph);
    for (uint32_t i = 0; i < depth; i++)
        refine_single_out(refiner, graph, search->path[i]);
    const uint32_t *sizes = refine_class_sizes(refiner, graph);
    const Colour *colours = refiner->colours.items;
    Vertex first = NOT_FOUND;
    for (Vertex vertex = 0; vertex < graph_size(graph); vertex++)
        if (sizes[vertex] > 1 && (first == NOT_FOUND || colours[vertex] < colours[first]))
            first = vertex;
    if (first == NOT_FOUND) {
        visit_leaf(search);
        return true;
    }
    if (sizes[first] > allowed)
        return false;
    Vertex members[MOST_SYMMETRIES];
    uint32_t count = 0;
    for (Vertex vertex = first; vertex < graph_size(graph); vertex++)
        if (colours[vertex] == colours[first])
            members[count++] = vertex;
    for (uint32_t i = 0; i < count; i++) {
        search->path[depth] = members[i];
        if (!find_symmetries(search, depth + 1, allowed / count))
            return false;
    }
    return true;
}

static void mark_changing(const Layout *layout, const RuleFacts *facts, bool *is_fixed,
                          Label *fixed_bits) {
    for (size_t i = 0; i < facts->count; i++) {
        Shelf shelf = layout->shelves[facts->items[i].predicate];
        if (shelf.keeping == KEPT_AS_LINK)
            is_fixed[shelf.index] = false;
        else if (shelf.keeping == KEPT_IN_LABEL)
            *fixed_bits &= ~((Label)1 << shelf.index);
    }
}

/* The part of the start that no rule changes, without its tables. */
static Graph fixed_part(Arena *arena, const RewriteRules *rules, const Graph *start,
                        bool *is_fixed) {
    const Layout *layout = start->layout;
    Label fixed_bits = UINT64_MAX;
    memset(is_fixed, true, layout->relation_count);
    for (size_t i = 0; i < rules->count; i++) {
        mark_changing(layout, &rules->items[i].deleted_facts, is_fixed, &fixed_bits);
        mark_changing(layout, &rules->items[i].create.facts, is_fixed, &fixed_bits);
    }
    Graph graph = graph_new(arena, layout);
    for (Vertex vertex = 0; vertex < graph_size(start); vertex++)
        VEC_PUSH(arena, graph.labels, start->labels.items[vertex] & fixed_bits);
    for (size_t i = 0; i < start->links.count; i++)
        if (is_fixed[link_relation(start->links.items[i])])
            VEC_PUSH(arena, graph.links, start->links.items[i]);
    keys_sort(graph.links.items, graph.links.count);
    return graph;
}

Skeleton *skeleton_find(Arena *arena, const RewriteRules *rules, const Graph *start) {
    uint32_t size = graph_size(start);
    for (size_t i = 0; i < rules->count; i++)
        if (!rule_keeps_elements(&rules->items[i]))
            return NULL;
    if (!size)
        return NULL;
    bool *is_fixed = NEW_ARRAY(arena, bool, start->layout->relation_count);
    Graph fixed = fixed_part(arena, rules, start, is_fixed);
    Search search = {&fixed, refiner_new(arena, start->layout), .writer.arena = arena,
                     .rank = NEW_ARRAY(arena, Vertex, size),
                     .first_order = NEW_ARRAY(arena, Vertex, size)};
    uint32_t allowed = SYMMETRIES_PER_VERTEX * size;
    if (!find_symmetries(&search, 0, allowed < MOST_SYMMETRIES ? allowed : MOST_SYMMETRIES))
        return NULL;
    size_t count = search.symmetries.count / size;
    uint64_t *keys = NEW_ARRAY(arena, uint64_t, search.symmetries.count);
    for (size_t i = 0; i < search.symmetries.count; i++)
        keys[i % size * count + i / size] = hash_key(search.symmetries.items[i]);
    Skeleton skeleton = {is_fixed,
                         fixed.links,
                         size,
                         (uint32_t)count,
                         search.symmetries.items,
                         keys,
                         NEW_ARRAY(arena, uint64_t, count),
                         NEW_ARRAY(arena, uint64_t, count)};
    return arena_copy(arena, &skeleton, 1, sizeof skeleton);
}

void skeleton_strip(const Skeleton *skeleton, Graph *graph) {
    size_t kept = 0;
    for (size_t i = 0; i < graph->links.count; i++)
        if (!skeleton->is_fixed[link_relation(graph->links.items[i])])
            graph->links.items[kept++] = graph->links.items[i];
    graph->links.count = kept;
}

/* The hash of an image is a sum, with a term for each label, link and row. */
static inline uint64_t label_weight(Label label) {
    return hash_mix(label * 0xD6E8FEB86659FD93U);
}

static inline void add_label(const Skeleton *skeleton, uint64_t *restrict hashes, Vertex vertex,
                             uint64_t weight) {
    size_t count = skeleton->symmetry_count;
    const uint64_t *keys = skeleton->keys + vertex * count;
    for (size_t i = 0; i < count; i++)
        hashes[i] += weight * keys[i];
}

static inline void add_link(const Skeleton *skeleton, uint64_t *restrict hashes, Link link,
                            int sign) {
    size_t count = skeleton->symmetry_count;
    const uint64_t *from = skeleton->keys + link_from(link) * count;
    const uint64_t *to = skeleton->keys + link_to(link) * count;
    uint64_t salt = hash_key(link_relation(link));
    for (size_t i = 0; i < count; i++)
        hashes[i] += (uint64_t)sign * (from[i] ^ salt) * to[i];
}

static void add_rows(const Skeleton *skeleton, const Tuples *rows, uint64_t table) {
    size_t count = skeleton->symmetry_count;
    for (size_t row = 0; row < rows->count; row++) {
        for (size_t i = 0; i < count; i++) {
            uint64_t hash = hash_key(table);
            for (uint32_t k = 0; k < rows->width; k++)
                hash = hash_mix(hash + skeleton->keys[tuples_row(rows, row)[k] * count + i]);
            skeleton->hashes[i] += hash;
        }
    }
}

void skeleton_set_base(Skeleton *skeleton, const Graph *base) {
    memset(skeleton->base_hashes, 0, skeleton->symmetry_count * sizeof(uint64_t));
    for (Vertex vertex = 0; vertex < skeleton->size; vertex++)
        if (base->labels.items[vertex])
            add_label(skeleton, skeleton->base_hashes, vertex,
                      label_weight(base->labels.items[vertex]));
    for (size_t i = 0; i < base->links.count; i++)
        add_link(skeleton, skeleton->base_hashes, base->links.items[i], 1);
}

const Vertex *skeleton_rank(Skeleton *skeleton, const Graph *graph, const Changes *changes,
                            uint64_t *hash) {
    uint64_t *hashes = skeleton->hashes;
    memcpy(hashes, skeleton->base_hashes, skeleton->symmetry_count * sizeof *hashes);
    for (size_t i = 0; i < changes->labels.count; i++) {
        const LabelChange *change = &changes->labels.items[i];
        add_label(skeleton, hashes, change->vertex,
                  label_weight(change->after) - label_weight(change->before));
    }
    for (size_t i = 0; i < changes->removed.count; i++)
        add_link(skeleton, hashes, changes->removed.items[i], -1);
    for (size_t i = 0; i < changes->added.count; i++)
        add_link(skeleton, hashes, changes->added.items[i], 1);
    for (size_t table = 0; table < graph->layout->predicate_of_table.count; table++)
        add_rows(skeleton, &graph->tables[table], table);
    size_t best = 0;
    uint64_t least = hashes[0];
    for (size_t i = 1; i < skeleton->symmetry_count; i++) {
        best = hashes[i] < least ? i : best;
        least = hashes[i] < least ? hashes[i] : least;
    }
    *hash = hash_mix(least);
    return skeleton->symmetries + best * skeleton->size;
}
