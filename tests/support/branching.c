#include "support/branching.h"

#include "model/structure.h"
#include "verify/system/listed.h"

#include <string.h>

enum { MOST_EFFORT = 10000000 };

static bool note_breach(void *visitor, const Breach *breach) {
    *(Breach *)visitor = *breach;
    return false;
}

static void add_branch(Arena *arena, Random *random, Model *model, uint32_t from, uint32_t to) {
    uint32_t index = model_add_transition(
        arena, model, arena_format(arena, "D%zu", model->transitions.count), from, to);
    Transition *transition = &model->transitions.items[index];
    uint32_t draws = 1 + !random_below(random, 3);
    for (Sort sort = 0; sort < signature_sort_count(model->signature); sort++) {
        uint32_t targets = world_size(&model->worlds.items[to], sort);
        for (Element source = 0; source < world_size(&model->worlds.items[from], sort); source++)
            for (uint32_t i = 0; targets && i < draws; i++)
                if (random_below(random, 6))
                    tuples_insert(arena, &transition->pairs[sort],
                                  (Element[]){source, random_below(random, targets)});
    }
    for (Breach breach; !transition_preserves(arena, model, transition, note_breach, &breach);)
        tuples_insert(arena,
                      &transition->pairs[model->signature->functions.items[breach.function].result],
                      (Element[]){breach.from_result, breach.to_result});
}

Model *random_branching_model(Arena *arena, Random *random, const Signature *signature,
                              uint32_t worlds) {
    uint32_t count = 1 + random_below(random, worlds);
    const Model *lasso = random_model(arena, random, signature, 0, count, 3);
    Model *model = model_new(arena, signature);
    uint32_t ways_out = count - !random_below(random, 3);
    for (uint32_t i = 0; i < count; i++) {
        model_add_world(arena, model, names_at(&lasso->world_names, i));
        model->worlds.items[i] = lasso->worlds.items[i];
    }
    for (uint32_t i = 0; i < ways_out; i++) {
        model_add_transition(arena, model, names_at(&lasso->transition_names, i), 0, 0);
        model->transitions.items[i] = lasso->transitions.items[i];
    }
    for (uint32_t left = ways_out ? random_below(random, 4) : 0; left; left--) {
        uint32_t from = random_below(random, ways_out);
        add_branch(arena, random, model, from, random_below(random, count));
    }
    return model;
}

Model *with_stuttering(Arena *arena, const Model *model) {
    Model *copy = model_new(arena, model->signature);
    copy->worlds = model->worlds;
    copy->world_names = model->world_names;
    bool *has_way_out = NEW_ARRAY(arena, bool, model->worlds.count);
    for (uint32_t i = 0; i < model->transitions.count; i++) {
        model_add_transition(arena, copy, names_at(&model->transition_names, i), 0, 0);
        copy->transitions.items[i] = model->transitions.items[i];
        has_way_out[model->transitions.items[i].from] = true;
    }
    for (uint32_t world = 0; world < model->worlds.count; world++) {
        if (has_way_out[world])
            continue;
        uint32_t index =
            model_add_transition(arena, copy, arena_format(arena, "S%u", world), world, world);
        for (Sort sort = 0; sort < signature_sort_count(model->signature); sort++)
            for (Element i = 0; i < world_size(&model->worlds.items[world], sort); i++)
                tuples_append(arena, &copy->transitions.items[index].pairs[sort],
                              (Element[]){i, i});
    }
    return copy;
}

typedef struct {
    const Model *model;
    bool (*visit)(void *visitor, const Trace *trace);
    void *visitor;
    uint32_t steps[LONGEST_LASSO];
} Lassos;

static bool extend(Lassos *lassos, uint32_t world, uint32_t taken, uint32_t length) {
    const Transition *transitions = lassos->model->transitions.items;
    for (uint32_t start = 0; taken == length && start < length; start++)
        if (transitions[lassos->steps[start]].from == world &&
            lassos->visit(lassos->visitor, &(Trace){lassos->steps, length, start}))
            return true;
    for (uint32_t i = 0; taken < length && i < lassos->model->transitions.count; i++) {
        lassos->steps[taken] = i;
        if (transitions[i].from == world && extend(lassos, transitions[i].to, taken + 1, length))
            return true;
    }
    return false;
}

bool some_lasso(const Model *model, uint32_t world, uint32_t length,
                bool (*visit)(void *visitor, const Trace *trace), void *visitor) {
    Lassos lassos = {model, visit, visitor, {0}};
    for (uint32_t exactly = 1; exactly <= length; exactly++)
        if (extend(&lassos, world, 0, exactly))
            return true;
    return false;
}

VerifyOptions *options_for(Arena *arena, const Model *model, DeadlockPolicy deadlock) {
    Element *unassigned = NEW_ARRAY(arena, Element, LIMIT_VARIABLES);
    memset(unassigned, 0xFF, LIMIT_VARIABLES * sizeof *unassigned);
    VerifyOptions *options = NEW(arena, VerifyOptions);
    *options = (VerifyOptions){.system = listed_system(arena, model, (uint32_t[]){0}, 1),
                               .assigned = arena_copy(arena, &unassigned, 1, sizeof unassigned),
                               .deadlock = deadlock,
                               .most_effort = MOST_EFFORT};
    return options;
}
