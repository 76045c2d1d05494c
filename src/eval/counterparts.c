#include "eval/counterparts.h"

#include "eval/sets.h"
#include "support/task.h"

#include <stdlib.h>
#include <string.h>

/* Brent's method: compare each state with the one kept at the latest power of two. */
static void remember(Counterparts *walk) {
    walk->remembered_step = walk->step;
    walk->remembered_position = walk->position;
    for (uint32_t i = 0; i < walk->strand_count; i++) {
        Strand *strand = &walk->strands[i];
        strand->remembered_set = strand->set;
        if (strand->is_set)
            continue;
        VEC_RESERVE(walk->arena, strand->remembered, strand->elements.count);
        memcpy(strand->remembered.items, strand->elements.items,
               strand->elements.count * sizeof(Element));
        strand->remembered.count = strand->elements.count;
    }
}

static bool strand_holds(const Strand *strand, Indices elements, Element set) {
    if (strand->is_set)
        return strand->set == set;
    return strand->elements.count == elements.count &&
           memcmp(strand->elements.items, elements.items, elements.count * sizeof(Element)) == 0;
}

bool strands_are_equal(const Strand *first, const Strand *second) {
    return strand_holds(first, second->elements, second->set);
}

static bool is_remembered(const Counterparts *walk) {
    if (walk->position != walk->remembered_position)
        return false;
    for (const Strand *strand = walk->strands; strand < walk->strands + walk->strand_count;
         strand++)
        if (!strand_holds(strand, strand->remembered, strand->remembered_set))
            return false;
    return true;
}

static void put_set(const Counterparts *walk, Strand *strand, Element set) {
    strand->set = set;
    strand->elements = sets_at(walk->sets, set)->members;
}

void counterparts_restart(Counterparts *walk, const Variable *scope, LevelSet carried,
                          uint32_t position, const Element *values) {
    uint32_t count = walk->strand_count = (uint32_t)__builtin_popcountll(carried);
    if (!walk->strands)
        walk->strands = NEW_ARRAY(walk->arena, Strand, count);
    walk->position = position;
    walk->step = walk->period = 0;
    for (const Variable *variable = scope; variable; variable = variable->outer) {
        if (!(carried >> variable->level & 1))
            continue;
        Strand *strand = &walk->strands[--count];
        strand->level = variable->level;
        strand->sort = variable->sort;
        strand->is_set = variable->is_set;
        strand->elements.count = 0;
        if (variable->is_set)
            put_set(walk, strand, values[variable->level]);
        else
            VEC_PUSH(walk->arena, strand->elements, values[variable->level]);
    }
    remember(walk);
}

void counterparts_start(Counterparts *walk, Arena *arena, const Model *model, const Trace *trace,
                        const Variable *scope, LevelSet carried, uint32_t position,
                        const Element *values) {
    *walk = (Counterparts){.arena = arena, .model = model, .trace = trace, .sets = walk->sets};
    counterparts_restart(walk, scope, carried, position, values);
}

static int compare_elements(const void *left, const void *right) {
    Element first = *(const Element *)left;
    Element second = *(const Element *)right;
    return (first > second) - (first < second);
}

static void take_image(Arena *arena, Strand *strand, const Tuples *pairs) {
    Indices *image = &strand->spare;
    image->count = 0;
    VEC_RESERVE(arena, *image, 1);
    for (size_t i = 0; i < strand->elements.count; i++) {
        Element source = strand->elements.items[i];
        for (size_t pair = tuples_lower_bound(pairs, &source, 1);
             pair < pairs->count && pairs->cells.items[pair * 2] == source; pair++)
            VEC_PUSH(arena, *image, pairs->cells.items[pair * 2 + 1]);
    }
    if (strand->elements.count > 1)
        qsort(image->items, image->count, sizeof(Element), compare_elements);
    strand->elements.count = 0;
    for (size_t i = 0; i < image->count; i++)
        if (i == 0 || image->items[i] != image->items[i - 1])
            VEC_PUSH(arena, strand->elements, image->items[i]);
}

void counterparts_advance(Counterparts *walk) {
    task_poll(arena_task(walk->arena));
    const Transition *transition = trace_transition(walk->model, walk->trace, walk->position);
    for (Strand *strand = walk->strands; strand < walk->strands + walk->strand_count; strand++) {
        if (strand->is_set)
            put_set(walk, strand,
                    sets_image(walk->sets, strand->set, strand->sort, walk->model, transition));
        else
            take_image(walk->arena, strand, &transition->pairs[strand->sort]);
    }
    walk->position = trace_next(walk->trace, walk->position);
    walk->step++;
    if (walk->period)
        return;
    if (is_remembered(walk))
        walk->period = walk->step - walk->remembered_step;
    else if (walk->step >= 2 * walk->remembered_step)
        remember(walk);
}

bool counterparts_are_gone(const Counterparts *walk) {
    for (uint32_t i = 0; i < walk->strand_count; i++)
        if (!strand_width(&walk->strands[i]))
            return true;
    return false;
}

static Element counterpart_at(const Strand *strand, uint32_t index) {
    return strand->is_set ? strand->set : strand->elements.items[index];
}

bool counterparts_first(const Counterparts *walk, uint32_t *cursor, Element *values) {
    if (counterparts_are_gone(walk))
        return false;
    for (uint32_t i = 0; i < walk->strand_count; i++) {
        cursor[i] = 0;
        values[walk->strands[i].level] = counterpart_at(&walk->strands[i], 0);
    }
    return true;
}

bool counterparts_next(const Counterparts *walk, uint32_t *cursor, Element *values) {
    for (uint32_t i = walk->strand_count; i-- > 0;) {
        const Strand *strand = &walk->strands[i];
        cursor[i] = (uint32_t)((cursor[i] + 1) % strand_width(strand));
        values[strand->level] = counterpart_at(strand, cursor[i]);
        if (cursor[i])
            return true;
    }
    return false;
}
