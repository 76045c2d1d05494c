/* qltl explore: the worlds that a model's rules reach from the start. */
#include "explore/explore.h"
#include "commands/system.h"
#include "explore/system.h"
#include "report/answer.h"
#include "report/json/explore.h"
#include "report/text/explore.h"

static const Model *model_of_rules(const void *origin, Arena *arena) {
    return rules_system_model((System *)origin, arena);
}

static const Model *listed_model(const void *model, Arena *arena) {
    (void)arena;
    return model;
}

static void answer_explore(Answer *answer, Arena *arena, Engine *engine) {
    (void)engine;
    const Query *query = answer->query;
    const Model *model = prepare_model(&answer->given);
    System *system = system_of_model(arena, model, start_worlds(arena, query, model));
    const Exploration *found =
        explore(arena, system, (uint64_t)query_number(query, OPTION_MAX_WORLDS));
    Report *report = answer_with_outcome(answer, found->outcome);
    report->headline = explore_headline(arena, found);
    VEC_PUSH(arena, report->sections,
             (ReportSection){found, explore_write_text, explore_fill_json});
    if (found->outcome.verdict == VERDICT_EXPLORED) {
        report->make_model = system->rule_count ? model_of_rules : listed_model;
        report->model_origin = system->rule_count ? (const void *)system : model;
    }
}

const Command explore_command = {
    "explore",
    "MODEL",
    .help = "build the worlds that a model's rules reach, one for each class of isomorphic worlds",
    .example = "ring.qltl --draw ring.svg",
    .input = INPUT_REQUIRED,
    .options = TAKES_LIMITS | TAKES(JSON) | TAKES(INPUT) | TAKES(FROM) | TAKES(MAX_WORLDS) |
               TAKES(OUTPUT) | TAKES(DRAW) | TAKES(HTML),
    .traits = COMMAND_IS_QUESTION | COMMAND_HANDLES_DEAD_ENDS,
    .answer = answer_explore,
};
