#include "fuzz.h"

void fuzz_read(Arena *arena, const char *bytes, size_t length) {
    fuzz_document(arena, "input.json", bytes, length);
}
