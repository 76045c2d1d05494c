#include "commands/system.h"

#include "explore/system.h"
#include "support/suggest.h"
#include "verify/system/listed.h"

#include <string.h>

uint32_t find_item(Arena *arena, const Names *names, const char *kind, const Item *item) {
    uint32_t index = names_find(names, item->text);
    if (index == NOT_FOUND)
        task_fail(arena_task(arena), item->place, "there is no %s named %s%s", kind, item->text,
                  suggest_name(arena, names, item->text));
    return index;
}

/* A world's name can have a comma, so --from takes no list. */
static uint32_t find_start(Arena *arena, const Names *worlds, const Item *item) {
    if (strchr(item->text, ',') && names_find(worlds, item->text) == NOT_FOUND)
        task_fail(arena_task(arena), item->place,
                  "there is no world named %s; repeat --from for each world", item->text);
    return find_item(arena, worlds, "world", item);
}

Indices start_worlds(Arena *arena, const Query *query, const Model *model) {
    const Setting *from = &query->settings[OPTION_FROM];
    Indices given = {0};
    for (size_t i = 0; i < from->items.count; i++)
        VEC_PUSH(arena, given, find_start(arena, &model->world_names, &from->items.items[i]));
    if (!given.count)
        given = model->starts;
    for (size_t i = 0; !from->items.count && !model->starts.count && i < model->traces.count; i++)
        VEC_PUSH(arena, given, trace_transition(model, &model->traces.items[i], 0)->from);
    if (!given.count)
        task_fail(arena_task(arena), query->place,
                  "the model does not say where it starts; add a line `start WORLD` (in JSON, the "
                  "key \"start\"), or give --from WORLD");
    bool *is_start = NEW_ARRAY(arena, bool, model->worlds.count);
    Indices starts = {0};
    for (size_t i = 0; i < given.count; i++) {
        if (!is_start[given.items[i]])
            VEC_PUSH(arena, starts, given.items[i]);
        is_start[given.items[i]] = true;
    }
    return starts;
}

System *system_of_model(Arena *arena, const Model *model, Indices starts) {
    return (model->rules.count ? rules_system : listed_system)(arena, model, starts.items,
                                                               (uint32_t)starts.count);
}
