#include "import/conditions.h"

#include "support/task.h"

uint32_t *groups_new(Arena *arena, uint32_t count) {
    uint32_t *parents = NEW_ARRAY(arena, uint32_t, count);
    for (uint32_t node = 0; node < count; node++)
        parents[node] = node;
    return parents;
}

uint32_t group_of(const uint32_t *parents, uint32_t node) {
    while (parents[node] != node)
        node = parents[node];
    return node;
}

void groups_join(uint32_t *parents, uint32_t one, uint32_t other) {
    one = group_of(parents, one);
    other = group_of(parents, other);
    parents[one > other ? one : other] = one > other ? other : one;
}

const char *formula_join(Arena *arena, Strings parts, const char *connective, const char *empty) {
    Text text = text_new(arena);
    for (size_t i = 0; i < parts.count; i++)
        text_format(&text, "%s%s", i ? connective : "", parts.items[i]);
    return parts.count ? text_string(&text) : empty;
}

const char *rule_atom(const GrooveRule *rule, PatternEdge edge) {
    task_poll(arena_task(rule->arena));
    const char *from = rule->nodes.items[edge.from];
    const char *to = rule->nodes.items[edge.to];
    if (edge.label == LABEL_EQUAL)
        return arena_format(rule->arena, "%s = %s", from, to);
    const char *name = rule->predicates->names.items[edge.label];
    return rule->predicates->labels->joins_nodes.items[edge.label]
               ? arena_format(rule->arena, "%s(%s, %s)", name, from, to)
               : arena_format(rule->arena, "%s(%s)", name, from);
}

static const char *literal(const GrooveRule *rule, PatternEdge edge) {
    if (edge.is_negated && edge.label == LABEL_EQUAL)
        return arena_format(rule->arena, "%s != %s", rule->nodes.items[edge.from],
                            rule->nodes.items[edge.to]);
    return arena_format(rule->arena, "%s%s", edge.is_negated ? "!" : "", rule_atom(rule, edge));
}

/* "These nodes can be matched", with each edge as far out as its ends allow. `is_bound` has the
 * nodes that are matched already, and gains these. */
static const char *embedding(const GrooveRule *rule, Indices nodes, bool *is_bound,
                             bool is_negative) {
    Arena *arena = rule->arena;
    Strings parts = {0};
    for (size_t i = 0; i < nodes.count; i++) {
        uint32_t node = nodes.items[i];
        Strings own = {0};
        for (uint32_t other = 0; rule->settings.is_injective && other < rule->nodes.count; other++)
            if (is_bound[other])
                VEC_PUSH(
                    arena, own,
                    literal(rule, (PatternEdge){node, other, LABEL_EQUAL, .is_negated = true}));
        is_bound[node] = true;
        for (size_t j = 0; j < rule->pattern.edges.count; j++) {
            PatternEdge edge = rule->pattern.edges.items[j];
            if ((is_negative ? role_is_forbidden(edge.role) : role_is_matched(edge.role)) &&
                (edge.from == node || edge.to == node) && is_bound[edge.from] && is_bound[edge.to])
                VEC_PUSH(arena, own, literal(rule, edge));
        }
        VEC_PUSH(arena, parts,
                 arena_format(arena, "exists %s:N. %s", rule->nodes.items[node],
                              formula_join(arena, own, " & ", "true")));
    }
    return formula_join(arena, parts, " & ", "true");
}

/* Each group of forbidden nodes that forbidden edges connect is one condition. */
static void add_forbidden_groups(const GrooveRule *rule, Strings *conditions) {
    Arena *arena = rule->arena;
    const Role *roles = rule->pattern.roles;
    uint32_t count = (uint32_t)rule->nodes.count;
    uint32_t *groups = groups_new(arena, count);
    for (size_t i = 0; i < rule->pattern.edges.count; i++) {
        PatternEdge edge = rule->pattern.edges.items[i];
        if (role_is_forbidden(edge.role) && role_is_forbidden(roles[edge.from]) &&
            role_is_forbidden(roles[edge.to]))
            groups_join(groups, edge.from, edge.to);
    }
    for (uint32_t group = 0; group < count; group++) {
        if (!role_is_forbidden(roles[group]) || groups[group] != group)
            continue;
        Indices members = {0};
        bool *is_bound = NEW_ARRAY(arena, bool, count);
        for (uint32_t node = 0; node < count; node++) {
            is_bound[node] = role_is_matched(roles[node]);
            if (group_of(groups, node) == group)
                VEC_PUSH(arena, members, node);
        }
        VEC_PUSH(arena, *conditions,
                 arena_format(arena, "!(%s)", embedding(rule, members, is_bound, true)));
    }
}

/* An edge with this label and direction at the deleted node is the image of one that the rule
 * matches at that node. The last name in `nodes` is that of its other end. */
static const char *no_dangling(const GrooveRule *rule, PatternEdge actual, uint32_t deleted) {
    Arena *arena = rule->arena;
    Strings images = {0};
    for (size_t i = 0; i < rule->pattern.edges.count; i++) {
        PatternEdge edge = rule->pattern.edges.items[i];
        if (!role_is_matched(edge.role) || edge.is_negated || edge.label != actual.label ||
            (edge.from != deleted && edge.to != deleted))
            continue;
        if (actual.from == actual.to)
            return NULL;
        VEC_PUSH(arena, images,
                 arena_format(
                     arena, "(%s & %s)",
                     rule_atom(rule, (PatternEdge){edge.from, actual.from, .label = LABEL_EQUAL}),
                     rule_atom(rule, (PatternEdge){edge.to, actual.to, .label = LABEL_EQUAL})));
    }
    if (actual.from == actual.to)
        return arena_format(arena, "!%s", rule_atom(rule, actual));
    return arena_format(arena, "forall %s:N. %s -> %s", rule->nodes.items[rule->nodes.count - 1],
                        rule_atom(rule, actual), formula_join(arena, images, " | ", "false"));
}

static void add_dangling_checks(const GrooveRule *rule, uint32_t deleted, Strings *conditions) {
    const Labels *labels = rule->predicates->labels;
    uint32_t other = (uint32_t)rule->nodes.count - 1;
    for (uint32_t label = 0; label < labels->joins_nodes.count; label++) {
        bool is_binary = labels->joins_nodes.items[label];
        PatternEdge edges[] = {{deleted, is_binary ? other : deleted, .label = label},
                               {other, deleted, .label = label}};
        for (int i = 0; i <= is_binary; i++) {
            const char *check = no_dangling(rule, edges[i], deleted);
            if (check)
                VEC_PUSH(rule->arena, *conditions, check);
        }
    }
}

static Strings negative_conditions(const GrooveRule *rule) {
    Strings conditions = {0};
    const Role *roles = rule->pattern.roles;
    for (size_t i = 0; i < rule->pattern.edges.count; i++) {
        PatternEdge edge = rule->pattern.edges.items[i];
        bool is_forbidden = role_is_forbidden(edge.role) ||
                            (edge.role == ROLE_CREATED && rule->settings.checks_creator_edges);
        edge.is_negated = !edge.is_negated;
        if (is_forbidden && role_is_matched(roles[edge.from]) && role_is_matched(roles[edge.to]))
            VEC_PUSH(rule->arena, conditions, literal(rule, edge));
    }
    add_forbidden_groups(rule, &conditions);
    return conditions;
}

Strings rule_conditions(const GrooveRule *rule) {
    Strings conditions = negative_conditions(rule);
    for (size_t i = 0; i < rule->pattern.edges.count; i++) {
        PatternEdge edge = rule->pattern.edges.items[i];
        if (role_is_matched(edge.role) && (edge.is_negated || edge.label == LABEL_EQUAL))
            VEC_PUSH(rule->arena, conditions, literal(rule, edge));
    }
    for (uint32_t node = 0; rule->settings.checks_dangling && node < rule->nodes.count; node++)
        if (rule->pattern.roles[node] == ROLE_DELETED)
            add_dangling_checks(rule, node, &conditions);
    return conditions;
}

const char *rule_applicability(const GrooveRule *rule) {
    Indices matched = {0};
    for (uint32_t node = 0; node < rule->nodes.count; node++)
        if (role_is_matched(rule->pattern.roles[node]))
            VEC_PUSH(rule->arena, matched, node);
    Strings conditions = negative_conditions(rule);
    return arena_format(
        rule->arena, "%s%s%s",
        embedding(rule, matched, NEW_ARRAY(rule->arena, bool, rule->nodes.count), false),
        conditions.count ? " & " : "", formula_join(rule->arena, conditions, " & ", ""));
}
