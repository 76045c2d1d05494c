/* Shares the work between the bounded search and the prover: the prover may spend as much as the
 * search has. Effort is counted and not timed, so a query always takes the same course. */
#include "search/hunt.h"

enum {
    HEAD_START = 1200,      /* lets the smallest rounds finish first */
    SHORTEST_SLICE = 20000, /* enough for a typical small proof */
    LAST_SLICE = 100000,
    OVERTIME = 3000000, /* for an incomplete prover, once the search has nothing left to do */
};

void race_start(Hunt *hunt) {
    hunt->effort_at_start = engine_effort(hunt->engine);
    if (!hunt->options.prove)
        return;
    hunt->prover = prover_new(hunt->arena, hunt->engine, hunt->problem, hunt->options.goal);
    if (hunt->given)
        prover_follow(hunt->prover, hunt->given, hunt->start);
}

static uint32_t size_beyond_bounds(const Hunt *hunt, const Model *model) {
    uint32_t needed = 0;
    for (size_t i = 0; i < model->worlds.count; i++) {
        for (Sort sort = 0; sort < signature_sort_count(model->signature); sort++) {
            uint32_t size = world_size(&model->worlds.items[i], sort);
            if (size > hunt->options.bounds.sizes[sort] && size > needed)
                needed = size;
        }
    }
    return needed;
}

static void take_model(Hunt *hunt, const Prover *prover) {
    Catch found = {.arena = arena_new(hunt->arena)};
    found.witness.model = found.model = prover_model(prover, &found.witness.assignment);
    found.witness.trace = found.model->traces.items[0];
    found.witness.trace_name = names_at(&found.model->trace_names, 0);
    if (!witness_confirm(hunt, &found.witness))
        task_bug(hunt_task(hunt), "the evaluator rejects the prover's model");
    uint32_t length = found.witness.trace.length;
    uint32_t size = size_beyond_bounds(hunt, found.model);
    if (length <= hunt->options.bounds.length && !size) {
        hunt_keep(hunt, found);
        return;
    }
    hunt->beyond = arena_format(
        hunt->arena, "a %s exists beyond these bounds: --length %u%s is enough to find one",
        hunt->options.goal == GOAL_SATISFY ? "model" : "counterexample", length,
        size ? arena_format(hunt->arena, " --size %u", size) : "");
}

static bool run_prover(Hunt *hunt, uint64_t effort) {
    Prover *prover = hunt->prover;
    uint64_t before = engine_effort(hunt->engine);
    ProverState state = prover_advance(prover, effort);
    /* A slice that counted nothing must still bring the end of overtime nearer. */
    engine_charge(hunt->engine, 1);
    hunt->prover_effort += engine_effort(hunt->engine) - before;
    if (state == PROVER_WORKING)
        return false;
    hunt->prover = NULL;
    hunt->is_proved = state == PROVER_PROVED;
    if (hunt->is_proved)
        hunt->outcome.proof = prover_proof(prover);
    else if (state == PROVER_FOUND_MODEL && !hunt->given)
        take_model(hunt, prover);
    return hunt->is_proved || hunt->best.arena;
}

bool race_catch_up(Hunt *hunt) {
    if (!hunt->prover)
        return false;
    uint64_t searched = engine_effort(hunt->engine) - hunt->effort_at_start - hunt->prover_effort;
    if (searched <= hunt->prover_effort + HEAD_START)
        return false;
    uint64_t owed = searched - hunt->prover_effort;
    return run_prover(hunt, owed > SHORTEST_SLICE ? owed : SHORTEST_SLICE);
}

bool race_finish(Hunt *hunt) {
    uint64_t deadline = hunt->prover_effort + OVERTIME;
    while (hunt->prover) {
        if (run_prover(hunt, LAST_SLICE))
            return true;
        if (hunt->prover && hunt->prover_effort >= deadline && !prover_is_complete(hunt->prover))
            hunt->prover = NULL;
    }
    return false;
}
