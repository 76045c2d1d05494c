/* The report's `query`: one key for each option of the command, from the table of options. */
#include "logic/print.h"
#include "model/model_json.h"
#include "query/report_json.h"
#include "support/decode.h"
#include "support/files.h"

#include <math.h>
#include <string.h>

json_t *json_from_bytes(Arena *arena, const char *bytes) {
    json_t *string = json_string(bytes);
    return string ? string : json_string(decode_bytes(arena, "", bytes, strlen(bytes))->text);
}

json_t *json_from_length(uint32_t length) {
    return length == LENGTH_UNLIMITED ? json_null() : json_integer(length);
}

json_t *json_from_sizes(Arena *arena, const Signature *signature, const uint32_t *sizes) {
    json_t *object = jsonbuild_own(arena, json_object());
    for (Sort sort = 0; sort < signature_sort_count(signature); sort++)
        jsonbuild_set(arena, object, names_at(&signature->sort_names, sort),
                      json_integer(sizes[sort]));
    return json_incref(object);
}

/* The user's own text, unless a named formula was expanded or a sort was inferred. */
static json_t *echo_formula(Arena *arena, const Problem *problem, Span written,
                            const Formula *parsed, const Formula *resolved) {
    const char *text = formula_string(arena, resolved, problem->signature, problem->syntax);
    if (!written.source || strcmp(text, formula_string(arena, parsed, NULL, problem->syntax)) != 0)
        return json_string(text);
    return json_stringn(written.source->text + written.start, written.end - written.start);
}

static json_t *echo_formulas(Arena *arena, const Answer *answer, OptionId id) {
    const Setting *setting = &answer->query->settings[id];
    const Problem *problem = answer->report.problem;
    bool is_assumed = id == OPTION_ASSUME;
    json_t *list = jsonbuild_own(arena, json_array());
    for (size_t i = 0; i < setting->items.count; i++) {
        Span span = setting->items.items[i].span;
        if (problem)
            jsonbuild_add(
                arena, list,
                echo_formula(arena, problem, span,
                             is_assumed ? answer->input.assumptions[i] : answer->input.formulas[i],
                             is_assumed ? problem->assumptions[i] : problem->formulas[i]));
        else if (span.source)
            jsonbuild_add(arena, list,
                          json_stringn(span.source->text + span.start, span.end - span.start));
    }
    return json_incref(list);
}

/* As they were given, where the query ended before anything was resolved. */
static json_t *echo_entries(Arena *arena, const Setting *setting, bool holds_numbers) {
    json_t *object = jsonbuild_own(arena, json_object());
    for (size_t i = 0; i < setting->items.count; i++) {
        const Item *item = &setting->items.items[i];
        json_t *value = holds_numbers ? json_integer((json_int_t)item->number)
                        : item->text  ? json_string(item->text)
                                      : json_null();
        if (!item->name)
            return value;
        jsonbuild_set(arena, object, item->name, value);
    }
    return json_incref(object);
}

static json_t *echo_sizes(Arena *arena, const Answer *answer) {
    const Report *report = &answer->report;
    if (report->bounds.sizes)
        return json_from_sizes(
            arena, report->problem ? report->problem->signature : signature_graphs(arena),
            report->bounds.sizes);
    if (query_has(answer->query, OPTION_SIZE))
        return echo_entries(arena, &answer->query->settings[OPTION_SIZE], true);
    return json_integer((json_int_t)option_default(OPTION_SIZE));
}

static json_t *echo_document(Arena *arena, const Answer *answer, OptionId id) {
    const Report *report = &answer->report;
    const char *path = query_text(answer->query, id);
    if (id == OPTION_SIGNATURE && report->problem)
        return json_incref(signature_to_json(arena, report->problem->signature));
    if (answer->query->settings[id].embedded)
        return json_incref(answer->query->settings[id].embedded);
    if (report->model && file_is_standard(path))
        return json_incref(model_to_json(arena, report->model));
    return path ? json_from_bytes(arena, path) : json_null();
}

static json_t *echo_option(Arena *arena, const Answer *answer, OptionId id) {
    const Query *query = answer->query;
    const Problem *problem = answer->report.problem;
    double number = query_number(query, id);
    switch (option_at(id)->kind) {
    case KIND_SWITCH:
        return json_boolean(query_switch(query, id));
    case KIND_INTEGER:
    case KIND_SECONDS:
        if (id == OPTION_LENGTH)
            return json_from_length(query_length(query));
        return number == floor(number) ? json_integer((json_int_t)number) : json_real(number);
    case KIND_CHOICES:
        return json_from_properties(arena, query_semantics(query).morphisms);
    case KIND_SIZES:
        return echo_sizes(arena, answer);
    case KIND_VARIABLES:
    case KIND_ASSIGNMENT:
        return id == OPTION_CONTEXT && problem ? json_from_context(arena, problem)
                                               : echo_entries(arena, &query->settings[id], false);
    case KIND_FORMULAS:
        return echo_formulas(arena, answer, id);
    case KIND_DOCUMENT:
        return echo_document(arena, answer, id);
    default:
        return query_text(query, id) ? json_string(query_text(query, id)) : json_null();
    }
}

json_t *query_to_json(Arena *arena, const Answer *answer) {
    CommandId command = answer->query->command;
    json_t *object = jsonbuild_own(arena, json_object());
    jsonbuild_set(arena, object, "command", json_string(command_at(command)->name));
    for (OptionId id = 0; id < OPTION_COUNT; id++) {
        /* The formulas are printed with the prelude's shorthands expanded. */
        if (!(option_at(id)->uses & USE_KEY) || !option_applies(id, command) ||
            id == OPTION_PRELUDE)
            continue;
        json_t *value = echo_option(arena, answer, id);
        if (!json_is_null(value) || id == OPTION_LENGTH)
            jsonbuild_set(arena, object, option_at(id)->name, value);
    }
    return object;
}
