#include "verify/verify.h"

#include "verify/each_world.h"
#include "verify/shown.h"
#include "verify/vacuity.h"
#include "verify/witness.h"

/* What the verdict does not need may cost this much, and so many times what the verdict did. */
enum { SPARE_EFFORT = 4000000, SPARE_FACTOR = 3 };
enum { EFFORT_BEFORE_GUESSING = 500000 };

/* To name a world that rules made is to replay the path to it. */
enum { NAMED_DEADLOCKS = 1000, NAMED_MADE_DEADLOCKS = 3 };

typedef struct {
    Inquiry *inquiry;
    Findings *findings;
} Verifier;

static void note(const Verifier *verifier, const char *text) {
    VEC_PUSH(verifier->inquiry->arena, verifier->findings->outcome.notes, text);
}

static Aim aim_at(const Inquiry *inquiry, const Formula *formula, bool value) {
    return (Aim){formula ? pnf_translate(inquiry->pnf, formula) ^ !value : PNF_REF_FALSE, true,
                 !value && inquiry->space->deadlock == DEADLOCK_FAIL, NULL};
}

static const Formula *claim_of(const Inquiry *inquiry) {
    return inquiry->problem->formula_count ? inquiry->problem->formulas[0] : NULL;
}

/* Whether a finite path could settle the goal at all. It errs towards true. */
static bool may_be_finite(const Inquiry *inquiry, Aim aim) {
    const Pnf *pnf = inquiry->pnf;
    bool *may = NEW_ARRAY(inquiry->arena, bool, (size_t)aim.goal + 1);
    bool is_total = inquiry->options->system->morphisms & STEP_TOTAL;
    for (PnfRef ref = 0; ref <= aim.goal; ref++) {
        PnfNode node = pnf_node(pnf, ref);
        if (!node.has_time || node.kind == PNF_SOME_PATH || node.kind == PNF_ALL_PATHS)
            may[ref] = ref != PNF_REF_FALSE;
        else if (node.kind == PNF_FORALL || (node.over_all && node.support && !is_total))
            may[ref] = true;
        else if (node.kind == PNF_OR)
            may[ref] = may[node.left] || may[node.right];
        else if (node.kind == PNF_UNTIL || node.kind == PNF_WEAK_UNTIL)
            may[ref] = may[node.right];
        else if (node.kind == PNF_AND || node.kind == PNF_RELEASE ||
                 node.kind == PNF_STRONG_RELEASE)
            may[ref] = may[node.left] && may[node.right];
        else
            may[ref] = may[node.left];
    }
    return may[aim.goal] || aim.seeks_deadlock;
}

typedef struct {
    Pursuit pursuit;
    Showing showing;
    Findings *findings;
} WitnessSearch;

static void run_pursuit(void *pursuit) {
    pursuit_run(pursuit);
}

/* False if there is none. */
static bool find_route(WitnessSearch *search, Route *route) {
    Pursuit *pursuit = &search->pursuit;
    Space *space = pursuit->inquiry->space;
    bool may_guess = pursuit->product && !space->is_fair && search->showing.shown;
    if (!may_guess || !space_try(space, EFFORT_BEFORE_GUESSING, run_pursuit, pursuit)) {
        if (may_guess && space->was_crowded && witness_guess(pursuit, search->showing, route))
            return true;
        pursuit_run(pursuit);
    }
    if (pursuit->fate == FATE_LIVE)
        *route = pursuit_route(pursuit);
    return pursuit->fate == FATE_LIVE;
}

static void seek_finite_path(void *argument) {
    WitnessSearch *search = argument;
    Route route;
    if (pursuit_finite_route(&search->pursuit, &route))
        witness_keep(&search->pursuit, route, search->showing, search->findings);
}

static uint64_t spare_effort(const Inquiry *inquiry) {
    return SPARE_EFFORT + SPARE_FACTOR * inquiry->space->effort;
}

/* A listed model has an end, so only the automaton can make the search long. */
static uint64_t effort_for_finite_path(const Inquiry *inquiry) {
    enum { EFFORT_PER_WORLD = 2000 };
    return spare_effort(inquiry) +
           (uint64_t)EFFORT_PER_WORLD * inquiry->options->system->listed_worlds;
}

/* Keeps a trace on which `shown` has the value, if there is one. */
static bool find_witness(const Verifier *verifier, const Formula *shown, bool value) {
    const Inquiry *inquiry = verifier->inquiry;
    Aim aim = aim_at(inquiry, shown, value);
    WitnessSearch search = {pursuit_new(inquiry, aim), {shown, value}, verifier->findings};
    Route route;
    bool is_found = find_route(&search, &route);
    if (is_found)
        witness_keep(&search.pursuit, route, search.showing, search.findings);
    if (is_found && !route.is_finite && may_be_finite(inquiry, aim))
        space_try(inquiry->space, effort_for_finite_path(inquiry), seek_finite_path, &search);
    arena_free(search.pursuit.arena);
    return is_found;
}

/* The assumptions do not bind the traces of a path quantifier, so a trace that shows `A[f]` to be
 * false may be ruled out while the claim still fails. */
static bool find_counterexample(const Verifier *verifier) {
    const Inquiry *inquiry = verifier->inquiry;
    const Formula *claim = claim_of(inquiry);
    const Formula *shown = claim ? formula_to_show(inquiry->arena, claim, false) : NULL;
    return find_witness(verifier, shown, false) ||
           (shown != claim && inquiry->problem->assumption_count &&
            find_witness(verifier, claim, false));
}

static void find_example(const Verifier *verifier) {
    const Formula *claim = claim_of(verifier->inquiry);
    const Formula *shown = claim ? formula_to_show(verifier->inquiry->arena, claim, true) : NULL;
    if (shown != claim)
        find_witness(verifier, shown, true);
}

static void meet_all_worlds(void *argument) {
    const Inquiry *inquiry = argument;
    if (!space_is_complete(inquiry->space))
        walk_find(inquiry->walk, NULL, NULL, false);
}

static void find_vacuities(void *argument) {
    const Verifier *verifier = argument;
    vacuity_find(verifier->inquiry, verifier->findings);
}

static void examine_pass(const Verifier *verifier) {
    Inquiry *inquiry = verifier->inquiry;
    const VerifyOptions *options = inquiry->options;
    uint64_t spare = spare_effort(inquiry);
    space_try(inquiry->space, options->system->listed_worlds ? UINT64_MAX : SPARE_EFFORT / 4,
              meet_all_worlds, inquiry);
    verifier->findings->is_vacuity_tested =
        space_try(inquiry->space, options->fail_vacuous ? UINT64_MAX : spare, find_vacuities,
                  (void *)verifier);
    verifier->findings->outcome.verdict = VERDICT_HOLDS;
    find_example(verifier);
}

static void decide(void *argument) {
    const Verifier *verifier = argument;
    if (find_counterexample(verifier))
        return;
    if (verifier->inquiry->options->fail_vacuous)
        verifier->findings->is_pass_in_doubt = true;
    else
        verifier->findings->outcome.verdict = VERDICT_HOLDS;
    examine_pass(verifier);
}

static void take_stock(const Verifier *verifier) {
    Space *space = verifier->inquiry->space;
    Findings *findings = verifier->findings;
    findings->size = space->size;
    findings->ends = space->ends;
    findings->frontier = space->size.worlds - space->expanded;
    findings->is_formula_hard = findings->outcome.verdict == VERDICT_UNKNOWN &&
                                space->was_crowded && findings->outcome.cut_short != STOP_WORLDS;
    if (findings->is_formula_hard)
        note(verifier, "the formula leaves very many ways to fail open at once; verify its parts "
                       "one by one, nest fewer temporal operators, or try --carry free");
    findings->is_complete = space_is_complete(space);
    for (uint32_t world = 0; findings->is_complete && world < space->system->listed_worlds; world++)
        if (!space_has_met(space, world))
            VEC_PUSH(space->arena, findings->unreachable, space_world_name(space, world));
}

static void name_deadlocks(void *argument) {
    const Verifier *verifier = argument;
    Space *space = verifier->inquiry->space;
    size_t most = space->system->listed_worlds ? NAMED_DEADLOCKS : NAMED_MADE_DEADLOCKS;
    for (size_t i = 0; i < verifier->findings->size.deadlocks && i < most; i++)
        VEC_PUSH(space->arena, verifier->findings->deadlocks,
                 space_world_name(space, space->deadlocks.items[i]));
}

static void list_worlds(void *argument) {
    const Verifier *verifier = argument;
    const Inquiry *inquiry = verifier->inquiry;
    each_world_list(inquiry, aim_at(inquiry, claim_of(inquiry), false), verifier->findings);
}

Findings *verify(Arena *arena, const Problem *problem, const VerifyOptions *options) {
    Findings *findings = NEW(arena, Findings);
    Outcome *outcome = &findings->outcome;
    outcome->verdict = VERDICT_UNKNOWN;
    findings->problem = problem;
    findings->options = options;
    Verifier verifier = {inquiry_new(arena, problem, options), findings};
    bool is_finished = outcome_try(outcome, arena_task(arena), decide, &verifier);
    take_stock(&verifier);
    is_finished = is_finished && outcome_try(outcome, arena_task(arena), name_deadlocks, &verifier);
    if (is_finished && options->each_world)
        outcome_try(outcome, arena_task(arena), list_worlds, &verifier);
    if (outcome->verdict == VERDICT_HOLDS && !findings->is_vacuity_tested)
        note(&verifier, is_finished
                            ? "not every part of the formula was tested for vacuity, as that would "
                              "take long; --fail-vacuous tests them all"
                            : "the test for vacuity was cut short, so the pass may be vacuous");
    if (options->each_world && !findings->lists_worlds && outcome->verdict != VERDICT_UNKNOWN)
        note(&verifier,
             "the list of --each-world is missing, as a limit was reached before it was made");
    outcome->is_vacuous = findings->vacuities.count > 0;
    if (outcome->is_vacuous && options->fail_vacuous)
        outcome->verdict = VERDICT_VACUOUS;
    return findings;
}
