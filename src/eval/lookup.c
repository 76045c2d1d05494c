#include "eval/lookup.h"

#include "support/limits.h"

/* The rows (known, sought): two columns of a predicate, or a function's results and arguments. */
static Tuples make_table(Arena *arena, const Hop *hop, const World *world) {
    Tuples table = {.width = 2};
    if (hop->atom->kind == FORMULA_PREDICATE) {
        const Tuples *facts = &world->facts[hop->atom->predicate];
        for (size_t i = 0; i < facts->count; i++) {
            const Element *row = tuples_row(facts, i);
            tuples_append(arena, &table, (Element[]){row[hop->known], row[hop->sought]});
        }
    } else {
        const Term *term = hop->atom->arguments[hop->sought];
        for (Element i = 0; i < world_size(world, term->arguments[0]->sort); i++)
            tuples_append(arena, &table, (Element[]){world->functions[term->function][i], i});
    }
    tuples_sort(arena, &table);
    return table;
}

static const Tuples *table_of(Lookup *lookup, const Hop *hop, uint32_t world) {
    const Formula *atom = hop->atom;
    bool is_fact = atom->kind == FORMULA_PREDICATE;
    if (is_fact && atom->arity == 2 && !hop->known)
        return &lookup->model->worlds.items[world].facts[atom->predicate];
    uint32_t key[] = {world, is_fact ? atom->predicate : atom->arguments[hop->sought]->function,
                      is_fact ? hop->known * LIMIT_ARITY + hop->sought : NOT_FOUND};
    uint32_t number = intern_find(&lookup->keys, key, sizeof key);
    if (number == NOT_FOUND) {
        VEC_PUSH(lookup->arena, lookup->tables,
                 make_table(lookup->arena, hop, &lookup->model->worlds.items[world]));
        number = intern(lookup->arena, &lookup->keys, key, sizeof key, NULL);
    }
    return &lookup->tables.items[number];
}

Candidates lookup_candidates(Lookup *lookup, const Hop *hop, uint32_t world,
                             const Element *values) {
    Element known =
        term_value(hop->atom->arguments[hop->known], &lookup->model->worlds.items[world], values);
    if (hop_has_one_candidate(hop))
        return (Candidates){NULL, 1, known};
    const Tuples *table = table_of(lookup, hop, world);
    size_t first = tuples_lower_bound(table, &known, 1);
    size_t end = first;
    while (end < table->count && table->cells.items[2 * end] == known)
        end++;
    return (Candidates){end > first ? &table->cells.items[2 * first] : NULL, end - first, 0};
}
