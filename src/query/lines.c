/* A line ends at LF, CR or CRLF. Lines stay undecoded: each line of a UTF-16 or UTF-32 stream gets
 * a byte-order mark, so that decode_bytes can read it on its own. A line past LIMIT_FILE_BYTES is
 * cut just past it, and is refused when it is decoded. */
#include "qltl/batch.h"

#include "support/limits.h"

#include <errno.h>
#include <poll.h>
#include <stdint.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

enum { CHUNK_BYTES = 1 << 16, WIDEST_UNIT = 4, BYTE_ORDER_MARK = 0xFEFF };

struct qltl_lines {
    int descriptor;
    bool has_ended;
    unsigned char chunk[CHUNK_BYTES];
    size_t start, end;

    size_t width; /* of a code unit; 0 until it is known */
    bool is_big_endian;

    char *line;
    size_t length, capacity, number;
    bool has_content, follows_return;
};

qltl_lines *qltl_lines_new(int descriptor) {
    qltl_lines *lines = calloc(1, sizeof *lines);
    if (lines)
        lines->descriptor = descriptor;
    return lines;
}

void qltl_lines_free(qltl_lines *lines) {
    if (lines)
        free(lines->line);
    free(lines);
}

static size_t byte_shift(const qltl_lines *lines, size_t index) {
    return 8 * (lines->is_big_endian ? lines->width - 1 - index : index);
}

static uint32_t peek_unit(const qltl_lines *lines) {
    uint32_t unit = 0;
    for (size_t i = 0; i < lines->width; i++)
        unit |= (uint32_t)lines->chunk[lines->start + i] << byte_shift(lines, i);
    return unit;
}

/* Wide text starts with a byte-order mark, or else with an ASCII character. */
static void detect_units(qltl_lines *lines) {
    bool is_narrow =
        lines->end >= 2 && lines->chunk[0] && lines->chunk[0] < 0x80 && lines->chunk[1];
    if (lines->end < WIDEST_UNIT && !lines->has_ended && !is_narrow)
        return;
    for (unsigned i = 0; i < 4; i++) {
        lines->width = i < 2 ? 4 : 2;
        lines->is_big_endian = i % 2;
        uint32_t first = lines->end >= lines->width ? peek_unit(lines) : 0;
        if (first == BYTE_ORDER_MARK || (first > 0 && first < 0x80))
            return;
    }
    lines->width = 1;
}

static bool append_unit(qltl_lines *lines, uint32_t unit, size_t width) {
    if (lines->length > LIMIT_FILE_BYTES)
        return true;
    if (lines->length + width > lines->capacity) {
        size_t capacity = 2 * lines->capacity + WIDEST_UNIT;
        char *grown = realloc(lines->line, capacity);
        if (!grown)
            return false;
        lines->line = grown;
        lines->capacity = capacity;
    }
    for (size_t i = 0; i < width; i++)
        lines->line[lines->length++] = (char)(unit >> byte_shift(lines, i));
    return true;
}

/* Spaces, non-breaking ones, the end-of-file mark of DOS, and the bytes of a byte-order mark. */
static bool is_blank(uint32_t unit) {
    return unit == BYTE_ORDER_MARK ||
           (unit > 0 && unit <= 0xFF && strchr(" \t\f\x1A\xC2\xA0\xEF\xBB\xBF", (int)unit));
}

static bool add_unit(qltl_lines *lines, uint32_t unit) {
    if (!lines->length && lines->width > 1 && !append_unit(lines, BYTE_ORDER_MARK, lines->width))
        return false;
    lines->has_content = lines->has_content || !is_blank(unit);
    return append_unit(lines, unit, lines->width);
}

static bool end_line(qltl_lines *lines, qltl_line *line) {
    bool has_content = lines->has_content;
    *line = (qltl_line){lines->line, lines->length, ++lines->number};
    lines->length = 0;
    lines->has_content = false;
    return has_content;
}

static qltl_lines_state scan_chunk(qltl_lines *lines, qltl_line *line) {
    while (lines->width && lines->start + lines->width <= lines->end) {
        uint32_t unit = peek_unit(lines);
        lines->start += lines->width;
        bool completes_return = unit == '\n' && lines->follows_return;
        lines->follows_return = unit == '\r';
        if (unit != '\n' && unit != '\r') {
            if (!add_unit(lines, unit))
                return QLTL_LINES_FAILED;
        } else if (!completes_return && end_line(lines, line)) {
            return QLTL_LINE;
        }
    }
    return QLTL_LINES_WAITING;
}

static qltl_lines_state finish(qltl_lines *lines, qltl_line *line) {
    /* Part of a code unit makes the last line an error, so that the damage is not passed over. */
    if (lines->start < lines->end && !(add_unit(lines, ' ') && append_unit(lines, 0, 1)))
        return QLTL_LINES_FAILED;
    lines->has_content = lines->has_content || lines->start < lines->end;
    lines->start = lines->end;
    return end_line(lines, line) ? QLTL_LINE : QLTL_LINES_ENDED;
}

/* False on a failure. */
static bool refill(qltl_lines *lines) {
    lines->end -= lines->start;
    memmove(lines->chunk, lines->chunk + lines->start, lines->end);
    lines->start = 0;
    if (poll(&(struct pollfd){lines->descriptor, POLLIN, 0}, 1, 0) <= 0)
        return true;
    ssize_t count = read(lines->descriptor, lines->chunk + lines->end, CHUNK_BYTES - lines->end);
    if (count < 0)
        return errno == EINTR || errno == EAGAIN;
    lines->end += (size_t)count;
    lines->has_ended = count == 0;
    if (!lines->width)
        detect_units(lines);
    return true;
}

qltl_lines_state qltl_lines_next(qltl_lines *lines, qltl_line *line) {
    if (!lines) {
        errno = ENOMEM;
        return QLTL_LINES_FAILED;
    }
    qltl_lines_state state = scan_chunk(lines, line);
    if (state == QLTL_LINES_WAITING && !lines->has_ended)
        state = refill(lines) ? scan_chunk(lines, line) : QLTL_LINES_FAILED;
    return state == QLTL_LINES_WAITING && lines->has_ended ? finish(lines, line) : state;
}
