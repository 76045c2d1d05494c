/* Where two formulas of the same shape part. If they differ while their operators agree, then two
 * operands in the same place differ at a moment that the operator looks at. */
#include "eval/explain.h"

#include "support/limits.h"

/* Assignments tried under one temporal operator before the operator itself is blamed. */
enum { MOST_TRIES = 100000 };

static bool operands_part(const Explainer *explainer, Parting *parting, Moment at) {
    const Formula *first = parting->formulas[0];
    const Formula *second = parting->formulas[1];
    const Formula *pairs[2][2] = {{first->left, second->left}, {first->right, second->right}};
    for (size_t i = 0; i < 2 && pairs[i][0]; i++) {
        bool value = explainer_value(explainer, pairs[i][0], at);
        if (value == explainer_value(explainer, pairs[i][1], at))
            continue;
        at.scope = pairs[i][0]->scope;
        at.levels = carried_levels(pairs[i][0], explainer->carry) |
                    carried_levels(pairs[i][1], explainer->carry);
        at.values = moment_copy_values(explainer->arena, at);
        *parting = (Parting){{pairs[i][0], pairs[i][1]}, at, value};
        return true;
    }
    return false;
}

static bool bodies_part(const Explainer *explainer, Parting *parting) {
    const Variable *bound = parting->formulas[0]->bound;
    if (bound->sort != parting->formulas[1]->bound->sort)
        return false;
    Moment at = parting->at;
    Element *values = moment_copy_values(explainer->arena, at);
    at.values = values;
    uint32_t size =
        world_size(trace_world(explainer->model, explainer->trace, at.position), bound->sort);
    for (values[bound->level] = 0; values[bound->level] < size; values[bound->level]++)
        if (operands_part(explainer, parting, at))
            return true;
    return false;
}

static bool counterparts_part(const Explainer *explainer, Parting *parting) {
    const Formula *first = parting->formulas[0];
    Moment from = parting->at;
    from.levels = carried_levels(first, explainer->carry);
    if (from.levels != carried_levels(parting->formulas[1], explainer->carry))
        return false;
    Counterparts walk = moment_walk(explainer->arena, explainer->model, explainer->trace, from);
    if (first->kind == FORMULA_NEXT || first->kind == FORMULA_NEXT_ALL)
        counterparts_advance(&walk);
    uint32_t cursor[LIMIT_VARIABLES];
    Element *values = moment_copy_values(explainer->arena, from);
    for (size_t tries = 0; tries < MOST_TRIES; tries++, counterparts_advance(&walk)) {
        Moment at = {.step = from.step + walk.step, .position = walk.position, .values = values};
        if (first->is_ltlf && at.step >= explainer->trace->length)
            break;
        for (bool more = counterparts_first(&walk, cursor, values); more && tries < MOST_TRIES;
             more = counterparts_next(&walk, cursor, values), tries++)
            if (operands_part(explainer, parting, at))
                return true;
    }
    return false;
}

static bool descend(const Explainer *explainer, Parting *parting) {
    const Formula *first = parting->formulas[0];
    if (first->kind != parting->formulas[1]->kind || construct_of(first->kind))
        return false;
    if (formula_is_temporal(first))
        return counterparts_part(explainer, parting);
    return first->bound ? bodies_part(explainer, parting)
                        : operands_part(explainer, parting, parting->at);
}

Parting explain_parting(const Explainer *explainer, const Formula *first, const Formula *second,
                        Moment at) {
    Parting parting = {{first, second}, at, explainer_value(explainer, first, at)};
    while (descend(explainer, &parting))
        continue;
    return parting;
}
