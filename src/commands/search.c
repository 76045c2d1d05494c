/* qltl sat, valid and equiv: one search, for three goals. */
#include "commands/rule_runs.h"
#include "report/answer.h"
#include "report/json/unsat_core.h"
#include "report/text/unsat_core.h"
#include "unsat_core/unsat_core.h"

#define SEARCH_OPTIONS                                                                             \
    (TAKES_QUESTION | TAKES_NOTATION | TAKES_BOUNDS | TAKES_WITNESS_FORMS | TAKES_EACH_LINE |      \
     TAKES(LTLF) | TAKES(ASSUME) | TAKES(SIGNATURE) | TAKES(RULES) | TAKES(LEMMA) |                \
     TAKES(MORPHISMS) | TAKES(WITNESSES) | TAKES(ENCODING) | TAKES(SMT2) | TAKES(CERTIFICATE))

#define SEARCH_CONSTRUCTS (CONSTRUCTS_ALL & ~CONSTRUCT_PATHS)

static void answer_goal(Answer *answer, Arena *arena, Engine *engine, Goal goal) {
    const Problem *problem = prepare_problem(&answer->given);
    const SearchOptions *options = prepare_search(&answer->given, problem->signature, goal);
    bool wants_core = goal == GOAL_SATISFY && query_switch(answer->query, OPTION_CORE);
    UnsatCore *core = wants_core ? unsat_core_new(arena, problem) : NULL;
    Report *report = options->rules
                         ? answer_over_rule_runs(answer, arena, engine)
                         : answer_with_outcome(answer, search_run(arena, engine, problem, options));
    if (core && unsat_core_shrink(core, arena, engine, options, report->outcome.verdict))
        VEC_PUSH(arena, report->sections,
                 (ReportSection){core, unsat_core_write_text, unsat_core_fill_json});
}

static void answer_sat(Answer *answer, Arena *arena, Engine *engine) {
    answer_goal(answer, arena, engine, GOAL_SATISFY);
}

static void answer_valid(Answer *answer, Arena *arena, Engine *engine) {
    answer_goal(answer, arena, engine, GOAL_FALSIFY);
}

static void answer_equiv(Answer *answer, Arena *arena, Engine *engine) {
    answer_goal(answer, arena, engine, GOAL_DIFFER);
}

const Command sat_command = {
    "sat",
    "F",
    .help = "find a trace and an assignment that satisfy F",
    .example = "'O B(x) & O !B(x)'",
    .least_formulas = 1,
    .most_formulas = 1,
    .options = SEARCH_OPTIONS | TAKES(CORE),
    .constructs = SEARCH_CONSTRUCTS,
    .traits = COMMAND_IS_QUESTION,
    .answer = answer_sat,
};

const Command valid_command = {
    "valid",
    "F",
    .help = "prove F, or find a counterexample",
    .example = "'O ?p -> A ?p' --morphisms functional",
    .least_formulas = 1,
    .most_formulas = 1,
    .options = SEARCH_OPTIONS,
    .constructs = SEARCH_CONSTRUCTS,
    .traits = COMMAND_IS_QUESTION,
    .answer = answer_valid,
};

const Command equiv_command = {
    "equiv",
    "F G",
    .help = "prove that F and G agree, or find a counterexample",
    .example = "'?p U ?q' '?q | (?p & O (?p U ?q))'",
    .least_formulas = 2,
    .most_formulas = 2,
    .options = SEARCH_OPTIONS,
    .constructs = SEARCH_CONSTRUCTS,
    .traits = COMMAND_IS_QUESTION,
    .answer = answer_equiv,
};
