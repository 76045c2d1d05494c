/* Completion scripts, made from the tables of commands and options. */
#ifndef QLTL_OPTIONS_COMPLETION_H
#define QLTL_OPTIONS_COMPLETION_H

#include "options/command.h"
#include "support/text.h"

/* Fails for a shell that has none. */
void completion_write(Text *out, CommandTable table, const char *shell);

#endif
