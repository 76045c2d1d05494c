#include "eval/explain_orbit.h"

#include "eval/timeline.h"

Counterparts moment_walk(Arena *arena, const Model *model, const Trace *trace, Moment from) {
    Counterparts walk = {.sets = from.sets};
    counterparts_start(&walk, arena, model, trace, from.scope, from.levels, from.position,
                       from.values);
    return walk;
}

Element *moment_copy_values(Arena *arena, Moment moment) {
    Element *values = NEW_ARRAY(arena, Element, scope_depth(moment.scope) + 1);
    for (LevelSet levels = moment.levels; levels; levels &= levels - 1)
        values[__builtin_ctzll(levels)] = moment.values[__builtin_ctzll(levels)];
    return values;
}

Snapshot snapshot_take(Arena *arena, const Counterparts *walk, Moment from) {
    Strand *strands = NEW_ARRAY(arena, Strand, walk->strand_count);
    for (uint32_t i = 0; i < walk->strand_count; i++) {
        const Strand *strand = &walk->strands[i];
        size_t count = strand->elements.count;
        strands[i].level = strand->level;
        strands[i].sort = strand->sort;
        strands[i].is_set = strand->is_set;
        strands[i].set = strand->set;
        strands[i].elements = (Indices){
            arena_copy(arena, strand->elements.items, count, sizeof(Element)), count, count};
    }
    return (Snapshot){from.step + walk->step, walk->position, strands, walk->strand_count,
                      counterparts_are_gone(walk)};
}

static bool have_met(const Counterparts *first, const Counterparts *second) {
    for (uint32_t i = 0; i < first->strand_count; i++)
        if (!strands_are_equal(&first->strands[i], &second->strands[i]))
            return false;
    return first->position == second->position;
}

static uint64_t find_period(Counterparts walk, uint64_t effort) {
    for (uint64_t spent = 0; !walk.period && spent < effort; spent++) {
        counterparts_advance(&walk);
        for (uint32_t i = 0; i < walk.strand_count; i++)
            spent += walk.strands[i].elements.count;
    }
    return walk.period;
}

Orbit orbit_find(Arena *arena, const Model *model, const Trace *trace, Moment from,
                 uint64_t effort) {
    Arena *scratch = arena_new(arena);
    uint64_t period = find_period(moment_walk(scratch, model, trace, from), effort);
    Counterparts behind = moment_walk(scratch, model, trace, from);
    Counterparts ahead = moment_walk(scratch, model, trace, from);
    while (ahead.step < period)
        counterparts_advance(&ahead);
    while (!have_met(&behind, &ahead)) {
        counterparts_advance(&behind);
        counterparts_advance(&ahead);
    }
    arena_free(scratch);
    return (Orbit){from.step + behind.step, period};
}

Orbit orbit_of_past(Timelines *timelines, const Formula *formula, Moment from) {
    Orbit orbit = {from.step, timelines->trace->length - timelines->trace->loop_start};
    const Formula *parts[] = {formula, formula->left, formula->right};
    for (size_t i = 0; i < COUNT_OF(parts) && parts[i]; i++)
        if (orbit.start < timeline_prefix(timelines, parts[i]))
            orbit.start = timeline_prefix(timelines, parts[i]);
    return orbit;
}
