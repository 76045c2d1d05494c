#include "logic/parser.h"

#include "logic/extent.h"

#include <string.h>

Token parser_advance(Parser *parser) {
    parser->previous = parser->token;
    parser->token = parser->foreign
                        ? foreign_token(parser->foreign, &parser->lexer, parser->previous.kind)
                        : lex_after(&parser->lexer, parser->previous.kind);
    return parser->previous;
}

bool parser_accept(Parser *parser, TokenKind kind) {
    if (parser->token.kind != kind)
        return false;
    parser_advance(parser);
    return true;
}

bool parser_is_at_in(const Parser *parser) {
    Token token = parser->token;
    if (token.kind == TOKEN_RELATION)
        return token.operator_kind == FORMULA_MEMBER;
    return token.kind == TOKEN_NAME && !token.is_quoted && parser->lexer.syntax == SYNTAX_QLTL &&
           strcmp(token.text, "in") == 0;
}

bool parser_starts_line(const Parser *parser) {
    Place place = parser->token.place;
    const char *text = place.source->text;
    size_t start = place.offset;
    /* Inside a longer text, such as a .qltl file, an indented line is meant to go on. */
    bool is_whole_text = parser->lexer.rest.end == place.source->length && !parser->whole->start;
    while (is_whole_text && start && (text[start - 1] == ' ' || text[start - 1] == '\t'))
        start--;
    return parser->token.kind != TOKEN_END && !parser->open_groups && start &&
           text[start - 1] == '\n';
}

void parser_warn_if_lines_join(const Parser *parser, const char *reading) {
    if (parser_starts_line(parser))
        task_warn(parser->task, parser->token.place,
                  "this %s joins its line to the one before, %s; for a formula on each line, add "
                  "--each-line; for one formula, end the line before with the %s",
                  parser->token.text, reading, parser->token.text);
}

static bool is_name_among(Token token, const char *letters) {
    return token.kind == TOKEN_NAME && !token.is_quoted && strlen(token.text) == 1 &&
           strchr(letters, *token.text);
}

static const char *advice(const Parser *parser) {
    Token token = parser->token;
    Token previous = parser->previous;
    Syntax syntax = parser->lexer.syntax;
    if (syntax == SYNTAX_QLTL && is_name_among(token, "RVM"))
        return "release is an operator only with --ltl; here, write f R g as g W (f & g)";
    if ((syntax == SYNTAX_QLTL || syntax_is_spot(syntax)) &&
        (is_name_among(token, "S") || is_name_among(previous, "YZH")))
        return "past operators are read only by --ltl and --ltlf, over facts";
    if (previous.kind == TOKEN_SCHEMA && token.kind == TOKEN_OPEN)
        return "a schema takes no arguments, as it ranges over all the variables in scope";
    if (token.kind == TOKEN_RELATION && token.operator_kind != FORMULA_MEMBER)
        return "= and != stand between two terms, and <-> between two formulas";
    if (token.kind == TOKEN_CLOSURE)
        return "+ and * follow the name of a relation, and <>* and []* are written with no space";
    if (syntax_is_ltl(syntax) && previous.kind == TOKEN_NAME && token.kind == TOKEN_OPEN)
        return "in LTL syntax an atom has no arguments";
    return NULL;
}

void parser_fail_expecting(Parser *parser, const char *wanted) {
    Token token = parser->token;
    if (token.kind == TOKEN_END)
        task_fail(parser->task, token.place, "expected %s, but the formula ends here", wanted);
    parser->advice = advice(parser);
    parser->is_advice_best = token.operator_kind >= FORMULA_YESTERDAY ||
                             parser->previous.operator_kind >= FORMULA_YESTERDAY;
    if (parser->is_advice_best)
        parser->advice = "Y Z O H S T are past operators; as a name, write one in double quotes";
    task_fail(parser->task, token.place, "expected %s, but found '%s'", wanted, token.text);
}

Token parser_expect_name(Parser *parser, const char *wanted) {
    Token token = parser->token;
    if (token.kind != TOKEN_NAME && word_is_reserved(token.text))
        task_fail(parser->task, token.place,
                  "expected %s, but %s is a reserved word; as a name, write \"%s\" in quotes",
                  wanted, token.text, token.text);
    if (token.kind != TOKEN_NAME)
        parser_fail_expecting(parser, wanted);
    return parser_advance(parser);
}

void parser_expect_close(Parser *parser, Place opening, TokenKind closing, const char *otherwise) {
    int mark = closing == TOKEN_CLOSE ? ')' : closing == TOKEN_CLOSE_BRACE ? '}' : ']';
    if (parser->token.kind == TOKEN_END)
        task_fail(parser->task, opening, "this %s is never closed",
                  mark == ')'   ? "parenthesis"
                  : mark == '}' ? "brace"
                                : "bracket");
    if (!parser_accept(parser, closing))
        parser_fail_expecting(parser, arena_format(parser->arena, "%s '%c'", otherwise, mark));
}

void parser_check_height(const Parser *parser, uint32_t height, Place place) {
    extent_check(parser->task, (Extent){parser->nodes, height}, place, "the formula");
}

void parser_descend(Parser *parser) {
    parser_check_height(parser, ++parser->depth, parser->token.place);
}

Parsed parser_make(Parser *parser, FormulaKind kind, Place place, Parsed left, Parsed right) {
    Formula *formula = NEW(parser->arena, Formula);
    *formula = (Formula){.kind = kind,
                         .place = place,
                         .whole = parser->whole,
                         .left = left.formula,
                         .right = right.formula};
    Parsed made = {formula, left.formula ? higher(left.height, right.height) + 1 : 0};
    parser->nodes++;
    parser_check_height(parser, made.height, place);
    return made;
}
