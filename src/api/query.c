#include "api/handles.h"
#include "commands/table.h"

#include <ctype.h>
#include <stdlib.h>
#include <string.h>

/* Time for the solver to notice a limit and for the report to be written. */
enum { GRACE_SECONDS = 3 };

static char *copy_bytes(qltl_query *query, const char *bytes, size_t length) {
    char *copy = calloc(length + 1, 1);
    query->lacked_memory |= !copy;
    return copy && length ? memcpy(copy, bytes, length) : copy;
}

static void forget_reading(qltl_query *query) {
    task_free(query->task);
    query->task = NULL;
    query->read = NULL;
    query->is_valid = false;
}

static void add_word(qltl_query *query, const char *name, size_t name_length, const char *value) {
    if (!query)
        return;
    forget_reading(query);
    Request *request = &query->request;
    Argument *words = realloc(request->words, (request->word_count + 1) * sizeof *words);
    query->lacked_memory |= !words;
    if (!words)
        return;
    request->words = words;
    words[request->word_count++] =
        (Argument){name ? copy_bytes(query, name, name_length) : NULL,
                   value ? copy_bytes(query, value, strlen(value)) : NULL, false};
}

void qltl_query_add(qltl_query *query, const char *operand) {
    add_word(query, NULL, 0, operand ? operand : "");
}

static void remove_words(Request *request, const char *name) {
    size_t kept = 0;
    for (size_t i = 0; i < request->word_count; i++) {
        Argument word = request->words[i];
        if (word.name && strcmp(word.name, name) == 0) {
            free(word.name);
            free(word.value);
        } else {
            request->words[kept++] = word;
        }
    }
    request->word_count = kept;
}

void qltl_query_set(qltl_query *query, const char *option, const char *value) {
    const char *name = option ? option : "";
    add_word(query, name, strlen(name), value);
    OptionId id = option_named(name, USE_FLAG);
    if (!query || query->lacked_memory || id == OPTION_ASSUME || id == OPTION_LEMMA ||
        id == OPTION_FILE)
        return;
    Request *request = &query->request;
    Argument added = request->words[--request->word_count];
    added.replaces = true;
    remove_words(request, added.name);
    request->words[request->word_count++] = added;
}

qltl_query *qltl_query_new(const char *command) {
    qltl_query *query = calloc(1, sizeof *query);
    qltl_query_add(query, command);
    return query;
}

qltl_query *qltl_query_from_json(const char *json, size_t length) {
    qltl_query *query = calloc(1, sizeof *query);
    if (query) {
        query->request.json_length = json ? length : 0;
        query->request.json = copy_bytes(query, json, query->request.json_length);
    }
    return query;
}

qltl_query *qltl_query_from_line(const qltl_query *batch, const qltl_line *line) {
    qltl_query *query = batch ? qltl_query_from_json(line->bytes, line->length) : NULL;
    if (!query)
        return NULL;
    query->request.line = line->number;
    for (size_t i = 0; i < batch->request.word_count; i++) {
        Argument word = batch->request.words[i];
        add_word(query, word.name, word.name ? strlen(word.name) : 0, word.value);
    }
    return query;
}

void qltl_query_free(qltl_query *query) {
    if (!query)
        return;
    forget_reading(query);
    for (size_t i = 0; i < query->request.word_count; i++) {
        free(query->request.words[i].name);
        free(query->request.words[i].value);
    }
    free(query->request.words);
    free(query->request.json);
    free(query);
}

/* Adds -j 4, -j4, --size 3 or --size=3, and says whether it took `next` as the value. */
static bool add_flag(qltl_query *query, const char *flag, const char *next) {
    const char *name = flag + 1 + (flag[1] == '-');
    for (OptionId id = 0; flag[1] != '-' && id < OPTION_COUNT; id++) {
        if (option_at(id)->letter == flag[1] && option_named(name, USE_FLAG) == OPTION_COUNT) {
            qltl_query_set(query, option_at(id)->name, flag[2] ? flag + 2 : next);
            return !flag[2];
        }
    }
    const char *equals = strchr(name, '=');
    OptionId id = option_named(name, USE_FLAG);
    bool takes_next = id < OPTION_COUNT && option_at(id)->kind != KIND_SWITCH && next &&
                      strncmp(next, "--", 2) != 0;
    add_word(query, name, strcspn(name, "="), equals ? equals + 1 : takes_next ? next : NULL);
    return takes_next;
}

static bool has_flag(size_t count, const char *const *arguments, const char *flag,
                     const char *letter) {
    for (size_t i = 0; i < count && strcmp(arguments[i], "--") != 0; i++)
        if (strcmp(arguments[i], flag) == 0 || strcmp(arguments[i], letter) == 0)
            return true;
    return false;
}

qltl_query *qltl_query_from_arguments(size_t count, const char *const *arguments) {
    if (has_flag(count, arguments, "--help", "-h")) {
        qltl_query *help = qltl_query_new("help");
        if (arguments[0][0] != '-')
            qltl_query_add(help, arguments[0]);
        return help;
    }
    if (has_flag(count, arguments, "--version", "-V"))
        return qltl_query_new("version");
    qltl_query *query = calloc(1, sizeof *query);
    bool takes_flags = true;
    for (size_t i = 0; i < count; i++) {
        const char *word = arguments[i];
        bool is_flag = word[0] == '-' && (word[1] == '-' || isalpha((unsigned char)word[1]));
        if (!takes_flags || !is_flag)
            qltl_query_add(query, word);
        else if (strcmp(word, "--") == 0)
            takes_flags = false;
        else
            i += add_flag(query, word, i + 1 < count ? arguments[i + 1] : NULL);
    }
    return query;
}

static void read_query(void *argument) {
    qltl_query *query = argument;
    query->read = query_new(task_arena(query->task), all_commands);
    query_read_request(query->read, &query->request);
}

Stop handles_parse(Task *task, const char *json, size_t length, void (*body)(void *),
                   void *argument) {
    return jsonfile_is_shallow(json, length) ? task_try(task, body, argument)
                                             : task_run(task, NULL, body, argument);
}

const Query *handles_read_query(qltl_query *query) {
    if (!query || query->lacked_memory)
        return NULL;
    if (!query->task && (query->task = task_new()))
        query->is_valid = handles_parse(query->task, query->request.json,
                                        query->request.json_length, read_query, query) == STOP_NONE;
    return query->read;
}

bool qltl_query_is_valid(qltl_query *query) {
    return handles_read_query(query) && query->is_valid;
}

const char *qltl_query_get(qltl_query *query, const char *option) {
    const Query *read = handles_read_query(query);
    if (!read)
        return NULL;
    if (strcmp(option, "command") == 0)
        return read->command ? read->command->name : NULL;
    OptionId id = strcmp(option, "input") == 0 ? OPTION_INPUT : option_named(option, USE_FLAG);
    if (id == OPTION_COUNT)
        return NULL;
    if (option_at(id)->kind == KIND_SWITCH)
        return query_switch(read, id) ? "" : NULL;
    return read->settings[id].written ? read->settings[id].written : query_text(read, id);
}

double qltl_query_deadline(qltl_query *query) {
    const Query *read = handles_read_query(query);
    if (!read)
        return 0;
    bool is_sweep = command_has(read->command, COMMAND_TIMES_EACH_PART);
    double seconds = query_number(read, OPTION_TIMEOUT);
    bool is_timed = !is_sweep && command_takes(read->command, OPTION_TIMEOUT) && seconds > 0;
    return is_timed ? seconds + GRACE_SECONDS : 0;
}
