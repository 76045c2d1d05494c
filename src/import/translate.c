/* GROOVE's graphs are simple, so its edges are facts, and its effects on facts come in our order:
 * delete, create, merge. One thing differs: a node that is merged with a deleted one goes too. */
#include "import/translate.h"

#include "logic/print.h"
#include "support/limits.h"
#include "support/task.h"

const char *translate_name(Arena *arena, const char *name) {
    Text text = text_new(arena);
    print_name(&text, name, SYNTAX_QLTL);
    return text_string(&text);
}

static const char *fresh_name(const GrooveRule *rule, const char *wanted) {
    while (names_find(&rule->pattern.graph->nodes, wanted) != NOT_FOUND)
        wanted = arena_format(rule->arena, "%s'", wanted);
    return translate_name(rule->arena, wanted);
}

/* It gets one more node, outside the rule, for conditions to quantify over. */
static GrooveRule rule_new(Arena *arena, Pattern pattern, GrooveSettings settings,
                           const Predicates *predicates) {
    GrooveRule rule = {arena, predicates, pattern, settings, {0}};
    uint32_t count = names_count(&pattern.graph->nodes);
    rule.pattern.roles = NEW_ARRAY(arena, Role, count + 1);
    for (uint32_t node = 0; node < count; node++) {
        rule.pattern.roles[node] = pattern.roles[node];
        VEC_PUSH(arena, rule.nodes, translate_name(arena, names_at(&pattern.graph->nodes, node)));
    }
    rule.pattern.roles[count] = ROLE_REMARK;
    VEC_PUSH(arena, rule.nodes, fresh_name(&rule, "other"));
    return rule;
}

static void write_nodes(Text *out, const GrooveRule *rule, const char *lead, bool (*has)(Role)) {
    Strings names = {0};
    for (size_t node = 0; node < rule->nodes.count; node++)
        if (has(rule->pattern.roles[node]))
            VEC_PUSH(rule->arena, names, rule->nodes.items[node]);
    if (names.count)
        text_format(out, "  %s%s\n", lead, formula_join(rule->arena, names, ", ", ""));
}

/* What is at a deleted node goes with it, and needs no word. */
static void write_facts(Text *out, const GrooveRule *rule, const char *lead, bool (*has)(Role),
                        bool is_effect) {
    const Role *roles = rule->pattern.roles;
    Arena *scratch = arena_new(rule->arena);
    Names written = {0};
    for (size_t i = 0; i < rule->pattern.edges.count; i++) {
        PatternEdge edge = rule->pattern.edges.items[i];
        if (!has(edge.role) || edge.is_negated || edge.label == LABEL_EQUAL ||
            (is_effect && (roles[edge.from] == ROLE_DELETED || roles[edge.to] == ROLE_DELETED)))
            continue;
        const char *fact = rule_atom(rule, edge);
        if (names_add(scratch, &written, fact) != NOT_FOUND)
            text_format(out, "  %s%s\n", lead, fact);
    }
    arena_free(scratch);
}

void translate_start_graph(Text *out, const char *name, Pattern graph,
                           const Predicates *predicates) {
    GrooveRule view = rule_new(out->arena, graph, (GrooveSettings){0}, predicates);
    text_format(out, "\nworld %s {\n", translate_name(out->arena, name));
    write_nodes(out, &view, "N: ", role_is_matched);
    write_facts(out, &view, "", role_is_matched, false);
    text_add(out, "}\n");
}

static bool role_is_deleted(Role role) {
    return role == ROLE_DELETED;
}

/* `del:a` and `new:a` between the same two nodes leave a plain `a`. */
static void cancel_opposites(GrooveRule *rule) {
    PatternEdge *edges = rule->pattern.edges.items;
    size_t count = rule->pattern.edges.count;
    PatternEdge *before = arena_copy(rule->arena, edges, count, sizeof *edges);
    for (size_t i = 0; i < count; i++)
        for (size_t j = 0; before[i].role == ROLE_DELETED && j < count; j++)
            if (before[j].role == ROLE_CREATED && before[j].label == before[i].label &&
                before[j].from == before[i].from && before[j].to == before[i].to)
                edges[i].role = edges[j].role = ROLE_KEPT;
}

static void forbid_what_is_created(GrooveRule *rule) {
    for (size_t node = 0; node < rule->nodes.count; node++)
        if (rule->pattern.roles[node] == ROLE_CREATED)
            rule->pattern.roles[node] = ROLE_CREATED_IF_ABSENT;
    for (size_t i = 0; i < rule->pattern.edges.count; i++)
        if (rule->pattern.edges.items[i].role == ROLE_CREATED)
            rule->pattern.edges.items[i].role = ROLE_CREATED_IF_ABSENT;
}

static bool changes_nothing(const GrooveRule *rule) {
    bool changes = false;
    for (size_t node = 0; node < rule->nodes.count; node++)
        changes |= role_is_deleted(rule->pattern.roles[node]) ||
                   role_is_created(rule->pattern.roles[node]);
    for (size_t i = 0; i < rule->pattern.edges.count; i++)
        changes |= role_is_deleted(rule->pattern.edges.items[i].role) ||
                   role_is_created(rule->pattern.edges.items[i].role);
    return !changes;
}

typedef VEC(Indices) Merges;

/* A new node that is merged with another is that other node, and so is not created. A class with a
 * deleted member is deleted whole. The classes of kept nodes that are left are returned. */
static Merges settle_merges(GrooveRule *rule) {
    Role *roles = rule->pattern.roles;
    uint32_t count = (uint32_t)rule->nodes.count;
    uint32_t *classes = groups_new(rule->arena, count);
    for (size_t i = 0; i < rule->pattern.edges.count; i++) {
        PatternEdge edge = rule->pattern.edges.items[i];
        if (edge.label == LABEL_EQUAL && role_is_created(edge.role))
            groups_join(classes, edge.from, edge.to);
    }
    Merges merges = {0};
    for (uint32_t class = 0; class < count; class ++) {
        Indices matched = {0};
        bool is_deleted = false;
        for (uint32_t node = class; node < count; node++) {
            if (group_of(classes, node) == class && role_is_matched(roles[node])) {
                VEC_PUSH(rule->arena, matched, node);
                is_deleted |= roles[node] == ROLE_DELETED;
            }
        }
        uint32_t survivor = matched.count ? matched.items[0] : class;
        for (uint32_t node = class; node < count; node++) {
            if (group_of(classes, node) != class)
                continue;
            if (is_deleted && role_is_matched(roles[node]))
                roles[node] = ROLE_DELETED;
            if (node == survivor || !role_is_created(roles[node]))
                continue;
            roles[node] = ROLE_REMARK;
            for (size_t i = 0; i < rule->pattern.edges.count; i++) {
                PatternEdge *edge = &rule->pattern.edges.items[i];
                edge->from = edge->from == node ? survivor : edge->from;
                edge->to = edge->to == node ? survivor : edge->to;
            }
        }
        if (matched.count > 1 && !is_deleted)
            VEC_PUSH(rule->arena, merges, matched);
    }
    return merges;
}

static const char *sharing(const GrooveRule *rule, Indices some, Indices others) {
    Strings equalities = {0};
    for (size_t i = 0; i < some.count; i++)
        for (size_t j = 0; j < others.count; j++)
            VEC_PUSH(rule->arena, equalities,
                     rule_atom(rule, (PatternEdge){some.items[i], others.items[j],
                                                   .label = LABEL_EQUAL}));
    return formula_join(rule->arena, equalities, " | ", "false");
}

/* The class shares a node with the deleted ones, directly or through classes not yet `visited`. */
static const char *is_doomed(const GrooveRule *rule, Merges merges, size_t class, Indices deleted,
                             unsigned visited) {
    const char *doomed = sharing(rule, merges.items[class], deleted);
    visited |= 1U << class;
    for (size_t next = 0; next < merges.count; next++)
        if (!(visited >> next & 1U))
            doomed = arena_format(rule->arena, "%s | ((%s) & (%s))", doomed,
                                  sharing(rule, merges.items[class], merges.items[next]),
                                  is_doomed(rule, merges, next, deleted, visited));
    return doomed;
}

/* Each merged node gets a further name, which is deleted. It names that node where its class is
 * doomed, and otherwise one that is deleted anyway. So the matches stay as many as they were. */
static void write_doomed_merges(Text *out, const GrooveRule *rule, Merges merges) {
    Indices deleted = {0};
    for (uint32_t node = 0; node < rule->nodes.count; node++)
        if (rule->pattern.roles[node] == ROLE_DELETED)
            VEC_PUSH(rule->arena, deleted, node);
    if (deleted.count && merges.count > LIMIT_GROOVE_MERGES)
        task_fail(arena_task(rule->arena), rule->pattern.graph->place,
                  "a rule that deletes nodes can merge at most %d groups, unless it is injective",
                  LIMIT_GROOVE_MERGES);
    for (size_t i = 0; deleted.count && i < merges.count; i++) {
        const char *doomed = is_doomed(rule, merges, i, deleted, 0);
        for (size_t j = 0; j < merges.items[i].count; j++) {
            uint32_t node = merges.items[i].items[j];
            const char *name = fresh_name(rule, arena_format(rule->arena, "gone%u", node));
            text_format(
                out, "  match N: %s\n  when ((%s) -> %s = %s) & (!(%s) -> %s = %s)\n  delete %s\n",
                name, doomed, name, rule->nodes.items[node], doomed, name,
                rule->nodes.items[deleted.items[0]], name);
        }
    }
}

static void write_effects(Text *out, GrooveRule *rule) {
    Merges merges = settle_merges(rule);
    if (!rule->settings.is_injective)
        write_doomed_merges(out, rule, merges);
    write_nodes(out, rule, "delete ", role_is_deleted);
    write_facts(out, rule, "delete ", role_is_deleted, true);
    write_nodes(out, rule, "create N: ", role_is_created);
    write_facts(out, rule, "create ", role_is_created, true);
    for (size_t i = 0; i < merges.count; i++)
        for (size_t j = 1; j < merges.items[i].count; j++)
            text_format(out, "  merge %s, %s\n", rule->nodes.items[merges.items[i].items[0]],
                        rule->nodes.items[merges.items[i].items[j]]);
}

void translate_rule(Text *out, const char *name, Pattern pattern, GrooveSettings settings,
                    const Predicates *predicates) {
    if (names_count(&pattern.graph->nodes) > LIMIT_VARIABLES ||
        pattern.edges.count > LIMIT_GROOVE_RULE_EDGES)
        task_fail(arena_task(out->arena), pattern.graph->place,
                  "the rule is past the limit of %d nodes and %d edges", LIMIT_VARIABLES,
                  LIMIT_GROOVE_RULE_EDGES);
    GrooveRule rule = rule_new(out->arena, pattern, settings, predicates);
    name = translate_name(out->arena, name);
    cancel_opposites(&rule);
    if (settings.forbids_created)
        forbid_what_is_created(&rule);
    if (!settings.priority && changes_nothing(&rule)) {
        text_format(out, "\ndefine %s = %s\n", name, rule_applicability(&rule));
        return;
    }
    text_format(out, "\nrule %s {\n%s", name, settings.is_injective ? "" : "  overlap\n");
    if (settings.priority)
        text_format(out, "  priority %u\n", settings.priority);
    write_nodes(out, &rule, "match N: ", role_is_matched);
    write_facts(out, &rule, "match ", role_is_matched, false);
    Strings conditions = rule_conditions(&rule);
    for (size_t i = 0; i < conditions.count; i++)
        text_format(out, "  when %s\n", conditions.items[i]);
    write_effects(out, &rule);
    text_add(out, "}\n");
}
