#include "search/hunt.h"

static void note_if_no_trace_exists(Hunt *hunt) {
    const Signature *signature = hunt->problem->signature;
    Semantics semantics = hunt->problem->semantics;
    const char *cause = NULL;
    for (uint32_t level = 0; level < hunt->problem->context_count; level++) {
        if (!hunt->options.bounds.sizes[hunt->problem->context[level].sort])
            cause = "the bounds leave no element for a variable of the context";
        if (semantics.finite && (semantics.morphisms & STEP_TOTAL))
            cause = "total steps cannot take a variable of the context to the empty last world";
    }
    for (size_t i = 0; i < signature->functions.count; i++)
        if (semantics.finite && !signature->functions.items[i].arity)
            cause = "a finite trace ends in an empty world, where a constant has no value";
    if (cause)
        VEC_PUSH(hunt->arena, hunt->outcome.notes,
                 arena_format(hunt->arena, "the answer is vacuous: %s", cause));
}

static void minimize(Hunt *hunt) {
    /* Polishing first leaves a tidy witness should time run out. */
    catch_polish(hunt, &hunt->best);
    hunt_shorten(hunt);
    hunt_thin_out(hunt);
    catch_polish(hunt, &hunt->best);
    hunt->best.witness.minimal = true;
}

static void run(void *argument) {
    Hunt *hunt = argument;
    hunt_translate(hunt);
    hunt_refuse_if_too_large(hunt, 1);
    note_if_no_trace_exists(hunt);
    race_start(hunt);
    hunt_deepen(hunt);
    race_finish(hunt);
    if (!hunt->best.arena) {
        hunt_note_if_assumptions_clash(hunt);
        return;
    }
    if (hunt->options.minimize)
        minimize(hunt);
    VEC_PUSH(hunt->arena, hunt->outcome.witnesses, hunt->best.witness);
    if (hunt->options.count > 1)
        hunt_enumerate(hunt);
}

Verdict hunt_verdict(const Hunt *hunt) {
    bool is_sat = hunt->options.goal == GOAL_SATISFY;
    if (hunt->best.arena)
        return is_sat ? VERDICT_SATISFIABLE : hunt->given ? VERDICT_FAILS : VERDICT_REFUTED;
    if (hunt->is_proved)
        return is_sat ? VERDICT_UNSATISFIABLE : hunt->given ? VERDICT_HOLDS : VERDICT_PROVED;
    if (hunt->too_short < hunt->options.bounds.length)
        return VERDICT_UNKNOWN;
    return is_sat ? VERDICT_UNSATISFIABLE_WITHIN_BOUNDS : VERDICT_HOLDS_WITHIN_BOUNDS;
}

Outcome search(Arena *arena, Engine *engine, const Problem *problem, const SearchOptions *options) {
    Hunt hunt = {.arena = arena, .engine = engine, .problem = problem, .options = *options};
    hunt_try(&hunt, run);
    hunt.outcome.has_witness_beyond = hunt.beyond && !hunt.best.arena;
    if (hunt.outcome.has_witness_beyond)
        VEC_PUSH(arena, hunt.outcome.notes, hunt.beyond);
    hunt.outcome.verdict = hunt_verdict(&hunt);
    return hunt.outcome;
}
