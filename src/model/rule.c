#include "model/rule.h"

#include <stdlib.h>

typedef struct {
    int32_t priority;
    uint32_t rule;
} Rank;

static int compare_ranks(const void *left, const void *right) {
    const Rank *a = left;
    const Rank *b = right;
    if (a->priority != b->priority)
        return a->priority > b->priority ? -1 : 1;
    return (a->rule > b->rule) - (a->rule < b->rule);
}

const uint32_t *rules_by_priority(Arena *arena, const RewriteRules *rules) {
    Rank *ranks = NEW_ARRAY(arena, Rank, rules->count);
    for (uint32_t i = 0; i < rules->count; i++)
        ranks[i] = (Rank){rules->items[i].priority, i};
    qsort(ranks, rules->count, sizeof *ranks, compare_ranks);
    uint32_t *order = NEW_ARRAY(arena, uint32_t, rules->count);
    for (size_t i = 0; i < rules->count; i++)
        order[i] = ranks[i].rule;
    return order;
}

static bool has_all_results(const Signature *signature, const bool *is_placed, Sort sort) {
    for (size_t i = 0; i < signature->functions.count; i++) {
        const Symbol *function = &signature->functions.items[i];
        if (function->arity && function->arguments[0] == sort && !is_placed[function->result])
            return false;
    }
    return true;
}

const Sort *sorts_results_first(Arena *arena, const Signature *signature) {
    uint32_t count = signature_sort_count(signature);
    Sort *order = NEW_ARRAY(arena, Sort, count);
    bool *is_placed = NEW_ARRAY(arena, bool, count);
    for (uint32_t placed = 0; placed < count; placed++) {
        Sort next = 0;
        while (next < count && (is_placed[next] || !has_all_results(signature, is_placed, next)))
            next++;
        if (next == count)
            return NULL;
        is_placed[next] = true;
        order[placed] = next;
    }
    return order;
}

const uint32_t *rule_written_order(Arena *arena, const RewriteRule *rule) {
    const RuleName *names = rule->names.items;
    uint32_t *order = NEW_ARRAY(arena, uint32_t, rule->matched_count);
    for (uint32_t name = 0; name < rule->matched_count; name++) {
        uint32_t at = name;
        for (; at && names[order[at - 1]].place.offset > names[name].place.offset; at--)
            order[at] = order[at - 1];
        order[at] = name;
    }
    return order;
}
