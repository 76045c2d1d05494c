/* A rule or a start graph of GROOVE, with the prefixes of its labels read. */
#ifndef QLTL_IMPORT_PATTERN_H
#define QLTL_IMPORT_PATTERN_H

#include "import/gxl.h"

typedef enum {
    ROLE_KEPT,
    ROLE_DELETED,
    ROLE_CREATED,
    ROLE_FORBIDDEN,
    ROLE_CREATED_IF_ABSENT,
    ROLE_REMARK
} Role;

/* The label of `=`. */
#define LABEL_EQUAL NOT_FOUND

typedef struct {
    uint32_t from, to, label;
    Role role;
    bool is_negated; /* it asks that there be no such edge */
    Place place;
} PatternEdge;

typedef struct {
    const GxlGraph *graph;
    Role *roles; /* by node */
    VEC(PatternEdge) edges;
} Pattern;

/* The labels of a grammar. One that is only ever on self-loops can be a unary predicate. */
typedef struct {
    Names texts;
    VEC(bool) joins_nodes;
} Labels;

/* Refuses, by name and place, whatever lies outside the core that docs/groove.md describes. */
Pattern pattern_read(Arena *arena, const GxlGraph *graph, bool is_rule, Labels *labels);

static inline bool role_is_matched(Role role) {
    return role == ROLE_KEPT || role == ROLE_DELETED;
}

static inline bool role_is_created(Role role) {
    return role == ROLE_CREATED || role == ROLE_CREATED_IF_ABSENT;
}

static inline bool role_is_forbidden(Role role) {
    return role == ROLE_FORBIDDEN || role == ROLE_CREATED_IF_ABSENT;
}

bool label_is_type(const Labels *labels, uint32_t label);

#endif
