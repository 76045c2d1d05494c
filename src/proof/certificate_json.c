#include "proof/certificate_json.h"

#include "logic/pnf.h"
#include "proof/ltl_json.h"
#include "support/task.h"

#include <string.h>

/* A list of items. Each is written as its kind's name and then its arguments, with null for
 * NOT_FOUND. */
typedef struct {
    const char *key, *item;
    const char *const *names; /* by kind; some may be NULL */
    uint32_t name_count;
} ListForm;

#define NAME(identifier, name, arguments) name,
static const char *const RULE_NAMES[] = {PROOF_RULES(NAME)};
static const char *const ATOM_NAMES[] = {PROOF_ATOMS(NAME)};
static const char *const NODE_NAMES[] = {[PNF_UNTIL] = "until",
                                         [PNF_RELEASE] = "release",
                                         [PNF_WEAK_UNTIL] = "weak-until",
                                         [PNF_STRONG_RELEASE] = "strong-release",
                                         [PNF_NEXT] = "next"};

static const ListForm STEPS = {"steps", "a rule", RULE_NAMES, COUNT_OF(RULE_NAMES)};
static const ListForm ATOMS = {"atoms", "a kind of atom", ATOM_NAMES, COUNT_OF(ATOM_NAMES)};
static const ListForm NODES = {"nodes", "a temporal operator", NODE_NAMES, COUNT_OF(NODE_NAMES)};

static void write_items(Arena *arena, json_t *object, ListForm form, const ProofItems *items) {
    json_t *list = jsonbuild_set(arena, object, form.key, json_array());
    for (size_t i = 0; i < items->count; i++) {
        task_poll(arena_task(arena));
        ProofItem item = items->items[i];
        json_t *words = jsonbuild_add(arena, list, json_array());
        jsonbuild_add(arena, words, json_string(form.names[item.kind]));
        for (uint32_t j = 0; j < item.count; j++)
            jsonbuild_add(arena, words,
                          item.arguments[j] == NOT_FOUND ? json_null()
                                                         : json_integer(item.arguments[j]));
    }
}

void certificate_fill_json(Arena *arena, json_t *object, const Certificate *certificate) {
    write_items(arena, object, NODES, &certificate->nodes);
    json_t *list = jsonbuild_set(arena, object, "refutations", json_array());
    for (size_t i = 0; i < certificate->refutations.count; i++) {
        const Refutation *refutation = &certificate->refutations.items[i];
        json_t *entry = jsonbuild_add(arena, list, json_object());
        write_items(arena, entry, STEPS, &refutation->steps);
        write_items(arena, entry, ATOMS, &refutation->atoms);
        ltl_argument_write(arena, entry, &refutation->argument, NULL);
    }
    if (!certificate->uses_rules)
        return;
    list = jsonbuild_set(arena, object, "invariants", json_array());
    for (size_t i = 0; i < certificate->invariants.count; i++)
        jsonbuild_add(arena, list, json_string(certificate->invariants.items[i]));
}

static const json_t *list_under(Arena *arena, JsonFile *file, const json_t *object,
                                const char *key) {
    const json_t *list = json_object_get(object, key);
    if (!list)
        task_fail(arena_task(arena), jsonfile_place(file, object), "the key \"%s\" is missing",
                  key);
    if (!json_is_array(list))
        task_fail(arena_task(arena), jsonfile_member_place(file, object, key),
                  "\"%s\" must be a list", key);
    return list;
}

static ProofItem read_item(Arena *arena, JsonFile *file, ListForm form, const json_t *list,
                           size_t index) {
    const json_t *words = json_array_get(list, index);
    const char *name = json_string_value(json_array_get(words, 0));
    uint32_t kind = 0;
    while (name && kind < form.name_count &&
           (!form.names[kind] || strcmp(name, form.names[kind]) != 0))
        kind++;
    if (!name || kind == form.name_count)
        task_fail(arena_task(arena), jsonfile_item_place(file, list, index),
                  "expected a list that begins with the name of %s", form.item);
    uint32_t count = (uint32_t)json_array_size(words) - 1;
    uint32_t *arguments = NEW_ARRAY(arena, uint32_t, count);
    for (uint32_t i = 0; i < count; i++) {
        const json_t *word = json_array_get(words, i + 1);
        json_int_t number = json_is_integer(word) ? json_integer_value(word) : -1;
        if (!json_is_null(word) && (number < 0 || number >= NOT_FOUND))
            task_fail(arena_task(arena), jsonfile_item_place(file, words, i + 1),
                      "expected null, or a whole number from 0 to %u", NOT_FOUND - 1);
        arguments[i] = json_is_null(word) ? NOT_FOUND : (uint32_t)number;
    }
    return (ProofItem){kind, count, arguments};
}

static ProofItems read_items(Arena *arena, JsonFile *file, const json_t *object, ListForm form) {
    const json_t *list = list_under(arena, file, object, form.key);
    ProofItems items = {0};
    for (size_t i = 0; i < json_array_size(list); i++) {
        task_poll(arena_task(arena));
        VEC_PUSH(arena, items, read_item(arena, file, form, list, i));
    }
    return items;
}

static Strings read_invariants(Arena *arena, JsonFile *file) {
    const json_t *list = list_under(arena, file, jsonfile_root(file), "invariants");
    Strings invariants = {0};
    for (size_t i = 0; i < json_array_size(list); i++) {
        const char *text = json_string_value(json_array_get(list, i));
        if (!text)
            task_fail(arena_task(arena), jsonfile_item_place(file, list, i),
                      "expected a formula, which is a string");
        VEC_PUSH(arena, invariants, text);
    }
    return invariants;
}

Certificate certificate_read(Arena *arena, JsonFile *file) {
    Certificate certificate = {.nodes = read_items(arena, file, jsonfile_root(file), NODES)};
    const json_t *list = list_under(arena, file, jsonfile_root(file), "refutations");
    for (size_t i = 0; i < json_array_size(list); i++) {
        const json_t *entry = json_array_get(list, i);
        if (!json_is_object(entry))
            task_fail(arena_task(arena), jsonfile_item_place(file, list, i),
                      "expected a refutation, which is an object");
        Refutation refutation = {.steps = read_items(arena, file, entry, STEPS)};
        refutation.atoms = read_items(arena, file, entry, ATOMS);
        refutation.argument = ltl_argument_read(arena, file, entry, NULL);
        VEC_PUSH(arena, certificate.refutations, refutation);
    }
    certificate.uses_rules = json_object_get(jsonfile_root(file), "invariants") != NULL;
    if (certificate.uses_rules)
        certificate.invariants = read_invariants(arena, file);
    return certificate;
}
