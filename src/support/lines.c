/* A line ends at LF, CR or CRLF. Lines stay undecoded: each line of a UTF-16 or UTF-32 stream gets
 * a byte-order mark, so that decode_bytes can read it on its own. */
#include "support/lines.h"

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
    size_t length, capacity, limit, number;
    bool has_content, follows_return;
    bool is_skipping; /* the rest of a line that was cut */
};

qltl_lines *lines_new(int descriptor, size_t limit) {
    qltl_lines *lines = calloc(1, sizeof *lines);
    if (lines) {
        lines->descriptor = descriptor;
        lines->limit = limit;
    }
    return lines;
}

qltl_lines *qltl_lines_new(int descriptor) {
    return lines_new(descriptor, LIMIT_QUERY_BYTES);
}

void qltl_lines_free(qltl_lines *lines) {
    if (lines)
        free(lines->line);
    free(lines);
}

static size_t byte_shift(const qltl_lines *lines, size_t index) {
    return 8 * (lines->is_big_endian ? lines->width - 1 - index : index);
}

static uint32_t unit_at(const qltl_lines *lines, size_t at) {
    uint32_t unit = 0;
    for (size_t i = 0; i < lines->width; i++)
        unit |= (uint32_t)lines->chunk[at + i] << byte_shift(lines, i);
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
        uint32_t first = lines->end >= lines->width ? unit_at(lines, 0) : 0;
        if (first == BYTE_ORDER_MARK || (first > 0 && first < 0x80))
            return;
    }
    lines->width = 1;
}

static bool append(qltl_lines *lines, const unsigned char *bytes, size_t length) {
    if (lines->length + length > lines->capacity) {
        size_t capacity = 2 * lines->capacity + length;
        char *grown = realloc(lines->line, capacity);
        if (!grown)
            return false;
        lines->line = grown;
        lines->capacity = capacity;
    }
    memcpy(lines->line + lines->length, bytes, length);
    lines->length += length;
    return true;
}

/* Spaces, non-breaking ones, the end-of-file mark of DOS, and the bytes of a byte-order mark. */
static bool is_blank(uint32_t unit) {
    return unit == BYTE_ORDER_MARK ||
           (unit > 0 && unit <= 0xFF && strchr(" \t\f\x1A\xC2\xA0\xEF\xBB\xBF", (int)unit));
}

/* Moves the chunk's bytes before `stop` to the line. */
static bool take(qltl_lines *lines, size_t stop) {
    size_t start = lines->start;
    lines->start = stop;
    if (start == stop || lines->is_skipping)
        return true;
    for (size_t at = start; !lines->has_content && at < stop; at += lines->width)
        lines->has_content = at + lines->width > stop || !is_blank(unit_at(lines, at));
    unsigned char mark[WIDEST_UNIT];
    for (size_t i = 0; i < lines->width; i++)
        mark[i] = (unsigned char)(BYTE_ORDER_MARK >> byte_shift(lines, i));
    return (lines->length || lines->width == 1 || append(lines, mark, lines->width)) &&
           append(lines, lines->chunk + start, stop - start);
}

/* False for a blank line. */
static bool give_line(qltl_lines *lines, qltl_line *line) {
    bool has_content = lines->has_content;
    *line = (qltl_line){lines->line, lines->length, lines->number + 1};
    lines->length = 0;
    lines->has_content = false;
    return has_content;
}

/* The first line end in the chunk, or the end of its last whole unit. */
static size_t find_line_end(const qltl_lines *lines) {
    size_t at = lines->start;
    if (lines->width == 1) {
        const unsigned char *feed = memchr(lines->chunk + at, '\n', lines->end - at);
        size_t stop = feed ? (size_t)(feed - lines->chunk) : lines->end;
        const unsigned char *carriage_return = memchr(lines->chunk + at, '\r', stop - at);
        return carriage_return ? (size_t)(carriage_return - lines->chunk) : stop;
    }
    while (at + lines->width <= lines->end && unit_at(lines, at) != '\n' &&
           unit_at(lines, at) != '\r')
        at += lines->width;
    return at;
}

/* Passes a line end, and says whether it completes a line to give. */
static bool end_line(qltl_lines *lines, qltl_line *line) {
    uint32_t unit = unit_at(lines, lines->start);
    bool completes_return = unit == '\n' && lines->follows_return;
    lines->start += lines->width;
    lines->follows_return = unit == '\r';
    lines->is_skipping = false;
    bool has_content = give_line(lines, line);
    lines->number += !completes_return;
    return has_content;
}

static qltl_lines_state scan_chunk(qltl_lines *lines, qltl_line *line) {
    while (lines->width && lines->start + lines->width <= lines->end) {
        size_t stop = find_line_end(lines);
        if (stop == lines->start) {
            if (end_line(lines, line))
                return QLTL_LINE;
            continue;
        }
        lines->follows_return = false;
        if (!take(lines, stop))
            return QLTL_LINES_FAILED;
        if (lines->length > lines->limit) {
            lines->is_skipping = true;
            give_line(lines, line);
            return QLTL_LINE;
        }
    }
    return QLTL_LINES_WAITING;
}

/* Part of a code unit stays in the last line, so that the damage is reported. */
static qltl_lines_state finish(qltl_lines *lines, qltl_line *line) {
    if (!take(lines, lines->end))
        return QLTL_LINES_FAILED;
    return give_line(lines, line) ? QLTL_LINE : QLTL_LINES_ENDED;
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
