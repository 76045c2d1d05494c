/* The classes of characters that names and blanks are made of. */
#ifndef QLTL_LOGIC_CHARACTERS_H
#define QLTL_LOGIC_CHARACTERS_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

/* The character here and its bytes, or -1 and 0 at the end. */
size_t read_character(const char *text, const char *end, int32_t *character);

/* The bytes of what starts here; 0 if there is none. A word is a name that may start with a digit.
 */
size_t name_length(const char *text, const char *end);
size_t word_length(const char *text, const char *end);
size_t space_length(const char *text, const char *end);

/* Whether a character must be written as an escape between quotes, as it cannot be seen. */
bool character_is_hidden(int32_t character);

static inline bool is_digit(char byte) {
    return byte >= '0' && byte <= '9';
}

#endif
