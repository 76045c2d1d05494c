/* JSON to a draft: checks the kind of each value and the keys of each object. */
#include "model/draft.h"
#include "model/model_json.h"
#include "support/decode.h"
#include "support/suggest.h"
#include "support/task.h"

#include <string.h>

typedef struct {
    Arena *arena;
    Task *task;
    JsonFile *file;
    Draft draft;
    size_t fault_count;
} Reader;

/* A value with its container, through which even null has a place. */
typedef struct {
    json_t *value; /* NULL when it is left out */
    const json_t *container;
    const char *key; /* NULL in a list */
    size_t index;
} Node;

static Node member(const json_t *object, const char *key) {
    return (Node){json_object_get(object, key), object, key, 0};
}

static Node item(const json_t *array, size_t index) {
    return (Node){json_array_get(array, index), array, NULL, index};
}

static Place node_place(const Reader *reader, Node node) {
    if (!node.container)
        return jsonfile_place(reader->file, node.value);
    return node.key ? jsonfile_member_place(reader->file, node.container, node.key)
                    : jsonfile_item_place(reader->file, node.container, node.index);
}

static Place locate(void *file, Spot spot) {
    return spot.key ? jsonfile_key_place(file, spot.anchor, spot.key)
                    : jsonfile_place(file, spot.anchor);
}

/* The value if it has this type. NULL if it is left out, or after reporting it. */
static json_t *expect(Reader *reader, Node node, json_type type, const char *wanted) {
    task_poll(reader->task);
    if (!node.value || json_typeof(node.value) == type)
        return node.value;
    reader->fault_count++;
    task_error(reader->task, node_place(reader, node), "expected %s, but found %s", wanted,
               jsonfile_kind_name(json_typeof(node.value)));
    return NULL;
}

/* An object that may have only these keys, of which the first `required` must be there. */
static json_t *expect_record(Reader *reader, Node node, const char *kind, const char *const *keys,
                             size_t key_count, size_t required) {
    json_t *object =
        expect(reader, node, JSON_OBJECT, arena_format(reader->arena, "%s as an object", kind));
    size_t faults_before = reader->fault_count;
    for (void *at = json_object_iter(object); at; at = json_object_iter_next(object, at)) {
        const char *key = json_object_iter_key(at);
        size_t known = 0;
        while (known < key_count && strcmp(keys[known], key) != 0)
            known++;
        if (known < key_count)
            continue;
        const char *advice = suggest_word(reader->arena, keys, key_count, key);
        for (size_t i = 0, listing = !*advice; listing && i < key_count; i++)
            advice =
                arena_format(reader->arena, "%s%s %s", advice, i ? "," : "; its keys are", keys[i]);
        reader->fault_count++;
        task_error(reader->task, jsonfile_key_place(reader->file, object, key),
                   "unknown key \"%s\" in %s%s", key, kind, advice);
    }
    /* An unknown key is most likely the missing one, mistyped. */
    for (size_t i = 0; object && reader->fault_count == faults_before && i < required; i++)
        if (!json_object_get(object, keys[i]))
            task_error(reader->task, node_place(reader, node), "%s needs the key \"%s\"", kind,
                       keys[i]);
    return object;
}

static Word read_name(Reader *reader, Node node) {
    const json_t *string = expect(reader, node, JSON_STRING, "a name in quotes");
    return (Word){string ? decode_normal_form(reader->arena, json_string_value(string)) : NULL,
                  {.anchor = string}};
}

static Word key_name(Reader *reader, Node node) {
    return (Word){decode_normal_form(reader->arena, node.key),
                  {.anchor = node.container, .key = node.key}};
}

/* `room` is for words that the caller adds. */
static Word *read_names(Reader *reader, Node node, size_t room, size_t *count) {
    const json_t *list = expect(reader, node, JSON_ARRAY, "a list of names");
    *count = json_array_size(list);
    Word *words = NEW_ARRAY(reader->arena, Word, *count + room);
    for (size_t i = 0; i < *count; i++)
        words[i] = read_name(reader, item(list, i));
    return words;
}

static Row read_row(Reader *reader, Node node) {
    Row row = {.head = node.key ? key_name(reader, node) : (Word){NULL, {.anchor = node.value}}};
    row.words = read_names(reader, node, 0, &row.count);
    return row;
}

/* Calls `read` on each member of an object whose keys are names. */
static void read_members(Reader *reader, Node node, void (*read)(Reader *, Node, void *),
                         void *into) {
    json_t *object = expect(reader, node, JSON_OBJECT, "an object with names as its keys");
    for (void *at = json_object_iter(object); at; at = json_object_iter_next(object, at))
        read(reader, (Node){json_object_iter_value(at), object, json_object_iter_key(at), 0}, into);
}

static void read_named_row(Reader *reader, Node node, void *rows) {
    VEC_PUSH(reader->arena, *(Rows *)rows, read_row(reader, node));
}

static void read_table(Reader *reader, Node node, void *tables) {
    Table table = {.name = key_name(reader, node)};
    const json_t *rows = expect(reader, node, JSON_ARRAY, "a list of rows");
    for (size_t i = 0; i < json_array_size(rows); i++)
        if (expect(reader, item(rows, i), JSON_ARRAY, "a row, as a list of names"))
            VEC_PUSH(reader->arena, table.rows, read_row(reader, item(rows, i)));
    VEC_PUSH(reader->arena, *(Tables *)tables, table);
}

static void read_function(Reader *reader, Node node, void *functions) {
    static const char *const keys[] = {"result", "args"};
    const json_t *object = expect_record(reader, node, "a function", keys, COUNT_OF(keys), 1);
    size_t arity;
    Word *sorts = read_names(reader, member(object, "args"), 1, &arity);
    sorts[arity] = read_name(reader, member(object, "result"));
    VEC_PUSH(reader->arena, *(Rows *)functions, (Row){key_name(reader, node), sorts, arity + 1});
}

static void read_signature(Reader *reader, Node node) {
    static const char *const keys[] = {"sorts", "functions", "predicates"};
    const json_t *object = expect_record(reader, node, "a signature", keys, COUNT_OF(keys), 0);
    Draft *draft = &reader->draft;
    draft->sorts.items = read_names(reader, member(object, "sorts"), 0, &draft->sorts.count);
    read_members(reader, member(object, "functions"), read_function, &draft->functions);
    read_members(reader, member(object, "predicates"), read_named_row, &draft->predicates);
}

static void read_world(Reader *reader, Node node, void *draft) {
    static const char *const keys[] = {"elements", "functions", "predicates"};
    size_t faults_before = reader->fault_count;
    const json_t *object = expect_record(reader, node, "a world", keys, COUNT_OF(keys), 0);
    DraftWorld world = {.name = key_name(reader, node)};
    read_members(reader, member(object, "elements"), read_named_row, &world.elements);
    read_members(reader, member(object, "functions"), read_table, &world.functions);
    world.is_damaged = reader->fault_count > faults_before;
    read_members(reader, member(object, "predicates"), read_table, &world.facts);
    VEC_PUSH(reader->arena, ((Draft *)draft)->worlds, world);
}

static void read_transition(Reader *reader, Node node, void *draft) {
    static const char *const keys[] = {"from", "to", "counterparts"};
    size_t faults_before = reader->fault_count;
    const json_t *object = expect_record(reader, node, "a transition", keys, COUNT_OF(keys), 2);
    DraftTransition transition = {.name = key_name(reader, node)};
    transition.from = read_name(reader, member(object, "from"));
    transition.to = read_name(reader, member(object, "to"));
    read_members(reader, member(object, "counterparts"), read_table, &transition.pairs);
    transition.is_damaged = reader->fault_count > faults_before;
    VEC_PUSH(reader->arena, ((Draft *)draft)->transitions, transition);
}

static void read_trace(Reader *reader, Node node, void *draft) {
    static const char *const keys[] = {"prefix", "loop"};
    size_t faults_before = reader->fault_count;
    const json_t *object = expect_record(reader, node, "a trace", keys, COUNT_OF(keys), 0);
    DraftTrace trace = {.name = key_name(reader, node)};
    trace.prefix = read_row(reader, member(object, "prefix"));
    trace.loop = read_row(reader, member(object, "loop"));
    trace.is_damaged = reader->fault_count > faults_before;
    VEC_PUSH(reader->arena, ((Draft *)draft)->traces, trace);
}

/* Stops at once, as the rest of another format would only give misleading faults. */
static void check_format(Reader *reader, const json_t *model) {
    Node node = member(model, "format");
    const json_t *format = expect(reader, node, JSON_STRING, "\"" MODEL_FORMAT "\"");
    if (format && strcmp(json_string_value(format), MODEL_FORMAT) != 0)
        task_fail(reader->task, node_place(reader, node),
                  "unknown format \"%s\"; this version of qltl reads models in \"%s\"",
                  json_string_value(format), MODEL_FORMAT);
}

static void read_model(Reader *reader, Node node) {
    static const char *const keys[] = {"format", "signature", "worlds", "transitions",
                                       "traces", "start",     "end"};
    check_format(reader, node.value);
    const json_t *object = expect_record(reader, node, "a model", keys, COUNT_OF(keys), 0);
    read_signature(reader, member(object, "signature"));
    read_members(reader, member(object, "worlds"), read_world, &reader->draft);
    if (!reader->draft.worlds.count) {
        if (!reader->fault_count)
            task_error(reader->task, node_place(reader, node), "the model has no world");
        task_stop(reader->task, STOP_INPUT);
    }
    read_members(reader, member(object, "transitions"), read_transition, &reader->draft);
    read_members(reader, member(object, "traces"), read_trace, &reader->draft);
    Draft *draft = &reader->draft;
    draft->starts.items = read_names(reader, member(object, "start"), 0, &draft->starts.count);
    draft->ends.items = read_names(reader, member(object, "end"), 0, &draft->ends.count);
}

static Model *read_and_build(Arena *arena, JsonFile *file, const json_t *value,
                             void (*read)(Reader *, Node), unsigned morphisms) {
    Reader reader = {
        arena_new(arena), arena_task(arena), file, {.locate = locate, .reader = file}, 0};
    read(&reader, (Node){.value = (json_t *)value});
    Model *model = draft_build(arena, &reader.draft, morphisms);
    arena_free(reader.arena);
    return model;
}

Signature *signature_from_json(Arena *arena, JsonFile *file, const json_t *value) {
    return signature_copy(arena, read_and_build(arena, file, value, read_signature, 0)->signature);
}

Model *model_from_json(Arena *arena, JsonFile *file, const json_t *value, unsigned morphisms) {
    return read_and_build(arena, file, value, read_model, morphisms);
}
