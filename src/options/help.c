#include "options/help.h"

#include "query/values.h"
#include "support/decode.h"

#include <string.h>

enum { LINE_WIDTH = 80, HELP_COLUMN = 25 };

#define PURPOSE "check claims in QLTL, a first-order temporal logic with counterpart semantics"

static const char *const syntax[][2] = {
    {"P(x, f(y))  p  a = b", "predicates, facts and equality; also !=, true and false"},
    {"?p", "any formula over the variables in scope"},
    {"O f  A f", "next, for some counterpart or for every one"},
    {"<> f  [] f", "eventually and always, for some counterpart"},
    {"<>* f  []* f", "the same, for every counterpart"},
    {"f U g  f W g", "until and weak until, for some counterpart"},
    {"f F g  f T g", "the same, for every counterpart"},
    {"!  &  |  ->  <->", "not, and, or, implies and iff"},
    {"exists x:N. f", "also forall; the sort may be left out"},
};

static const char *const statuses[][2] = {
    {"0", "yes: satisfiable, proved, holds, holds-within-bounds, well-formed"},
    {"1", "no: unsatisfiable, refuted, fails, or a claim that missed"},
    {"2", "an error"},
    {"3", "unknown: out of time or memory, or interrupted"},
};

typedef void (*WriteEntry)(Text *out, const char *term, const char *meaning);

static void write_plain_entry(Text *out, const char *term, const char *meaning) {
    text_format(out, "  %-*s", HELP_COLUMN - 3, term);
    for (size_t column = HELP_COLUMN - 1; *meaning; meaning += strspn(meaning, " ")) {
        size_t length = strcspn(meaning, " ");
        if (column + 1 + length > LINE_WIDTH) {
            column = HELP_COLUMN - 1;
            text_format(out, "\n%*s", (int)column, "");
        }
        text_format(out, " %.*s", (int)length, meaning);
        column += 1 + length;
        meaning += length;
    }
    text_add_char(out, '\n');
}

static void write_roff_line(Text *out, const char *text) {
    text_add(out, "\\&");
    for (; *text; text++) {
        if (*text == '-' || *text == '\'')
            text_add(out, *text == '-' ? "\\-" : "\\(aq");
        else
            text_add_char(out, *text);
    }
    text_add_char(out, '\n');
}

static void write_roff_entry(Text *out, const char *term, const char *meaning) {
    text_add(out, ".TP\n.B\n");
    write_roff_line(out, term);
    write_roff_line(out, meaning);
}

static void write_pairs(Text *out, WriteEntry write, const char *const (*pairs)[2], size_t count) {
    for (size_t i = 0; i < count; i++)
        write(out, pairs[i][0], pairs[i][1]);
}

static const char *usage(Arena *arena, CommandId id, const char *operands) {
    return arena_format(arena, "%s%s%s", command_at(id)->name, *operands ? " " : "", operands);
}

static void write_commands(Text *out, WriteEntry write) {
    for (CommandId id = 0; id < COMMAND_COUNT; id++)
        write(out, usage(out->arena, id, command_at(id)->operands), command_at(id)->help);
}

static const char *option_term(Arena *arena, OptionId id) {
    const Option *option = option_at(id);
    Text term = text_new(arena);
    if (option->letter)
        text_format(&term, "-%c, ", option->letter);
    text_format(&term, "--%s", option_flag(arena, id));
    if (option->value_name)
        text_format(&term, " %s", option->value_name);
    return text_string(&term);
}

static void add_choices(Text *out, const char *choices) {
    Strings words = choices_split(out->arena, choices);
    for (size_t i = 0; i < words.count; i++)
        text_format(out, "%s%s", i ? ", " : ": ", words.items[i]);
}

/* `command` is COMMAND_COUNT for the meaning in all commands. */
static Text option_meaning(Arena *arena, OptionId id, CommandId command) {
    const Option *option = option_at(id);
    Text meaning = text_new(arena);
    text_add(&meaning, option->help);
    add_choices(&meaning, option_choices(id, command));
    if (option->fallback && *option->fallback)
        text_format(&meaning, " (default %s)", option->fallback);
    return meaning;
}

/* With COMMAND_COUNT, every option and the commands that it is for. */
static void write_options(Text *out, WriteEntry write, CommandId command) {
    for (OptionId id = 0; id < OPTION_COUNT; id++) {
        if (command < COMMAND_COUNT ? !help_lists(id, command) : !option_at(id)->help)
            continue;
        Text meaning = option_meaning(out->arena, id, command);
        const char *separator = ". For ";
        for (CommandId taker = 0; command == COMMAND_COUNT && taker < COMMAND_COUNT; taker++) {
            if (!help_lists(id, taker))
                continue;
            text_format(&meaning, "%s%s", separator, command_at(taker)->name);
            if (id == OPTION_FORMAT)
                text_format(&meaning, " (%s)", option_choices(id, taker));
            separator = ", ";
        }
        write(out, option_term(out->arena, id), text_string(&meaning));
    }
}

static void write_overview(Text *out) {
    text_add(out, "Usage: qltl COMMAND [OPERAND...] [OPTION...]\n  " PURPOSE "\n\nCommands:\n");
    write_commands(out, write_plain_entry);
    text_add(out, "\nFormulas (put each in single quotes):\n");
    write_pairs(out, write_plain_entry, syntax, COUNT_OF(syntax));
    text_add(out, "\nOptions of sat, valid and equiv (for the others: qltl help COMMAND):\n");
    write_options(out, write_plain_entry, COMMAND_EQUIV);
    text_add(out, "\nExit status:\n");
    write_pairs(out, write_plain_entry, statuses, COUNT_OF(statuses));
    text_format(out, "\nExample:\n  qltl equiv %s\n", command_at(COMMAND_EQUIV)->example);
}

static void write_command_help(Text *out, CommandId id) {
    const Command *command = command_at(id);
    bool has_options = id < COMMAND_HELP;
    text_format(out, "Usage: qltl %s%s\n  %s\n", usage(out->arena, id, command->operands),
                has_options ? " [OPTION...]" : "", command->help);
    if (id == COMMAND_BATCH || id == COMMAND_RUN)
        text_add(out, "\nThe options of queries, given here, are the defaults of every query.\n");
    text_add(out, has_options ? "\nOptions:\n" : "");
    write_options(out, write_plain_entry, id);
    text_format(out, "\nExample:\n  qltl %s\n", usage(out->arena, id, command->example));
}

static void write_manual(Text *out) {
    text_add(out, ".TH QLTL 1 \"\" \"qltl " QLTL_VERSION_TEXT "\" \"User Commands\"\n.nh\n.ad l\n"
                  ".SH NAME\nqltl \\- " PURPOSE "\n.SH SYNOPSIS\n.B qltl\n"
                  ".IR COMMAND \" [\" OPERAND \"...] [\" OPTION ...]\n.SH DESCRIPTION\n"
                  "qltl finds the smallest model that satisfies a formula or refutes a law, proves "
                  "laws for all models, and checks formulas on given models.\n"
                  "Results go to standard output; diagnostics and progress go to standard error.\n"
                  ".SH COMMANDS\n");
    write_commands(out, write_roff_entry);
    text_add(out, ".SH OPTIONS\n");
    write_options(out, write_roff_entry, COMMAND_COUNT);
    text_add(out, ".SH FORMULAS\n");
    write_pairs(out, write_roff_entry, syntax, COUNT_OF(syntax));
    text_add(out, ".SH EXIT STATUS\n");
    write_pairs(out, write_roff_entry, statuses, COUNT_OF(statuses));
    text_add(out, ".SH EXAMPLES\n.nf\n");
    for (CommandId id = 0; id < COMMAND_HELP; id++)
        write_roff_line(out, arena_format(out->arena, "qltl %s",
                                          usage(out->arena, id, command_at(id)->example)));
    text_add(out, ".fi\n");
}

Text help_text(Arena *arena, const Query *query) {
    Text out = text_new(arena);
    const char *topic = query_text(query, OPTION_INPUT);
    if (topic)
        topic = decode_bytes(arena, "command line", topic, strlen(topic))->text;
    if (query->command == COMMAND_VERSION)
        text_add(&out, "qltl " QLTL_VERSION_TEXT "\n");
    else if (query->command == COMMAND_MANUAL)
        write_manual(&out);
    else if (!topic)
        write_overview(&out);
    else if (query->command == COMMAND_COMPLETION)
        help_write_completion(&out, topic);
    else
        write_command_help(&out, value_command(arena, topic, NO_PLACE, COMMAND_COUNT));
    return out;
}
