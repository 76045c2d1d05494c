#include "report/json/verify.h"

static void set_count(Arena *arena, json_t *object, const char *key, uint64_t count) {
    jsonbuild_set(arena, object, key, json_integer((json_int_t)count));
}

static void set_names(Arena *arena, json_t *object, const char *key, Strings names) {
    json_t *list = jsonbuild_set(arena, object, key, json_array());
    for (size_t i = 0; i < names.count; i++)
        jsonbuild_add(arena, list, json_string(names.items[i]));
}

void space_fill_json(Arena *arena, json_t *report, SpaceSize size) {
    json_t *space = jsonbuild_set(arena, report, "space", json_object());
    set_count(arena, space, "worlds", size.worlds);
    set_count(arena, space, "transitions", size.transitions);
    set_count(arena, space, "deadlocks", size.deadlocks);
}

static void fill_coverage(Arena *arena, json_t *object, const Findings *findings) {
    const System *system = findings->options->system;
    json_t *starts = jsonbuild_set(arena, object, "from", json_array());
    for (uint32_t i = 0; i < system->start_count; i++)
        jsonbuild_add(arena, starts, json_string(system->starts[i].name));
    jsonbuild_set(arena, object, "complete", json_boolean(findings->is_complete));
    set_names(arena, object, "deadlocks", findings->deadlocks);
    set_count(arena, object, "ends", findings->ends);
    if (findings->is_complete && system->listed_worlds)
        set_names(arena, object, "unreachable", findings->unreachable);
}

static void fill_vacuity(Arena *arena, json_t *object, const Vacuity *vacuity) {
    static const char *const kinds[] = {[VACUITY_NO_ASSIGNMENT] = "no-assignment",
                                        [VACUITY_NO_TRACE] = "no-trace",
                                        [VACUITY_ASSUMPTIONS] = "assumptions",
                                        [VACUITY_EMPTY_SORT] = "empty-sort",
                                        [VACUITY_TRIGGER] = "trigger",
                                        [VACUITY_NO_ROLE] = "no-role",
                                        [VACUITY_NO_RULE] = "no-rule"};
    jsonbuild_set(arena, object, "kind", json_string(kinds[vacuity->kind]));
    jsonbuild_set(arena, object, "message", json_string(vacuity->message));
    if (vacuity->part)
        jsonbuild_set(arena, object, "part", json_string(vacuity->part));
}

static void fill_world(Arena *arena, json_t *object, const Problem *problem,
                       const WorldVerdict *verdict) {
    jsonbuild_set(arena, object, "world", json_string(verdict->world));
    jsonbuild_set(arena, object, "holds",
                  json_boolean(verdict->satisfying_count == verdict->assignment_count));
    if (!verdict->has_trace)
        jsonbuild_set(arena, object, "vacuous", json_true());
    set_count(arena, object, "assignments", verdict->assignment_count);
    json_t *list = jsonbuild_set(arena, object, "satisfying", json_array());
    const char *const *element = verdict->satisfying.items;
    for (uint64_t i = 0; i < verdict->satisfying_count; i++) {
        task_poll(arena_task(arena));
        json_t *assignment = jsonbuild_add(arena, list, json_object());
        for (uint32_t level = 0; level < problem->context_count; level++)
            jsonbuild_set(arena, assignment, problem->context[level].name, json_string(*element++));
    }
}

void verify_fill_json(Arena *arena, json_t *report, const void *data) {
    const Findings *findings = data;
    json_object_del(report, "covered"); /* there are no bounds; `space` says how far it got */
    if (findings->source.is_deadlock)
        jsonbuild_set(arena, json_object_get(report, "witness"), "deadlock", json_true());
    space_fill_json(arena, report, findings->size);
    fill_coverage(arena, jsonbuild_set(arena, report, "coverage", json_object()), findings);
    json_t *list =
        findings->vacuities.count ? jsonbuild_set(arena, report, "vacuity", json_array()) : NULL;
    for (size_t i = 0; i < findings->vacuities.count; i++)
        fill_vacuity(arena, jsonbuild_add(arena, list, json_object()),
                     &findings->vacuities.items[i]);
    list = findings->lists_worlds ? jsonbuild_set(arena, report, "each_world", json_array()) : NULL;
    for (size_t i = 0; list && i < findings->worlds.count; i++)
        fill_world(arena, jsonbuild_add(arena, list, json_object()), findings->problem,
                   &findings->worlds.items[i]);
}
