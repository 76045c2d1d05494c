#include "logic/lex.h"

#include "support/limits.h"
#include "support/task.h"
#include "support/text.h"

#include <ctype.h>
#include <stdlib.h>
#include <string.h>
#include <utf8proc.h>

size_t lexer_short_word(const Lexer *lexer, const char *text) {
    enum { LONGEST = 100, CHARACTER_BYTES = 4 };
    const char *end = lexer_end(lexer);
    size_t length = word_length(
        text, end - text > LONGEST + CHARACTER_BYTES ? text + LONGEST + CHARACTER_BYTES : end);
    return length > LONGEST ? 0 : length;
}

bool lexer_is_at(const Lexer *lexer, const char *text) {
    return lexer_room(lexer) >= strlen(text) && memcmp(lexer_here(lexer), text, strlen(text)) == 0;
}

bool lex_text(Lexer *lexer, const char *text) {
    bool is_next = lexer_is_at(lexer, text);
    lexer->rest.start += is_next ? strlen(text) : 0;
    return is_next;
}

static void skip_spaces(Lexer *lexer) {
    lexer->rest.start += space_length(lexer_here(lexer), lexer_end(lexer));
}

/* Spot's comments nest. */
static bool skip_block_comment(Lexer *lexer) {
    Place opening = lexer_place(lexer);
    if (!syntax_is_spot(lexer->syntax) || !lex_text(lexer, "/*"))
        return false;
    for (size_t depth = 1; depth;) {
        if (!lexer_room(lexer))
            task_fail(arena_task(lexer->arena), opening, "this comment is never closed");
        if (lex_text(lexer, "/*"))
            depth++;
        else if (lex_text(lexer, "*/"))
            depth--;
        else
            lexer->rest.start++;
    }
    return true;
}

static bool skip_line_comment(Lexer *lexer) {
    if (!lex_text(lexer, "#"))
        return false;
    while (lexer_room(lexer) && *lexer_here(lexer) != '\n' && *lexer_here(lexer) != '\r')
        lexer->rest.start++;
    return true;
}

void lex_blanks(Lexer *lexer) {
    do
        skip_spaces(lexer);
    while (skip_line_comment(lexer) || skip_block_comment(lexer));
}

static Token take_name(Lexer *lexer, TokenKind kind, size_t length) {
    Token token = {.kind = kind, .text = arena_strndup(lexer->arena, lexer_here(lexer), length)};
    lexer->rest.start += length;
    return token;
}

/* Reads \u{HEX}, and returns 0 for anything else. */
static int32_t take_code_point(Lexer *lexer) {
    const char *digits = lexer_here(lexer) + strlen("\\u{");
    if (lexer_room(lexer) < strlen("\\u{0}") || memcmp(lexer_here(lexer), "\\u{", 3) != 0 ||
        !isxdigit((unsigned char)*digits))
        return 0;
    char *after;
    unsigned long code = strtoul(digits, &after, 16);
    if (after >= lexer_end(lexer) || *after != '}' || code > INT32_MAX ||
        !utf8proc_codepoint_valid((int32_t)code))
        return 0;
    lexer->rest.start += (size_t)(after + 1 - lexer_here(lexer));
    return (int32_t)code;
}

static void take_escape(Lexer *lexer, Text *name) {
    if (lexer_room(lexer) > 1 && (lexer_here(lexer)[1] == '"' || lexer_here(lexer)[1] == '\\')) {
        text_add_char(name, lexer_here(lexer)[1]);
        lexer->rest.start += 2;
        return;
    }
    Place place = lexer_place(lexer);
    int32_t character = take_code_point(lexer);
    if (!character)
        task_fail(arena_task(lexer->arena), place,
                  "unknown escape; a quoted name may hold \\\", \\\\ and \\u{HEX}");
    uint8_t bytes[4];
    text_add_bytes(name, (const char *)bytes, (size_t)utf8proc_encode_char(character, bytes));
}

static Token take_quoted(Lexer *lexer) {
    Place opening = lexer_place(lexer);
    Text name = text_new(lexer->arena);
    lexer->rest.start++;
    while (lexer_room(lexer) && *lexer_here(lexer) && *lexer_here(lexer) != '\n') {
        if (*lexer_here(lexer) == '\\') {
            take_escape(lexer, &name);
            continue;
        }
        char byte = *lexer_here(lexer);
        lexer->rest.start++;
        if (byte == '"')
            return (Token){.kind = TOKEN_NAME, .text = text_string(&name), .is_quoted = true};
        text_add_char(&name, byte);
    }
    task_fail(arena_task(lexer->arena), opening, "this quoted name is not closed on its line");
}

static Token take_schema(Lexer *lexer) {
    Task *task = arena_task(lexer->arena);
    if (syntax_is_ltl(lexer->syntax))
        task_fail(task, lexer_place(lexer), "LTL syntax has no schemas");
    size_t length = word_length(lexer_here(lexer) + 1, lexer_end(lexer));
    if (!length)
        task_fail(task, lexer_place(lexer), "? must be followed by a name, as in ?p");
    return take_name(lexer, TOKEN_SCHEMA, length + 1);
}

_Noreturn static void refuse_character(const Lexer *lexer) {
    Task *task = arena_task(lexer->arena);
    const char *text = lexer_here(lexer);
    int32_t character;
    int length = (int)read_character(text, lexer_end(lexer), &character);
    if (!length || character_is_hidden(character))
        task_fail(task, lexer_place(lexer), "unexpected invisible character U+%04X",
                  length ? (unsigned)character : (unsigned char)*text);
    bool is_spot = syntax_is_spot(lexer->syntax);
    const char *advice = "";
    if (word_length(text, lexer_end(lexer)))
        advice = is_spot
                     ? "; a name starts with a letter and is in ASCII, or stands in double quotes"
                     : "; a name starts with a letter, or stands in double quotes";
    else if (character == '{' && is_spot)
        advice = "; Spot's regular expressions are not supported";
    task_fail(task, lexer_place(lexer), "unexpected character '%.*s'%s", length, text, advice);
}

/* The bytes of the indices, as in [0][12], that follow a name. */
static size_t index_length(const char *text, const char *end) {
    const char *after = text;
    while (after < end && *after == '[') {
        const char *at = after + 1;
        while (at < end && is_digit(*at))
            at++;
        if (at == after + 1 || at == end || *at != ']')
            break;
        after = at + 1;
    }
    return (size_t)(after - text);
}

/* Takes an opening bracket, but not that of []. */
static bool take_bracket(Lexer *lexer) {
    Lexer ahead = *lexer;
    skip_spaces(&ahead);
    if (lexer_is_at(&ahead, "[]") || !lex_text(&ahead, "["))
        return false;
    *lexer = ahead;
    return true;
}

static bool take_number(Lexer *lexer, uint32_t *number) {
    skip_spaces(lexer);
    Place place = lexer_place(lexer);
    uint32_t value = 0;
    for (; lexer_room(lexer) && is_digit(*lexer_here(lexer)); lexer->rest.start++) {
        value = value * 10 + (uint32_t)(*lexer_here(lexer) - '0');
        if (value > LIMIT_NESTING)
            task_fail(arena_task(lexer->arena), place,
                      "this is more than the limit of %d steps; use a smaller number",
                      LIMIT_NESTING);
    }
    bool is_given = lexer->rest.start > place.offset;
    *number = is_given ? value : *number;
    skip_spaces(lexer);
    return is_given;
}

/* X[!], X[3], F[2..5], G[2:], each with a ! before the closing bracket for strong steps. */
static StepRange take_range(Lexer *lexer, bool is_next) {
    Lexer ahead = *lexer;
    if (!take_bracket(&ahead))
        return (StepRange){0};
    Place opening = {ahead.rest.source, ahead.rest.start - 1};
    StepRange range = {.is_given = true, .first = is_next, .last = UNBOUNDED};
    bool has_first = take_number(&ahead, &range.first);
    bool has_two = lex_text(&ahead, "..") || lex_text(&ahead, ":") || lex_text(&ahead, ",") ||
                   (has_first && lex_text(&ahead, "to"));
    if (!has_first && !has_two && !lexer_is_at(&ahead, "!]"))
        return (StepRange){0};
    if (!has_two)
        range.last = range.first;
    else if (!take_number(&ahead, &range.last) &&
             (lex_text(&ahead, "$") || lex_text(&ahead, "inf")))
        skip_spaces(&ahead);
    range.is_strong = lex_text(&ahead, "!");
    if (!lex_text(&ahead, "]") || (is_next ? has_two : !has_first && !has_two))
        task_fail(arena_task(lexer->arena), opening,
                  "expected a number of steps as in X[3], or a range as in F[0..5] and G[2..]");
    if (range.last < range.first)
        task_fail(arena_task(lexer->arena), opening, "this range is reversed; write [%u..%u]",
                  range.last, range.first);
    *lexer = ahead;
    return range;
}

static size_t next_word_length(const Lexer *lexer, TokenKind previous) {
    const char *text = lexer_here(lexer);
    if (!syntax_is_spot(lexer->syntax))
        return word_length(text, lexer_end(lexer));
    if (token_ends_operand(previous) && *text && strchr("URVWM", *text))
        return 1;
    return spot_word_length(text, lexer_end(lexer));
}

static bool take_path(Lexer *lexer, Token *token) {
    Lexer ahead = *lexer;
    bool is_all = lex_text(&ahead, "A");
    if ((!is_all && !lex_text(&ahead, "E")) ||
        index_length(lexer_here(&ahead), lexer_end(&ahead)) || !take_bracket(&ahead))
        return false;
    *lexer = ahead;
    *token = (Token){.kind = TOKEN_PATH,
                     .operator_kind = is_all ? FORMULA_ALL_PATHS : FORMULA_SOME_PATH,
                     .text = is_all ? "A[" : "E["};
    return true;
}

static Token take_token(Lexer *lexer, TokenKind previous) {
    const char *text = lexer_here(lexer);
    const char *end = lexer_end(lexer);
    bool is_ltl = syntax_is_ltl(lexer->syntax);
    Token token;
    if (*text == '"')
        return take_quoted(lexer);
    if (*text == '?')
        return take_schema(lexer);
    if (take_path(lexer, &token))
        return token;
    size_t word = next_word_length(lexer, previous);
    LexemeMatch match = lexeme_match(text, word ? word : lexer_room(lexer), lexer->syntax);
    if (match.length < word && name_length(text, text + word))
        return take_name(lexer, TOKEN_NAME, word + (is_ltl ? index_length(text + word, end) : 0));
    if (!match.lexeme || match.length < word)
        refuse_character(lexer);
    lexer->rest.start += match.length;
    FormulaKind kind = match.lexeme->operator_kind;
    token = (Token){.kind = match.lexeme->kind, .operator_kind = kind, .text = match.spelling};
    bool is_next = kind == FORMULA_NEXT || kind == FORMULA_WEAK_NEXT;
    if (is_ltl && (is_next || kind == FORMULA_EVENTUALLY || kind == FORMULA_ALWAYS))
        token.range = take_range(lexer, is_next);
    return token;
}

Token lex_after(Lexer *lexer, TokenKind previous) {
    Place after_last = lexer_place(lexer);
    lex_blanks(lexer);
    if (!lexer_room(lexer))
        return (Token){.kind = TOKEN_END, .text = "", .place = after_last};
    Place place = lexer_place(lexer);
    Token token = take_token(lexer, previous);
    token.place = place;
    return token;
}

Token lex_token(Lexer *lexer) {
    return lex_after(lexer, TOKEN_END);
}
