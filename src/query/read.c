#include "query/read.h"

#include "query/read_json.h"
#include "query/values.h"
#include "support/decode.h"
#include "support/files.h"
#include "support/inputs.h"
#include "support/limits.h"

#include <inttypes.h>
#include <string.h>

/* An option of a claim, or one of the command line. The latter has `bytes` if it has a value. */
typedef struct {
    Query *query;
    ClaimOption option;
    unsigned use;
    const char *bytes;
} Flag;

static void read_flag_value(const Flag *flag, OptionId id) {
    Query *query = flag->query;
    Span span = flag->option.value;
    OptionKind kind = option_at(id)->kind;
    bool is_path = kind == KIND_PATH || kind == KIND_DOCUMENT;
    if (flag->bytes && is_path)
        value_add(query, id, (Item){.text = flag->bytes, .place = {span.source, span.start}});
    else if (flag->bytes && kind == KIND_FORMULAS)
        value_add_formula(query, id, flag->bytes, strlen(flag->bytes));
    else
        value_read(query, id, span);
    Item *first = query->settings[id].items.items;
    if (is_path && !flag->bytes)
        first->text = file_locate(query->arena, span.source->name, first->text);
    if (id == OPTION_FILE) {
        value_begin(query, OPTION_FORMULAS, NO_PLACE);
        value_add(query, OPTION_FORMULAS, *first);
    }
}

static void read_flag(void *argument) {
    const Flag *flag = argument;
    Query *query = flag->query;
    Task *task = arena_task(query->arena);
    const ClaimOption *given = &flag->option;
    OptionId id = option_for_flag(given->name, flag->use);
    if (id == OPTION_COUNT)
        value_refuse_unknown(query, given->name, given->place, flag->use);
    const Option *option = option_at(id);
    if (!(option->uses & USE_HARMLESS))
        value_require_applies(query, id, given->place);
    bool is_switch = option->kind == KIND_SWITCH;
    if (is_switch && given->value.source)
        task_fail(task, given->place, "%s takes no value", given->name);
    if (!is_switch && !given->value.source)
        task_fail(task, given->place, "%s needs a value: %s", given->name, option->value_name);
    Setting *setting = value_begin(query, id, given->place);
    if (is_switch) {
        bool is_on = strcmp(given->name, option->name) == 0;
        value_add(query, id, (Item){.number = is_on});
    } else {
        setting->written = flag->bytes;
        read_flag_value(flag, id);
    }
    if (value_drop_if_unused(query, id))
        task_warn(task, given->place, "%s has no effect on %s", given->name, query->command->name);
}

static const Source *word_source(Arena *arena, const char *bytes) {
    return decode_bytes(arena, "command line", bytes, strlen(bytes));
}

typedef struct {
    Query *query;
    Argument word;
} Reading;

static void read_option_word(void *argument) {
    Query *query = ((Reading *)argument)->query;
    Argument word = ((Reading *)argument)->word;
    Arena *arena = query->arena;
    const char *name = word_source(arena, word.name)->text;
    const char *value = word.value ? word_source(arena, word.value)->text : NULL;
    const char *shown = arena_format(arena, "--%s%s%s", name, value ? " " : "", value ? value : "");
    const Source *source = source_new(arena, "command line", shown, strlen(shown));
    Flag flag = {query, {.name = name, .place = {source, 0}}, USE_FLAG, NULL};
    if (value) {
        flag.option.value = (Span){source, source->length - strlen(value), source->length};
        flag.bytes = arena_strdup(arena, word.value);
    }
    OptionId id = option_named(name, USE_FLAG);
    if (word.replaces && id < OPTION_COUNT)
        query->settings[id] = (Setting){0};
    read_flag(&flag);
}

static void read_operand(void *argument) {
    Query *query = ((Reading *)argument)->query;
    const char *bytes = ((Reading *)argument)->word.value;
    if (query->command->input != INPUT_NONE && !query_has(query, OPTION_INPUT)) {
        Setting *input = value_begin(query, OPTION_INPUT, NO_PLACE);
        input->written = arena_strdup(query->arena, bytes);
        value_add(query, OPTION_INPUT, (Item){.text = input->written});
    } else {
        value_begin(query, OPTION_FORMULAS, NO_PLACE);
        value_add_formula(query, OPTION_FORMULAS, bytes, strlen(bytes));
    }
}

static void read_command_word(void *argument) {
    Query *query = ((Reading *)argument)->query;
    const char *bytes = ((Reading *)argument)->word.value;
    if (!bytes)
        task_fail(arena_task(query->arena), NO_PLACE, "no command was given; see qltl --help");
    const Source *source = word_source(query->arena, bytes);
    query->command = value_command(query, source->text, (Place){source, 0}, false);
}

/* Unless the command is known, it is the first operand. */
static void read_words(Query *query, const Argument *words, size_t count) {
    size_t command_index = SIZE_MAX;
    if (!query->command) {
        command_index = 0;
        while (command_index < count && words[command_index].name)
            command_index++;
        Reading first = {query, command_index < count ? words[command_index] : (Argument){0}};
        value_attempt(query, read_command_word, &first);
    }
    for (size_t i = 0; i < count; i++) {
        Reading argument = {query, words[i]};
        if (words[i].name)
            value_attempt(query, read_option_word, &argument);
        else if (i != command_index && query->command)
            value_attempt(query, read_operand, &argument);
    }
}

static void inherit(Query *query, const Query *defaults) {
    for (OptionId id = 0; id < OPTION_COUNT; id++)
        if (option_at(id)->uses & USE_SHARED && command_takes(query->command, id) &&
            !query_has(query, id))
            query->settings[id] = defaults->settings[id];
}

static void check_operands(const Query *query) {
    static const char *const amounts[] = {"no formula", "one formula", "two formulas"};
    Task *task = arena_task(query->arena);
    const Command *command = query->command;
    const char *usage = query->place.source ? ""
                                            : arena_format(query->arena, "; usage: qltl %s %s",
                                                           command->name, command->operands);
    if (command->input == INPUT_REQUIRED && !query_has(query, OPTION_INPUT))
        task_fail(task, query->place, "%s needs %s%s", command->name,
                  command->topics ? "the name of a shell"
                  : query->file   ? "a \"model\""
                                  : "a file",
                  usage);
    size_t count = query->settings[OPTION_FORMULAS].items.count;
    if (count < command->least_formulas)
        task_fail(task, query->place, "%s needs %s, but got %zu%s", command->name,
                  amounts[command->least_formulas], count, usage);
    if (count > command->most_formulas && *usage && !command->most_formulas)
        task_fail(task, NO_PLACE, "%s got too many operands%s", command->name, usage);
    if (count > command->most_formulas)
        task_fail(task, query->place, "%s takes at most %s, but got %zu%s", command->name,
                  amounts[command->most_formulas], count,
                  *usage ? "; put each formula in single quotes" : "");
}

static void check_each_line(const Query *query) {
    if (!query_switch(query, OPTION_EACH_LINE)) {
        query_refuse_if(query, command_takes(query->command, OPTION_EACH_LINE), OPTION_JOBS,
                        "needs --each-line; or else use batch");
        return;
    }
    const Setting *formulas = &query->settings[OPTION_FORMULAS];
    size_t file_count = 0;
    for (size_t i = 0; i < formulas->items.count; i++)
        file_count += !formulas->items.items[i].span.source;
    query_refuse_if(query, file_count != 1, OPTION_EACH_LINE,
                    "needs one --file, which holds a formula a line");
    for (OptionId id = FIRST_FILE_OPTION; id < OPTION_COUNT; id++)
        query_refuse_if(query, true, id, "saves one answer, so it cannot go with --each-line");
    task_stop_if_errors(arena_task(query->arena));
}

static void finish(Query *query, const Query *defaults) {
    Task *task = arena_task(query->arena);
    task_stop_if_errors(task);
    if (defaults)
        inherit(query, defaults);
    check_each_line(query);
    check_operands(query);
    if (query->command->check)
        query->command->check(query);
    task_stop_if_errors(task);
}

static uint64_t fingerprint(const Request *request) {
    const uint64_t start = HASH_STABLE_START;
    uint64_t hash = hash_stable(start, request->json, request->json_length);
    for (size_t i = 0; i < request->word_count; i++) {
        Argument word = request->words[i];
        if (!word.name || option_for_flag(word.name, USE_SHARED) == OPTION_COUNT)
            continue;
        /* A sum, as the order of the options does not matter. */
        hash += hash_stable(hash_stable(start, word.name, strlen(word.name)), word.value,
                            word.value ? strlen(word.value) : 0);
    }
    return hash;
}

static const Source *request_text(const Query *query, const Request *request, const char *name) {
    if (request->json_length > LIMIT_QUERY_BYTES)
        task_fail(arena_task(query->arena), NO_PLACE,
                  "the query is longer than the limit of %d MB; give a large model by its path",
                  LIMIT_QUERY_BYTES >> 20);
    Source *source = NEW(query->arena, Source);
    *source = *decode_bytes(query->arena, name, request->json, request->json_length);
    source->lines_before = request->line ? (uint32_t)request->line - 1 : 0;
    return source;
}

/* So that the report records them even if the answer never comes to read them. */
static void note_named_files(const Query *query) {
    for (OptionId id = 0; id < FIRST_FILE_OPTION; id++) {
        const Setting *setting = &query->settings[id];
        bool is_path = option_at(id)->kind == KIND_PATH || option_at(id)->kind == KIND_DOCUMENT;
        for (size_t i = 0; is_path && i < setting->items.count; i++)
            inputs_note(arena_task(query->arena), setting->items.items[i].text, INPUT_UNREAD);
    }
}

/* For --each-line: the line takes the place of the file. */
static void read_formula_line(Query *query, const Request *request) {
    read_words(query, request->words, request->word_count);
    finish(query, NULL);
    query->origin = query_text(query, OPTION_FILE);
    const Source *source = request_text(query, request, file_label(query->origin));
    Setting *formulas = &query->settings[OPTION_FORMULAS];
    for (size_t i = 0; i < formulas->items.count; i++)
        if (!formulas->items.items[i].span.source)
            formulas->items.items[i] = (Item){.place = {source, 0}, .span = source_span(source)};
}

static void read_batch_line(Query *query, const Request *request) {
    Query *batch = query_new(query->arena, query->commands);
    read_words(batch, request->words, request->word_count);
    query->line = request->line;
    query->fingerprint = arena_format(query->arena, "%016" PRIx64, fingerprint(request));
    if (query_switch(batch, OPTION_EACH_LINE)) {
        read_formula_line(query, request);
        return;
    }
    query->origin = query_text(batch, OPTION_INPUT);
    query_read_json(query, request_text(query, request, file_label(query->origin)));
    finish(query, batch);
    note_named_files(query);
}

void query_read_embedded(Query *query, JsonFile *file, json_t *object) {
    query->file = file;
    query->place = jsonfile_place(file, object);
    query_read_object(query, object);
    finish(query, NULL);
}

void query_read_request(Query *query, const Request *request) {
    if (request->line) {
        read_batch_line(query, request);
        return;
    }
    if (request->json) {
        query_read_json(query, request_text(query, request, "query"));
        task_stop_if_errors(arena_task(query->arena));
    }
    read_words(query, request->words, request->word_count);
    finish(query, NULL);
}

void query_read_claim(Query *query, const Claim *claim, const Document *document,
                      const Query *run) {
    query->place = claim->place;
    query->document = document;
    query->source = run->source;
    query->id = jsonbuild_own(query->arena, json_string(claim->name));
    query->command = value_command(query, claim->command, claim->place, true);
    if (command_takes(query->command, OPTION_INPUT))
        query->settings[OPTION_INPUT] = run->settings[OPTION_INPUT];
    value_begin(query, OPTION_FORMULAS, claim->place);
    for (size_t i = 0; i < claim->formulas.count; i++)
        value_read(query, OPTION_FORMULAS, claim->formulas.items[i]);
    for (size_t i = 0; i < claim->options.count; i++)
        value_attempt(query, read_flag,
                      &(Flag){query, claim->options.items[i], USE_FLAG | USE_KEY, NULL});
    finish(query, run);
}
