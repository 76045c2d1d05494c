#include "explore/explore.h"

#include "explore/system.h"
#include "rules/graph.h"

#include <inttypes.h>

enum { WORLDS_BETWEEN_REPORTS = 1 << 10 };

typedef struct {
    Arena *arena;
    Exploration *found;
    uint64_t max_worlds;
    Indices queue;
    VEC(bool) is_met;
} Explorer;

static inline void meet(Explorer *explorer, uint32_t world) {
    bool *is_met = VEC_ENSURE(explorer->arena, explorer->is_met, world) + world;
    if (*is_met)
        return;
    if (explorer->queue.count == explorer->max_worlds)
        task_stop(arena_task(explorer->arena), STOP_WORLDS);
    *is_met = true;
    VEC_PUSH(explorer->arena, explorer->queue, world);
}

static void walk(void *argument) {
    Explorer *explorer = argument;
    Exploration *found = explorer->found;
    System *system = found->system;
    Task *task = arena_task(explorer->arena);
    for (uint32_t i = 0; i < system->start_count; i++)
        meet(explorer, system->starts[i].world);
    for (size_t done = 0; done < explorer->queue.count; done++) {
        task_poll(task);
        if (done % WORLDS_BETWEEN_REPORTS == 0 || done < WORLDS_BETWEEN_REPORTS)
            task_progress(task, "%zu worlds, %" PRIu64 " transitions", explorer->queue.count,
                          found->size.transitions);
        uint32_t world = explorer->queue.items[done];
        const SystemStep *steps;
        uint32_t count = system->successors(system, world, false, &steps);
        found->size.transitions += count; /* before the limit can strike, as each rule's are */
        for (uint32_t i = 0; i < count; i++)
            meet(explorer, steps[i].target);
        if (!count)
            ++*(system->is_end(system, world) ? &found->ends : &found->size.deadlocks);
    }
}

void explore_add_notes(Arena *arena, System *system, bool is_complete, Outcome *outcome) {
    if (!system->rule_count)
        return;
    for (uint32_t rule = 0; is_complete && rule < system->rule_count; rule++)
        if (!rules_system_uses(system)[rule])
            VEC_PUSH(arena, outcome->notes,
                     arena_format(arena, "the rule %s never applies", system->rules[rule].name));
    if (!is_complete && outcome->verdict == VERDICT_UNKNOWN && outcome->cut_short != STOP_CANCELLED)
        VEC_PUSH(arena, outcome->notes, rules_system_growth(system, arena));
}

Exploration *explore(Arena *arena, System *system, uint64_t max_worlds) {
    Exploration *found = NEW(arena, Exploration);
    found->system = system;
    Explorer explorer = {arena_new(arena), found,
                         .max_worlds = max_worlds ? max_worlds : UINT64_MAX};
    bool is_complete = outcome_try(&found->outcome, arena_task(arena), walk, &explorer);
    found->outcome.verdict = is_complete ? VERDICT_EXPLORED : VERDICT_UNKNOWN;
    found->size.worlds = explorer.queue.count;
    arena_free(explorer.arena);
    explore_add_notes(arena, system, is_complete, &found->outcome);
    return found;
}
