#include "report/json/query.h"

#include "logic/print.h"
#include "model/model_json.h"
#include "report/json/parts.h"
#include "support/files.h"

#include <math.h>
#include <string.h>

/* The user's own text, unless a named formula was expanded or a sort was inferred. */
static json_t *echo_formula(Arena *arena, const Problem *problem, Span written,
                            const Formula *parsed, const Formula *resolved) {
    /* LTL syntax has neither, and its formulas can be megabytes long. */
    if (!written.source || !syntax_is_ltl(problem->syntax)) {
        const char *text = formula_string(arena, resolved, problem->signature, problem->syntax);
        if (!written.source ||
            strcmp(text, formula_string(arena, parsed, NULL, problem->syntax)) != 0)
            return json_string(text);
    }
    return json_stringn(written.source->text + written.start, written.end - written.start);
}

static json_t *echo_formulas(Arena *arena, const Prepared *given, OptionId id) {
    const Setting *setting = &given->query->settings[id];
    const Problem *problem = given->problem;
    bool is_assumed = id == OPTION_ASSUME;
    json_t *list = jsonbuild_own(arena, json_array());
    for (size_t i = 0; i < setting->items.count; i++) {
        Span span = setting->items.items[i].span;
        if (problem && id != OPTION_LEMMA)
            jsonbuild_add(
                arena, list,
                echo_formula(arena, problem, span,
                             is_assumed ? given->input.assumptions[i] : given->input.formulas[i],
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

static json_t *echo_sizes(Arena *arena, const Prepared *given) {
    if (given->search.bounds.sizes)
        return json_from_sizes(arena,
                               given->problem ? given->problem->signature : signature_graphs(arena),
                               given->search.bounds.sizes);
    if (query_has(given->query, OPTION_SIZE))
        return echo_entries(arena, &given->query->settings[OPTION_SIZE], true);
    return json_integer((json_int_t)option_default(OPTION_SIZE));
}

static json_t *echo_document(Arena *arena, const Prepared *given, OptionId id) {
    const char *path = query_text(given->query, id);
    if (id == OPTION_SIGNATURE && given->problem && !query_has(given->query, OPTION_RULES))
        return json_incref(signature_to_json(arena, given->problem->signature));
    if (given->query->settings[id].embedded)
        return json_incref(given->query->settings[id].embedded);
    if (given->model && !given->document->rules && id == OPTION_INPUT && file_is_standard(path))
        return json_incref(model_to_json(arena, given->model));
    return path ? json_from_bytes(arena, path) : json_null();
}

static json_t *echo_text(const Query *query, OptionId id) {
    return query_text(query, id) ? json_string(query_text(query, id)) : json_null();
}

static json_t *echo_texts(Arena *arena, const Setting *setting) {
    json_t *list = jsonbuild_own(arena, json_array());
    for (size_t i = 0; i < setting->items.count; i++)
        jsonbuild_add(arena, list, json_string(setting->items.items[i].text));
    return json_incref(list);
}

static json_t *echo_option(Arena *arena, const Prepared *given, OptionId id) {
    const Query *query = given->query;
    const Problem *problem = given->problem;
    double number = query_number(query, id);
    switch (option_at(id)->kind) {
    case KIND_SWITCH:
        return json_boolean(query_switch(query, id));
    case KIND_INTEGER:
    case KIND_SECONDS:
        if (id == OPTION_LENGTH)
            return json_from_length(prepare_length(query));
        return number == floor(number) ? json_integer((json_int_t)number) : json_real(number);
    case KIND_CHOICES:
        return json_from_properties(arena, query_semantics(query).morphisms);
    case KIND_SIZES:
        return echo_sizes(arena, given);
    case KIND_VARIABLES:
    case KIND_ASSIGNMENT:
        return id == OPTION_CONTEXT && problem ? json_from_context(arena, problem)
                                               : echo_entries(arena, &query->settings[id], false);
    case KIND_FORMULAS:
        return echo_formulas(arena, given, id);
    case KIND_NAMES:
        return echo_texts(arena, &query->settings[id]);
    case KIND_TEXTS:
        return query->settings[id].items.count > 1 ? echo_texts(arena, &query->settings[id])
                                                   : echo_text(query, id);
    case KIND_PATH:
    case KIND_DOCUMENT:
        return echo_document(arena, given, id);
    default:
        return echo_text(query, id);
    }
}

json_t *query_to_json(Arena *arena, const Prepared *given) {
    const Command *command = given->query->command;
    json_t *object = jsonbuild_own(arena, json_object());
    jsonbuild_set(arena, object, "command", json_string(command->name));
    for (OptionId id = 0; id < OPTION_COUNT; id++) {
        /* The formulas are printed with the prelude's shorthands expanded. */
        if (!(option_at(id)->uses & USE_KEY) || !command_takes(command, id) ||
            id == OPTION_PRELUDE ||
            (option_at(id)->uses & USE_RARE && !query_has(given->query, id)))
            continue;
        json_t *value = echo_option(arena, given, id);
        if (!json_is_null(value) || id == OPTION_LENGTH)
            jsonbuild_set(arena, object, option_at(id)->name, value);
    }
    return object;
}
