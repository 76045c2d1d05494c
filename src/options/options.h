/* The table of options. It feeds the flags, the batch keys, the options of claims, the ranges, the
 * report's `query`, the help, the manual page and shell completion. */
#ifndef QLTL_OPTIONS_OPTIONS_H
#define QLTL_OPTIONS_OPTIONS_H

#include "support/arena.h"

typedef enum {
    OPTION_INPUT,
    OPTION_FORMULAS,
    OPTION_FILE,
    OPTION_EACH_LINE,
    OPTION_LTL,
    OPTION_LTLF,
    OPTION_SYNTAX,
    OPTION_ASSUME,
    OPTION_CONTEXT,
    OPTION_SIGNATURE,
    OPTION_RULES,
    OPTION_LEMMA,
    OPTION_PRELUDE,
    OPTION_MORPHISMS,
    OPTION_CARRY,
    OPTION_FINITE,
    OPTION_LENGTH,
    OPTION_SIZE,
    OPTION_MINIMIZE,
    OPTION_PROVE,
    OPTION_WITNESSES,
    OPTION_CORE,
    OPTION_ENCODING,
    OPTION_TRACE,
    OPTION_AT,
    OPTION_FROM,
    OPTION_ASSIGN,
    OPTION_DEADLOCK,
    OPTION_FAIR,
    OPTION_EACH_WORLD,
    OPTION_MAX_WORLDS,
    OPTION_FAIL_VACUOUS,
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
    OPTION_CERTIFICATE,
    OPTION_AGDA,
    OPTION_COUNT
} OptionId;

typedef uint64_t OptionSet;
_Static_assert(OPTION_COUNT <= 64, "an OptionSet has a bit for each option");
#define TAKES(option) ((OptionSet)1 << OPTION_##option)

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
    KIND_NAMES,      /* a,b */
    KIND_TEXTS,      /* one for each flag; in JSON a string or a list */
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
    USE_RARE = 16,    /* in a report's query only where it was given */
};

#define SUMMARY_FORMATS "table|csv|latex"
#define PICTURE_FORMATS "svg|dot|tikz"

typedef struct {
    const char *name, *value_name;
    OptionKind kind;
    unsigned uses;
    char letter;          /* of the short flag */
    const char *fallback; /* the default; "" for a switch that is on */
    const char *help;
    const char *choices; /* with '|' between */
    double least, most;
} Option;

const Option *option_at(OptionId id);

/* OPTION_COUNT where there is none. */
OptionId option_named(const char *name, unsigned use);

/* The option that a flag names, with "no-" before it for a switch; or OPTION_COUNT. */
OptionId option_for_flag(const char *flag, unsigned use);

double option_default(OptionId id); /* of a number or a switch; 0 for the first choice */

/* The flag that changes the default, without the dashes: "finite", but "no-prove". */
const char *option_flag(Arena *arena, OptionId id);

Strings choices_split(Arena *arena, const char *choices);

#endif
