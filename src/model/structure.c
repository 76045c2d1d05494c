#include "model/structure.h"

#include "support/limits.h"
#include "support/task.h"

typedef struct {
    Task *task;
    const Model *model;
    const Transition *transition;
    bool (*visit)(void *visitor, const Breach *breach);
    void *visitor;
    bool is_preserved;
} Inspection;

/* Tries every way to pick a related pair for each argument. False to stop looking. */
static bool inspect_function(Inspection *inspection, uint32_t function) {
    const Transition *transition = inspection->transition;
    const Symbol *symbol = &inspection->model->signature->functions.items[function];
    const World *from = &inspection->model->worlds.items[transition->from];
    const World *to = &inspection->model->worlds.items[transition->to];
    uint32_t picks[LIMIT_ARITY] = {0};
    uint32_t choices[LIMIT_ARITY];
    for (uint32_t i = 0; i < symbol->arity; i++) {
        choices[i] = (uint32_t)transition->pairs[symbol->arguments[i]].count;
        if (!choices[i])
            return true;
    }
    do {
        task_poll(inspection->task);
        Element before[LIMIT_ARITY];
        Element after[LIMIT_ARITY];
        for (uint32_t i = 0; i < symbol->arity; i++) {
            const Element *pairs = transition->pairs[symbol->arguments[i]].cells.items;
            before[i] = pairs[(size_t)picks[i] * 2];
            after[i] = pairs[(size_t)picks[i] * 2 + 1];
        }
        Element results[] = {from->functions[function][world_row_index(from, symbol, before)],
                             to->functions[function][world_row_index(to, symbol, after)]};
        if (tuples_contain(&transition->pairs[symbol->result], results))
            continue;
        inspection->is_preserved = false;
        Breach breach = {function, before, after, results[0], results[1]};
        if (!inspection->visit || !inspection->visit(inspection->visitor, &breach))
            return false;
    } while (row_advance(picks, choices, symbol->arity));
    return true;
}

bool transition_preserves(Arena *arena, const Model *model, const Transition *transition,
                          bool (*visit)(void *visitor, const Breach *breach), void *visitor) {
    Inspection inspection = {arena_task(arena), model, transition, visit, visitor, true};
    for (uint32_t function = 0; function < model->signature->functions.count; function++)
        if (!inspect_function(&inspection, function))
            break;
    return inspection.is_preserved;
}

Element transition_offender(Arena *arena, const Model *model, const Transition *transition,
                            Sort sort, unsigned property) {
    bool at_target = property & (STEP_INJECTIVE | STEP_SURJECTIVE);
    bool at_most_one = property & (STEP_FUNCTIONAL | STEP_INJECTIVE);
    uint32_t world = at_target ? transition->to : transition->from;
    uint32_t size = world_size(&model->worlds.items[world], sort);
    const Tuples *pairs = &transition->pairs[sort];

    Arena *scratch = arena_new(arena);
    uint32_t *degrees = NEW_ARRAY(scratch, uint32_t, size);
    for (size_t i = 0; i < pairs->count; i++)
        degrees[pairs->cells.items[i * 2 + at_target]]++;
    Element offender = 0;
    while (offender < size && (at_most_one ? degrees[offender] <= 1 : degrees[offender] >= 1))
        offender++;
    arena_free(scratch);
    return offender < size ? offender : NOT_FOUND;
}

unsigned transition_properties(Arena *arena, const Model *model, const Transition *transition) {
    unsigned properties = (1U << STEP_PROPERTY_COUNT) - 1;
    for (unsigned property = 1; property < 1U << STEP_PROPERTY_COUNT; property *= 2)
        for (Sort sort = 0; sort < signature_sort_count(model->signature); sort++)
            if (transition_offender(arena, model, transition, sort, property) != NOT_FOUND)
                properties &= ~property;
    return properties;
}

bool world_is_empty(const Model *model, const World *world) {
    bool is_empty = true;
    for (Sort sort = 0; sort < signature_sort_count(model->signature); sort++)
        is_empty = is_empty && !world_size(world, sort);
    for (size_t i = 0; i < model->signature->predicates.count; i++)
        is_empty = is_empty && !world->facts[i].count;
    return is_empty;
}

bool trace_is_finite(const Model *model, const Trace *trace) {
    for (uint32_t position = trace->loop_start; position < trace->length; position++) {
        const World *world = trace_world(model, trace, position);
        if (world != trace_world(model, trace, trace->loop_start) || !world_is_empty(model, world))
            return false;
    }
    return true;
}
