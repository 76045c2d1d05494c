/* Models and signatures to JSON. Every sort and symbol is written, with or without rows. */
#include "model/model_json.h"
#include "model/shape.h"
#include "support/limits.h"
#include "support/task.h"

static void add_name(Arena *arena, json_t *list, const Names *names, uint32_t index) {
    task_poll(arena_task(arena));
    jsonbuild_add(arena, list, json_string(names_at(names, index)));
}

static void set_names(Arena *arena, json_t *object, const char *key, const Names *names,
                      const uint32_t *indices, uint32_t count) {
    json_t *list = jsonbuild_set(arena, object, key, json_array());
    for (uint32_t i = 0; i < count; i++)
        add_name(arena, list, names, indices ? indices[i] : i);
}

json_t *signature_to_json(Arena *arena, const Signature *signature) {
    const Names *sorts = &signature->sort_names;
    json_t *object = jsonbuild_own(arena, json_object());
    set_names(arena, object, "sorts", sorts, NULL, names_count(sorts));
    json_t *functions = jsonbuild_set(arena, object, "functions", json_object());
    for (uint32_t i = 0; i < signature->functions.count; i++) {
        const Symbol *symbol = &signature->functions.items[i];
        json_t *function =
            jsonbuild_set(arena, functions, names_at(&signature->function_names, i), json_object());
        set_names(arena, function, "args", sorts, symbol->arguments, symbol->arity);
        jsonbuild_set(arena, function, "result", json_string(names_at(sorts, symbol->result)));
    }
    json_t *predicates = jsonbuild_set(arena, object, "predicates", json_object());
    for (uint32_t i = 0; i < signature->predicates.count; i++) {
        const Symbol *symbol = &signature->predicates.items[i];
        set_names(arena, predicates, names_at(&signature->predicate_names, i), sorts,
                  symbol->arguments, symbol->arity);
    }
    return object;
}

static json_t *add_arguments(Arena *arena, json_t *rows, const World *world, const Symbol *symbol,
                             const Element *arguments) {
    json_t *row = jsonbuild_add(arena, rows, json_array());
    for (uint32_t i = 0; i < symbol->arity; i++)
        add_name(arena, row, &world->elements[symbol->arguments[i]], arguments[i]);
    return row;
}

static void add_function_rows(Arena *arena, json_t *rows, const World *world, const Symbol *symbol,
                              const Element *results) {
    Element arguments[LIMIT_ARITY];
    for (size_t i = 0, count = world_row_count(world, symbol); i < count; i++) {
        world_row_arguments(world, symbol, i, arguments);
        json_t *row = add_arguments(arena, rows, world, symbol, arguments);
        add_name(arena, row, &world->elements[symbol->result], results[i]);
    }
}

static void fill_world(Arena *arena, json_t *object, const Signature *signature,
                       const World *world) {
    json_t *elements = jsonbuild_set(arena, object, "elements", json_object());
    for (Sort sort = 0; sort < signature_sort_count(signature); sort++)
        set_names(arena, elements, names_at(&signature->sort_names, sort), &world->elements[sort],
                  NULL, world_size(world, sort));
    json_t *functions = jsonbuild_set(arena, object, "functions", json_object());
    for (uint32_t i = 0; i < signature->functions.count; i++) {
        json_t *rows =
            jsonbuild_set(arena, functions, names_at(&signature->function_names, i), json_array());
        add_function_rows(arena, rows, world, &signature->functions.items[i], world->functions[i]);
    }
    json_t *predicates = jsonbuild_set(arena, object, "predicates", json_object());
    for (uint32_t i = 0; i < signature->predicates.count; i++) {
        json_t *rows = jsonbuild_set(arena, predicates, names_at(&signature->predicate_names, i),
                                     json_array());
        for (size_t k = 0; k < world->facts[i].count; k++)
            add_arguments(arena, rows, world, &signature->predicates.items[i],
                          tuples_row(&world->facts[i], k));
    }
}

static void fill_transition(Arena *arena, json_t *object, const Model *model,
                            const Transition *transition) {
    const Names *worlds = &model->world_names;
    jsonbuild_set(arena, object, "from", json_string(names_at(worlds, transition->from)));
    jsonbuild_set(arena, object, "to", json_string(names_at(worlds, transition->to)));
    json_t *counterparts = jsonbuild_set(arena, object, "counterparts", json_object());
    for (Sort sort = 0; sort < signature_sort_count(model->signature); sort++) {
        const Tuples *pairs = &transition->pairs[sort];
        json_t *rows = jsonbuild_set(arena, counterparts,
                                     names_at(&model->signature->sort_names, sort), json_array());
        for (size_t i = 0; i < pairs->count; i++) {
            json_t *row = jsonbuild_add(arena, rows, json_array());
            add_name(arena, row, &model->worlds.items[transition->from].elements[sort],
                     pairs->cells.items[2 * i]);
            add_name(arena, row, &model->worlds.items[transition->to].elements[sort],
                     pairs->cells.items[2 * i + 1]);
        }
    }
}

static void fill_trace(Arena *arena, json_t *object, const Model *model, const Trace *trace) {
    set_names(arena, object, "prefix", &model->transition_names, trace->steps, trace->loop_start);
    set_names(arena, object, "loop", &model->transition_names, trace->steps + trace->loop_start,
              trace->length - trace->loop_start);
}

static json_t *set_part(Arena *arena, json_t *parts, const Names *names, uint32_t index) {
    return jsonbuild_set(arena, parts, names_at(names, index), json_object());
}

static void set_worlds(Arena *arena, json_t *object, const char *key, const Model *model,
                       const Indices *worlds) {
    if (worlds->count)
        set_names(arena, object, key, &model->world_names, worlds->items, (uint32_t)worlds->count);
}

json_t *model_to_json(Arena *arena, const Model *model) {
    if (model->rules.count)
        task_fail(arena_task(arena), model->rules.items[0].place,
                  "a JSON model cannot hold rules; keep them in a .qltl file, or save the worlds "
                  "that they make with qltl explore --output");
    json_t *object = jsonbuild_own(arena, json_object());
    jsonbuild_set(arena, object, "format", json_string(MODEL_FORMAT));
    jsonbuild_set(arena, object, "signature",
                  json_incref(signature_to_json(arena, model->signature)));
    json_t *worlds = jsonbuild_set(arena, object, "worlds", json_object());
    for (uint32_t i = 0; i < model->worlds.count; i++)
        fill_world(arena, set_part(arena, worlds, &model->world_names, i), model->signature,
                   &model->worlds.items[i]);
    json_t *transitions = jsonbuild_set(arena, object, "transitions", json_object());
    for (uint32_t i = 0; i < model->transitions.count; i++)
        fill_transition(arena, set_part(arena, transitions, &model->transition_names, i), model,
                        &model->transitions.items[i]);
    json_t *traces = jsonbuild_set(arena, object, "traces", json_object());
    for (uint32_t i = 0; i < model->traces.count; i++)
        fill_trace(arena, set_part(arena, traces, &model->trace_names, i), model,
                   &model->traces.items[i]);
    set_worlds(arena, object, "start", model, &model->starts);
    set_worlds(arena, object, "end", model, &model->ends);
    return object;
}
