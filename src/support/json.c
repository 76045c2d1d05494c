#include "support/json.h"

#include "support/decode.h"
#include "support/intern.h"
#include "support/task.h"

#include <string.h>

/* What has a place: a value, an item of an array, or the key or value of a member. A member is
 * known by its Jansson iterator. */
typedef struct {
    const void *owner;
    size_t part; /* an index, or one of the two below */
} Anchor;

enum { SHALLOW_DEPTH = 16 };

#define PART_ITSELF SIZE_MAX
#define PART_MEMBER_VALUE (SIZE_MAX - 1)

struct JsonFile {
    Arena *arena;
    const Source *source;
    json_t *root;
    bool is_scanned;
    Interner anchors;
    VEC(size_t) offsets; /* parallel to the anchors */
};

static void set_aside(json_t **waiting, json_t *value) {
    if ((json_array_size(value) || json_object_size(value)) &&
        (*waiting || (*waiting = json_array())))
        json_array_append(*waiting, value);
}

/* Jansson frees by recursion, and this may run on the host's stack. So the inner lists and objects
 * of a value are held back and freed after it. */
static void release_value(void *root) {
    json_t *waiting = NULL;
    for (json_t *value = root; value;) {
        if (value->refcount == 1) {
            for (size_t i = 0; i < json_array_size(value); i++)
                set_aside(&waiting, json_array_get(value, i));
            for (void *at = json_object_iter(value); at; at = json_object_iter_next(value, at))
                set_aside(&waiting, json_object_iter_value(at));
        }
        json_decref(value);
        size_t count = json_array_size(waiting);
        value = count ? json_incref(json_array_get(waiting, count - 1)) : NULL;
        if (value)
            json_array_remove(waiting, count - 1);
    }
    json_decref(waiting);
}

/* The host may have given Jansson an allocator of its own. */
static void release_dump(void *text) {
    json_free_t release;
    json_get_alloc_funcs(NULL, &release);
    release(text);
}

const char *jsonbuild_dump(Arena *arena, const json_t *value, size_t flags) {
    char *text = json_dumps(value, flags);
    if (!text)
        task_stop(arena_task(arena), STOP_MEMORY);
    arena_defer(arena, release_dump, text);
    return text;
}

json_t *jsonbuild_own(Arena *arena, json_t *value) {
    if (!value)
        task_stop(arena_task(arena), STOP_MEMORY);
    arena_defer(arena, release_value, value);
    return value;
}

json_t *jsonbuild_set(Arena *arena, json_t *object, const char *key, json_t *value) {
    if (json_object_set_new(object, key, value) != 0)
        task_stop(arena_task(arena), STOP_MEMORY);
    return value;
}

json_t *jsonbuild_add(Arena *arena, json_t *array, json_t *value) {
    if (json_array_append_new(array, value) != 0)
        task_stop(arena_task(arena), STOP_MEMORY);
    return value;
}

/* Brackets and quotes are single bytes, but for UTF-16 and UTF-32, where they come with a 0. */
bool jsonfile_is_shallow(const char *bytes, size_t length) {
    size_t depth = 0;
    bool in_string = false;
    for (size_t i = 0; i < length && depth <= SHALLOW_DEPTH; i++) {
        char byte = bytes[i];
        if (!byte)
            return false;
        if (byte == '"')
            in_string = !in_string;
        else if (in_string)
            i += byte == '\\';
        else if (byte == '[' || byte == '{')
            depth++;
        else if ((byte == ']' || byte == '}') && depth)
            depth--;
    }
    return depth <= SHALLOW_DEPTH;
}

const char *jsonfile_kind_name(json_type type) {
    static const char *const names[] = {
        [JSON_OBJECT] = "an object", [JSON_ARRAY] = "a list",  [JSON_STRING] = "a string",
        [JSON_INTEGER] = "a number", [JSON_REAL] = "a number", [JSON_TRUE] = "true",
        [JSON_FALSE] = "false",      [JSON_NULL] = "null"};
    return names[type];
}

/* Scanning: one walk over text that Jansson has accepted, beside the values that it made. The
 * value is NULL, or of another kind, under a key that a duplicate has replaced. */

static const char *skip_separators(const char *at) {
    for (;;) {
        at += strspn(at, " \t\r\n,:");
        size_t space = decode_wide_space(at);
        if (!space)
            return at;
        at += space;
    }
}

static const char *skip_string(const char *at) {
    for (at++; *at != '"'; at++)
        at += *at == '\\';
    return at + 1;
}

static void mark(JsonFile *file, Anchor anchor, const char *at) {
    if (!anchor.owner)
        return;
    uint32_t number = intern(file->arena, &file->anchors, &anchor, sizeof anchor, NULL);
    VEC_RESERVE(file->arena, file->offsets, (size_t)number + 1);
    file->offsets.items[number] = (size_t)(at - file->source->text);
}

static const char *key_at(Arena *arena, const char *at, const char *end) {
    size_t length = (size_t)(end - at);
    if (!memchr(at, '\\', length))
        return arena_strndup(arena, at + 1, length - 2);
    return json_string_value(jsonbuild_own(arena, json_loadb(at, length, JSON_DECODE_ANY, NULL)));
}

static const char *scan_value(JsonFile *file, const char *at, json_t *value);

static const char *scan_members(JsonFile *file, const char *at, json_t *object) {
    Arena *scratch = arena_new(file->arena);
    Names keys = {0};
    while (*at != '}') {
        const char *end = skip_string(at);
        const char *key = key_at(scratch, at, end);
        if (names_add(scratch, &keys, key) == NOT_FOUND)
            task_error(arena_task(scratch),
                       (Place){file->source, (size_t)(at - file->source->text)},
                       "duplicate key \"%s\"", key);
        void *member = json_object_iter_at(object, key);
        mark(file, (Anchor){member, PART_ITSELF}, at);
        at = skip_separators(end);
        mark(file, (Anchor){member, PART_MEMBER_VALUE}, at);
        at = scan_value(file, at, json_object_iter_value(member));
    }
    arena_free(scratch);
    return at;
}

static bool is_shared(const json_t *value) {
    return json_is_boolean(value) || json_is_null(value);
}

static const char *scan_items(JsonFile *file, const char *at, const json_t *array) {
    for (size_t index = 0; *at != ']'; index++) {
        json_t *item = json_array_get(array, index);
        if (is_shared(item))
            mark(file, (Anchor){array, index}, at);
        at = scan_value(file, at, item);
    }
    return at;
}

/* Returns the start of what follows the value. */
static const char *scan_value(JsonFile *file, const char *at, json_t *value) {
    task_poll(arena_task(file->arena));
    mark(file, (Anchor){value, PART_ITSELF}, at);
    if (*at == '{')
        at = scan_members(file, skip_separators(at + 1), value) + 1;
    else if (*at == '[')
        at = scan_items(file, skip_separators(at + 1), value) + 1;
    else if (*at == '"')
        at = skip_string(at);
    else
        at += strspn(at, "0123456789+-.Eaeflnrstu");
    return skip_separators(at);
}

static void scan(JsonFile *file) {
    if (!file->is_scanned)
        scan_value(file, skip_separators(file->source->text), file->root);
    file->is_scanned = true;
}

static Place place_of(JsonFile *file, Anchor anchor) {
    if (!file)
        return NO_PLACE;
    scan(file);
    uint32_t number = intern_find(&file->anchors, &anchor, sizeof anchor);
    return number == NOT_FOUND ? NO_PLACE : (Place){file->source, file->offsets.items[number]};
}

Place jsonfile_place(JsonFile *file, const json_t *value) {
    return place_of(file, (Anchor){value, PART_ITSELF});
}

static Place member_part_place(JsonFile *file, const json_t *object, const char *key, size_t part) {
    void *member = json_object_iter_at((json_t *)object, key);
    return member ? place_of(file, (Anchor){member, part}) : jsonfile_place(file, object);
}

Place jsonfile_key_place(JsonFile *file, const json_t *object, const char *key) {
    return member_part_place(file, object, key, PART_ITSELF);
}

Place jsonfile_member_place(JsonFile *file, const json_t *object, const char *key) {
    return member_part_place(file, object, key, PART_MEMBER_VALUE);
}

Place jsonfile_item_place(JsonFile *file, const json_t *array, size_t index) {
    const json_t *item = json_array_get(array, index);
    return is_shared(item) ? place_of(file, (Anchor){array, index})
                           : jsonfile_place(file, item ? item : array);
}

/* Parsing. Jansson gets the text byte for byte, with wide spaces between values made plain. */

typedef struct {
    const Task *task;
    const char *at;
    size_t spaces_owed;
    bool in_string, is_escaped;
} Feed;

static char feed_byte(Feed *feed) {
    if (!feed->in_string && !feed->spaces_owed && (unsigned char)*feed->at >= 0x80)
        feed->spaces_owed = decode_wide_space(feed->at);
    char byte = *feed->at++;
    if (feed->spaces_owed) {
        feed->spaces_owed--;
        return ' ';
    }
    feed->in_string ^= byte == '"' && !feed->is_escaped;
    feed->is_escaped = byte == '\\' && !feed->is_escaped;
    return byte;
}

static size_t feed_bytes(void *buffer, size_t room, void *argument) {
    Feed *feed = argument;
    if (task_pending(feed->task) != STOP_NONE)
        return (size_t)-1;
    size_t count = 0;
    while (count < room && *feed->at)
        ((char *)buffer)[count++] = feed_byte(feed);
    return count;
}

static json_t *load(JsonFile *file, size_t flags, json_error_t *error) {
    Feed feed = {.task = arena_task(file->arena), .at = file->source->text};
    json_t *root = json_load_callback(feed_bytes, &feed, flags | JSON_DECODE_ANY, error);
    if (root)
        jsonbuild_own(file->arena, root);
    task_poll(arena_task(file->arena));
    return root;
}

/* Jansson stops after the token that it quotes, as in "... near 'TOKEN'". */
static size_t fault_offset(const Source *source, const json_error_t *error) {
    static const char lead[] = " near '";
    size_t end = error->position > 0 ? (size_t)error->position : 0;
    const char *token = strstr(error->text, lead);
    size_t length = token && token[strlen(lead)] ? strlen(token) - strlen(lead) - 1 : 0;
    size_t offset = end >= length ? end - length : 0;
    while (offset > 0 && offset < source->length && (source->text[offset] & 0xC0) == 0x80)
        offset--;
    return offset < source->length ? offset : source->length;
}

static const char *syntax_cause(const Source *source, size_t offset, const json_error_t *error) {
    if (!*skip_separators(source->text))
        return "the text is empty";
    if (json_error_code(error) == json_error_null_character ||
        json_error_code(error) == json_error_null_byte_in_key)
        return "a string cannot hold \\u0000";
    if (json_error_code(error) == json_error_stack_overflow)
        return "lists and objects are nested deeper than the limit of 2048; flatten them";
    size_t before = offset;
    while (before > 0 && strchr(" \t\n", source->text[before - 1]))
        before--;
    bool closes = source->text[offset] == ']' || source->text[offset] == '}';
    return closes && before > 0 && source->text[before - 1] == ','
               ? "a comma cannot come before a closing bracket"
               : error->text;
}

_Noreturn static void fail_on_syntax(const JsonFile *file, const json_error_t *error) {
    Task *task = arena_task(file->arena);
    /* Jansson leaves the error blank on some of its failures to allocate. */
    if (!error->text[0] || json_error_code(error) == json_error_out_of_memory)
        task_stop(task, STOP_MEMORY);
    size_t offset = fault_offset(file->source, error);
    const char *cause = syntax_cause(file->source, offset, error);
    /* The token in Jansson's message may be cut inside a character. */
    task_fail(task, (Place){file->source, offset}, "invalid JSON: %s",
              decode_bytes(file->arena, "", cause, strlen(cause))->text);
}

static JsonFile *parse(Arena *arena, const Source *source, bool *has_duplicates) {
    JsonFile *file = NEW(arena, JsonFile);
    *file = (JsonFile){.arena = arena, .source = source};
    json_error_t error = {0};
    file->root = load(file, JSON_REJECT_DUPLICATES, &error);
    *has_duplicates = !file->root && json_error_code(&error) == json_error_duplicate_key;
    if (*has_duplicates)
        file->root = load(file, 0, &error);
    if (!file->root)
        fail_on_syntax(file, &error);
    if (*has_duplicates)
        scan(file);
    return file;
}

JsonFile *jsonfile_parse(Arena *arena, const Source *source) {
    bool has_duplicates;
    JsonFile *file = parse(arena, source, &has_duplicates);
    if (has_duplicates)
        task_stop(arena_task(arena), STOP_INPUT);
    return file;
}

JsonFile *jsonfile_parse_past_duplicates(Arena *arena, const Source *source) {
    bool has_duplicates;
    return parse(arena, source, &has_duplicates);
}

json_t *jsonfile_root(const JsonFile *file) {
    return file->root;
}
