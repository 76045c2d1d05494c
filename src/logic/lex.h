/* Text to tokens, in any syntax. */
#ifndef QLTL_LOGIC_LEX_H
#define QLTL_LOGIC_LEX_H

#include "logic/lexemes.h"

#define UNBOUNDED UINT32_MAX

/* What stands in brackets after X, F or G: the steps from `first` to `last`. */
typedef struct {
    bool is_given, is_strong;
    uint32_t first, last;
} StepRange;

typedef struct {
    TokenKind kind;
    FormulaKind operator_kind; /* of a constant, a relation, an operator or a quantifier */
    const char *text;          /* a name without its quotes, or else the spelling */
    Place place;
    bool is_quoted;
    StepRange range;
    bool is_negated;  /* from foreign.h only: the name stands for `a = b`, and a != b was written */
    const char *sort; /* likewise: the subscript of a quantifier */
} Token;

typedef struct {
    Arena *arena;
    Span rest;
    Syntax syntax;
} Lexer;

Token lex_token(Lexer *lexer);

/* The same where the token before is known: after an operand, Spot reads Ub as U b. */
Token lex_after(Lexer *lexer, TokenKind previous);

static inline bool token_ends_operand(TokenKind kind) {
    return kind == TOKEN_NAME || kind == TOKEN_SCHEMA || kind == TOKEN_CONSTANT ||
           kind == TOKEN_SUFFIX || kind == TOKEN_CLOSE || kind == TOKEN_CLOSE_BRACKET;
}

/* Skips spaces and comments. */
void lex_blanks(Lexer *lexer);

static inline const char *lexer_here(const Lexer *lexer) {
    return lexer->rest.source->text + lexer->rest.start;
}

static inline const char *lexer_end(const Lexer *lexer) {
    return lexer->rest.source->text + lexer->rest.end;
}

static inline Place lexer_place(const Lexer *lexer) {
    return (Place){lexer->rest.source, lexer->rest.start};
}

static inline size_t lexer_room(const Lexer *lexer) {
    return lexer->rest.end - lexer->rest.start;
}

/* The bytes of the word that starts at `text`, or 0 if it is very long. Spot splits a word into
 * many tokens, so looking at all of it for each would take quadratic time. */
size_t lexer_short_word(const Lexer *lexer, const char *text);

bool lexer_is_at(const Lexer *lexer, const char *text);

/* Skips the text if it comes next. */
bool lex_text(Lexer *lexer, const char *text);

#endif
