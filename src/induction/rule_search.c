#include "induction/rule_search.h"

#include "induction/induction.h"
#include "search/search.h"

#include <string.h>

enum { VACUITY_EFFORT = 500000 };

/* What is added to the answer once the search has ended. */
typedef struct {
    Arena *arena;
    Engine *engine;
    const RuleTheorem *theorem;
    const SearchOptions *options;
    const InductionResult *result;
    InductionFindings *findings;
    Outcome *outcome;
} Remarks;

static void assume(Arena *arena, Formulas *assumptions, const char *text) {
    VEC_PUSH(arena, *assumptions, statement_parse(arena, text));
}

static const Problem *step_problem(const Remarks *remarks) {
    Arena *arena = remarks->arena;
    const InductionResult *result = remarks->result;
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
    ProblemInput input = statement_setting(arena, remarks->theorem->problem);
    input.formulas = &kept;
    input.assumptions = assumptions.items;
    input.assumption_count = assumptions.count;
    return problem_resolve(arena, &input);
}

static void find_breaking_step(void *argument) {
    const Remarks *remarks = argument;
    Arena *arena = remarks->arena;
    uint32_t sort_count = signature_sort_count(remarks->theorem->problem->signature);
    uint32_t *sizes = arena_copy(arena, remarks->options->bounds.sizes, sort_count, sizeof *sizes);
    for (Sort sort = 0; sort < sort_count; sort++)
        if (remarks->result->sizes[sort] > sizes[sort])
            sizes[sort] = remarks->result->sizes[sort];
    const Problem *problem = step_problem(remarks);
    Outcome outcome = search_run(arena, remarks->engine, problem,
                                 &(SearchOptions){.goal = GOAL_FALSIFY,
                                                  .bounds = {2, sizes},
                                                  .minimize = true,
                                                  .count = 1,
                                                  .rules = remarks->options->rules,
                                                  .wants_open = true});
    if (!outcome.witnesses.count || outcome.witnesses.items->trace.length != 2)
        return;
    outcome.witnesses.items->caption = "A counterexample to induction. Its first world need not be "
                                       "reachable, so it refutes nothing.";
    remarks->findings->broken_claim = remarks->result->open_claim->text;
    remarks->findings->step_problem = problem;
    remarks->findings->step = outcome.witnesses.items;
}

static void look_for_step(void *remarks) {
    fits_the_limits(arena_task(((Remarks *)remarks)->arena), find_breaking_step, remarks);
}

/* That no run meets the assumptions and the premise, which may be NULL. */
static RuleTheorem without_claim(Arena *arena, const RuleTheorem *theorem, const Formula *premise) {
    static const Formula anything = {.kind = FORMULA_TRUE};
    Problem *problem = arena_copy(arena, theorem->problem, 1, sizeof *problem);
    problem->formulas[0] = premise ? premise : &anything;
    problem->formula_count = 1;
    ProblemInput *input = arena_copy(arena, theorem->input, 1, sizeof *input);
    Formula *parsed = statement_parse(arena, "true");
    input->formulas = arena_copy(arena, &parsed, 1, sizeof(Formula *));
    input->formula_count = 1;
    return (RuleTheorem){input, problem, GOAL_SATISFY, theorem->rules};
}

/* The checker may use the negated claim too, and then the invariants speak of a supposed witness
 * alone. A negated "always" gives it nothing to use. */
static void see_if_witness_is_needed(void *argument) {
    const Remarks *remarks = argument;
    const Formula *claim = remarks->theorem->problem->formulas[0];
    bool is_valid = remarks->theorem->goal == GOAL_FALSIFY;
    const Formula *premise = is_valid && claim->kind == FORMULA_IMPLIES ? claim->left : NULL;
    FormulaKind kind = premise ? claim->right->kind : claim->kind;
    if (is_valid && (kind == FORMULA_ALWAYS || kind == FORMULA_ALWAYS_ALL)) {
        remarks->findings->need_witness = false;
        return;
    }
    RuleTheorem runs = without_claim(remarks->arena, remarks->theorem, premise);
    remarks->findings->need_witness = induction_check_invariants(remarks->arena, remarks->engine,
                                                                 &runs, remarks->result->invariants)
                                          .fault;
}

static bool has_time(Task *task, const Formula *formula) {
    task_poll(task);
    return formula && (formula_is_temporal(formula) || has_time(task, formula->left) ||
                       has_time(task, formula->right));
}

/* The search has looked for a clash among the assumptions, but not for one with the rules. */
static void see_if_vacuous(void *argument) {
    const Remarks *remarks = argument;
    const Problem *problem = remarks->theorem->problem;
    bool can_clash = false;
    for (size_t i = 0; i < problem->assumption_count; i++)
        can_clash |= has_time(arena_task(remarks->arena), problem->assumptions[i]);
    if (!can_clash)
        return;
    RuleTheorem no_run = without_claim(remarks->arena, remarks->theorem, NULL);
    Rival rival =
        induction_rival(induction_new(remarks->arena, remarks->engine, &no_run, (Formulas){0}));
    if (rival.advance(rival.state, VACUITY_EFFORT) != PROVER_PROVED)
        return;
    remarks->outcome->is_vacuous = true;
    Strings *notes = &remarks->outcome->notes;
    if (notes->count && strstr(notes->items[notes->count - 1], "may be vacuous"))
        notes->count--;
    VEC_PUSH(remarks->arena, *notes,
             "the answer is vacuous: no run of the rules meets the assumptions");
}

/* The verdict stands even if there is no time for the remark. */
static void remark(Remarks *remarks, void (*make)(void *)) {
    outcome_try(&(Outcome){0}, arena_task(remarks->arena), make, remarks);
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
    Remarks remarks = {arena, engine, theorem, options, result, findings, &outcome};
    if (certificate && !outcome.is_vacuous)
        remark(&remarks, see_if_vacuous);
    if (!result || outcome.witnesses.count || (certificate && !certificate->uses_rules))
        return outcome;
    *findings = (InductionFindings){.is_proof = certificate != NULL,
                                    .invariants = result->invariants,
                                    .need_witness = result->invariants.count,
                                    .need_standing = result->standing.count,
                                    .unproved_lemmas = result->unproved_lemmas};
    if (findings->need_witness)
        remark(&remarks, see_if_witness_is_needed);
    if (result->open_claim && result->sizes && !outcome.cut_short)
        remark(&remarks, look_for_step);
    return outcome;
}
