#include "support/text.h"

#include <stdio.h>
#include <string.h>

Text text_new(Arena *arena) {
    return (Text){.arena = arena};
}

/* Lengthens the text, keeps it terminated, and returns the new room. */
static char *extend(Text *text, size_t length) {
    text->bytes.items = arena_reserve_bytes(text->arena, text->bytes.items, &text->bytes.capacity,
                                            text->bytes.count + length + 1);
    char *room = text->bytes.items + text->bytes.count;
    room[length] = '\0';
    text->bytes.count += length;
    return room;
}

void text_add_bytes(Text *text, const char *bytes, size_t length) {
    if (length)
        memcpy(extend(text, length), bytes, length);
}

void text_add(Text *text, const char *string) {
    text_add_bytes(text, string, strlen(string));
}

void text_add_char(Text *text, char character) {
    *extend(text, 1) = character;
}

void text_format(Text *text, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    int length = vsnprintf(NULL, 0, format, arguments);
    va_end(arguments);
    if (length <= 0)
        return;
    char *room = extend(text, (size_t)length);
    va_start(arguments, format);
    vsnprintf(room, (size_t)length + 1, format, arguments);
    va_end(arguments);
}

const char *text_string(const Text *text) {
    return text->bytes.count ? text->bytes.items : "";
}
