/* qltl convert: a model in the other format. */
#include "import/groove.h"
#include "report/saving.h"

static void answer_convert(Answer *answer, Arena *arena, Engine *engine) {
    (void)engine;
    prepare_model(&answer->given);
    const Document *document = answer->given.document;
    unsigned choice = saving_format_choice(answer->query,
                                           source_is_json(answer->given.source) || document->rules);
    if (choice && path_is_grammar(query_text(answer->query, OPTION_INPUT))) {
        Text text = text_new(arena);
        text_add(&text, answer->given.source->text);
        answer_with_text(answer, text);
        return;
    }
    if (document->rules)
        task_fail(arena_task(arena), NO_PLACE,
                  "a model with rules has no other format; qltl explore --output saves the worlds "
                  "that they reach");
    if (document->claims.count || (document->definitions && document->definitions->list.count))
        task_warn(arena_task(arena), NO_PLACE,
                  "only the model is converted, not the named formulas and the claims");
    answer_with_text(answer, render(answer, arena, (qltl_format)(QLTL_MODEL_JSON + choice)));
}

const Command convert_command = {
    "convert",
    "MODEL",
    .help = "turn a JSON model or a GROOVE grammar into .qltl, or .qltl into JSON",
    .example = "model.json --output model.qltl",
    .input = INPUT_REQUIRED,
    .options = TAKES_LIMITS | TAKES(FORMAT) | TAKES(OUTPUT),
    .traits = COMMAND_MAKES_FILE,
    .formats = "json|qltl",
    .answer = answer_convert,
};
