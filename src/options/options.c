#include "options/options.h"

#include "support/limits.h"

#include <stdlib.h>
#include <string.h>

enum {
    ANYWHERE = USE_FLAG | USE_KEY,
    SHARED = ANYWHERE | USE_SHARED,
    RARE = SHARED | USE_RARE,
    TUNING = SHARED | USE_HARMLESS,
};

static const Option options[OPTION_COUNT] = {
    [OPTION_INPUT] = {"model", .kind = KIND_DOCUMENT, USE_KEY},
    [OPTION_FORMULAS] = {"formulas", .kind = KIND_FORMULAS, USE_KEY},
    [OPTION_FILE] = {"file", "PATH", KIND_PATH, USE_FLAG,
                     .help = "read a formula from a file, - for standard input; can be repeated"},
    [OPTION_EACH_LINE] = {"each-line", NULL, KIND_SWITCH, USE_FLAG,
                          .help =
                              "the --file holds a formula a line, and each gets its own report"},
    [OPTION_LTL] = {"ltl", NULL, KIND_SWITCH, SHARED,
                    .help = "read the usual LTL syntax; the length is then unlimited by default"},
    [OPTION_LTLF] = {"ltlf", NULL, KIND_SWITCH, RARE,
                     .help = "read LTL syntax over finite, non-empty traces (LTLf)"},
    [OPTION_SYNTAX] = {"syntax", "NAME", KIND_CHOICE, RARE, .help = "read LTL as this tool does",
                       .choices = "spot"},
    [OPTION_ASSUME] = {"assume", "F", KIND_FORMULAS, SHARED,
                       .help = "only traces and assignments that satisfy F; can be repeated"},
    [OPTION_CONTEXT] = {"context", "x:N,e:E", KIND_VARIABLES, SHARED,
                        .help = "variables that need counterparts, beside the free ones"},
    [OPTION_SIGNATURE] = {"signature", "FILE", KIND_DOCUMENT, SHARED,
                          .help = "a signature, a model or a .qltl file, in place of graphs"},
    [OPTION_RULES] =
        {"rules", "FILE", KIND_PATH, RARE,
         .help = "only traces whose steps apply the rules of this file, from any first world"},
    [OPTION_LEMMA] = {"lemma", "F", KIND_FORMULAS, RARE,
                      .help =
                          "an invariant of the --rules, used once it is proved; can be repeated"},
    [OPTION_PRELUDE] = {"prelude", NULL, KIND_SWITCH, SHARED,
                        .help = "read hasLoop(n) and the like as the paper's shorthands; a model "
                                "or a signature implies it"},
    [OPTION_MORPHISMS] = {"morphisms", "LIST", KIND_CHOICES, SHARED,
                          .help = "what every step must be; without it, any relation",
                          .choices = "functional|total|injective|surjective"},
    [OPTION_CARRY] = {"carry", "WHICH", KIND_CHOICE, SHARED, .fallback = "context",
                      "the variables that need counterparts under a temporal operator",
                      .choices = "context|free"},
    [OPTION_FINITE] = {"finite", NULL, KIND_SWITCH, TUNING,
                       .help = "the loop is one world with no elements and no true facts"},
    [OPTION_LENGTH] = {"length", "K", KIND_INTEGER, TUNING, .fallback = "4",
                       "at most K positions, prefix and loop together", .least = 1,
                       .most = LIMIT_LENGTH},
    [OPTION_SIZE] = {"size", "N", KIND_SIZES, TUNING, .fallback = "3",
                     "at most N elements of each sort in a world, or by sort: N=3,E=2",
                     .most = LIMIT_SIZE},
    [OPTION_MINIMIZE] = {"minimize", NULL, KIND_SWITCH, TUNING, .fallback = "",
                         .help = "take the first witness, not the smallest"},
    [OPTION_PROVE] = {"prove", NULL, KIND_SWITCH, TUNING, .fallback = "",
                      .help = "search within the bounds, and try no proof"},
    [OPTION_WITNESSES] = {"count", "N", KIND_INTEGER, SHARED, .fallback = "1",
                          "find up to N witnesses, no two the same up to renaming", .least = 1,
                          .most = LIMIT_WITNESSES},
    [OPTION_CORE] = {"core", NULL, KIND_SWITCH, RARE,
                     .help =
                         "if it is unsatisfiable, find the conjuncts and assumptions that clash"},
    [OPTION_ENCODING] = {"encoding", "NAME", KIND_CHOICE, TUNING, .fallback = "tuned",
                         "plain is the slow reference, for benchmarks", .choices = "tuned|plain"},
    [OPTION_TRACE] = {"trace", "NAME", KIND_TEXT, ANYWHERE, .help = "this named trace alone"},
    [OPTION_AT] = {"at", "I", KIND_INTEGER, ANYWHERE, .fallback = "0",
                   "start at step I of the trace", .most = 1e15},
    [OPTION_FROM] = {"from", "WORLD", KIND_TEXTS, ANYWHERE,
                     .help = "start at this world; verify and explore can take several, and check "
                             "then takes every trace up to --length"},
    [OPTION_ASSIGN] = {"assign", "x=a,y=b", KIND_ASSIGNMENT, ANYWHERE,
                       .help = "the values of variables; the others take every value"},
    [OPTION_DEADLOCK] = {"deadlock", "HOW", KIND_CHOICE, SHARED, .fallback = "stutter",
                         "a world with no way out repeats for ever, ends no trace, or fails",
                         .choices = "stutter|ignore|fail"},
    [OPTION_FAIR] = {"fair", "RULE,...", KIND_NAMES, SHARED,
                     .help = "only traces on which no match of these rules waits for ever"},
    [OPTION_EACH_WORLD] = {"each-world", NULL, KIND_SWITCH, ANYWHERE,
                           .help = "list the worlds and assignments from which the formula holds"},
    [OPTION_MAX_WORLDS] = {"max-worlds", "N", KIND_INTEGER, RARE,
                           .help = "give unknown past N worlds", .least = 1, .most = 4e9},
    [OPTION_FAIL_VACUOUS] = {"fail-vacuous", NULL, KIND_SWITCH, RARE,
                             .help = "count a vacuous pass as a failure"},
    [OPTION_NODES] = {"nodes", "N", KIND_INTEGER, ANYWHERE, .fallback = "4",
                      "formulas of up to N atoms and operators", .least = 1,
                      .most = LIMIT_DISCOVER_NODES},
    [OPTION_ATOMS] = {"atoms", "LIST", KIND_TEXT, ANYWHERE, .fallback = "?p,?q",
                      .help = "the atoms to build formulas from"},
    [OPTION_OPERATORS] = {"operators", "LIST", KIND_TEXT, ANYWHERE,
                          .help = "these operators alone, such as '!,&,O,U'"},
    [OPTION_CLAIM] = {"claim", "NAME", KIND_TEXT, USE_FLAG,
                      .help = "run this claim alone, and show its whole report"},
    [OPTION_JOBS] = {"jobs", "N", KIND_INTEGER, USE_FLAG, .fallback = "1", "use N worker processes",
                     .least = 1, .most = 512, .letter = 'j'},
    [OPTION_SHARD] = {"shard", "I/N", KIND_SHARD, USE_FLAG, .fallback = "1/1",
                      "answer the queries I, I+N, I+2N and so on", .least = 1, .most = 1e9},
    [OPTION_RESUME] = {"resume", NULL, KIND_SWITCH, USE_FLAG,
                       .help = "keep the reports that --output holds, and answer the rest"},
    [OPTION_SUMMARY] = {"summary", "FORMAT", KIND_CHOICE, USE_FLAG,
                        .help = "print a summary in place of the reports",
                        .choices = SUMMARY_FORMATS},
    [OPTION_TIMEOUT] = {"timeout", "S", KIND_SECONDS, SHARED, .fallback = "60",
                        "seconds for a query, or for each search of classify and discover; "
                        "0 for no limit",
                        .most = 1e9},
    [OPTION_MEMORY] = {"memory", "MB", KIND_INTEGER, SHARED, .fallback = "4096",
                       "megabytes for a query; 0 for no limit", .most = 1e9},
    [OPTION_EXPLAIN] = {"explain", NULL, KIND_SWITCH, SHARED,
                        .help = "show why each formula has its value"},
    [OPTION_JSON] = {"json", NULL, KIND_SWITCH, USE_FLAG, .help = "print the report as JSON"},
    [OPTION_FORMAT] = {"format", "FORMAT", KIND_CHOICE, USE_FLAG,
                       .help = "what to write; the extension of --output also tells"},
    [OPTION_OUTPUT] = {"output", "FILE", KIND_PATH, USE_FLAG,
                       .help =
                           "save the witness, or what explore found, as a model, .json or .qltl; "
                           "for draw, convert and summary, the result; for batch, the reports",
                       .letter = 'o'},
    [OPTION_DRAW] = {"draw", "FILE", KIND_PATH, USE_FLAG,
                     .help = "save a picture: .svg, .dot, or TikZ as .tex"},
    [OPTION_HTML] = {"html", "FILE", KIND_PATH, USE_FLAG,
                     .help = "save a page with the verdict, the picture and the explanation"},
    [OPTION_SMT2] = {"emit-smt2", "FILE", KIND_PATH, USE_FLAG,
                     .help = "save the bounded search as an SMT-LIB script"},
    [OPTION_CERTIFICATE] = {"certificate", "FILE", KIND_PATH, USE_FLAG,
                            .help = "save the proof, for qltl recheck"},
    [OPTION_AGDA] =
        {"agda", "FILE", KIND_PATH, USE_FLAG,
         .help = "save the witness as an Agda module, DIR/Name.agda, with our library beside it"},
};

const Option *option_at(OptionId id) {
    return &options[id];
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

OptionId option_for_flag(const char *flag, unsigned use) {
    if (strncmp(flag, "no-", 3) != 0)
        return option_named(flag, use);
    OptionId id = option_named(flag + 3, use);
    return id < OPTION_COUNT && option_at(id)->kind == KIND_SWITCH ? id : OPTION_COUNT;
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
