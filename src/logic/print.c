/* Parentheses go wherever two binary operators meet, so that no reader, human or tool, needs our
 * order of operators. Only a chain of & or of | goes without. */
#include "logic/print.h"

#include "logic/lexemes.h"
#include "support/task.h"

#include <string.h>
#include <utf8proc.h>

typedef struct {
    Text *out;
    const Signature *signature;
    Syntax syntax;
    size_t limit; /* on the bytes of the text, and on the depth that is visited */
} Printer;

/* LTL syntax has no variables, so "some" and "all" counterparts are the same there. */
static const char *const spellings[][2] = {
    [FORMULA_TRUE] = {"true", "true"},
    [FORMULA_FALSE] = {"false", "false"},
    [FORMULA_EQUAL] = {"=", "="},
    [FORMULA_NOT_EQUAL] = {"!=", "!="},
    [FORMULA_MEMBER] = {"in", "in"},
    [FORMULA_SET_EQUAL] = {"=", "="},
    [FORMULA_SET_NOT_EQUAL] = {"!=", "!="},
    [FORMULA_CLOSURE] = {"+", "+"},
    [FORMULA_REFLEXIVE_CLOSURE] = {"*", "*"},
    [FORMULA_NOT] = {"!", "!"},
    [FORMULA_AND] = {"&", "&"},
    [FORMULA_OR] = {"|", "|"},
    [FORMULA_IMPLIES] = {"->", "->"},
    [FORMULA_IFF] = {"<->", "<->"},
    [FORMULA_EXISTS] = {"exists", "exists"},
    [FORMULA_FORALL] = {"forall", "forall"},
    [FORMULA_EXISTS_SET] = {"exists", "exists"},
    [FORMULA_FORALL_SET] = {"forall", "forall"},
    [FORMULA_SOME_PATH] = {"E", "E"},
    [FORMULA_ALL_PATHS] = {"A", "A"},
    [FORMULA_NEXT] = {"O", "X"},
    [FORMULA_NEXT_ALL] = {"A", "X"},
    [FORMULA_EVENTUALLY] = {"<>", "F"},
    [FORMULA_ALWAYS] = {"[]", "G"},
    [FORMULA_EVENTUALLY_ALL] = {"<>*", "F"},
    [FORMULA_ALWAYS_ALL] = {"[]*", "G"},
    [FORMULA_UNTIL] = {"U", "U"},
    [FORMULA_WEAK_UNTIL] = {"W", "W"},
    [FORMULA_UNTIL_ALL] = {"F", "U"},
    [FORMULA_THEN] = {"T", "W"},
    [FORMULA_RELEASE] = {"R", "R"},
    [FORMULA_STRONG_RELEASE] = {"M", "M"},
    [FORMULA_WEAK_NEXT] = {"wX", "wX"},
    [FORMULA_YESTERDAY] = {"Y", "Y"},
    [FORMULA_WEAK_YESTERDAY] = {"Z", "Z"},
    [FORMULA_ONCE] = {"O", "O"},
    [FORMULA_HISTORICALLY] = {"H", "H"},
    [FORMULA_SINCE] = {"S", "S"},
    [FORMULA_TRIGGERED] = {"T", "T"},
};

const char *operator_spelling(FormulaKind kind, Syntax syntax) {
    if (syntax == SYNTAX_SPOT_LTLF && (kind == FORMULA_NEXT || kind == FORMULA_WEAK_NEXT))
        return kind == FORMULA_NEXT ? "X[!]" : "X";
    return spellings[kind][syntax_is_ltl(syntax)];
}

static bool is_full(const Printer *printer) {
    return printer->out->bytes.count > printer->limit;
}

static void put(const Printer *printer, const char *text) {
    if (!is_full(printer))
        text_add(printer->out, text);
}

static size_t character_start(const char *text, size_t offset) {
    while (offset && ((unsigned char)text[offset] & 0xC0) == 0x80)
        offset--;
    return offset;
}

/* All of the name, or enough of it to fill the text. */
static size_t shown_length(const Printer *printer, const char *name) {
    enum { CHARACTER_BYTES = 4 };
    return character_start(name, strnlen(name, printer->limit + CHARACTER_BYTES));
}

static void put_quoted(Text *out, const char *name, const char *end) {
    text_add_char(out, '"');
    while (name < end) {
        int32_t character;
        utf8proc_ssize_t length = utf8proc_iterate((const uint8_t *)name, end - name, &character);
        if (length <= 0)
            task_bug(arena_task(out->arena), "a name is not UTF-8");
        if (character == '"' || character == '\\')
            text_add_char(out, '\\');
        if (character_is_hidden(character))
            text_format(out, "\\u{%X}", (unsigned)character);
        else
            text_add_bytes(out, name, (size_t)length);
        name += length;
    }
    text_add_char(out, '"');
}

static void put_name(const Printer *printer, const char *name) {
    if (is_full(printer))
        return;
    size_t length = shown_length(printer, name);
    if (name_is_plain(name, length, printer->syntax))
        text_add_bytes(printer->out, name, length);
    else
        put_quoted(printer->out, name, name + length);
}

static void put_term(const Printer *printer, const Term *term);

static void put_arguments(const Printer *printer, Term *const *arguments, uint32_t arity) {
    put(printer, "(");
    for (uint32_t i = 0; i < arity && !is_full(printer); i++) {
        put(printer, i ? ", " : "");
        put_term(printer, arguments[i]);
    }
    put(printer, ")");
}

static void put_term(const Printer *printer, const Term *term) {
    task_poll(arena_task(printer->out->arena));
    put_name(printer, term->name);
    if (term->arity || term->has_parentheses)
        put_arguments(printer, term->arguments, term->arity);
}

static void put_infix(const Printer *printer, FormulaKind kind) {
    put(printer, " ");
    put(printer, operator_spelling(kind, printer->syntax));
    put(printer, " ");
}

static bool is_comparison(const Formula *formula) {
    FormulaKind kind = formula->kind;
    return kind == FORMULA_EQUAL || kind == FORMULA_NOT_EQUAL ||
           (kind >= FORMULA_MEMBER && kind <= FORMULA_SET_NOT_EQUAL);
}

static void put_variable(const Printer *printer, const char *name, const char *sort, bool is_set) {
    put_name(printer, name);
    if (!sort)
        return;
    put(printer, is_set ? ":{" : ":");
    put_name(printer, sort);
    put(printer, is_set ? "}" : "");
}

static const char *sort_of(const Printer *printer, const Variable *variable) {
    return printer->signature ? names_at(&printer->signature->sort_names, variable->sort) : NULL;
}

static void put_formula(const Printer *printer, const Formula *formula, size_t depth);

static bool steps_by_predicate(const Formula *closure) {
    const Formula *step = closure->step;
    return step->kind == FORMULA_PREDICATE && step->arity == 2 &&
           step->arguments[0]->variable == closure->bound->outer &&
           step->arguments[1]->variable == closure->bound;
}

static void put_written_relation(const Printer *printer, const Formula *closure, size_t depth) {
    const Definition *parsed = closure->relation;
    put(printer, "{");
    for (unsigned i = 0; i < 2; i++) {
        const Variable *variable = parsed || i ? closure->bound : closure->bound->outer;
        put_variable(printer, parsed ? parsed->parameters[i] : variable->name,
                     parsed ? parsed->parameter_sorts[i] : sort_of(printer, variable), false);
        put(printer, i ? ". " : ", ");
    }
    put_formula(printer, parsed ? parsed->body : closure->step, depth + 1);
    put(printer, "}");
}

static void put_closure(const Printer *printer, const Formula *closure, size_t depth) {
    if (closure->step ? !steps_by_predicate(closure) : closure->relation != NULL)
        put_written_relation(printer, closure, depth);
    else
        put_name(printer, closure->step ? closure->step->name : closure->name);
    put(printer, operator_spelling(closure->kind, printer->syntax));
    put_arguments(printer, closure->arguments, closure->arity);
}

static void put_atom(const Printer *printer, const Formula *formula) {
    if (is_comparison(formula)) {
        put_term(printer, formula->arguments[0]);
        put_infix(printer, formula->kind);
        put_term(printer, formula->arguments[1]);
    } else if (formula->kind == FORMULA_SCHEMA) {
        text_add_bytes(printer->out, formula->name, shown_length(printer, formula->name));
    } else if (formula->kind == FORMULA_PREDICATE) {
        put_name(printer, formula->name);
        if (formula->arity)
            put_arguments(printer, formula->arguments, formula->arity);
    } else {
        put(printer, operator_spelling(formula->kind, printer->syntax));
    }
}

static void put_binder(const Printer *printer, const Formula *formula) {
    put(printer, " ");
    put_variable(printer, formula->name,
                 printer->signature ? sort_of(printer, formula->bound) : formula->sort_name,
                 formula_is_set_quantifier(formula));
    put(printer, ".");
}

static bool needs_parentheses(const Formula *parent, const Formula *operand, bool is_left) {
    if (formula_is_quantifier(parent))
        return false;
    if (is_comparison(operand))
        return parent->kind == FORMULA_NOT || formula_is_temporal(parent);
    bool chains = operand->kind == FORMULA_AND || operand->kind == FORMULA_OR;
    if (chains && is_left && operand->kind == parent->kind)
        return false;
    return operand->right || formula_is_quantifier(operand);
}

static void put_operand(const Printer *printer, const Formula *parent, bool is_left, size_t depth) {
    const Formula *operand = is_left ? parent->left : parent->right;
    bool is_grouped = needs_parentheses(parent, operand, is_left);
    put(printer, is_grouped ? "(" : "");
    put_formula(printer, operand, depth + 1);
    put(printer, is_grouped ? ")" : "");
}

/* With the letters of CTL, as A[[] p] is hard to read. */
static void put_path(const Printer *printer, const Formula *path, size_t depth) {
    FormulaKind kind = path->kind;
    if (kind != FORMULA_NEXT && kind != FORMULA_EVENTUALLY && kind != FORMULA_ALWAYS) {
        put_formula(printer, path, depth);
        return;
    }
    put(printer,
        operator_spelling(kind, syntax_is_ltl(printer->syntax) ? printer->syntax : SYNTAX_LTL));
    put(printer, " ");
    put_operand(printer, path, true, depth);
}

static void put_formula(const Printer *printer, const Formula *formula, size_t depth) {
    task_poll(arena_task(printer->out->arena));
    if (is_full(printer) || depth > printer->limit) {
        put(printer, "...");
    } else if (formula_is_closure(formula)) {
        put_closure(printer, formula, depth);
    } else if (formula_is_path_quantifier(formula)) {
        put(printer, operator_spelling(formula->kind, printer->syntax));
        put(printer, "[");
        put_path(printer, formula->left, depth + 1);
        put(printer, "]");
    } else if (formula->right) {
        put_operand(printer, formula, true, depth);
        put_infix(printer, formula->kind);
        put_operand(printer, formula, false, depth);
    } else if (formula->left) {
        put(printer, operator_spelling(formula->kind, printer->syntax));
        if (formula_is_quantifier(formula))
            put_binder(printer, formula);
        put(printer, formula->kind == FORMULA_NOT ? "" : " ");
        put_operand(printer, formula, true, depth);
    } else {
        put_atom(printer, formula);
    }
}

static Printer printer_new(Text *out, const Signature *signature, Syntax syntax, size_t limit) {
    return (Printer){out, signature, syntax, limit < SIZE_MAX / 2 ? limit : SIZE_MAX / 2};
}

static const char *finish_label(const Printer *printer) {
    Text *out = printer->out;
    if (is_full(printer)) {
        out->bytes.count = character_start(out->bytes.items, printer->limit);
        text_add(out, "...");
    }
    return text_string(out);
}

void print_name(Text *out, const char *name, Syntax syntax) {
    Printer printer = printer_new(out, NULL, syntax, SIZE_MAX);
    put_name(&printer, name);
}

void print_formula(Text *out, const Formula *formula, const Signature *signature, Syntax syntax) {
    Printer printer = printer_new(out, signature, syntax, SIZE_MAX);
    put_formula(&printer, formula, 0);
}

const char *formula_label(Arena *arena, const Formula *formula, const Signature *signature,
                          Syntax syntax, size_t limit) {
    Text out = text_new(arena);
    Printer printer = printer_new(&out, signature, syntax, limit);
    put_formula(&printer, formula, 0);
    return finish_label(&printer);
}

const char *formula_string(Arena *arena, const Formula *formula, const Signature *signature,
                           Syntax syntax) {
    return formula_label(arena, formula, signature, syntax, SIZE_MAX);
}

const char *term_label(Arena *arena, const Term *term, size_t limit) {
    Text out = text_new(arena);
    Printer printer = printer_new(&out, NULL, SYNTAX_QLTL, limit);
    put_term(&printer, term);
    return finish_label(&printer);
}
