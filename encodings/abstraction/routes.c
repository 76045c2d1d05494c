/* Confines the abstraction to the paths of a given model. Some inputs spell the number of the
 * current world, which fixes the facts without arguments and the worlds that can come next. Every
 * path gives these inputs values that meet the constraints, and all such values spell a path. */
#include "encodings/abstraction/abstraction.h"

#include "model/structure.h"
#include "support/task.h"

static Lit *name_worlds(Abstraction *self, size_t count) {
    Lits bits = {0};
    for (uint32_t place = 0; (size_t)1 << place < count; place++)
        VEC_PUSH(self->arena, bits, record_atom(self->record, ATOM_WORLD_BIT, &place, 1));
    Lit *is_at = NEW_ARRAY(self->arena, Lit, count);
    Lit *digits = NEW_ARRAY(self->arena, Lit, bits.count);
    for (size_t world = 0; world < count; world++) {
        for (size_t bit = 0; bit < bits.count; bit++)
            digits[bit] = bits.items[bit] ^ (world >> bit & 1U);
        is_at[world] = circuit_all(self->circuit, digits, bits.count);
    }
    return is_at;
}

static void fix_facts(Abstraction *self, const Model *model, const Lit *is_at) {
    for (PnfRef ref = 0; ref < self->pnf->nodes.count; ref++) {
        PnfNode node = pnf_node(self->pnf, ref);
        /* The model does not have the atoms that the translation of the past adds. */
        if (node.kind != PNF_PREDICATE || node.arity ||
            node.symbol >= model->signature->predicates.count)
            continue;
        for (size_t world = 0; world < model->worlds.count; world++) {
            bool is_true = model->worlds.items[world].facts[node.symbol].count > 0;
            Lit fact =
                abstraction_claim(self, (Claim){.node = is_true ? ref : pnf_not(ref)}, NO_OCCASION);
            tableau_require(self->tableau, circuit_implies(self->circuit, is_at[world], fact));
        }
    }
}

static void join_worlds(Abstraction *self, const Model *model, const Lit *is_at) {
    Lits *successors = NEW_ARRAY(self->arena, Lits, model->worlds.count);
    for (size_t i = 0; i < model->transitions.count; i++) {
        task_poll(arena_task(self->arena));
        const Transition *step = &model->transitions.items[i];
        VEC_PUSH(self->arena, successors[step->from], is_at[step->to]);
    }
    for (size_t world = 0; world < model->worlds.count; world++) {
        Lit next = circuit_any(self->circuit, successors[world].items, successors[world].count);
        tableau_require(self->tableau, circuit_implies(self->circuit, is_at[world],
                                                       tableau_next(self->tableau, next)));
    }
}

static Lit ends_in_an_empty_world(Abstraction *self, const Model *model, const Lit *is_at) {
    Lits stays = {0};
    for (size_t world = 0; world < model->worlds.count; world++)
        if (world_is_empty(model, &model->worlds.items[world]))
            VEC_PUSH(self->arena, stays, tableau_always(self->tableau, is_at[world]));
    return tableau_until(self->tableau, LIT_TRUE,
                         circuit_any(self->circuit, stays.items, stays.count), true);
}

void abstraction_follow(Abstraction *abstraction, const Model *model, uint32_t start) {
    record_begin(abstraction->record, RULE_ROUTE);
    record_step(abstraction->record);
    const Lit *is_at = name_worlds(abstraction, model->worlds.count);
    fix_facts(abstraction, model, is_at);
    join_worlds(abstraction, model, is_at);
    Lit ending = abstraction->pnf->semantics.finite
                     ? ends_in_an_empty_world(abstraction, model, is_at)
                     : LIT_TRUE;
    abstraction->premise =
        circuit_all(abstraction->circuit, (Lit[]){abstraction->premise, is_at[start], ending}, 3);
}
