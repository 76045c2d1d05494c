#include "search/state.h"

void search_keep(Search *search, OwnedWitness found) {
    arena_free(search->best.arena);
    search->best = found;
    search->prover = NULL;
    search->rival = NULL;
}

void search_try(Search *search, void (*body)(void *)) {
    search->work = arena_new(search->arena);
    outcome_try(&search->outcome, search_task(search), body, search);
    arena_free(search->work);
    if (search->best.arena && !search->outcome.witnesses.count)
        VEC_PUSH(search->arena, search->outcome.witnesses, search->best.witness);
}

Verdict search_verdict(const Search *search) {
    bool is_sat = search->options.goal == GOAL_SATISFY;
    if (search->best.arena)
        return is_sat ? VERDICT_SATISFIABLE : search->given ? VERDICT_FAILS : VERDICT_REFUTED;
    if (search->is_proved)
        return is_sat ? VERDICT_UNSATISFIABLE : search->given ? VERDICT_HOLDS : VERDICT_PROVED;
    if (search->too_short < search->options.bounds.length)
        return VERDICT_UNKNOWN;
    return is_sat ? VERDICT_UNSATISFIABLE_WITHIN_BOUNDS : VERDICT_HOLDS_WITHIN_BOUNDS;
}

const uint32_t *sizes_up_to(const Search *search, uint32_t most) {
    uint32_t sort_count = signature_sort_count(search->problem->signature);
    uint32_t *sizes = NEW_ARRAY(search->arena, uint32_t, sort_count);
    for (Sort sort = 0; sort < sort_count; sort++)
        sizes[sort] = search->given || search->sizes[sort] < most ? search->sizes[sort] : most;
    return sizes;
}

void search_note_vacuous(Search *search, const char *cause) {
    search->outcome.is_vacuous = true;
    VEC_PUSH(search->arena, search->outcome.notes,
             arena_format(search->arena, "the answer is vacuous: %s", cause));
}
