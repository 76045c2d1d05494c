/* Tokens in other tools' notation: words for operators, LaTeX, TLA+, CTL, SMV and comparisons.
 *
 * No answer rests on them. A formula that failed to parse is read again with them, so that the
 * error can show it as we would write it. */
#ifndef QLTL_LOGIC_FOREIGN_H
#define QLTL_LOGIC_FOREIGN_H

#include "logic/lex.h"

/* Start it zeroed. */
typedef struct {
    const char *cause; /* what is wrong with the first foreign token; NULL until there is one */
    size_t cause_offset;
    bool is_cause_doubtful; /* unless the whole formula can then be read */
    uint32_t open_wrappers; /* as in \mathsf{ */
    uint64_t
        plain_brackets; /* a bit for each open bracket, innermost lowest: set unless a path's */
    bool is_in_binder, has_sort; /* between a quantifier and its dot; past the sort there */
    bool has_sets;
} Foreign;

Token foreign_token(Foreign *foreign, Lexer *lexer, TokenKind previous);

/* The operator or truth value that other tools mean by this word, in any case; or NULL. */
const Lexeme *foreign_word(const char *word, size_t length);

#endif
