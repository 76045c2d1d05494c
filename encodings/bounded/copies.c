#include "encodings/bounded/copies.h"

#include <math.h>

/* How many of the names from `first` up to `end` have this sort. */
static uint32_t names_of_sort(const RewriteRule *rule, uint32_t first, size_t end, Sort sort) {
    uint32_t count = 0;
    for (uint32_t name = first; name < end; name++)
        count += rule->names.items[name].sort == sort;
    return count;
}

const PartCounts *count_parts(Arena *arena, const Patterns *patterns, const uint32_t *sizes) {
    const Signature *signature = patterns->signature;
    const Sort *order = sorts_results_first(arena, signature);
    PartCounts *counts = NEW_ARRAY(arena, PartCounts, signature_sort_count(signature));
    for (uint32_t i = 0; i < signature_sort_count(signature); i++) {
        Sort sort = order ? order[i] : i;
        double choices = 1;
        double clones = 0;
        double created = 0;
        for (size_t k = 0; order && sizes[sort] && k < signature->functions.count; k++)
            if (signature->functions.items[k].arguments[0] == sort)
                choices *= counts[signature->functions.items[k].result].kinds;
        for (size_t k = 0; k < patterns->rules->count; k++) {
            const RewriteRule *rule = &patterns->rules->items[k];
            clones =
                fmax(clones, names_of_sort(rule, rule->matched_count, rule->first_created, sort));
            created =
                fmax(created, names_of_sort(rule, rule->first_created, rule->names.count, sort));
        }
        counts[sort] =
            (PartCounts){choices, choices + clones, (choices + clones) * sizes[sort] + created};
    }
    return counts;
}

typedef struct {
    Frame *frame;
    const Patterns *patterns;
    const Position *old;
    const PartCounts *counts;
    Parts parts;
    Lit **is_made;    /* [sort][part]; true for an old element, present or not */
    Lit **is_matched; /* [sort][element] */
} Copier;

static Lit *locate_name(const Copier *copier, const RuleChoice *choice, size_t index,
                        uint32_t name) {
    const RewriteRule *rule = &copier->patterns->rules->items[index];
    Frame *frame = copier->frame;
    Sort sort = rule->names.items[name].sort;
    size_t room = frame_room(frame, sort);
    Lit *is = frame_false_lits(frame, copier->parts.counts[sort]);
    if (name >= rule->first_created) {
        is[copier->parts.copies[sort] + names_of_sort(rule, rule->first_created, name, sort)] =
            choice->selected[index];
        return is;
    }
    bool is_clone = name >= rule->matched_count;
    uint32_t original = is_clone ? rule->clones.items[name - rule->matched_count].first : name;
    size_t kind = is_clone ? (size_t)copier->counts[sort].choosing_kinds +
                                 names_of_sort(rule, rule->matched_count, name, sort)
                           : 0;
    for (Element element = 0; element < room; element++)
        is[kind * room + element] = choice->matched[index][original][element];
    return is;
}

static void locate_names(Copier *copier, const RuleChoice *choice) {
    const RewriteRules *rules = copier->patterns->rules;
    Frame *frame = copier->frame;
    copier->parts.named = NEW_ARRAY(frame->arena, Lit **, rules->count);
    for (size_t i = 0; i < rules->count; i++) {
        const RewriteRule *rule = &rules->items[i];
        copier->parts.named[i] = NEW_ARRAY(frame->arena, Lit *, rule->names.count);
        for (uint32_t name = 0; name < rule->names.count; name++) {
            Sort sort = rule->names.items[name].sort;
            bool is_old = name < rule->matched_count;
            copier->parts.named[i][name] = locate_name(copier, choice, i, name);
            frame_include(frame, is_old ? copier->is_matched[sort] : copier->is_made[sort],
                          copier->parts.named[i][name],
                          is_old ? frame_room(frame, sort) : copier->parts.counts[sort]);
        }
    }
}

/* The kind of the copy of f(x) that this kind of copy of x has as its value. */
static size_t value_kind(const Copier *copier, size_t function, size_t kind) {
    const Symbol *symbols = copier->patterns->signature->functions.items;
    Sort sort = symbols[function].arguments[0];
    if (kind >= (size_t)copier->counts[sort].choosing_kinds)
        return 0;
    for (size_t i = 0; i < function; i++)
        if (symbols[i].arguments[0] == sort)
            kind /= (size_t)copier->counts[symbols[i].result].kinds;
    return kind % (size_t)copier->counts[symbols[function].result].kinds;
}

/* An element that no name matched has a copy wherever the chosen copies of its values exist. */
static void add_further_copies(const Copier *copier, Sort sort) {
    const Signature *signature = copier->patterns->signature;
    const Frame *frame = copier->frame;
    size_t room = frame_room(frame, sort);
    for (size_t part = room; part < (size_t)copier->counts[sort].choosing_kinds * room; part++) {
        Lit exists = lit_not(copier->is_matched[sort][part % room]);
        for (size_t i = 0; i < signature->functions.count; i++) {
            const Symbol *symbol = &signature->functions.items[i];
            size_t values = frame_room(frame, symbol->result);
            size_t kind = symbol->arguments[0] == sort ? value_kind(copier, i, part / room) : 0;
            if (kind)
                exists = circuit_and(
                    frame->circuit, exists,
                    circuit_choice(frame->circuit, copier->old->functions[i] + part % room * values,
                                   copier->is_made[symbol->result] + kind * values, values));
        }
        copier->is_made[sort][part] = exists;
    }
}

static Lit *copy_function(const Copier *copier, size_t function) {
    const Symbol *symbol = &copier->patterns->signature->functions.items[function];
    const Frame *frame = copier->frame;
    Sort sort = symbol->arguments[0];
    size_t room = frame_room(frame, sort);
    size_t values = frame_room(frame, symbol->result);
    size_t width = copier->parts.counts[symbol->result];
    Lit *table = frame_false_lits(frame, copier->parts.counts[sort] * width);
    for (size_t part = 0; part < copier->parts.copies[sort]; part++)
        for (size_t value = 0; value < values; value++)
            table[part * width + value_kind(copier, function, part / room) * values + value] =
                circuit_and(frame->circuit, copier->is_made[sort][part],
                            copier->old->functions[function][part % room * values + value]);
    return table;
}

static void copy_world(Copier *copier) {
    const Signature *signature = copier->patterns->signature;
    const Frame *frame = copier->frame;
    Mapping *copies = NEW_ARRAY(frame->arena, Mapping, signature_sort_count(signature));
    for (Sort sort = 0; sort < signature_sort_count(signature); sort++) {
        size_t room = frame_room(frame, sort);
        copies[sort] = mapping_new(frame, room, copier->parts.counts[sort]);
        for (Element element = 0; element < room; element++)
            for (size_t part = element; part < copier->parts.copies[sort]; part += room)
                copies[sort].lits[part * room + element] = copier->is_made[sort][part];
    }
    copier->parts.world = map_world(frame, signature, copier->old, copies);
    for (size_t function = 0; function < signature->functions.count; function++)
        copier->parts.world.functions[function] = copy_function(copier, function);
}

static void create_elements(const Copier *copier) {
    const Signature *signature = copier->patterns->signature;
    const Parts *parts = &copier->parts;
    for (Sort sort = 0; sort < signature_sort_count(signature); sort++)
        for (size_t part = parts->copies[sort]; part < parts->counts[sort]; part++)
            parts->world.present[sort][part] = copier->is_made[sort][part];
    for (size_t i = 0; i < copier->patterns->rules->count; i++) {
        const RewriteRule *rule = &copier->patterns->rules->items[i];
        for (size_t k = 0; k < rule->create.equations.count; k++) {
            RuleEquation equation = rule->create.equations.items[k];
            const Symbol *symbol = &signature->functions.items[equation.function];
            size_t width = parts->counts[symbol->result];
            size_t part =
                parts->copies[symbol->arguments[0]] +
                names_of_sort(rule, rule->first_created, equation.argument, symbol->arguments[0]);
            frame_include(copier->frame, parts->world.functions[equation.function] + part * width,
                          parts->named[i][equation.result], width);
        }
    }
}

Parts make_parts(Frame *frame, const Patterns *patterns, uint32_t position,
                 const RuleChoice *choice) {
    uint32_t sort_count = signature_sort_count(patterns->signature);
    size_t *counts = NEW_ARRAY(frame->arena, size_t, sort_count);
    size_t *copies = NEW_ARRAY(frame->arena, size_t, sort_count);
    Copier copier = {.frame = frame,
                     .patterns = patterns,
                     .old = &frame->positions[position],
                     .counts = count_parts(frame->arena, patterns, frame->shape.sizes),
                     .parts = {.counts = counts, .copies = copies},
                     .is_made = NEW_ARRAY(frame->arena, Lit *, sort_count),
                     .is_matched = NEW_ARRAY(frame->arena, Lit *, sort_count)};
    for (Sort sort = 0; sort < sort_count; sort++) {
        counts[sort] = (size_t)copier.counts[sort].parts;
        copies[sort] = (size_t)copier.counts[sort].kinds * frame_room(frame, sort);
        copier.is_made[sort] = frame_false_lits(frame, counts[sort]);
        copier.is_matched[sort] = frame_false_lits(frame, frame_room(frame, sort));
        for (Element element = 0; element < frame_room(frame, sort); element++)
            copier.is_made[sort][element] = LIT_TRUE;
    }
    locate_names(&copier, choice);
    const Sort *order = sorts_results_first(frame->arena, patterns->signature);
    for (uint32_t i = 0; order && i < sort_count; i++)
        add_further_copies(&copier, order[i]);
    copy_world(&copier);
    create_elements(&copier);
    return copier.parts;
}
