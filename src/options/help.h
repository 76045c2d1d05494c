/* What the program says about itself, all made from the tables of options.h. */
#ifndef QLTL_OPTIONS_HELP_H
#define QLTL_OPTIONS_HELP_H

#include "query/query.h"

/* The result of help, manual, completion or version. */
Text help_text(Arena *arena, const Query *query);

/* A completion script. Fails for a shell that has none. */
void help_write_completion(Text *out, const char *shell);

/* Whether it is a flag of this command. */
static inline bool help_lists(OptionId id, CommandId command) {
    return option_at(id)->uses & USE_FLAG && option_applies(id, command);
}

#endif
