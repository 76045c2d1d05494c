#include "prover/restatement.h"

#include "support/limits.h"

static ObjectRef copy_object(Restatement *restated, ObjectRef ref) {
    Abstraction *inner = restated->inner;
    task_poll(arena_task(inner->arena));
    if (restated->copies[ref])
        return restated->copies[ref] - 1;
    Object object = object_at(restated->outer, ref);
    ObjectRef *arguments = NEW_ARRAY(inner->arena, ObjectRef, object.arity);
    for (uint32_t i = 0; i < object.arity; i++)
        arguments[i] = copy_object(restated, object.arguments[i]);
    restated->copies[ref] = 1 + objects_apply(inner->objects, object.function, arguments);
    return restated->copies[ref] - 1;
}

Restatement restate_at_start(Abstraction *inner, const Objects *outer, const Question *question) {
    Restatement restated = {.inner = inner, .outer = outer, .question = question};
    restated.copies = NEW_ARRAY(inner->arena, ObjectRef, outer->list.count);
    const Indices *roots = &question->roots;
    for (size_t i = 0; i < roots->count; i++)
        restated.copies[roots->items[i]] =
            1 + abstraction_root(inner, object_at(outer, roots->items[i]).sort, false);
    for (size_t i = 0; i < question->claims.count; i++) {
        Claim claim = question->claims.items[i];
        VariableSet support = pnf_node(inner->pnf, claim.node).support;
        const ObjectRef *originals = binding_values(outer, claim.binding);
        ObjectRef values[LIMIT_VARIABLES] = {0};
        for (VariableSet rest = support; rest; rest &= rest - 1)
            values[first_variable(rest)] = copy_object(&restated, originals[first_variable(rest)]);
        claim.binding = binding_of(inner->objects, values, support);
        VEC_PUSH(inner->arena, restated.claims, claim);
        VEC_PUSH(inner->arena, restated.demands, abstraction_claim(inner, claim, START_OCCASION));
    }
    for (size_t i = 0; i < roots->count; i++)
        VEC_PUSH(inner->arena, restated.demands,
                 objects_arrival(inner->objects, restated.copies[roots->items[i]] - 1));
    return restated;
}

static void mark_with_arguments(const Objects *objects, ObjectRef ref, bool *is_marked) {
    task_poll(arena_task(objects->arena));
    Object object = object_at(objects, ref);
    for (uint32_t i = 0; i < object.arity && !is_marked[ref]; i++)
        mark_with_arguments(objects, object.arguments[i], is_marked);
    is_marked[ref] = true;
}

Claims restatement_blame(const Restatement *restated, const Ltl *ltl, bool *is_needed) {
    const Abstraction *inner = restated->inner;
    for (size_t i = 0; i < restated->demands.count; i++)
        is_needed[i] = ltl_blames(ltl, restated->demands.items[i]);
    bool *is_used = NEW_ARRAY(inner->arena, bool, inner->objects->list.count);
    Claims blamed = {0};
    for (size_t i = 0; i < restated->claims.count; i++) {
        Claim claim = restated->claims.items[i];
        if (!is_needed[i])
            continue;
        VEC_PUSH(inner->arena, blamed, claim);
        const ObjectRef *values = binding_values(inner->objects, claim.binding);
        for (VariableSet rest = pnf_node(inner->pnf, claim.node).support; rest; rest &= rest - 1)
            mark_with_arguments(inner->objects, values[first_variable(rest)], is_used);
    }
    const Indices *roots = &restated->question->roots;
    for (size_t i = 0; i < roots->count; i++)
        is_needed[restated->claims.count + i] |= is_used[restated->copies[roots->items[i]] - 1];
    return blamed;
}
