#include "fuzz.h"

#include "logic/print.h"
#include "support/decode.h"
#include "support/round_trip.h"
#include "support/task.h"

#include <jansson.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

/* The linker sends the library's calls of decode_file here. */
const Source *confined_file(Arena *arena, const char *path,
                            Place blame) __asm__("__wrap_decode_file");
const Source *real_file(Arena *arena, const char *path, Place blame) __asm__("__real_decode_file");

const Source *confined_file(Arena *arena, const char *path, Place blame) {
    const char *slash = strrchr(path, '/');
    const char *name = slash ? slash + 1 : path;
    return real_file(arena, arena_format(arena, FUZZ_FILES "/%s", *name == '.' ? "" : name), blame);
}

void fuzz_fail(const char *expectation) {
    fprintf(stderr, "expected that %s\n", expectation);
    abort();
}

static void print_diagnostics(Task *task) {
    Diagnostics diagnostics = task_take_diagnostics(task);
    for (size_t i = 0; i < diagnostics.count; i++)
        fprintf(stderr, "%s\n%s\n", diagnostics.items[i].message,
                diagnostics.items[i].location.line ? diagnostics.items[i].location.excerpt : "");
}

typedef struct {
    Arena *arena;
    const char *text;
    Syntax syntax;
    const Model *model;
} Written;

static void require_readable(Written *written, void (*read_back)(void *)) {
    Stop stop = task_try(arena_task(written->arena), read_back, written);
    if (stop != STOP_NONE)
        print_diagnostics(arena_task(written->arena));
    fuzz_require(stop == STOP_NONE, "what was written can be read");
}

static void read_formula_back(void *argument) {
    const Written *written = argument;
    Arena *arena = written->arena;
    Span span = source_span(source_new(arena, "printed", written->text, strlen(written->text)));
    const char *again =
        formula_string(arena, parse_formula(arena, span, written->syntax), NULL, written->syntax);
    fuzz_require(strcmp(again, written->text) == 0, "a printed formula reads back as the same");
}

static void resolve_and_print(Arena *arena, ProblemInput input, Formula *formula) {
    input.formulas = &formula;
    input.formula_count = 1;
    input.allowed = CONSTRUCTS_ALL;
    const Problem *problem = problem_resolve(arena, &input);
    formula_string(arena, problem->formulas[0], problem->signature, input.syntax);
}

void fuzz_formula(Arena *arena, const char *bytes, size_t length, Syntax syntax) {
    Span span = source_span(decode_bytes(arena, "input", bytes, length));
    const char *advice = parse_advice(arena, span, syntax);
    const char *meant = advice ? strstr(advice, "; write: ") : NULL;
    if (meant)
        require_readable(&(Written){arena, meant + strlen("; write: "), syntax, NULL},
                         read_formula_back);
    Formula *formula = parse_formula(arena, span, syntax);
    require_readable(&(Written){arena, formula_string(arena, formula, NULL, syntax), syntax, NULL},
                     read_formula_back);
    resolve_and_print(arena, (ProblemInput){.syntax = syntax}, formula);
}

static void read_model_back(void *argument) {
    const Written *written = argument;
    fuzz_require(model_survives_both_formats(written->arena, written->model),
                 "a written model reads back as the same");
}

void fuzz_document(Arena *arena, const char *name, const char *bytes, size_t length) {
    const Source *source = decode_bytes(arena, name, bytes, length);
    /* The length picks the properties that are asked of each step; most inputs get none. */
    const Document *document = document_read(arena, source, length % 64 < 16 ? length % 16 : 0);
    if (document->model)
        require_readable(&(Written){.arena = arena, .model = document->model}, read_model_back);
    ProblemInput input = {.signature = document->signature, .definitions = document->definitions};
    for (size_t i = 0; i < document->claims.count; i++) {
        const Claim *claim = &document->claims.items[i];
        for (size_t k = 0; k < claim->formulas.count; k++)
            resolve_and_print(arena, input,
                              parse_formula(arena, claim->formulas.items[k], SYNTAX_QLTL));
    }
}

typedef struct {
    Arena *arena;
    const char *bytes;
    size_t length;
} Input;

static void read_input(void *argument) {
    const Input *input = argument;
    fuzz_read(input->arena, input->bytes, input->length);
}

static bool is_utf8(const char *text) {
    json_t *string = json_string(text);
    bool is_valid = string;
    json_decref(string);
    return is_valid;
}

int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t length) {
    Task *task = task_new();
    fuzz_require(task, "there is memory for a task");
    Stop stop = task_try(task, read_input, &(Input){task_arena(task), (const char *)bytes, length});
    if (stop != STOP_NONE && stop != STOP_INPUT)
        print_diagnostics(task);
    fuzz_require(stop == STOP_NONE || stop == STOP_INPUT, "an input is either read or refused");
    Diagnostics diagnostics = task_take_diagnostics(task);
    bool has_error = false;
    for (size_t i = 0; i < diagnostics.count; i++) {
        const Diagnostic *diagnostic = &diagnostics.items[i];
        has_error |= !diagnostic->is_warning;
        fuzz_require(is_utf8(diagnostic->message) &&
                         (!diagnostic->location.line || is_utf8(diagnostic->location.excerpt)),
                     "messages are UTF-8");
    }
    fuzz_require(has_error == (stop == STOP_INPUT), "refusals, and nothing else, have an error");
    task_free(task);
    return 0;
}
