/* The instances of the abstraction's universal claims. Each is true on every trace, so any choice
 * of them is sound. An instance can name new objects; generations keep that from going on for ever.
 */
#include "encodings/abstraction/abstraction.h"

#include "support/task.h"

enum { TRIES_PER_FACT = 32 };

typedef struct {
    Abstraction *abstraction;
    uint32_t number;
    Universal universal;
    size_t object_count; /* newer objects wait for the next round */
} Round;

static void add_instance(const Round *round, Binding binding, Lit applies, uint32_t generation) {
    Abstraction *self = round->abstraction;
    bool is_new;
    const uint32_t key[] = {round->number, binding, applies};
    intern(self->arena, &self->instance_keys, key, sizeof key, &is_new);
    if (!is_new)
        return;
    self->objects->generation = generation;
    abstraction_record_instance(self, &round->universal, binding);
    Claim body = {round->universal.body.node, binding};
    Lit holds = abstraction_claim(self, body, round->universal.occasion);
    tableau_require(self->tableau, circuit_implies(self->circuit, applies, holds));
}

static void choose_members(const Round *round, VariableSet ranging, Binding binding, Lit applies,
                           uint32_t generation) {
    if (!ranging) {
        add_instance(round, binding, applies, generation);
        return;
    }
    Abstraction *self = round->abstraction;
    Objects *objects = self->objects;
    uint32_t variable = first_variable(ranging);
    ObjectRef strand = binding_values(objects, binding)[variable];
    for (ObjectRef ref = 0; ref < round->object_count && abstraction_has_room(self); ref++) {
        task_poll(arena_task(self->arena));
        self->objects_tried++;
        Object object = object_at(objects, ref);
        Lit is_member = objects_membership(objects, ref, strand);
        if (is_member == LIT_FALSE)
            continue;
        /* Only these instances can lead to more and more objects. */
        bool breeds = is_member != LIT_TRUE || !object_at(objects, strand).is_tracked ||
                      round->universal.occasion != NO_OCCASION;
        if (breeds && object.generation > self->precision) {
            self->can_be_sharpened = true;
            continue;
        }
        const Lit conditions[] = {applies, is_member, object.present};
        uint32_t offspring = object.generation + breeds;
        choose_members(round, ranging & (ranging - 1),
                       binding_with(objects, binding, variable, ref),
                       circuit_all(self->circuit, conditions, COUNT_OF(conditions)),
                       offspring > generation ? offspring : generation);
    }
}

static size_t facts_made(const Abstraction *abstraction) {
    return abstraction->memo.count + intern_count(&abstraction->instance_keys);
}

size_t abstraction_work(const Abstraction *abstraction) {
    return facts_made(abstraction) + abstraction->objects_tried / TRIES_PER_FACT;
}

void abstraction_instantiate(Abstraction *abstraction) {
    for (size_t before = 0; before != facts_made(abstraction);) {
        before = facts_made(abstraction);
        Round round = {.abstraction = abstraction,
                       .object_count = abstraction->objects->list.count};
        for (; round.number < abstraction->universals.count; round.number++) {
            round.universal = abstraction->universals.items[round.number];
            choose_members(&round, round.universal.ranging, round.universal.body.binding,
                           round.universal.guard, round.universal.generation);
        }
    }
    abstraction->objects->generation = 0;
}
