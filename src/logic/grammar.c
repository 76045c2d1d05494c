/* Precedence climbing. The syntaxes share one order of operators; the lexer tells them apart. */
#include "logic/grammar.h"

#include "logic/grammar_atoms.h"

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

static Parsed parse_binding(Parser *parser, Strength weakest);

static Parsed parse_operand(Parser *parser, Strength weakest) {
    parser_descend(parser);
    Parsed operand = parse_binding(parser, weakest);
    parser->depth--;
    return operand;
}

/* What follows an opening parenthesis, bracket or brace, and the token that closes it. */
static Parsed parse_enclosed(Parser *parser, Place opening, TokenKind closing) {
    parser_check_height(parser, ++parser->open_groups, opening);
    Parsed inner = parse_binding(parser, BINDS_AS_IFF);
    parser->open_groups--;
    parser_expect_close(parser, opening, closing, "an operator or");
    return inner;
}

typedef struct {
    Token variable;
    const char *sort;
    bool is_set;
} Binder;

static Binder parse_binder(Parser *parser) {
    Binder binder = {.variable = parser_expect_name(parser, "a variable")};
    if (!parser_accept(parser, TOKEN_COLON))
        return binder;
    binder.is_set = parser_accept(parser, TOKEN_OPEN_BRACE);
    binder.sort = parser_expect_name(parser, "a sort").text;
    if (binder.is_set && !parser_accept(parser, TOKEN_CLOSE_BRACE))
        parser_fail_expecting(parser, "'}' after the sort of a set's members");
    return binder;
}

/* `exists x in S. f` is `exists x. x in S & f`, and `forall` has -> in place of &. */
static Parsed parse_over_members(Parser *parser, FormulaKind quantifier, Token variable) {
    Parsed member =
        parse_relation(parser, &(Term){.name = variable.text, .place = variable.place}, 0);
    if (!parser_accept(parser, TOKEN_DOT))
        parser_fail_expecting(parser, "'.' after the set of a quantifier");
    Parsed body = parse_operand(parser, BINDS_AS_IFF);
    return parser_make(parser, quantifier == FORMULA_EXISTS ? FORMULA_AND : FORMULA_IMPLIES,
                       variable.place, member, body);
}

/* One variable and all that follows it. A sort also covers the variables without one before it. */
static Parsed parse_quantified(Parser *parser, Token quantifier) {
    FormulaKind kind = quantifier.operator_kind;
    bool is_first = parser->previous.kind == TOKEN_QUANTIFIER;
    Binder binder = parse_binder(parser);
    binder.sort = binder.sort ? binder.sort : quantifier.sort;
    Parsed body;
    if (parser_accept(parser, TOKEN_COMMA)) {
        parser_descend(parser);
        body = parse_quantified(
            parser,
            (Token){.operator_kind = kind, .place = parser->token.place, .sort = quantifier.sort});
        parser->depth--;
        if (!binder.sort)
            binder = (Binder){binder.variable, body.formula->sort_name,
                              formula_is_set_quantifier(body.formula)};
    } else if (parser_accept(parser, TOKEN_DOT)) {
        body = parse_operand(parser, BINDS_AS_IFF);
    } else if (parser_is_at_in(parser) && !binder.is_set && is_first) {
        body = parse_over_members(parser, kind, binder.variable);
    } else {
        parser_fail_expecting(parser, "'.' after the variables of a quantifier");
    }
    if (binder.is_set)
        kind = kind == FORMULA_EXISTS ? FORMULA_EXISTS_SET : FORMULA_FORALL_SET;
    Parsed made = parser_make_unary(parser, kind, quantifier.place, body);
    made.formula->name = binder.variable.text;
    made.formula->sort_name = binder.sort;
    return made;
}

/* {x, y:N. f}+(a, b) */
static Parsed parse_written_closure(Parser *parser) {
    Place opening = parser_advance(parser).place;
    Binder from = parse_binder(parser);
    if (!parser_accept(parser, TOKEN_COMMA))
        parser_fail_expecting(parser, "',', as braces hold a relation such as {x, y. P(y, x)}");
    Binder to = parse_binder(parser);
    if (from.is_set || to.is_set || strcmp(from.variable.text, to.variable.text) == 0)
        task_fail(parser->task, opening, "a relation in braces has two different elements");
    if (!parser_accept(parser, TOKEN_DOT))
        parser_fail_expecting(parser, "'.' after the two variables of a relation");
    Parsed body = parse_enclosed(parser, opening, TOKEN_CLOSE_BRACE);
    const char *names[] = {from.variable.text, to.variable.text, from.sort ? from.sort : to.sort,
                           to.sort};
    const char **kept = arena_copy(parser->arena, names, COUNT_OF(names), sizeof *names);
    Definition *relation = NEW(parser->arena, Definition);
    *relation = (Definition){.place = opening,
                             .arity = 2,
                             .parameters = kept,
                             .parameter_sorts = kept + 2,
                             .body = body.formula};
    Parsed closure = parse_closure(parser, NULL, opening, body.height);
    closure.formula->relation = relation;
    return closure;
}

/* On finite traces Spot's steps are weak. Ours are strong, but for G, which is the dual of F. */
static FormulaKind step_of_range(Syntax syntax, Token prefix) {
    bool is_weak = syntax_is_spot(syntax) ? strcmp(prefix.text, "Ⓧ") != 0
                                          : prefix.operator_kind == FORMULA_ALWAYS ||
                                                prefix.operator_kind == FORMULA_WEAK_NEXT;
    return is_weak && syntax_is_ltlf(syntax) && !prefix.range.is_strong ? FORMULA_WEAK_NEXT
                                                                        : FORMULA_NEXT;
}

/* F[2..4] f is X X (f | X (f | X f)). The copies of f are shared, but each counts for the limit. */
static Parsed expand_range(Parser *parser, Token prefix, Parsed operand, uint32_t operand_nodes) {
    FormulaKind step = step_of_range(parser->lexer.syntax, prefix);
    FormulaKind either = prefix.operator_kind == FORMULA_ALWAYS ? FORMULA_AND : FORMULA_OR;
    StepRange range = prefix.range;
    Parsed made = operand;
    if (range.last == UNBOUNDED)
        made = parser_make_unary(parser, prefix.operator_kind, prefix.place, operand);
    for (uint32_t i = range.first; range.last != UNBOUNDED && i < range.last; i++) {
        parser->nodes += operand_nodes;
        made = parser_make(parser, either, prefix.place, operand,
                           parser_make_unary(parser, step, prefix.place, made));
    }
    for (uint32_t i = 0; i < range.first; i++)
        made = parser_make_unary(parser, step, prefix.place, made);
    return made;
}

static Parsed parse_prefixed(Parser *parser, FormulaKind kind) {
    Token prefix = parser_advance(parser);
    uint32_t nodes_before = parser->nodes;
    Parsed operand = parse_operand(parser, BINDS_AS_PREFIX);
    if (prefix.range.is_given)
        return expand_range(parser, prefix, operand, parser->nodes - nodes_before);
    return parser_make_unary(parser, kind, prefix.place, operand);
}

static Parsed parse_primary(Parser *parser) {
    Token token = parser->token;
    switch (token.kind) {
    case TOKEN_NAME:
        return parse_named_atom(parser);
    case TOKEN_CONSTANT:
        return parser_make_atom(parser, token.operator_kind, parser_advance(parser).place);
    case TOKEN_SCHEMA: {
        Parsed schema = parser_make_atom(parser, FORMULA_SCHEMA, parser_advance(parser).place);
        schema.formula->name = token.text;
        return schema;
    }
    case TOKEN_OPEN:
        return parse_enclosed(parser, parser_advance(parser).place, TOKEN_CLOSE);
    case TOKEN_PATH:
        return parser_make_unary(
            parser, token.operator_kind, token.place,
            parse_enclosed(parser, parser_advance(parser).place, TOKEN_CLOSE_BRACKET));
    case TOKEN_OPEN_BRACE:
        return parse_written_closure(parser);
    case TOKEN_QUANTIFIER:
        return parse_quantified(parser, parser_advance(parser));
    case TOKEN_PREFIX:
    case TOKEN_BARE_PATH:
        return parse_prefixed(parser, token.operator_kind);
    default:
        /* F with nothing on its left is LTL's "eventually". */
        if (token.operator_kind == FORMULA_UNTIL_ALL)
            return parse_prefixed(parser, FORMULA_EVENTUALLY);
        parser_fail_expecting(parser, "a formula");
    }
}

static Strength strength_of(Token token, Syntax syntax) {
    if (token.kind != TOKEN_INFIX && token.kind != TOKEN_LEADS_TO)
        return token.kind == TOKEN_XOR ? BINDS_AS_XOR : BINDS_NOT_AT_ALL;
    switch (token.operator_kind) {
    case FORMULA_IFF:
        return syntax_is_spot(syntax) ? BINDS_AS_IMPLIES : BINDS_AS_IFF;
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

static Parsed join(Parser *parser, Token infix, Parsed left, Parsed right) {
    if (infix.kind == TOKEN_LEADS_TO)
        right = parser_make_unary(parser, FORMULA_EVENTUALLY, infix.place, right);
    Parsed made = parser_make(parser, infix.operator_kind, infix.place, left, right);
    if (infix.kind == TOKEN_INFIX)
        return made;
    return parser_make_unary(parser, infix.kind == TOKEN_XOR ? FORMULA_NOT : FORMULA_ALWAYS,
                             infix.place, made);
}

/* A chain of & or of |. It is cut into blocks, so that its length does not count as nesting. */
static Parsed parse_chain(Parser *parser, Parsed block, Strength strength) {
    enum { BLOCK_OPERANDS = 10000 };
    Parsed before = {0};
    Token joint = {0};
    for (uint32_t count = 1; strength_of(parser->token, parser->lexer.syntax) == strength;
         count++) {
        Token infix = parser_advance(parser);
        Parsed next = parse_operand(parser, strength + 1);
        if (count % BLOCK_OPERANDS) {
            block = join(parser, infix, block, next);
            continue;
        }
        before = before.formula ? join(parser, joint, before, block) : block;
        joint = infix;
        block = next;
    }
    return before.formula ? join(parser, joint, before, block) : block;
}

static Parsed parse_binding(Parser *parser, Strength weakest) {
    Parsed left = parse_primary(parser);
    for (Strength strength;
         (strength = strength_of(parser->token, parser->lexer.syntax)) >= weakest;) {
        if (strength == BINDS_AS_AND || strength == BINDS_AS_OR) {
            left = parse_chain(parser, left, strength);
            continue;
        }
        if (parser->token.operator_kind == FORMULA_UNTIL_ALL)
            parser_warn_if_lines_join(parser, "as the binary operator until-forall");
        Token infix = parser_advance(parser);
        Parsed right = parse_operand(parser, strength == BINDS_AS_XOR ? strength + 1 : strength);
        left = join(parser, infix, left, right);
    }
    return left;
}

Formulas grammar_read(Parser *parser, bool is_list) {
    Place start = lexer_place(&parser->lexer);
    parser_advance(parser);
    if (parser->token.kind == TOKEN_END)
        task_fail(parser->task, start, "the formula is empty");
    Formulas formulas = {0};
    do
        VEC_PUSH(parser->arena, formulas, parse_binding(parser, BINDS_AS_IFF).formula);
    while (is_list && parser_accept(parser, TOKEN_COMMA));
    if (parser->token.kind == TOKEN_CLOSE)
        task_fail(parser->task, parser->token.place, "this parenthesis was never opened");
    parser->is_past_a_whole_line = parser_starts_line(parser);
    if (parser->token.kind != TOKEN_END)
        parser_fail_expecting(parser, "an operator or the end of the formula");
    return formulas;
}
