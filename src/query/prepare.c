#include "query/prepare.h"

#include "import/groove.h"
#include "model/model_json.h"
#include "query/shorthands.h"
#include "support/decode.h"
#include "support/files.h"
#include "support/suggest.h"

#include <errno.h>
#include <string.h>
#include <unistd.h>

static const Item *find_item(const Query *query, OptionId id, const char *name) {
    const Setting *setting = &query->settings[id];
    for (size_t i = 0; i < setting->items.count; i++)
        if (strcmp(setting->items.items[i].name, name) == 0)
            return &setting->items.items[i];
    return NULL;
}

const Source *prepare_source(const Query *query, OptionId id) {
    const Item *item = &query->settings[id].items.items[0];
    const Setting *from = &query->settings[OPTION_FROM];
    StartGraphs wanted = {.place = from->place, .all = !command_takes(query->command, OPTION_FROM)};
    for (size_t i = 0; i < from->items.count; i++)
        VEC_PUSH(query->arena, wanted.names, from->items.items[i].text);
    return import_source(query->arena, item->text, item->place, wanted);
}

/* The text of a formula from the command line, if that is also the name of a file; or NULL. */
static const char *file_named_by(const Query *query, const Item *formula) {
    const Source *source = formula->span.source;
    bool is_operand = source && !query->file && !query->document && !query->line;
    return is_operand && access(source->text, F_OK) == 0 ? source->text : NULL;
}

typedef struct {
    Arena *arena;
    Span span;
    Syntax syntax;
    Formula *formula;
} Parsing;

static void parse(void *argument) {
    Parsing *parsing = argument;
    parsing->formula = parse_formula(parsing->arena, parsing->span, parsing->syntax);
}

static Formula *parse_item(const Query *query, const Item *item, Syntax syntax) {
    Task *task = arena_task(query->arena);
    Span span = item->span.source ? item->span
                                  : source_span(decode_file(query->arena, item->text, item->place));
    Parsing parsing = {query->arena, span, syntax, NULL};
    Stop stop = task_try(task, parse, &parsing);
    if (stop == STOP_NONE)
        return parsing.formula;
    const char *file = stop_is_unknown(stop) ? NULL : file_named_by(query, item);
    if (file)
        task_error(task, NO_PLACE,
                   "%s is a file; use run for its claims, verify for its model, "
                   "or --file for a formula in it",
                   file);
    task_stop(task, stop);
}

static Formula **parse_formulas(const Prepared *given, OptionId id, Syntax syntax) {
    const Setting *setting = &given->query->settings[id];
    Formula **formulas = NEW_ARRAY(given->query->arena, Formula *, setting->items.count);
    for (size_t i = 0; i < setting->items.count; i++)
        formulas[i] = parse_item(given->query, &setting->items.items[i], syntax);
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

static const Problem *resolve(Prepared *given, Context context) {
    const Query *query = given->query;
    const Document *document = given->document;
    Syntax syntax = syntax_choose(query_switch(query, OPTION_LTL), query_switch(query, OPTION_LTLF),
                                  query_has(query, OPTION_SYNTAX));
    ProblemInput *input = &given->input;
    *input = (ProblemInput){.signature = document ? document->signature : NULL,
                            .is_closed = given->model != NULL,
                            .definitions = document ? document->definitions : NULL,
                            .formula_count = query->settings[OPTION_FORMULAS].items.count,
                            .assumption_count = query->settings[OPTION_ASSUME].items.count,
                            .context = context.items,
                            .context_count = context.count,
                            .semantics = query_semantics(query),
                            .syntax = syntax,
                            .allowed = query->command->constructs,
                            .reader = query->command->name};
    input->formulas = parse_formulas(given, OPTION_FORMULAS, syntax);
    input->assumptions = parse_formulas(given, OPTION_ASSUME, syntax);
    input->definitions = shorthands_in_scope(query, input);
    given->problem = problem_resolve(given->query->arena, input);
    return given->problem;
}

static const Document *read_signature(const Query *query) {
    json_t *embedded = query->settings[OPTION_SIGNATURE].embedded;
    const Source *source = embedded ? NULL : prepare_source(query, OPTION_SIGNATURE);
    if (source && !source_is_json(source))
        return document_read(query->arena, source, 0);
    Document *document = NEW(query->arena, Document);
    document->signature = source ? document_read_signature(query->arena, source)
                                 : signature_from_json(query->arena, query->file, embedded);
    document->definitions = query->document ? query->document->definitions : NULL;
    return document;
}

static const Document *read_rules(const Prepared *given) {
    const Query *query = given->query;
    Task *task = arena_task(query->arena);
    query_refuse_if(query, true, OPTION_SIGNATURE,
                    "cannot go with rules, whose file has the signature");
    query_refuse_if(query, query_switch(query, OPTION_LTLF), OPTION_LTLF,
                    "cannot go with rules, whose traces are infinite");
    task_stop_if_errors(task);
    const Source *source =
        given->rules_source ? given->rules_source : prepare_source(query, OPTION_RULES);
    const Document *document = document_read(query->arena, source, 0);
    if (!document->rules)
        task_fail(task, query->settings[OPTION_RULES].place,
                  "%s has no rule; for its signature alone, use --signature",
                  file_label(query_text(query, OPTION_RULES)));
    return document;
}

const Problem *prepare_problem(Prepared *given) {
    const Query *query = given->query;
    if (query->settings[OPTION_LEMMA].items.count && !query_has(query, OPTION_RULES))
        task_fail(arena_task(query->arena), query->settings[OPTION_LEMMA].place,
                  "lemma offers an invariant of rules, so it needs --rules FILE");
    given->document = query_has(query, OPTION_RULES)       ? read_rules(given)
                      : query_has(query, OPTION_SIGNATURE) ? read_signature(query)
                                                           : query->document;
    return resolve(given, declared_context(query));
}

static uint32_t find_name(Arena *arena, const Names *names, const char *kind, const char *name,
                          Place place) {
    uint32_t index = names_find(names, name);
    if (index == NOT_FOUND)
        task_fail(arena_task(arena), place, "there is no %s named %s%s", kind, name,
                  suggest_name(arena, names, name));
    return index;
}

static const uint32_t *prepare_sizes(const Prepared *given, const Signature *signature) {
    const Setting *sized = &given->query->settings[OPTION_SIZE];
    uint32_t common = (uint32_t)option_default(OPTION_SIZE);
    for (size_t i = 0; i < sized->items.count; i++)
        if (!sized->items.items[i].name)
            common = (uint32_t)sized->items.items[i].number;
    uint32_t *sizes = NEW_ARRAY(given->query->arena, uint32_t, signature_sort_count(signature));
    for (Sort sort = 0; sort < signature_sort_count(signature); sort++)
        sizes[sort] = common;
    for (size_t i = 0; i < sized->items.count; i++) {
        const Item *item = &sized->items.items[i];
        if (item->name)
            sizes[find_name(given->query->arena, &signature->sort_names, "sort", item->name,
                            item->name_place)] = (uint32_t)item->number;
    }
    return sizes;
}

uint32_t prepare_length(const Query *query) {
    bool is_unlimited = !query_has(query, OPTION_LENGTH) && query_is_ltl(query);
    return is_unlimited ? LENGTH_UNLIMITED : (uint32_t)query_number(query, OPTION_LENGTH);
}

const SearchOptions *prepare_search(Prepared *given, const Signature *signature, Goal goal) {
    const Query *query = given->query;
    given->search = (SearchOptions){
        .goal = goal,
        .bounds = {prepare_length(query), prepare_sizes(given, signature)},
        .minimize = query_switch(query, OPTION_MINIMIZE),
        .prove = query_switch(query, OPTION_PROVE),
        .plain = strcmp(query_text(query, OPTION_ENCODING), "plain") == 0,
        .count = (uint32_t)query_number(query, OPTION_WITNESSES),
        .rules = query_has(query, OPTION_RULES) ? given->document->rules : NULL,
    };
    return &given->search;
}

static const Document *read_embedded_model(const Query *query, unsigned demands) {
    Document *document = NEW(query->arena, Document);
    document->model =
        model_from_json(query->arena, query->file, query->settings[OPTION_INPUT].embedded, demands);
    document->signature = document->model->signature;
    return document;
}

static void refuse_swapped_operands(const Query *query) {
    const Setting *formulas = &query->settings[OPTION_FORMULAS];
    const char *model = query_text(query, OPTION_INPUT);
    const char *file = formulas->items.count ? file_named_by(query, formulas->items.items) : NULL;
    if (file && !file_is_standard(model) && access(model, F_OK) != 0) {
        const char *cause = file_error_text(query->arena, errno);
        task_fail(arena_task(query->arena), NO_PLACE,
                  "cannot read %s: %s; the model comes first, as in qltl %s %s FORMULA", model,
                  cause, query->command->name, file);
    }
}

static const Document *read_model(Prepared *given) {
    Query *query = given->query;
    unsigned morphisms = query_semantics(query).morphisms;
    unsigned demands =
        morphisms |
        (command_has(query->command, COMMAND_HANDLES_DEAD_ENDS) ? READ_NO_DEAD_END_WARNINGS : 0);
    if (query->settings[OPTION_INPUT].embedded)
        return read_embedded_model(query, demands);
    /* A claim's file is read again so that a step without the properties is shown in its place. */
    if (query->document && morphisms) {
        Arena *scratch = arena_new(query->arena);
        document_read(scratch, query->source, morphisms);
        arena_free(scratch);
    }
    if (query->document)
        return query->document;
    refuse_swapped_operands(query);
    given->source = prepare_source(query, OPTION_INPUT);
    return document_read(query->arena, given->source, demands);
}

/* Rules can be drawn without a world. */
static const Model *model_of_rules(Arena *arena, const Document *document) {
    Model *model = model_new(arena, document->signature);
    model->rules = *document->rules;
    return model;
}

const Model *prepare_model(Prepared *given) {
    given->document = read_model(given);
    given->model = given->document->model;
    if (!given->model && given->document->rules &&
        command_has(given->query->command, COMMAND_MAKES_FILE))
        given->model = model_of_rules(given->query->arena, given->document);
    if (!given->model)
        task_fail(arena_task(given->query->arena), given->query->place,
                  "%s has no world, so it is not a model",
                  file_label(query_text(given->query, OPTION_INPUT)));
    return given->model;
}

static uint32_t find_option(const Query *query, OptionId id, const Names *names, const char *kind) {
    const Setting *setting = &query->settings[id];
    const Item *item =
        setting->items.count ? &setting->items.items[setting->items.count - 1] : NULL;
    return item ? find_name(query->arena, names, kind, item->text, item->place) : NOT_FOUND;
}

Start prepare_start(const Prepared *given) {
    const Query *query = given->query;
    const Model *model = given->model;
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

const Problem *prepare_problem_on_model(Prepared *given, Start *start) {
    const Query *query = given->query;
    Context context = declared_context(query);
    add_assigned(query, start, &context);
    const Problem *problem = resolve(given, context);
    const char **assigned = NEW_ARRAY(given->query->arena, const char *, problem->context_count);
    for (uint32_t level = 0; level < problem->context_count; level++) {
        const Item *item = find_item(query, OPTION_ASSIGN, problem->context[level].name);
        assigned[level] = item ? item->text : NULL;
        if (!item)
            warn_if_named_like_element(query, start, &problem->context[level]);
    }
    start->subject.assigned = assigned;
    return problem;
}
