#include "document/scanner.h"

#include "logic/lex.h"
#include "support/decode.h"
#include "support/task.h"

#include <string.h>

enum { FOUND_BYTES = 40 };

const char *const keyword_names[KEYWORD_COUNT] = {
    "qltl",  "include", "sort",  "function", "predicate", "world", "transition",
    "trace", "define",  "claim", "start",    "end",       "rule"};

/* Word processors curl the quotes of pasted text. */
static const char *const quotes[][2] = {{"\"", "\""}, {"'", "'"}, {"“", "”"}, {"‘", "’"}};

static const char *end_of(const Scanner *scanner) {
    return scanner->source->text + scanner->source->length;
}

static size_t offset_of(const Scanner *scanner, const char *at) {
    return (size_t)(at - scanner->source->text);
}

static bool starts_with(const char *text, const char *prefix) {
    return *text == *prefix && strncmp(text, prefix, strlen(prefix)) == 0;
}

static bool is_ascii_name_byte(char byte) {
    return (byte >= 'a' && byte <= 'z') || (byte >= 'A' && byte <= 'Z') ||
           (byte >= '0' && byte <= '9') || byte == '_';
}

/* Most names are ASCII, and need no table of Unicode. */
static size_t name_part_length(const char *text, const char *end) {
    if (*text >= '0' && *text <= '9')
        return 1;
    size_t length = 0;
    while (is_ascii_name_byte(text[length]))
        length++;
    bool is_settled = (unsigned char)text[length] < 0x80 && text[length] != '\'';
    return is_settled ? length : name_length(text, end);
}

size_t bare_name_length(const char *text, const char *end) {
    for (const char *at = text;;) {
        size_t joint = at == text ? *at == '?' : *at == '-' || *at == '.';
        size_t part = name_part_length(at + joint, end);
        if (!part)
            return (size_t)(at - text);
        at += joint + part;
    }
}

static size_t blank_length(const char *text) {
    if ((unsigned char)*text >= 0x80)
        return decode_wide_space(text);
    return *text == ' ' || *text == '\t' || *text == '\f';
}

static const char *line_end(const char *at) {
    return at + strcspn(at, "\n");
}

/* Spaces and a comment. */
static const char *skip_blanks(const char *at) {
    for (size_t length; (length = blank_length(at));)
        at += length;
    return *at == '#' ? line_end(at) : at;
}

static const char *skip_blank_lines(const char *at) {
    for (at = skip_blanks(at); *at == '\n';)
        at = skip_blanks(at + 1);
    return at;
}

static bool starts_name(const Scanner *scanner, const char *at) {
    return *at == '"' || bare_name_length(at, end_of(scanner));
}

static bool starts_with_word(const Scanner *scanner, const char *at, const char *word) {
    return starts_with(at, word) && bare_name_length(at, end_of(scanner)) == strlen(word);
}

/* Whether this word can follow a name within a formula or a claim. */
static bool starts_infix_word(const Scanner *scanner, const char *at) {
    static const char *const words[] = {"U", "W", "F",   "T",  "R",     "M",
                                        "V", "S", "xor", "in", "expect"};
    for (size_t i = 0; i < COUNT_OF(words); i++)
        if (starts_with(at, words[i]) && name_length(at, end_of(scanner)) == strlen(words[i]))
            return true;
    return false;
}

static bool starts_statement(const Scanner *scanner, const char *at) {
    for (size_t i = 0; i < KEYWORD_COUNT; i++) {
        if (!starts_with(at, keyword_names[i]))
            continue;
        const char *after = at + strlen(keyword_names[i]);
        if (blank_length(after) && starts_name(scanner, skip_blanks(after)))
            return i < KEYWORD_START || !starts_infix_word(scanner, skip_blanks(after));
    }
    return false;
}

/* Where the statement goes on after this line end; NULL if it ends here. */
static const char *continuation(const Scanner *scanner, const char *at) {
    const char *next = skip_blank_lines(at);
    bool continues = *next && (next[-1] != '\n' || *next == '{' || *next == ')');
    return continues && !starts_statement(scanner, next) ? next : NULL;
}

Place scanner_place(const Scanner *scanner) {
    return (Place){scanner->source, offset_of(scanner, scanner->at)};
}

Place spot_place(Spot spot) {
    return (Place){spot.anchor, spot.offset};
}

bool scanner_at_line_end(const Scanner *scanner) {
    return !*scanner->at || *scanner->at == '\n';
}

bool scanner_at_name(const Scanner *scanner) {
    return starts_name(scanner, scanner->at);
}

bool scanner_at_statement(const Scanner *scanner) {
    return starts_statement(scanner, scanner->at);
}

void scanner_fail_expecting(const Scanner *scanner, const char *wanted) {
    Task *task = arena_task(scanner->arena);
    if (scanner_at_line_end(scanner))
        task_fail(task, scanner_place(scanner), "expected %s, but the %s ends here", wanted,
                  *scanner->at ? "line" : "file");
    size_t length = bare_name_length(scanner->at, end_of(scanner));
    if (!length)
        length = starts_with(scanner->at, "->") ? 2 : 1;
    if (length > FOUND_BYTES)
        length = FOUND_BYTES;
    while ((scanner->at[length] & 0xC0) == 0x80)
        length++;
    task_fail(task, scanner_place(scanner), "expected %s, but found '%.*s'", wanted, (int)length,
              scanner->at);
}

void scan_space(Scanner *scanner) {
    task_poll(arena_task(scanner->arena));
    scanner->at = skip_blanks(scanner->at);
    const char *next =
        *scanner->at == '\n' && !scanner->in_braces ? continuation(scanner, scanner->at) : NULL;
    if (next)
        scanner->at = next;
}

void scan_blank_lines(Scanner *scanner) {
    scanner->at = skip_blank_lines(scanner->at);
}

static void advance(Scanner *scanner, size_t length) {
    scanner->at += length;
    scan_space(scanner);
}

bool scan_if(Scanner *scanner, const char *mark) {
    bool is_next = starts_with(scanner->at, mark);
    if (is_next)
        advance(scanner, strlen(mark));
    return is_next;
}

bool scan_if_word(Scanner *scanner, const char *word) {
    return starts_with_word(scanner, scanner->at, word) && scan_if(scanner, word);
}

bool scan_if_arrow(Scanner *scanner) {
    return scan_if(scanner, "->") || scan_if(scanner, "→") || scan_if(scanner, "↦");
}

bool scan_if_comma(Scanner *scanner) {
    if (!scan_if(scanner, ","))
        return false;
    const char *next = skip_blank_lines(scanner->at);
    if (scanner->in_braces && next != scanner->at && !starts_statement(scanner, next))
        scanner->at = next;
    return true;
}

void scan_mark(Scanner *scanner, const char *mark) {
    if (!scan_if(scanner, mark))
        scanner_fail_expecting(scanner, arena_format(scanner->arena, "'%s'", mark));
}

void scan_arrow(Scanner *scanner) {
    if (!scan_if_arrow(scanner))
        scanner_fail_expecting(scanner, "'->'");
}

Word scan_name(Scanner *scanner, const char *wanted) {
    size_t start = offset_of(scanner, scanner->at);
    Word word = {.spot = {.anchor = scanner->source, .offset = start}};
    size_t length = bare_name_length(scanner->at, end_of(scanner));
    if (length) {
        word.text = arena_strndup(scanner->arena, scanner->at, length);
    } else if (*scanner->at == '"') {
        Lexer lexer = {
            scanner->arena, {scanner->source, start, scanner->source->length}, SYNTAX_QLTL};
        word.text = decode_normal_form(scanner->arena, lex_token(&lexer).text);
        length = lexer.rest.start - start;
    } else {
        scanner_fail_expecting(scanner, wanted);
    }
    advance(scanner, length);
    return word;
}

Row scan_names(Scanner *scanner, const char *wanted) {
    Words names = {0};
    do {
        Word name = scan_name(scanner, wanted);
        VEC_PUSH(scanner->arena, names, name);
    } while (scan_if_comma(scanner));
    return (Row){.words = names.items, .count = names.count};
}

static const char *const *opening_quote(const Scanner *scanner) {
    for (size_t i = 0; i < COUNT_OF(quotes); i++)
        if (starts_with(scanner->at, quotes[i][0]))
            return quotes[i];
    return NULL;
}

bool scanner_at_quote(const Scanner *scanner) {
    return opening_quote(scanner);
}

static Span take_span(Scanner *scanner, const char *start, const char *end, const char *next) {
    scanner->at = next;
    scan_space(scanner);
    return (Span){scanner->source, offset_of(scanner, start), offset_of(scanner, end)};
}

Span scan_quoted(Scanner *scanner) {
    const char *const *quote = opening_quote(scanner);
    const char *start = scanner->at + strlen(quote[0]);
    for (const char *at = start; at && *at; at = *at == '\n' ? continuation(scanner, at) : at + 1)
        if (starts_with(at, quote[1]))
            return take_span(scanner, start, at, at + strlen(quote[1]));
    task_fail(arena_task(scanner->arena), scanner_place(scanner),
              "this quote is not closed; indent the lines that continue it");
}

Span scan_until(Scanner *scanner, const char *stops) {
    const char *end = scanner->at;
    while (*end && *end != '\n' && !blank_length(end) && !strchr(stops, *end))
        end++;
    return take_span(scanner, scanner->at, end, end);
}

Span scan_rest_of_statement(Scanner *scanner) {
    const char *end = line_end(scanner->at);
    for (const char *next; *end && (next = continuation(scanner, end));)
        end = line_end(next);
    return take_span(scanner, scanner->at, end, end);
}

static const char *skip_quoted_name(const char *at) {
    for (at++; *at && *at != '"' && *at != '\n'; at++)
        at += *at == '\\' && at[1];
    return at + (*at == '"');
}

Span scan_formula_in_braces(Scanner *scanner, bool (*continues)(const Scanner *next_line)) {
    const char *at = scanner->at;
    for (size_t depth = 0; *at && *at != ';' && (*at != '}' || depth);) {
        if (*at == '\n') {
            Scanner next = *scanner;
            next.at = skip_blank_lines(at);
            if (!*next.at || (*next.at == '}' && !depth) || scanner_at_statement(&next) ||
                !continues(&next))
                break;
            at = next.at;
        } else {
            depth += (*at == '{') - (*at == '}');
            at = *at == '"' ? skip_quoted_name(at) : *at == '#' ? line_end(at) : at + 1;
        }
    }
    return take_span(scanner, scanner->at, at, at);
}

void scan_past_item(Scanner *scanner) {
    scanner->at = skip_blanks(scanner->at + strcspn(scanner->at, "}#\n"));
}

void scan_past_statement(Scanner *scanner) {
    bool in_braces = scanner->in_braces;
    scanner->in_braces = false;
    for (;;) {
        for (; !scanner_at_line_end(scanner); scanner->at = skip_blanks(scanner->at + 1))
            in_braces = *scanner->at == '{' || (in_braces && *scanner->at != '}');
        const char *next = skip_blank_lines(scanner->at);
        if (!*next || starts_statement(scanner, next) ||
            (!in_braces && !continuation(scanner, scanner->at)))
            return;
        scanner->at = next;
    }
}
