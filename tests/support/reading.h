/* Reads formulas as a user would type them, and tells the result or the error as one string. */
#ifndef QLTL_TESTS_READING_H
#define QLTL_TESTS_READING_H

#include "support/harness.h"

typedef struct {
    const char *text;
    const char *expected;
} Example;

/* What is done with each example. The formulas and the assumptions of `input` are ignored. */
typedef struct {
    ProblemInput input;
    enum { SHOW_PARSED, SHOW_RESOLVED, SHOW_PAPER_PNF } show;
} Reading;

/* The printed formula, after "[x:N, y:E] " if it has a context; or "LINE:COLUMN: message". */
const char *reading_result(Fixture *fixture, const Reading *reading, const char *text);

/* Each result must be the expected string, or start with it where that ends in "...". */
void check_examples(Fixture *fixture, const Reading *reading, const Example *examples,
                    size_t count);

#define CHECK_EXAMPLES(fixture, reading, examples)                                                 \
    check_examples((fixture), (reading), (examples), COUNT_OF(examples))

Span span_of(Arena *arena, const char *text);

/* The problem's context and signature, with another formula in place of the problem's own. */
Problem *problem_with_text(Arena *arena, const Problem *problem, const char *text);

/* `count` times `before`, then `middle`, then `count` times `after`. */
const char *nested_text(Arena *arena, const char *before, const char *middle, const char *after,
                        size_t count);

#endif
