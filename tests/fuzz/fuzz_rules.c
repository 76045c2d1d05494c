/* Reads a file with rules, and takes a few of their steps with both engines. */
#include "explore/named.h"
#include "fuzz.h"
#include "support/decode.h"
#include "support/round_trip.h"

/* Matching can take time exponential in the names and quantifiers, so larger cases are only read.
 */
enum { MOST_ELEMENTS = 6, MOST_NAMES = 4, MOST_GUARD_NODES = 12, MOST_ARITY = 4, STEPS = 6 };

static bool is_small(const Model *model, const World *world) {
    uint32_t elements = 0;
    for (Sort sort = 0; sort < signature_sort_count(model->signature); sort++)
        elements += world_size(world, sort);
    bool small = elements <= MOST_ELEMENTS && model->signature->functions.count <= MOST_ARITY;
    for (size_t i = 0; i < model->signature->predicates.count; i++)
        small &= model->signature->predicates.items[i].arity <= MOST_ARITY;
    for (size_t i = 0; i < model->rules.count; i++) {
        const RewriteRule *rule = &model->rules.items[i];
        small &= rule->first_created <= MOST_NAMES &&
                 (!rule->guard || (rule->guard->node_count <= MOST_GUARD_NODES &&
                                   (elements <= 2 || !(rule->guard->constructs & CONSTRUCT_SETS))));
    }
    return small;
}

void fuzz_read(Arena *arena, const char *bytes, size_t length) {
    fuzz_document(arena, "input.qltl", bytes, length);
    const Model *model =
        document_read(arena, decode_bytes(arena, "input.qltl", bytes, length), 0)->model;
    if (!model || !model->rules.count || !is_small(model, model->worlds.items))
        return;
    Folded *folded = folded_new(arena, model, (uint32_t[]){0}, 1);
    NamedWorld world = {.world = model->worlds.items[0]};
    world.stored = folded_add(folded, arena, &world.world, &world.placement);
    for (size_t step = 0; step < STEPS && is_small(model, &world.world); step++) {
        const SystemStep *steps;
        uint32_t count = folded_successors(folded, world.stored, false, &steps);
        fuzz_require(
            count == rules_find_matches(arena, model->signature, &model->rules, &world.world).count,
            "both engines find as many matches");
        if (!count)
            return;
        world = named_step(arena, folded, model, &world, (uint32_t)((length + step) % count), NULL)
                    .target;
    }
}
