#include "report/json/explore.h"

#include "explore/explore.h"
#include "explore/system.h"
#include "report/json/verify.h"

void explore_fill_json(Arena *arena, json_t *report, const void *data) {
    const Exploration *found = data;
    const System *system = found->system;
    json_object_del(report, "covered");
    space_fill_json(arena, report, found->size);
    jsonbuild_set(arena, report, "ends", json_integer((json_int_t)found->ends));
    json_t *rules = jsonbuild_set(arena, report, "rules", json_object());
    for (uint32_t rule = 0; rule < system->rule_count; rule++)
        jsonbuild_set(arena, rules, system->rules[rule].name,
                      json_integer((json_int_t)rules_system_uses(system)[rule]));
}
