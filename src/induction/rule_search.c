#include "induction/rule_search.h"

#include "induction/induction.h"
#include "search/search.h"

typedef struct {
    Arena *arena;
    Engine *engine;
    const Problem *problem;
    const SearchOptions *options;
    const InductionResult *result;
    InductionFindings *findings;
} StepSearch;

static void assume(Arena *arena, Formulas *assumptions, const char *text) {
    VEC_PUSH(arena, *assumptions, statement_parse(arena, text));
}

static const Problem *step_problem(const StepSearch *search) {
    Arena *arena = search->arena;
    const InductionResult *result = search->result;
    const Statement *claim = result->open_claim;
    Formulas assumptions = {0};
    for (size_t i = 0; i < result->invariants.count; i++)
        assume(arena, &assumptions, result->invariants.items[i]);
    for (size_t i = 0; i < result->standing.count; i++) {
        Statement standing = result->standing.items[i];
        if (!standing.looks_beyond)
            assume(arena, &assumptions, standing.text);
        if (!standing.has_time)
            assume(arena, &assumptions, arena_format(arena, "A (%s)", standing.text));
    }
    if (!claim->has_time)
        assume(arena, &assumptions, claim->text);
    Formula *kept = statement_parse(
        arena, claim->has_time ? claim->text : arena_format(arena, "A (%s)", claim->text));
    ProblemInput input = statement_setting(arena, search->problem);
    input.formulas = &kept;
    input.assumptions = assumptions.items;
    input.assumption_count = assumptions.count;
    return problem_resolve(arena, &input);
}

static void find_breaking_step(void *argument) {
    const StepSearch *search = argument;
    Arena *arena = search->arena;
    uint32_t sort_count = signature_sort_count(search->problem->signature);
    uint32_t *sizes = arena_copy(arena, search->options->bounds.sizes, sort_count, sizeof *sizes);
    for (Sort sort = 0; sort < sort_count; sort++)
        if (search->result->sizes[sort] > sizes[sort])
            sizes[sort] = search->result->sizes[sort];
    const Problem *problem = step_problem(search);
    Outcome outcome = search_run(arena, search->engine, problem,
                                 &(SearchOptions){.goal = GOAL_FALSIFY,
                                                  .bounds = {2, sizes},
                                                  .minimize = true,
                                                  .count = 1,
                                                  .rules = search->options->rules,
                                                  .wants_open = true});
    if (!outcome.witnesses.count || outcome.witnesses.items->trace.length != 2)
        return;
    outcome.witnesses.items->caption = "A counterexample to induction. Its first world need not be "
                                       "reachable, so it refutes nothing.";
    search->findings->broken_claim = search->result->open_claim->text;
    search->findings->step_problem = problem;
    search->findings->step = outcome.witnesses.items;
}

static void look_for_step(void *search) {
    fits_the_limits(arena_task(((StepSearch *)search)->arena), find_breaking_step, search);
}

Outcome rule_search_run(Arena *arena, Engine *engine, const RuleTheorem *theorem,
                        const SearchOptions *options, Formulas lemmas,
                        InductionFindings *findings) {
    InductionProver *prover = induction_new(arena, engine, theorem, lemmas);
    Rival rival = induction_rival(prover);
    SearchOptions racing = *options;
    racing.rival = &rival;
    Outcome outcome = search_run(arena, engine, theorem->problem, &racing);
    const InductionResult *result = induction_result(prover);
    const Certificate *certificate = outcome.proof.certificate;
    if (!result || outcome.witnesses.count || (certificate && !certificate->uses_rules))
        return outcome;
    *findings = (InductionFindings){.is_proof = certificate != NULL,
                                    .invariants = result->invariants,
                                    .unproved_lemmas = result->unproved_lemmas};
    /* The verdict stands even if there is no time for the step. */
    if (result->open_claim && result->sizes && !outcome.cut_short)
        outcome_try(&(Outcome){0}, arena_task(arena), look_for_step,
                    &(StepSearch){arena, engine, theorem->problem, options, result, findings});
    return outcome;
}
