/* qltl convert: a model in the other format. */
#include "report/saving.h"

static void answer_convert(Answer *answer, Arena *arena, Engine *engine) {
    (void)engine;
    prepare_model(&answer->given);
    const Document *document = answer->given.document;
    if (document->claims.count || (document->definitions && document->definitions->list.count))
        task_warn(arena_task(arena), NO_PLACE,
                  "only the model is converted, not the named formulas and the claims");
    unsigned choice = saving_format_choice(answer->query, source_is_json(answer->given.source));
    answer_with_text(answer, render(answer, arena, (qltl_format)(QLTL_MODEL_JSON + choice)));
}

const Command convert_command = {
    "convert",
    "MODEL",
    .help = "turn a JSON model into .qltl, or the reverse",
    .example = "model.json --output model.qltl",
    .input = INPUT_REQUIRED,
    .options = TAKES_LIMITS | TAKES(FORMAT) | TAKES(OUTPUT),
    .traits = COMMAND_MAKES_FILE,
    .formats = "json|qltl",
    .answer = answer_convert,
};
