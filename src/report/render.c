#include "report/render.h"

#include "model/model_json.h"
#include "report/html/html.h"
#include "report/json/parts.h"
#include "report/json/proof.h"
#include "report/json/report.h"
#include "report/picture/picture.h"
#include "report/text/text.h"
#include "support/escape.h"
#include "support/files.h"

#include <string.h>

static void write_excerpt(Text *out, const Location *at) {
    char *line = arena_strdup(out->arena, at->excerpt);
    for (char *tab = line; (tab = strchr(tab, '\t'));)
        *tab = ' ';
    text_add(out, "  ");
    escape_terminal(out, line);
    text_format(out, "\n  %*s^\n", (int)terminal_width(line, at->caret), "");
}

static void write_diagnostic(Text *out, const Query *query, const Diagnostic *diagnostic) {
    const Location *at = &diagnostic->location;
    const char *origin = file_label(query->origin);
    if (query->line && (!at->line || strcmp(at->file, origin) != 0)) {
        escape_terminal(out, origin);
        text_format(out, ":%zu: ", query->line);
    } else if (!at->line) {
        text_add(out, "qltl: ");
    }
    if (at->line) {
        escape_terminal(out, at->file);
        text_format(out, ":%u:%u: ", at->line, at->column);
    }
    text_add(out, diagnostic->is_warning ? "warning: " : "error: ");
    escape_terminal(out, diagnostic->message);
    text_add_char(out, '\n');
    if (at->line)
        write_excerpt(out, at);
}

static void write_text(Text *out, const Answer *answer) {
    if (answer->summary.verdict) {
        if (!command_has(answer->query->command, COMMAND_MAKES_FILE) ||
            !query_has(answer->query, OPTION_OUTPUT))
            text_add(out, text_string(&answer->summary.text));
    } else if (answer->has_report) {
        report_write_text(out, &answer->report);
    } else if (stop_is_unknown(answer->stop) &&
               command_has(answer->query->command, COMMAND_IS_QUESTION)) {
        text_format(out, "unknown: %s\n", limit_phrase(answer->stop));
    }
    if (answer->expected && !answer_error(answer) && !answer_meets_expectation(answer))
        text_format(out, "\nThe claim misses its expectation: %s.\n", answer->expected);
}

typedef struct {
    Text *out;
    const char *bytes;
    size_t length;
} Chunk;

static void add_chunk(void *argument) {
    const Chunk *chunk = argument;
    text_add_bytes(chunk->out, chunk->bytes, chunk->length);
}

/* Jansson calls it, so a stop must not jump out of it. */
static int take_chunk(const char *bytes, size_t length, void *argument) {
    Text *out = argument;
    Task *task = arena_task(out->arena);
    Chunk chunk = {out, bytes, length};
    if (out->bytes.count + length + 1 < out->bytes.capacity) {
        add_chunk(&chunk);
        return task_pending(task) != STOP_NONE;
    }
    return task_try(task, add_chunk, &chunk) != STOP_NONE;
}

static void write_json(Text *out, const json_t *value, size_t flags) {
    if (json_dump_callback(value, take_chunk, out, flags) != 0) {
        task_poll(arena_task(out->arena));
        task_stop(arena_task(out->arena), STOP_MEMORY);
    }
    text_add_char(out, '\n');
}

/* Fifteen digits print 0.1 as 0.1. An id that needs more to come back the same gets them. */
static size_t real_precision(Arena *arena, const json_t *id) {
    if (!id || json_is_string(id) || json_is_integer(id))
        return JSON_REAL_PRECISION(15);
    Text text = text_new(arena);
    write_json(&text, id, JSON_ENCODE_ANY | JSON_REAL_PRECISION(15));
    json_t *read_back = json_loads(text_string(&text), JSON_DECODE_ANY, NULL);
    bool is_same = json_equal(id, read_back);
    json_decref(read_back);
    return is_same ? JSON_REAL_PRECISION(15) : JSON_REAL_PRECISION(17);
}

static const Model *shown_model(const Answer *answer, Arena *arena) {
    if (answer_has_witness(answer))
        return witness_own_model(arena, &answer->report.outcome.witnesses.items[0]);
    if (answer->report.make_model)
        return answer->report.make_model(answer->report.model_origin, arena);
    if (!answer->given.model)
        task_fail(arena_task(arena), NO_PLACE, "the report has no witness and no model");
    return answer->given.model;
}

static const Report *shown_report(const Answer *answer, Arena *arena) {
    if (!answer->has_report)
        task_fail(arena_task(answer->arena), NO_PLACE, "the report has no witness and no model");
    Report *report = arena_copy(arena, &answer->report, 1, sizeof *report);
    if (report->make_model)
        report->model = shown_model(answer, arena);
    return report;
}

static void write_smt2(Text *out, const Answer *answer) {
    if (!answer->has_report || !command_takes(answer->query->command, OPTION_SMT2))
        task_fail(arena_task(out->arena), NO_PLACE, "only sat, valid and equiv have a script");
    if (answer->given.search.bounds.length == LENGTH_UNLIMITED)
        task_fail(arena_task(out->arena), NO_PLACE,
                  "an SMT-LIB script needs a bound: give --length");
    search_write_smt2(out, answer->report.problem, &answer->given.search);
}

Text render(const Answer *answer, Arena *arena, qltl_format format) {
    Text out = text_new(arena);
    switch (format) {
    case QLTL_TEXT:
        write_text(&out, answer);
        break;
    case QLTL_DIAGNOSTICS:
        for (size_t i = 0; i < answer->diagnostics.count; i++)
            write_diagnostic(&out, answer->query, &answer->diagnostics.items[i]);
        break;
    case QLTL_JSON:
    case QLTL_JSON_LINE:
        write_json(&out, report_to_json(arena, answer),
                   (format == QLTL_JSON ? JSON_INDENT(2) : 0) |
                       real_precision(arena, answer->query->id));
        break;
    case QLTL_MODEL_JSON:
        write_json(&out, model_to_json(arena, shown_model(answer, arena)), JSON_INDENT(2));
        break;
    case QLTL_MODEL_QLTL:
        document_write_model(&out, shown_model(answer, arena));
        break;
    case QLTL_SVG:
    case QLTL_DOT:
    case QLTL_TIKZ:
        report_write_picture(&out, shown_report(answer, arena), (PictureFormat)(format - QLTL_SVG));
        break;
    case QLTL_HTML:
        report_write_html(&out, shown_report(answer, arena));
        break;
    case QLTL_SMT2:
        write_smt2(&out, answer);
        break;
    case QLTL_CERTIFICATE:
        write_json(&out, certificate_to_json(arena, answer),
                   JSON_COMPACT | JSON_REAL_PRECISION(15));
        break;
    }
    return out;
}
