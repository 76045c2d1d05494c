#include "verify/condition/closure.h"

#include <string.h>

/* Past this many words, the rows that were found are forgotten. */
enum { MOST_KEPT_WORDS = 1 << 23 };

static void clear(Arena *arena, Indices *numbers, size_t count) {
    VEC_RESERVE(arena, *numbers, count);
    memset(numbers->items, 0, count * sizeof *numbers->items);
}

static void forget_rows(Arena *arena, Closure *closure) {
    clear(arena, &closure->rows, closure->size);
    closure->bits.count = 0;
}

void closure_reset(Arena *arena, Closure *closure, uint32_t size) {
    const Indices *pairs = &closure->pairs;
    closure->size = size;
    forget_rows(arena, closure);
    clear(arena, &closure->first, (size_t)size + 1);
    VEC_RESERVE(arena, closure->targets, pairs->count / 2);
    VEC_RESERVE(arena, closure->queue, (size_t)size + 1);
    uint32_t *first = closure->first.items;
    for (size_t i = 0; i < pairs->count; i += 2)
        first[pairs->items[i]]++;
    for (uint32_t i = 0; i < size; i++)
        first[i + 1] += first[i];
    for (size_t i = 0; i < pairs->count; i += 2)
        closure->targets.items[--first[pairs->items[i]]] = pairs->items[i + 1];
}

static uint64_t find_row(Arena *arena, Closure *closure, Element from) {
    size_t words = closure->size / 64 + 1;
    if (closure->bits.count + words > MOST_KEPT_WORDS)
        forget_rows(arena, closure);
    VEC_RESERVE(arena, closure->bits, closure->bits.count + words);
    uint64_t *row = memset(closure->bits.items + closure->bits.count, 0, words * sizeof *row);
    closure->rows.items[from] = (uint32_t)closure->bits.count + 1;
    closure->bits.count += words;

    Element *queue = closure->queue.items;
    size_t count = 0;
    queue[count++] = from;
    for (size_t done = 0; done < count; done++) {
        const uint32_t *first = &closure->first.items[queue[done]];
        for (uint32_t i = first[0]; i < first[1]; i++) {
            Element next = closure->targets.items[i];
            if (row[next / 64] >> next % 64 & 1)
                continue;
            row[next / 64] |= (uint64_t)1 << next % 64;
            queue[count++] = next;
        }
    }
    return words + count;
}

bool closure_reaches(Arena *arena, Closure *closure, Element from, Element to, uint64_t *effort) {
    if (!closure->rows.items[from])
        *effort += find_row(arena, closure, from);
    return closure->bits.items[closure->rows.items[from] - 1 + to / 64] >> to % 64 & 1;
}
