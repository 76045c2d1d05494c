#include "report/json/rule_trace.h"

#include "rules/application.h"

static void fill_step(Arena *arena, json_t *object, const Application *step) {
    const RewriteRule *rule = step->rule;
    jsonbuild_set(arena, object, "rule", rule ? json_string(rule->name) : json_null());
    json_t *match = jsonbuild_set(arena, object, "match", json_object());
    if (!rule)
        return;
    const uint32_t *order = rule_written_order(arena, rule);
    for (uint32_t i = 0; i < rule->matched_count; i++)
        jsonbuild_set(arena, match, rule->names.items[order[i]].text,
                      json_string(application_element(step, order[i])));
}

void rule_trace_fill_json(Arena *arena, json_t *object, const Witness *witness) {
    const LoopClosing *closing = witness->closing;
    json_t *steps = jsonbuild_set(arena, object, "steps", json_array());
    for (uint32_t position = 0; position < witness->trace.length; position++) {
        task_poll(arena_task(arena));
        Application step = application_of(witness->rules, witness->matches[position],
                                          trace_world(witness->model, &witness->trace, position));
        fill_step(arena, jsonbuild_add(arena, steps, json_object()), &step);
    }
    json_t *by_sort = closing ? jsonbuild_set(arena, object, "renaming", json_object()) : NULL;
    for (size_t i = 0; closing && i < closing->renamings.count; i++) {
        Renaming renaming = closing->renamings.items[i];
        const char *sort = names_at(&witness->model->signature->sort_names, renaming.sort);
        json_t *places = json_object_get(by_sort, sort);
        jsonbuild_set(arena, places ? places : jsonbuild_set(arena, by_sort, sort, json_object()),
                      renaming.from, json_string(renaming.to));
    }
}
