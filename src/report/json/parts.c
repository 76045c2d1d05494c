#include "report/json/parts.h"

#include "model/model_json.h"
#include "support/decode.h"

#include <string.h>

const Model *witness_own_model(Arena *arena, const Witness *witness) {
    const Trace *whole = &witness->trace;
    uint32_t start = witness->position;
    bool is_in_loop = start > whole->loop_start;
    Trace trace = {.length = whole->length - (is_in_loop ? whole->loop_start : start),
                   .loop_start = is_in_loop ? 0 : whole->loop_start - start};
    uint32_t *steps = NEW_ARRAY(arena, uint32_t, trace.length);
    for (uint32_t i = 0, position = start; i < trace.length; i++) {
        steps[i] = whole->steps[position];
        position = trace_next(whole, position);
    }
    trace.steps = steps;
    Model *model = model_new(arena, witness->model->signature);
    model->world_names = witness->model->world_names;
    model->worlds = witness->model->worlds;
    model->transition_names = witness->model->transition_names;
    model->transitions = witness->model->transitions;
    model_add_trace(arena, model, witness->trace_name ? witness->trace_name : "witness", trace);
    return model;
}

void assignment_fill_json(Arena *arena, json_t *object, const Problem *problem, const World *world,
                          const Element *values) {
    for (uint32_t level = 0; level < problem->context_count; level++) {
        const Variable *variable = &problem->context[level];
        jsonbuild_set(arena, object, variable->name,
                      json_string(names_at(&world->elements[variable->sort], values[level])));
    }
}

static json_t *witness_model_json(Arena *arena, const Witness *witness, const json_t *earlier) {
    Model own = *witness_own_model(arena, witness);
    if (!earlier)
        return model_to_json(arena, &own);
    own.worlds.count = own.transitions.count = 0;
    json_t *object = model_to_json(arena, &own);
    jsonbuild_set(arena, object, "worlds", json_incref(json_object_get(earlier, "worlds")));
    jsonbuild_set(arena, object, "transitions",
                  json_incref(json_object_get(earlier, "transitions")));
    return object;
}

void witness_fill_json(Arena *arena, json_t *object, const Problem *problem, const Witness *witness,
                       const json_t *earlier) {
    jsonbuild_set(arena, object, "model", json_incref(witness_model_json(arena, witness, earlier)));
    assignment_fill_json(arena, jsonbuild_set(arena, object, "assignment", json_object()), problem,
                         witness_world(witness), witness->assignment);
    json_t *values = jsonbuild_set(arena, object, "values", json_array());
    for (size_t i = 0; i < problem->formula_count; i++)
        jsonbuild_add(arena, values, json_boolean(witness->truths[i]));
    if (problem->constructs & CONSTRUCT_LTLF)
        jsonbuild_set(arena, object, "finite", json_true());
    jsonbuild_set(arena, object, "minimal", json_boolean(witness->minimal));
    if (witness->is_open)
        jsonbuild_set(arena, object, "open", json_true());
}

const char *stop_reason(Stop stop) {
    return stop == STOP_TIME     ? "timeout"
           : stop == STOP_MEMORY ? "memory"
           : stop == STOP_WORLDS ? "max-worlds"
                                 : "interrupted";
}

json_t *json_from_properties(Arena *arena, unsigned properties) {
    json_t *list = jsonbuild_own(arena, json_array());
    for (unsigned i = 0; i < STEP_PROPERTY_COUNT; i++)
        if (properties >> i & 1U)
            jsonbuild_add(arena, list, json_string(step_property_name(i)));
    return json_incref(list);
}

json_t *json_from_context(Arena *arena, const Problem *problem) {
    json_t *object = jsonbuild_own(arena, json_object());
    for (uint32_t level = 0; level < problem->context_count; level++) {
        const Variable *variable = &problem->context[level];
        jsonbuild_set(arena, object, variable->name,
                      json_string(names_at(&problem->signature->sort_names, variable->sort)));
    }
    return json_incref(object);
}

json_t *json_from_bytes(Arena *arena, const char *bytes) {
    json_t *string = json_string(bytes);
    return string ? string : json_string(decode_bytes(arena, "", bytes, strlen(bytes))->text);
}

json_t *json_from_length(uint32_t length) {
    return length == LENGTH_UNLIMITED ? json_null() : json_integer(length);
}

json_t *json_from_sizes(Arena *arena, const Signature *signature, const uint32_t *sizes) {
    json_t *object = jsonbuild_own(arena, json_object());
    for (Sort sort = 0; sort < signature_sort_count(signature); sort++)
        jsonbuild_set(arena, object, names_at(&signature->sort_names, sort),
                      json_integer(sizes[sort]));
    return json_incref(object);
}
