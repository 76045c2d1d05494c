#include "report/agda/formulas.h"

#include "logic/print.h"
#include "support/limits.h"
#include "support/task.h"

#include <string.h>

enum { LABEL_BYTES = 2000 };

typedef struct {
    AgdaWriter *writer;
    const AgdaSymbols *symbols;
    const char *variables[LIMIT_VARIABLES + 2]; /* by level: string literals, all different */
} Printer;

static const char *spelling(FormulaKind kind) {
    static const char *const spellings[] = {
        [FORMULA_TRUE] = "true",
        [FORMULA_FALSE] = "false",
        [FORMULA_EQUAL] = "≐",
        [FORMULA_NOT_EQUAL] = "≠",
        [FORMULA_MEMBER] = "∊",
        [FORMULA_SET_EQUAL] = "≐ˢ",
        [FORMULA_SET_NOT_EQUAL] = "≠ˢ",
        [FORMULA_CLOSURE] = "closure⁺",
        [FORMULA_REFLEXIVE_CLOSURE] = "closure*",
        [FORMULA_NOT] = "!",
        [FORMULA_AND] = "∧",
        [FORMULA_OR] = "∨",
        [FORMULA_IMPLIES] = "⇒",
        [FORMULA_IFF] = "⇔",
        [FORMULA_EXISTS] = "∃[",
        [FORMULA_FORALL] = "∀[",
        [FORMULA_EXISTS_SET] = "∃[",
        [FORMULA_FORALL_SET] = "∀[",
        [FORMULA_NEXT] = "O",
        [FORMULA_NEXT_ALL] = "A",
        [FORMULA_EVENTUALLY] = "◇",
        [FORMULA_ALWAYS] = "□",
        [FORMULA_EVENTUALLY_ALL] = "◇*",
        [FORMULA_ALWAYS_ALL] = "□*",
        [FORMULA_UNTIL] = "U",
        [FORMULA_WEAK_UNTIL] = "W",
        [FORMULA_UNTIL_ALL] = "F",
        [FORMULA_THEN] = "T",
        [FORMULA_RELEASE] = "R",
        [FORMULA_STRONG_RELEASE] = "M",
        [FORMULA_WEAK_NEXT] = "wX",
        [FORMULA_YESTERDAY] = "Y",
        [FORMULA_WEAK_YESTERDAY] = "Z",
        [FORMULA_ONCE] = "Once",
        [FORMULA_HISTORICALLY] = "H",
        [FORMULA_SINCE] = "S",
        [FORMULA_TRIGGERED] = "Triggered",
    };
    return spellings[kind];
}

static bool is_taken(const Printer *printer, uint32_t depth, const char *literal) {
    for (uint32_t level = 0; level < depth; level++)
        if (printer->variables[level] && strcmp(printer->variables[level], literal) == 0)
            return true;
    return false;
}

/* A schema mentions shadowed variables too, so a name that is in scope gets primes. */
static const char *declare(Printer *printer, const Variable *variable) {
    Arena *arena = printer->writer->out.arena;
    const char *name = variable->name;
    while (is_taken(printer, variable->level, agda_string(arena, name)))
        name = arena_format(arena, "%s'", name);
    return printer->variables[variable->level] = agda_string(arena, name);
}

static Printer printer_new(AgdaWriter *writer, const AgdaSymbols *symbols) {
    Printer printer = {writer, symbols, {0}};
    for (uint32_t level = 0; level < symbols->problem->context_count; level++)
        declare(&printer, &symbols->problem->context[level]);
    return printer;
}

static void write_variable(Printer *printer, const Variable *variable) {
    agda_word(printer->writer, "%s %s", variable->is_set ? "setVar" : "var",
              printer->variables[variable->level]);
}

static void write_term(Printer *printer, const Term *term);

static void write_application(Printer *printer, const char *symbol, Term *const *arguments,
                              uint32_t count) {
    agda_word(printer->writer, "%s ⟨", symbol);
    for (uint32_t i = 0; i < count; i++) {
        write_term(printer, arguments[i]);
        agda_word(printer->writer, "∷");
    }
    agda_word(printer->writer, "[] ⟩");
}

static void write_term(Printer *printer, const Term *term) {
    if (term->variable)
        write_variable(printer, term->variable);
    else
        write_application(printer, printer->symbols->functions.items[term->function],
                          term->arguments, term->arity);
}

static void write_predicate(Printer *printer, const Formula *atom) {
    const char *predicate = printer->symbols->predicates.items[atom->predicate];
    if (atom->is_ltlf)
        agda_word(printer->writer, "atom %s", predicate);
    else
        write_application(printer, predicate, atom->arguments, atom->arity);
}

static void write_path(Printer *printer, const Formula *formula) {
    const AgdaSymbols *symbols = printer->symbols;
    uint32_t number = intern_find(&symbols->path_numbers, &formula, sizeof formula);
    const PathPredicate *path = &symbols->paths.items[number];
    agda_word(printer->writer, "%s ⟨",
              symbols->predicates.items[symbols->signature->predicates.count + number]);
    for (uint32_t i = 0; i < path->arity; i++) {
        write_variable(printer, path->variables[i]);
        agda_word(printer->writer, "∷");
    }
    agda_word(printer->writer, "[] ⟩");
}

static void write_formula(Printer *printer, const Formula *formula);

static void write_enclosed(Printer *printer, const Formula *formula) {
    agda_open(printer->writer);
    write_formula(printer, formula);
    agda_close(printer->writer);
}

static void write_operand(Printer *printer, const Formula *formula) {
    if (formula->right || formula_is_quantifier(formula))
        write_enclosed(printer, formula);
    else
        write_formula(printer, formula);
}

static void write_closure(Printer *printer, const Formula *formula) {
    const char *from = declare(printer, formula->bound->outer);
    const char *to = declare(printer, formula->bound);
    agda_word(printer->writer, "%s %s %s %s", spelling(formula->kind), from, to,
              printer->symbols->sorts.items[formula->bound->sort]);
    write_enclosed(printer, formula->step);
    for (uint32_t i = 0; i < 2; i++) {
        agda_open(printer->writer);
        write_term(printer, formula->arguments[i]);
        agda_close(printer->writer);
    }
}

static void write_quantifier(Printer *printer, const Formula *formula) {
    const Variable *bound = formula->bound;
    agda_word(printer->writer, bound->is_set ? "%s %s ∶｛ %s ｝ ]" : "%s %s ∶ %s ]",
              spelling(formula->kind), declare(printer, bound),
              printer->symbols->sorts.items[bound->sort]);
    write_formula(printer, formula->left);
}

static void write_formula(Printer *printer, const Formula *formula) {
    task_poll(arena_task(printer->writer->out.arena));
    if (formula->kind == FORMULA_PREDICATE || formula->kind == FORMULA_SCHEMA) {
        write_predicate(printer, formula);
    } else if (formula_is_path_quantifier(formula)) {
        write_path(printer, formula);
    } else if (formula_is_closure(formula)) {
        write_closure(printer, formula);
    } else if (formula_is_quantifier(formula)) {
        write_quantifier(printer, formula);
    } else if (formula->arity) {
        write_term(printer, formula->arguments[0]);
        agda_word(printer->writer, "%s", spelling(formula->kind));
        write_term(printer, formula->arguments[1]);
    } else {
        if (formula->right)
            write_operand(printer, formula->left);
        agda_word(printer->writer, "%s", spelling(formula->kind));
        if (formula->left)
            write_operand(printer, formula->right ? formula->right : formula->left);
    }
}

void agda_write_context(AgdaWriter *writer, const AgdaSymbols *symbols) {
    const Problem *problem = symbols->problem;
    Printer printer = printer_new(writer, symbols);
    agda_line(writer, "Γ : Context");
    agda_line(writer, "Γ =");
    for (uint32_t level = problem->context_count; level-- > 0;)
        agda_word(writer, "%s ∶ %s ∷", printer.variables[level],
                  symbols->sorts.items[problem->context[level].sort]);
    agda_word(writer, "[]");
    agda_line(writer, "%s", "");
}

void agda_write_formula(AgdaWriter *writer, const AgdaSymbols *symbols, const char *name,
                        const Formula *formula) {
    Printer printer = printer_new(writer, symbols);
    agda_comment(writer, "%s",
                 formula_label(writer->out.arena, formula, symbols->signature,
                               symbols->problem->syntax, LABEL_BYTES));
    agda_line(writer, "%s : Formula%s", name, formula->is_ltlf ? "" : " Γ");
    agda_line(writer, "%s =", name);
    write_formula(&printer, formula);
    agda_line(writer, "%s", "");
}
