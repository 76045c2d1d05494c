#include "rules/match.h"

#include "rules/plan.h"
#include "support/limits.h"
#include "support/task.h"

#include <string.h>

/* What a set variable holds, or what a closure has reached. */
typedef struct {
    VEC(bool) has; /* by vertex */
    Indices queue;
} VertexSet;

typedef struct {
    int32_t priority;
    const Op *plan;
} Entry;

struct Matcher {
    Arena *arena;
    Task *task;
    Entry *entries; /* the highest priority first */
    size_t entry_count;
    const Op *end_plan;

    const Graph *graph;
    Adjacency forwards, backwards, fixed_forwards, fixed_backwards;
    const Adjacency **adjacencies; /* for each relation: forwards, then backwards */
    bool needs_backwards;

    Vertex *slots;
    VertexSet *sets; /* by slot */
    Indices matches;
};

static bool run(Matcher *matcher, const Op *op);

static inline bool fill(Matcher *matcher, const Op *op, Vertex vertex) {
    if ((matcher->graph->labels.items[vertex] & op->mask) != op->value)
        return false;
    matcher->slots[op->slot] = vertex;
    return run(matcher, op->next);
}

static bool scan(Matcher *matcher, const Op *op) {
    const Label *labels = matcher->graph->labels.items;
    Label mask = op->mask;
    Label value = op->value;
    task_poll(matcher->task);
    for (Vertex vertex = 0, size = graph_size(matcher->graph); vertex < size; vertex++) {
        if ((labels[vertex] & mask) != value)
            continue;
        matcher->slots[op->slot] = vertex;
        if (run(matcher, op->next))
            return true;
    }
    return false;
}

static bool follow(Matcher *matcher, const Op *op) {
    const Adjacency *adjacency = matcher->adjacencies[2 * op->index + (op->kind == OP_BACKWARDS)];
    const uint32_t *first = adjacency->first.items + matcher->slots[op->other];
    const Link *links = adjacency->links.items;
    if (first[1] - first[0] > 1)
        task_poll(matcher->task);
    for (uint32_t i = first[0], end = first[1]; i < end; i++)
        if (link_relation(links[i]) == op->index && fill(matcher, op, link_to(links[i])))
            return true;
    return false;
}

static bool has_link(const Matcher *matcher, const Op *op) {
    const Adjacency *adjacency = matcher->adjacencies[2 * (size_t)op->index];
    Vertex from = matcher->slots[op->other];
    Link wanted = link_of(from, op->index, matcher->slots[op->slot]);
    for (uint32_t i = adjacency->first.items[from]; i < adjacency->first.items[from + 1]; i++)
        if (adjacency->links.items[i] == wanted)
            return true;
    return false;
}

static bool try_rows(Matcher *matcher, const Op *op) {
    const Tuples *rows = &matcher->graph->tables[op->index];
    task_poll(matcher->task);
    for (size_t i = 0; i < rows->count; i++) {
        const Vertex *row = tuples_row(rows, i);
        uint32_t k = 0;
        for (; k < rows->width; k++) {
            if (op->fresh >> k & 1)
                matcher->slots[op->slots[k]] = row[k];
            else if (matcher->slots[op->slots[k]] != row[k])
                break;
        }
        if (k == rows->width && run(matcher, op->next))
            return true;
    }
    return false;
}

static __attribute__((noinline)) bool has_row(const Matcher *matcher, const Op *op) {
    const Tuples *rows = &matcher->graph->tables[op->index];
    Vertex row[LIMIT_ARITY];
    for (uint32_t k = 0; k < rows->width; k++)
        row[k] = matcher->slots[op->slots[k]];
    return rows->width ? tuples_contain(rows, row) : rows->count;
}

static VertexSet *empty_set(Matcher *matcher, uint32_t slot) {
    VertexSet *set = &matcher->sets[slot];
    uint32_t size = graph_size(matcher->graph);
    memset(VEC_ENSURE(matcher->arena, set->has, size), false, size);
    VEC_ENSURE(matcher->arena, set->queue, size);
    set->queue.count = 0;
    return set;
}

/* Counts in binary, with a digit for each vertex of the sort. */
static bool try_subsets(Matcher *matcher, const Op *op) {
    bool *has = empty_set(matcher, op->slot)->has.items;
    for (bool is_new = true; is_new;) {
        task_poll(matcher->task);
        if (run(matcher, op->next))
            return true;
        is_new = false;
        for (Vertex vertex = 0; !is_new && vertex < graph_size(matcher->graph); vertex++)
            if (graph_sort(matcher->graph, vertex) == op->index)
                is_new = has[vertex] = !has[vertex];
    }
    return false;
}

static bool reaches(Matcher *matcher, const Op *op) {
    Vertex from = matcher->slots[op->other];
    Vertex to = matcher->slots[op->slot];
    if (op->value && from == to)
        return true;
    const VertexSet *reached = empty_set(matcher, op->index);
    for (size_t done = 0;; from = reached->queue.items[done++]) {
        task_poll(matcher->task);
        matcher->slots[op->index] = from;
        run(matcher, op->left);
        if (reached->has.items[to] || done == reached->queue.count)
            return reached->has.items[to];
    }
}

static void list_step(Matcher *matcher, const Op *op) {
    VertexSet *reached = &matcher->sets[op->index];
    Vertex vertex = matcher->slots[op->slot];
    if (!reached->has.items[vertex])
        reached->queue.items[reached->queue.count++] = vertex;
    reached->has.items[vertex] = true;
}

static void list_match(Matcher *matcher, const Op *op) {
    Indices *matches = &matcher->matches;
    uint32_t *match =
        VEC_ENSURE(matcher->arena, *matches, matches->count + op->slot) + matches->count;
    match[0] = op->index;
    for (uint32_t name = 0; name < op->slot; name++)
        match[name + 1] = matcher->slots[name];
    matches->count += op->slot + 1;
}

static bool run_nested(Matcher *matcher, const Op *op) {
    task_poll(matcher->task);
    return run(matcher, op);
}

static inline bool test(Matcher *matcher, const Op *op) {
    const Vertex *slots = matcher->slots;
    switch (op->kind) {
    case OP_LABEL:
        return (matcher->graph->labels.items[slots[op->slot]] & op->mask) == op->value;
    case OP_LINK:
        return has_link(matcher, op);
    case OP_ROW:
        return has_row(matcher, op);
    case OP_EQUAL:
        return slots[op->slot] == slots[op->other];
    case OP_MEMBER:
        return matcher->sets[op->slot].has.items[slots[op->other]];
    case OP_SAME_SET:
        return memcmp(matcher->sets[op->slot].has.items, matcher->sets[op->other].has.items,
                      graph_size(matcher->graph)) == 0;
    case OP_SUCCEEDS:
        return run_nested(matcher, op->left);
    case OP_AGREE:
        return run_nested(matcher, op->left) == run_nested(matcher, op->right);
    default:
        return reaches(matcher, op);
    }
}

static bool run(Matcher *matcher, const Op *op) {
    for (; op->kind >= OP_LABEL && op->kind <= OP_REACHES; op = op->next)
        if (test(matcher, op) != op->wanted)
            return false;
    switch (op->kind) {
    case OP_SCAN:
        return scan(matcher, op);
    case OP_FORWARDS:
    case OP_BACKWARDS:
        return follow(matcher, op);
    case OP_COPY:
        return fill(matcher, op, matcher->slots[op->other]);
    case OP_ROWS:
        return try_rows(matcher, op);
    case OP_SUBSETS:
        return try_subsets(matcher, op);
    case OP_LIST_MATCH:
        list_match(matcher, op);
        return false;
    case OP_LIST_STEP:
        list_step(matcher, op);
        return false;
    default:
        return true;
    }
}

static void assign_adjacencies(Matcher *matcher, const Planner *planner, const Skeleton *skeleton) {
    size_t count = planner->layout->relation_count;
    matcher->adjacencies = NEW_ARRAY(matcher->arena, const Adjacency *, 2 * count);
    for (size_t relation = 0; relation < count; relation++) {
        bool is_fixed = skeleton && skeleton->is_fixed[relation];
        matcher->adjacencies[2 * relation] =
            is_fixed ? &matcher->fixed_forwards : &matcher->forwards;
        matcher->adjacencies[2 * relation + 1] =
            is_fixed ? &matcher->fixed_backwards : &matcher->backwards;
        matcher->needs_backwards |= !is_fixed && planner->goes_backwards[relation];
    }
    if (skeleton) {
        adjacency_build(matcher->arena, &matcher->fixed_forwards, &skeleton->links, skeleton->size,
                        false);
        adjacency_build(matcher->arena, &matcher->fixed_backwards, &skeleton->links, skeleton->size,
                        true);
    }
}

Matcher *matcher_new(Arena *arena, const Layout *layout, const Model *model,
                     const Skeleton *skeleton) {
    const RewriteRules *rules = &model->rules;
    Matcher *matcher = NEW(arena, Matcher);
    *matcher = (Matcher){arena, arena_task(arena), NEW_ARRAY(arena, Entry, rules->count),
                         rules->count, .graph = NULL};
    Planner planner = {.arena = arena,
                       .layout = layout,
                       .goes_backwards = NEW_ARRAY(arena, bool, layout->relation_count)};
    const uint32_t *order = rules_by_priority(arena, rules);
    for (size_t i = 0; i < rules->count; i++) {
        const RewriteRule *rule = &rules->items[order[i]];
        matcher->entries[i] = (Entry){rule->priority, plan_rule(&planner, rule, order[i])};
    }
    if (model->end_condition)
        matcher->end_plan = plan_condition(&planner, model->end_condition->formulas[0]);
    matcher->slots = NEW_ARRAY(arena, Vertex, planner.slot_count);
    matcher->sets = NEW_ARRAY(arena, VertexSet, planner.slot_count);
    assign_adjacencies(matcher, &planner, skeleton);
    return matcher;
}

static void set_graph(Matcher *matcher, const Graph *graph) {
    matcher->graph = graph;
    adjacency_build(matcher->arena, &matcher->forwards, &graph->links, graph_size(graph), false);
    if (matcher->needs_backwards)
        adjacency_build(matcher->arena, &matcher->backwards, &graph->links, graph_size(graph),
                        true);
}

const Indices *matcher_find(Matcher *matcher, const Graph *graph) {
    set_graph(matcher, graph);
    matcher->matches.count = 0;
    Label present = 0;
    for (Vertex vertex = 0; vertex < graph_size(graph); vertex++)
        present |= graph->labels.items[vertex];
    for (const Entry *entry = matcher->entries, *end = entry + matcher->entry_count; entry < end;
         entry++) {
        if (matcher->matches.count && entry->priority < entry[-1].priority)
            break;
        if (entry->plan->kind != OP_SCAN || !(entry->plan->value & ~present))
            run(matcher, entry->plan);
    }
    return &matcher->matches;
}

bool matcher_is_end(Matcher *matcher, const Graph *graph) {
    if (!matcher->end_plan)
        return false;
    set_graph(matcher, graph);
    return run(matcher, matcher->end_plan);
}
