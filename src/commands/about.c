/* qltl help, manual, completion and version: what the program says about itself. */
#include "options/completion.h"
#include "options/help.h"
#include "query/values.h"
#include "report/answer.h"
#include "support/decode.h"

#include <string.h>

static const char *topic_of(const Query *query) {
    const char *topic = query_text(query, OPTION_INPUT);
    return topic ? decode_bytes(query->arena, "command line", topic, strlen(topic))->text : NULL;
}

static void answer_help(Answer *answer, Arena *arena, Engine *engine) {
    (void)engine;
    Text out = text_new(arena);
    const char *topic = topic_of(answer->query);
    if (topic)
        help_write_command(&out, value_command(answer->query, topic, NO_PLACE, false));
    else
        help_write_overview(&out, answer->query->commands);
    answer_with_text(answer, out);
}

static void answer_manual(Answer *answer, Arena *arena, Engine *engine) {
    (void)engine;
    Text out = text_new(arena);
    help_write_manual(&out, answer->query->commands);
    answer_with_text(answer, out);
}

static void answer_completion(Answer *answer, Arena *arena, Engine *engine) {
    (void)engine;
    Text out = text_new(arena);
    completion_write(&out, answer->query->commands, topic_of(answer->query));
    answer_with_text(answer, out);
}

static void answer_version(Answer *answer, Arena *arena, Engine *engine) {
    (void)engine;
    Text out = text_new(arena);
    text_add(&out, "qltl " QLTL_VERSION_TEXT "\n");
    answer_with_text(answer, out);
}

const Command help_command = {
    "help",
    "[COMMAND]",
    .help = "list the commands, or the options of one",
    .example = "check",
    .input = INPUT_OPTIONAL,
    .traits = COMMAND_NAMES_COMMAND,
    .answer = answer_help,
};

const Command manual_command = {
    "manual", "", .help = "print the manual page", .example = "> qltl.1", .answer = answer_manual,
};

const Command completion_command = {
    "completion",
    "bash|zsh",
    .help = "print the completion script for a shell",
    .example = "bash > qltl.bash",
    .input = INPUT_REQUIRED,
    .topics = "bash|zsh",
    .answer = answer_completion,
};

const Command version_command = {
    "version", "", .help = "print the version", .example = "", .answer = answer_version,
};
