#include "explore/system.h"

#include "explore/growth.h"
#include "explore/replay.h"
#include "support/limits.h"
#include "support/task.h"
#include "support/text.h"

/* A world is called by the way to it, of which so many steps are spelt out. */
enum { SPELT_STEPS = 12 };

/* A stored world under the names that the first path to it gives. */
typedef struct {
    NamedWorld named;
    Application last; /* the last step of that path */
    uint32_t start, depth;
} Acquaintance;

typedef struct {
    System system; /* first, so that it can be cast to this */
    Arena *arena;
    const Model *model;
    Folded *folded;
    VEC(const Acquaintance *) known; /* by world, with gaps; all are named only on demand */
    Indices way;
} RuleSystem;

static RuleSystem *own(const System *system) {
    return (RuleSystem *)system;
}

static const World *read_world(System *system, uint32_t world) {
    return folded_read(own(system)->folded, world);
}

static uint32_t successors(System *system, uint32_t world, bool with_pairs,
                           const SystemStep **steps) {
    return folded_successors(own(system)->folded, world, with_pairs, steps);
}

static bool is_end(System *system, uint32_t world) {
    return folded_is_end(own(system)->folded, world);
}

static Replay replay(System *system, Arena *arena, const SystemPath *path) {
    return replay_path(arena, own(system)->folded, own(system)->model, &system->starts[path->start],
                       path);
}

static void introduce(RuleSystem *rules, Acquaintance acquaintance) {
    VEC_RESERVE(rules->arena, rules->known, (size_t)acquaintance.named.stored + 1);
    const Acquaintance **known = &rules->known.items[acquaintance.named.stored];
    if (!*known)
        *known = arena_copy(rules->arena, &acquaintance, 1, sizeof acquaintance);
}

static const Acquaintance *get_to_know(RuleSystem *rules, uint32_t world) {
    VEC_RESERVE(rules->arena, rules->known, (size_t)world + 1);
    rules->way.count = 0;
    for (uint32_t at = world; !rules->known.items[at];
         at = folded_discovery(rules->folded, at).world)
        VEC_PUSH(rules->arena, rules->way, at);
    while (rules->way.count) {
        Discovery discovery = folded_discovery(rules->folded, rules->way.items[--rules->way.count]);
        const Acquaintance *source = rules->known.items[discovery.world];
        NamedStep step = named_step(rules->arena, rules->folded, rules->model, &source->named,
                                    discovery.step, NULL);
        introduce(rules,
                  (Acquaintance){step.target, step.application, source->start, source->depth + 1});
    }
    return rules->known.items[world];
}

static void spell_way(RuleSystem *rules, Text *text, uint32_t world, uint32_t steps) {
    if (steps > 1)
        spell_way(rules, text, folded_discovery(rules->folded, world).world, steps - 1);
    text_add(text, steps > 1 ? ", " : "");
    text_add(text, application_phrase(text->arena, &rules->known.items[world]->last));
}

static const char *world_name(System *system, Arena *arena, uint32_t world) {
    const Acquaintance *known = get_to_know(own(system), world);
    Text text = text_new(arena);
    text_add(&text, system->starts[known->start].name);
    if (known->depth > SPELT_STEPS)
        text_format(&text, " after %u steps (world %u), ending in ", known->depth, world);
    else if (known->depth)
        text_add(&text, " after ");
    if (known->depth)
        spell_way(own(system), &text, world, known->depth > SPELT_STEPS ? 1 : known->depth);
    return text_string(&text);
}

static const char *element_name(System *system, Arena *arena, uint32_t world, Sort sort,
                                Element element) {
    (void)arena;
    const NamedWorld *named = &get_to_know(own(system), world)->named;
    Element own_element = 0;
    while (named->placement[sort][own_element] != element)
        own_element++;
    return names_at(&named->world.elements[sort], own_element);
}

static unsigned common_morphisms(const RewriteRules *rules) {
    unsigned morphisms = STEP_FUNCTIONAL | STEP_TOTAL | STEP_INJECTIVE | STEP_SURJECTIVE;
    for (size_t i = 0; i < rules->count; i++) {
        const RewriteRule *rule = &rules->items[i];
        morphisms &= ~(unsigned)((rule->clones.count ? STEP_FUNCTIONAL : 0) |
                                 (rule->deleted.count ? STEP_TOTAL : 0) |
                                 (rule->merges.count ? STEP_INJECTIVE : 0) |
                                 (rule->first_created < rule->names.count ? STEP_SURJECTIVE : 0));
    }
    return morphisms;
}

const SystemRule *rules_describe(Arena *arena, const RewriteRules *rules) {
    SystemRule *described = NEW_ARRAY(arena, SystemRule, rules->count);
    for (size_t i = 0; i < rules->count; i++) {
        const RewriteRule *rule = &rules->items[i];
        Sort *sorts = NEW_ARRAY(arena, Sort, rule->matched_count);
        for (uint32_t name = 0; name < rule->matched_count; name++)
            sorts[name] = rule->names.items[name].sort;
        described[i] = (SystemRule){rule->name, rule->matched_count, sorts};
    }
    return described;
}

System *rules_system(Arena *arena, const Model *model, const uint32_t *starts, uint32_t count) {
    RuleSystem *rules = NEW(arena, RuleSystem);
    SystemStart *placed = NEW_ARRAY(arena, SystemStart, count);
    *rules = (RuleSystem){{.signature = model->signature,
                           .starts = placed,
                           .start_count = count,
                           .rules = rules_describe(arena, &model->rules),
                           .rule_count = (uint32_t)model->rules.count,
                           .morphisms = common_morphisms(&model->rules),
                           .read = read_world,
                           .successors = successors,
                           .is_end = is_end,
                           .world_name = world_name,
                           .element_name = element_name,
                           .replay = replay},
                          arena,
                          model,
                          .folded = folded_new(arena, model, starts, count)};
    for (uint32_t i = 0; i < count; i++) {
        SystemStart *start = &placed[i];
        start->name = names_at(&model->world_names, starts[i]);
        start->named = &model->worlds.items[starts[i]];
        start->world = folded_add(rules->folded, arena, start->named, &start->placement);
        introduce(rules,
                  (Acquaintance){{*start->named, start->world, start->placement}, .start = i});
    }
    return &rules->system;
}

void rules_system_annotate(Witness *witness, const Replay *replay) {
    const RuleReplay *origin = replay->origin;
    witness->rules = origin->rules;
    witness->matches = origin->matches;
    witness->closing = origin->closing;
}

const uint64_t *rules_system_uses(const System *system) {
    return folded_uses(own(system)->folded);
}

const char *rules_system_growth(System *system, Arena *arena) {
    return growth_describe(arena, own(system)->folded, own(system)->model, system->starts,
                           system->start_count);
}

static void add_worlds(RuleSystem *rules, Arena *arena, Model *model) {
    for (uint32_t world = 0; world < folded_count(rules->folded); world++) {
        const Acquaintance *known = get_to_know(rules, world);
        if (known->depth) {
            named_add_world(arena, model, &known->named.world);
            continue;
        }
        names_add(arena, &model->world_names, rules->system.starts[known->start].name);
        VEC_PUSH(arena, model->worlds, known->named.world);
        VEC_PUSH(arena, model->starts, world);
    }
}

static void add_transitions(RuleSystem *rules, Arena *arena, Model *model, uint32_t world) {
    const NamedWorld *source = &rules->known.items[world]->named;
    const SystemStep *steps;
    uint32_t count = folded_successors(rules->folded, world, true, &steps);
    Arena *scratch = arena_new(arena);
    for (uint32_t i = 0; i < count; i++) {
        Application application = named_application(scratch, rules->model, source, &steps[i]);
        Tuples *pairs = named_pairs(arena, model->signature, source, &steps[i],
                                    &rules->known.items[steps[i].target]->named);
        named_add_transition(arena, model, &application,
                             (Transition){world, steps[i].target, pairs}, world);
    }
    arena_free(scratch);
    if (!count && folded_is_end(rules->folded, world))
        VEC_PUSH(arena, model->ends, world);
}

/* A model past this limit could not be read again. */
static void check_size(RuleSystem *rules) {
    const Signature *signature = rules->model->signature;
    uint64_t transitions = 0;
    for (size_t rule = 0; rule < rules->model->rules.count; rule++)
        transitions += folded_uses(rules->folded)[rule];
    if (model_table_count(signature, folded_count(rules->folded), transitions) > LIMIT_MODEL_TABLES)
        task_fail(arena_task(rules->arena), NO_PLACE,
                  "%u worlds and %zu transitions need more than the limit of %d tables in a model; "
                  "give the rules themselves to qltl verify",
                  folded_count(rules->folded), (size_t)transitions, LIMIT_MODEL_TABLES);
}

const Model *rules_system_model(System *system, Arena *arena) {
    RuleSystem *rules = own(system);
    check_size(rules);
    Model *model = model_new(arena, system->signature);
    add_worlds(rules, arena, model);
    for (uint32_t world = 0; world < model->worlds.count; world++)
        add_transitions(rules, arena, model, world);
    return model;
}
