#include "support/reading.h"

#include "logic/paper_pnf.h"
#include "logic/print.h"

#include <string.h>

typedef struct {
    const Reading *reading;
    const char *text;
    Arena *scratch;
    Text out;
} Run;

Span span_of(Arena *arena, const char *text) {
    return source_span(source_new(arena, "test", text, strlen(text)));
}

static void write_context(Text *out, const Problem *problem) {
    for (uint32_t i = 0; i < problem->context_count; i++)
        text_format(out, "%s%s:%s", i ? ", " : "[", problem->context[i].name,
                    names_at(&problem->signature->sort_names, problem->context[i].sort));
    text_add(out, problem->context_count ? "] " : "");
}

static void read_and_print(void *argument) {
    Run *run = argument;
    ProblemInput input = run->reading->input;
    Formula *parsed = parse_formula(run->scratch, span_of(run->scratch, run->text), input.syntax);
    if (run->reading->show == SHOW_PARSED) {
        print_formula(&run->out, parsed, NULL, input.syntax);
        return;
    }
    input.formulas = &parsed;
    input.formula_count = 1;
    const Problem *problem = problem_resolve(run->scratch, &input);
    const Formula *formula = problem->formulas[0];
    if (run->reading->show == SHOW_PAPER_PNF)
        formula = paper_pnf(run->scratch, problem, formula);
    write_context(&run->out, problem);
    print_formula(&run->out, formula, problem->signature, input.syntax);
}

const char *reading_result(Fixture *fixture, const Reading *reading, const char *text) {
    Run run = {reading, text, arena_new(fixture->arena), text_new(fixture->arena)};
    task_run(fixture->task, NULL, read_and_print, &run);
    arena_free(run.scratch);
    Diagnostics diagnostics = task_take_diagnostics(fixture->task);
    if (!diagnostics.count)
        return text_string(&run.out);
    const Diagnostic *first = &diagnostics.items[0];
    return arena_format(fixture->arena, "%u:%u: %s%s", first->location.line, first->location.column,
                        first->is_warning ? "warning: " : "", first->message);
}

void check_examples(Fixture *fixture, const Reading *reading, const Example *examples,
                    size_t count) {
    for (const Example *example = examples; example < examples + count; example++) {
        const char *result = reading_result(fixture, reading, example->text);
        size_t length = strlen(example->expected);
        bool is_start = length > 3 && strcmp(example->expected + length - 3, "...") == 0;
        if (strncmp(result, example->expected, is_start ? length - 3 : length + 1) != 0)
            fail_msg("%.200s\n   gives %.300s\nexpected %.300s", example->text, result,
                     example->expected);
    }
}

Problem *problem_with_text(Arena *arena, const Problem *problem, const char *text) {
    ContextEntry *context = NEW_ARRAY(arena, ContextEntry, problem->context_count);
    for (uint32_t i = 0; i < problem->context_count; i++) {
        context[i].name = problem->context[i].name;
        context[i].sort = names_at(&problem->signature->sort_names, problem->context[i].sort);
    }
    Formula *formula = parse_formula(arena, span_of(arena, text), problem->syntax);
    return problem_resolve(arena, &(ProblemInput){.signature = problem->signature,
                                                  .formulas = &formula,
                                                  .formula_count = 1,
                                                  .context = context,
                                                  .context_count = problem->context_count,
                                                  .semantics = problem->semantics,
                                                  .syntax = problem->syntax,
                                                  .allowed = CONSTRUCTS_ALL});
}

const char *nested_text(Arena *arena, const char *before, const char *middle, const char *after,
                        size_t count) {
    Text text = text_new(arena);
    for (size_t i = 0; i < count; i++)
        text_add(&text, before);
    text_add(&text, middle);
    for (size_t i = 0; i < count; i++)
        text_add(&text, after);
    return text_string(&text);
}
