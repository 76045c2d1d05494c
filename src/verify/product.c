#include "verify/product.h"

#include <string.h>

enum { FIRST_SLOTS = 64, MOST_STATES = 1 << 30 };
enum { CROWD_OF_CHOICES = 128, CROWD_OF_EDGES = 2000, CROWD_PER_TRANSITION = 16 };

Product *product_new(Arena *arena, const Automaton *automaton, ProductKind kind) {
    Product *product = NEW(arena, Product);
    *product = (Product){.arena = arena,
                         .automaton = automaton,
                         .kind = kind,
                         .asks_below = UINT32_MAX,
                         .drops_certainties = true,
                         .is_crowded = automaton->space->options->is_crowded};
    VEC_RESERVE(arena, product->slots, FIRST_SLOTS);
    return product;
}

static uint32_t *find_slot(const Product *product, uint32_t world, Debt debt, uint32_t spread) {
    const uint64_t multiplier = 0x9E3779B97F4A7C15U;
    uint64_t hash = ((uint64_t)world << 32 | debt) * multiplier;
    hash = ((hash ^ hash >> 32) + spread) * multiplier >> 32;
    for (size_t mask = product->slots.capacity - 1;; hash++) {
        uint32_t *slot = &product->slots.items[hash & mask];
        if (!*slot)
            return slot;
        const State *held = &product->states.items[*slot - 1];
        if (held->world == world && held->debt == debt && held->spread == spread)
            return slot;
    }
}

static void grow_slots(Product *product) {
    if (product->states.count >= MOST_STATES)
        task_stop(arena_task(product->arena), STOP_MEMORY);
    VEC_RESERVE(product->arena, product->slots, product->slots.capacity * 2);
    memset(product->slots.items, 0, product->slots.capacity * sizeof *product->slots.items);
    for (uint32_t number = 0; number < product->states.count; number++) {
        const State *state = &product->states.items[number];
        *find_slot(product, state->world, state->debt, state->spread) = number + 1;
    }
}

uint32_t product_state(Product *product, uint32_t world, Debt debt, uint32_t spread) {
    if (product->states.count * 2 >= product->slots.capacity)
        grow_slots(product);
    uint32_t *slot = find_slot(product, world, debt, spread);
    if (!*slot) {
        VEC_PUSH(product->arena, product->states,
                 (State){.world = world, .debt = debt, .spread = spread});
        *slot = (uint32_t)product->states.count;
    }
    return *slot - 1;
}

Debt product_assumptions(Product *product, uint32_t state) {
    Obligations *all = product->automaton->obligations;
    Members members = debt_members(all, product->states.items[state].debt);
    Indices *kept = &product->known;
    kept->count = 0;
    for (uint32_t i = 0; i < members.count; i++)
        if (obligation_read(all, members.items[i]).flags & OWED_AS_ASSUMPTION)
            VEC_PUSH(product->arena, *kept, members.items[i]);
    return debt_of(all, kept->items, kept->count);
}

static Residue settle(Product *product, uint32_t world, Obligation obligation) {
    const Automaton *automaton = product->automaton;
    Owed owed = obligation_read(automaton->obligations, obligation);
    Residue residue = unfold(automaton->unfolder, world, (Members){&obligation, 1},
                             owed.flags & OWED_AS_ASSUMPTION);
    if (residue <= RESIDUE_FALSE)
        return residue;
    if (!product->is_crowded || owed.formula >= product->asks_below || owed.flags & OWED_DEADLOCK)
        return RESIDUE_UNSETTLED;
    if (automaton->no_trace_meets(automaton->searcher, world, obligation))
        return RESIDUE_FALSE;
    if (!product->drops_certainties ||
        !automaton->no_trace_meets(automaton->searcher, world, obligation ^ 1))
        return RESIDUE_UNSETTLED;
    product->has_dropped_certainty = true;
    return RESIDUE_TRUE;
}

/* Notes which obligations are settled at the step's target, so that no choice is made among them.
 */
static const Residue *look_ahead(Product *product, size_t base, Step step) {
    const Automaton *automaton = product->automaton;
    Residues *residues = &automaton->unfolder->residues;
    ResidueHeight height = residues_height(residues);
    VEC_RESERVE(product->arena, product->known, height.gates - base);
    for (size_t gate = base; gate < height.gates; gate++) {
        if (residues->gates.items[gate].kind != GATE_OWED)
            continue;
        Obligation next = obligation_step(automaton->obligations, residues->gates.items[gate].first,
                                          step.relation);
        product->known.items[gate - base] = settle(product, step.target, next);
        residues_cut(residues, height);
    }
    return product->known.items;
}

static void list_choices(Product *product, ChoiceRequest request, const Step *step) {
    for (;; product->is_crowded = true) {
        request.known = step ? look_ahead(product, request.base, *step) : NULL;
        request.most = product->is_crowded ? SIZE_MAX : CROWD_OF_CHOICES;
        if (chooser_list(product->automaton->chooser, request, product->arena, &product->choices))
            return;
    }
}

static void add_edges(Product *product, State source, uint32_t index, Step step) {
    const Automaton *automaton = product->automaton;
    const Indices *choices = &product->choices;
    uint32_t spread = fairness_step(automaton->fairness, source.world, source.spread, step);
    space_spend(automaton->space, 1 + choices->count);
    if (product->edges.count + choices->count >= UINT32_MAX)
        task_stop(automaton->space->task, STOP_MEMORY);
    VEC_RESERVE(product->arena, product->edges, product->edges.count + choices->count);
    for (size_t i = 0; i < choices->count; i++) {
        Debt debt = debt_step(automaton->obligations, choices->items[i], step.relation);
        uint32_t target = product_state(product, step.target, debt, spread);
        product->edges.items[product->edges.count++] = (Edge){target, index, choices->items[i]};
    }
}

/* A choice within one obligation alone cannot make the debts grow, and is made for all steps. */
static void take_steps(Product *product, State source, Steps steps, Residue residue, size_t base) {
    const Automaton *automaton = product->automaton;
    ResidueGate gate = automaton->unfolder->residues.gates.items[residue];
    bool crowds = gate.multiplies ||
                  (gate.branches && debt_members(automaton->obligations, source.debt).count > 1);
    bool looks_ahead = gate.multiplies || (product->is_crowded && residue != RESIDUE_TRUE);
    ChoiceRequest request = {.residue = residue, .base = base, .earlier = source.debt};
    for (uint32_t i = 0; i < steps.count; i++) {
        if (!i || looks_ahead)
            list_choices(product, request, looks_ahead ? &steps.items[i] : NULL);
        add_edges(product, source, i, steps.items[i]);
        product->crowding += crowds ? product->choices.count : 0;
    }
    product->is_crowded |=
        product->crowding >
        CROWD_OF_EDGES + CROWD_PER_TRANSITION * automaton->space->size.transitions;
}

/* False if the limit on worlds is in the way. */
static bool expand(Product *product, uint32_t number, size_t base, bool *is_goal) {
    const Automaton *automaton = product->automaton;
    Unfolder *unfolder = automaton->unfolder;
    State state = product->states.items[number];
    Members debt = debt_members(automaton->obligations, state.debt);
    Residue claim = unfold(unfolder, state.world, debt, 0);
    if (claim == RESIDUE_FALSE)
        return true;
    if (claim == RESIDUE_TRUE && product->kind == PRODUCT_CLAIM) {
        *is_goal = automaton->some_trace(automaton->searcher, state.world,
                                         product_assumptions(product, number), state.spread);
        return true;
    }
    GateBuilder both = gate_open(&unfolder->residues, GATE_AND);
    gate_add(&both, claim);
    gate_add(&both, unfold(unfolder, state.world, debt, OWED_AS_ASSUMPTION));
    Residue residue = gate_close(&both);
    *is_goal = residue == RESIDUE_TRUE && product->kind != PRODUCT_CYCLE &&
               space_always_goes_on(automaton->space);
    if (*is_goal || residue == RESIDUE_FALSE)
        return true;
    Steps steps = space_steps(automaton->space, state.world);
    take_steps(product, state, steps, residue, base);
    return steps.items != NULL;
}

void product_expand(Product *product, uint32_t number) {
    if (product->states.items[number].is_expanded)
        return;
    Residues *residues = &product->automaton->unfolder->residues;
    ResidueHeight height = residues_height(residues);
    uint32_t first_edge = (uint32_t)product->edges.count;
    bool is_goal = false;
    bool is_expanded = expand(product, number, height.gates, &is_goal);
    residues_cut(residues, height);
    State *state = &product->states.items[number];
    state->first_edge = first_edge;
    state->edge_count = (uint32_t)product->edges.count - first_edge;
    state->is_expanded = is_expanded;
    state->is_goal = is_goal;
    if (is_expanded && !state->edge_count)
        state->fate = is_goal ? FATE_LIVE : FATE_DEAD;
}
