#include "report/json/unsat_core.h"

#include "logic/print.h"
#include "report/json/parts.h"
#include "unsat_core/unsat_core.h"

static void fill_member(Arena *arena, json_t *object, const Problem *problem,
                        const CoreMember *member) {
    jsonbuild_set(arena, object, "index", json_integer(member->index));
    jsonbuild_set(arena, object, "line", json_integer(unsat_core_line(arena, member)));
    jsonbuild_set(
        arena, object, "formula",
        json_string(formula_string(arena, member->formula, problem->signature, problem->syntax)));
    jsonbuild_set(arena, object, "needed", json_boolean(member->state == MEMBER_NEEDED));
}

void unsat_core_fill_json(Arena *arena, json_t *report, const void *data) {
    const UnsatCore *core = data;
    json_t *object = jsonbuild_set(arena, report, "core", json_object());
    json_t *conjuncts = jsonbuild_set(arena, object, "conjuncts", json_array());
    json_t *assumptions = jsonbuild_set(arena, object, "assumptions", json_array());
    for (size_t i = 0; i < core->members.count; i++) {
        const CoreMember *member = &core->members.items[i];
        json_t *list = member->is_assumption ? assumptions : conjuncts;
        if (member->state != MEMBER_DROPPED)
            fill_member(arena, jsonbuild_add(arena, list, json_object()), core->problem, member);
    }
    jsonbuild_set(arena, object, "minimal", json_boolean(unsat_core_is_minimal(core)));
    jsonbuild_set(arena, object, "within_bounds", json_boolean(!core->is_proved));
    if (core->cut_short != STOP_NONE)
        jsonbuild_set(arena, object, "reason", json_string(stop_reason(core->cut_short)));
}
