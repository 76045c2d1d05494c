#include "eval/closure.h"

#include "support/limits.h"

typedef struct {
    Lookup *lookup;
    const Formula *closure;
    uint32_t world;
    Asker asker;
    Element *values;
    uint32_t *tried_from; /* by element: one more than the last start from which it was tried */
    Digraph graph;
} Builder;

static void try_step(Builder *builder, Element to) {
    const Variable *end = builder->closure->bound;
    uint32_t stamp = builder->values[end->outer->level] + 1;
    if (builder->tried_from[to] == stamp)
        return;
    builder->tried_from[to] = stamp;
    builder->values[end->level] = to;
    if (truth_is(ask(builder->asker, builder->closure->step, builder->values), true))
        VEC_PUSH(builder->lookup->arena, builder->graph.targets, to);
}

static void follow(Builder *builder, const Route *route, uint32_t done) {
    const Hop *hop = &route->hops[done];
    Candidates candidates =
        lookup_candidates(builder->lookup, hop, builder->world, builder->values);
    Element before = builder->values[hop->level];
    for (size_t i = 0; i < candidates.count; i++) {
        builder->values[hop->level] = candidate_at(&candidates, i);
        if (done + 1 < route->count && done + 1 < MOST_HOPS)
            follow(builder, route, done + 1);
        else
            try_step(builder, candidate_at(&candidates, i));
    }
    /* Two quantifiers side by side have one level. */
    builder->values[hop->level] = before;
}

Digraph closure_graph(Lookup *lookup, const Formula *closure, Guard guard, uint32_t world,
                      Asker asker) {
    Arena *scratch = arena_new(lookup->arena);
    uint32_t size = world_size(&lookup->model->worlds.items[world], closure->bound->sort);
    Builder builder = {lookup,
                       closure,
                       world,
                       asker,
                       NEW_ARRAY(scratch, Element, LIMIT_VARIABLES),
                       NEW_ARRAY(scratch, uint32_t, size),
                       {.size = size}};
    for (Element from = 0; from < size; from++) {
        VEC_PUSH(lookup->arena, builder.graph.starts, (uint32_t)builder.graph.targets.count);
        builder.values[closure->bound->outer->level] = from;
        for (size_t i = 0; i < guard.count; i++)
            follow(&builder, &guard.items[i], 0);
        for (Element to = 0; !guard.count && to < size; to++)
            try_step(&builder, to);
    }
    VEC_PUSH(lookup->arena, builder.graph.starts, (uint32_t)builder.graph.targets.count);
    arena_free(scratch);
    return builder.graph;
}
