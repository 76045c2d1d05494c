/* qltl batch. The program runs its lines one by one, through <qltl/batch.h>. */
#include "report/answer.h"

static void answer_batch(Answer *answer, Arena *arena, Engine *engine) {
    (void)answer;
    (void)engine;
    task_fail(arena_task(arena), NO_PLACE, "a batch runs line by line; see <qltl/batch.h>");
}

static void check_options(const Query *query) {
    query_refuse_if(query, query_switch(query, OPTION_RESUME) && !query_has(query, OPTION_OUTPUT),
                    OPTION_RESUME, "needs --output FILE, the reports to go on from");
}

const Command batch_command = {
    "batch",
    "[FILE]",
    .help = "answer JSON Lines queries, a report a line",
    .example = "queries.jsonl --jobs 4 --output reports.jsonl --resume",
    .input = INPUT_OPTIONAL,
    .options =
        TAKES(JOBS) | TAKES(SHARD) | TAKES(RESUME) | TAKES(SUMMARY) | TAKES(JSON) | TAKES(OUTPUT),
    .traits = COMMAND_SHARES_OPTIONS,
    .check = check_options,
    .answer = answer_batch,
};
