#include "support/diagnostics.h"

#include <string.h>

static bool is_in_file(const Location *location, const char *file) {
    return location->line && strcmp(location->file, file) == 0;
}

static bool goes_after(const Diagnostic *first, const Diagnostic *second) {
    const Location *one = &first->location;
    const Location *other = &second->location;
    if (!other->line || !is_in_file(one, other->file))
        return false;
    if (first->is_warning != second->is_warning)
        return first->is_warning;
    return one->line != other->line ? one->line > other->line : one->column > other->column;
}

/* By insertion: it is stable, and there are few. */
void diagnostics_sort(Diagnostics *diagnostics) {
    Diagnostic *list = diagnostics->items;
    for (size_t i = 1; i < diagnostics->count; i++) {
        Diagnostic moved = list[i];
        size_t place = 0;
        while (place < i && !goes_after(&list[place], &moved))
            place++;
        memmove(list + place + 1, list + place, (i - place) * sizeof *list);
        list[place] = moved;
    }
}

void diagnostics_retract_warnings(Diagnostics *diagnostics, const char *file) {
    for (; diagnostics->count; diagnostics->count--) {
        const Diagnostic *last = &diagnostics->items[diagnostics->count - 1];
        if (!last->is_warning || !is_in_file(&last->location, file))
            return;
    }
}
