#include "report/picture/rule_sides.h"

#include "model/shape.h"
#include "support/limits.h"
#include "support/task.h"

/* A name of the rule, or the end of an edge that has no name. */
typedef struct {
    const char *text;
    Sort sort;
    uint32_t *values;  /* by function */
    uint32_t original; /* what it is a counterpart of, or NOT_FOUND */
    uint32_t merged_into;
    bool is_present;
    Element element; /* in the side that was made last */
} Node;

typedef struct {
    Arena *arena;
    const Signature *signature;
    const RewriteRule *rule;
    VEC(Node) nodes;
    RuleFacts facts;
} Sketch;

static uint32_t add_node(Sketch *sketch, const char *text, Sort sort, bool is_matched) {
    uint32_t index = (uint32_t)sketch->nodes.count;
    size_t count = sketch->signature->functions.count;
    uint32_t *values = NEW_ARRAY(sketch->arena, uint32_t, count);
    for (size_t i = 0; i < count; i++)
        values[i] = NOT_FOUND;
    VEC_PUSH(
        sketch->arena, sketch->nodes,
        (Node){text, sort, values, is_matched ? index : NOT_FOUND, index, is_matched, NOT_FOUND});
    return index;
}

static Node *node_at(const Sketch *sketch, uint32_t index) {
    while (sketch->nodes.items[index].merged_into != index)
        index = sketch->nodes.items[index].merged_into;
    return &sketch->nodes.items[index];
}

static uint32_t arity_of(const Sketch *sketch, RuleFact fact) {
    return sketch->signature->predicates.items[fact.predicate].arity;
}

static void add_pattern(Sketch *sketch, const RulePattern *pattern) {
    for (size_t i = 0; i < pattern->equations.count; i++) {
        RuleEquation equation = pattern->equations.items[i];
        sketch->nodes.items[equation.argument].values[equation.function] = equation.result;
    }
    for (size_t i = 0; i < pattern->facts.count; i++)
        VEC_PUSH(sketch->arena, sketch->facts, pattern->facts.items[i]);
}

static void add_missing_ends(Sketch *sketch) {
    GraphShape shape = graph_shape(sketch->signature);
    for (uint32_t i = 0; shape.is_graph && i < 2 * sketch->rule->matched_count; i++) {
        Node edge = sketch->nodes.items[i / 2];
        uint32_t end = i % 2 ? shape.target : shape.source;
        if (edge.sort == shape.edges && edge.values[end] == NOT_FOUND)
            edge.values[end] = add_node(
                sketch, arena_format(sketch->arena, "%s(%s)", i % 2 ? "t" : "s", edge.text),
                shape.nodes, true);
    }
}

static void add_clone(Sketch *sketch, NamePair pair) {
    Node *clone = &sketch->nodes.items[pair.second];
    clone->values = arena_copy(sketch->arena, sketch->nodes.items[pair.first].values,
                               sketch->signature->functions.count, sizeof(uint32_t));
    clone->original = pair.first;
    clone->is_present = true;
    for (uint32_t place = 0; place < LIMIT_ARITY; place++) {
        for (size_t i = sketch->facts.count; i-- > 0 && sketch->facts.count < LIMIT_DRAWN_PAIRS;) {
            RuleFact fact = sketch->facts.items[i];
            if (place >= arity_of(sketch, fact) || fact.arguments[place] != pair.first)
                continue;
            uint32_t *arguments =
                arena_copy(sketch->arena, fact.arguments, arity_of(sketch, fact), sizeof(uint32_t));
            arguments[place] = pair.second;
            VEC_PUSH(sketch->arena, sketch->facts, (RuleFact){fact.predicate, arguments});
        }
    }
}

static void delete_node(Sketch *sketch, uint32_t index) {
    task_poll(arena_task(sketch->arena));
    sketch->nodes.items[index].is_present = false;
    for (uint32_t user = 0; user < sketch->nodes.count; user++)
        for (size_t i = 0; i < sketch->signature->functions.count; i++)
            if (sketch->nodes.items[user].is_present &&
                sketch->nodes.items[user].values[i] == index)
                delete_node(sketch, user);
}

static void delete_fact(Sketch *sketch, RuleFact deleted) {
    size_t kept = 0;
    for (size_t i = 0; i < sketch->facts.count; i++) {
        RuleFact fact = sketch->facts.items[i];
        bool is_same = fact.predicate == deleted.predicate;
        for (uint32_t place = 0; is_same && place < arity_of(sketch, fact); place++)
            is_same = fact.arguments[place] == deleted.arguments[place];
        if (!is_same)
            sketch->facts.items[kept++] = fact;
    }
    sketch->facts.count = kept;
}

static void merge(Sketch *sketch, uint32_t first, uint32_t second) {
    Node *one = node_at(sketch, first);
    Node *other = node_at(sketch, second);
    if (one == other || !one->is_present || !other->is_present)
        return;
    other->merged_into = one->merged_into;
    one->text = arena_format(sketch->arena, "%s = %s", one->text, other->text);
    for (size_t i = 0; i < sketch->signature->functions.count; i++) {
        if (one->values[i] == NOT_FOUND)
            one->values[i] = other->values[i];
        else if (other->values[i] != NOT_FOUND)
            merge(sketch, one->values[i], other->values[i]);
    }
}

static void apply_effects(Sketch *sketch) {
    const RewriteRule *rule = sketch->rule;
    for (size_t i = 0; i < rule->clones.count; i++)
        add_clone(sketch, rule->clones.items[i]);
    for (size_t i = 0; i < rule->deleted_facts.count; i++)
        delete_fact(sketch, rule->deleted_facts.items[i]);
    for (size_t name = rule->first_created; name < rule->names.count; name++)
        sketch->nodes.items[name].is_present = true;
    add_pattern(sketch, &rule->create);
    for (size_t i = 0; i < rule->deleted.count; i++)
        delete_node(sketch, rule->deleted.items[i]);
    for (size_t i = 0; i < rule->merges.count; i++)
        merge(sketch, rule->merges.items[i].first, rule->merges.items[i].second);
}

static void fill_functions(const Sketch *sketch, World *world) {
    for (uint32_t i = 0; i < sketch->signature->functions.count; i++) {
        Sort sort = sketch->signature->functions.items[i].arguments[0];
        world->functions[i] = NEW_ARRAY(sketch->arena, Element, world_size(world, sort));
        for (uint32_t index = 0; index < sketch->nodes.count; index++) {
            const Node *node = node_at(sketch, index);
            if (node->is_present && node->sort == sort)
                world->functions[i][node->element] =
                    node->values[i] == NOT_FOUND ? NOT_FOUND
                                                 : node_at(sketch, node->values[i])->element;
        }
    }
}

static void fill_world(Sketch *sketch, World *world) {
    for (uint32_t index = 0; index < sketch->nodes.count; index++) {
        Node *node = &sketch->nodes.items[index];
        node->element = NOT_FOUND;
        while (node->is_present && node->merged_into == index &&
               (node->element = names_add(sketch->arena, &world->elements[node->sort],
                                          node->text)) == NOT_FOUND)
            node->text = arena_format(sketch->arena, "%s'", node->text);
    }
    fill_functions(sketch, world);
    for (size_t i = 0; i < sketch->facts.count; i++) {
        RuleFact fact = sketch->facts.items[i];
        Element row[LIMIT_ARITY];
        bool is_left = true;
        for (uint32_t place = 0; place < arity_of(sketch, fact); place++)
            is_left &= (row[place] = node_at(sketch, fact.arguments[place])->element) != NOT_FOUND;
        if (is_left)
            tuples_insert(sketch->arena, &world->facts[fact.predicate], row);
    }
}

Model *rule_sides(Arena *arena, const Signature *signature, const RewriteRule *rule) {
    Sketch sketch = {arena, signature, rule, {0}, {0}};
    VEC_RESERVE(arena, sketch.nodes, rule->names.count);
    for (uint32_t name = 0; name < rule->names.count; name++)
        add_node(&sketch, rule->names.items[name].text, rule->names.items[name].sort,
                 name < rule->matched_count);
    add_pattern(&sketch, &rule->match);
    add_missing_ends(&sketch);

    Model *model = model_new(arena, signature);
    model_add_world(arena, model, "match");
    model_add_world(arena, model, "result");
    model_add_transition(arena, model, rule->name, SIDE_MATCH, SIDE_RESULT);
    fill_world(&sketch, &model->worlds.items[SIDE_MATCH]);
    const Node *before = arena_copy(arena, sketch.nodes.items, sketch.nodes.count, sizeof(Node));
    apply_effects(&sketch);
    fill_world(&sketch, &model->worlds.items[SIDE_RESULT]);
    for (uint32_t index = 0; index < sketch.nodes.count; index++) {
        uint32_t original = before[index].is_present ? index : sketch.nodes.items[index].original;
        const Node *after = node_at(&sketch, index);
        if (original != NOT_FOUND && after->is_present)
            tuples_insert(arena, &model->transitions.items[0].pairs[after->sort],
                          (Element[]){before[original].element, after->element});
    }
    return model;
}
