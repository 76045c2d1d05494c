/* The words and marks of a .qltl file.
 *
 * Outside braces a statement runs on over indented lines. Inside braces a line end is a separator,
 * unless it follows a comma. A line that opens with a keyword and a name starts a statement, which
 * is what keeps one fault from hiding the next; `start U done` is the exception, as it may continue
 * a formula. Each `scan_` function skips the space after what it takes; those that must find
 * something stop the task when it is not there. */
#ifndef QLTL_DOCUMENT_SCANNER_H
#define QLTL_DOCUMENT_SCANNER_H

#include "model/draft.h"

typedef enum {
    KEYWORD_VERSION,
    KEYWORD_INCLUDE,
    KEYWORD_SORT,
    KEYWORD_FUNCTION,
    KEYWORD_PREDICATE,
    KEYWORD_WORLD,
    KEYWORD_TRANSITION,
    KEYWORD_TRACE,
    KEYWORD_DEFINE,
    KEYWORD_CLAIM,
    KEYWORD_START, /* from here on they may also begin a line that continues a statement */
    KEYWORD_END,
    KEYWORD_RULE,
    KEYWORD_COUNT,
} Keyword;

extern const char *const keyword_names[KEYWORD_COUNT];

/* Copy it to look ahead. */
typedef struct {
    Arena *arena; /* for the names that it reads */
    const Source *source;
    const char *at;
    bool in_braces;
} Scanner;

/* The bytes of the name without quotes that starts this string; 0 if there is none. */
size_t bare_name_length(const char *text, const char *end);

Place scanner_place(const Scanner *scanner);
Place spot_place(Spot spot);
bool scanner_at_line_end(const Scanner *scanner);
bool scanner_at_name(const Scanner *scanner);
bool scanner_at_statement(const Scanner *scanner);
_Noreturn void scanner_fail_expecting(const Scanner *scanner, const char *wanted);

void scan_space(Scanner *scanner);
void scan_blank_lines(Scanner *scanner);

/* These take what they name if it comes next. */
bool scan_if(Scanner *scanner, const char *mark);
bool scan_if_word(Scanner *scanner, const char *word);
bool scan_if_arrow(Scanner *scanner);
bool scan_if_comma(Scanner *scanner);

void scan_mark(Scanner *scanner, const char *mark);
void scan_arrow(Scanner *scanner);
Word scan_name(Scanner *scanner, const char *wanted);
Row scan_names(Scanner *scanner, const char *wanted); /* one or more, between commas */

/* Text between quotes, which has no escapes and may run over the lines of the statement. */
bool scanner_at_quote(const Scanner *scanner);
Span scan_quoted(Scanner *scanner);
Span scan_until(Scanner *scanner, const char *stops); /* or up to a space */
Span scan_rest_of_statement(Scanner *scanner);

/* Up to a semicolon, the closing brace, or a line that does not continue it. */
Span scan_formula_in_braces(Scanner *scanner, bool (*continues)(const Scanner *next_line));

/* After a fault. The first stops early at a closing brace. */
void scan_past_item(Scanner *scanner);
void scan_past_statement(Scanner *scanner);

#endif
