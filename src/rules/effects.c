#include "rules/effects.h"

#include "support/limits.h"
#include "support/task.h"

#include <string.h>

Rewriter rewriter_new(Arena *arena, const Layout *layout) {
    size_t width = layout->signature->functions.count + LIMIT_ARITY;
    Rewriter rewriter = {.result = graph_new(arena, layout),
                         .sort_order = sorts_results_first(arena, layout->signature)};
    VEC_RESERVE(arena, rewriter.row, width);
    VEC_RESERVE(arena, rewriter.choice, width);
    return rewriter;
}

static inline void push_key(Arena *arena, Keys *keys, uint64_t key) {
    VEC_ENSURE(arena, *keys, keys->count)[keys->count] = key;
    keys->count++;
}

static Vertex add_vertex(Graph *graph, Label label) {
    if (graph_size(graph) == MOST_VERTICES)
        task_stop(arena_task(graph->arena), STOP_MEMORY);
    push_key(graph->arena, &graph->labels, label);
    return graph_size(graph) - 1;
}

static bool is_function_link(const Graph *graph, Link link) {
    return link_relation(link) < graph->layout->signature->functions.count;
}

/* The links of a vertex's functions, which stand together where links are in order. */
static const Link *find_values(const Graph *graph, Vertex vertex, uint32_t *count) {
    const Link *links = graph->links.items;
    size_t low = 0;
    for (size_t high = graph->links.count; low < high;) {
        size_t middle = low + (high - low) / 2;
        if (link_from(links[middle]) < vertex)
            low = middle + 1;
        else
            high = middle;
    }
    for (*count = 0; low + *count < graph->links.count &&
                     link_from(links[low + *count]) == vertex &&
                     is_function_link(graph, links[low + *count]);)
        ++*count;
    return links + low;
}

/* The copies of an old vertex are a list that starts with itself. This steps `choice` through all
 * ways to take a copy of each vertex of `row`, the last one fastest; false after the last. */
static bool choose_next_copies(const Rewriter *rewriter, const Vertex *row, Vertex *choice,
                               uint32_t width) {
    task_poll(arena_task(rewriter->result.arena));
    for (uint32_t k = width; k-- > 0;) {
        choice[k] = rewriter->next_copy.items[choice[k]];
        if (choice[k] != NOT_FOUND)
            return true;
        choice[k] = row[k];
    }
    return false;
}

/* `last` is some copy of the original, and the values of the new one are in `choice`. */
static Vertex add_copy(Rewriter *rewriter, Vertex original, Vertex last, const Link *values,
                       uint32_t count) {
    Graph *result = &rewriter->result;
    Vertex copy = add_vertex(result, result->labels.items[original]);
    VEC_PUSH(result->arena, rewriter->originals, original);
    Vertex *next_copy = VEC_ENSURE(result->arena, rewriter->next_copy, copy);
    while (next_copy[last] != NOT_FOUND)
        last = next_copy[last];
    next_copy[last] = copy;
    next_copy[copy] = NOT_FOUND;
    for (uint32_t k = 0; k < count; k++)
        push_key(result->arena, &result->links,
                 link_of(copy, link_relation(values[k]), rewriter->choice.items[k]));
    return copy;
}

static const Link *choose_own_values(Rewriter *rewriter, const Graph *graph, Vertex vertex,
                                     uint32_t *count) {
    const Link *values = find_values(graph, vertex, count);
    for (uint32_t k = 0; k < *count; k++)
        rewriter->row.items[k] = rewriter->choice.items[k] = link_to(values[k]);
    return values;
}

static bool is_matched(const RewriteRule *rule, const Vertex *named, Vertex vertex) {
    for (uint32_t name = 0; name < rule->matched_count; name++)
        if (named[name] == vertex)
            return true;
    return false;
}

static void copy_facts(Rewriter *rewriter, const Graph *graph) {
    Graph *result = &rewriter->result;
    Vertex *choice = rewriter->choice.items;
    for (size_t i = 0; i < graph->links.count; i++) {
        Link link = graph->links.items[i];
        Vertex ends[] = {link_from(link), link_to(link)};
        memcpy(choice, ends, sizeof ends);
        while (!is_function_link(graph, link) && choose_next_copies(rewriter, ends, choice, 2))
            push_key(result->arena, &result->links,
                     link_of(choice[0], link_relation(link), choice[1]));
    }
    for (size_t table = 0; table < graph->layout->predicate_of_table.count; table++) {
        const Tuples *rows = &graph->tables[table];
        for (size_t i = 0; i < rows->cells.count; i += rows->width) {
            memcpy(choice, rows->cells.items + i, rows->width * sizeof *choice);
            while (choose_next_copies(rewriter, rows->cells.items + i, choice, rows->width))
                tuples_append(result->arena, &result->tables[table], choice);
        }
        tuples_sort(result->arena, &result->tables[table]);
    }
}

static void clone_vertices(Rewriter *rewriter, const RewriteRule *rule, const Graph *graph) {
    uint32_t size = graph_size(graph);
    Vertex *named = rewriter->named.items;
    memset(VEC_ENSURE(graph->arena, rewriter->next_copy, size), UINT8_MAX, size * sizeof(Vertex));
    uint32_t count;
    for (size_t i = 0; i < rule->clones.count; i++) {
        Vertex original = named[rule->clones.items[i].first];
        const Link *values = choose_own_values(rewriter, graph, original, &count);
        named[rule->clones.items[i].second] = add_copy(rewriter, original, original, values, count);
    }
    for (uint32_t i = 1; i < signature_sort_count(graph->layout->signature); i++) {
        for (Vertex vertex = 0; vertex < size; vertex++) {
            if (graph_sort(graph, vertex) != rewriter->sort_order[i] ||
                is_matched(rule, named, vertex))
                continue;
            const Link *values = choose_own_values(rewriter, graph, vertex, &count);
            for (Vertex last = vertex;
                 choose_next_copies(rewriter, rewriter->row.items, rewriter->choice.items, count);)
                last = add_copy(rewriter, vertex, last, values, count);
        }
    }
    copy_facts(rewriter, graph);
}

static inline void set_bit(Rewriter *rewriter, Vertex vertex, uint32_t bit, bool holds) {
    Label *label = &rewriter->result.labels.items[vertex];
    Label after = holds ? *label | (Label)1 << bit : *label & ~((Label)1 << bit);
    Changes *changes = &rewriter->changes;
    LabelChange *end = changes->labels.items + changes->labels.count;
    if (changes->labels.count && end[-1].vertex == vertex) {
        end[-1].after = after;
    } else {
        *end = (LabelChange){vertex, *label, after};
        changes->labels.count++;
    }
    *label = after;
}

static inline void set_link(Rewriter *rewriter, Link link, bool holds) {
    Arena *arena = rewriter->result.arena;
    Keys *links = &rewriter->result.links;
    size_t at = 0;
    while (at < links->count && links->items[at] != link)
        at++;
    if (holds == (at < links->count))
        return;
    if (holds)
        push_key(arena, links, link);
    else
        links->items[at] = links->items[--links->count];
    push_key(arena, holds ? &rewriter->changes.added : &rewriter->changes.removed, link);
}

static void set_row(Rewriter *rewriter, Tuples *rows, const uint32_t *names, bool holds) {
    Vertex *row = rewriter->row.items;
    for (uint32_t k = 0; k < rows->width; k++)
        row[k] = rewriter->named.items[names[k]];
    if (holds)
        tuples_insert(rewriter->result.arena, rows, row);
    else if (tuples_contain(rows, row))
        tuples_remove(rows, tuples_lower_bound(rows, row, rows->width));
}

static inline void set_facts(Rewriter *rewriter, const RuleFacts *facts, bool holds) {
    const Vertex *named = rewriter->named.items;
    for (size_t i = 0; i < facts->count; i++) {
        const uint32_t *names = facts->items[i].arguments;
        Shelf shelf = rewriter->result.layout->shelves[facts->items[i].predicate];
        if (shelf.keeping == KEPT_IN_LABEL)
            set_bit(rewriter, named[names[0]], shelf.index, holds);
        else if (shelf.keeping == KEPT_AS_LINK)
            set_link(rewriter, link_of(named[names[0]], shelf.index, named[names[1]]), holds);
        else
            set_row(rewriter, &rewriter->result.tables[shelf.index], names, holds);
    }
}

static void create_vertices(Rewriter *rewriter, const RewriteRule *rule) {
    Graph *result = &rewriter->result;
    Vertex *named = rewriter->named.items;
    for (uint32_t name = rule->first_created; name < rule->names.count; name++)
        named[name] = add_vertex(result, rule->names.items[name].sort);
    for (size_t i = 0; i < rule->create.equations.count; i++) {
        RuleEquation equation = rule->create.equations.items[i];
        push_key(result->arena, &result->links,
                 link_of(named[equation.argument], equation.function, named[equation.result]));
    }
}

/* Until the vertices are renumbered, `images` leads from a part to a lower one that it is merged
 * with, or to itself. Deleting comes after creating, and so takes what was created at such a part.
 */
static void delete_vertices(Rewriter *rewriter, const RewriteRule *rule) {
    const Graph *result = &rewriter->result;
    Vertex *images = rewriter->images.items;
    for (size_t i = 0; i < rule->deleted.count; i++)
        images[rewriter->named.items[rule->deleted.items[i]]] = NOT_FOUND;
    for (bool has_changed = rule->deleted.count; has_changed;) {
        task_poll(arena_task(result->arena));
        has_changed = false;
        for (size_t i = 0; i < result->links.count; i++) {
            Link link = result->links.items[i];
            if (is_function_link(result, link) && images[link_to(link)] == NOT_FOUND &&
                images[link_from(link)] != NOT_FOUND) {
                images[link_from(link)] = NOT_FOUND;
                has_changed = true;
            }
        }
    }
}

static Vertex lowest_merged(const Vertex *images, Vertex part) {
    while (images[part] != part)
        part = images[part];
    return part;
}

/* The result's links must be in order. */
static void merge_vertices(Rewriter *rewriter, Vertex first, Vertex second) {
    task_poll(arena_task(rewriter->result.arena));
    Vertex *images = rewriter->images.items;
    first = lowest_merged(images, first);
    second = lowest_merged(images, second);
    if (first == second)
        return;
    images[first] = images[second] = first < second ? first : second;
    uint32_t count;
    const Link *values = find_values(&rewriter->result, first, &count);
    const Link *others = find_values(&rewriter->result, second, &count);
    for (uint32_t k = 0; k < count; k++)
        merge_vertices(rewriter, link_to(values[k]), link_to(others[k]));
}

static void renumber_labels(Rewriter *rewriter) {
    Keys *labels = &rewriter->result.labels;
    Vertex *images = rewriter->images.items;
    Vertex kept = 0;
    for (Vertex part = 0; part < labels->count; part++) {
        if (images[part] == part) {
            labels->items[kept] = labels->items[part];
            images[part] = kept++;
        } else if (images[part] != NOT_FOUND) {
            images[part] = images[images[part]];
            labels->items[images[part]] |= labels->items[part];
        }
    }
    labels->count = kept;
}

static void renumber_links(Keys *links, const Vertex *images, bool can_repeat) {
    size_t kept = 0;
    for (size_t i = 0; i < links->count; i++) {
        Vertex from = images[link_from(links->items[i])];
        Vertex to = images[link_to(links->items[i])];
        if (from != NOT_FOUND && to != NOT_FOUND)
            links->items[kept++] = link_of(from, link_relation(links->items[i]), to);
    }
    links->count = kept;
    if (!can_repeat)
        return;
    keys_sort(links->items, links->count);
    links->count = 0;
    for (size_t i = 0; i < kept; i++)
        if (!i || links->items[i] != links->items[links->count - 1])
            links->items[links->count++] = links->items[i];
}

static void renumber_rows(Arena *arena, Tuples *rows, const Vertex *images) {
    Vertex *cells = rows->cells.items;
    size_t kept = 0;
    for (size_t i = 0; i < rows->count; i++) {
        bool is_left = true;
        for (uint32_t k = 0; k < rows->width; k++) {
            cells[kept * rows->width + k] = images[cells[i * rows->width + k]];
            is_left &= cells[kept * rows->width + k] != NOT_FOUND;
        }
        kept += is_left;
    }
    rows->count = kept;
    rows->cells.count = kept * rows->width;
    tuples_sort(arena, rows);
}

static void delete_and_merge(Rewriter *rewriter, const RewriteRule *rule) {
    Graph *result = &rewriter->result;
    Vertex *images = VEC_ENSURE(result->arena, rewriter->images, graph_size(result));
    for (Vertex part = 0; part < graph_size(result); part++)
        images[part] = part;
    delete_vertices(rewriter, rule);
    if (rule->merges.count)
        keys_sort(result->links.items, result->links.count);
    for (size_t i = 0; i < rule->merges.count; i++) {
        Vertex first = rewriter->named.items[rule->merges.items[i].first];
        Vertex second = rewriter->named.items[rule->merges.items[i].second];
        if (images[first] != NOT_FOUND && images[second] != NOT_FOUND)
            merge_vertices(rewriter, first, second);
    }
    renumber_labels(rewriter);
    renumber_links(&result->links, images, rule->merges.count);
    for (size_t table = 0; table < result->layout->predicate_of_table.count; table++)
        renumber_rows(result->arena, &result->tables[table], images);
}

void rewriter_apply(Rewriter *rewriter, const RewriteRule *rule, const Graph *graph,
                    const Vertex *match) {
    Arena *arena = rewriter->result.arena;
    Changes *changes = &rewriter->changes;
    Vertex *named = VEC_ENSURE(arena, rewriter->named, rule->names.count);
    for (uint32_t name = 0; name < rule->matched_count; name++)
        named[name] = match[name];
    VEC_ENSURE(arena, changes->labels, rule->deleted_facts.count + rule->create.facts.count);
    changes->labels.count = changes->removed.count = changes->added.count = 0;
    rewriter->originals.count = 0;
    graph_copy(&rewriter->result, graph);
    if (rule->clones.count)
        clone_vertices(rewriter, rule, graph);
    set_facts(rewriter, &rule->deleted_facts, false);
    create_vertices(rewriter, rule);
    set_facts(rewriter, &rule->create.facts, true);
    rewriter->is_renumbered = rule->deleted.count || rule->merges.count;
    if (rewriter->is_renumbered)
        delete_and_merge(rewriter, rule);
}
