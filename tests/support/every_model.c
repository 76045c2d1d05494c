/* A model is made by a sequence of choices; all sequences are gone through like an odometer. */
#include "model/structure.h"
#include "support/limits.h"
#include "support/oracle.h"

enum { MOST_CHOICES = 256 };

typedef struct {
    uint32_t picks[MOST_CHOICES], options[MOST_CHOICES];
    uint32_t made;
} Choices;

static uint32_t choose(Choices *choices, uint32_t options) {
    choices->options[choices->made] = options;
    return choices->picks[choices->made++];
}

static void choose_rows(Arena *arena, Choices *choices, Tuples *tuples, const uint32_t *sizes) {
    Element row[LIMIT_ARITY] = {0};
    for (uint32_t i = 0; i < tuples->width; i++)
        if (!sizes[i])
            return;
    do {
        if (choose(choices, 2))
            tuples_append(arena, tuples, row);
    } while (row_advance(row, sizes, tuples->width));
}

static bool choose_world(Arena *arena, Choices *choices, const Signature *signature, World *world,
                         uint32_t size) {
    for (Sort sort = 0; sort < signature_sort_count(signature); sort++)
        for (uint32_t count = choose(choices, size + 1); count; count--)
            names_add(arena, &world->elements[sort], arena_format(arena, "x%u", count));
    for (size_t i = 0; i < signature->functions.count; i++) {
        const Symbol *symbol = &signature->functions.items[i];
        size_t rows = world_row_count(world, symbol);
        if (rows && !world_size(world, symbol->result))
            return false;
        world->functions[i] = NEW_ARRAY(arena, Element, rows);
        for (size_t row = 0; row < rows; row++)
            world->functions[i][row] = choose(choices, world_size(world, symbol->result));
    }
    for (size_t i = 0; i < signature->predicates.count; i++) {
        uint32_t sizes[LIMIT_ARITY];
        world_argument_sizes(world, &signature->predicates.items[i], sizes);
        choose_rows(arena, choices, &world->facts[i], sizes);
    }
    return true;
}

static Model *choose_model(Arena *arena, Choices *choices, const Problem *problem, uint32_t length,
                           uint32_t size) {
    Model *model = model_new(arena, problem->signature);
    uint32_t *steps = NEW_ARRAY(arena, uint32_t, length);
    Trace trace = {steps, length, choose(choices, length)};
    for (uint32_t i = 0; i < length; i++) {
        model_add_world(arena, model, arena_format(arena, "w%u", i));
        if (!choose_world(arena, choices, model->signature, &model->worlds.items[i], size))
            return NULL;
    }
    unsigned morphisms = problem->semantics.morphisms;
    for (uint32_t i = 0; i < length; i++) {
        steps[i] = model_add_transition(arena, model, arena_format(arena, "C%u", i), i,
                                        trace_next(&trace, i));
        Transition *step = &model->transitions.items[i];
        for (Sort sort = 0; sort < signature_sort_count(model->signature); sort++)
            choose_rows(arena, choices, &step->pairs[sort],
                        (uint32_t[LIMIT_ARITY]){world_size(&model->worlds.items[step->from], sort),
                                                world_size(&model->worlds.items[step->to], sort)});
        if (!transition_preserves(arena, model, step, NULL, NULL) ||
            (transition_properties(arena, model, step) & morphisms) != morphisms)
            return NULL;
    }
    model_add_trace(arena, model, "sigma", trace);
    return !problem->semantics.finite || trace_is_finite(model, &trace) ? model : NULL;
}

void for_every_model(Arena *arena, const Problem *problem, uint32_t length, uint32_t size,
                     void (*visit)(void *visitor, const Model *model), void *visitor) {
    Choices choices = {0};
    do {
        Arena *scratch = arena_new(arena);
        choices.made = 0;
        const Model *model = choose_model(scratch, &choices, problem, length, size);
        if (model)
            visit(visitor, model);
        arena_free(scratch);
    } while (row_advance(choices.picks, choices.options, choices.made));
}
