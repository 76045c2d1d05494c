#include "report/json/proof.h"

#include "proof/certificate_json.h"
#include "report/json/query.h"
#include "report/text/induction.h"

void proof_fill_json(Arena *arena, json_t *object, const Proof *proof) {
    jsonbuild_set(arena, object, "method", json_string(proof->method));
    json_t *lemmas = jsonbuild_set(arena, object, "lemmas", json_array());
    for (size_t i = 0; i < proof->lemmas.count; i++)
        jsonbuild_add(arena, lemmas, json_string(proof->lemmas.items[i]));
    if (proof->unlisted_lemmas)
        jsonbuild_set(arena, object, "unlisted_lemmas",
                      json_integer((json_int_t)proof->unlisted_lemmas));
    if (proof->needs_finite_worlds)
        jsonbuild_set(arena, object, "finite_worlds", json_true());
    jsonbuild_set(arena, object, "checked", json_boolean(proof->certificate != NULL));
}

bool answer_has_certificate(const Answer *answer) {
    return answer->has_report && answer->report.outcome.proof.certificate &&
           command_takes(answer->query->command, OPTION_CERTIFICATE);
}

static void add_names(Arena *arena, json_t *object, const char *key, const Names *names) {
    json_t *list = jsonbuild_set(arena, object, key, json_array());
    for (uint32_t i = 0; i < names_count(names); i++)
        jsonbuild_add(arena, list, json_string(names_at(names, i)));
}

json_t *certificate_to_json(Arena *arena, const Answer *answer) {
    if (!answer_has_certificate(answer))
        task_fail(arena_task(arena), NO_PLACE,
                  "only a proof by sat, valid or equiv has a certificate");
    json_t *root = jsonbuild_own(arena, json_object());
    jsonbuild_set(arena, root, "format", json_string(CERTIFICATE_FORMAT));
    jsonbuild_set(arena, root, "query", json_incref(query_to_json(arena, &answer->given)));
    const Signature *signature = answer->report.problem->signature;
    add_names(arena, root, "functions", &signature->function_names);
    add_names(arena, root, "predicates", &signature->predicate_names);
    const Prepared *given = &answer->given;
    if (given->search.rules)
        jsonbuild_set(
            arena, root, "rules",
            json_string(rules_as_file(arena, given->document->signature, given->search.rules)));
    certificate_fill_json(arena, root, answer->report.outcome.proof.certificate);
    return root;
}
