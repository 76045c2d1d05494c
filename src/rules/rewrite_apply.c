/* The four effects of a rule, on a list of *parts*: the old elements, their copies, and new ones.
 */
#include "rules/rewrite.h"
#include "support/limits.h"
#include "support/task.h"

#include <string.h>

typedef struct {
    Sort sort;
    const char *name; /* for a copy or a new element, what its name will be made from */
    Element original; /* in the old world, or NOT_FOUND */
    uint32_t *values; /* by function on its sort: a part */
    Indices copies;   /* of an old element: itself first */
    bool is_matched, is_deleted;
    uint32_t merged_into; /* itself, or a part on the way to the one that names them all */
    Element element;      /* in the result */
} Part;

typedef struct {
    Arena *arena, *scratch;
    const Signature *signature;
    const RewriteRule *rule;
    const World *world;
    VEC(Part) parts;
    uint32_t *first_part; /* by sort, and one more: where its old elements start */
    uint32_t *named;      /* by name of the rule: a part */
    Tuples *facts;        /* by predicate, over parts */
} Work;

static Part *part_at(const Work *work, uint32_t index) {
    task_poll(arena_task(work->arena));
    return &work->parts.items[index];
}

static bool applies_to(const Work *work, size_t function, Sort sort) {
    return work->signature->functions.items[function].arguments[0] == sort;
}

static uint32_t add_part(Work *work, Sort sort, const char *name, Element original) {
    uint32_t index = (uint32_t)work->parts.count;
    uint32_t *values = NEW_ARRAY(work->scratch, uint32_t, work->signature->functions.count);
    VEC_PUSH(work->scratch, work->parts,
             (Part){sort, name, original, values, .merged_into = index, .element = NOT_FOUND});
    if (original != NOT_FOUND)
        VEC_PUSH(work->scratch, part_at(work, work->first_part[sort] + original)->copies, index);
    return index;
}

static void add_old_elements(Work *work, const Element *match) {
    const Signature *signature = work->signature;
    for (Sort sort = 0; sort < signature_sort_count(signature); sort++) {
        for (Element element = 0; element < world_size(work->world, sort); element++)
            add_part(work, sort, names_at(&work->world->elements[sort], element), element);
        work->first_part[sort + 1] = (uint32_t)work->parts.count;
    }
    for (size_t function = 0; function < signature->functions.count; function++) {
        const Symbol *symbol = &signature->functions.items[function];
        for (Element element = 0; element < world_size(work->world, symbol->arguments[0]);
             element++)
            part_at(work, work->first_part[symbol->arguments[0]] + element)->values[function] =
                work->first_part[symbol->result] + work->world->functions[function][element];
    }
    for (uint32_t name = 0; name < work->rule->matched_count; name++) {
        work->named[name] = work->first_part[work->rule->names.items[name].sort] + match[name];
        part_at(work, work->named[name])->is_matched = true;
    }
}

static void add_further_copies(Work *work, uint32_t original) {
    Part part = *part_at(work, original);
    uint32_t count = (uint32_t)work->signature->functions.count;
    uint32_t *sizes = NEW_ARRAY(work->scratch, uint32_t, count);
    uint32_t *choice = NEW_ARRAY(work->scratch, uint32_t, count);
    for (uint32_t function = 0; function < count; function++)
        sizes[function] = applies_to(work, function, part.sort)
                              ? (uint32_t)part_at(work, part.values[function])->copies.count
                              : 1;
    while (row_advance(choice, sizes, count)) {
        uint32_t *values =
            part_at(work, add_part(work, part.sort, part.name, part.original))->values;
        for (uint32_t function = 0; function < count; function++)
            if (applies_to(work, function, part.sort))
                values[function] =
                    part_at(work, part.values[function])->copies.items[choice[function]];
    }
}

static void clone_elements(Work *work) {
    const RewriteRule *rule = work->rule;
    for (size_t i = 0; i < rule->clones.count; i++) {
        NamePair clone = rule->clones.items[i];
        Part original = *part_at(work, work->named[clone.first]);
        work->named[clone.second] =
            add_part(work, original.sort, rule->names.items[clone.second].text, original.original);
        part_at(work, work->named[clone.second])->values = original.values;
    }
    const Sort *order =
        rule->clones.count ? sorts_results_first(work->scratch, work->signature) : NULL;
    for (uint32_t i = 0; order && i < signature_sort_count(work->signature); i++)
        for (uint32_t old = work->first_part[order[i]]; old < work->first_part[order[i] + 1]; old++)
            if (!part_at(work, old)->is_matched)
                add_further_copies(work, old);
}

static void copy_facts(const Work *work, uint32_t predicate) {
    const Symbol *symbol = &work->signature->predicates.items[predicate];
    const Tuples *old = &work->world->facts[predicate];
    work->facts[predicate].width = symbol->arity;
    for (size_t i = 0; i < old->count; i++) {
        const Indices *copies[LIMIT_ARITY];
        uint32_t sizes[LIMIT_ARITY] = {0};
        uint32_t choice[LIMIT_ARITY] = {0};
        uint32_t row[LIMIT_ARITY] = {0};
        for (uint32_t k = 0; k < symbol->arity; k++) {
            copies[k] =
                &part_at(work, work->first_part[symbol->arguments[k]] + tuples_row(old, i)[k])
                     ->copies;
            sizes[k] = (uint32_t)copies[k]->count;
        }
        do {
            task_poll(arena_task(work->arena));
            for (uint32_t k = 0; k < symbol->arity; k++)
                row[k] = copies[k]->items[choice[k]];
            tuples_append(work->scratch, &work->facts[predicate], row);
        } while (row_advance(choice, sizes, symbol->arity));
    }
    tuples_sort(work->scratch, &work->facts[predicate]);
}

static void set_facts(const Work *work, const RuleFacts *facts, bool holds) {
    for (size_t i = 0; i < facts->count; i++) {
        Tuples *rows = &work->facts[facts->items[i].predicate];
        uint32_t row[LIMIT_ARITY] = {0};
        for (uint32_t k = 0; k < rows->width; k++)
            row[k] = work->named[facts->items[i].arguments[k]];
        if (holds)
            tuples_insert(work->scratch, rows, row);
        else if (tuples_contain(rows, row))
            tuples_remove(rows, tuples_lower_bound(rows, row, rows->width));
    }
}

static void create_elements(Work *work) {
    const RewriteRule *rule = work->rule;
    for (uint32_t name = rule->first_created; name < rule->names.count; name++)
        work->named[name] =
            add_part(work, rule->names.items[name].sort, rule->names.items[name].text, NOT_FOUND);
    for (size_t i = 0; i < rule->create.equations.count; i++) {
        RuleEquation equation = rule->create.equations.items[i];
        part_at(work, work->named[equation.argument])->values[equation.function] =
            work->named[equation.result];
    }
}

/* This comes after creating, and so also takes what was created at a deleted element. */
static void delete_elements(const Work *work) {
    for (size_t i = 0; i < work->rule->deleted.count; i++)
        part_at(work, work->named[work->rule->deleted.items[i]])->is_deleted = true;
    for (bool has_changed = true; has_changed;) {
        has_changed = false;
        for (uint32_t index = 0; index < work->parts.count; index++) {
            Part *part = part_at(work, index);
            for (size_t function = 0; function < work->signature->functions.count; function++)
                if (!part->is_deleted && applies_to(work, function, part->sort) &&
                    part_at(work, part->values[function])->is_deleted)
                    part->is_deleted = has_changed = true;
        }
    }
}

static uint32_t representative(const Work *work, uint32_t index) {
    while (part_at(work, index)->merged_into != index)
        index = part_at(work, index)->merged_into;
    return index;
}

static bool is_old(const Work *work, uint32_t index) {
    return index < work->first_part[signature_sort_count(work->signature)];
}

static void merge_parts(const Work *work, uint32_t first, uint32_t second) {
    first = representative(work, first);
    second = representative(work, second);
    if (first == second)
        return;
    if (is_old(work, second) && !is_old(work, first))
        part_at(work, first)->merged_into = second;
    else
        part_at(work, second)->merged_into = first;
    for (size_t function = 0; function < work->signature->functions.count; function++)
        if (applies_to(work, function, part_at(work, first)->sort))
            merge_parts(work, part_at(work, first)->values[function],
                        part_at(work, second)->values[function]);
}

static void merge_elements(const Work *work) {
    for (size_t i = 0; i < work->rule->merges.count; i++) {
        uint32_t first = work->named[work->rule->merges.items[i].first];
        uint32_t second = work->named[work->rule->merges.items[i].second];
        if (!part_at(work, first)->is_deleted && !part_at(work, second)->is_deleted)
            merge_parts(work, first, second);
    }
}

static bool is_taken(const Work *work, const Names *used, const char *name) {
    for (Sort sort = 0; sort < signature_sort_count(work->signature); sort++)
        if (names_find(&work->world->elements[sort], name) != NOT_FOUND)
            return true;
    return names_find(used, name) != NOT_FOUND;
}

/* Doubling and halving find a free number that follows a taken one, however long the trace is. */
static const char *new_name(const Work *work, Names *used, const char *like) {
    const char *dot = strrchr(like, '.');
    size_t stem =
        dot && !dot[1 + strspn(dot + 1, "0123456789")] ? (size_t)(dot - like) : strlen(like);
    const char *name = NULL;
    for (size_t taken = 0, vacant = 0; !name || taken + 1 < vacant;) {
        size_t number = name ? (taken + vacant) / 2 : 2 * taken + 1;
        const char *tried = arena_format(work->scratch, "%.*s.%zu", (int)stem, like, number);
        if (is_taken(work, used, tried)) {
            taken = number;
        } else {
            vacant = number;
            name = tried;
        }
    }
    names_add(work->arena, used, name);
    return name;
}

static void list_elements(const Work *work, Rewriting *result, Names *used) {
    for (uint32_t index = 0; index < work->parts.count; index++) {
        Part *part = part_at(work, index);
        uint32_t chosen = representative(work, index);
        Part *whole = part_at(work, chosen);
        if (part->is_deleted)
            continue;
        if (whole->element == NOT_FOUND)
            whole->element =
                names_add(work->arena, &result->world.elements[part->sort],
                          is_old(work, chosen) ? whole->name : new_name(work, used, whole->name));
        part->element = whole->element;
        if (part->original != NOT_FOUND)
            tuples_append(work->arena, &result->pairs[part->sort],
                          (Element[]){part->original, part->element});
    }
}

static void list_functions(const Work *work, World *world) {
    for (size_t function = 0; function < work->signature->functions.count; function++) {
        Sort sort = work->signature->functions.items[function].arguments[0];
        world->functions[function] = NEW_ARRAY(work->arena, Element, world_size(world, sort));
        for (uint32_t index = 0; index < work->parts.count; index++) {
            const Part *part = part_at(work, index);
            if (part->sort == sort && !part->is_deleted)
                world->functions[function][part->element] =
                    part_at(work, part->values[function])->element;
        }
    }
}

static void list_facts(const Work *work, const Tuples *over_parts, Tuples *facts) {
    for (size_t i = 0; i < over_parts->count; i++) {
        Element row[LIMIT_ARITY] = {0};
        bool is_left = true;
        for (uint32_t k = 0; k < facts->width; k++) {
            row[k] = part_at(work, tuples_row(over_parts, i)[k])->element;
            is_left &= row[k] != NOT_FOUND;
        }
        if (is_left)
            tuples_append(work->arena, facts, row);
    }
    tuples_sort(work->arena, facts);
}

static Rewriting list_result(const Work *work, Names *used) {
    const Signature *signature = work->signature;
    Rewriting result = {world_new(work->arena, signature),
                        NEW_ARRAY(work->arena, Tuples, signature_sort_count(signature)),
                        NEW_ARRAY(work->arena, Element, work->rule->names.count)};
    for (Sort sort = 0; sort < signature_sort_count(signature); sort++)
        result.pairs[sort].width = 2;
    list_elements(work, &result, used);
    for (Sort sort = 0; sort < signature_sort_count(signature); sort++)
        tuples_sort(work->arena, &result.pairs[sort]);
    list_functions(work, &result.world);
    for (size_t predicate = 0; predicate < signature->predicates.count; predicate++)
        list_facts(work, &work->facts[predicate], &result.world.facts[predicate]);
    for (size_t name = 0; name < work->rule->names.count; name++)
        result.images[name] = part_at(work, work->named[name])->element;
    return result;
}

Rewriting rule_apply(Arena *arena, const Signature *signature, const RewriteRule *rule,
                     const World *world, const Element *match, Names *used_names) {
    Arena *scratch = arena_new(arena);
    Work work = {arena,
                 scratch,
                 signature,
                 rule,
                 world,
                 .first_part = NEW_ARRAY(scratch, uint32_t, signature_sort_count(signature) + 1),
                 .named = NEW_ARRAY(scratch, uint32_t, rule->names.count),
                 .facts = NEW_ARRAY(scratch, Tuples, signature->predicates.count)};
    add_old_elements(&work, match);
    clone_elements(&work);
    for (uint32_t predicate = 0; predicate < signature->predicates.count; predicate++)
        copy_facts(&work, predicate);
    set_facts(&work, &rule->deleted_facts, false);
    create_elements(&work);
    set_facts(&work, &rule->create.facts, true);
    delete_elements(&work);
    merge_elements(&work);
    Rewriting result = list_result(&work, used_names ? used_names : NEW(arena, Names));
    arena_free(scratch);
    return result;
}
