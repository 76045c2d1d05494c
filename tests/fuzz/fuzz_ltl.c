#include "fuzz.h"

void fuzz_read(Arena *arena, const char *bytes, size_t length) {
    fuzz_formula(arena, bytes, length, SYNTAX_LTL);
}
