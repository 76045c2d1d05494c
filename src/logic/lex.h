/* Text to tokens, in either syntax. */
#ifndef QLTL_LOGIC_LEX_H
#define QLTL_LOGIC_LEX_H

#include "logic/parse.h"

typedef enum {
    TOKEN_END,
    TOKEN_NAME,
    TOKEN_SCHEMA,
    TOKEN_CONSTANT,
    TOKEN_RELATION,
    TOKEN_PREFIX,
    TOKEN_INFIX,
    TOKEN_XOR,
    TOKEN_QUANTIFIER,
    TOKEN_PAST, /* never handed out: the lexer refuses it */
    TOKEN_OPEN,
    TOKEN_CLOSE,
    TOKEN_COMMA,
    TOKEN_COLON,
    TOKEN_DOT,
} TokenKind;

typedef struct {
    TokenKind kind;
    FormulaKind operator_kind; /* of a constant, a relation, an operator or a quantifier */
    const char *text;          /* a name without its quotes, or else the spelling */
    Place place;
} Token;

typedef struct {
    Arena *arena;
    Span rest;
    Syntax syntax;
} Lexer;

Token lex_token(Lexer *lexer);

/* Whether these bytes are read as one name without quotes. */
bool name_is_plain(const char *name, size_t length, Syntax syntax);

/* Whether a character must be written as an escape between quotes, as it cannot be seen. */
bool character_is_hidden(int32_t character);

#endif
