#include "support/unfolded.h"

#include "explore/system.h"
#include "rules/rewrite.h"
#include "support/limits.h"
#include "support/reading.h"
#include "support/round_trip.h"
#include "support/rule_systems.h"

/* The last two have worlds that colour refinement cannot tell apart, or order. */
static const char *const starts[] = {
    "world w { N: a, b; e: a -> b; B(a) }",
    "world w { N: a, b, c; e: a -> b, f: b -> a, g: c -> c; R(c), L(a, c) }",
    "world w { N: a, b, c }",
    "world w {}",
    "predicate M: E\npredicate p\npredicate Q: N, N, N\npredicate On: E, N\n"
    "world w { N: a, b; e: a -> b, f: a -> b; M(e), Q(a, b, a), On(f, a), B(b) }",
    "sort N\nfunction next: N -> N\npredicate p\n"
    "world w { N: a, b, c, d; next(a) = b, next(b) = a, next(c) = a, next(d) = d; B(c) }",
    "sort N, E, Z\nfunction s, t: E -> N\nfunction on: Z -> E\nfunction at: Z -> N\n"
    "world w { N: a, b; e: a -> b; Z: z; on(z) = e, at(z) = a; B(a) }",
    "sort N\npredicate K: N, N\nworld w { N: a, b, c, d; K(a, b), K(b, c), K(c, d), K(d, a); B(a) "
    "}",
    "sort N\npredicate K: N, N\npredicate Q: N, N, N\n"
    "world w { N: a, b, c; K(a, b), K(b, c), K(c, a), Q(a, b, c) }",
    "sort N\nworld w { N: a, b, c, d, e; L(a, b), L(b, a), L(c, d), L(d, e), L(e, c) }",
    "sort N\nworld w { N: a, b, c, d; L(a, b), L(b, c), L(c, d), L(d, a) }",
};

static const char *random_term(Arena *arena, Random *random, const Signature *signature,
                               const Strings *nodes) {
    const char *node = nodes->items[random_below(random, (uint32_t)nodes->count)];
    bool has_next = names_find(&signature->function_names, "next") != NOT_FOUND;
    return has_next && !random_below(random, 3) ? arena_format(arena, "next(%s)", node) : node;
}

static const char *random_atom(Arena *arena, Random *random, const Signature *signature,
                               const Strings *nodes) {
    if (!nodes->count)
        return random_below(random, 2) ? "true" : "false";
    const char *a = random_term(arena, random, signature, nodes);
    const char *b = random_term(arena, random, signature, nodes);
    bool has_edges = names_find(&signature->function_names, "s") != NOT_FOUND;
    bool has_triples = names_find(&signature->predicate_names, "Q") != NOT_FOUND;
    switch (random_below(random, 10)) {
    case 0:
        return arena_format(arena, "%s = %s", a, b);
    case 1:
        return arena_format(arena, "L%c(%s, %s)", "+*"[random_below(random, 2)], a, b);
    case 2:
        return arena_format(arena, "{u:N, v:N. L(v, u) | B(u) & R(v)}+(%s, %s)", a, b);
    case 3:
        return arena_format(
            arena,
            "(exists Y:{N}. %s in Y & !(%s in Y) & forall Z:{N}. Z = Y -> forall u in Z. !R(u))", a,
            b);
    case 4:
        if (has_edges)
            return arena_format(arena, "(exists u:E. s(u) = %s & (B(t(u)) | t(u) != %s))", a, b);
        return arena_format(arena, "%s != %s", a, b);
    case 5:
        if (has_triples)
            return arena_format(arena, "(exists u:N. Q(%s, u, %s) | Q(u, u, %s))", a, b, b);
        return arena_format(arena, "L(%s, %s)", b, a);
    case 6:
        return arena_format(arena, "L(%s, %s)", a, b);
    default:
        return arena_format(arena, "%c(%s)", "BR"[random_below(random, 2)], a);
    }
}

static const char *random_guard(Arena *arena, Random *random, const Signature *signature,
                                Strings *nodes, uint32_t depth) {
    static const char *const connectives[] = {"&", "&", "|", "->", "<->"};
    uint32_t kind = depth ? random_below(random, 6) : 0;
    if (kind == 0)
        return random_atom(arena, random, signature, nodes);
    const char *variable = arena_format(arena, "v%zu", nodes->count);
    if (kind >= 4)
        VEC_PUSH(arena, *nodes, variable);
    const char *left = random_guard(arena, random, signature, nodes, depth - 1);
    nodes->count -= kind >= 4;
    if (kind >= 4)
        return arena_format(arena, "(%s %s:N. %s)", kind == 4 ? "exists" : "forall", variable,
                            left);
    if (kind == 1)
        return arena_format(arena, "!(%s)", left);
    const char *connective = connectives[random_below(random, COUNT_OF(connectives))];
    return arena_format(arena, "(%s %s %s)", left, connective,
                        random_guard(arena, random, signature, nodes, depth - 1));
}

static void replace_guard(Arena *arena, Random *random, const Signature *signature,
                          RewriteRule *rule) {
    ContextEntry *context = NEW_ARRAY(arena, ContextEntry, rule->matched_count);
    Strings nodes = {0};
    for (uint32_t i = 0; i < rule->matched_count; i++) {
        RuleName name = rule->names.items[i];
        context[i] =
            (ContextEntry){.name = name.text, .sort = names_at(&signature->sort_names, name.sort)};
        if (!name.sort)
            VEC_PUSH(arena, nodes, name.text);
    }
    Formula *guard = parse_formula(
        arena, span_of(arena, random_guard(arena, random, signature, &nodes, 3)), SYNTAX_QLTL);
    rule->guard =
        problem_resolve(arena, &(ProblemInput){.signature = signature,
                                               .formulas = &guard,
                                               .formula_count = 1,
                                               .context = context,
                                               .context_count = rule->matched_count,
                                               .allowed = CONSTRUCT_SETS | CONSTRUCT_CLOSURES});
}

static void keep_facts(RuleFacts *facts, uint32_t name_count, const Signature *signature) {
    size_t kept = 0;
    for (size_t i = 0; i < facts->count; i++) {
        bool stays = facts->items[i].predicate != names_find(&signature->predicate_names, "K");
        for (uint32_t k = 0; k < signature->predicates.items[facts->items[i].predicate].arity; k++)
            stays &= facts->items[i].arguments[k] < name_count;
        if (stays)
            facts->items[kept++] = facts->items[i];
    }
    facts->count = kept;
}

/* Such rules have finitely many worlds, and a skeleton: K is fixed. */
static void keep_elements(RewriteRule *rule, const Signature *signature) {
    rule->names.count = rule->first_created = rule->matched_count;
    rule->clones.count = rule->deleted.count = rule->merges.count = rule->create.equations.count =
        0;
    keep_facts(&rule->deleted_facts, rule->matched_count, signature);
    keep_facts(&rule->create.facts, rule->matched_count, signature);
}

const Model *random_rule_model(Arena *arena, Random *random) {
    const char *text = arena_format(arena, "predicate B, R: N\npredicate L: N, N\n%s\nstart w",
                                    starts[random_below(random, COUNT_OF(starts))]);
    Model *model = arena_copy(
        arena, document_from_text(arena, text, READ_NO_DEAD_END_WARNINGS)->model, 1, sizeof *model);
    uint32_t keeping = random_below(random, 3);
    while (model->rules.count < 3) {
        const RewriteRules *more = random_rule_system(arena, random, model->signature);
        for (size_t i = 0; i < more->count; i++) {
            RewriteRule rule = more->items[i];
            rule.name = arena_format(arena, "r%zu", model->rules.count);
            if (keeping > random_below(random, 2))
                keep_elements(&rule, model->signature);
            if (!random_below(random, 3))
                replace_guard(arena, random, model->signature, &rule);
            VEC_PUSH(arena, model->rules, rule);
        }
    }
    return model;
}

static Element place_of(Placement places, Sort sort, Element element) {
    return places ? places[sort][element] : element;
}

static void add_rows(Arena *arena, Indices *numbers, Tuples *rows) {
    tuples_sort(arena, rows);
    VEC_PUSH(arena, *numbers, (uint32_t)rows->count);
    for (size_t i = 0; i < rows->cells.count; i++)
        VEC_PUSH(arena, *numbers, rows->cells.items[i]);
}

Indices world_numbers(Arena *arena, const Signature *signature, const World *world,
                      Placement places) {
    Indices numbers = {0};
    for (Sort sort = 0; sort < signature_sort_count(signature); sort++)
        VEC_PUSH(arena, numbers, world_size(world, sort));
    for (size_t function = 0; function < signature->functions.count; function++) {
        const Symbol *symbol = &signature->functions.items[function];
        Tuples rows = {.width = 2};
        for (Element element = 0; element < world_size(world, symbol->arguments[0]); element++)
            tuples_append(
                arena, &rows,
                (Element[]){place_of(places, symbol->arguments[0], element),
                            place_of(places, symbol->result, world->functions[function][element])});
        add_rows(arena, &numbers, &rows);
    }
    for (size_t predicate = 0; predicate < signature->predicates.count; predicate++) {
        const Symbol *symbol = &signature->predicates.items[predicate];
        Tuples rows = {.width = symbol->arity};
        for (size_t i = 0; i < world->facts[predicate].count; i++) {
            Element row[LIMIT_ARITY] = {0};
            for (uint32_t k = 0; k < symbol->arity; k++)
                row[k] = place_of(places, symbol->arguments[k],
                                  tuples_row(&world->facts[predicate], i)[k]);
            tuples_append(arena, &rows, row);
        }
        add_rows(arena, &numbers, &rows);
    }
    return numbers;
}

typedef VEC(SystemStep) StepList;

typedef struct {
    System system;
    Interner keys;
    VEC(World) worlds;
    VEC(StepList) steps;
} Unfolded;

static const World *read_world(System *system, uint32_t world) {
    return &((Unfolded *)system)->worlds.items[world];
}

static uint32_t successors(System *system, uint32_t world, bool with_pairs,
                           const SystemStep **steps) {
    (void)with_pairs;
    StepList list = ((Unfolded *)system)->steps.items[world];
    *steps = list.items;
    return (uint32_t)list.count;
}

static bool is_end(System *system, uint32_t world) {
    (void)system, (void)world;
    return false;
}

static const char *world_name(System *system, Arena *arena, uint32_t world) {
    (void)system;
    return arena_format(arena, "w%u", world);
}

static const char *element_name(System *system, Arena *arena, uint32_t world, Sort sort,
                                Element element) {
    (void)arena;
    return names_at(&read_world(system, world)->elements[sort], element);
}

static Replay replay(System *system, Arena *arena, const SystemPath *path) {
    const Unfolded *unfolded = (Unfolded *)system;
    Model *model = model_new(arena, system->signature);
    uint32_t *steps = NEW_ARRAY(arena, uint32_t, path->length);
    Trace trace = {steps, path->length, path->loop_start};
    for (uint32_t position = 0, at = 0; position < path->length; position++) {
        const World *world = &unfolded->worlds.items[at];
        model_add_world(arena, model, arena_format(arena, "w%u", position));
        model->worlds.items[position] = *world;
        steps[position] = model_add_transition(arena, model, arena_format(arena, "C%u", position),
                                               position, trace_next(&trace, position));
        Tuples *pairs = model->transitions.items[position].pairs;
        const SystemStep *step = path->steps[position] == STEP_STUTTER
                                     ? NULL
                                     : &unfolded->steps.items[at].items[path->steps[position]];
        for (Sort sort = 0; sort < signature_sort_count(system->signature); sort++) {
            for (Element element = 0; !step && element < world_size(world, sort); element++)
                tuples_append(arena, &pairs[sort], (Element[]){element, element});
            if (step)
                pairs[sort] = step->pairs[sort];
        }
        at = step ? step->target : at;
    }
    return (Replay){.model = model, .trace = trace};
}

static uint32_t add_world(Arena *arena, Unfolded *unfolded, const World *world) {
    Indices key = world_numbers(arena, unfolded->system.signature, world, NULL);
    bool is_new;
    uint32_t index =
        intern(arena, &unfolded->keys, key.items, key.count * sizeof(uint32_t), &is_new);
    if (is_new) {
        VEC_PUSH(arena, unfolded->worlds, *world);
        VEC_PUSH(arena, unfolded->steps, (StepList){0});
    }
    return index;
}

static uint32_t count_elements(const Signature *signature, const World *world) {
    uint32_t count = 0;
    for (Sort sort = 0; sort < signature_sort_count(signature); sort++)
        count += world_size(world, sort);
    return count;
}

System *unfolded_part(Arena *arena, const Model *model, uint32_t most_worlds,
                      uint32_t most_elements, uint32_t *count) {
    const Signature *signature = model->signature;
    Unfolded *unfolded = NEW(arena, Unfolded);
    SystemStart start = {"w", model->worlds.items, 0, NULL};
    unfolded->system = (System){.signature = signature,
                                .starts = arena_copy(arena, &start, 1, sizeof start),
                                .start_count = 1,
                                .rules = rules_describe(arena, &model->rules),
                                .rule_count = (uint32_t)model->rules.count,
                                .read = read_world,
                                .successors = successors,
                                .is_end = is_end,
                                .world_name = world_name,
                                .element_name = element_name,
                                .replay = replay};
    add_world(arena, unfolded, start.named);
    for (*count = 0; *count < unfolded->worlds.count && unfolded->worlds.count <= most_worlds;
         ++*count) {
        World world = unfolded->worlds.items[*count];
        if (count_elements(signature, &world) > most_elements)
            break;
        RuleMatches matches = rules_find_matches(arena, signature, &model->rules, &world);
        StepList steps = {0};
        for (size_t i = 0; i < matches.count; i++) {
            RuleMatch match = matches.items[i];
            Rewriting next = rule_apply(arena, signature, &model->rules.items[match.rule], &world,
                                        match.elements, NULL);
            VEC_PUSH(arena, steps,
                     (SystemStep){add_world(arena, unfolded, &next.world), next.pairs, match.rule,
                                  match.elements});
        }
        unfolded->steps.items[*count] = steps;
    }
    return &unfolded->system;
}

System *unfolded_system(Arena *arena, const Model *model, uint32_t most_worlds,
                        uint32_t most_elements) {
    uint32_t count;
    System *system = unfolded_part(arena, model, most_worlds, most_elements, &count);
    return count == ((Unfolded *)system)->worlds.count ? system : NULL;
}
