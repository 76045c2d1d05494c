/* JSON to a draft: checks the kind of each value and the keys of each object. */
#include "model/json_node.h"
#include "model/model_json.h"
#include "support/decode.h"
#include "support/suggest.h"
#include "support/task.h"

#include <string.h>

typedef struct {
    Arena *arena;
    Task *task;
    JsonOrigin origin;
    Draft draft;
    size_t fault_count;
} Reader;

/* An object with fixed keys, of which the first `required` must be there. */
typedef struct {
    const char *kind, *wanted;
    size_t required, count;
    const char *const *keys;
} Record;

#define RECORD(kind, required, keys)                                                               \
    (&(Record){kind, kind " as an object", required, COUNT_OF(keys), keys})

static JsonNode first(const Reader *reader, JsonNode container) {
    return node_first(reader->arena, reader->origin, container);
}

static JsonNode next(const Reader *reader, JsonNode node) {
    return node_next(reader->arena, reader->origin, node);
}

static Place locate(void *reader, Spot spot) {
    return node_spot_place(((const Reader *)reader)->origin, spot);
}

/* The node if it has this type. It is left out if it was, or after reporting it. */
static JsonNode expect(Reader *reader, JsonNode node, json_type type, const char *wanted) {
    task_poll(reader->task);
    if (!node.value || node_type(reader->origin, node) == type)
        return node;
    reader->fault_count++;
    task_error(reader->task, node_place(reader->origin, node), "expected %s, but found %s", wanted,
               jsonfile_kind_name(node_type(reader->origin, node)));
    node.value = NULL;
    return node;
}

static void refuse_key(Reader *reader, JsonNode member, const Record *record) {
    const char *advice = suggest_word(reader->arena, record->keys, record->count, member.key);
    for (size_t i = 0, listing = !*advice; listing && i < record->count; i++)
        advice = arena_format(reader->arena, "%s%s %s", advice, i ? "," : "; its keys are",
                              record->keys[i]);
    reader->fault_count++;
    task_error(reader->task, locate(reader, node_key_spot(reader->origin, member)),
               "unknown key \"%s\" in %s%s", member.key, record->kind, advice);
}

/* `members` gets a node for each of the record's keys. */
static void read_record(Reader *reader, JsonNode node, const Record *record, JsonNode *members) {
    JsonNode object = expect(reader, node, JSON_OBJECT, record->wanted);
    size_t faults_before = reader->fault_count;
    memset(members, 0, record->count * sizeof *members);
    for (JsonNode member = first(reader, object); member.value; member = next(reader, member)) {
        size_t known = 0;
        while (known < record->count && strcmp(record->keys[known], member.key) != 0)
            known++;
        if (known < record->count)
            members[known] = member;
        else
            refuse_key(reader, member, record);
    }
    /* An unknown key is most likely the missing one, mistyped. */
    for (size_t i = 0; object.value && reader->fault_count == faults_before && i < record->required;
         i++)
        if (!members[i].value)
            task_error(reader->task, node_place(reader->origin, node), "%s needs the key \"%s\"",
                       record->kind, record->keys[i]);
}

static Word read_name(Reader *reader, JsonNode node) {
    JsonNode string = expect(reader, node, JSON_STRING, "a name in quotes");
    return (Word){
        string.value
            ? decode_normal_form(reader->arena, node_string(reader->arena, reader->origin, string))
            : NULL,
        node_spot(reader->origin, string)};
}

static Word key_name(Reader *reader, JsonNode member) {
    return (Word){decode_normal_form(reader->arena, member.key),
                  node_key_spot(reader->origin, member)};
}

static Words read_names(Reader *reader, JsonNode node) {
    Words words = {0};
    JsonNode container = expect(reader, node, JSON_ARRAY, "a list of names");
    for (JsonNode item = first(reader, container); item.value; item = next(reader, item))
        VEC_PUSH(reader->arena, words, read_name(reader, item));
    return words;
}

static Row read_row(Reader *reader, JsonNode node) {
    Word head = node.key ? key_name(reader, node) : (Word){NULL, node_spot(reader->origin, node)};
    Words words = read_names(reader, node);
    return (Row){head, words.items, words.count};
}

/* Calls `read` on each member of an object whose keys are names. */
static void read_members(Reader *reader, JsonNode node, void (*read)(Reader *, JsonNode, void *),
                         void *into) {
    JsonNode container = expect(reader, node, JSON_OBJECT, "an object with names as its keys");
    for (JsonNode member = first(reader, container); member.value; member = next(reader, member))
        read(reader, member, into);
}

static void read_named_row(Reader *reader, JsonNode node, void *rows) {
    VEC_PUSH(reader->arena, *(Rows *)rows, read_row(reader, node));
}

static void read_table(Reader *reader, JsonNode node, void *tables) {
    Table table = {.name = key_name(reader, node)};
    JsonNode container = expect(reader, node, JSON_ARRAY, "a list of rows");
    for (JsonNode row = first(reader, container); row.value; row = next(reader, row))
        if (expect(reader, row, JSON_ARRAY, "a row, as a list of names").value)
            VEC_PUSH(reader->arena, table.rows, read_row(reader, row));
    VEC_PUSH(reader->arena, *(Tables *)tables, table);
}

static void read_function(Reader *reader, JsonNode node, void *functions) {
    static const char *const keys[] = {"result", "args"};
    JsonNode members[COUNT_OF(keys)];
    read_record(reader, node, RECORD("a function", 1, keys), members);
    Words sorts = read_names(reader, members[1]);
    VEC_PUSH(reader->arena, sorts, read_name(reader, members[0]));
    VEC_PUSH(reader->arena, *(Rows *)functions,
             (Row){key_name(reader, node), sorts.items, sorts.count});
}

static void read_signature(Reader *reader, JsonNode node) {
    static const char *const keys[] = {"sorts", "functions", "predicates"};
    JsonNode members[COUNT_OF(keys)];
    read_record(reader, node, RECORD("a signature", 0, keys), members);
    Draft *draft = &reader->draft;
    draft->sorts = read_names(reader, members[0]);
    read_members(reader, members[1], read_function, &draft->functions);
    read_members(reader, members[2], read_named_row, &draft->predicates);
}

static void read_world_body(void *outer, Arena *arena, DraftWorld *world) {
    static const char *const keys[] = {"elements", "functions", "predicates"};
    JsonNode members[COUNT_OF(keys)];
    Reader reader = {arena, arena_task(arena), .origin = ((const Reader *)outer)->origin};
    read_record(&reader, node_at(reader.origin, world->body), RECORD("a world", 0, keys), members);
    read_members(&reader, members[0], read_named_row, &world->elements);
    read_members(&reader, members[1], read_table, &world->functions);
    world->is_damaged = reader.fault_count;
    read_members(&reader, members[2], read_table, &world->facts);
}

static void read_world(Reader *reader, JsonNode node, void *draft) {
    JsonNode object = expect(reader, node, JSON_OBJECT, "a world as an object");
    VEC_PUSH(reader->arena, ((Draft *)draft)->worlds,
             (DraftWorld){.name = key_name(reader, node),
                          .body = node_spot(reader->origin, object),
                          .is_damaged = !object.value});
}

static void read_transition_body(void *outer, Arena *arena, DraftTransition *transition) {
    Reader reader = {arena, arena_task(arena), .origin = ((const Reader *)outer)->origin};
    read_members(&reader, node_at(reader.origin, transition->body), read_table, &transition->pairs);
    transition->is_damaged |= reader.fault_count > 0;
}

static void read_transition(Reader *reader, JsonNode node, void *draft) {
    static const char *const keys[] = {"from", "to", "counterparts"};
    JsonNode members[COUNT_OF(keys)];
    size_t faults_before = reader->fault_count;
    read_record(reader, node, RECORD("a transition", 2, keys), members);
    DraftTransition transition = {.name = key_name(reader, node)};
    transition.from = read_name(reader, members[0]);
    transition.to = read_name(reader, members[1]);
    transition.body = node_spot(reader->origin, expect(reader, members[2], JSON_OBJECT,
                                                       "an object with names as its keys"));
    transition.is_damaged = reader->fault_count > faults_before;
    VEC_PUSH(reader->arena, ((Draft *)draft)->transitions, transition);
}

static void read_trace(Reader *reader, JsonNode node, void *draft) {
    static const char *const keys[] = {"prefix", "loop"};
    JsonNode members[COUNT_OF(keys)];
    size_t faults_before = reader->fault_count;
    read_record(reader, node, RECORD("a trace", 0, keys), members);
    DraftTrace trace = {.name = key_name(reader, node)};
    trace.prefix = read_row(reader, members[0]);
    trace.loop = read_row(reader, members[1]);
    trace.is_damaged = reader->fault_count > faults_before;
    VEC_PUSH(reader->arena, ((Draft *)draft)->traces, trace);
}

static JsonNode find_format(Reader *reader, JsonNode model) {
    if (node_type(reader->origin, model) == JSON_OBJECT)
        for (JsonNode member = first(reader, model); member.value; member = next(reader, member))
            if (strcmp(member.key, "format") == 0)
                return member;
    return (JsonNode){0};
}

static bool names_other_format(Reader *reader, JsonNode format) {
    return format.value && node_type(reader->origin, format) == JSON_STRING &&
           strcmp(node_string(reader->arena, reader->origin, format), MODEL_FORMAT) != 0;
}

/* Stops at once, as the rest of another format would only give misleading faults. */
static void check_format(Reader *reader, JsonNode model) {
    JsonNode format =
        expect(reader, find_format(reader, model), JSON_STRING, "\"" MODEL_FORMAT "\"");
    if (names_other_format(reader, format))
        task_fail(reader->task, node_place(reader->origin, format),
                  "unknown format \"%s\"; this version of qltl reads models in \"%s\"",
                  node_string(reader->arena, reader->origin, format), MODEL_FORMAT);
}

/* A list of names, or one name alone. */
static Words read_worlds_named(Reader *reader, JsonNode node) {
    if (!node.value || node_type(reader->origin, node) != JSON_STRING)
        return read_names(reader, node);
    Words one = {0};
    VEC_PUSH(reader->arena, one, read_name(reader, node));
    return one;
}

static void read_model(Reader *reader, JsonNode node) {
    enum { SIGNATURE = 1, WORLDS, TRANSITIONS, TRACES, START, END };
    static const char *const keys[] = {"format", "signature", "worlds", "transitions",
                                       "traces", "start",     "end"};
    JsonNode members[COUNT_OF(keys)];
    Draft *draft = &reader->draft;
    check_format(reader, node);
    read_record(reader, node, RECORD("a model", 0, keys), members);
    read_signature(reader, members[SIGNATURE]);
    read_members(reader, members[WORLDS], read_world, draft);
    if (!draft->worlds.count) {
        if (!reader->fault_count)
            task_error(reader->task, node_place(reader->origin, node), "the model has no world");
        task_stop(reader->task, STOP_INPUT);
    }
    read_members(reader, members[TRANSITIONS], read_transition, draft);
    read_members(reader, members[TRACES], read_trace, draft);
    draft->starts = read_worlds_named(reader, members[START]);
    draft->ends = read_worlds_named(reader, members[END]);
}

static Model *read_and_build(Arena *arena, JsonOrigin origin, JsonNode root,
                             void (*read)(Reader *, JsonNode), unsigned morphisms) {
    Reader reader = {arena_new(arena), arena_task(arena), origin, .fault_count = 0};
    reader.draft = (Draft){locate, read_world_body, read_transition_body, .reader = &reader};
    read(&reader, root);
    Model *model = draft_build(arena, &reader.draft, morphisms);
    arena_free(reader.arena);
    return model;
}

Signature *signature_from_json(Arena *arena, JsonFile *file, const json_t *value) {
    return signature_copy(arena, read_and_build(arena, (JsonOrigin){file, NULL},
                                                (JsonNode){.value = value}, read_signature, 0)
                                     ->signature);
}

Model *model_from_json(Arena *arena, JsonFile *file, const json_t *value, unsigned morphisms) {
    return read_and_build(arena, (JsonOrigin){file, NULL}, (JsonNode){.value = value}, read_model,
                          morphisms);
}

Model *model_from_plain_json(Arena *arena, const Source *source, unsigned morphisms) {
    Reader reader = {arena, arena_task(arena), .origin = {NULL, source}};
    JsonNode root = json_plain_root(arena, source);
    if (!root.value || names_other_format(&reader, find_format(&reader, root)))
        return NULL;
    return read_and_build(arena, reader.origin, root, read_model, morphisms);
}
