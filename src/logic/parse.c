/* Runs the grammar. Where it fails, other readings of the text are tried, and the error tells of
 * the first that works. So a hint has been followed before it is given. */
#include "logic/parse.h"

#include "logic/grammar.h"
#include "logic/print.h"
#include "support/limits.h"

#include <string.h>

enum { LONGEST_SHOWN = 400, LONGEST_RETRIED = 1 << 15 };

typedef struct {
    Parser parser;
    bool is_list;
    Formulas formulas;
} Reading;

static Reading reading_new(Arena *arena, Span span, Syntax syntax, bool is_list) {
    return (Reading){.parser = {.arena = arena,
                                .task = arena_task(arena),
                                .lexer = {arena, span, syntax},
                                .whole = arena_copy(arena, &span, 1, sizeof span)},
                     .is_list = is_list};
}

static void run_grammar(void *argument) {
    Reading *reading = argument;
    reading->formulas = grammar_read(&reading->parser, reading->is_list);
}

static bool succeeds(Reading *reading) {
    Stop stop = task_try(reading->parser.task, run_grammar, reading);
    if (stop != STOP_NONE && stop != STOP_INPUT)
        task_stop(reading->parser.task, stop);
    return stop == STOP_NONE;
}

/* A trial leaves no diagnostics. */
static const Formula *try_reading(Arena *arena, Span span, Syntax syntax, Foreign *foreign) {
    Reading reading = reading_new(arena, span, syntax, false);
    reading.parser.foreign = foreign;
    size_t before = task_diagnostics(reading.parser.task)->count;
    bool works = succeeds(&reading);
    task_diagnostics(reading.parser.task)->count = before;
    return works ? reading.formulas.items[0] : NULL;
}

static const char *with_formula(Arena *arena, const char *hint, const char *joint,
                                const Formula *formula, Syntax syntax) {
    const char *text = formula_label(arena, formula, NULL, syntax, LONGEST_SHOWN);
    return strlen(text) > LONGEST_SHOWN ? hint : arena_format(arena, "%s%s%s", hint, joint, text);
}

static const char *hint_of_syntax(Arena *arena, Span span, Syntax given) {
    bool is_finite = syntax_is_ltlf(given);
    Syntax others[] = {is_finite ? SYNTAX_LTLF : SYNTAX_LTL, SYNTAX_LTLF,
                       is_finite ? given : SYNTAX_QLTL,
                       syntax_is_ltl(given) ? syntax_choose(true, is_finite, true) : given};
    for (size_t i = 0; i < COUNT_OF(others); i++) {
        Syntax other = others[i];
        const Formula *formula = other == given ? NULL : try_reading(arena, span, other, NULL);
        if (!formula)
            continue;
        if (other == SYNTAX_QLTL)
            return arena_format(arena, "this is QLTL syntax, so leave out %s",
                                syntax_options(given));
        const char *hint = arena_format(arena, "%s reads it", syntax_options(other));
        if (syntax_is_spot(given))
            hint = arena_format(arena, "%s, without --syntax spot,", hint);
        return with_formula(arena, hint, " as: ", formula, other);
    }
    return NULL;
}

static const char *translate(Arena *arena, Span span, Syntax syntax, Foreign *foreign) {
    const Formula *meant = try_reading(arena, span, syntax, foreign);
    return meant && foreign->cause ? with_formula(arena, foreign->cause, "; write: ", meant, syntax)
                                   : NULL;
}

const char *parse_advice(Arena *arena, Span span, Syntax syntax) {
    return span.end - span.start > LONGEST_RETRIED ? NULL
                                                   : translate(arena, span, syntax, &(Foreign){0});
}

static const char *find_hint(const Reading *failed, Span span) {
    const Parser *parser = &failed->parser;
    Arena *arena = parser->arena;
    Syntax syntax = parser->lexer.syntax;
    if (failed->is_list || span.end - span.start > LONGEST_RETRIED)
        return parser->advice;
    Foreign foreign = {0};
    const char *translation = translate(arena, span, syntax, &foreign);
    if (translation)
        return translation;
    if (parser->is_past_a_whole_line)
        return "for a formula on each line, add --each-line; for one formula, join the lines with "
               "&";
    /* Whoever writes `a F b` in LTL has left out an operator, and does not mean until-forall. */
    bool is_stray_f = syntax_is_ltl(syntax) && parser->token.operator_kind == FORMULA_EVENTUALLY &&
                      token_ends_operand(parser->previous.kind);
    const char *hint =
        is_stray_f || parser->is_advice_best ? NULL : hint_of_syntax(arena, span, syntax);
    if (hint)
        return hint;
    /* The text has another fault as well, but a foreign token at the error is still its cause. */
    bool is_at_error = foreign.cause && !foreign.is_cause_doubtful &&
                       foreign.cause_offset >= parser->previous.place.offset &&
                       foreign.cause_offset <= parser->lexer.rest.start;
    return is_at_error ? foreign.cause : parser->advice;
}

static Formulas parse(Arena *arena, Span span, Syntax syntax, bool is_list) {
    Task *task = arena_task(arena);
    if (span.end - span.start > LIMIT_FORMULA_BYTES)
        task_fail(task, (Place){span.source, span.start},
                  "the formula is longer than the limit of %d MB; split it into smaller queries",
                  LIMIT_FORMULA_BYTES >> 20);
    Reading reading = reading_new(arena, span, syntax, is_list);
    size_t before = task_diagnostics(task)->count;
    if (succeeds(&reading))
        return reading.formulas;
    size_t after = task_diagnostics(task)->count;
    const char *hint = after > before ? find_hint(&reading, span) : NULL;
    if (hint) {
        Diagnostic *error = &task_diagnostics(task)->items[after - 1];
        error->message = arena_format(task_arena(task), "%s; %s", error->message, hint);
    }
    task_stop(task, STOP_INPUT);
}

Formula *parse_formula(Arena *arena, Span span, Syntax syntax) {
    return parse(arena, span, syntax, false).items[0];
}

Formulas parse_formula_list(Arena *arena, Span span, Syntax syntax) {
    return parse(arena, span, syntax, true);
}
