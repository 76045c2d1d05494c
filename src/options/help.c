#include "options/help.h"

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

static const char *usage(Arena *arena, const Command *command, const char *operands) {
    return arena_format(arena, "%s%s%s", command->name, *operands ? " " : "", operands);
}

static void write_commands(Text *out, CommandTable table, WriteEntry write) {
    for (; *table; table++)
        write(out, usage(out->arena, *table, (*table)->operands), (*table)->help);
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

/* `command` is NULL for the meaning in all commands. */
static Text option_meaning(Arena *arena, OptionId id, const Command *command) {
    const Option *option = option_at(id);
    Text meaning = text_new(arena);
    text_add(&meaning, option->help);
    add_choices(&meaning, command_choices(command, id));
    if (option->fallback && *option->fallback)
        text_format(&meaning, " (default %s)", option->fallback);
    return meaning;
}

static void write_options(Text *out, const Command *command) {
    for (OptionId id = 0; id < OPTION_COUNT; id++) {
        if (!command_takes_flag(command, id))
            continue;
        Text meaning = option_meaning(out->arena, id, command);
        write_plain_entry(out, option_term(out->arena, id), text_string(&meaning));
    }
}

static void write_options_with_commands(Text *out, CommandTable table) {
    for (OptionId id = 0; id < OPTION_COUNT; id++) {
        if (!option_at(id)->help)
            continue;
        Text meaning = option_meaning(out->arena, id, NULL);
        const char *separator = ". For ";
        for (CommandTable taker = table; *taker; taker++) {
            if (!command_takes_flag(*taker, id))
                continue;
            text_format(&meaning, "%s%s", separator, (*taker)->name);
            if (id == OPTION_FORMAT)
                text_format(&meaning, " (%s)", command_choices(*taker, id));
            separator = ", ";
        }
        write_roff_entry(out, option_term(out->arena, id), text_string(&meaning));
    }
}

void help_write_overview(Text *out, CommandTable table) {
    const Command *equiv = command_named(table, "equiv");
    text_add(out, "Usage: qltl COMMAND [OPERAND...] [OPTION...]\n  " PURPOSE "\n\nCommands:\n");
    write_commands(out, table, write_plain_entry);
    text_add(out, "\nFormulas (put each in single quotes):\n");
    write_pairs(out, write_plain_entry, syntax, COUNT_OF(syntax));
    text_add(out, "\nOptions of sat, valid and equiv (for the others: qltl help COMMAND):\n");
    write_options(out, equiv);
    text_add(out, "\nExit status:\n");
    write_pairs(out, write_plain_entry, statuses, COUNT_OF(statuses));
    text_format(out, "\nExample:\n  qltl equiv %s\n", equiv->example);
}

void help_write_command(Text *out, const Command *command) {
    bool has_options = command->options != 0;
    text_format(out, "Usage: qltl %s%s\n  %s\n", usage(out->arena, command, command->operands),
                has_options ? " [OPTION...]" : "", command->help);
    if (command_has(command, COMMAND_SHARES_OPTIONS))
        text_add(out, "\nThe options of queries, given here, are the defaults of every query.\n");
    text_add(out, has_options ? "\nOptions:\n" : "");
    write_options(out, command);
    text_format(out, "\nExample:\n  qltl %s\n", usage(out->arena, command, command->example));
}

void help_write_manual(Text *out, CommandTable table) {
    text_add(out, ".TH QLTL 1 \"\" \"qltl " QLTL_VERSION_TEXT "\" \"User Commands\"\n.nh\n.ad l\n"
                  ".SH NAME\nqltl \\- " PURPOSE "\n.SH SYNOPSIS\n.B qltl\n"
                  ".IR COMMAND \" [\" OPERAND \"...] [\" OPTION ...]\n.SH DESCRIPTION\n"
                  "qltl finds the smallest model that satisfies a formula or refutes a law, proves "
                  "laws for all models, and checks formulas on given models.\n"
                  "Results go to standard output; diagnostics and progress go to standard error.\n"
                  ".SH COMMANDS\n");
    write_commands(out, table, write_roff_entry);
    text_add(out, ".SH OPTIONS\n");
    write_options_with_commands(out, table);
    text_add(out, ".SH FORMULAS\n");
    write_pairs(out, write_roff_entry, syntax, COUNT_OF(syntax));
    text_add(out, ".SH EXIT STATUS\n");
    write_pairs(out, write_roff_entry, statuses, COUNT_OF(statuses));
    text_add(out, ".SH EXAMPLES\n.nf\n");
    for (; *table; table++)
        if ((*table)->options)
            write_roff_line(out, arena_format(out->arena, "qltl %s",
                                              usage(out->arena, *table, (*table)->example)));
    text_add(out, ".fi\n");
}
