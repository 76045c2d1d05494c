#include "verify/product/fairness.h"

Fairness *fairness_new(Arena *arena, Space *space) {
    Fairness *fairness = NEW(arena, Fairness);
    *fairness = (Fairness){.arena = arena, .space = space};
    intern(arena, &fairness->spreads, NULL, 0, NULL);
    return fairness;
}

void fairness_list(Fairness *fairness, uint32_t world, uint32_t spread, Arena *arena,
                   Indices *matches) {
    if (!fairness->space->is_fair)
        return;
    Steps steps = space_steps(fairness->space, world);
    for (uint32_t i = 0; i < steps.count; i++)
        if (steps.items[i].match != NOT_FOUND)
            VEC_PUSH(arena, *matches, steps.items[i].match);
    InternKey kept = fairness->spreads.keys.items[spread];
    for (size_t i = 0; i < kept.length / sizeof(uint32_t); i++)
        VEC_PUSH(arena, *matches, ((const uint32_t *)kept.bytes)[i]);
}

static const uint32_t *key_of(const Space *space, uint32_t match) {
    return space->matches.keys.items[match].bytes;
}

/* Whether the step applies one of the matches in `key`. */
static bool applies(const Space *space, Step step, const uint32_t *key) {
    if (step.match == NOT_FOUND)
        return false;
    const uint32_t *applied = key_of(space, step.match);
    if (applied[0] != key[0])
        return false;
    for (uint32_t i = 1; i <= space->system->rules[key[0]].arity; i++)
        if (applied[i] != key[i] &&
            (set_is_single(key[i]) || !set_includes(&space->sets, key[i], applied[i])))
            return false;
    return true;
}

static bool is_spread(const Space *space, const uint32_t *key) {
    for (uint32_t i = 1; i <= space->system->rules[key[0]].arity; i++)
        if (!set_is_single(key[i]))
            return true;
    return false;
}

/* A target whose steps are past the limit on worlds lies on no cycle, so any answer does for it. */
uint32_t fairness_follow(Fairness *fairness, uint32_t match, Step step) {
    Space *space = fairness->space;
    const uint32_t *before = key_of(space, match);
    if (applies(space, step, before))
        return NOT_FOUND;
    Steps next = space_steps(space, step.target);
    const SystemRule *rule = &space->system->rules[before[0]];
    VEC_RESERVE(fairness->arena, fairness->key, rule->arity + 1);
    uint32_t *after = fairness->key.items;
    after[0] = before[0];
    for (uint32_t i = 0; i < rule->arity; i++)
        after[i + 1] = space_image(space, step.relation, rule->sorts[i], before[i + 1]);
    for (uint32_t i = 0; i < next.count; i++)
        if (applies(space, next.items[i], after))
            return is_spread(space, after) ? intern(space->arena, &space->matches, after,
                                                    (rule->arity + 1) * sizeof *after, NULL)
                                           : next.items[i].match;
    return NOT_FOUND;
}

uint32_t fairness_step(Fairness *fairness, uint32_t world, uint32_t spread, Step step) {
    Space *space = fairness->space;
    if (!space->is_fair)
        return SPREAD_NONE;
    Indices *list = &fairness->list;
    list->count = 0;
    fairness_list(fairness, world, spread, fairness->arena, list);
    space_spend(space, list->count);
    size_t kept = 0;
    for (size_t i = 0; i < list->count; i++) {
        uint32_t match = fairness_follow(fairness, list->items[i], step);
        if (match != NOT_FOUND && is_spread(space, key_of(space, match)))
            list->items[kept++] = match;
    }
    kept = sort_distinct(list->items, kept);
    return intern(fairness->arena, &fairness->spreads, list->items, kept * sizeof *list->items,
                  NULL);
}
