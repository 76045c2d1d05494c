/* Jansson values owned by arenas, and the places of values in their text. */
#ifndef QLTL_SUPPORT_JSON_H
#define QLTL_SUPPORT_JSON_H

#include "support/source.h"

#include <jansson.h>

typedef struct JsonFile JsonFile;

/* Fails with the place on bad syntax and on duplicate keys. */
JsonFile *jsonfile_parse(Arena *arena, const Source *source);
/* The same, but duplicate keys are recorded as errors and the last of each is kept. */
JsonFile *jsonfile_parse_past_duplicates(Arena *arena, const Source *source);
json_t *jsonfile_root(const JsonFile *file);

/* Where a value or a key stands. The first call scans the file, so call them on faults only.
 * Jansson shares true, false and null, so those are found through their container. */
Place jsonfile_place(JsonFile *file, const json_t *value);
Place jsonfile_key_place(JsonFile *file, const json_t *object, const char *key);
Place jsonfile_member_place(JsonFile *file, const json_t *object, const char *key);
Place jsonfile_item_place(JsonFile *file, const json_t *array, size_t index);

/* Whether undecoded bytes are sure to nest so little that any thread's stack can parse them. */
bool jsonfile_is_shallow(const char *bytes, size_t length);

/* "a list", "a number" and so on, for messages. */
const char *jsonfile_kind_name(json_type type);

/* Builders that stop the task when Jansson runs out of memory. `jsonbuild_own` hands a new value
 * to the arena. The other two take over a new value and return it, borrowed. */
json_t *jsonbuild_own(Arena *arena, json_t *value);
json_t *jsonbuild_set(Arena *arena, json_t *object, const char *key, json_t *value);
json_t *jsonbuild_add(Arena *arena, json_t *array, json_t *value);

/* As json_dumps, but the arena owns the text. */
const char *jsonbuild_dump(Arena *arena, const json_t *value, size_t flags);

#endif
