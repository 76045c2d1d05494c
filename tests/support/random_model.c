#include "model/structure.h"
#include "support/limits.h"
#include "support/random.h"

typedef struct {
    Arena *arena;
    Random *random;
    Model *model;
    Breach breach;
} Maker;

static void fill_facts(Maker *maker, World *world, uint32_t predicate) {
    const Symbol *symbol = &maker->model->signature->predicates.items[predicate];
    uint32_t sizes[LIMIT_ARITY];
    Element row[LIMIT_ARITY] = {0};
    world_argument_sizes(world, symbol, sizes);
    uint32_t density = 1 + random_below(maker->random, 4);
    for (bool more = world_row_count(world, symbol) > 0; more;
         more = row_advance(row, sizes, symbol->arity))
        if (random_below(maker->random, 5) < density)
            tuples_append(maker->arena, &world->facts[predicate], row);
}

static void add_element(Maker *maker, World *world, Sort sort) {
    names_add(maker->arena, &world->elements[sort],
              arena_format(maker->arena, "%c%u", 'a' + sort, world_size(world, sort)));
}

static void fill_world(Maker *maker, World *world, const uint32_t *sizes) {
    const Signature *signature = maker->model->signature;
    for (Sort sort = 0; sort < signature_sort_count(signature); sort++)
        while (world_size(world, sort) < sizes[sort])
            add_element(maker, world, sort);
    for (size_t round = 0; round < signature->functions.count; round++) {
        for (size_t i = 0; i < signature->functions.count; i++) {
            const Symbol *symbol = &signature->functions.items[i];
            if (world_row_count(world, symbol) && !world_size(world, symbol->result))
                add_element(maker, world, symbol->result);
        }
    }
    for (size_t i = 0; i < signature->functions.count; i++) {
        const Symbol *symbol = &signature->functions.items[i];
        size_t rows = world_row_count(world, symbol);
        world->functions[i] = NEW_ARRAY(maker->arena, Element, rows);
        for (size_t row = 0; row < rows; row++)
            world->functions[i][row] =
                random_below(maker->random, world_size(world, symbol->result));
    }
    for (uint32_t i = 0; i < signature->predicates.count; i++)
        fill_facts(maker, world, i);
}

/* Often close to a permutation, as those give long periods. */
static void fill_pairs(Maker *maker, Tuples *pairs, uint32_t from, uint32_t to,
                       unsigned morphisms) {
    Random *random = maker->random;
    Element *targets = NEW_ARRAY(maker->arena, Element, to);
    for (Element i = 0; i < to; i++) {
        Element other = random_below(random, i + 1);
        targets[i] = targets[other];
        targets[other] = i;
    }
    uint32_t density = random_below(random, 3) ? 5 : 2;
    for (Element source = 0; to && source < from; source++)
        if ((morphisms & (STEP_TOTAL | STEP_SURJECTIVE)) || random_below(random, 5) < density)
            tuples_insert(maker->arena, pairs, (Element[]){source, targets[source % to]});
    for (uint32_t extra = random_below(random, 3); from && to && extra; extra--) {
        Element source = random_below(random, from);
        if (!(morphisms & (STEP_FUNCTIONAL | STEP_INJECTIVE)))
            tuples_insert(maker->arena, pairs, (Element[]){source, random_below(random, to)});
    }
}

static bool note_breach(void *visitor, const Breach *breach) {
    ((Maker *)visitor)->breach = *breach;
    return false;
}

static bool try_transition(Maker *maker, Transition *transition, unsigned morphisms) {
    const Model *model = maker->model;
    for (Sort sort = 0; sort < signature_sort_count(model->signature); sort++) {
        transition->pairs[sort] = (Tuples){.width = 2};
        fill_pairs(maker, &transition->pairs[sort],
                   world_size(&model->worlds.items[transition->from], sort),
                   world_size(&model->worlds.items[transition->to], sort), morphisms);
    }
    while (!transition_preserves(maker->arena, model, transition, note_breach, maker)) {
        Sort sort = model->signature->functions.items[maker->breach.function].result;
        tuples_insert(maker->arena, &transition->pairs[sort],
                      (Element[]){maker->breach.from_result, maker->breach.to_result});
    }
    return (transition_properties(maker->arena, model, transition) & morphisms) == morphisms;
}

static bool try_model(Maker *maker, unsigned morphisms, uint32_t length, uint32_t size) {
    Arena *arena = maker->arena;
    Model *model = maker->model;
    uint32_t *sizes = NEW_ARRAY(arena, uint32_t, signature_sort_count(model->signature));
    bool keeps_sizes = random_below(maker->random, 2);
    for (uint32_t i = 0; i < length; i++) {
        for (Sort sort = 0; sort < signature_sort_count(model->signature); sort++)
            if (!i || !keeps_sizes)
                sizes[sort] =
                    random_below(maker->random, 12) ? 1 + random_below(maker->random, size) : 0;
        model_add_world(arena, model, arena_format(arena, "w%u", i));
        fill_world(maker, &model->worlds.items[i], sizes);
    }
    uint32_t *steps = NEW_ARRAY(arena, uint32_t, length);
    Trace trace = {steps, length, random_below(maker->random, length)};
    for (uint32_t i = 0; i < length; i++) {
        steps[i] = model_add_transition(arena, model, arena_format(arena, "C%u", i), i,
                                        trace_next(&trace, i));
        for (unsigned tries = 0; !try_transition(maker, &model->transitions.items[i], morphisms);)
            if (++tries == 8)
                return false;
    }
    model_add_trace(arena, model, "sigma", trace);
    return true;
}

Model *random_model(Arena *arena, Random *random, const Signature *signature, unsigned morphisms,
                    uint32_t length, uint32_t size) {
    /* Worlds of one element always succeed, so failures shrink the size. */
    for (uint32_t failures = 0;; failures++) {
        Arena *attempt = arena_new(arena);
        Maker maker = {.arena = attempt, .random = random, .model = model_new(attempt, signature)};
        if (try_model(&maker, morphisms, length, size > failures / 8 ? size - failures / 8 : 1))
            return maker.model;
        arena_free(attempt);
    }
}
