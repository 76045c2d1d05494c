#include "verify/product/product.h"

#include <string.h>

enum { CROWD_OF_CHOICES = 128, CROWD_OF_EDGES = 2000, CROWD_PER_TRANSITION = 16 };

Product *product_new(Arena *arena, const Automaton *automaton, ProductKind kind) {
    Product *product = NEW(arena, Product);
    *product = (Product){.arena = arena,
                         .automaton = automaton,
                         .kind = kind,
                         .asks_below = UINT32_MAX,
                         .drops_certainties = true,
                         .is_crowded = automaton->space->options->is_crowded};
    product->states = states_new(arena);
    return product;
}

uint32_t product_next_number(const Product *product, uint32_t *last) {
    if (*last == INT32_MAX)
        task_stop(arena_task(product->arena), STOP_MEMORY);
    return ++*last;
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
    automaton->space->was_crowded = true;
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

static void add_targets(Product *product, const State *source, Step step) {
    const Automaton *automaton = product->automaton;
    const Indices *choices = &product->choices;
    Indices *targets = &product->targets;
    uint32_t spread = automaton->space->has_clones
                          ? fairness_step(automaton->fairness, source->world, source->spread, step)
                          : SPREAD_NONE;
    space_spend(automaton->space, 1 + choices->count);
    if (targets->count + choices->count > targets->capacity)
        VEC_RESERVE(product->arena, *targets, targets->count + choices->count);
    for (size_t i = 0; i < choices->count; i++) {
        Debt debt = debt_step(automaton->obligations, choices->items[i], step.relation);
        targets->items[targets->count++] = product_state(product, step.target, debt, spread);
    }
}

static void add_labels(Product *product, uint32_t step) {
    for (size_t i = 0; i < product->choices.count; i++) {
        VEC_PUSH(product->arena, product->labels, step);
        VEC_PUSH(product->arena, product->labels, product->choices.items[i]);
    }
}

static void keep_edges(Product *product, State *source, const Indices *labels) {
    size_t count = product->targets.count;
    if (!count)
        return;
    if (count > UINT32_MAX)
        task_stop(arena_task(product->arena), STOP_MEMORY);
    uint32_t *edges = NEW_ARRAY(product->arena, uint32_t, count + labels->count);
    memcpy(edges, product->targets.items, count * sizeof *edges);
    memcpy(edges + count, labels->items, labels->count * sizeof *edges);
    source->edges = edges;
    source->edge_count = (uint32_t)count;
    source->choice_count = labels == &product->choices ? (uint32_t)labels->count : 0;
}

/* A choice within one obligation alone cannot make the debts grow, and is made for all steps. */
static void take_steps(Product *product, State *source, Steps steps, Residue residue, size_t base) {
    const Automaton *automaton = product->automaton;
    ResidueGate gate = automaton->unfolder->residues.gates.items[residue];
    bool crowds = gate.multiplies ||
                  (gate.branches && debt_members(automaton->obligations, source->debt).count > 1);
    bool looks_ahead = gate.multiplies || (product->is_crowded && residue != RESIDUE_TRUE);
    ChoiceRequest request = {.residue = residue, .base = base, .earlier = source->debt};
    product->targets.count = product->labels.count = 0;
    for (uint32_t i = 0; steps.items && i < steps.count; i++) {
        if (!i || looks_ahead)
            list_choices(product, request, looks_ahead ? &steps.items[i] : NULL);
        if (looks_ahead)
            add_labels(product, i);
        add_targets(product, source, steps.items[i]);
    }
    keep_edges(product, source, looks_ahead ? &product->labels : &product->choices);
    product->crowding += crowds ? source->edge_count : 0;
    product->is_crowded |=
        product->crowding >
        CROWD_OF_EDGES + CROWD_PER_TRANSITION * automaton->space->size.transitions;
}

/* `state` is a copy, as the states may move meanwhile. */
static void expand(Product *product, State *state, size_t base) {
    const Automaton *automaton = product->automaton;
    Unfolder *unfolder = automaton->unfolder;
    Members debt = debt_members(automaton->obligations, state->debt);
    Residue residue = unfold(unfolder, state->world, debt, 0);
    state->is_expanded = true;
    if (residue == RESIDUE_TRUE && product->kind == PRODUCT_CLAIM) {
        state->is_goal = automaton->some_trace(
            automaton->searcher, state->world,
            debt_of_assumptions(automaton->obligations, state->debt), state->spread);
        return;
    }
    if (residue != RESIDUE_FALSE && automaton->obligations->has_assumptions) {
        GateBuilder both = gate_open(&unfolder->residues, GATE_AND);
        gate_add(&both, residue);
        gate_add(&both, unfold(unfolder, state->world, debt, OWED_AS_ASSUMPTION));
        residue = gate_close(&both);
    }
    state->is_goal = residue == RESIDUE_TRUE && product->kind != PRODUCT_CYCLE &&
                     space_always_goes_on(automaton->space);
    if (state->is_goal || residue == RESIDUE_FALSE)
        return;
    Steps steps = space_steps(automaton->space, state->world);
    state->is_expanded = steps.items != NULL;
    take_steps(product, state, steps, residue, base);
}

void product_expand(Product *product, uint32_t number) {
    State state = *product_at(product, number);
    if (state.is_expanded)
        return;
    Residues *residues = &product->automaton->unfolder->residues;
    ResidueHeight height = residues_height(residues);
    expand(product, &state, height.gates);
    residues_cut(residues, height);
    *product_at(product, number) = state;
    if (state.is_expanded && !state.edge_count)
        product->states.fates.items[number] = state.is_goal ? FATE_LIVE : FATE_DEAD;
}
