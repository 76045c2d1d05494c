#include "query/render.h"

#include "model/model_json.h"
#include "query/report_json.h"
#include "support/escape.h"
#include "support/files.h"

#include <stdlib.h>
#include <string.h>
#include <strings.h>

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
        if (!query_has(answer->query, OPTION_OUTPUT))
            text_add(out, text_string(&answer->summary.text));
    } else if (answer->has_report) {
        report_write_text(out, &answer->report);
    } else if (stop_is_unknown(answer->stop) && answer->query->command < QUESTION_COUNT) {
        text_format(out, "unknown: %s\n", limit_phrase(answer->stop));
    }
    if (answer->expected && !answer_error(answer) && !answer_meets_expectation(answer))
        text_format(out, "\nThe claim misses its expectation: %s.\n", answer->expected);
}

static void write_json(Text *out, const json_t *value, size_t flags) {
    char *text = json_dumps(value, flags);
    if (!text)
        task_stop(arena_task(out->arena), STOP_MEMORY);
    arena_defer(out->arena, free, text);
    text_add(out, text);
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

static bool has_witness(const Answer *answer) {
    return answer->has_report && answer->report.outcome.witnesses.count;
}

static const Model *shown_model(const Answer *answer, Arena *arena) {
    if (has_witness(answer))
        return witness_own_model(arena, &answer->report.outcome.witnesses.items[0]);
    if (!answer->report.model)
        task_fail(arena_task(arena), NO_PLACE, "the report has no witness and no model");
    return answer->report.model;
}

static const Report *shown_report(const Answer *answer) {
    if (!answer->has_report)
        task_fail(arena_task(answer->arena), NO_PLACE, "the report has no witness and no model");
    return &answer->report;
}

static void write_smt2(Text *out, const Answer *answer) {
    if (!answer->has_report || answer->query->command > COMMAND_EQUIV)
        task_fail(arena_task(out->arena), NO_PLACE, "only sat, valid and equiv have a script");
    if (answer->search.bounds.length == LENGTH_UNLIMITED)
        task_fail(arena_task(out->arena), NO_PLACE,
                  "an SMT-LIB script needs a bound: give --length");
    search_write_smt2(out, answer->report.problem, &answer->search);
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
        report_write_picture(&out, shown_report(answer), (PictureFormat)(format - QLTL_SVG));
        break;
    case QLTL_HTML:
        report_write_html(&out, shown_report(answer));
        break;
    case QLTL_SMT2:
        write_smt2(&out, answer);
        break;
    }
    return out;
}

/* The index among `choices` that the extension of the option's file names, or NOT_FOUND. */
static uint32_t choice_by_extension(const Query *query, OptionId id, const char *choices) {
    const char *extension = query_has(query, id) ? file_extension(query_text(query, id)) : "";
    Strings names = choices_split(query->arena, choices);
    for (uint32_t i = 0; i < names.count; i++) {
        bool is_tex = strcmp(names.items[i], "tikz") == 0 || strcmp(names.items[i], "latex") == 0;
        const char *other = is_tex ? "tex" : strcmp(names.items[i], "dot") == 0 ? "gv" : "/";
        if (strcasecmp(extension, names.items[i]) == 0 || strcasecmp(extension, other) == 0)
            return i;
    }
    return NOT_FOUND;
}

unsigned render_format_choice(const Query *query, unsigned fallback) {
    if (query_has(query, OPTION_FORMAT))
        return (unsigned)query_number(query, OPTION_FORMAT);
    uint32_t choice =
        choice_by_extension(query, OPTION_OUTPUT, command_at(query->command)->formats);
    return choice == NOT_FOUND ? fallback : choice;
}

static qltl_format picture_format(const Query *query, OptionId id) {
    uint32_t choice = choice_by_extension(query, id, command_at(COMMAND_DRAW)->formats);
    if (choice != NOT_FOUND)
        return (qltl_format)(QLTL_SVG + choice);
    if (query_has(query, id) && *file_extension(query_text(query, id)))
        task_fail(arena_task(query->arena), query->settings[id].items.items[0].place,
                  "the name of a picture must end in .svg, .dot or .tex (for TikZ)");
    return QLTL_SVG;
}

Text render_result(const Answer *answer, Arena *arena) {
    const Query *query = answer->query;
    unsigned format;
    if (query->command == COMMAND_CONVERT)
        format = QLTL_MODEL_JSON + render_format_choice(query, answer->document_is_json);
    else if (query_has(query, OPTION_FORMAT))
        format = QLTL_SVG + render_format_choice(query, 0);
    else
        format = picture_format(query, OPTION_OUTPUT);
    return render(answer, arena, (qltl_format)format);
}

static void refuse_overwriting(const Query *query, const Item *output, OptionId other) {
    const Setting *setting = &query->settings[other];
    for (size_t i = 0; i < setting->items.count; i++) {
        const char *path = setting->items.items[i].text;
        if (path && file_is_same(output->text, path))
            task_fail(arena_task(query->arena), output->place,
                      "%s is already used by this command; choose another name", path);
    }
}

void render_check_files(const Query *query) {
    for (OptionId id = FIRST_FILE_OPTION; id < OPTION_COUNT; id++) {
        if (!query_has(query, id))
            continue;
        const Item *output = &query->settings[id].items.items[0];
        file_require_writable(query->arena, output->text, output->place);
        refuse_overwriting(query, output, OPTION_INPUT);
        refuse_overwriting(query, output, OPTION_FORMULAS);
        refuse_overwriting(query, output, OPTION_SIGNATURE);
        for (OptionId earlier = FIRST_FILE_OPTION; earlier < id; earlier++)
            refuse_overwriting(query, output, earlier);
    }
    picture_format(query, OPTION_DRAW);
    if (query_has(query, OPTION_SMT2) && query->command != COMMAND_RUN &&
        query_length(query) == LENGTH_UNLIMITED)
        task_fail(arena_task(query->arena), query->settings[OPTION_SMT2].place,
                  "an SMT-LIB script needs a bound: give --length");
}

static qltl_format file_format(const Query *query, OptionId id) {
    if (id == OPTION_OUTPUT)
        return strcasecmp(file_extension(query_text(query, id)), "qltl") == 0 ? QLTL_MODEL_QLTL
                                                                              : QLTL_MODEL_JSON;
    return id == OPTION_DRAW   ? picture_format(query, id)
           : id == OPTION_HTML ? QLTL_HTML
                               : QLTL_SMT2;
}

typedef struct {
    const Answer *answer;
    Arena *arena;
    OptionId id;
} Saving;

static void save(void *argument) {
    const Saving *saving = argument;
    const Answer *answer = saving->answer;
    OptionId id = saving->id;
    const Item *file = &answer->query->settings[id].items.items[0];
    bool is_result = id == OPTION_OUTPUT && answer->query->command > COMMAND_RUN;
    bool needs_witness = id == OPTION_OUTPUT || (id == OPTION_DRAW && !answer->report.model);
    if (!is_result && needs_witness && !has_witness(answer)) {
        task_warn(arena_task(saving->arena), NO_PLACE, "there is no witness, so %s was not written",
                  file->text);
        return;
    }
    Text text = is_result ? answer->summary.text
                          : render(answer, saving->arena, file_format(answer->query, id));
    file_write(saving->arena, file->text, text_string(&text), text.bytes.count, file->place);
}

void render_file(Answer *answer, OptionId id) {
    Task *task = arena_task(answer->arena);
    answer_limit_writing(answer);
    Saving saving = {answer, arena_new(answer->arena), id};
    Stop stop = task_try(task, save, &saving);
    arena_free(saving.arena);
    if (stop_is_unknown(stop))
        task_error(task, NO_PLACE, "%s was not written: %s", query_text(answer->query, id),
                   limit_phrase(stop));
    answer_keep_diagnostics(answer);
}
