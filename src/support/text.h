/* Output under construction. */
#ifndef QLTL_SUPPORT_TEXT_H
#define QLTL_SUPPORT_TEXT_H

#include "support/arena.h"

typedef struct {
    Arena *arena;
    VEC(char) bytes;
} Text;

Text text_new(Arena *arena);
void text_add(Text *text, const char *string);
void text_add_bytes(Text *text, const char *bytes, size_t length);
void text_add_char(Text *text, char character);
void text_format(Text *text, const char *format, ...) PRINTF_LIKE(2, 3);

/* Valid until the text grows. */
const char *text_string(const Text *text);

#endif
