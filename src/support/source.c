#include "support/source.h"

#include <string.h>

enum { EXCERPT_REACH = 60 };

const Source *source_new(Arena *arena, const char *name, const char *text, size_t length) {
    Source *source = NEW(arena, Source);
    source->name = arena_strdup(arena, name);
    source->text = arena_strndup(arena, text, length);
    source->length = length;
    source->last_located = NEW(arena, Bookmark);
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

static void move_bookmark(Bookmark *mark, const char *text, size_t offset) {
    if (offset < mark->line_start)
        *mark = (Bookmark){0};
    for (; mark->offset > offset; mark->offset--)
        mark->characters -= !continues_character(text[mark->offset - 1]);
    for (const char *end; (end = memchr(text + mark->offset, '\n', offset - mark->offset));) {
        size_t start = (size_t)(end + 1 - text);
        *mark = (Bookmark){start, start, mark->lines + 1, 0};
    }
    for (; mark->offset < offset; mark->offset++)
        mark->characters += !continues_character(text[mark->offset]);
}

Location place_locate(Arena *arena, Place place) {
    const Source *source = place.source;
    if (!source)
        return (Location){0};
    Bookmark *mark = source->last_located;
    move_bookmark(mark, source->text,
                  place.offset < source->length ? place.offset : source->length);
    Location location = {.file = arena_strdup(arena, source->name),
                         .line = source->lines_before + mark->lines + 1,
                         .column = mark->characters + 1};
    cut_excerpt(arena, source->text + mark->line_start, source->text + mark->offset, &location);
    return location;
}
