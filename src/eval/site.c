#include "eval/site.h"

#include "eval/sets.h"
#include "support/limits.h"

static bool has_time(const Formula *formula) {
    return formula && (formula_is_temporal(formula) || formula_is_path_quantifier(formula) ||
                       has_time(formula->left) || has_time(formula->right));
}

Site site_new(Arena *arena, const Formula *formula, uint32_t number, Carry carry) {
    LevelSet sets = scope_sets(formula->scope);
    LevelSet relevant = has_time(formula) ? carried_levels(formula, carry) : formula->free;
    /* A set always has its one counterpart, so it matters only where it is mentioned. */
    relevant &= ~sets | formula->free;
    uint32_t room =
        formula_is_set_quantifier(formula) ? LIMIT_VARIABLES : scope_depth(formula->scope) + 1;
    return (Site){formula, number, relevant, relevant & sets, NEW_ARRAY(arena, Element, room)};
}

void site_enter(Site *site, const Element *values) {
    for (LevelSet levels = site->relevant; levels; levels &= levels - 1)
        site->values[__builtin_ctzll(levels)] = values[__builtin_ctzll(levels)];
}

Slot site_slot(Memory *memory, const Site *site, uint32_t position) {
    uint32_t key[2 + LIMIT_VARIABLES];
    size_t length = 0;
    bool is_temporary = false;
    key[length++] = site->number;
    key[length++] = position;
    for (LevelSet levels = site->relevant; levels; levels &= levels - 1) {
        int level = __builtin_ctzll(levels);
        key[length++] = site->values[level];
        is_temporary |= (site->sets >> level & 1) && (site->values[level] & SET_IS_TEMPORARY);
    }
    return answers_slot(is_temporary ? &memory->temporary : &memory->lasting, key, length);
}
