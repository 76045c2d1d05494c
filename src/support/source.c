#include "support/source.h"

#include <string.h>

enum { EXCERPT_REACH = 60 };

const Source *source_new(Arena *arena, const char *name, const char *text, size_t length) {
    Source *source = NEW(arena, Source);
    source->name = arena_strdup(arena, name);
    source->text = arena_strndup(arena, text, length);
    source->length = length;
    return source;
}

Span source_span(const Source *source) {
    return (Span){source, 0, source->length};
}

static bool continues_character(char byte) {
    return ((unsigned char)byte & 0xC0) == 0x80;
}

static void cut_excerpt(Arena *arena, const char *line, const char *place, Location *location) {
    const char *start = place - line > EXCERPT_REACH + 20 ? place - EXCERPT_REACH : line;
    while (start > line && continues_character(*start))
        start--;
    const char *end = place;
    while (*end && *end != '\n' && (end - place < EXCERPT_REACH || continues_character(*end)))
        end++;
    const char *before = start > line ? "..." : "";
    const char *after = *end && *end != '\n' ? "..." : "";
    location->excerpt = arena_format(arena, "%s%.*s%s", before, (int)(end - start), start, after);
    location->caret = strlen(before) + (size_t)(place - start);
}

Location place_locate(Arena *arena, Place place) {
    const Source *source = place.source;
    if (!source)
        return (Location){0};
    Location location = {
        .file = arena_strdup(arena, source->name), .line = source->lines_before + 1, .column = 1};
    const char *at = source->text + (place.offset < source->length ? place.offset : source->length);
    const char *line = source->text;
    for (const char *end; (end = memchr(line, '\n', (size_t)(at - line))); line = end + 1)
        location.line++;
    for (const char *byte = line; byte < at; byte++)
        location.column += !continues_character(*byte);
    cut_excerpt(arena, line, at, &location);
    return location;
}
