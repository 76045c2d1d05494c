/* qltl pnf: the paper's positive normal form. */
#include "logic/paper_pnf.h"
#include "logic/print.h"
#include "report/answer.h"

static void answer_pnf(Answer *answer, Arena *arena, Engine *engine) {
    (void)engine;
    const Problem *problem = prepare_problem(&answer->given);
    const char *normal = formula_string(arena, paper_pnf(arena, problem, problem->formulas[0]),
                                        problem->signature, problem->syntax);
    Text text = text_new(arena);
    text_format(&text, "%s\n", normal);
    answer_with_text(answer, text);
    jsonbuild_set(arena, answer->summary.json, "pnf", json_string(normal));
}

const Command pnf_command = {
    "pnf",
    "F",
    .help = "print the positive normal form of F",
    .example = "'!(B(x) U R(x))'",
    .least_formulas = 1,
    .most_formulas = 1,
    .options = TAKES_QUESTION | TAKES_NOTATION | TAKES_EACH_LINE | TAKES(LTLF) | TAKES(SIGNATURE) |
               TAKES(MORPHISMS),
    .traits = COMMAND_IS_QUESTION,
    .constructs = CONSTRUCTS_ALL,
    .answer = answer_pnf,
};
