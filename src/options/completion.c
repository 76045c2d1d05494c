#include "options/completion.h"

#include "support/task.h"

#include <string.h>

static void add_words(Text *out, const char *choices) {
    for (; choices && *choices; choices++)
        text_add_char(out, (char)(*choices == '|' ? ' ' : *choices));
}

static void add_command_names(Text *out, CommandTable table) {
    for (size_t i = 0; table[i]; i++)
        text_format(out, "%s%s", i ? " " : "", table[i]->name);
}

static bool takes_file(OptionId id) {
    return option_at(id)->kind == KIND_PATH || option_at(id)->kind == KIND_DOCUMENT;
}

/* The words that can be the command's first operand, where that is not a file. */
static bool add_topics(Text *out, CommandTable table, const Command *command) {
    if (command_has(command, COMMAND_NAMES_COMMAND))
        add_command_names(out, table);
    add_words(out, command->topics);
    return command_has(command, COMMAND_NAMES_COMMAND) || command->topics;
}

static void write_bash_command(Text *out, CommandTable table, const Command *command) {
    text_format(out, "    %s)\n        words='", command->name);
    if (!add_topics(out, table, command))
        text_add(out, "--help");
    for (OptionId id = 0; id < OPTION_COUNT; id++)
        if (command_takes_flag(command, id))
            text_format(out, " --%s", option_flag(out->arena, id));
    text_add(out, "'\n");
    if (command->options)
        text_add(out, "        [[ $current == -* ]] || words=\n");
    if (command->formats) {
        text_add(out, "        formats='");
        add_words(out, command->formats);
        text_add(out, "'\n");
    }
    text_add(out, "        ;;\n");
}

/* With no words, bash completes file names. */
static void write_bash(Text *out, CommandTable table) {
    text_add(out, "# bash completion for qltl\n_qltl() {\n"
                  "    local current=${COMP_WORDS[COMP_CWORD]} words='' formats='' before=''\n"
                  "    case ${COMP_WORDS[1]} in\n");
    for (CommandTable row = table; *row; row++)
        write_bash_command(out, table, *row);
    text_add(out, "    esac\n    case ${COMP_WORDS[COMP_CWORD - 1]} in\n"
                  "    --format) words=$formats ;;\n");
    for (OptionId id = 0; id < OPTION_COUNT; id++) {
        if (!option_at(id)->choices)
            continue;
        text_format(out, "    --%s) words='", option_at(id)->name);
        add_words(out, option_at(id)->choices);
        text_add(out, "' ;;\n");
    }
    text_add(out, "    esac\n    ((COMP_CWORD > 1)) || words='");
    add_command_names(out, table);
    text_add(out, "'\n    [[ $current != *,* ]] || before=${current%,*},\n"
                  "    mapfile -t COMPREPLY < <(compgen -P \"$before\" -W \"$words\" -- "
                  "\"${current##*,}\")\n}\ncomplete -o default -F _qltl qltl\n");
}

static void add_zsh_text(Text *out, const char *text) {
    for (; *text; text++) {
        if (*text == '\'')
            text_add(out, "'\\''");
        else
            text_format(out, "%s%c", strchr("[]:", *text) ? "\\" : "", *text);
    }
}

static void write_zsh_option(Text *out, OptionId id, const Command *command) {
    const Option *option = option_at(id);
    const char *choices = command_choices(command, id);
    text_format(out, " \\\n        '*--%s[", option_flag(out->arena, id));
    add_zsh_text(out, option->help);
    text_add_char(out, ']');
    if (option->value_name) {
        text_add_char(out, ':');
        add_zsh_text(out, option->value_name);
        text_add(out, takes_file(id) ? ":_files" : choices ? ":(" : ": ");
        add_words(out, choices);
        text_add(out, choices ? ")" : "");
    }
    text_add_char(out, '\'');
}

static void write_zsh(Text *out, CommandTable table) {
    text_add(out, "#compdef qltl\nif ((CURRENT == 2)); then\n    local -a qltl_commands=(\n");
    for (CommandTable row = table; *row; row++) {
        const Command *command = *row;
        text_format(out, "        '%s:", command->name);
        add_zsh_text(out, command->help);
        text_add(out, "'\n");
    }
    text_add(out, "    )\n    _describe command qltl_commands\n    return\nfi\n"
                  "shift words\n((CURRENT--))\ncase $words[1] in\n");
    for (CommandTable row = table; *row; row++) {
        const Command *command = *row;
        Text topics = text_new(out->arena);
        text_format(out, "%s)\n    _arguments '*:operand:", command->name);
        if (add_topics(&topics, table, command))
            text_format(out, "(%s)'", text_string(&topics));
        else
            text_add(out, "_files'");
        for (OptionId id = 0; id < OPTION_COUNT; id++)
            if (command_takes_flag(command, id))
                write_zsh_option(out, id, command);
        text_add(out, "\n    ;;\n");
    }
    text_add(out, "esac\n");
}

void completion_write(Text *out, CommandTable table, const char *shell) {
    if (strcmp(shell, "bash") == 0)
        write_bash(out, table);
    else if (strcmp(shell, "zsh") == 0)
        write_zsh(out, table);
    else
        task_fail(arena_task(out->arena), NO_PLACE, "completion takes bash or zsh, not '%s'",
                  shell);
}
