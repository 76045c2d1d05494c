/* A JSON value to read a model from: one of Jansson's, or a place in *plain* text.
 *
 * Jansson's tree takes some thirty times the room of its text, too much for a large model. Plain
 * text is read where it stands. It is valid JSON of objects, lists and strings alone, without a
 * duplicate key. All other text goes to Jansson, which also words what is wrong with it. */
#ifndef QLTL_MODEL_JSON_NODE_H
#define QLTL_MODEL_JSON_NODE_H

#include "model/draft.h"
#include "support/json.h"

/* Where the nodes come from: one of the two. */
typedef struct {
    JsonFile *file;
    const Source *text;
} JsonOrigin;

/* A node without a value is left out. It keeps its container, so that even null has a place. */
typedef struct {
    const void *value; /* a json_t, or the first byte in the text */
    const void *container;
    const char *key;    /* NULL in a list */
    const void *cursor; /* Jansson's iterator, or the key's first byte in the text */
    size_t index;
} JsonNode;

/* The root of the source; left out unless the text is plain. */
JsonNode json_plain_root(Arena *arena, const Source *source);

json_type node_type(JsonOrigin origin, JsonNode node);
const char *node_string(Arena *arena, JsonOrigin origin, JsonNode node);

/* The members of an object or the items of a list; left out after the last. */
JsonNode node_first(Arena *arena, JsonOrigin origin, JsonNode container);
JsonNode node_next(Arena *arena, JsonOrigin origin, JsonNode node);

/* Places cost a scan of Jansson's file, and spots nothing. A spot leads back to its value. */
Place node_place(JsonOrigin origin, JsonNode node);
Spot node_spot(JsonOrigin origin, JsonNode node);
Spot node_key_spot(JsonOrigin origin, JsonNode member);
Place node_spot_place(JsonOrigin origin, Spot spot);
JsonNode node_at(JsonOrigin origin, Spot spot);

#endif
