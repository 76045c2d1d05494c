#include "logic/characters.h"

#include <utf8proc.h>

/* Formulas of megabytes are mostly ASCII, which needs no look in Unicode's tables. */
enum { ASCII_END = 0x80 };

size_t read_character(const char *text, const char *end, int32_t *character) {
    if (text < end && (unsigned char)*text < ASCII_END) {
        *character = (unsigned char)*text;
        return 1;
    }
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
    if (character < ASCII_END)
        return (uint32_t)((character | ' ') - 'a') <= 'z' - 'a' ||
               (character >= '0' && character <= '9') || character == '_' || character == '\'';
    return (character >= PRIME && character <= TRIPLE_PRIME) ||
           in_categories(character, UTF8PROC_CATEGORY_LU, UTF8PROC_CATEGORY_NO);
}

static bool is_space(int32_t character) {
    enum { NEXT_LINE = 0x85, ZERO_WIDTH_SPACE = 0x200B, BYTE_ORDER_MARK = 0xFEFF };
    if (character < ASCII_END)
        return character == ' ' || (character >= '\t' && character <= '\r');
    return character == NEXT_LINE || character == ZERO_WIDTH_SPACE ||
           character == BYTE_ORDER_MARK ||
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

size_t word_length(const char *text, const char *end) {
    return run_length(text, end, continues_name);
}

size_t space_length(const char *text, const char *end) {
    return run_length(text, end, is_space);
}
