/* What the program says about itself, all made from the tables of commands and options. */
#ifndef QLTL_OPTIONS_HELP_H
#define QLTL_OPTIONS_HELP_H

#include "options/command.h"
#include "support/text.h"

void help_write_overview(Text *out, CommandTable table);
void help_write_command(Text *out, const Command *command);
void help_write_manual(Text *out, CommandTable table);

#endif
