#include "model/model.h"

Model *model_new(Arena *arena, const Signature *signature) {
    Model *model = NEW(arena, Model);
    model->signature = signature;
    return model;
}

World world_new(Arena *arena, const Signature *signature) {
    World world = {NEW_ARRAY(arena, Names, signature_sort_count(signature)),
                   NEW_ARRAY(arena, Element *, signature->functions.count),
                   NEW_ARRAY(arena, Tuples, signature->predicates.count)};
    for (size_t i = 0; i < signature->predicates.count; i++)
        world.facts[i].width = signature->predicates.items[i].arity;
    return world;
}

uint32_t model_add_world(Arena *arena, Model *model, const char *name) {
    uint32_t index = names_add(arena, &model->world_names, name);
    if (index != NOT_FOUND)
        VEC_PUSH(arena, model->worlds, world_new(arena, model->signature));
    return index;
}

uint32_t model_add_transition(Arena *arena, Model *model, const char *name, uint32_t from,
                              uint32_t to) {
    uint32_t index = names_add(arena, &model->transition_names, name);
    if (index == NOT_FOUND)
        return index;
    uint32_t sort_count = signature_sort_count(model->signature);
    Transition transition = {from, to, NEW_ARRAY(arena, Tuples, sort_count)};
    for (Sort sort = 0; sort < sort_count; sort++)
        transition.pairs[sort].width = 2;
    VEC_PUSH(arena, model->transitions, transition);
    return index;
}

uint32_t model_add_trace(Arena *arena, Model *model, const char *name, Trace trace) {
    uint32_t index = names_add(arena, &model->trace_names, name);
    if (index != NOT_FOUND) {
        trace.steps = arena_copy(arena, trace.steps, trace.length, sizeof *trace.steps);
        VEC_PUSH(arena, model->traces, trace);
    }
    return index;
}

uint64_t model_table_count(const Signature *signature, uint64_t worlds, uint64_t transitions) {
    uint64_t sorts = signature_sort_count(signature);
    return worlds * (sorts + signature->functions.count + signature->predicates.count) +
           transitions * sorts;
}

bool model_is_end(const Model *model, uint32_t world) {
    return tuples_contain(&(Tuples){1, model->ends.count, model->ends}, &world);
}

size_t world_row_count(const World *world, const Symbol *symbol) {
    size_t count = 1;
    for (uint32_t i = 0; i < symbol->arity; i++)
        if (__builtin_mul_overflow(count, world_size(world, symbol->arguments[i]), &count))
            count = SIZE_MAX;
    return count;
}

void world_argument_sizes(const World *world, const Symbol *symbol, uint32_t *sizes) {
    for (uint32_t i = 0; i < symbol->arity; i++)
        sizes[i] = world_size(world, symbol->arguments[i]);
}

size_t world_row_index(const World *world, const Symbol *symbol, const Element *arguments) {
    size_t index = 0;
    for (uint32_t i = 0; i < symbol->arity; i++)
        index = index * world_size(world, symbol->arguments[i]) + arguments[i];
    return index;
}

uint32_t trace_position(const Trace *trace, uint64_t step) {
    if (step < trace->length)
        return (uint32_t)step;
    return trace->loop_start +
           (uint32_t)((step - trace->loop_start) % (trace->length - trace->loop_start));
}

const Transition *trace_transition(const Model *model, const Trace *trace, uint32_t position) {
    return &model->transitions.items[trace->steps[position]];
}

const World *trace_world(const Model *model, const Trace *trace, uint32_t position) {
    return &model->worlds.items[trace_transition(model, trace, position)->from];
}
