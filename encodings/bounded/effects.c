/* The effects of model/rule.h, gate by gate, on the parts of copies.h. Nothing here is guessed, so
 * the next world is a function of this one and the choice.
 *
 * Each class of merged parts then needs a place in the room. If it has an old element, it takes the
 * place of its first one; otherwise it takes the first place that is free. So what no rule touches
 * is the same literal at every position. */
#include "encodings/bounded/effects.h"

#include "encodings/bounded/copies.h"
#include "support/limits.h"

#include <math.h>

typedef struct {
    Frame *frame;
    const Signature *signature;
    const RewriteRules *rules;
    const RuleChoice *choice;
    Parts parts;
    Lit **is_gone; /* [sort][part] */
    Lit **are_one; /* [sort][part * parts + part] */
} Effects;

static void set_fact(const Effects *effects, size_t rule, RuleFact fact, bool holds) {
    Circuit *circuit = effects->frame->circuit;
    const Symbol *symbol = &effects->signature->predicates.items[fact.predicate];
    uint32_t sizes[LIMIT_ARITY] = {0};
    Element row[LIMIT_ARITY] = {0};
    size_t rows = 1;
    for (uint32_t k = 0; k < symbol->arity; k++)
        rows *= sizes[k] = (uint32_t)effects->parts.counts[symbol->arguments[k]];
    for (Lit *is = effects->parts.world.facts[fact.predicate]; rows; rows--, is++) {
        Lit names[LIMIT_ARITY] = {effects->choice->selected[rule]};
        for (uint32_t k = 0; k < symbol->arity; k++)
            names[k] = effects->parts.named[rule][fact.arguments[k]][row[k]];
        Lit is_named = circuit_all(circuit, names, symbol->arity ? symbol->arity : 1);
        *is = holds ? circuit_or(circuit, *is, is_named)
                    : circuit_and(circuit, *is, lit_not(is_named));
        row_advance(row, sizes, symbol->arity);
    }
}

/* Only one rule is selected, so their order does not matter. */
static void change_facts(const Effects *effects) {
    for (size_t i = 0; i < effects->rules->count; i++) {
        const RewriteRule *rule = &effects->rules->items[i];
        for (size_t k = 0; k < rule->deleted_facts.count; k++)
            set_fact(effects, i, rule->deleted_facts.items[k], false);
        for (size_t k = 0; k < rule->create.facts.count; k++)
            set_fact(effects, i, rule->create.facts.items[k], true);
    }
}

/* Calls `spread` on the functions until nothing more can follow. Without a cycle of functions, one
 * pass in the right order does it. With one, each pass that matters deletes or merges a part. */
static void spread_along_functions(const Effects *effects, bool starts_at_results,
                                   void (*spread)(const Effects *effects, size_t function)) {
    const Signature *signature = effects->signature;
    uint32_t sort_count = signature_sort_count(signature);
    const Sort *order = sorts_results_first(effects->frame->arena, signature);
    size_t passes = order ? 1 : 0;
    for (Sort sort = 0; !order && sort < sort_count; sort++)
        passes += effects->parts.counts[sort];
    for (size_t turn = 0; turn < passes * sort_count; turn++) {
        uint32_t i = (uint32_t)(turn % sort_count);
        Sort sort = order ? order[starts_at_results ? i : sort_count - 1 - i] : i;
        for (size_t function = 0; function < signature->functions.count; function++)
            if (signature->functions.items[function].arguments[0] == sort)
                spread(effects, function);
    }
}

static void delete_arguments(const Effects *effects, size_t function) {
    const Symbol *symbol = &effects->signature->functions.items[function];
    Mapping inverse = {effects->parts.counts[symbol->result],
                       effects->parts.counts[symbol->arguments[0]],
                       effects->parts.world.functions[function]};
    frame_include(effects->frame, effects->is_gone[symbol->arguments[0]],
                  map_column(effects->frame, effects->is_gone[symbol->result], 1, inverse, 1),
                  inverse.targets);
}

static void delete_elements(const Effects *effects) {
    bool deletes = false;
    for (size_t i = 0; i < effects->rules->count; i++) {
        const RewriteRule *rule = &effects->rules->items[i];
        for (size_t k = 0; k < rule->deleted.count; k++, deletes = true) {
            Sort sort = rule->names.items[rule->deleted.items[k]].sort;
            frame_include(effects->frame, effects->is_gone[sort],
                          effects->parts.named[i][rule->deleted.items[k]],
                          effects->parts.counts[sort]);
        }
    }
    if (deletes)
        spread_along_functions(effects, true, delete_arguments);
}

static void merge_values(const Effects *effects, size_t function) {
    const Symbol *symbol = &effects->signature->functions.items[function];
    const Frame *frame = effects->frame;
    Mapping values = mapping_new(frame, effects->parts.counts[symbol->arguments[0]],
                                 effects->parts.counts[symbol->result]);
    for (size_t i = 0; i < values.sources * values.targets; i++)
        values.lits[i % values.targets * values.sources + i / values.targets] =
            effects->parts.world.functions[function][i];
    const Lit *half =
        map_column(frame, effects->are_one[symbol->arguments[0]], 1, values, values.sources);
    frame_include(frame, effects->are_one[symbol->result],
                  map_column(frame, half, values.targets, values, 1),
                  values.targets * values.targets);
}

static void merge_names(const Effects *effects, size_t rule, NamePair pair) {
    Circuit *circuit = effects->frame->circuit;
    Sort sort = effects->rules->items[rule].names.items[pair.first].sort;
    size_t count = effects->parts.counts[sort];
    Lit *const *named = effects->parts.named[rule];
    const Lit *is_gone = effects->is_gone[sort];
    Lit *are_one = effects->are_one[sort];
    for (size_t i = 0; i < count * count; i++) {
        size_t first = i / count;
        size_t second = i % count;
        Lit both[] = {named[pair.first][first], named[pair.second][second], lit_not(is_gone[first]),
                      lit_not(is_gone[second])};
        if (first != second)
            are_one[i] = are_one[second * count + first] =
                circuit_or(circuit, are_one[i], circuit_all(circuit, both, COUNT_OF(both)));
    }
}

/* The pairs are closed under the functions first. Their transitive closure then is too. */
static void merge_elements(const Effects *effects) {
    bool merges = false;
    for (size_t i = 0; i < effects->rules->count; i++)
        for (size_t k = 0; k < effects->rules->items[i].merges.count; k++, merges = true)
            merge_names(effects, i, effects->rules->items[i].merges.items[k]);
    if (!merges)
        return;
    spread_along_functions(effects, false, merge_values);
    for (Sort sort = 0; sort < signature_sort_count(effects->signature); sort++)
        circuit_close_transitively(effects->frame->circuit, effects->are_one[sort],
                                   effects->parts.counts[sort]);
}

static void take_free_place(Frame *frame, Lit is_waiting, Lit *is_free, Mapping places,
                            size_t part) {
    Circuit *circuit = frame->circuit;
    for (size_t place = 0; place < places.targets; place++) {
        Lit was_free = is_free[place];
        places.lits[place * places.sources + part] = circuit_and(circuit, is_waiting, was_free);
        is_free[place] = circuit_and(circuit, was_free, lit_not(is_waiting));
        is_waiting = circuit_and(circuit, is_waiting, lit_not(was_free));
    }
    frame_require(frame, lit_not(is_waiting));
}

/* An old element that is absent may have a place too, as it takes nothing there. */
static Mapping place_parts(const Effects *effects, Sort sort) {
    Frame *frame = effects->frame;
    Circuit *circuit = frame->circuit;
    size_t count = effects->parts.counts[sort];
    size_t room = frame_room(frame, sort);
    Mapping firsts = mapping_new(frame, count, room);
    Mapping places = mapping_new(frame, count, room);
    Lit *is_free = frame_false_lits(frame, room);
    for (size_t part = 0; part < count; part++) {
        const Lit *joins = effects->are_one[sort] + part * count;
        Lit is_first = lit_not(
            circuit_or(circuit, effects->is_gone[sort][part], circuit_any(circuit, joins, part)));
        Lit stays = circuit_and(circuit, is_first, effects->parts.world.present[sort][part]);
        if (part < room) {
            firsts.lits[part * count + part] = is_first;
            is_free[part] = lit_not(stays);
        } else {
            take_free_place(frame, stays, is_free, firsts, part);
        }
        for (size_t place = 0; place < room; place++)
            places.lits[place * count + part] = circuit_or(
                circuit, firsts.lits[place * count + part],
                circuit_some_spaced(circuit, joins, firsts.lits + place * count, 1, part));
    }
    return places;
}

static Lit *counterparts(const Effects *effects, Sort sort, Mapping places) {
    const Frame *frame = effects->frame;
    size_t room = frame_room(frame, sort);
    Lit *copies = frame_false_lits(frame, room * places.sources);
    for (size_t part = 0; part < effects->parts.copies[sort]; part++)
        copies[part % room * places.sources + part] = effects->parts.world.present[sort][part];
    return map_column(frame, copies, room, places, 1);
}

Position encode_effects(Frame *frame, const Patterns *patterns, uint32_t position,
                        const RuleChoice *choice) {
    uint32_t sort_count = signature_sort_count(patterns->signature);
    Effects effects = {frame,
                       patterns->signature,
                       patterns->rules,
                       choice,
                       make_parts(frame, patterns, position, choice),
                       NEW_ARRAY(frame->arena, Lit *, sort_count),
                       NEW_ARRAY(frame->arena, Lit *, sort_count)};
    for (Sort sort = 0; sort < sort_count; sort++) {
        size_t count = effects.parts.counts[sort];
        effects.is_gone[sort] = frame_false_lits(frame, count);
        effects.are_one[sort] = frame_false_lits(frame, count * count);
    }
    change_facts(&effects);
    delete_elements(&effects);
    merge_elements(&effects);
    Mapping *places = NEW_ARRAY(frame->arena, Mapping, sort_count);
    for (Sort sort = 0; sort < sort_count; sort++)
        places[sort] = place_parts(&effects, sort);
    Position next = map_world(frame, patterns->signature, &effects.parts.world, places);
    next.pairs = NEW_ARRAY(frame->arena, Lit *, sort_count);
    for (Sort sort = 0; sort < sort_count; sort++)
        next.pairs[sort] = counterparts(&effects, sort, places[sort]);
    return next;
}

static double estimate_facts(const Patterns *patterns, const PartCounts *counts, double widest) {
    const Signature *signature = patterns->signature;
    double gates = 0;
    for (size_t i = 0; i < signature->predicates.count; i++) {
        const Symbol *symbol = &signature->predicates.items[i];
        double rows = 1;
        for (uint32_t k = 0; k < symbol->arity; k++)
            rows *= counts[symbol->arguments[k]].parts;
        gates += rows * (symbol->arity * widest + (double)patterns->rules->count);
    }
    return gates;
}

double estimate_effects(Arena *scratch, const Patterns *patterns, Shape shape) {
    const Signature *signature = patterns->signature;
    const PartCounts *counts = count_parts(scratch, patterns, shape.sizes);
    double all_parts = 0;
    double widest = 0;
    for (Sort sort = 0; sort < signature_sort_count(signature); sort++) {
        all_parts += counts[sort].parts;
        widest = fmax(widest, counts[sort].parts);
    }
    bool merges = !(rules_step_properties(patterns->rules) & STEP_INJECTIVE);
    double passes = merges && !sorts_results_first(scratch, signature) ? all_parts : 1;
    double gates =
        2 * widest * widest * (all_parts + passes * widest * (double)signature->functions.count);
    return (gates + estimate_facts(patterns, counts, widest)) * shape.length;
}
