#include "explore/named.h"

#include "support/limits.h"
#include "support/task.h"

#include <string.h>

static Placement invert(Arena *arena, const Signature *signature, const World *world,
                        Placement placement) {
    const Element **inverse = NEW_ARRAY(arena, const Element *, signature_sort_count(signature));
    for (Sort sort = 0; sort < signature_sort_count(signature); sort++) {
        Element *back = NEW_ARRAY(arena, Element, world_size(world, sort));
        for (Element element = 0; element < world_size(world, sort); element++)
            back[placement[sort][element]] = element;
        inverse[sort] = back;
    }
    return inverse;
}

/* The same world, with each element at its place. */
static World rearrange(Arena *arena, const Signature *signature, const World *world,
                       Placement places) {
    World result = world_new(arena, signature);
    Placement order = invert(arena, signature, world, places);
    for (Sort sort = 0; sort < signature_sort_count(signature); sort++)
        for (Element place = 0; place < world_size(world, sort); place++)
            names_add(arena, &result.elements[sort],
                      names_at(&world->elements[sort], order[sort][place]));
    for (size_t function = 0; function < signature->functions.count; function++) {
        const Symbol *symbol = &signature->functions.items[function];
        uint32_t size = world_size(world, symbol->arguments[0]);
        result.functions[function] = NEW_ARRAY(arena, Element, size);
        for (Element element = 0; element < size; element++)
            result.functions[function][places[symbol->arguments[0]][element]] =
                places[symbol->result][world->functions[function][element]];
    }
    for (size_t predicate = 0; predicate < signature->predicates.count; predicate++) {
        const Symbol *symbol = &signature->predicates.items[predicate];
        for (size_t i = 0; i < world->facts[predicate].count; i++) {
            task_poll(arena_task(arena));
            Element row[LIMIT_ARITY] = {0};
            for (uint32_t k = 0; k < symbol->arity; k++)
                row[k] = places[symbol->arguments[k]][tuples_row(&world->facts[predicate], i)[k]];
            tuples_append(arena, &result.facts[predicate], row);
        }
        tuples_sort(arena, &result.facts[predicate]);
    }
    return result;
}

/* For the elements of `next`: first those whose names `before` has, in its order, then the rest. */
static Placement familiar_places(Arena *arena, const Signature *signature, const World *before,
                                 const World *next) {
    const Element **by_sort = NEW_ARRAY(arena, const Element *, signature_sort_count(signature));
    for (Sort sort = 0; sort < signature_sort_count(signature); sort++) {
        const Names *old = &before->elements[sort];
        const Names *new = &next->elements[sort];
        Element *places = NEW_ARRAY(arena, Element, names_count(new));
        Element count = 0;
        for (Element element = 0; element < names_count(old); element++) {
            Element kept = names_find(new, names_at(old, element));
            if (kept != NOT_FOUND)
                places[kept] = count++;
        }
        for (Element element = 0; element < names_count(new); element++)
            if (names_find(old, names_at(new, element)) == NOT_FOUND)
                places[element] = count++;
        by_sort[sort] = places;
    }
    return by_sort;
}

static Tuples *map_pairs(Arena *arena, const Signature *signature, const Tuples *pairs,
                         Placement from, Placement to) {
    Tuples *mapped = NEW_ARRAY(arena, Tuples, signature_sort_count(signature));
    for (Sort sort = 0; sort < signature_sort_count(signature); sort++) {
        mapped[sort].width = 2;
        VEC_RESERVE(arena, mapped[sort].cells, pairs[sort].cells.count);
        for (size_t i = 0; i < pairs[sort].count; i++) {
            const Element *pair = tuples_row(&pairs[sort], i);
            tuples_append(arena, &mapped[sort],
                          (Element[]){from[sort][pair[0]], to[sort][pair[1]]});
        }
        tuples_sort(arena, &mapped[sort]);
    }
    return mapped;
}

static Tuples *identity_pairs(Arena *arena, const Signature *signature, const World *world) {
    Tuples *pairs = NEW_ARRAY(arena, Tuples, signature_sort_count(signature));
    for (Sort sort = 0; sort < signature_sort_count(signature); sort++) {
        pairs[sort].width = 2;
        for (Element element = 0; element < world_size(world, sort); element++)
            tuples_append(arena, &pairs[sort], (Element[]){element, element});
    }
    return pairs;
}

Tuples *named_pairs(Arena *arena, const Signature *signature, const NamedWorld *source,
                    const SystemStep *step, const NamedWorld *target) {
    Arena *scratch = arena_new(arena);
    Tuples *pairs = map_pairs(
        arena, signature, step ? step->pairs : identity_pairs(scratch, signature, &source->world),
        invert(scratch, signature, &source->world, source->placement),
        invert(scratch, signature, &target->world, target->placement));
    arena_free(scratch);
    return pairs;
}

Application named_application(Arena *arena, const Model *model, const NamedWorld *source,
                              const SystemStep *step) {
    const RewriteRule *rule = &model->rules.items[step->rule];
    Element *match = NEW_ARRAY(arena, Element, rule->matched_count);
    for (uint32_t name = 0; name < rule->matched_count; name++) {
        Sort sort = rule->names.items[name].sort;
        while (source->placement[sort][match[name]] != step->match[name])
            match[name]++;
    }
    return (Application){rule, match, &source->world};
}

static bool have_same_pairs(const Signature *signature, const Tuples *first, const Tuples *second) {
    for (Sort sort = 0; sort < signature_sort_count(signature); sort++)
        if (first[sort].count != second[sort].count ||
            memcmp(first[sort].cells.items, second[sort].cells.items,
                   first[sort].cells.count * sizeof(Element)) != 0)
            return false;
    return true;
}

/* The plain step is taken in the stored order, so that its result folds as the compiled one did. */
NamedStep named_step(Arena *arena, Folded *folded, const Model *model, const NamedWorld *source,
                     uint32_t index, Names *used_names) {
    const Signature *signature = model->signature;
    Arena *scratch = arena_new(arena);
    const SystemStep *steps;
    folded_successors(folded, source->stored, true, &steps);
    const SystemStep *step = &steps[index];
    NamedStep named = {.application = named_application(arena, model, source, step)};
    const RewriteRule *rule = named.application.rule;
    World stored = rearrange(scratch, signature, &source->world, source->placement);
    Rewriting plain =
        rule_apply(used_names ? arena : scratch, signature, rule, &stored, step->match, used_names);

    Placement folding;
    named.target.stored = folded_add(folded, scratch, &plain.world, &folding);
    Placement places = familiar_places(scratch, signature, &source->world, &plain.world);
    named.target.world = rearrange(arena, signature, &plain.world, places);
    const Element **placement = NEW_ARRAY(arena, const Element *, signature_sort_count(signature));
    for (Sort sort = 0; sort < signature_sort_count(signature); sort++) {
        Element *to_stored = NEW_ARRAY(arena, Element, world_size(&plain.world, sort));
        for (Element element = 0; element < world_size(&plain.world, sort); element++)
            to_stored[places[sort][element]] = folding[sort][element];
        placement[sort] = to_stored;
    }
    named.target.placement = placement;
    named.pairs = map_pairs(arena, signature, plain.pairs,
                            invert(scratch, signature, &source->world, source->placement), places);
    if (named.target.stored != step->target ||
        !have_same_pairs(signature, named.pairs,
                         named_pairs(scratch, signature, source, step, &named.target)))
        task_bug(arena_task(arena), "the two ways to apply the rule %s disagree", rule->name);
    arena_free(scratch);
    return named;
}

uint32_t named_add_transition(Arena *arena, Model *model, const Application *application,
                              Transition transition, uint32_t number) {
    Arena *scratch = arena_new(arena);
    uint32_t index =
        names_add(arena, &model->transition_names,
                  application_name(scratch, application, &model->transition_names, number));
    VEC_PUSH(arena, model->transitions, transition);
    arena_free(scratch);
    return index;
}

void named_add_world(Arena *arena, Model *model, const World *world) {
    const char *name = arena_format(arena, "w%zu", model->worlds.count);
    while (names_add(arena, &model->world_names, name) == NOT_FOUND)
        name = arena_format(arena, "%s'", name);
    VEC_PUSH(arena, model->worlds, *world);
}
