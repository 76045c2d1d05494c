/* qltl classify and discover: sweeps of many searches. */
#include "research/research.h"
#include "report/answer.h"

static SweepOptions sweep_options(Answer *answer, const Signature *signature) {
    return (SweepOptions){*prepare_search(&answer->given, signature, GOAL_FALSIFY),
                          query_number(answer->query, OPTION_TIMEOUT),
                          (size_t)query_number(answer->query, OPTION_MEMORY)};
}

static void answer_classify(Answer *answer, Arena *arena, Engine *engine) {
    const Problem *problem = prepare_problem(&answer->given);
    SweepOptions options = sweep_options(answer, problem->signature);
    answer->summary = classify(arena, engine, problem, &options);
}

static Span given_span(const Query *query, OptionId id) {
    return query_has(query, id) ? query->settings[id].items.items[0].span : (Span){0};
}

static void answer_discover(Answer *answer, Arena *arena, Engine *engine) {
    const Query *query = answer->query;
    DiscoverOptions options = {sweep_options(answer, signature_graphs(answer->arena)),
                               query_semantics(query), (uint32_t)query_number(query, OPTION_NODES),
                               given_span(query, OPTION_ATOMS),
                               given_span(query, OPTION_OPERATORS)};
    answer->summary = discover(arena, engine, &options);
}

const Command classify_command = {
    "classify",
    "F [G]",
    .help = "find the step properties under which a law holds",
    .example = "'O ?p' 'A ?p'",
    .least_formulas = 1,
    .most_formulas = 2,
    .options = TAKES_QUESTION | TAKES_NOTATION | TAKES_BOUNDS | TAKES_EACH_LINE | TAKES(ASSUME) |
               TAKES(SIGNATURE),
    .traits = COMMAND_IS_QUESTION | COMMAND_TIMES_EACH_PART,
    .constructs = CONSTRUCT_SETS | CONSTRUCT_CLOSURES | CONSTRUCT_PAST,
    .answer = answer_classify,
};

const Command discover_command = {
    "discover",
    "",
    .help = "list the laws that hold, and the LTL laws that break",
    .example = "--nodes 3",
    .options = TAKES_QUESTION | TAKES_BOUNDS | TAKES(MORPHISMS) | TAKES(CARRY) | TAKES(NODES) |
               TAKES(ATOMS) | TAKES(OPERATORS),
    .traits = COMMAND_IS_QUESTION | COMMAND_TIMES_EACH_PART,
    .answer = answer_discover,
};
