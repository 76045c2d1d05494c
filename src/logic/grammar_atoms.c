#include "logic/grammar_atoms.h"

#include "support/limits.h"

static uint32_t parse_term(Parser *parser, Term *term);

static uint32_t parse_arguments(Parser *parser, Term *term) {
    Place opening = parser->previous.place;
    VEC(Term *) arguments = {0};
    uint32_t height = 0;
    parser_descend(parser);
    do {
        if (arguments.count == LIMIT_ARITY)
            task_fail(parser->task, term->place,
                      "%s has more than the limit of %d arguments; split it into several symbols",
                      term->name, LIMIT_ARITY);
        Term *argument = NEW(parser->arena, Term);
        VEC_PUSH(parser->arena, arguments, argument);
        parser->nodes++;
        height = higher(height, parse_term(parser, argument));
    } while (parser_accept(parser, TOKEN_COMMA));
    parser->depth--;
    parser_expect_close(parser, opening, TOKEN_CLOSE, "',' or");
    term->arity = (uint32_t)arguments.count;
    term->arguments = arguments.items;
    return height + 1;
}

/* Returns the term's height. */
static uint32_t parse_term(Parser *parser, Term *term) {
    Token name = parser_expect_name(parser, "a term");
    *term = (Term){.name = name.text, .place = name.place};
    parser_check_height(parser, 0, name.place);
    term->has_parentheses = parser->token.kind == TOKEN_OPEN && parser->lexer.syntax == SYNTAX_QLTL;
    if (!term->has_parentheses)
        return 0;
    parser_warn_if_lines_join(parser, "as the start of arguments");
    parser_advance(parser);
    return parser_accept(parser, TOKEN_CLOSE) ? 0 : parse_arguments(parser, term);
}

Parsed parse_relation(Parser *parser, const Term *left, uint32_t left_height) {
    Token relation = parser_advance(parser);
    Parsed atom = parser_make_atom(
        parser, relation.kind == TOKEN_NAME ? FORMULA_MEMBER : relation.operator_kind,
        relation.place);
    Term *sides = NEW_ARRAY(parser->arena, Term, 2);
    sides[0] = *left;
    atom.height = higher(left_height, parse_term(parser, &sides[1])) + 1;
    atom.formula->arity = 2;
    atom.formula->arguments =
        arena_copy(parser->arena, (Term *[]){&sides[0], &sides[1]}, 2, sizeof(Term *));
    parser->nodes += 2;
    parser_check_height(parser, atom.height, relation.place);
    return relation.kind == TOKEN_NOT_MEMBER
               ? parser_make_unary(parser, FORMULA_NOT, relation.place, atom)
               : atom;
}

Parsed parse_closure(Parser *parser, const char *name, Place place, uint32_t height) {
    FormulaKind kind = parser->token.operator_kind;
    if (!parser_accept(parser, TOKEN_CLOSURE))
        parser_fail_expecting(parser, "+ or * after a relation in braces");
    if (!parser_accept(parser, TOKEN_OPEN))
        parser_fail_expecting(parser, "the arguments of a closure, as in P+(a, b)");
    Term head = {.name = "a closure", .place = place};
    height = higher(height + 1, parse_arguments(parser, &head));
    if (head.arity != 2)
        task_fail(parser->task, place, "a closure takes 2 arguments, but has %u here", head.arity);
    parser_check_height(parser, height, place);
    Formula *formula = parser_make_atom(parser, kind, place).formula;
    formula->name = name;
    formula->arity = head.arity;
    formula->arguments = head.arguments;
    return (Parsed){formula, height};
}

/* A predicate looks like a term until what follows it is known. */
Parsed parse_named_atom(Parser *parser) {
    bool is_negated = parser->token.is_negated;
    Term head;
    uint32_t height = parse_term(parser, &head);
    TokenKind next = parser->token.kind;
    if (next == TOKEN_RELATION || next == TOKEN_NOT_MEMBER || parser_is_at_in(parser))
        return parse_relation(parser, &head, height);
    if (head.name[0] == '?')
        task_fail(parser->task, head.place,
                  "only a schema has a name that starts with ?, and it takes no quotes");
    if (next == TOKEN_CLOSURE && !head.has_parentheses)
        return parse_closure(parser, head.name, head.place, 0);
    Parsed atom = {parser_make_atom(parser, FORMULA_PREDICATE, head.place).formula, height};
    atom.formula->name = head.name;
    atom.formula->arity = head.arity;
    atom.formula->arguments = head.arguments;
    if (next == TOKEN_SUFFIX)
        is_negated = parser_advance(parser).operator_kind == FORMULA_NOT;
    return is_negated ? parser_make_unary(parser, FORMULA_NOT, head.place, atom) : atom;
}
