/* The stages of building a draft, and the last of them: traces, starts, ends and dead ends. */
#include "model/builder.h"

static uint32_t find_transition(Builder *builder, Word name) {
    const Names *known = &builder->model->transition_names;
    if (name.text && names_find(&builder->faulty_transitions, name.text) != NOT_FOUND)
        return names_find(known, name.text);
    return builder_find(builder, known, "transition", name);
}

static Word step_word(const DraftTrace *draft, size_t position) {
    return position < draft->prefix.count ? draft->prefix.words[position]
                                          : draft->loop.words[position - draft->prefix.count];
}

static void check_joint(Builder *builder, const DraftTrace *draft, const Trace *trace,
                        uint32_t position) {
    const Model *model = builder->model;
    uint32_t next = trace_next(trace, position);
    if (trace->steps[position] == NOT_FOUND || trace->steps[next] == NOT_FOUND)
        return;
    uint32_t arrival = trace_transition(model, trace, position)->to;
    uint32_t departure = trace_transition(model, trace, next)->from;
    if (arrival == departure)
        return;
    bool closes = next <= position;
    builder_fault(builder, step_word(draft, closes ? position : next).spot,
                  "%s%s %s: %s ends in %s, but %s starts from %s", closes ? "the loop of " : "",
                  builder_show(builder, draft->name.text),
                  closes ? "does not close" : "is not a path",
                  builder_show(builder, step_word(draft, position).text),
                  builder_show(builder, names_at(&model->world_names, arrival)),
                  builder_show(builder, step_word(draft, next).text),
                  builder_show(builder, names_at(&model->world_names, departure)));
}

static void add_trace(Builder *builder, const DraftTrace *draft) {
    uint32_t length = (uint32_t)(draft->prefix.count + draft->loop.count);
    uint32_t *steps = NEW_ARRAY(builder->arena, uint32_t, length);
    for (uint32_t position = 0; position < length; position++) {
        task_poll(builder->task);
        steps[position] = find_transition(builder, step_word(draft, position));
    }
    Trace trace = {steps, length, (uint32_t)draft->prefix.count};
    if (model_add_trace(builder->arena, builder->model, draft->name.text, trace) == NOT_FOUND)
        builder_report_duplicate(builder, "trace", draft->name);
    if (draft->is_damaged)
        return;
    if (!draft->loop.count)
        builder_fault(builder, draft->name.spot,
                      "%s has no loop; a trace goes on forever, so its loop needs a transition",
                      builder_show(builder, draft->name.text));
    for (uint32_t position = 0; position + !draft->loop.count < length; position++)
        check_joint(builder, draft, &trace, position);
}

/* The worlds of these names, each once. */
static bool *mark_worlds(Builder *builder, const Words *names, Indices *in_order) {
    bool *is_marked = NEW_ARRAY(builder->scratch, bool, builder->model->worlds.count);
    for (size_t i = 0; i < names->count; i++) {
        task_poll(builder->task);
        uint32_t world =
            builder_find(builder, &builder->model->world_names, "world", names->items[i]);
        if (world == NOT_FOUND || is_marked[world])
            continue;
        is_marked[world] = true;
        if (in_order)
            VEC_PUSH(builder->arena, *in_order, world);
    }
    return is_marked;
}

static void add_starts_and_ends(Builder *builder) {
    Model *model = builder->model;
    mark_worlds(builder, &builder->draft->starts, &model->starts);
    const bool *is_end = mark_worlds(builder, &builder->draft->ends, NULL);
    for (uint32_t world = 0; world < model->worlds.count; world++)
        if (is_end[world])
            VEC_PUSH(builder->arena, model->ends, world);
}

static void warn_of_dead_ends(Builder *builder) {
    const Draft *draft = builder->draft;
    const Names *worlds = &builder->model->world_names;
    bool *has_exit = NEW_ARRAY(builder->scratch, bool, names_count(worlds));
    for (size_t i = 0; i < draft->transitions.count; i++) {
        const char *from = draft->transitions.items[i].from.text;
        uint32_t world = from ? names_find(worlds, from) : NOT_FOUND;
        if (world == NOT_FOUND)
            return; /* it may be the way out of any of them */
        has_exit[world] = true;
    }
    size_t count = 0;
    for (uint32_t world = 0; world < names_count(worlds) && count <= FAULTS_LISTED; world++) {
        if (has_exit[world] || model_is_end(builder->model, world))
            continue;
        Word name = builder->world_drafts.items[world]->name;
        task_warn(builder->task, draft->locate(draft->reader, name.spot),
                  "%s has no way out, so no trace passes through it%s",
                  builder_show(builder, name.text),
                  ++count > FAULTS_LISTED ? "; further such worlds are not listed" : "");
    }
}

Model *draft_build(Arena *arena, const Draft *draft, unsigned flags) {
    Builder builder = {.arena = arena,
                       .scratch = arena_new(arena),
                       .task = arena_task(arena),
                       .draft = draft,
                       .morphisms = flags & ~(unsigned)READ_NO_DEAD_END_WARNINGS};
    build_signature(&builder);
    builder.model = model_new(arena, builder.signature);
    if (draft_declares_signature(draft)) {
        build_worlds(&builder);
        build_rules(&builder);
    } else {
        build_elements(&builder);
        infer_predicates(&builder);
        build_rules(&builder);
        build_functions_and_facts(&builder);
    }
    build_transitions(&builder);
    for (size_t i = 0; i < draft->traces.count; i++)
        add_trace(&builder, &draft->traces.items[i]);
    add_starts_and_ends(&builder);
    build_conditions(&builder);
    if (!(flags & READ_NO_DEAD_END_WARNINGS) && !draft->rules.count)
        warn_of_dead_ends(&builder);
    arena_free(builder.scratch);
    diagnostics_sort(task_diagnostics(builder.task));
    task_stop_if_errors(builder.task);
    return builder.model;
}
