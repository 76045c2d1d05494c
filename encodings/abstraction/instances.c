/* The instances of the abstraction's universal claims. Each is true on every trace, so any choice
 * of them is sound. An instance can name new objects; generations keep that from going on for ever.
 */
#include "encodings/abstraction/abstraction.h"

#include "support/task.h"

/* Each of the first precisions takes in one more generation. */
enum { LAST_GENERATION = PRECISION_FINITE };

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
        if (breeds && (object.generation > LAST_GENERATION ||
                       !abstraction_reaches(self, (Precision)object.generation)))
            continue;
        const Lit conditions[] = {applies, is_member, object.present};
        uint32_t offspring = object.generation + breeds;
        choose_members(round, ranging & (ranging - 1),
                       binding_with(objects, binding, variable, ref),
                       circuit_all(self->circuit, conditions, COUNT_OF(conditions)),
                       offspring > generation ? offspring : generation);
    }
}

static void offer_split(Abstraction *self, Claim claim) {
    PnfRef dual = pnf_not(claim.node);
    if (!traits_of(&self->traits, dual).has_one_cause)
        return;
    bool needs_finite_worlds = pnf_node(self->pnf, dual).kind == PNF_WEAK_UNTIL;
    if (!abstraction_reaches(self, needs_finite_worlds ? PRECISION_FINITE : PRECISION_MEMBERS))
        return;
    bool is_new;
    intern(self->arena, &self->split_keys, &claim, sizeof claim, &is_new);
    if (is_new && abstraction_has_room(self))
        abstraction_split(self, claim);
}

static void offer_splits(Abstraction *self, Plural plural) {
    Claim claim = {plural.claim.node, binding_strands(self->objects, plural.claim.binding)};
    VariableSet support = pnf_node(self->pnf, claim.node).support;
    /* A whole sort is the set of its own counterparts only under surjective steps. */
    for (VariableSet rest = support; rest; rest &= rest - 1)
        if (!steps_are(self->pnf, STEP_SURJECTIVE) &&
            !object_at(self->objects,
                       binding_values(self->objects, claim.binding)[first_variable(rest)])
                 .is_tracked)
            return;
    self->objects->generation = plural.generation;
    if (!plural.is_at_start)
        offer_split(self, claim);
    if (claim.node >= self->probed_nodes || !abstraction_reaches(self, PRECISION_FINITE))
        return;
    const Probes *probes = &self->probes[claim.node];
    for (size_t i = 0; i < probes->count; i++)
        if (abstraction_reaches(self, probes->items[i].precision))
            offer_split(self, (Claim){pnf_not(probes->items[i].node), claim.binding});
}

void abstraction_instantiate(Abstraction *abstraction) {
    for (size_t before = 0; before != abstraction_facts(abstraction);) {
        before = abstraction_facts(abstraction);
        while (abstraction->plurals.count)
            offer_splits(abstraction, abstraction->plurals.items[--abstraction->plurals.count]);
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
