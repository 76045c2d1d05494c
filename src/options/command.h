/* What describes a command. Each is defined in a file of src/commands/, and named in the table
 * there; whatever reads queries or writes help is handed that table. */
#ifndef QLTL_OPTIONS_COMMAND_H
#define QLTL_OPTIONS_COMMAND_H

#include "options/options.h"

struct Answer;
struct Engine;
struct Query;

typedef enum { INPUT_NONE, INPUT_OPTIONAL, INPUT_REQUIRED } InputNeed;

enum {
    COMMAND_IS_QUESTION = 1,     /* it can be a batch line or a claim; its report has a `query` */
    COMMAND_SHARES_OPTIONS = 2,  /* its options are the defaults of the queries that it runs */
    COMMAND_TIMES_EACH_PART = 4, /* --timeout holds for each of many searches, not for the whole */
    COMMAND_MAKES_FILE = 8,      /* its text is the result, which --output saves */
    COMMAND_NAMES_COMMAND = 16,  /* its operand is the name of a command */
    COMMAND_HANDLES_DEAD_ENDS = 32, /* so reading its model warns of none */
};

/* Options that go together. */
#define TAKES_LIMITS (TAKES(TIMEOUT) | TAKES(MEMORY))
#define TAKES_EACH_LINE (TAKES(EACH_LINE) | TAKES(JOBS))
#define TAKES_NOTATION                                                                             \
    (TAKES(FILE) | TAKES(LTL) | TAKES(SYNTAX) | TAKES(CONTEXT) | TAKES(PRELUDE) | TAKES(CARRY))
#define TAKES_BOUNDS (TAKES(FINITE) | TAKES(LENGTH) | TAKES(SIZE) | TAKES(MINIMIZE) | TAKES(PROVE))
#define TAKES_WITNESS_FORMS                                                                        \
    (TAKES(EXPLAIN) | TAKES(OUTPUT) | TAKES(DRAW) | TAKES(HTML) | TAKES(AGDA))
#define TAKES_QUESTION (TAKES(FORMULAS) | TAKES(JSON) | TAKES_LIMITS)

typedef struct {
    const char *name, *operands;
    const char *help, *example;
    InputNeed input;    /* the first operand, where it is not a formula */
    const char *topics; /* the choices for that operand, where it is not a file */
    unsigned least_formulas, most_formulas;
    OptionSet options; /* with INPUT, a batch line names a "model", and a claim has its file's */
    unsigned traits;
    unsigned constructs; /* the CONSTRUCT_* flags that its formulas may have */
    const char *formats; /* the choices of --format; the first is the default */

    /* Records the combinations of options that it refuses, with query_refuse_if. May be NULL. */
    void (*check)(const struct Query *query);

    /* Makes the answer's report or its summary in `arena`, which is freed if the task stops. */
    void (*answer)(struct Answer *answer, Arena *arena, struct Engine *engine);
} Command;

/* Ended by NULL. */
typedef const Command *const *CommandTable;

const Command *command_named(CommandTable table, const char *name); /* or NULL */

/* These two accept NULL for a command that is not known. */
bool command_has(const Command *command, unsigned trait);
bool command_takes(const Command *command, OptionId id);

bool command_takes_flag(const Command *command, OptionId id);
const char *command_choices(const Command *command, OptionId id);

#endif
