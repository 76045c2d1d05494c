#include "induction/candidates.h"

enum { MOST_CONFLICTS = 200000 };

void candidates_add(Candidates *candidates, Statement claim) {
    if (!claim.has_time &&
        names_add(candidates->arena, &candidates->texts, claim.text) != NOT_FOUND)
        VEC_PUSH(candidates->arena, candidates->list, (Candidate){.claim = claim});
}

static bool is_possible(const Candidates *candidates, Lit first, Lit second) {
    return solver_check(candidates->solver, (Lit[]){first, second}, 2, MOST_CONFLICTS) !=
           SOLVER_UNSAT;
}

Lit candidates_known(const Candidates *candidates) {
    Lits standing = {0};
    for (size_t i = 0; i < candidates->list.count; i++)
        if (candidates->list.items[i].is_standing)
            VEC_PUSH(candidates->instance->arena, standing, candidates->list.items[i].holds);
    return circuit_all(candidates->instance->circuit, standing.items, standing.count);
}

void candidates_move(Candidates *candidates, Instance *instance) {
    candidates->instance = instance;
    candidates->solver = instance_solver_up_to_renaming(instance->arena, instance);
    candidates->encoded_count = 0;
}

/* Whether no step breaks it where the standing ones hold. */
static bool is_kept(const Candidates *candidates, Candidate *candidate) {
    Arena *arena = candidates->instance->arena;
    const Candidate *list = candidates->list.items;
    bool is_supported = candidate->is_supported;
    for (size_t i = 0; is_supported && i < candidate->support.count; i++)
        is_supported = list[candidate->support.items[i]].is_standing;
    if (is_supported)
        return true;
    Lits assumptions = {0};
    VEC_PUSH(arena, assumptions, candidate->breaks);
    VEC_PUSH(arena, assumptions, candidate->holds);
    for (size_t i = 0; i < candidates->list.count; i++)
        if (list[i].is_standing)
            VEC_PUSH(arena, assumptions, list[i].holds);
    if (solver_check(candidates->solver, assumptions.items, assumptions.count, MOST_CONFLICTS) !=
        SOLVER_UNSAT)
        return false;
    const Lits *core = solver_core(candidates->solver);
    candidate->is_supported = true;
    candidate->support = (Indices){0};
    for (uint32_t i = 0; i < candidates->list.count; i++)
        for (size_t k = 0; list[i].is_standing && k < core->count; k++)
            if (core->items[k] == list[i].holds)
                VEC_PUSH(arena, candidate->support, i);
    return true;
}

void candidates_sift(Candidates *candidates) {
    Instance *instance = candidates->instance;
    Candidate *list = candidates->list.items;
    for (; candidates->encoded_count < candidates->list.count; candidates->encoded_count++) {
        Candidate *candidate = &list[candidates->encoded_count];
        candidate->holds = instance_holds(instance, candidate->claim);
        candidate->breaks = instance_breaks(instance, candidate->claim);
        candidate->is_at_start =
            !is_possible(candidates, instance->is_start, lit_not(candidate->holds));
        candidate->is_supported = false;
    }
    for (size_t i = 0; i < candidates->list.count; i++)
        list[i].is_standing = list[i].is_at_start;
    for (bool has_dropped = true; has_dropped;) {
        has_dropped = false;
        for (size_t i = 0; i < candidates->list.count; i++) {
            if (list[i].is_standing && !is_kept(candidates, &list[i])) {
                list[i].is_standing = false;
                has_dropped = true;
            }
        }
    }
}

bool candidates_show(Candidates *candidates, Statement claim) {
    if (claim.has_time)
        return !is_possible(candidates, candidates_known(candidates),
                            instance_breaks(candidates->instance, claim));
    uint32_t index = names_find(&candidates->texts, claim.text);
    return index != NOT_FOUND && candidates->list.items[index].is_standing;
}

Strings candidates_standing(const Candidates *candidates, LevelSet allowed) {
    Strings texts = {0};
    for (size_t i = 0; i < candidates->list.count; i++) {
        const Candidate *candidate = &candidates->list.items[i];
        if (candidate->is_standing && !(candidate->claim.formula->free & ~allowed))
            VEC_PUSH(candidates->arena, texts, candidate->claim.text);
    }
    return texts;
}

static bool is_enough(const Candidates *candidates, Lits failures) {
    Instance *instance = candidates->instance;
    Lit known = candidates_known(candidates);
    for (size_t i = 0; i < failures.count; i++)
        if (is_possible(candidates, known, failures.items[i]))
            return false;
    for (size_t i = 0; i < candidates->list.count; i++) {
        task_poll(arena_task(instance->arena));
        Candidate *candidate = &candidates->list.items[i];
        if (candidate->is_standing && !is_kept(candidates, candidate))
            return false;
    }
    return true;
}

/* The longest that has not been tried, or NULL. */
static Candidate *next_to_drop(const Candidates *candidates, bool *is_tried) {
    size_t longest = NOT_FOUND;
    const InternKey *texts = candidates->texts.keys.items;
    for (size_t i = 0; i < candidates->list.count; i++)
        if (candidates->list.items[i].is_standing && !is_tried[i] &&
            (longest == NOT_FOUND || texts[i].length >= texts[longest].length))
            longest = i;
    if (longest == NOT_FOUND)
        return NULL;
    is_tried[longest] = true;
    return &candidates->list.items[longest];
}

Strings candidates_needed(Candidates *candidates, Statements claims) {
    Arena *arena = candidates->instance->arena;
    Candidates fewer = *candidates;
    size_t count = fewer.list.count;
    fewer.list.items = arena_copy(arena, fewer.list.items, count, sizeof(Candidate));
    Lits failures = {0};
    bool *is_claimed = NEW_ARRAY(arena, bool, count);
    for (size_t i = 0; i < claims.count; i++) {
        if (claims.items[i].has_time)
            VEC_PUSH(arena, failures, instance_breaks(fewer.instance, claims.items[i]));
        else
            is_claimed[names_find(&fewer.texts, claims.items[i].text)] = true;
    }
    /* Dropping one can free another that served it alone. */
    for (bool has_dropped = true; has_dropped;) {
        has_dropped = false;
        bool *is_tried = arena_copy(arena, is_claimed, count, sizeof(bool));
        for (Candidate *candidate; (candidate = next_to_drop(&fewer, is_tried));) {
            candidate->is_standing = false;
            candidate->is_standing = !is_enough(&fewer, failures);
            has_dropped |= !candidate->is_standing;
        }
    }
    return candidates_standing(&fewer, UINT64_MAX);
}
