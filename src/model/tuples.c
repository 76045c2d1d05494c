#include "model/tuples.h"

#include <string.h>

enum { SPARE_CELLS = 1024 };

static int compare_rows(const Element *left, const Element *right, uint32_t width) {
    for (uint32_t i = 0; i < width; i++)
        if (left[i] != right[i])
            return left[i] < right[i] ? -1 : 1;
    return 0;
}

static void insert_at(Arena *arena, Tuples *tuples, size_t index, const Element *row) {
    size_t width = tuples->width;
    if (width) {
        VEC_RESERVE(arena, tuples->cells, (tuples->count + 1) * width);
        Element *gap = tuples->cells.items + index * width;
        memmove(gap + width, gap, (tuples->count - index) * width * sizeof *gap);
        memcpy(gap, row, width * sizeof *gap);
    }
    tuples->cells.count = ++tuples->count * width;
}

void tuples_append(Arena *arena, Tuples *tuples, const Element *row) {
    if (tuples->width || !tuples->count)
        insert_at(arena, tuples, tuples->count, row);
}

/* A merge sort, as qsort cannot be told the width. */
static void sort_rows(Element *rows, Element *spare, size_t count, uint32_t width) {
    if (count < 2)
        return;
    Element *middle = rows + count / 2 * width;
    Element *end = rows + count * width;
    sort_rows(rows, spare, count / 2, width);
    sort_rows(middle, spare, count - count / 2, width);
    if (compare_rows(middle - width, middle, width) <= 0)
        return;
    Element *out = spare;
    for (Element *left = rows, *right = middle; left < middle; out += width) {
        Element **least = right < end && compare_rows(right, left, width) < 0 ? &right : &left;
        memcpy(out, *least, width * sizeof *out);
        *least += width;
    }
    memcpy(rows, spare, (size_t)(out - spare) * sizeof *out);
}

void tuples_sort(Arena *arena, Tuples *tuples) {
    size_t width = tuples->width;
    if (!width || !tuples->count)
        return;
    Element spare[SPARE_CELLS];
    Arena *scratch = tuples->cells.count > SPARE_CELLS ? arena_new(arena) : NULL;
    Element *rows = tuples->cells.items;
    sort_rows(rows, scratch ? NEW_ARRAY(scratch, Element, tuples->cells.count) : spare,
              tuples->count, tuples->width);
    arena_free(scratch);
    size_t kept = 1;
    for (size_t i = 1; i < tuples->count; i++)
        if (compare_rows(rows + (kept - 1) * width, rows + i * width, tuples->width) != 0)
            memmove(rows + kept++ * width, rows + i * width, width * sizeof *rows);
    tuples->count = kept;
    tuples->cells.count = kept * width;
}

void tuples_insert(Arena *arena, Tuples *tuples, const Element *row) {
    if (!tuples_contain(tuples, row))
        insert_at(arena, tuples, tuples_lower_bound(tuples, row, tuples->width), row);
}

void tuples_remove(Tuples *tuples, size_t index) {
    size_t width = tuples->width;
    tuples->cells.count = --tuples->count * width;
    if (width) {
        Element *gap = tuples->cells.items + index * width;
        memmove(gap, gap + width, (tuples->count - index) * width * sizeof *gap);
    }
}

size_t tuples_lower_bound(const Tuples *tuples, const Element *prefix, uint32_t width) {
    size_t low = 0;
    for (size_t high = tuples->width ? tuples->count : 0; low < high;) {
        size_t middle = low + (high - low) / 2;
        if (compare_rows(tuples->cells.items + middle * tuples->width, prefix, width) < 0)
            low = middle + 1;
        else
            high = middle;
    }
    return low;
}

bool tuples_contain(const Tuples *tuples, const Element *row) {
    size_t index = tuples_lower_bound(tuples, row, tuples->width);
    return index < tuples->count &&
           compare_rows(tuples_row(tuples, index), row, tuples->width) == 0;
}

bool row_advance(Element *row, const uint32_t *sizes, uint32_t width) {
    for (uint32_t i = width; i-- > 0;) {
        if (++row[i] < sizes[i])
            return true;
        row[i] = 0;
    }
    return false;
}
