#include "explore/folded.h"

#include "rules/canonical.h"
#include "rules/match.h"
#include "rules/refine.h"
#include "rules/store.h"
#include "support/limits.h"
#include "support/task.h"

#include <string.h>

/* So many successors are made before any is looked up, which lets the waits for memory overlap. */
enum { BATCH = 16 };

typedef struct {
    size_t start, length; /* among the forms */
    uint64_t hash;
} Pending;

struct Folded {
    Arena *arena;
    const Model *model;
    uint32_t sort_count;
    Skeleton *skeleton; /* or NULL */
    Keys fixed_links;
    Store *store;
    VEC(Discovery) discoveries;
    VEC(bool) is_expanded;
    uint64_t *uses;
    Interner end_forms;

    Graph source; /* a stored world */
    uint32_t source_world;
    Graph spare;
    WorldView view;
    Matcher *matcher;
    Rewriter rewriter;
    Refiner refiner;
    FormWriter writer;
    Bytes forms;
    Indices rank;

    VEC(SystemStep) steps;
    VEC(Tuples) pairs; /* by step and sort; each keeps its memory */
    Indices match_elements, source_elements, target_elements, order;
};

/* By vertex: its place among those of its sort, once each vertex v has the number `rank[v]`. */
static const Element *number_elements(Folded *folded, const Graph *graph, const Vertex *rank,
                                      Indices *out) {
    uint32_t size = graph_size(graph);
    Element *elements = VEC_ENSURE(folded->arena, *out, size);
    Vertex *order = VEC_ENSURE(folded->arena, folded->order, size);
    Element counts[LIMIT_SORTS];
    memset(counts, 0, folded->sort_count * sizeof *counts);
    for (Vertex vertex = 0; vertex < size; vertex++)
        order[rank ? rank[vertex] : vertex] = vertex;
    for (uint32_t i = 0; i < size; i++)
        elements[order[i]] = counts[graph_sort(graph, order[i])]++;
    return elements;
}

/* Adds the graph's form to the forms, and gives the ranks of its vertices there. */
static const Vertex *write_form(Folded *folded, const Graph *graph, const Changes *changes,
                                Pending *pending) {
    const Vertex *rank;
    if (folded->skeleton) {
        rank = skeleton_rank(folded->skeleton, graph, changes, &pending->hash);
    } else {
        rank = VEC_ENSURE(folded->arena, folded->rank, graph_size(graph));
        pending->hash = refine(&folded->refiner, graph);
        refine_break_ties(&folded->refiner, graph);
        refine_rank(&folded->refiner, graph, folded->rank.items);
    }
    pending->start = folded->forms.count;
    form_write(&folded->writer, graph, rank, &folded->forms);
    pending->length = folded->forms.count - pending->start;
    return rank;
}

static inline Stored look_up(Folded *folded, const Pending *pending, Discovery discovery) {
    size_t count = folded->discoveries.count;
    VEC_ENSURE(folded->arena, folded->discoveries, count);
    VEC_ENSURE(folded->arena, folded->is_expanded, count);
    Stored stored = store_add(folded->store, folded->forms.items + pending->start, pending->length,
                              pending->hash);
    if (stored.world == count)
        folded->discoveries.items[folded->discoveries.count++] = discovery;
    return stored;
}

uint32_t folded_add(Folded *folded, Arena *arena, const World *world, Placement *placement) {
    Graph *graph = &folded->spare;
    graph_from_world(graph, world);
    if (folded->skeleton) {
        skeleton_strip(folded->skeleton, graph);
        skeleton_set_base(folded->skeleton, graph);
    }
    folded->forms.count = 0;
    Pending pending;
    const Vertex *given = write_form(folded, graph, &(Changes){0}, &pending);
    Stored stored = look_up(folded, &pending, (Discovery){NOT_FOUND, NOT_FOUND});
    Vertex *rank = NEW_ARRAY(arena, Vertex, graph_size(graph));
    for (Vertex vertex = 0; vertex < graph_size(graph); vertex++)
        rank[vertex] = stored.renaming ? stored.renaming[given[vertex]] : given[vertex];
    const Element *elements =
        arena_copy(arena, number_elements(folded, graph, rank, &folded->target_elements),
                   graph_size(graph), sizeof(Element));
    const Element **by_sort = NEW_ARRAY(arena, const Element *, folded->sort_count);
    for (Sort sort = 0; sort < folded->sort_count; elements += world_size(world, sort++))
        by_sort[sort] = elements;
    *placement = by_sort;
    return stored.world;
}

static const Graph *load(Folded *folded, uint32_t world) {
    if (folded->source_world != world) {
        folded->source_world = NOT_FOUND;
        form_read(&folded->source, store_form(folded->store, world));
        folded->source_world = world;
    }
    return &folded->source;
}

const World *folded_read(Folded *folded, uint32_t world) {
    world_view_fill(folded->arena, &folded->view, load(folded, world), &folded->fixed_links);
    return &folded->view.world;
}

static Tuples *pairs_of(const Folded *folded, size_t step) {
    return folded->pairs.items + step * folded->sort_count;
}

static void write_pairs(Folded *folded, size_t step, const Vertex *rank) {
    const Rewriter *rewriter = &folded->rewriter;
    const Graph *source = &folded->source;
    uint32_t size = graph_size(source);
    uint32_t parts = size + (uint32_t)rewriter->originals.count;
    const Element *from = folded->source_elements.items;
    const Element *to = number_elements(folded, &rewriter->result, rank, &folded->target_elements);
    Tuples *pairs = pairs_of(folded, step);
    for (Sort sort = 0; sort < folded->sort_count; sort++) {
        pairs[sort].width = 2;
        tuples_clear(&pairs[sort]);
    }
    for (Vertex part = 0; part < parts; part++) {
        Vertex image = rewriter->is_renumbered ? rewriter->images.items[part] : part;
        Vertex original = part < size ? part : rewriter->originals.items[part - size];
        if (image == NOT_FOUND)
            continue;
        Element *pair = tuples_add_row(folded->arena, &pairs[graph_sort(source, original)]);
        pair[0] = from[original];
        pair[1] = to[image];
    }
    for (Sort sort = 0; parts > size && sort < folded->sort_count; sort++)
        tuples_sort(folded->arena, &pairs[sort]);
}

/* The pairs lead into the given form, and must lead on into the stored one. */
static void rename_pairs(Folded *folded, size_t step, const Pending *pending,
                         const Vertex *renaming) {
    Graph *given = &folded->spare;
    form_read(given, folded->forms.items + pending->start);
    const Element *stored = number_elements(folded, given, renaming, &folded->target_elements);
    Element *by_element = folded->order.items;
    for (Sort sort = 0; sort < folded->sort_count; sort++) {
        for (Vertex vertex = 0, count = 0; vertex < graph_size(given); vertex++)
            if (graph_sort(given, vertex) == sort)
                by_element[count++] = stored[vertex];
        Tuples *pairs = &pairs_of(folded, step)[sort];
        for (size_t i = 1; i < pairs->cells.count; i += 2)
            pairs->cells.items[i] = by_element[pairs->cells.items[i]];
        tuples_sort(folded->arena, pairs);
    }
}

/* Until its batch is done, a step's match is one of vertices. */
static uint32_t list_steps(Folded *folded, const Indices *matches) {
    const RewriteRule *rules = folded->model->rules.items;
    size_t count = 0;
    for (size_t at = 0; at < matches->count; at += 1 + rules[matches->items[at]].matched_count) {
        VEC_ENSURE(folded->arena, folded->steps, count)
        [count] = (SystemStep){.rule = matches->items[at], .match = matches->items + at + 1};
        count++;
    }
    if (count >= STEP_STUTTER)
        task_stop(arena_task(folded->arena), STOP_MEMORY);
    return (uint32_t)count;
}

static void take_steps(Folded *folded, uint32_t first, uint32_t count, bool with_pairs) {
    SystemStep *steps = folded->steps.items + first;
    Rewriter *rewriter = &folded->rewriter;
    Pending pending[BATCH];
    task_poll(arena_task(folded->arena));
    folded->forms.count = 0;
    for (uint32_t i = 0; i < count; i++) {
        rewriter_apply(rewriter, &folded->model->rules.items[steps[i].rule], &folded->source,
                       steps[i].match);
        const Vertex *rank = write_form(folded, &rewriter->result, &rewriter->changes, &pending[i]);
        store_prefetch_slot(folded->store, pending[i].hash);
        if (with_pairs)
            write_pairs(folded, first + i, rank);
    }
    for (uint32_t i = 0; i < count; i++)
        store_prefetch_form(folded->store, pending[i].hash);
    for (uint32_t i = 0; i < count; i++) {
        Stored stored = look_up(folded, &pending[i], (Discovery){folded->source_world, first + i});
        steps[i].target = stored.world;
        if (with_pairs && stored.renaming)
            rename_pairs(folded, first + i, &pending[i], stored.renaming);
    }
}

static void attach_pairs_and_matches(Folded *folded, uint32_t count, size_t match_words) {
    Element *elements = VEC_ENSURE(folded->arena, folded->match_elements, match_words);
    for (uint32_t i = 0; i < count; i++) {
        SystemStep *step = &folded->steps.items[i];
        uint32_t arity = folded->model->rules.items[step->rule].matched_count;
        for (uint32_t name = 0; name < arity; name++)
            elements[name] = folded->source_elements.items[step->match[name]];
        step->match = elements;
        step->pairs = pairs_of(folded, i);
        elements += arity;
    }
}

uint32_t folded_successors(Folded *folded, uint32_t world, bool with_pairs,
                           const SystemStep **steps) {
    const Graph *source = load(folded, world);
    const Indices *matches = matcher_find(folded->matcher, source);
    uint32_t count = list_steps(folded, matches);
    if (folded->skeleton)
        skeleton_set_base(folded->skeleton, source);
    if (with_pairs) {
        VEC_ENSURE(folded->arena, folded->pairs, (size_t)count * folded->sort_count);
        number_elements(folded, source, NULL, &folded->source_elements);
    }
    for (uint32_t first = 0; first < count; first += BATCH)
        take_steps(folded, first, count - first < BATCH ? count - first : BATCH, with_pairs);
    if (with_pairs)
        attach_pairs_and_matches(folded, count, matches->count);
    for (uint32_t i = 0; !folded->is_expanded.items[world] && i < count; i++)
        folded->uses[folded->steps.items[i].rule]++;
    folded->is_expanded.items[world] = true;
    *steps = folded->steps.items;
    return count;
}

static void write_canonical_form(Folded *folded, const Graph *graph) {
    Vertex *rank = VEC_ENSURE(folded->arena, folded->rank, graph_size(graph));
    canonical_rank(folded->arena, graph, rank);
    folded->forms.count = 0;
    form_write(&folded->writer, graph, rank, &folded->forms);
}

bool folded_is_end(Folded *folded, uint32_t world) {
    if (matcher_is_end(folded->matcher, load(folded, world)))
        return true;
    if (!intern_count(&folded->end_forms))
        return false;
    graph_copy(&folded->spare, &folded->source);
    graph_add_links(&folded->spare, &folded->fixed_links);
    write_canonical_form(folded, &folded->spare);
    return intern_find(&folded->end_forms, folded->forms.items, folded->forms.count) != NOT_FOUND;
}

Folded *folded_new(Arena *arena, const Model *model, const uint32_t *starts, uint32_t count) {
    const Layout *layout = layout_new(arena, model->signature);
    Folded *folded = NEW(arena, Folded);
    *folded = (Folded){.arena = arena,
                       .model = model,
                       .sort_count = signature_sort_count(model->signature),
                       .uses = NEW_ARRAY(arena, uint64_t, model->rules.count),
                       .source = graph_new(arena, layout),
                       .source_world = NOT_FOUND,
                       .spare = graph_new(arena, layout),
                       .view = world_view_new(arena, model->signature),
                       .rewriter = rewriter_new(arena, layout),
                       .refiner = refiner_new(arena, layout),
                       .writer.arena = arena};
    if (count == 1) {
        graph_from_world(&folded->spare, &model->worlds.items[starts[0]]);
        folded->skeleton = skeleton_find(arena, &model->rules, &folded->spare);
    }
    if (folded->skeleton)
        folded->fixed_links = folded->skeleton->links;
    folded->store = store_new(arena, layout, &folded->fixed_links);
    folded->matcher = matcher_new(arena, layout, model, folded->skeleton);
    for (size_t i = 0; i < model->ends.count; i++) {
        graph_from_world(&folded->spare, &model->worlds.items[model->ends.items[i]]);
        write_canonical_form(folded, &folded->spare);
        intern(arena, &folded->end_forms, folded->forms.items, folded->forms.count, NULL);
    }
    return folded;
}

uint32_t folded_count(const Folded *folded) {
    return (uint32_t)folded->discoveries.count;
}

Discovery folded_discovery(const Folded *folded, uint32_t world) {
    return folded->discoveries.items[world];
}

const uint64_t *folded_uses(const Folded *folded) {
    return folded->uses;
}
