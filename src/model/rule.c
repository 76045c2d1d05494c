#include "model/rule.h"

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
