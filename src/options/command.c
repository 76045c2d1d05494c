#include "options/command.h"

#include <string.h>

const Command *command_named(CommandTable table, const char *name) {
    while (*table && strcmp((*table)->name, name) != 0)
        table++;
    return *table;
}

bool command_has(const Command *command, unsigned trait) {
    return command && command->traits & trait;
}

bool command_takes(const Command *command, OptionId id) {
    return (command && command->options >> id & 1U) ||
           (command_has(command, COMMAND_SHARES_OPTIONS) && option_at(id)->uses & USE_SHARED);
}

bool command_takes_flag(const Command *command, OptionId id) {
    return option_at(id)->uses & USE_FLAG && command_takes(command, id);
}

const char *command_choices(const Command *command, OptionId id) {
    return id == OPTION_FORMAT && command ? command->formats : option_at(id)->choices;
}
