/* Shares the work between the bounded search and the provers: each prover may spend as much as the
 * search has. Effort is counted and not timed, so a query always takes the same course. */
#include "search/race.h"

#include "search/witness.h"

enum {
    HEAD_START = 1200,      /* lets the smallest rounds finish first */
    SHORTEST_SLICE = 20000, /* enough for a typical small proof */
    POSITIONS_PER_SHARE = 2,
    LARGEST_SHARE = 16,
    LAST_SLICE = 100000,
    OVERTIME = 3000000, /* for an incomplete prover, once the search has nothing left to do */
};

void race_start(Search *search) {
    search->effort_at_start = engine_effort(search->engine);
    if (!search->options.prove)
        return;
    search->rival = search->options.rival;
    search->prover =
        prover_new(search->arena, search->engine, search->problem, search->options.goal);
    if (search->given)
        prover_follow(search->prover, search->given, search->start);
}

static uint32_t size_beyond_bounds(const Search *search, const Model *model) {
    uint32_t needed = 0;
    for (size_t i = 0; i < model->worlds.count; i++) {
        for (Sort sort = 0; sort < signature_sort_count(model->signature); sort++) {
            uint32_t size = world_size(&model->worlds.items[i], sort);
            if (size > search->options.bounds.sizes[sort] && size > needed)
                needed = size;
        }
    }
    return needed;
}

static void take_model(Search *search, const Prover *prover) {
    OwnedWitness found = {.arena = arena_new(search->arena)};
    found.witness.model = found.model = prover_model(prover, &found.witness.assignment);
    found.witness.trace = found.model->traces.items[0];
    found.witness.trace_name = names_at(&found.model->trace_names, 0);
    if (!witness_confirm(search, &found.witness))
        task_bug(search_task(search), "the evaluator rejects the prover's model");
    uint32_t length = found.witness.trace.length;
    uint32_t size = size_beyond_bounds(search, found.model);
    if (length <= search->options.bounds.length && !size) {
        search_keep(search, found);
        return;
    }
    search->beyond = arena_format(
        search->arena, "a %s exists beyond these bounds: --length %u%s is enough to find one",
        search->options.goal == GOAL_SATISFY ? "model" : "counterexample", length,
        size ? arena_format(search->arena, " --size %u", size) : "");
}

static void take_proof(Search *search, Proof proof) {
    search->outcome.proof = proof;
    search->is_proved = true;
    search->prover = NULL;
    search->rival = NULL;
}

static bool run_prover(Search *search, uint64_t effort) {
    Prover *prover = search->prover;
    uint64_t before = engine_effort(search->engine);
    ProverState state = prover_advance(prover, effort);
    /* A slice that counted nothing must still bring the end of overtime nearer. */
    engine_charge(search->engine, 1);
    search->prover_effort += engine_effort(search->engine) - before;
    if (state == PROVER_WORKING)
        return false;
    search->prover = NULL;
    if (state == PROVER_PROVED)
        take_proof(search, prover_proof(prover));
    else if (state == PROVER_FOUND_MODEL && !search->given && !search->options.rules)
        take_model(search, prover);
    return search->is_proved || search->best.arena;
}

static bool run_rival(Search *search, uint64_t effort) {
    const Rival *rival = search->rival;
    uint64_t before = engine_effort(search->engine);
    ProverState state = rival->advance(rival->state, effort);
    search->rival_effort += engine_effort(search->engine) - before;
    if (state == PROVER_PROVED)
        take_proof(search, rival->proof(rival->state));
    else if (state != PROVER_WORKING)
        search->rival = NULL;
    return search->is_proved;
}

/* In plain LTL the prover finds long models too, and mostly much sooner than a long round does. */
static uint64_t share_of_prover(const Search *search) {
    uint32_t share = search->outcome.covered.length / POSITIONS_PER_SHARE;
    if (!search->problem->is_plain_ltl || search->options.rules || search->given || !share)
        return 1;
    return share < LARGEST_SHARE ? share : LARGEST_SHARE;
}

/* The slice that is owed to one who has spent so much, or 0. */
static uint64_t slice_owed(const Search *search, uint64_t spent) {
    uint64_t searched = engine_effort(search->engine) - search->effort_at_start -
                        search->prover_effort - search->rival_effort;
    /* The smallest rounds cost in proportion to the formulas. */
    if (searched <= HEAD_START + search->problem->node_count)
        return 0;
    uint64_t due = searched * share_of_prover(search);
    if (due <= spent + HEAD_START)
        return 0;
    return due - spent > SHORTEST_SLICE ? due - spent : SHORTEST_SLICE;
}

bool race_catch_up(Search *search) {
    uint64_t slice = search->rival ? slice_owed(search, search->rival_effort) : 0;
    if (slice && run_rival(search, slice))
        return true;
    slice = search->prover ? slice_owed(search, search->prover_effort) : 0;
    return slice && run_prover(search, slice);
}

bool race_finish(Search *search) {
    uint64_t deadline = search->prover_effort + OVERTIME;
    while (race_is_on(search) && !search_is_overdue(search)) {
        if ((search->rival && run_rival(search, LAST_SLICE)) ||
            (search->prover && run_prover(search, LAST_SLICE)))
            return true;
        if (search->prover && search->prover_effort >= deadline &&
            !prover_is_complete(search->prover))
            search->prover = NULL;
    }
    return false;
}
