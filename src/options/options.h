/* The commands and their options. These two tables feed the flags, the batch keys, the options of
 * claims, the ranges, the report's `query`, the help, the manual page and shell completion. */
#ifndef QLTL_OPTIONS_OPTIONS_H
#define QLTL_OPTIONS_OPTIONS_H

#include "support/arena.h"

typedef enum {
    COMMAND_SAT,
    COMMAND_VALID,
    COMMAND_EQUIV,
    COMMAND_CHECK,
    COMMAND_PNF,
    COMMAND_CLASSIFY,
    COMMAND_DISCOVER,
    COMMAND_RUN,
    COMMAND_DRAW,
    COMMAND_CONVERT,
    COMMAND_BATCH,
    COMMAND_SUMMARY,
    COMMAND_HELP,
    COMMAND_MANUAL,
    COMMAND_COMPLETION,
    COMMAND_VERSION,
    COMMAND_COUNT
} CommandId;

/* The commands before this one can also be batch lines and claims. */
#define QUESTION_COUNT COMMAND_RUN

typedef enum { INPUT_NONE, INPUT_OPTIONAL, INPUT_REQUIRED } InputNeed;

typedef struct {
    const char *name, *operands;
    InputNeed input; /* the first operand, where it is not a formula */
    unsigned least_formulas, most_formulas;
    const char *formats; /* the choices of --format; the first is the default */
    const char *help, *example;
} Command;

typedef enum {
    OPTION_INPUT,
    OPTION_FORMULAS,
    OPTION_FILE,
    OPTION_LTL,
    OPTION_ASSUME,
    OPTION_CONTEXT,
    OPTION_SIGNATURE,
    OPTION_PRELUDE,
    OPTION_MORPHISMS,
    OPTION_CARRY,
    OPTION_FINITE,
    OPTION_LENGTH,
    OPTION_SIZE,
    OPTION_MINIMIZE,
    OPTION_PROVE,
    OPTION_WITNESSES,
    OPTION_ENCODING,
    OPTION_TRACE,
    OPTION_AT,
    OPTION_FROM,
    OPTION_ASSIGN,
    OPTION_NODES,
    OPTION_ATOMS,
    OPTION_OPERATORS,
    OPTION_CLAIM,
    OPTION_JOBS,
    OPTION_SHARD,
    OPTION_RESUME,
    OPTION_SUMMARY,
    OPTION_TIMEOUT,
    OPTION_MEMORY,
    OPTION_EXPLAIN,
    OPTION_JSON,
    OPTION_FORMAT,
    OPTION_OUTPUT,
    OPTION_DRAW,
    OPTION_HTML,
    OPTION_SMT2,
    OPTION_COUNT
} OptionId;

/* From this one on, the options name files to write. */
#define FIRST_FILE_OPTION OPTION_OUTPUT

typedef enum {
    KIND_SWITCH, /* --NAME and --no-NAME */
    KIND_INTEGER,
    KIND_SECONDS,
    KIND_CHOICE,
    KIND_CHOICES,
    KIND_SIZES,
    KIND_VARIABLES,  /* x:N,e:E */
    KIND_ASSIGNMENT, /* x=a,y=b */
    KIND_FORMULAS,
    KIND_TEXT,
    KIND_PATH,
    KIND_DOCUMENT, /* a path, or in JSON the thing itself */
    KIND_SHARD,
} OptionKind;

enum {
    USE_FLAG = 1,     /* on the command line */
    USE_KEY = 2,      /* in a batch line, and with USE_FLAG in a claim */
    USE_SHARED = 4,   /* given to batch or run, it is the default of their queries */
    USE_HARMLESS = 8, /* no error where it has no effect, so scripts can pass it to any command */
};

typedef struct {
    const char *name, *value_name;
    OptionKind kind;
    unsigned commands; /* 1 << CommandId */
    unsigned uses;
    char letter;          /* of the short flag */
    const char *fallback; /* the default; "" for a switch that is on */
    const char *help;
    const char *choices; /* with '|' between */
    double least, most;
} Option;

const Command *command_at(CommandId id);
const Option *option_at(OptionId id);

/* These give COMMAND_COUNT and OPTION_COUNT where there is none. */
CommandId command_named(const char *name);
OptionId option_named(const char *name, unsigned use);

double option_default(OptionId id); /* of a number or a switch; 0 for the first choice */
bool option_applies(OptionId id, CommandId command);
const char *option_choices(OptionId id, CommandId command);

/* The flag that changes the default, without the dashes: "finite", but "no-prove". */
const char *option_flag(Arena *arena, OptionId id);

Strings choices_split(Arena *arena, const char *choices);

#endif
