/* Tables and lines of plain strings, for a terminal or a page. */
#ifndef QLTL_REPORT_TEXT_GRID_H
#define QLTL_REPORT_TEXT_GRID_H

#include "support/text.h"

/* The first row is the heading. Rows may be short. */
typedef struct {
    Arena *arena;
    VEC(Strings) rows;
} Grid;

void grid_start_row(Grid *grid);
void grid_add(Grid *grid, const char *cell);
void grid_write_text(Text *out, const Grid *grid, unsigned indent);
void grid_write_html(Text *out, const Grid *grid);

/* One line for a terminal; the arguments may hold users' text. */
void write_line(Text *out, unsigned indent, const char *format, ...) PRINTF_LIKE(3, 4);

/* At most about `limit` bytes of the text, with "..." if that is not all. */
const char *cut_text(Arena *arena, const char *text, size_t limit);

/* The next line without its end, or NULL after the last. */
const char *take_line(Arena *arena, const char **cursor);

/* <tag>text</tag>; `opening` is the tag's name and then any attributes. */
void write_element(Text *out, const char *opening, const char *text);

#endif
