#include "report/text/grid.h"

#include "support/escape.h"

#include <string.h>

enum { COLUMN_GAP = 2 };

void grid_start_row(Grid *grid) {
    VEC_PUSH(grid->arena, grid->rows, (Strings){0});
}

void grid_add(Grid *grid, const char *cell) {
    VEC_PUSH(grid->arena, grid->rows.items[grid->rows.count - 1], cell);
}

static uint32_t width_of(const char *cell) {
    return (uint32_t)terminal_width(cell, strlen(cell));
}

/* A row's last cell is not padded, so it may run across the columns after it. */
static Indices column_widths(const Grid *grid) {
    Indices widths = {0};
    for (size_t i = 0; i < grid->rows.count; i++) {
        Strings row = grid->rows.items[i];
        VEC_RESERVE(grid->arena, widths, row.count);
        for (size_t column = 0; column + 1 < row.count; column++)
            if (width_of(row.items[column]) > widths.items[column])
                widths.items[column] = width_of(row.items[column]);
    }
    return widths;
}

void grid_write_text(Text *out, const Grid *grid, unsigned indent) {
    Indices widths = column_widths(grid);
    for (size_t i = 0; i < grid->rows.count; i++) {
        Strings row = grid->rows.items[i];
        uint32_t padding = indent;
        for (size_t column = 0; column < row.count; column++) {
            const char *cell = row.items[column];
            if (*cell) {
                text_format(out, "%*s", (int)padding, "");
                escape_terminal(out, cell);
                padding = 0;
            }
            padding += widths.items[column] + COLUMN_GAP - width_of(cell);
        }
        text_add_char(out, '\n');
    }
}

void grid_write_html(Text *out, const Grid *grid) {
    text_add(out, "<table>");
    for (size_t i = 0; i < grid->rows.count; i++) {
        text_add(out, "<tr>");
        Strings row = grid->rows.items[i];
        const char *cell = !i ? "th" : row.count == 1 ? "td colspan=\"99\"" : "td";
        for (size_t column = 0; column < row.count; column++)
            write_element(out, cell, row.items[column]);
        text_add(out, "</tr>\n");
    }
    text_add(out, "</table>\n");
}

void write_line(Text *out, unsigned indent, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    const char *line = arena_vformat(out->arena, format, arguments);
    va_end(arguments);
    text_format(out, "%*s", (int)indent, "");
    escape_terminal(out, line);
    text_add_char(out, '\n');
}

const char *cut_text(Arena *arena, const char *text, size_t limit) {
    if (strnlen(text, limit + 1) <= limit)
        return text;
    while (limit && (text[limit] & 0xC0) == 0x80)
        limit--;
    return arena_format(arena, "%.*s...", (int)limit, text);
}

const char *take_line(Arena *arena, const char **cursor) {
    const char *start = *cursor;
    size_t length = strcspn(start, "\n");
    *cursor += length + (start[length] != '\0');
    return *start ? arena_strndup(arena, start, length) : NULL;
}

void write_element(Text *out, const char *opening, const char *text) {
    text_format(out, "<%s>", opening);
    escape_xml(out, text);
    text_format(out, "</%.*s>", (int)strcspn(opening, " "), opening);
}
