/* Agda source under construction: identifiers for users' names, comments, and wrapped lines. */
#ifndef QLTL_REPORT_AGDA_WRITER_H
#define QLTL_REPORT_AGDA_WRITER_H

#include "support/intern.h"
#include "support/text.h"

typedef struct {
    Text out;
    size_t column;
    Names identifiers;
} AgdaWriter;

/* A new identifier: ‹name› if the name is a plain word that is not taken, or else ‹kind-number›.
 * No name of the library has these marks. */
const char *agda_identifier(AgdaWriter *writer, const char *name, const char *kind,
                            uint32_t number);

/* Writes a comment that gives the name, unless the identifier shows it. */
void agda_introduce(AgdaWriter *writer, const char *identifier, const char *name);

/* A string literal that shows the name. */
const char *agda_string(Arena *arena, const char *name);

/* Whether Agda takes it as the name of a module. */
bool agda_is_module_name(Arena *arena, const char *name);

/* Ends the current line, if one is begun, and begins another. "" leaves a blank line. */
void agda_line(AgdaWriter *writer, const char *format, ...) PRINTF_LIKE(2, 3);

/* Goes on after a space, or on an indented line if this one is full. */
void agda_word(AgdaWriter *writer, const char *format, ...) PRINTF_LIKE(2, 3);
void agda_open(AgdaWriter *writer);  /* ( */
void agda_close(AgdaWriter *writer); /* ) */

/* Whole lines of comment, wrapped at spaces. Nothing in the text can end the comment. */
void agda_comment(AgdaWriter *writer, const char *format, ...) PRINTF_LIKE(2, 3);

/* The list `1 ∷ 0 ∷ []`. */
void agda_numbers(AgdaWriter *writer, const uint32_t *numbers, uint32_t count);

#endif
