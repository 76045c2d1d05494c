#include "query/read_json.h"

#include "query/values.h"
#include "support/decode.h"
#include "support/files.h"

#include <string.h>

typedef struct {
    Query *query;
    json_t *object;
    const char *key;
} Member;

static void expect(const Query *query, bool is_met, Place place, OptionId id, const char *what) {
    if (!is_met)
        task_fail(arena_task(query->arena), place, "\"%s\" must be %s", option_at(id)->name, what);
}

static Item string_item(const Query *query, OptionId id, const json_t *value, Place place) {
    const Source *source = decode_bytes(query->arena, option_at(id)->name, json_string_value(value),
                                        json_string_length(value));
    return (Item){.text = source->text, .place = place, .span = source_span(source)};
}

static Item number_item(const Query *query, const json_t *value, Place place) {
    char digits[64] = {0};
    json_dumpb(value, digits, sizeof digits - 1, JSON_ENCODE_ANY | JSON_REAL_PRECISION(15));
    return (Item){.text = arena_strdup(query->arena, digits), .place = place};
}

static void read_strings(Query *query, OptionId id, const json_t *list, Place place) {
    expect(query, json_is_array(list), place, id, "a list of strings");
    for (size_t i = 0; i < json_array_size(list); i++) {
        task_poll(arena_task(query->arena));
        const json_t *value = json_array_get(list, i);
        Place at = jsonfile_item_place(query->file, list, i);
        expect(query, json_is_string(value), at, id, "a list of strings");
        if (option_at(id)->kind == KIND_FORMULAS)
            value_add_formula(query, id, json_string_value(value), json_string_length(value));
        else
            value_add(query, id, string_item(query, id, value, at));
    }
}

static void read_entries(Query *query, OptionId id, json_t *object, Place place, const char *what) {
    bool holds_numbers = option_at(id)->kind == KIND_SIZES;
    const char *key;
    json_t *value;
    expect(query, json_is_object(object), place, id, what);
    json_object_foreach (object, key, value) {
        task_poll(arena_task(query->arena));
        Place at = jsonfile_member_place(query->file, object, key);
        Item item = {.place = at};
        if (id != OPTION_CONTEXT || !json_is_null(value)) {
            expect(query, holds_numbers ? json_is_number(value) : json_is_string(value), at, id,
                   what);
            item =
                holds_numbers ? number_item(query, value, at) : string_item(query, id, value, at);
        }
        item.name = decode_normal_form(query->arena, key);
        item.name_place = jsonfile_key_place(query->file, object, key);
        value_add(query, id, item);
    }
}

static void read_document(Query *query, OptionId id, json_t *value, Place place) {
    if (json_is_object(value)) {
        query->settings[id].embedded = value;
        return;
    }
    expect(query, json_is_string(value), place, id, "a path or an object");
    const char *path = json_string_value(value);
    expect(query, strcmp(path, "-") != 0, place, id, "a file, not standard input");
    value_add(query, id,
              (Item){.text = file_locate(query->arena, query->origin, path), .place = place});
}

static void read_value(Query *query, OptionId id, json_t *value, Place place) {
    switch (option_at(id)->kind) {
    case KIND_SWITCH:
        expect(query, json_is_boolean(value), place, id, "true or false");
        value_add(query, id, (Item){.number = json_is_true(value)});
        break;
    case KIND_INTEGER:
    case KIND_SECONDS:
        expect(query, json_is_number(value), place, id, "a number");
        value_add(query, id, number_item(query, value, place));
        break;
    case KIND_NAMES:
    case KIND_TEXTS:
        expect(query, json_is_string(value) || json_is_array(value), place, id,
               "a string, or a list of strings");
        if (json_is_string(value))
            value_add(query, id, string_item(query, id, value, place));
        else
            read_strings(query, id, value, place);
        break;
    case KIND_CHOICES:
    case KIND_FORMULAS:
        read_strings(query, id, value, place);
        break;
    case KIND_SIZES:
        if (json_is_number(value))
            value_add(query, id, number_item(query, value, place));
        else
            read_entries(query, id, value, place, "a number, or an object like {\"N\": 3}");
        break;
    case KIND_VARIABLES:
        read_entries(query, id, value, place, "an object like {\"x\": \"N\"}");
        break;
    case KIND_ASSIGNMENT:
        read_entries(query, id, value, place, "an object like {\"x\": \"n0\"}");
        break;
    case KIND_PATH:
        expect(query, json_is_string(value), place, id, "a path");
        read_document(query, id, value, place);
        break;
    case KIND_DOCUMENT:
        read_document(query, id, value, place);
        break;
    default:
        expect(query, json_is_string(value), place, id, "a string");
        value_add(query, id, string_item(query, id, value, place));
    }
}

void query_read_member(Query *query, OptionId id, const json_t *object, const char *key) {
    value_begin(query, id, jsonfile_key_place(query->file, object, key));
    read_value(query, id, json_object_get(object, key),
               jsonfile_member_place(query->file, object, key));
}

static bool is_empty(const json_t *value) {
    return json_is_false(value) || (json_is_array(value) && !json_array_size(value)) ||
           (json_is_object(value) && !json_object_size(value));
}

static void read_member(void *argument) {
    const Member *member = argument;
    Query *query = member->query;
    json_t *value = json_object_get(member->object, member->key);
    Place key_place = jsonfile_key_place(query->file, member->object, member->key);
    OptionId id = option_named(member->key, USE_KEY);
    if (id == OPTION_COUNT)
        value_refuse_unknown(query, member->key, key_place, USE_KEY);
    if (json_is_null(value))
        return;
    if (!(option_at(id)->uses & USE_HARMLESS) && !is_empty(value))
        value_require_applies(query, id, key_place);
    query_read_member(query, id, member->object, member->key);
    value_drop_if_unused(query, id);
}

static void read_command(void *argument) {
    const Member *member = argument;
    Query *query = member->query;
    Task *task = arena_task(query->arena);
    const json_t *name = json_object_get(member->object, "command");
    if (!name)
        task_fail(task, query->place, "the query has no \"command\", such as \"sat\" or \"equiv\"");
    Place place = jsonfile_member_place(query->file, member->object, "command");
    if (!json_is_string(name))
        task_fail(task, place, "\"command\" must be a string");
    query->command = value_command(query, json_string_value(name), place, true);
}

void query_read_object(Query *query, json_t *object) {
    Member member = {query, object, NULL};
    query->id = json_object_get(member.object, "id");
    value_attempt(query, read_command, &member);
    json_t *value;
    json_object_foreach (member.object, member.key, value) {
        if (strcmp(member.key, "id") != 0 && strcmp(member.key, "command") != 0)
            value_attempt(query, read_member, &member);
    }
}

void query_read_json(Query *query, const Source *source) {
    query->file = jsonfile_parse_past_duplicates(query->arena, source);
    query->place = (Place){source, 0};
    if (!json_is_object(jsonfile_root(query->file)))
        task_fail(arena_task(query->arena), query->place, "a query must be a JSON object");
    query_read_object(query, jsonfile_root(query->file));
}
