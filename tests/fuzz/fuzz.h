/* A fuzz target reads one input. It may refuse it, with a message; anything else that goes wrong
 * aborts. Whatever path an input names, only a copy of the folder files/ can be read. */
#ifndef QLTL_TESTS_FUZZ_H
#define QLTL_TESTS_FUZZ_H

#include "logic/parse.h"

/* Each target defines this. */
void fuzz_read(Arena *arena, const char *bytes, size_t length);

int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t length);

_Noreturn void fuzz_fail(const char *expectation);

static inline void fuzz_require(bool condition, const char *expectation) {
    if (!condition)
        fuzz_fail(expectation);
}

/* Reads, prints and resolves a formula. What is printed must read back as the same. */
void fuzz_formula(Arena *arena, const char *bytes, size_t length, Syntax syntax);

/* Reads a file of this name. Its model must survive both formats. */
void fuzz_document(Arena *arena, const char *name, const char *bytes, size_t length);

#endif
