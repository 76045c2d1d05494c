#include "research/lattice.h"

#include "model/structure.h"

static bool is_within(unsigned smaller, unsigned larger) {
    return (smaller & ~larger) == 0;
}

Lattice lattice_untried(void) {
    Lattice lattice;
    for (unsigned mix = 0; mix < MIX_COUNT; mix++)
        lattice.under[mix] = FINDING_UNTRIED;
    return lattice;
}

static unsigned properties_of(Arena *arena, const Witness *witness) {
    unsigned properties = MIX_COUNT - 1;
    for (uint32_t position = 0; position < witness->trace.length; position++)
        properties &= transition_properties(
            arena, witness->model, trace_transition(witness->model, &witness->trace, position));
    return properties;
}

/* Passes a failure on to the mixes within `from`. */
static void spread_down(Task *task, Lattice *lattice, unsigned from, const Finding *failure) {
    for (unsigned mix = 0; mix < MIX_COUNT; mix++) {
        Finding *known = &lattice->under[mix];
        if (!is_within(mix, from) || known->status == LAW_REFUTED)
            continue;
        bool is_unknown = known->status == LAW_UNKNOWN;
        if (known->status == LAW_PROVED || (failure->counterexample && !is_unknown))
            task_bug(task, "a law both holds and fails under the same steps");
        if (failure->counterexample || !is_unknown)
            *known = *failure;
    }
}

static void spread_up(Lattice *lattice, unsigned from, const Finding *finding) {
    Status status = finding->status == LAW_FAILS_BEYOND ? LAW_BOUNDED : finding->status;
    for (unsigned mix = from; mix < MIX_COUNT; mix++) {
        Finding *known = &lattice->under[mix];
        if (!is_within(from, mix))
            continue;
        if (known->status < status)
            *known = (Finding){.status = status, .method = finding->method};
        /* A larger mix has fewer traces, so a vacuous proof stays vacuous. */
        if (status == LAW_PROVED && !known->notes.count)
            known->notes = finding->notes;
    }
    lattice->under[from] = *finding;
}

/* The bounds are already covered under a smaller mix: only the prover can add anything. */
static Bounds least_bounds(Arena *arena, const Problem *problem, Bounds bounds) {
    uint32_t sort_count = signature_sort_count(problem->signature);
    uint32_t *sizes = NEW_ARRAY(arena, uint32_t, sort_count);
    for (Sort sort = 0; sort < sort_count; sort++)
        sizes[sort] = bounds.sizes[sort] > 0;
    return (Bounds){1, sizes};
}

static void settle(Sweep *sweep, const Problem *problem, Goal goal, Lattice *lattice,
                   unsigned mix) {
    Task *task = arena_task(sweep->arena);
    Status known = lattice->under[mix].status;
    SearchOptions options = sweep->options->search;
    if (known == LAW_BOUNDED && options.prove)
        options.bounds = least_bounds(sweep->arena, problem, options.bounds);
    else if (known != LAW_UNKNOWN)
        return;
    options.goal = goal;
    Problem narrowed = *problem;
    narrowed.semantics.morphisms = mix;
    Finding finding = sweep_search(sweep, &narrowed, &options);
    if (finding.counterexample)
        spread_down(task, lattice, properties_of(sweep->arena, finding.counterexample), &finding);
    else if (known == LAW_UNKNOWN || finding.status != LAW_UNKNOWN)
        spread_up(lattice, mix, &finding);
    if (finding.status == LAW_FAILS_BEYOND)
        spread_down(task, lattice, mix, &finding);
}

/* Numeric order puts every mix after those that it contains. */
void lattice_fill(Sweep *sweep, const Problem *problem, Goal goal, Lattice *lattice) {
    for (unsigned mix = 0; mix < MIX_COUNT; mix++) {
        task_progress(arena_task(sweep->arena), "mix %u of %d", mix + 1, MIX_COUNT);
        settle(sweep, problem, goal, lattice, mix);
    }
}

/* Between equals, the one with a note: it may say that the answer is vacuous. */
static Finding weaker(Finding a, Finding b) {
    if (a.status != b.status)
        return a.status < b.status ? a : b;
    return b.notes.count > a.notes.count ? b : a;
}

Lattice lattice_conjoin(const Lattice *a, const Lattice *b) {
    Lattice both;
    for (unsigned mix = 0; mix < MIX_COUNT; mix++) {
        both.under[mix] = weaker(a->under[mix], b->under[mix]);
        both.under[mix].method = NULL;
    }
    return both;
}

bool lattice_is_weakest(const Lattice *lattice, unsigned mix) {
    Status status = lattice->under[mix].status;
    for (unsigned smaller = 0; smaller < mix; smaller++)
        if (is_within(smaller, mix) && lattice->under[smaller].status >= status)
            return false;
    return status >= LAW_BOUNDED;
}

bool lattice_is_strongest(const Lattice *lattice, unsigned mix, Status status) {
    for (unsigned larger = mix + 1; larger < MIX_COUNT; larger++)
        if (is_within(mix, larger) && lattice->under[larger].status == status)
            return false;
    return lattice->under[mix].status == status;
}
