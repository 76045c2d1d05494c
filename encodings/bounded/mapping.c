#include "encodings/bounded/mapping.h"

Mapping mapping_new(const Frame *frame, size_t sources, size_t targets) {
    return (Mapping){sources, targets, frame_false_lits(frame, sources * targets)};
}

Lit *map_column(const Frame *frame, const Lit *rows, size_t before, Mapping mapping, size_t after) {
    Lit *image = frame_false_lits(frame, before * mapping.targets * after);
    Lit *out = image;
    for (size_t block = 0; block < before && mapping.sources; block++)
        for (size_t target = 0; target < mapping.targets; target++)
            for (size_t entry = 0; entry < after; entry++)
                *out++ = circuit_some_spaced(
                    frame->circuit, mapping.lits + target * mapping.sources,
                    rows + block * mapping.sources * after + entry, after, mapping.sources);
    return image;
}

/* Rows are related column by column, so one column is mapped at a time. */
static Lit *map_rows(const Frame *frame, Lit *rows, const Sort *sorts, uint32_t width,
                     const Mapping *mappings) {
    if (!width)
        return arena_copy(frame->arena, rows, 1, sizeof *rows);
    size_t before = 1;
    for (uint32_t column = 0; column < width; column++) {
        size_t after = 1;
        for (uint32_t later = column + 1; later < width; later++)
            after *= mappings[sorts[later]].sources;
        rows = map_column(frame, rows, before, mappings[sorts[column]], after);
        before *= mappings[sorts[column]].targets;
    }
    return rows;
}

Position map_world(const Frame *frame, const Signature *signature, const Position *world,
                   const Mapping *mappings) {
    Position image = {NEW_ARRAY(frame->arena, Lit *, signature_sort_count(signature)),
                      NEW_ARRAY(frame->arena, Lit *, signature->functions.count),
                      NEW_ARRAY(frame->arena, Lit *, signature->predicates.count), NULL, NULL};
    for (Sort sort = 0; sort < signature_sort_count(signature); sort++)
        image.present[sort] = map_rows(frame, world->present[sort], &sort, 1, mappings);
    for (size_t i = 0; i < signature->functions.count; i++) {
        const Symbol *symbol = &signature->functions.items[i];
        image.functions[i] = map_rows(frame, world->functions[i],
                                      (Sort[]){symbol->arguments[0], symbol->result}, 2, mappings);
    }
    for (size_t i = 0; i < signature->predicates.count; i++) {
        const Symbol *symbol = &signature->predicates.items[i];
        if (world->facts[i])
            image.facts[i] =
                map_rows(frame, world->facts[i], symbol->arguments, symbol->arity, mappings);
    }
    return image;
}
