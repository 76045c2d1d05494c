#include "logic/foreign_comparison.h"

#include "support/text.h"

#include <string.h>

enum { MOST_SIGNS = 16 };

static const Lexeme signs[] = {
    {TOKEN_RELATION, FORMULA_EQUAL, {"=", "=="}},
    {TOKEN_RELATION, FORMULA_NOT_EQUAL, {"!=", "≠", "/=", "~="}},
    {TOKEN_RELATION, 0, {"<", ">", "<=", ">=", "=<", "≤", "≥"}},
    {TOKEN_INFIX, 0, {"+", "-", "*", "/", "%"}},
    /* These only start like a sign. */
    {TOKEN_PREFIX, 0, {"->", "-->", "=>", "==>", "<>", "<->", "<-->", "<=>", "<==>", "/\\"}},
    {0},
};

typedef struct {
    Lexer lexer;
    Text text;
    bool is_term; /* so far, QLTL syntax could read it */
} Scan;

/* What stands in the brackets that open here, if it is only words, commas and spaces. */
static size_t group_length(const char *text, const char *end, bool *has_number) {
    char closing = *text == '(' ? ')' : ']';
    for (const char *at = text + 1; at < end;) {
        if (*at == closing)
            return at > text + 1 ? (size_t)(at + 1 - text) : 0;
        size_t word = word_length(at, end);
        if (!word && *at != ',' && (*at != ' ' || at[-1] != ','))
            return 0;
        *has_number |= is_digit(*at);
        at += word ? word : 1;
    }
    return 0;
}

static size_t suffix_length(Scan *scan, const char *at, const char *end) {
    bool has_number = false;
    size_t length = 0;
    if (*at == '(' || *at == '[')
        length = group_length(at, end, &has_number);
    else if ((*at == '@' || (*at == '.' && syntax_is_ltl(scan->lexer.syntax))) &&
             word_length(at + 1, end))
        length = 1 + word_length(at + 1, end);
    scan->is_term &= !length || (*at == '(' && !has_number);
    return length;
}

static bool take_operand(Scan *scan, bool is_first) {
    Lexer *lexer = &scan->lexer;
    const char *start = lexer_here(lexer);
    const char *end = lexer_end(lexer);
    const char *word = start + (!is_first && start < end && *start == '-');
    size_t length = lexer_short_word(lexer, word);
    if (!length || (is_first && !is_digit(*word) &&
                    lexeme_match(word, length, lexer->syntax).length == length))
        return false;
    scan->is_term &= name_length(start, end) > 0;
    const char *at = word + length;
    while (at < end && (length = suffix_length(scan, at, end)))
        at += length;
    text_add_bytes(&scan->text, start, (size_t)(at - start));
    lexer->rest.start += (size_t)(at - start);
    return true;
}

/* Takes a sign and the operand after it, or nothing. */
static const Lexeme *take_signed_operand(Scan *scan) {
    Scan ahead = *scan;
    Lexer *lexer = &ahead.lexer;
    lex_blanks(lexer);
    LexemeMatch sign =
        lexeme_match_in(signs, lexer_here(lexer), lexer_room(lexer), (LexemeMatch){0});
    if (!sign.lexeme || sign.lexeme->kind == TOKEN_PREFIX)
        return NULL;
    lexer->rest.start += sign.length;
    lex_blanks(lexer);
    /* One spelling for = and !=, so that a comparison and its negation share an atom. */
    ahead.text = text_new(lexer->arena);
    text_format(&ahead.text, " %s ", sign.lexeme->operator_kind ? "=" : sign.spelling);
    if (!take_operand(&ahead, false))
        return NULL;
    text_add(&scan->text, text_string(&ahead.text));
    scan->lexer = ahead.lexer;
    scan->is_term = ahead.is_term && sign.lexeme->operator_kind;
    return sign.lexeme;
}

bool take_comparison(Lexer *lexer, Token *token, bool *compares) {
    Scan scan = {*lexer, text_new(lexer->arena), true};
    if (!take_operand(&scan, true))
        return false;
    Scan alone = scan;
    const char *first = arena_strdup(lexer->arena, text_string(&scan.text));
    const Lexeme *relation = NULL;
    unsigned count = 0;
    for (const Lexeme *sign; (sign = take_signed_operand(&scan));) {
        if (++count > MOST_SIGNS || (sign->kind == TOKEN_RELATION && relation))
            return false;
        relation = sign->kind == TOKEN_RELATION ? sign : relation;
    }
    bool is_ours = relation ? scan.is_term && !syntax_is_ltl(lexer->syntax)
                            : alone.is_term || is_digit(*first);
    if (is_ours)
        return false;
    *token = (Token){.kind = TOKEN_NAME,
                     .text = relation ? text_string(&scan.text) : first,
                     .is_quoted = true,
                     .is_negated = relation && relation->operator_kind == FORMULA_NOT_EQUAL};
    *lexer = relation ? scan.lexer : alone.lexer;
    *compares = relation;
    return true;
}
