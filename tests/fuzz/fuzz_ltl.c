#include "fuzz.h"

void fuzz_read(Arena *arena, const char *bytes, size_t length) {
    /* The length picks one of the LTL syntaxes. */
    fuzz_formula(arena, bytes, length, (Syntax)(SYNTAX_LTL + length % (SYNTAX_COUNT - SYNTAX_LTL)));
}
