#include "report/json/induction.h"

#include "induction/rule_search.h"
#include "report/json/parts.h"
#include "report/json/rule_trace.h"

static void add_formulas(Arena *arena, json_t *object, const char *key, Strings formulas) {
    json_t *list = jsonbuild_set(arena, object, key, json_array());
    for (size_t i = 0; i < formulas.count; i++)
        jsonbuild_add(arena, list, json_string(formulas.items[i]));
}

void induction_fill_json(Arena *arena, json_t *report, const void *data) {
    const InductionFindings *findings = data;
    if (findings->is_proof)
        add_formulas(arena, json_object_get(report, "proof"), "invariants", findings->invariants);
    else if (findings->invariants.count)
        add_formulas(arena, report, "invariants", findings->invariants);
    if (findings->need_witness)
        jsonbuild_set(arena, report, "invariants_of_witness", json_true());
    if (findings->unproved_lemmas.count)
        add_formulas(arena, report, "unproved_lemmas", findings->unproved_lemmas);
    if (!findings->step)
        return;
    json_t *step = jsonbuild_set(arena, report, "counterexample_to_induction", json_object());
    jsonbuild_set(arena, step, "breaks", json_string(findings->broken_claim));
    jsonbuild_set(arena, step, "note", json_string(findings->step->caption));
    witness_fill_json(arena, step, findings->step_problem, findings->step, NULL);
    rule_trace_fill_json(arena, step, findings->step);
}
