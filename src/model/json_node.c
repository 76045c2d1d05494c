#include "model/json_node.h"

#include "support/task.h"

#include <stdlib.h>
#include <string.h>

enum { PLAIN_DEPTH = 16 };

typedef struct {
    const char *bytes;
    size_t length;
} Key;

typedef struct {
    Arena *arena;
    VEC(Key) keys; /* of the objects that are open */
} Checker;

static inline const char *skip_space(const char *at) {
    while (*at == ' ' || *at == '\n' || *at == '\t')
        at++;
    return at;
}

/* From the opening quote to just after the closing one; NULL if there is none on the line. */
static inline const char *skip_string(const char *at, bool *has_escape) {
    for (at++; *at != '"'; at++) {
        if (*at == '\\') {
            *has_escape = true;
            at++;
        }
        if ((unsigned char)*at < ' ')
            return NULL;
    }
    return at + 1;
}

/* NULL if an escape is not valid. */
static const char *unescape(Arena *arena, const char *start, const char *end) {
    json_t *string = json_loadb(start, (size_t)(end - start), JSON_DECODE_ANY, NULL);
    return string ? json_string_value(jsonbuild_own(arena, string)) : NULL;
}

static const char *check_string(Checker *checker, const char *at, bool is_key) {
    bool has_escape = false;
    const char *end = *at == '"' ? skip_string(at, &has_escape) : NULL;
    if (!end)
        return NULL;
    Key key = {at + 1, (size_t)(end - at) - 2};
    if (has_escape) {
        Arena *scratch = arena_new(checker->arena);
        const char *text = unescape(scratch, at, end);
        end = text ? end : NULL;
        if (text && is_key)
            key = (Key){arena_strdup(checker->arena, text), strlen(text)};
        arena_free(scratch);
    }
    if (is_key)
        VEC_PUSH(checker->arena, checker->keys, key);
    return end;
}

static int compare_keys(const void *left, const void *right) {
    const Key *a = left;
    const Key *b = right;
    if (a->length != b->length)
        return a->length < b->length ? -1 : 1;
    return memcmp(a->bytes, b->bytes, a->length);
}

/* Forgets the keys from `first` on, and tells whether they differ. */
static bool close_keys(Checker *checker, size_t first) {
    size_t count = checker->keys.count - first;
    checker->keys.count = first;
    if (count < 2)
        return true;
    Key *keys = checker->keys.items + first;
    qsort(keys, count, sizeof *keys, compare_keys);
    for (size_t i = 1; i < count; i++)
        if (compare_keys(&keys[i - 1], &keys[i]) == 0)
            return false;
    return true;
}

/* The end of the value; NULL if it is not plain. */
static const char *check_value(Checker *checker, const char *at, unsigned depth) {
    if (*at != '{' && *at != '[')
        return check_string(checker, at, false);
    task_poll(arena_task(checker->arena));
    char closing = *at == '{' ? '}' : ']';
    size_t first_key = checker->keys.count;
    at = skip_space(at + 1);
    for (bool has_more = *at != closing; has_more;) {
        if (closing == '}') {
            at = check_string(checker, at, true);
            if (!at || *skip_space(at) != ':')
                return NULL;
            at = skip_space(skip_space(at) + 1);
        }
        at = depth < PLAIN_DEPTH ? check_value(checker, at, depth + 1) : NULL;
        if (!at)
            return NULL;
        at = skip_space(at);
        has_more = *at == ',';
        at = skip_space(at + has_more);
    }
    return *at == closing && close_keys(checker, first_key) ? at + 1 : NULL;
}

JsonNode json_plain_root(Arena *arena, const Source *source) {
    Checker checker = {.arena = arena_new(arena)};
    const char *start = skip_space(source->text);
    const char *end = check_value(&checker, start, 0);
    arena_free(checker.arena);
    return (JsonNode){.value = end && !*skip_space(end) ? start : NULL};
}

static const char *skip_value(const char *at) {
    bool has_escape;
    for (int depth = 0;;) {
        char byte = *at;
        at = byte == '"' ? skip_string(at, &has_escape) : at + 1;
        depth += (byte == '{' || byte == '[') - (byte == '}' || byte == ']');
        if (!depth)
            return at;
    }
}

static const char *read_string(Arena *arena, const char *at) {
    bool has_escape = false;
    const char *end = skip_string(at, &has_escape);
    const char *text = has_escape ? unescape(arena, at, end)
                                  : arena_strndup(arena, at + 1, (size_t)(end - at) - 2);
    if (!text)
        task_stop(arena_task(arena), STOP_MEMORY);
    return text;
}

json_type node_type(JsonOrigin origin, JsonNode node) {
    if (!origin.text)
        return json_typeof((const json_t *)node.value);
    char first = *(const char *)node.value;
    return first == '{' ? JSON_OBJECT : first == '[' ? JSON_ARRAY : JSON_STRING;
}

const char *node_string(Arena *arena, JsonOrigin origin, JsonNode node) {
    return origin.text ? read_string(arena, node.value) : json_string_value(node.value);
}

/* `at` follows an opening bracket or a value. */
static inline JsonNode text_node(Arena *arena, const char *container, const char *at) {
    at = skip_space(at);
    if (*at == '}' || *at == ']')
        return (JsonNode){0};
    at = skip_space(at + (*at == ','));
    if (*container == '[')
        return (JsonNode){.value = at, .container = container};
    return (JsonNode){skip_space(skip_space(skip_value(at)) + 1), container, read_string(arena, at),
                      at, 0};
}

static JsonNode tree_node(const json_t *container, void *member, size_t index) {
    if (json_is_array(container))
        return (JsonNode){json_array_get(container, index), container, NULL, NULL, index};
    return (JsonNode){json_object_iter_value(member), container, json_object_iter_key(member),
                      member, 0};
}

JsonNode node_first(Arena *arena, JsonOrigin origin, JsonNode container) {
    if (!container.value)
        return container;
    if (origin.text)
        return text_node(arena, container.value, (const char *)container.value + 1);
    return tree_node(container.value, json_object_iter((json_t *)container.value), 0);
}

JsonNode node_next(Arena *arena, JsonOrigin origin, JsonNode node) {
    if (origin.text)
        return text_node(arena, node.container, skip_value(node.value));
    return tree_node(node.container,
                     json_object_iter_next((json_t *)node.container, (void *)node.cursor),
                     node.index + 1);
}

static Spot text_spot(const Source *text, const char *at) {
    return (Spot){.anchor = text, .offset = (size_t)(at - text->text)};
}

Spot node_spot(JsonOrigin origin, JsonNode node) {
    return origin.text && node.value ? text_spot(origin.text, node.value)
                                     : (Spot){.anchor = node.value};
}

Spot node_key_spot(JsonOrigin origin, JsonNode member) {
    return origin.text ? text_spot(origin.text, member.cursor)
                       : (Spot){.anchor = member.container, .key = member.key};
}

Place node_spot_place(JsonOrigin origin, Spot spot) {
    if (origin.text)
        return (Place){spot.anchor, spot.offset};
    return spot.key ? jsonfile_key_place(origin.file, spot.anchor, spot.key)
                    : jsonfile_place(origin.file, spot.anchor);
}

Place node_place(JsonOrigin origin, JsonNode node) {
    if (origin.text || !node.container)
        return node_spot_place(origin, node_spot(origin, node));
    return node.key ? jsonfile_member_place(origin.file, node.container, node.key)
                    : jsonfile_item_place(origin.file, node.container, node.index);
}

JsonNode node_at(JsonOrigin origin, Spot spot) {
    return (JsonNode){.value = origin.text ? origin.text->text + spot.offset : spot.anchor};
}
