#include "verify/system/listed.h"

#include "support/task.h"

typedef struct {
    System system;
    const Model *model;
    uint32_t *first;       /* by world, and one more: where its transitions start */
    uint32_t *transitions; /* by the world that they leave, then in the model's order */
    SystemStep *steps;     /* room for those of any world */
} Listed;

static const Model *model_of(const System *system) {
    return ((const Listed *)system)->model;
}

static const World *read_world(System *system, uint32_t world) {
    return &model_of(system)->worlds.items[world];
}

static uint32_t successors(System *system, uint32_t world, bool with_pairs,
                           const SystemStep **steps) {
    (void)with_pairs;
    const Listed *listed = (Listed *)system;
    uint32_t count = listed->first[world + 1] - listed->first[world];
    for (uint32_t i = 0; i < count; i++) {
        const Transition *transition =
            &listed->model->transitions.items[listed->transitions[listed->first[world] + i]];
        listed->steps[i] = (SystemStep){.target = transition->to, .pairs = transition->pairs};
    }
    *steps = listed->steps;
    return count;
}

static bool is_end(System *system, uint32_t world) {
    return model_is_end(model_of(system), world);
}

static const char *world_name(System *system, Arena *arena, uint32_t world) {
    (void)arena;
    return names_at(&model_of(system)->world_names, world);
}

static const char *element_name(System *system, Arena *arena, uint32_t world, Sort sort,
                                Element element) {
    (void)arena;
    return names_at(&read_world(system, world)->elements[sort], element);
}

/* The part of a model that a path goes through. Its worlds and pairs are shared with the whole. */
typedef struct {
    Arena *arena;
    const Model *whole;
    Model *part;
} Excerpt;

static uint32_t take_world(Excerpt *excerpt, uint32_t world) {
    Model *part = excerpt->part;
    const char *name = names_at(&excerpt->whole->world_names, world);
    if (names_add(excerpt->arena, &part->world_names, name) != NOT_FOUND)
        VEC_PUSH(excerpt->arena, part->worlds, excerpt->whole->worlds.items[world]);
    return names_find(&part->world_names, name);
}

static uint32_t take_transition(Excerpt *excerpt, uint32_t index) {
    Model *part = excerpt->part;
    const char *name = names_at(&excerpt->whole->transition_names, index);
    Transition transition = excerpt->whole->transitions.items[index];
    transition.from = take_world(excerpt, transition.from);
    transition.to = take_world(excerpt, transition.to);
    if (names_add(excerpt->arena, &part->transition_names, name) != NOT_FOUND)
        VEC_PUSH(excerpt->arena, part->transitions, transition);
    return names_find(&part->transition_names, name);
}

static uint32_t add_identity(Excerpt *excerpt, uint32_t world) {
    Arena *arena = excerpt->arena;
    Model *part = excerpt->part;
    const char *name = "stutter";
    for (unsigned n = 2; names_find(&excerpt->whole->transition_names, name) != NOT_FOUND; n++)
        name = arena_format(arena, "stutter%u", n);
    if (names_find(&part->transition_names, name) != NOT_FOUND)
        return names_find(&part->transition_names, name);
    uint32_t index = model_add_transition(arena, part, name, world, world);
    for (Sort sort = 0; sort < signature_sort_count(part->signature); sort++)
        for (Element element = 0; element < world_size(&part->worlds.items[world], sort); element++)
            tuples_append(arena, &part->transitions.items[index].pairs[sort],
                          (Element[]){element, element});
    return index;
}

/* A path stutters in its last world alone, so one identity step is enough. */
static Replay replay(System *system, Arena *arena, const SystemPath *path) {
    const Listed *listed = (Listed *)system;
    Excerpt excerpt = {arena, listed->model, model_new(arena, system->signature)};
    uint32_t *steps = NEW_ARRAY(arena, uint32_t, path->length);
    uint32_t world = system->starts[path->start].world;
    for (uint32_t i = 0; i < path->length; i++) {
        task_poll(arena_task(arena));
        if (path->steps[i] == STEP_STUTTER) {
            steps[i] = add_identity(&excerpt, take_world(&excerpt, world));
            continue;
        }
        uint32_t transition = listed->transitions[listed->first[world] + path->steps[i]];
        steps[i] = take_transition(&excerpt, transition);
        world = listed->model->transitions.items[transition].to;
    }
    return (Replay){.model = excerpt.part, .trace = {steps, path->length, path->loop_start}};
}

static void index_transitions(Arena *arena, Listed *listed) {
    const Model *model = listed->model;
    uint32_t *first = listed->first = NEW_ARRAY(arena, uint32_t, model->worlds.count + 1);
    listed->transitions = NEW_ARRAY(arena, uint32_t, model->transitions.count);
    uint32_t most = 0;
    for (size_t i = 0; i < model->transitions.count; i++)
        if (++first[model->transitions.items[i].from] > most)
            most++;
    for (size_t i = 0; i < model->worlds.count; i++)
        first[i + 1] += first[i];
    for (uint32_t i = (uint32_t)model->transitions.count; i-- > 0;)
        listed->transitions[--first[model->transitions.items[i].from]] = i;
    listed->steps = NEW_ARRAY(arena, SystemStep, most);
}

System *listed_system(Arena *arena, const Model *model, const uint32_t *starts, uint32_t count) {
    SystemStart *named = NEW_ARRAY(arena, SystemStart, count);
    for (uint32_t i = 0; i < count; i++)
        named[i] = (SystemStart){names_at(&model->world_names, starts[i]),
                                 &model->worlds.items[starts[i]], starts[i], NULL};
    Listed *listed = NEW(arena, Listed);
    listed->model = model;
    listed->system = (System){.signature = model->signature,
                              .starts = named,
                              .start_count = count,
                              .listed_worlds = (uint32_t)model->worlds.count,
                              .read = read_world,
                              .successors = successors,
                              .is_end = is_end,
                              .world_name = world_name,
                              .element_name = element_name,
                              .replay = replay};
    index_transitions(arena, listed);
    return &listed->system;
}
