/* The rule that confines the trace to the paths of a given model. Some atoms spell the number of
 * the current world in binary; a true one stands for the digit 0. */
#include "proof/rules.h"

#include "model/structure.h"
#include "support/task.h"

static LtlRef any_of(Facts *facts, Indices *choices) {
    for (size_t i = 0; i < choices->count; i++)
        choices->items[i] = ltl_not(choices->items[i]);
    return ltl_not(ltl_all(facts->ltl, choices->items, choices->count));
}

static LtlRef is_at(Facts *facts, const Model *model, size_t world) {
    LtlRef digits[sizeof(uint32_t) * 8];
    uint32_t place = 0;
    for (; (model->worlds.count - 1) >> place; place++)
        digits[place] = facts_atom(facts, ATOM_WORLD_BIT, &place, 1) ^ (world >> place & 1U);
    return ltl_all(facts->ltl, digits, place);
}

const char *rule_route(Facts *facts, const RuleUse *use) {
    const Model *model = use->model;
    if (!model)
        return "this refutation is not about the paths of a model";
    Indices *successors = NEW_ARRAY(facts->arena, Indices, model->worlds.count);
    for (size_t i = 0; i < model->transitions.count; i++)
        VEC_PUSH(facts->arena, successors[model->transitions.items[i].from],
                 is_at(facts, model, model->transitions.items[i].to));
    Indices endings = {0};
    for (size_t number = 0; number < model->worlds.count; number++) {
        task_poll(arena_task(facts->arena));
        const World *world = &model->worlds.items[number];
        LtlRef here = is_at(facts, model, number);
        facts_state(facts, here, ltl_next(facts->ltl, any_of(facts, &successors[number])));
        for (uint32_t fact = 0; fact < model->signature->predicates.count; fact++)
            if (!model->signature->predicates.items[fact].arity)
                facts_state(facts, here,
                            facts_atom(facts, ATOM_FACT, &fact, 1) ^ !world->facts[fact].count);
        if (world_is_empty(model, world))
            VEC_PUSH(facts->arena, endings, ltl_always(facts->ltl, here));
    }
    LtlRef start = facts_now(facts, START_OCCASION);
    facts_state(facts, start, is_at(facts, model, use->start));
    if (facts->pnf->semantics.finite)
        facts_state(facts, start, ltl_until(facts->ltl, LTL_TRUE, any_of(facts, &endings), true));
    return NULL;
}
