#include "commands/table.h"

/* A row NAME stands for `const Command NAME_command`, which a file of this folder defines. */
#define COMMANDS(ROW)                                                                              \
    ROW(sat)                                                                                       \
    ROW(valid)                                                                                     \
    ROW(equiv)                                                                                     \
    ROW(check)                                                                                     \
    ROW(verify)                                                                                    \
    ROW(explore)                                                                                   \
    ROW(pnf)                                                                                       \
    ROW(classify)                                                                                  \
    ROW(discover)                                                                                  \
    ROW(run)                                                                                       \
    ROW(recheck)                                                                                   \
    ROW(draw)                                                                                      \
    ROW(convert)                                                                                   \
    ROW(batch)                                                                                     \
    ROW(summary)                                                                                   \
    ROW(help)                                                                                      \
    ROW(manual)                                                                                    \
    ROW(completion)                                                                                \
    ROW(version)

#define DECLARE(name) extern const Command name##_command;
#define ADDRESS(name) &name##_command,

COMMANDS(DECLARE)

const Command *const all_commands[] = {COMMANDS(ADDRESS) NULL};
