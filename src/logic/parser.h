/* The state of one reading of a formula, and the steps that the files of the grammar share. */
#ifndef QLTL_LOGIC_PARSER_H
#define QLTL_LOGIC_PARSER_H

#include "logic/foreign.h"
#include "support/task.h"

typedef struct {
    Arena *arena;
    Task *task;
    Lexer lexer;
    const Span *whole;
    Foreign *foreign; /* set when other tools' notation is read too, to make a hint */
    Token token, previous;
    uint32_t nodes;
    uint32_t depth, open_groups; /* these two bound the recursion */

    /* After a failure: what to add to its message if no other reading works, or NULL. */
    const char *advice;
    bool is_advice_best;       /* better than naming another syntax */
    bool is_past_a_whole_line; /* a formula had ended, and the next line starts something else */
} Parser;

typedef struct {
    Formula *formula;
    uint32_t height;
} Parsed;

Token parser_advance(Parser *parser); /* returns the token that it leaves */
bool parser_accept(Parser *parser, TokenKind kind);
bool parser_is_at_in(const Parser *parser);
bool parser_starts_line(const Parser *parser);

_Noreturn void parser_fail_expecting(Parser *parser, const char *wanted);
Token parser_expect_name(Parser *parser, const char *wanted);
void parser_expect_close(Parser *parser, Place opening, TokenKind closing, const char *otherwise);

/* For a token that goes on with a formula, but could as well start the next of a list. */
void parser_warn_if_lines_join(const Parser *parser, const char *reading);

void parser_check_height(const Parser *parser, uint32_t height, Place place);
void parser_descend(Parser *parser);
Parsed parser_make(Parser *parser, FormulaKind kind, Place place, Parsed left, Parsed right);

static inline Parsed parser_make_unary(Parser *parser, FormulaKind kind, Place place,
                                       Parsed operand) {
    return parser_make(parser, kind, place, operand, (Parsed){0});
}

static inline Parsed parser_make_atom(Parser *parser, FormulaKind kind, Place place) {
    return parser_make_unary(parser, kind, place, (Parsed){0});
}

static inline uint32_t higher(uint32_t a, uint32_t b) {
    return a > b ? a : b;
}

#endif
