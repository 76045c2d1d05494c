/* Input text and places in it. */
#ifndef QLTL_SUPPORT_SOURCE_H
#define QLTL_SUPPORT_SOURCE_H

#include "support/arena.h"

typedef struct {
    size_t offset, line_start;
    uint32_t lines, characters; /* before the offset: in the text, and in its line */
} Bookmark;

typedef struct {
    const char *name; /* a path, or a label such as "formula 2" */
    const char *text; /* valid UTF-8, NUL-terminated */
    size_t length;
    uint32_t lines_before;  /* when the text is a line of a longer file */
    Bookmark *last_located; /* so that many faults in a long text cost one pass */
} Source;

typedef struct {
    const Source *source; /* NULL for no place */
    size_t offset;
} Place;

#define NO_PLACE ((Place){NULL, 0})

typedef struct {
    const char *file;
    uint32_t line, column; /* from 1; columns count characters */
    const char *excerpt;   /* the line, cut around the place when it is long */
    size_t caret;          /* byte offset of the place in the excerpt */
} Location;

/* A stretch of a source, such as a formula inside a file. */
typedef struct {
    const Source *source;
    size_t start, end;
} Span;

/* Copies text that is known to be UTF-8. Bytes from outside go through decode.h. */
const Source *source_new(Arena *arena, const char *name, const char *text, size_t length);
Span source_span(const Source *source);
Location place_locate(Arena *arena, Place place);

#endif
