#include "import/gxl.h"

#include "support/decode.h"
#include "support/task.h"
#include "support/text.h"

#include <expat.h>
#include <string.h>

typedef enum {
    IN_FILE,
    IN_GXL,
    IN_GRAPH,
    IN_NODE,
    IN_EDGE,
    IN_ATTRIBUTE,
    IN_VALUE,
    NESTING_COUNT
} Nesting;

static const char *const tags[NESTING_COUNT] = {"",     "gxl",  "graph", "node",
                                                "edge", "attr", "string"};

typedef struct {
    const char *from, *to;
} Ends;

typedef struct {
    Arena *arena;
    Task *task;
    const Source *source;
    XML_Parser parser;
    Stop stop;

    Nesting open[NESTING_COUNT];
    size_t depth;
    GxlGraph *graph;
    VEC(Ends) ends; /* parallel to the edges; a node may come after its edges */
    GxlAttribute attribute;
    Text value;
} Reader;

typedef struct {
    Reader *reader;
    const char *text; /* a tag, or characters */
    size_t length;
    const char **pairs;
} Event;

static Place here(const Reader *reader) {
    XML_Index offset = XML_GetCurrentByteIndex(reader->parser);
    bool is_inside = offset >= 0 && (size_t)offset <= reader->source->length;
    return (Place){reader->source, is_inside ? (size_t)offset : 0};
}

static const char *find_pair(const Event *event, const char *key) {
    for (const char **pair = event->pairs; *pair; pair += 2)
        if (strcmp(*pair, key) == 0)
            return pair[1];
    return NULL;
}

static const char *required_pair(const Event *event, const char *key) {
    Reader *reader = event->reader;
    const char *value = find_pair(event, key);
    if (!value)
        task_fail(reader->task, here(reader), "<%s> needs the attribute %s", event->text, key);
    return decode_normal_form(reader->arena, arena_strdup(reader->arena, value));
}

static Nesting nesting_of(const Reader *reader, const char *tag) {
    static const unsigned parents[NESTING_COUNT] = {[IN_GXL] = 1U << IN_FILE,
                                                    [IN_GRAPH] = 1U << IN_GXL,
                                                    [IN_NODE] = 1U << IN_GRAPH,
                                                    [IN_EDGE] = 1U << IN_GRAPH,
                                                    [IN_ATTRIBUTE] = 1U << IN_GRAPH |
                                                                     1U << IN_NODE | 1U << IN_EDGE,
                                                    [IN_VALUE] = 1U << IN_ATTRIBUTE};
    Nesting parent = reader->open[reader->depth];
    for (Nesting nesting = IN_GXL; nesting < NESTING_COUNT; nesting++)
        if (strcmp(tags[nesting], tag) == 0 && parents[nesting] >> parent & 1U)
            return nesting;
    if (parent == IN_FILE)
        task_fail(reader->task, here(reader), "expected <gxl>, not <%s>", tag);
    task_fail(reader->task, here(reader), "<%s> inside <%s> is not supported", tag, tags[parent]);
}

static void open_graph(const Event *event) {
    Reader *reader = event->reader;
    const char *mode = find_pair(event, "edgemode");
    const char *has_ids = find_pair(event, "edgeids");
    if (reader->graph->place.source)
        task_fail(reader->task, here(reader), "a second graph in one file is not supported");
    if (mode && strcmp(mode, "directed") != 0)
        task_fail(reader->task, here(reader), "edgemode=\"%s\" is not supported", mode);
    if (has_ids && strcmp(has_ids, "true") == 0)
        task_fail(reader->task, here(reader), "edges with identities (edgeids) are not supported");
    reader->graph->place = here(reader);
}

static void open_element(void *argument) {
    const Event *event = argument;
    Reader *reader = event->reader;
    task_poll(reader->task);
    Nesting nesting = nesting_of(reader, event->text);
    reader->open[++reader->depth] = nesting;
    if (nesting == IN_GRAPH) {
        open_graph(event);
    } else if (nesting == IN_NODE) {
        const char *id = required_pair(event, "id");
        if (names_add(reader->arena, &reader->graph->nodes, id) == NOT_FOUND)
            task_fail(reader->task, here(reader), "there is already a node %s", id);
    } else if (nesting == IN_EDGE) {
        Ends ends = {required_pair(event, "from"), required_pair(event, "to")};
        VEC_PUSH(reader->arena, reader->ends, ends);
        VEC_PUSH(reader->arena, reader->graph->edges, (GxlEdge){.place = here(reader)});
    } else if (nesting == IN_ATTRIBUTE) {
        reader->attribute = (GxlAttribute){required_pair(event, "name"), NULL, here(reader)};
        reader->value = text_new(reader->arena);
    } else if (nesting == IN_VALUE) {
        reader->attribute.place = here(reader);
    }
}

static void close_element(void *argument) {
    Reader *reader = ((const Event *)argument)->reader;
    if (reader->open[reader->depth--] != IN_ATTRIBUTE)
        return;
    GxlAttribute attribute = reader->attribute;
    attribute.value = decode_normal_form(reader->arena, text_string(&reader->value));
    Nesting owner = reader->open[reader->depth];
    if (owner == IN_GRAPH) {
        VEC_PUSH(reader->arena, reader->graph->attributes, attribute);
    } else if (owner == IN_EDGE && strcmp(attribute.name, "label") == 0) {
        GxlEdge *edge = &reader->graph->edges.items[reader->graph->edges.count - 1];
        if (edge->label)
            task_fail(reader->task, attribute.place, "this edge has a label already");
        *edge = (GxlEdge){.label = attribute.value, .place = attribute.place};
    } else if (strcmp(attribute.name, "layout") != 0 && strcmp(attribute.name, "remark") != 0) {
        task_fail(reader->task, attribute.place, "the attribute '%s' of <%s> is not supported",
                  attribute.name, tags[owner]);
    }
}

static void add_characters(void *argument) {
    const Event *event = argument;
    if (event->reader->open[event->reader->depth] == IN_VALUE)
        text_add_bytes(&event->reader->value, event->text, event->length);
}

static void refuse_entity(void *argument) {
    const Event *event = argument;
    task_fail(event->reader->task, here(event->reader),
              "XML entities such as '%s' are not supported", event->text);
}

/* A stop must not jump through Expat, which may still call back after it is told to stop. */
static void handle(void (*step)(void *), Event event) {
    Reader *reader = event.reader;
    if (reader->stop == STOP_NONE &&
        (reader->stop = task_try(reader->task, step, &event)) != STOP_NONE)
        XML_StopParser(reader->parser, XML_FALSE);
}

static void on_start(void *reader, const char *tag, const char **pairs) {
    handle(open_element, (Event){reader, tag, 0, pairs});
}

static void on_end(void *reader, const char *tag) {
    handle(close_element, (Event){reader, tag, 0, NULL});
}

static void on_characters(void *reader, const char *text, int length) {
    handle(add_characters, (Event){reader, text, (size_t)length, NULL});
}

static void on_skipped_entity(void *reader, const char *name, int is_parameter) {
    (void)is_parameter;
    handle(refuse_entity, (Event){reader, name, 0, NULL});
}

static void on_entity(void *reader, const char *name, int is_parameter, const char *value,
                      int length, const char *base, const char *system, const char *public_id,
                      const char *notation) {
    (void)value, (void)length, (void)base, (void)system, (void)public_id, (void)notation;
    on_skipped_entity(reader, name, is_parameter);
}

static void free_parser(void *parser) {
    XML_ParserFree(parser);
}

static uint32_t find_node(const Reader *reader, const char *id, Place place) {
    uint32_t node = names_find(&reader->graph->nodes, id);
    if (node == NOT_FOUND)
        task_fail(reader->task, place, "this edge names the node %s, which the graph lacks", id);
    return node;
}

/* The source is UTF-8 by now, whatever it declares. With no handler for them, Expat opens no
 * external entity and no DTD. */
static void parse(Reader *reader) {
    Arena *scratch = arena_new(reader->arena);
    XML_Parser parser = reader->parser = XML_ParserCreate("UTF-8");
    if (!parser)
        task_stop(reader->task, STOP_MEMORY);
    arena_defer(scratch, free_parser, parser);
    XML_SetUserData(parser, reader);
    XML_SetElementHandler(parser, on_start, on_end);
    XML_SetCharacterDataHandler(parser, on_characters);
    XML_SetEntityDeclHandler(parser, on_entity);
    XML_SetSkippedEntityHandler(parser, on_skipped_entity);
    bool is_read = XML_Parse(parser, reader->source->text, (int)reader->source->length, XML_TRUE) ==
                   XML_STATUS_OK;
    if (reader->stop != STOP_NONE)
        task_stop(reader->task, reader->stop);
    if (XML_GetErrorCode(parser) == XML_ERROR_NO_MEMORY)
        task_stop(reader->task, STOP_MEMORY);
    if (!is_read)
        task_fail(reader->task, here(reader), "bad XML: %s",
                  XML_ErrorString(XML_GetErrorCode(parser)));
    arena_free(scratch);
}

GxlGraph *gxl_read(Arena *arena, const Source *source) {
    Reader reader = {
        .arena = arena, .task = arena_task(arena), .source = source, .graph = NEW(arena, GxlGraph)};
    parse(&reader);
    if (!reader.graph->place.source)
        task_fail(reader.task, (Place){source, 0}, "the file has no <graph>");
    for (size_t i = 0; i < reader.graph->edges.count; i++) {
        GxlEdge *edge = &reader.graph->edges.items[i];
        edge->from = find_node(&reader, reader.ends.items[i].from, edge->place);
        edge->to = find_node(&reader, reader.ends.items[i].to, edge->place);
        edge->label = edge->label ? edge->label : "";
    }
    return reader.graph;
}
