#include "import/pattern.h"

#include "support/task.h"

#include <string.h>

#define LETTERS "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ"

static const char *const role_prefixes[] = {"use:", "del:", "new:", "not:", "cnew:", "rem:"};

typedef struct {
    Task *task;
    Arena *arena;
    bool is_rule;
    Labels *labels;
    Pattern pattern;
} Reader;

typedef struct {
    Role role;
    bool has_role, is_literal, is_negated;
    const char *text;
} Reading;

static bool starts_with(const char *text, const char *prefix) {
    return strncmp(text, prefix, strlen(prefix)) == 0;
}

bool label_is_type(const Labels *labels, uint32_t label) {
    return label != LABEL_EQUAL && starts_with(names_at(&labels->texts, label), "type:");
}

static size_t kind_length(const char *text) {
    return starts_with(text, "type:") || starts_with(text, "flag:") ? strlen("type:") : 0;
}

/* Such as `forall:`, `int:`, `par:0` and `use=q:`. */
static void refuse_other_prefix(const Reader *reader, const char *text, Place place) {
    size_t word = strspn(text, LETTERS);
    const char *colon = strchr(text, ':');
    if (word && colon && (text[word] == ':' || text[word] == '=') && !kind_length(text))
        task_fail(reader->task, place, "the prefix '%.*s' is not supported",
                  (int)(colon + 1 - text), text);
}

static Reading read_prefixes(const Reader *reader, const GxlEdge *edge) {
    Reading reading = {.text = edge->label};
    for (Role role = 0; role < COUNT_OF(role_prefixes) && !reading.has_role; role++)
        if (starts_with(reading.text, role_prefixes[role]))
            reading = (Reading){role, true, .text = reading.text + strlen(role_prefixes[role])};
    if (reading.role == ROLE_REMARK)
        return reading;
    if (reading.has_role && !reader->is_rule)
        task_fail(reader->task, edge->place, "the prefix '%s' is for rules, not for start graphs",
                  role_prefixes[reading.role]);
    reading.is_literal = *reading.text == ':';
    reading.is_negated = reader->is_rule && *reading.text == '!';
    reading.text += reading.is_literal || reading.is_negated;
    if (!reading.is_literal)
        refuse_other_prefix(reader, reading.text, edge->place);
    else if (kind_length(reading.text))
        task_fail(reader->task, edge->place,
                  "a plain label that starts with '%.5s' is not supported", reading.text);
    if (!*reading.text && reading.is_negated)
        task_fail(reader->task, edge->place, "'!' needs a label after it");
    return reading;
}

static bool is_atom(const char *text) {
    size_t length = strlen(text);
    if (length > 1 && *text == '\'')
        return strcspn(text + 1, "'\\") == length - 2 && text[length - 1] == '\'';
    for (const char *at = text; *at; at++)
        if ((unsigned char)*at < 0x80 && !strchr(LETTERS "0123456789_$-", *at))
            return false;
    return length && *text != '-';
}

static uint32_t add_label(Reader *reader, Reading reading, const GxlEdge *edge) {
    if (reader->is_rule && !reading.is_literal && strcmp(reading.text, "=") == 0)
        return LABEL_EQUAL;
    if (reader->is_rule && !reading.is_literal &&
        !is_atom(reading.text + kind_length(reading.text)))
        task_fail(reader->task, edge->place, "the label '%s' is a %s, which is not supported",
                  reading.text, strchr(reading.text, '?') ? "wildcard" : "regular expression");
    if (kind_length(reading.text) && edge->from != edge->to)
        task_fail(reader->task, edge->place, "'%s' labels a node, so it cannot join two",
                  reading.text);
    Labels *labels = reader->labels;
    if (names_add(reader->arena, &labels->texts, reading.text) != NOT_FOUND)
        VEC_PUSH(reader->arena, labels->joins_nodes, false);
    uint32_t label = names_find(&labels->texts, reading.text);
    labels->joins_nodes.items[label] |= edge->from != edge->to;
    return label;
}

static void read_node_role(Reader *reader, const GxlEdge *edge, bool *has_role) {
    Reading reading = read_prefixes(reader, edge);
    if (!reading.has_role || *reading.text ||
        (edge->from != edge->to && reading.role == ROLE_REMARK))
        return;
    if (edge->from != edge->to)
        task_fail(reader->task, edge->place, "this edge has a prefix, but no label");
    Role *role = &reader->pattern.roles[edge->from];
    if (has_role[edge->from] && *role != reading.role)
        task_fail(reader->task, edge->place, "this node is already marked '%s'",
                  role_prefixes[*role]);
    has_role[edge->from] = true;
    *role = reading.role;
}

/* Whether an edge of this role can end at a node of that one. */
static bool fits(Role edge, Role node) {
    switch (node) {
    case ROLE_DELETED:
        return edge != ROLE_KEPT;
    case ROLE_CREATED:
        return edge == ROLE_CREATED;
    case ROLE_FORBIDDEN:
        return edge == ROLE_FORBIDDEN;
    case ROLE_CREATED_IF_ABSENT:
        return !role_is_matched(edge);
    default:
        return true;
    }
}

static Role role_of_edge(const Reader *reader, Reading reading, const GxlEdge *edge) {
    Role from = reader->pattern.roles[edge->from];
    Role to = reader->pattern.roles[edge->to];
    Role role = reading.role;
    if (role == ROLE_KEPT)
        role = fits(from, to) && (from > to || !fits(to, from)) ? from : to;
    if (role == ROLE_CREATED_IF_ABSENT && !reading.has_role &&
        (from == ROLE_CREATED || to == ROLE_CREATED))
        role = ROLE_CREATED;
    if (!fits(role, from) || !fits(role, to))
        task_fail(reader->task, edge->place, "a '%s' edge cannot end at a '%s' node",
                  role_prefixes[role], role_prefixes[fits(role, from) ? to : from]);
    return role;
}

static void read_edge(Reader *reader, const GxlEdge *edge) {
    Reading reading = read_prefixes(reader, edge);
    const Role *roles = reader->pattern.roles;
    if (!*reading.text || reading.role == ROLE_REMARK || roles[edge->from] == ROLE_REMARK ||
        roles[edge->to] == ROLE_REMARK)
        return;
    PatternEdge read = {edge->from,
                        edge->to,
                        add_label(reader, reading, edge),
                        role_of_edge(reader, reading, edge),
                        reading.is_negated,
                        edge->place};
    bool is_test = read.is_negated || read.label == LABEL_EQUAL;
    if ((is_test && reading.role == ROLE_DELETED) ||
        (read.is_negated && role_is_created(read.role)))
        task_fail(reader->task, edge->place, "'%s' is a test, which cannot be deleted or created",
                  edge->label);
    if (is_test && read.role == ROLE_DELETED)
        read.role = ROLE_KEPT;
    VEC_PUSH(reader->arena, reader->pattern.edges, read);
}

static void check_types(const Reader *reader) {
    const Pattern *pattern = &reader->pattern;
    uint32_t *types =
        NEW_ARRAY(reader->arena, uint32_t, names_count(&pattern->graph->nodes)); /* plus one */
    for (size_t i = 0; i < pattern->edges.count; i++) {
        PatternEdge edge = pattern->edges.items[i];
        Role node = pattern->roles[edge.from];
        if (!label_is_type(reader->labels, edge.label) || edge.is_negated ||
            (edge.role == ROLE_FORBIDDEN && node != ROLE_FORBIDDEN))
            continue;
        if (role_is_matched(node) && edge.role != node)
            task_fail(reader->task, edge.place, "a rule cannot change the type of a node");
        if (types[edge.from] && types[edge.from] != edge.label + 1)
            task_fail(reader->task, edge.place, "this node has a type already");
        types[edge.from] = edge.label + 1;
    }
}

Pattern pattern_read(Arena *arena, const GxlGraph *graph, bool is_rule, Labels *labels) {
    uint32_t node_count = names_count(&graph->nodes);
    Reader reader = {arena_task(arena),
                     arena,
                     is_rule,
                     labels,
                     {.graph = graph, .roles = NEW_ARRAY(arena, Role, node_count)}};
    bool *has_role = NEW_ARRAY(arena, bool, node_count);
    for (size_t i = 0; i < graph->edges.count; i++)
        read_node_role(&reader, &graph->edges.items[i], has_role);
    for (size_t i = 0; i < graph->edges.count; i++) {
        task_poll(reader.task);
        read_edge(&reader, &graph->edges.items[i]);
    }
    check_types(&reader);
    return reader.pattern;
}
