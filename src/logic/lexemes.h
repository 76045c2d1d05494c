/* The spellings of each syntax. */
#ifndef QLTL_LOGIC_LEXEMES_H
#define QLTL_LOGIC_LEXEMES_H

#include "logic/characters.h"
#include "logic/formula.h"
#include "logic/syntax.h"

typedef enum {
    TOKEN_END,
    TOKEN_NAME,
    TOKEN_SCHEMA,
    TOKEN_CONSTANT,
    TOKEN_RELATION,
    TOKEN_NOT_MEMBER,
    TOKEN_CLOSURE,
    TOKEN_SUFFIX, /* Spot's =0, which is FORMULA_NOT, and =1 */
    TOKEN_PREFIX,
    TOKEN_INFIX,
    TOKEN_XOR,
    TOKEN_LEADS_TO,
    TOKEN_QUANTIFIER,
    TOKEN_PATH,      /* with its opening bracket */
    TOKEN_BARE_PATH, /* from foreign.h only: the A of AG */
    TOKEN_OPEN,
    TOKEN_CLOSE,
    TOKEN_OPEN_BRACE,
    TOKEN_CLOSE_BRACE,
    TOKEN_CLOSE_BRACKET,
    TOKEN_COMMA,
    TOKEN_COLON,
    TOKEN_DOT,
} TokenKind;

enum { MOST_SPELLINGS = 11 };

typedef struct {
    TokenKind kind;
    FormulaKind operator_kind;
    const char *spellings[MOST_SPELLINGS]; /* up to a NULL */
} Lexeme;

typedef struct {
    const Lexeme *lexeme; /* NULL where none fits */
    const char *spelling;
    size_t length;
} LexemeMatch;

/* The longest spelling of the syntax that starts the text. */
LexemeMatch lexeme_match(const char *text, size_t room, Syntax syntax);

/* The same in one table, which ends with TOKEN_END. It gives `best` back unless it finds a longer.
 */
LexemeMatch lexeme_match_in(const Lexeme *table, const char *text, size_t room, LexemeMatch best);

/* The bytes of the word that starts here, where Spot's syntax has an operand. */
size_t spot_word_length(const char *text, const char *end);

/* Whether these bytes are read as one name without quotes. */
bool name_is_plain(const char *name, size_t length, Syntax syntax);

/* Whether QLTL syntax keeps this word for itself. */
bool word_is_reserved(const char *word);

#endif
