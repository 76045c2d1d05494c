#include "search/search.h"

#include "search/deepen.h"
#include "search/disjuncts.h"
#include "search/encode.h"
#include "search/enumerate.h"
#include "search/polish.h"
#include "search/race.h"
#include "search/subsearch.h"
#include "search/witness.h"

static void note_if_no_trace_exists(Search *search) {
    const Signature *signature = search->problem->signature;
    Semantics semantics = search->problem->semantics;
    const char *cause = NULL;
    for (uint32_t level = 0; level < search->problem->context_count; level++) {
        if (!search->options.bounds.sizes[search->problem->context[level].sort])
            cause = "the bounds leave no element for a variable of the context";
        if (semantics.finite && (semantics.morphisms & STEP_TOTAL))
            cause = "total steps cannot take a variable of the context to the empty last world";
    }
    for (size_t i = 0; i < signature->functions.count; i++)
        if (semantics.finite && !signature->functions.items[i].arity)
            cause = "a finite trace ends in an empty world, where a constant has no value";
    if (cause)
        search_note_vacuous(search, cause);
}

static void minimize(Search *search) {
    /* Polishing first leaves a tidy witness should time run out. */
    witness_polish(search, &search->best);
    search_shorten(search);
    search_thin_out(search);
    if (search->patterns)
        search_tidy_run(search);
    witness_polish(search, &search->best);
    search->best.witness.minimal = true;
}

static void run(void *argument) {
    Search *search = argument;
    search_translate(search);
    search_refuse_if_too_large(search, 1);
    note_if_no_trace_exists(search);
    if (!search->options.plain && !search->patterns)
        search->parts = split_disjuncts(search->arena, search->problem, search->options.goal);
    race_start(search);
    search_deepen(search);
    race_finish(search);
    if (!search->best.arena) {
        search_note_if_assumptions_clash(search);
        return;
    }
    if (search->patterns)
        search_prefer_lasso(search);
    if (search->options.minimize)
        minimize(search);
    VEC_PUSH(search->arena, search->outcome.witnesses, search->best.witness);
    if (search->options.count > 1)
        search_enumerate(search);
}

Outcome search_run(Arena *arena, Engine *engine, const Problem *problem,
                   const SearchOptions *options) {
    Search search = {.arena = arena, .engine = engine, .problem = problem, .options = *options};
    search_try(&search, run);
    search.outcome.has_witness_beyond = search.beyond && !search.best.arena;
    if (search.outcome.has_witness_beyond)
        VEC_PUSH(arena, search.outcome.notes, search.beyond);
    search.outcome.verdict = search_verdict(&search);
    return search.outcome;
}
