/* qltl summary: a table of a batch's reports. */
#include "report/saving.h"
#include "report/text/batch_summary.h"

static void answer_summary(Answer *answer, Arena *arena, Engine *engine) {
    (void)engine;
    const Query *query = answer->query;
    answer_with_text(answer, batch_summary_text(arena, query_text(query, OPTION_INPUT),
                                                (SummaryFormat)saving_format_choice(query, 0)));
}

const Command summary_command = {
    "summary",
    "[FILE]",
    .help = "make a table of the reports of a batch",
    .example = "reports.jsonl --format csv",
    .input = INPUT_OPTIONAL,
    .options = TAKES(FORMAT) | TAKES(OUTPUT),
    .traits = COMMAND_MAKES_FILE,
    .formats = SUMMARY_FORMATS,
    .answer = answer_summary,
};
