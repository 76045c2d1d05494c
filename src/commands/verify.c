/* qltl verify: a formula on every trace of a model, of any length. */
#include "verify/verify.h"
#include "commands/system.h"
#include "explore/explore.h"
#include "explore/system.h"
#include "report/answer.h"
#include "report/json/verify.h"
#include "report/text/verify.h"

#include <string.h>

static const bool *fair_rules(Arena *arena, const Query *query, const System *system) {
    const Setting *fair = &query->settings[OPTION_FAIR];
    if (!fair->items.count)
        return NULL;
    if (!system->rule_count)
        task_fail(arena_task(arena), fair->place,
                  "--fair names rules, and this model has none; state its fairness as a formula, "
                  "with --assume");
    Names names = {0};
    for (uint32_t i = 0; i < system->rule_count; i++)
        names_add(arena, &names, system->rules[i].name);
    bool *is_fair = NEW_ARRAY(arena, bool, system->rule_count);
    for (size_t i = 0; i < fair->items.count; i++)
        is_fair[find_item(arena, &names, "rule", &fair->items.items[i])] = true;
    return is_fair;
}

static DeadlockPolicy deadlock_policy(const Query *query, const Problem *problem) {
    const char *choice = query_text(query, OPTION_DEADLOCK);
    if (!problem->formula_count || strcmp(choice, "fail") == 0)
        return DEADLOCK_FAIL;
    return strcmp(choice, "ignore") == 0 ? DEADLOCK_IGNORE : DEADLOCK_STUTTER;
}

static void warn_if_idle(const Query *query, bool is_idle, OptionId id) {
    if (is_idle && query_has(query, id))
        task_warn(arena_task(query->arena), query->settings[id].place,
                  "--%s has no effect without a formula, as verify then looks for a deadlock",
                  option_at(id)->name);
}

static void warn_of_idle_options(const Query *query, const Problem *problem) {
    if (problem->formula_count)
        return;
    warn_if_idle(query, strcmp(query_text(query, OPTION_DEADLOCK), "fail") != 0, OPTION_DEADLOCK);
    warn_if_idle(query, !problem->assumption_count, OPTION_ASSIGN);
    warn_if_idle(query, !problem->assumption_count, OPTION_FAIR);
}

static const VerifyOptions *prepare_options(Arena *arena, Prepared *given) {
    const Query *query = given->query;
    const Model *model = prepare_model(given);
    Indices starts = start_worlds(arena, query, model);
    Start start = prepare_start(given);
    start.world = starts.items[0];
    const Problem *problem = prepare_problem_on_model(given, &start);
    const Element **assigned = NEW_ARRAY(arena, const Element *, starts.count);
    for (size_t i = 0; i < starts.count; i++)
        assigned[i] = check_assigned(arena, problem, &start.subject, starts.items[i]);
    System *system = system_of_model(arena, model, starts);
    VerifyOptions *options = NEW(arena, VerifyOptions);
    *options = (VerifyOptions){.system = system,
                               .assigned = assigned,
                               .written = problem->formula_count ? given->input.formulas[0] : NULL,
                               .deadlock = deadlock_policy(query, problem),
                               .is_fair = fair_rules(arena, query, system),
                               .max_worlds = (uint64_t)query_number(query, OPTION_MAX_WORLDS),
                               .each_world = query_switch(query, OPTION_EACH_WORLD),
                               .fail_vacuous = query_switch(query, OPTION_FAIL_VACUOUS)};
    warn_of_idle_options(query, problem);
    return options;
}

/* As notes, the causes reach every form of the report, and the lines of `run`. */
static void tell_vacuities(Arena *arena, Findings *findings) {
    for (size_t i = 0; i < findings->vacuities.count; i++)
        VEC_PUSH(arena, findings->outcome.notes,
                 arena_format(arena, "vacuous: %s", findings->vacuities.items[i].message));
    if (findings->vacuities.count && !findings->options->fail_vacuous)
        task_warn(arena_task(arena), findings->vacuities.items[0].place,
                  "the pass is vacuous; --fail-vacuous makes that a failure");
}

static void warn_of_no_witness(const Query *query) {
    Task *task = arena_task(query->arena);
    if (query_switch(query, OPTION_EXPLAIN))
        task_warn(task, NO_PLACE, "there is no witness, so --explain has nothing to show");
    if (query_has(query, OPTION_DRAW))
        task_warn(task, NO_PLACE, "there is no witness, so the picture in %s is of the given model",
                  query_text(query, OPTION_DRAW));
}

static void answer_verify(Answer *answer, Arena *arena, Engine *engine) {
    (void)engine;
    const VerifyOptions *options = prepare_options(arena, &answer->given);
    Findings *findings = verify(arena, answer->given.problem, options);
    tell_vacuities(arena, findings);
    Witness *witness = findings->outcome.witnesses.items;
    if (options->system->rule_count && !findings->is_formula_hard)
        explore_add_notes(arena, options->system, findings->is_complete, &findings->outcome);
    if (witness && options->system->rule_count)
        rules_system_annotate(witness, &findings->source.replay);
    if (witness)
        witness->caption = verify_caption(arena, findings);
    else
        warn_of_no_witness(answer->query);
    Report *report = answer_with_outcome(answer, findings->outcome);
    report->problem = findings->source.problem ? findings->source.problem : findings->problem;
    report->headline = verify_headline(arena, findings);
    VEC_PUSH(arena, report->sections,
             (ReportSection){findings, verify_write_text, verify_fill_json});
}

const Command verify_command = {
    "verify",
    "MODEL [F]",
    .help = "check F on every trace of a model, of any length; without F, look for a deadlock",
    .example = "model.qltl '[] forall x. (Asks(x) -> <> Served(x))'",
    .input = INPUT_REQUIRED,
    .most_formulas = 1,
    .options = TAKES_QUESTION | TAKES_NOTATION | TAKES_WITNESS_FORMS | TAKES_EACH_LINE |
               TAKES(INPUT) | TAKES(ASSUME) | TAKES(FROM) | TAKES(ASSIGN) | TAKES(DEADLOCK) |
               TAKES(FAIR) | TAKES(EACH_WORLD) | TAKES(MAX_WORLDS) | TAKES(FAIL_VACUOUS),
    .constructs = CONSTRUCT_PATHS | CONSTRUCT_SETS | CONSTRUCT_CLOSURES,
    .traits = COMMAND_IS_QUESTION | COMMAND_HANDLES_DEAD_ENDS,
    .answer = answer_verify,
};
