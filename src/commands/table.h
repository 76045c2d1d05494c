/* Every command, in the order of the help. */
#ifndef QLTL_COMMANDS_TABLE_H
#define QLTL_COMMANDS_TABLE_H

#include "options/command.h"

extern const Command *const all_commands[];

#endif
