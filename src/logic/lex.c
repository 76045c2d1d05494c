#include "logic/lex.h"

#include "support/task.h"
#include "support/text.h"

#include <ctype.h>
#include <stdlib.h>
#include <string.h>
#include <utf8proc.h>

enum { QLTL = 1 << SYNTAX_QLTL, LTL = 1 << SYNTAX_LTL, BOTH = QLTL | LTL, MAX_SPELLINGS = 7 };

typedef struct {
    unsigned syntaxes;
    TokenKind kind;
    FormulaKind operator_kind;
    const char *spellings[MAX_SPELLINGS];
} Lexeme;

static const Lexeme lexemes[] = {
    {BOTH, TOKEN_OPEN, 0, {"("}},
    {BOTH, TOKEN_CLOSE, 0, {")"}},
    {BOTH, TOKEN_COMMA, 0, {","}},
    {QLTL, TOKEN_COLON, 0, {":"}},
    {QLTL, TOKEN_DOT, 0, {"."}},
    {BOTH, TOKEN_CONSTANT, FORMULA_TRUE, {"true", "⊤"}},
    {BOTH, TOKEN_CONSTANT, FORMULA_FALSE, {"false", "⊥"}},
    {BOTH, TOKEN_PREFIX, FORMULA_NOT, {"!", "~", "¬"}},
    {BOTH, TOKEN_PREFIX, FORMULA_NEXT, {"X", "◯", "○"}},
    {BOTH, TOKEN_PREFIX, FORMULA_EVENTUALLY, {"<>", "◇", "◊", "♢", "⋄"}},
    {BOTH, TOKEN_PREFIX, FORMULA_ALWAYS, {"[]", "G", "□", "◻"}},
    {BOTH, TOKEN_INFIX, FORMULA_UNTIL, {"U"}},
    {BOTH, TOKEN_INFIX, FORMULA_WEAK_UNTIL, {"W"}},
    {BOTH, TOKEN_INFIX, FORMULA_AND, {"&", "&&", "∧", "/\\"}},
    {BOTH, TOKEN_INFIX, FORMULA_OR, {"|", "||", "∨", "\\/"}},
    {BOTH, TOKEN_INFIX, FORMULA_IMPLIES, {"->", "=>", "→", "⇒"}},
    {BOTH, TOKEN_INFIX, FORMULA_IFF, {"<->", "<=>", "↔", "⇔"}},

    {QLTL, TOKEN_RELATION, FORMULA_EQUAL, {"="}},
    {QLTL, TOKEN_RELATION, FORMULA_NOT_EQUAL, {"!=", "≠"}},
    {QLTL, TOKEN_QUANTIFIER, FORMULA_EXISTS, {"exists", "∃"}},
    {QLTL, TOKEN_QUANTIFIER, FORMULA_FORALL, {"forall", "∀"}},
    {QLTL, TOKEN_PREFIX, FORMULA_NEXT, {"O"}},
    {QLTL, TOKEN_PREFIX, FORMULA_NEXT_ALL, {"A"}},
    {QLTL, TOKEN_PREFIX, FORMULA_EVENTUALLY_ALL, {"<>*", "◇*", "◊*", "♢*", "⋄*"}},
    {QLTL, TOKEN_PREFIX, FORMULA_ALWAYS_ALL, {"[]*", "□*", "◻*"}},
    {QLTL, TOKEN_INFIX, FORMULA_UNTIL_ALL, {"F"}},
    {QLTL, TOKEN_INFIX, FORMULA_THEN, {"T"}},

    {LTL, TOKEN_CONSTANT, FORMULA_TRUE, {"True", "TRUE", "1"}},
    {LTL, TOKEN_CONSTANT, FORMULA_FALSE, {"False", "FALSE", "0"}},
    {LTL, TOKEN_PREFIX, FORMULA_EVENTUALLY, {"F"}},
    {LTL, TOKEN_INFIX, FORMULA_RELEASE, {"R", "V"}},
    {LTL, TOKEN_INFIX, FORMULA_STRONG_RELEASE, {"M"}},
    {LTL, TOKEN_XOR, FORMULA_IFF, {"xor", "^", "⊕"}},
    {LTL, TOKEN_PAST, 0, {"Y", "Z", "S", "O", "H", "T"}},
};

/* The character here and its bytes, or -1 and 0 at the end. */
static size_t read_character(const char *text, const char *end, int32_t *character) {
    *character = -1;
    utf8proc_ssize_t length =
        text < end ? utf8proc_iterate((const uint8_t *)text, end - text, character) : 0;
    return length > 0 ? (size_t)length : 0;
}

static size_t run_length(const char *text, const char *end, bool (*belongs)(int32_t)) {
    const char *at = text;
    int32_t character;
    for (size_t length; (length = read_character(at, end, &character)) && belongs(character);)
        at += length;
    return (size_t)(at - text);
}

static bool in_categories(int32_t character, utf8proc_category_t first, utf8proc_category_t last) {
    utf8proc_category_t category = utf8proc_category(character);
    return category >= first && category <= last;
}

static bool starts_name(int32_t character) {
    return character == '_' || in_categories(character, UTF8PROC_CATEGORY_LU, UTF8PROC_CATEGORY_LO);
}

/* Letters, accents, digits (subscripts among them) and primes. */
static bool continues_name(int32_t character) {
    enum { PRIME = 0x2032, TRIPLE_PRIME = 0x2034 };
    return character == '_' || character == '\'' ||
           (character >= PRIME && character <= TRIPLE_PRIME) ||
           in_categories(character, UTF8PROC_CATEGORY_LU, UTF8PROC_CATEGORY_NO);
}

static bool is_space(int32_t character) {
    enum { NEXT_LINE = 0x85, ZERO_WIDTH_SPACE = 0x200B, BYTE_ORDER_MARK = 0xFEFF };
    return (character >= '\t' && character <= '\r') || character == NEXT_LINE ||
           character == ZERO_WIDTH_SPACE || character == BYTE_ORDER_MARK ||
           in_categories(character, UTF8PROC_CATEGORY_ZS, UTF8PROC_CATEGORY_ZP);
}

bool character_is_hidden(int32_t character) {
    return in_categories(character, UTF8PROC_CATEGORY_ZL, UTF8PROC_CATEGORY_CF);
}

size_t name_length(const char *text, const char *end) {
    int32_t first;
    return read_character(text, end, &first) && starts_name(first)
               ? run_length(text, end, continues_name)
               : 0;
}

size_t space_length(const char *text, const char *end) {
    return run_length(text, end, is_space);
}

/* The token with the longest spelling that starts the text; TOKEN_END if there is none. */
static Token longest_spelling(const char *text, size_t room, Syntax syntax) {
    Token token = {.text = ""};
    for (const Lexeme *lexeme = lexemes; lexeme < lexemes + COUNT_OF(lexemes); lexeme++) {
        if (!(lexeme->syntaxes & 1U << syntax))
            continue;
        for (const char *const *spelling = lexeme->spellings; *spelling; spelling++) {
            size_t length = **spelling == *text ? strlen(*spelling) : 0;
            if (length && length <= room && length > strlen(token.text) &&
                memcmp(*spelling, text, length) == 0)
                token = (Token){lexeme->kind, lexeme->operator_kind, *spelling, NO_PLACE};
        }
    }
    return token;
}

static bool is_keyword(const char *word, size_t length, Syntax syntax) {
    return length && strlen(longest_spelling(word, length, syntax).text) == length;
}

bool word_is_reserved(const char *word) {
    size_t length = strlen(word);
    return name_length(word, word + length) == length && is_keyword(word, length, SYNTAX_QLTL);
}

bool name_is_plain(const char *name, size_t length, Syntax syntax) {
    return length && name_length(name, name + length) == length &&
           !is_keyword(name, length, syntax);
}

static const char *here(const Lexer *lexer) {
    return lexer->rest.source->text + lexer->rest.start;
}

static const char *end_of(const Lexer *lexer) {
    return lexer->rest.source->text + lexer->rest.end;
}

static Place place_of(const Lexer *lexer) {
    return (Place){lexer->rest.source, lexer->rest.start};
}

static size_t room_of(const Lexer *lexer) {
    return lexer->rest.end - lexer->rest.start;
}

static void skip_blanks(Lexer *lexer) {
    for (;;) {
        lexer->rest.start += space_length(here(lexer), end_of(lexer));
        if (!room_of(lexer) || *here(lexer) != '#')
            return;
        while (room_of(lexer) && *here(lexer) != '\n' && *here(lexer) != '\r')
            lexer->rest.start++;
    }
}

static Token take_name(Lexer *lexer, TokenKind kind, size_t length) {
    Token token = {.kind = kind, .text = arena_strndup(lexer->arena, here(lexer), length)};
    lexer->rest.start += length;
    return token;
}

/* Reads \u{HEX}, and returns 0 for anything else. */
static int32_t take_code_point(Lexer *lexer) {
    const char *digits = here(lexer) + strlen("\\u{");
    if (room_of(lexer) < strlen("\\u{0}") || memcmp(here(lexer), "\\u{", 3) != 0 ||
        !isxdigit((unsigned char)*digits))
        return 0;
    char *after;
    unsigned long code = strtoul(digits, &after, 16);
    if (after >= end_of(lexer) || *after != '}' || code > INT32_MAX ||
        !utf8proc_codepoint_valid((int32_t)code))
        return 0;
    lexer->rest.start += (size_t)(after + 1 - here(lexer));
    return (int32_t)code;
}

static void take_escape(Lexer *lexer, Text *name) {
    if (room_of(lexer) > 1 && (here(lexer)[1] == '"' || here(lexer)[1] == '\\')) {
        text_add_char(name, here(lexer)[1]);
        lexer->rest.start += 2;
        return;
    }
    Place place = place_of(lexer);
    int32_t character = take_code_point(lexer);
    if (!character)
        task_fail(arena_task(lexer->arena), place,
                  "unknown escape; a quoted name may hold \\\", \\\\ and \\u{HEX}");
    uint8_t bytes[4];
    text_add_bytes(name, (const char *)bytes, (size_t)utf8proc_encode_char(character, bytes));
}

static Token take_quoted(Lexer *lexer) {
    Place opening = place_of(lexer);
    Text name = text_new(lexer->arena);
    lexer->rest.start++;
    while (room_of(lexer) && *here(lexer) && *here(lexer) != '\n') {
        if (*here(lexer) == '\\') {
            take_escape(lexer, &name);
            continue;
        }
        char byte = *here(lexer);
        lexer->rest.start++;
        if (byte == '"')
            return (Token){.kind = TOKEN_NAME, .text = text_string(&name)};
        text_add_char(&name, byte);
    }
    task_fail(arena_task(lexer->arena), opening, "this quoted name is not closed on its line");
}

static Token take_schema(Lexer *lexer) {
    Task *task = arena_task(lexer->arena);
    if (lexer->syntax == SYNTAX_LTL)
        task_fail(task, place_of(lexer), "LTL syntax has no schemas; leave out the ? or --ltl");
    size_t length = run_length(here(lexer) + 1, end_of(lexer), continues_name);
    if (!length)
        task_fail(task, place_of(lexer), "? must be followed by a name, as in ?p");
    return take_name(lexer, TOKEN_SCHEMA, length + 1);
}

_Noreturn static void refuse_character(const Lexer *lexer) {
    Task *task = arena_task(lexer->arena);
    int32_t character;
    int length = (int)read_character(here(lexer), end_of(lexer), &character);
    if (!length || character_is_hidden(character))
        task_fail(task, place_of(lexer), "unexpected invisible character U+%04X",
                  length ? (unsigned)character : (unsigned char)*here(lexer));
    const char *advice = "";
    if (continues_name(character))
        advice = "; a name starts with a letter, or stands in double quotes";
    else if (longest_spelling(here(lexer), room_of(lexer), SYNTAX_QLTL).kind != TOKEN_END)
        advice = "; it belongs to QLTL syntax, so leave out --ltl";
    else if (character == '*')
        advice = "; it goes right after <> or [], with no space, and not in LTL syntax";
    task_fail(task, place_of(lexer), "unexpected character '%.*s'%s", length, here(lexer), advice);
}

static Token take_token(Lexer *lexer) {
    if (*here(lexer) == '"')
        return take_quoted(lexer);
    if (*here(lexer) == '?')
        return take_schema(lexer);
    size_t word = run_length(here(lexer), end_of(lexer), continues_name);
    Token token = longest_spelling(here(lexer), word ? word : room_of(lexer), lexer->syntax);
    size_t length = strlen(token.text);
    if (length < word && name_length(here(lexer), end_of(lexer)))
        return take_name(lexer, TOKEN_NAME, word);
    if (!length || length < word)
        refuse_character(lexer);
    if (token.kind == TOKEN_PAST)
        task_fail(arena_task(lexer->arena), place_of(lexer),
                  "%s is a past operator, and past operators are not supported; if you mean an "
                  "atom, write \"%s\" in quotes",
                  token.text, token.text);
    lexer->rest.start += length;
    return token;
}

Token lex_token(Lexer *lexer) {
    Place after_last = place_of(lexer);
    skip_blanks(lexer);
    if (!room_of(lexer))
        return (Token){.kind = TOKEN_END, .text = "", .place = after_last};
    Place place = place_of(lexer);
    Token token = take_token(lexer);
    token.place = place;
    return token;
}
