/* Precedence climbing. Both syntaxes share one order of operators; the lexer tells them apart. */
#include "logic/parse.h"

#include "logic/extent.h"
#include "logic/lex.h"
#include "support/limits.h"

#include <string.h>

typedef enum {
    BINDS_NOT_AT_ALL,
    BINDS_AS_IFF,
    BINDS_AS_IMPLIES,
    BINDS_AS_OR,
    BINDS_AS_XOR,
    BINDS_AS_AND,
    BINDS_AS_UNTIL,
    BINDS_AS_PREFIX,
} Strength;

typedef struct {
    Arena *arena;
    Task *task;
    Lexer lexer;
    Token token, previous;
    uint32_t nodes;
    uint32_t depth, open_parentheses; /* these two bound the recursion */
} Parser;

typedef struct {
    Formula *formula;
    uint32_t height;
} Parsed;

static Parsed parse_binding(Parser *parser, Strength weakest);

static Token advance(Parser *parser) {
    parser->previous = parser->token;
    parser->token = lex_token(&parser->lexer);
    return parser->previous;
}

static bool accept(Parser *parser, TokenKind kind) {
    if (parser->token.kind != kind)
        return false;
    advance(parser);
    return true;
}

static bool is_name_among(Token token, const char *letters) {
    return token.kind == TOKEN_NAME && *token.text && !token.text[strspn(token.text, letters)];
}

/* What the user probably meant by a token that does not fit. */
static const char *advice(const Parser *parser) {
    Token token = parser->token;
    bool is_qltl = parser->lexer.syntax == SYNTAX_QLTL;
    if (is_name_among(parser->previous, is_qltl ? "OAXFG" : "XFG"))
        return "; words are read whole, so put a space between operators, as in G F p";
    if (is_qltl && is_name_among(token, "RM") && !token.text[1])
        return "; R and M are operators only with --ltl";
    if (is_qltl && parser->previous.kind == TOKEN_SCHEMA && token.kind == TOKEN_OPEN)
        return "; a schema takes no arguments, as it ranges over all the variables in scope";
    if (token.kind == TOKEN_RELATION)
        return "; = and != stand between two terms, and <-> between two formulas";
    if (!is_qltl && parser->previous.kind == TOKEN_NAME &&
        (token.kind == TOKEN_OPEN || word_is_reserved(parser->previous.text)))
        return "; LTL syntax has no arguments, no quantifiers and no A, so leave out --ltl";
    return "";
}

_Noreturn static void fail_expecting(const Parser *parser, const char *wanted) {
    Token token = parser->token;
    if (token.kind == TOKEN_END)
        task_fail(parser->task, token.place, "expected %s, but the formula ends here", wanted);
    task_fail(parser->task, token.place, "expected %s, but found '%s'%s", wanted, token.text,
              advice(parser));
}

static Token expect_name(Parser *parser, const char *wanted) {
    Token token = parser->token;
    if (token.kind != TOKEN_NAME && word_is_reserved(token.text))
        task_fail(parser->task, token.place,
                  "expected %s, but %s is a reserved word; as a name, write \"%s\" in quotes",
                  wanted, token.text, token.text);
    if (token.kind != TOKEN_NAME)
        fail_expecting(parser, wanted);
    return advance(parser);
}

static void expect_close(Parser *parser, Place opening, const char *wanted) {
    if (parser->token.kind == TOKEN_END)
        task_fail(parser->task, opening, "this parenthesis is never closed");
    if (!accept(parser, TOKEN_CLOSE))
        fail_expecting(parser, wanted);
}

static void check_height(const Parser *parser, uint32_t height, Place place) {
    extent_check(parser->task, (Extent){parser->nodes, height}, place, "the formula");
}

static void descend(Parser *parser) {
    check_height(parser, ++parser->depth, parser->token.place);
}

static uint32_t higher(uint32_t a, uint32_t b) {
    return a > b ? a : b;
}

static Parsed make(Parser *parser, FormulaKind kind, Place place, Parsed left, Parsed right) {
    Formula *formula = NEW(parser->arena, Formula);
    *formula =
        (Formula){.kind = kind, .place = place, .left = left.formula, .right = right.formula};
    Parsed made = {formula, left.formula ? higher(left.height, right.height) + 1 : 0};
    parser->nodes++;
    check_height(parser, made.height, place);
    return made;
}

static Parsed make_unary(Parser *parser, FormulaKind kind, Place place, Parsed operand) {
    return make(parser, kind, place, operand, (Parsed){0});
}

static Parsed make_atom(Parser *parser, FormulaKind kind, Place place) {
    return make_unary(parser, kind, place, (Parsed){0});
}

static uint32_t parse_term(Parser *parser, Term *term);

static uint32_t parse_arguments(Parser *parser, Term *term) {
    Place opening = parser->previous.place;
    VEC(Term *) arguments = {0};
    uint32_t height = 0;
    descend(parser);
    do {
        if (arguments.count == LIMIT_ARITY)
            task_fail(parser->task, term->place,
                      "%s has more than the limit of %d arguments; split it into several symbols",
                      term->name, LIMIT_ARITY);
        Term *argument = NEW(parser->arena, Term);
        VEC_PUSH(parser->arena, arguments, argument);
        parser->nodes++;
        height = higher(height, parse_term(parser, argument));
    } while (accept(parser, TOKEN_COMMA));
    parser->depth--;
    expect_close(parser, opening, "',' or ')' after an argument");
    term->arity = (uint32_t)arguments.count;
    term->arguments = arguments.items;
    return height + 1;
}

/* Returns the term's height. */
static uint32_t parse_term(Parser *parser, Term *term) {
    Token name = expect_name(parser, "a term");
    *term = (Term){.name = name.text, .place = name.place};
    check_height(parser, 0, name.place);
    term->has_parentheses = parser->lexer.syntax == SYNTAX_QLTL && accept(parser, TOKEN_OPEN);
    if (!term->has_parentheses || accept(parser, TOKEN_CLOSE))
        return 0;
    return parse_arguments(parser, term);
}

static Parsed parse_comparison(Parser *parser, const Term *left, uint32_t left_height) {
    Token relation = advance(parser);
    Parsed atom = make_atom(parser, relation.operator_kind, relation.place);
    Term *sides = NEW_ARRAY(parser->arena, Term, 2);
    sides[0] = *left;
    atom.height = higher(left_height, parse_term(parser, &sides[1])) + 1;
    atom.formula->arity = 2;
    atom.formula->arguments =
        arena_copy(parser->arena, (Term *[]){&sides[0], &sides[1]}, 2, sizeof(Term *));
    parser->nodes += 2;
    check_height(parser, atom.height, relation.place);
    return atom;
}

/* A predicate looks like a term until what follows it is known. */
static Parsed parse_named_atom(Parser *parser) {
    Term head;
    uint32_t height = parse_term(parser, &head);
    if (parser->token.kind == TOKEN_RELATION)
        return parse_comparison(parser, &head, height);
    if (head.name[0] == '?')
        task_fail(parser->task, head.place,
                  "only a schema has a name that starts with ?, and it takes no quotes");
    Formula *formula = make_atom(parser, FORMULA_PREDICATE, head.place).formula;
    formula->name = head.name;
    formula->arity = head.arity;
    formula->arguments = head.arguments;
    return (Parsed){formula, height};
}

static Parsed parse_operand(Parser *parser, Strength weakest) {
    descend(parser);
    Parsed operand = parse_binding(parser, weakest);
    parser->depth--;
    return operand;
}

/* One variable and all that follows it. A sort also covers the variables without one before it. */
static Parsed parse_quantified(Parser *parser, Token quantifier) {
    Token variable = expect_name(parser, "a variable");
    const char *sort = accept(parser, TOKEN_COLON) ? expect_name(parser, "a sort").text : NULL;
    Parsed body;
    if (accept(parser, TOKEN_COMMA)) {
        descend(parser);
        body = parse_quantified(parser, (Token){.operator_kind = quantifier.operator_kind,
                                                .place = parser->token.place});
        parser->depth--;
        sort = sort ? sort : body.formula->sort_name;
    } else if (accept(parser, TOKEN_DOT)) {
        body = parse_operand(parser, BINDS_AS_IFF);
    } else {
        fail_expecting(parser, "'.' after the variables of a quantifier");
    }
    Parsed made = make_unary(parser, quantifier.operator_kind, quantifier.place, body);
    made.formula->name = variable.text;
    made.formula->sort_name = sort;
    return made;
}

static Parsed parse_prefixed(Parser *parser, FormulaKind kind) {
    Place place = advance(parser).place;
    return make_unary(parser, kind, place, parse_operand(parser, BINDS_AS_PREFIX));
}

static Parsed parse_group(Parser *parser) {
    Place opening = advance(parser).place;
    check_height(parser, ++parser->open_parentheses, opening);
    Parsed inner = parse_binding(parser, BINDS_AS_IFF);
    parser->open_parentheses--;
    expect_close(parser, opening, "an operator or ')'");
    return inner;
}

static Parsed parse_primary(Parser *parser) {
    Token token = parser->token;
    switch (token.kind) {
    case TOKEN_NAME:
        return parse_named_atom(parser);
    case TOKEN_CONSTANT:
        return make_atom(parser, token.operator_kind, advance(parser).place);
    case TOKEN_SCHEMA: {
        Parsed schema = make_atom(parser, FORMULA_SCHEMA, advance(parser).place);
        schema.formula->name = token.text;
        return schema;
    }
    case TOKEN_OPEN:
        return parse_group(parser);
    case TOKEN_QUANTIFIER:
        return parse_quantified(parser, advance(parser));
    case TOKEN_PREFIX:
        return parse_prefixed(parser, token.operator_kind);
    default:
        /* F with nothing on its left is LTL's "eventually". */
        if (token.operator_kind == FORMULA_UNTIL_ALL)
            return parse_prefixed(parser, FORMULA_EVENTUALLY);
        fail_expecting(parser, "a formula");
    }
}

static Strength strength_of(Token token) {
    if (token.kind != TOKEN_INFIX)
        return token.kind == TOKEN_XOR ? BINDS_AS_XOR : BINDS_NOT_AT_ALL;
    switch (token.operator_kind) {
    case FORMULA_IFF:
        return BINDS_AS_IFF;
    case FORMULA_IMPLIES:
        return BINDS_AS_IMPLIES;
    case FORMULA_OR:
        return BINDS_AS_OR;
    case FORMULA_AND:
        return BINDS_AS_AND;
    default:
        return BINDS_AS_UNTIL;
    }
}

static Parsed parse_binding(Parser *parser, Strength weakest) {
    Parsed left = parse_primary(parser);
    for (Strength strength; (strength = strength_of(parser->token)) >= weakest;) {
        Token infix = advance(parser);
        bool groups_left = strength >= BINDS_AS_OR && strength <= BINDS_AS_AND;
        Parsed right = parse_operand(parser, groups_left ? strength + 1 : strength);
        left = make(parser, infix.operator_kind, infix.place, left, right);
        if (infix.kind == TOKEN_XOR)
            left = make_unary(parser, FORMULA_NOT, infix.place, left);
    }
    return left;
}

static Parser start_parser(Arena *arena, Span span, Syntax syntax) {
    Parser parser = {.arena = arena, .task = arena_task(arena), .lexer = {arena, span, syntax}};
    Place start = {span.source, span.start};
    if (span.end - span.start > LIMIT_FORMULA_BYTES)
        task_fail(parser.task, start,
                  "the formula is longer than the limit of %d MB; split it into smaller queries",
                  LIMIT_FORMULA_BYTES >> 20);
    advance(&parser);
    if (parser.token.kind == TOKEN_END)
        task_fail(parser.task, start, "the formula is empty");
    return parser;
}

static void expect_end(const Parser *parser) {
    if (parser->token.kind == TOKEN_CLOSE)
        task_fail(parser->task, parser->token.place, "this parenthesis was never opened");
    if (parser->token.kind != TOKEN_END)
        fail_expecting(parser, "an operator or the end of the formula");
}

Formula *parse_formula(Arena *arena, Span span, Syntax syntax) {
    Parser parser = start_parser(arena, span, syntax);
    Formula *formula = parse_binding(&parser, BINDS_AS_IFF).formula;
    expect_end(&parser);
    return formula;
}

Formulas parse_formula_list(Arena *arena, Span span, Syntax syntax) {
    Parser parser = start_parser(arena, span, syntax);
    Formulas formulas = {0};
    do
        VEC_PUSH(arena, formulas, parse_binding(&parser, BINDS_AS_IFF).formula);
    while (accept(&parser, TOKEN_COMMA));
    expect_end(&parser);
    return formulas;
}
