#include "query/prepare.h"

#include "eval/eval.h"
#include "model/model_json.h"
#include "query/shorthands.h"
#include "query/values.h"
#include "support/decode.h"
#include "support/files.h"
#include "support/suggest.h"

#include <string.h>

static const Item *find_item(const Query *query, OptionId id, const char *name) {
    const Setting *setting = &query->settings[id];
    for (size_t i = 0; i < setting->items.count; i++)
        if (strcmp(setting->items.items[i].name, name) == 0)
            return &setting->items.items[i];
    return NULL;
}

static const Source *read_file(const Query *query, OptionId id) {
    const Item *item = &query->settings[id].items.items[0];
    return decode_file(query->arena, item->text, item->place);
}

static Formula **parse_formulas(const Answer *answer, OptionId id, Syntax syntax) {
    const Setting *setting = &answer->query->settings[id];
    Formula **formulas = NEW_ARRAY(answer->arena, Formula *, setting->items.count);
    for (size_t i = 0; i < setting->items.count; i++) {
        const Item *item = &setting->items.items[i];
        Span span = item->span.source
                        ? item->span
                        : source_span(decode_file(answer->arena, item->text, item->place));
        formulas[i] = parse_formula(answer->arena, span, syntax);
    }
    return formulas;
}

typedef VEC(ContextEntry) Context;

static Context declared_context(const Query *query) {
    Context context = {0};
    const Setting *declared = &query->settings[OPTION_CONTEXT];
    for (size_t i = 0; i < declared->items.count; i++) {
        const Item *item = &declared->items.items[i];
        VEC_PUSH(query->arena, context,
                 (ContextEntry){.name = item->name, .sort = item->text, .place = item->name_place});
    }
    return context;
}

static const Problem *resolve(Answer *answer, Context context) {
    const Query *query = answer->query;
    const Document *document = answer->document;
    Syntax syntax = query_switch(query, OPTION_LTL) ? SYNTAX_LTL : SYNTAX_QLTL;
    ProblemInput *input = &answer->input;
    *input = (ProblemInput){.signature = document ? document->signature : NULL,
                            .is_closed = answer->report.model != NULL,
                            .definitions = document ? document->definitions : NULL,
                            .formula_count = query->settings[OPTION_FORMULAS].items.count,
                            .assumption_count = query->settings[OPTION_ASSUME].items.count,
                            .context = context.items,
                            .context_count = context.count,
                            .semantics = query_semantics(query),
                            .syntax = syntax};
    input->formulas = parse_formulas(answer, OPTION_FORMULAS, syntax);
    input->assumptions = parse_formulas(answer, OPTION_ASSUME, syntax);
    input->definitions = shorthands_in_scope(query, input);
    answer->report.problem = problem_resolve(answer->arena, input);
    return answer->report.problem;
}

static const Document *read_signature(const Query *query) {
    json_t *embedded = query->settings[OPTION_SIGNATURE].embedded;
    const Source *source = embedded ? NULL : read_file(query, OPTION_SIGNATURE);
    if (source && !source_is_json(source))
        return document_read(query->arena, source, 0);
    Document *document = NEW(query->arena, Document);
    document->signature = source ? document_read_signature(query->arena, source)
                                 : signature_from_json(query->arena, query->file, embedded);
    document->definitions = query->document ? query->document->definitions : NULL;
    return document;
}

const Problem *prepare_problem(Answer *answer) {
    const Query *query = answer->query;
    answer->document = query_has(query, OPTION_SIGNATURE) ? read_signature(query) : query->document;
    return resolve(answer, declared_context(query));
}

static uint32_t find_name(Arena *arena, const Names *names, const char *kind, const char *name,
                          Place place) {
    uint32_t index = names_find(names, name);
    if (index == NOT_FOUND)
        task_fail(arena_task(arena), place, "there is no %s named %s%s", kind, name,
                  suggest_name(arena, names, name));
    return index;
}

const uint32_t *prepare_sizes(const Answer *answer, const Signature *signature) {
    const Setting *given = &answer->query->settings[OPTION_SIZE];
    uint32_t common = (uint32_t)option_default(OPTION_SIZE);
    for (size_t i = 0; i < given->items.count; i++)
        if (!given->items.items[i].name)
            common = (uint32_t)given->items.items[i].number;
    uint32_t *sizes = NEW_ARRAY(answer->arena, uint32_t, signature_sort_count(signature));
    for (Sort sort = 0; sort < signature_sort_count(signature); sort++)
        sizes[sort] = common;
    for (size_t i = 0; i < given->items.count; i++) {
        const Item *item = &given->items.items[i];
        if (item->name)
            sizes[find_name(answer->arena, &signature->sort_names, "sort", item->name,
                            item->name_place)] = (uint32_t)item->number;
    }
    return sizes;
}

static const Document *read_embedded_model(const Query *query) {
    Document *document = NEW(query->arena, Document);
    document->model =
        model_from_json(query->arena, query->file, query->settings[OPTION_INPUT].embedded,
                        query_semantics(query).morphisms);
    document->signature = document->model->signature;
    return document;
}

static void adopt(Query *query, OptionId id, const json_t *object, const char *key) {
    if (!query_has(query, id) && json_object_get(object, key))
        query_read_member(query, id, object, key);
}

/* A saved report is drawn with its own formulas and assignment. */
static void adopt_saved_report(Query *query, const Source *source) {
    query->file = jsonfile_parse(query->arena, source);
    const json_t *saved = json_object_get(jsonfile_root(query->file), "query");
    if (!query_has(query, OPTION_FORMULAS))
        adopt(query, OPTION_LTL, saved, "ltl");
    adopt(query, OPTION_FORMULAS, saved, "formulas");
    adopt(query, OPTION_CONTEXT, saved, "context");
    adopt(query, OPTION_CARRY, saved, "carry");
    if (!query_has(query, OPTION_AT))
        adopt(query, OPTION_ASSIGN, json_object_get(jsonfile_root(query->file), "witness"),
              "assignment");
    if (query->settings[OPTION_FORMULAS].items.count > MAX_FORMULAS)
        task_fail(arena_task(query->arena), query->settings[OPTION_FORMULAS].place,
                  "a report has at most %d formulas", MAX_FORMULAS);
}

static const Document *read_model(Answer *answer) {
    Query *query = answer->query;
    unsigned morphisms = query_semantics(query).morphisms;
    if (query->settings[OPTION_INPUT].embedded)
        return read_embedded_model(query);
    /* A claim's file is read again so that a step without the properties is shown in its place. */
    if (query->document)
        return morphisms ? document_read(answer->arena, query->source, morphisms) : query->document;
    const Source *source = read_file(query, OPTION_INPUT);
    answer->document_is_json = source_is_json(source);
    const Document *document = document_read(answer->arena, source, morphisms);
    if (query->command == COMMAND_DRAW && answer->document_is_json &&
        strstr(source->text, REPORT_FORMAT))
        adopt_saved_report(query, source);
    return document;
}

void prepare_model(Answer *answer) {
    answer->document = read_model(answer);
    answer->report.model = answer->document->model;
    if (!answer->report.model)
        task_fail(arena_task(answer->arena), answer->query->place,
                  "%s has no world, so it is not a model",
                  file_label(query_text(answer->query, OPTION_INPUT)));
}

static uint32_t find_option(const Query *query, OptionId id, const Names *names, const char *kind) {
    const Item *item = query->settings[id].items.items;
    return item ? find_name(query->arena, names, kind, item->text, item->place) : NOT_FOUND;
}

static Start locate_start(const Answer *answer) {
    const Query *query = answer->query;
    const Model *model = answer->report.model;
    return (Start){{.model = model, .assigned_place = query->settings[OPTION_ASSIGN].place},
                   find_option(query, OPTION_FROM, &model->world_names, "world"),
                   find_option(query, OPTION_TRACE, &model->trace_names, "trace"),
                   (uint64_t)query_number(query, OPTION_AT)};
}

static bool starts_with_element(const Start *start, Sort sort, const char *element) {
    const Model *model = start->subject.model;
    if (start->world != NOT_FOUND)
        return names_find(&model->worlds.items[start->world].elements[sort], element) != NOT_FOUND;
    for (uint32_t i = 0; i < model->traces.count; i++) {
        const Trace *trace = &model->traces.items[i];
        const World *world = trace_world(model, trace, trace_position(trace, start->step));
        if ((start->trace == NOT_FOUND || start->trace == i) &&
            names_find(&world->elements[sort], element) != NOT_FOUND)
            return true;
    }
    return false;
}

static void add_assigned(const Query *query, const Start *start, Context *context) {
    const Setting *assigned = &query->settings[OPTION_ASSIGN];
    for (size_t i = 0; i < assigned->items.count; i++) {
        task_poll(arena_task(query->arena));
        const Item *item = &assigned->items.items[i];
        Indices sorts = {0};
        for (Sort sort = 0; sort < signature_sort_count(start->subject.model->signature); sort++)
            if (starts_with_element(start, sort, item->text))
                VEC_PUSH(query->arena, sorts, sort);
        VEC_PUSH(
            query->arena, *context,
            (ContextEntry){item->name, NULL, item->name_place, sorts.items, (uint32_t)sorts.count});
    }
}

static void warn_if_named_like_element(const Query *query, const Start *start,
                                       const Variable *variable) {
    const char *name = variable->name;
    if (!find_item(query, OPTION_CONTEXT, name) && starts_with_element(start, variable->sort, name))
        task_warn(arena_task(query->arena), NO_PLACE,
                  "%s is read as a variable, which takes every value; for the element, add "
                  "--assign %s=%s",
                  name, name, name);
}

static void resolve_on_model(Answer *answer, Start *start) {
    const Query *query = answer->query;
    Context context = declared_context(query);
    add_assigned(query, start, &context);
    const Problem *problem = resolve(answer, context);
    const char **assigned = NEW_ARRAY(answer->arena, const char *, problem->context_count);
    for (uint32_t level = 0; level < problem->context_count; level++) {
        const Item *item = find_item(query, OPTION_ASSIGN, problem->context[level].name);
        assigned[level] = item ? item->text : NULL;
        if (!item)
            warn_if_named_like_element(query, start, &problem->context[level]);
    }
    start->subject.assigned = assigned;
}

Start prepare_check(Answer *answer) {
    prepare_model(answer);
    Start start = locate_start(answer);
    if (answer->query->settings[OPTION_FORMULAS].items.count)
        resolve_on_model(answer, &start);
    return start;
}

/* The point to draw is the one that `check` shows for the first formula. */
static void choose_point(Answer *answer, const Start *start) {
    Report *report = &answer->report;
    if (!report->model->traces.count)
        task_fail(arena_task(answer->arena), NO_PLACE,
                  "formulas and assignments are drawn along a trace, and the model names none");
    Problem first = *report->problem;
    first.formula_count = 1;
    Outcome outcome =
        check_traces(answer->arena, &first, &start->subject, start->trace, start->step);
    if (outcome.verdict == VERDICT_UNKNOWN)
        task_stop(arena_task(answer->arena), outcome.cut_short);
    if (!outcome.witnesses.count && !outcome.checks.items[0].has_example)
        task_fail(arena_task(answer->arena), NO_PLACE,
                  "there is no assignment to draw: the first world lacks elements of some sort");
    Witness point =
        outcome.witnesses.count ? outcome.witnesses.items[0] : outcome.checks.items[0].example;
    Evaluator *evaluator =
        evaluator_new(answer->arena, point.model, &point.trace, report->problem->semantics.carry);
    for (size_t i = 1; i < report->problem->formula_count; i++)
        point.truths[i] =
            evaluate(evaluator, report->problem->formulas[i], point.position, point.assignment);
    VEC_PUSH(answer->arena, report->outcome.witnesses, point);
}

void prepare_drawing(Answer *answer) {
    Query *query = answer->query;
    prepare_model(answer);
    Start start = locate_start(answer);
    answer->report.trace = start.trace;
    answer->report.outcome.verdict = VERDICT_WELL_FORMED;
    const Setting *formulas = &query->settings[OPTION_FORMULAS];
    if (!formulas->items.count && (query_has(query, OPTION_ASSIGN) || start.step))
        value_add_formula(query, OPTION_FORMULAS, "true", strlen("true"));
    if (formulas->items.count) {
        resolve_on_model(answer, &start);
        choose_point(answer, &start);
    }
    answer->has_report = true;
}
