#include "options/options.h"

#include "support/limits.h"

#include <stdlib.h>
#include <string.h>

#define SUMMARY_FORMATS "table|csv|latex"

static const Command commands[COMMAND_COUNT] = {
    [COMMAND_SAT] = {"sat", "F", INPUT_NONE, 1, 1, NULL,
                     "find a trace and an assignment that satisfy F", "'O B(x) & O !B(x)'"},
    [COMMAND_VALID] = {"valid", "F", INPUT_NONE, 1, 1, NULL, "prove F, or find a counterexample",
                       "'O ?p -> A ?p' --morphisms functional"},
    [COMMAND_EQUIV] = {"equiv", "F G", INPUT_NONE, 2, 2, NULL,
                       "prove that F and G agree, or find a counterexample",
                       "'?p U ?q' '?q | (?p & O (?p U ?q))'"},
    [COMMAND_CHECK] = {"check", "MODEL [F]", INPUT_REQUIRED, 0, 1, NULL,
                       "check that a model is well formed, and that F holds on it",
                       "model.qltl '<> s(e) = t(e)' --assign e=e0"},
    [COMMAND_PNF] = {"pnf", "F", INPUT_NONE, 1, 1, NULL, "print the positive normal form of F",
                     "'!(B(x) U R(x))'"},
    [COMMAND_CLASSIFY] = {"classify", "F [G]", INPUT_NONE, 1, 2, NULL,
                          "find the step properties under which a law holds", "'O ?p' 'A ?p'"},
    [COMMAND_DISCOVER] = {"discover", "", INPUT_NONE, 0, 0, NULL,
                          "list the laws that hold, and the LTL laws that break", "--nodes 3"},
    [COMMAND_RUN] = {"run", "FILE", INPUT_REQUIRED, 0, 0, NULL, "run the claims of a .qltl file",
                     "laws.qltl"},
    [COMMAND_DRAW] = {"draw", "MODEL [F [G]]", INPUT_REQUIRED, 0, 2, "svg|dot|tikz",
                      "draw a model, or the witness of a saved report",
                      "model.qltl --output model.svg"},
    [COMMAND_CONVERT] = {"convert", "MODEL", INPUT_REQUIRED, 0, 0, "json|qltl",
                         "turn a JSON model into .qltl, or the reverse",
                         "model.json --output model.qltl"},
    [COMMAND_BATCH] = {"batch", "[FILE]", INPUT_OPTIONAL, 0, 0, NULL,
                       "answer JSON Lines queries, a report a line",
                       "queries.jsonl --jobs 4 --output reports.jsonl --resume"},
    [COMMAND_SUMMARY] = {"summary", "[FILE]", INPUT_OPTIONAL, 0, 0, SUMMARY_FORMATS,
                         "make a table of the reports of a batch", "reports.jsonl --format csv"},
    [COMMAND_HELP] = {"help", "[COMMAND]", INPUT_OPTIONAL, 0, 0, NULL,
                      "list the commands, or the options of one", "check"},
    [COMMAND_MANUAL] = {"manual", "", INPUT_NONE, 0, 0, NULL, "print the manual page", "> qltl.1"},
    [COMMAND_COMPLETION] = {"completion", "bash|zsh", INPUT_REQUIRED, 0, 0, NULL,
                            "print the completion script for a shell", "bash > qltl.bash"},
    [COMMAND_VERSION] = {"version", "", INPUT_NONE, 0, 0, NULL, "print the version", ""},
};

enum {
    SEARCHES = 1 << COMMAND_SAT | 1 << COMMAND_VALID | 1 << COMMAND_EQUIV,
    CHECK = 1 << COMMAND_CHECK,
    PNF = 1 << COMMAND_PNF,
    CLASSIFY = 1 << COMMAND_CLASSIFY,
    DISCOVER = 1 << COMMAND_DISCOVER,
    RUN = 1 << COMMAND_RUN,
    DRAW = 1 << COMMAND_DRAW,
    CONVERT = 1 << COMMAND_CONVERT,
    BATCH = 1 << COMMAND_BATCH,
    SUMMARY = 1 << COMMAND_SUMMARY,

    BOUNDED = SEARCHES | CLASSIFY | DISCOVER,
    WITH_FORMULAS = SEARCHES | CHECK | PNF | CLASSIFY | DRAW,
    QUESTIONS = BOUNDED | CHECK | PNF,

    ANYWHERE = USE_FLAG | USE_KEY,
    SHARED = ANYWHERE | USE_SHARED,
    TUNING = SHARED | USE_HARMLESS,
};

static const Option options[OPTION_COUNT] = {
    [OPTION_INPUT] = {"model", .kind = KIND_DOCUMENT, CHECK, USE_KEY},
    [OPTION_FORMULAS] = {"formulas", .kind = KIND_FORMULAS, QUESTIONS, USE_KEY},
    [OPTION_FILE] = {"file", "PATH", KIND_PATH, WITH_FORMULAS, USE_FLAG,
                     .help = "read a formula from a file, - for standard input; can be repeated"},
    [OPTION_LTL] = {"ltl", NULL, KIND_SWITCH, WITH_FORMULAS, SHARED,
                    .help = "read the usual LTL syntax; the length is then unlimited by default"},
    [OPTION_ASSUME] = {"assume", "F", KIND_FORMULAS, SEARCHES | CHECK | CLASSIFY, SHARED,
                       .help = "only traces and assignments that satisfy F; can be repeated"},
    [OPTION_CONTEXT] = {"context", "x:N,e:E", KIND_VARIABLES, WITH_FORMULAS, SHARED,
                        .help = "variables that need counterparts, beside the free ones"},
    [OPTION_SIGNATURE] = {"signature", "FILE", KIND_DOCUMENT, SEARCHES | PNF | CLASSIFY, SHARED,
                          .help = "a signature, a model or a .qltl file, in place of graphs"},
    [OPTION_PRELUDE] = {"prelude", NULL, KIND_SWITCH, WITH_FORMULAS, SHARED,
                        .help = "read hasLoop(n) and the like as the paper's shorthands; a model "
                                "or a signature implies it"},
    [OPTION_MORPHISMS] = {"morphisms", "LIST", KIND_CHOICES, (QUESTIONS & ~CLASSIFY), SHARED,
                          .help = "what every step must be; without it, any relation",
                          .choices = "functional|total|injective|surjective"},
    [OPTION_CARRY] = {"carry", "WHICH", KIND_CHOICE, QUESTIONS | DRAW, SHARED,
                      .fallback = "context",
                      "the variables that need counterparts under a temporal operator",
                      .choices = "context|free"},
    [OPTION_FINITE] = {"finite", NULL, KIND_SWITCH, BOUNDED | CHECK, TUNING,
                       .help = "the loop is one world with no elements and no true facts"},
    [OPTION_LENGTH] = {"length", "K", KIND_INTEGER, BOUNDED | CHECK, TUNING, .fallback = "4",
                       "at most K positions, prefix and loop together", .least = 1,
                       .most = LIMIT_LENGTH},
    [OPTION_SIZE] = {"size", "N", KIND_SIZES, BOUNDED, TUNING, .fallback = "3",
                     "at most N elements of each sort in a world, or by sort: N=3,E=2",
                     .most = LIMIT_SIZE},
    [OPTION_MINIMIZE] = {"minimize", NULL, KIND_SWITCH, BOUNDED, TUNING, .fallback = "",
                         .help = "take the first witness, not the smallest"},
    [OPTION_PROVE] = {"prove", NULL, KIND_SWITCH, BOUNDED, TUNING, .fallback = "",
                      .help = "search within the bounds, and try no proof"},
    [OPTION_WITNESSES] = {"count", "N", KIND_INTEGER, SEARCHES, SHARED, .fallback = "1",
                          "find up to N witnesses, no two the same up to renaming", .least = 1,
                          .most = LIMIT_WITNESSES},
    [OPTION_ENCODING] = {"encoding", "NAME", KIND_CHOICE, SEARCHES, TUNING, .fallback = "tuned",
                         "plain is the slow reference, for benchmarks", .choices = "tuned|plain"},
    [OPTION_TRACE] = {"trace", "NAME", KIND_TEXT, CHECK | DRAW, ANYWHERE,
                      .help = "this named trace alone"},
    [OPTION_AT] = {"at", "I", KIND_INTEGER, CHECK | DRAW, ANYWHERE, .fallback = "0",
                   "start at step I of the trace", .most = 1e15},
    [OPTION_FROM] = {"from", "WORLD", KIND_TEXT, CHECK, ANYWHERE,
                     .help = "every trace that starts at WORLD, up to --length"},
    [OPTION_ASSIGN] = {"assign", "x=a,y=b", KIND_ASSIGNMENT, CHECK | DRAW, ANYWHERE,
                       .help = "the values of variables; the others take every value"},
    [OPTION_NODES] = {"nodes", "N", KIND_INTEGER, DISCOVER, ANYWHERE, .fallback = "4",
                      "formulas of up to N atoms and operators", .least = 1,
                      .most = LIMIT_DISCOVER_NODES},
    [OPTION_ATOMS] = {"atoms", "LIST", KIND_TEXT, DISCOVER, ANYWHERE, .fallback = "?p,?q",
                      .help = "the atoms to build formulas from"},
    [OPTION_OPERATORS] = {"operators", "LIST", KIND_TEXT, DISCOVER, ANYWHERE,
                          .help = "these operators alone, such as '!,&,O,U'"},
    [OPTION_CLAIM] = {"claim", "NAME", KIND_TEXT, RUN, USE_FLAG,
                      .help = "run this claim alone, and show its whole report"},
    [OPTION_JOBS] = {"jobs", "N", KIND_INTEGER, BATCH, USE_FLAG, .fallback = "1",
                     "use N worker processes", .least = 1, .most = 512, .letter = 'j'},
    [OPTION_SHARD] = {"shard", "I/N", KIND_SHARD, BATCH, USE_FLAG, .fallback = "1/1",
                      "answer the queries I, I+N, I+2N and so on", .least = 1, .most = 1e9},
    [OPTION_RESUME] = {"resume", NULL, KIND_SWITCH, BATCH, USE_FLAG,
                       .help = "keep the reports that --output holds, and answer the rest"},
    [OPTION_SUMMARY] = {"summary", "FORMAT", KIND_CHOICE, BATCH, USE_FLAG,
                        .help = "print a summary in place of the reports",
                        .choices = SUMMARY_FORMATS},
    [OPTION_TIMEOUT] = {"timeout", "S", KIND_SECONDS, QUESTIONS | DRAW | CONVERT, SHARED,
                        .fallback = "60",
                        "seconds for a query, or for each search of classify and discover; "
                        "0 for no limit",
                        .most = 1e9},
    [OPTION_MEMORY] = {"memory", "MB", KIND_INTEGER, QUESTIONS | DRAW | CONVERT, SHARED,
                       .fallback = "4096", "megabytes for a query; 0 for no limit", .most = 1e9},
    [OPTION_EXPLAIN] = {"explain", NULL, KIND_SWITCH, SEARCHES | CHECK, SHARED,
                        .help = "show why each formula has its value"},
    [OPTION_JSON] = {"json", NULL, KIND_SWITCH, QUESTIONS | RUN | BATCH, USE_FLAG,
                     .help = "print the report as JSON"},
    [OPTION_FORMAT] = {"format", "FORMAT", KIND_CHOICE, DRAW | CONVERT | SUMMARY, USE_FLAG,
                       .help = "what to write; the extension of --output also tells"},
    [OPTION_OUTPUT] = {"output", "FILE", KIND_PATH,
                       SEARCHES | CHECK | RUN | DRAW | CONVERT | BATCH | SUMMARY, USE_FLAG,
                       .help = "save the witness as a model, .json or .qltl; for draw, convert "
                               "and summary, the result; for batch, the reports",
                       .letter = 'o'},
    [OPTION_DRAW] = {"draw", "FILE", KIND_PATH, SEARCHES | CHECK | RUN, USE_FLAG,
                     .help = "save a picture: .svg, .dot, or TikZ as .tex"},
    [OPTION_HTML] = {"html", "FILE", KIND_PATH, SEARCHES | CHECK | RUN | DRAW, USE_FLAG,
                     .help = "save a page with the verdict, the picture and the explanation"},
    [OPTION_SMT2] = {"emit-smt2", "FILE", KIND_PATH, SEARCHES | RUN, USE_FLAG,
                     .help = "save the bounded search as an SMT-LIB script"},
};

const Command *command_at(CommandId id) {
    return &commands[id];
}

const Option *option_at(OptionId id) {
    return &options[id];
}

CommandId command_named(const char *name) {
    CommandId id = 0;
    while (id < COMMAND_COUNT && strcmp(commands[id].name, name) != 0)
        id++;
    return id;
}

OptionId option_named(const char *name, unsigned use) {
    OptionId id = 0;
    while (id < OPTION_COUNT &&
           ((options[id].uses & use) != use || strcmp(options[id].name, name) != 0))
        id++;
    return id;
}

double option_default(OptionId id) {
    if (!options[id].fallback)
        return 0;
    return options[id].kind == KIND_SWITCH ? 1 : (double)strtol(options[id].fallback, NULL, 10);
}

bool option_applies(OptionId id, CommandId command) {
    unsigned sharers = options[id].uses & USE_SHARED ? BATCH | RUN : 0;
    return (options[id].commands | sharers) >> command & 1U;
}

const char *option_choices(OptionId id, CommandId command) {
    return id == OPTION_FORMAT && command < COMMAND_COUNT ? commands[command].formats
                                                          : options[id].choices;
}

const char *option_flag(Arena *arena, OptionId id) {
    const Option *option = &options[id];
    bool is_on = option->kind == KIND_SWITCH && option->fallback;
    return is_on ? arena_format(arena, "no-%s", option->name) : option->name;
}

Strings choices_split(Arena *arena, const char *choices) {
    Strings words = {0};
    while (choices && *choices) {
        size_t length = strcspn(choices, "|");
        VEC_PUSH(arena, words, arena_strndup(arena, choices, length));
        choices += length + (choices[length] != '\0');
    }
    return words;
}
