#include "query/values.h"

#include "support/decode.h"
#include "support/limits.h"
#include "support/suggest.h"

#include <locale.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>

static bool is_list(OptionKind kind) {
    return kind >= KIND_CHOICES && kind <= KIND_FORMULAS;
}

Setting *value_begin(Query *query, OptionId id, Place place) {
    Setting *setting = &query->settings[id];
    if (!is_list(option_at(id)->kind))
        *setting = (Setting){0};
    setting->is_given = true;
    setting->place = place;
    return setting;
}

static const char *join_words(Arena *arena, Strings words, const char *conjunction) {
    Text text = text_new(arena);
    for (size_t i = 0; i < words.count; i++) {
        if (i)
            text_add(&text, i + 1 < words.count ? ", " : conjunction);
        text_add(&text, words.items[i]);
    }
    return text_string(&text);
}

/* NAN unless all of it is a decimal number, whatever the caller's locale. */
static double parse_number(Task *task, const char *text) {
    if (!*text || text[strspn(text, "0123456789.eE+-")])
        return NAN;
    locale_t plain = newlocale(LC_ALL_MASK, "C", (locale_t)0);
    if (!plain)
        task_stop(task, STOP_MEMORY);
    locale_t previous = uselocale(plain);
    char *end;
    double number = strtod(text, &end);
    uselocale(previous);
    freelocale(plain);
    return *end ? NAN : number;
}

static double read_number(Task *task, const Option *option, const Item *item) {
    bool is_whole = option->kind != KIND_SECONDS;
    double number = parse_number(task, item->text);
    if (isnan(number) || (is_whole && number != floor(number)))
        task_fail(task, item->place, "%s must be a %s, not '%s'", option->name,
                  is_whole ? "whole number" : "number of seconds", item->text);
    if (number < option->least)
        task_fail(task, item->place, "%s must be at least %.0f", option->name, option->least);
    if (number > option->most)
        task_fail(task, item->place, "%s is past the limit of %.0f; lower it", option->name,
                  option->most);
    return number;
}

static double read_choice(const Query *query, OptionId id, const Item *item) {
    Arena *arena = query->arena;
    Strings choices = choices_split(arena, command_choices(query->command, id));
    for (size_t i = 0; i < choices.count; i++)
        if (strcmp(choices.items[i], item->text) == 0)
            return (double)i;
    task_fail(arena_task(arena), item->place, "%s takes %s, not '%s'%s", option_at(id)->name,
              join_words(arena, choices, " or "), item->text,
              suggest_word(arena, choices.items, choices.count, item->text));
}

static void require_new_name(Query *query, OptionId id, const Item *item) {
    Setting *setting = &query->settings[id];
    if (names_add(query->arena, &setting->names, item->name) == NOT_FOUND)
        task_fail(arena_task(query->arena), item->name_place, "%s gives %s twice",
                  option_at(id)->name, item->name);
}

/* Gives the number that the text stands for, if any. */
static double check_text(const Query *query, OptionId id, const Item *item) {
    Task *task = arena_task(query->arena);
    switch (option_at(id)->kind) {
    case KIND_INTEGER:
    case KIND_SECONDS:
    case KIND_SIZES:
    case KIND_SHARD:
        return read_number(task, option_at(id), item);
    case KIND_CHOICE:
    case KIND_CHOICES:
        return read_choice(query, id, item);
    case KIND_PATH:
    case KIND_DOCUMENT:
        if (!*item->text)
            task_fail(task, item->place, "the name of the file is empty");
        return 0;
    default:
        return 0;
    }
}

void value_add(Query *query, OptionId id, Item item) {
    if (item.text)
        item.number = check_text(query, id, &item);
    if (item.name)
        require_new_name(query, id, &item);
    VEC_PUSH(query->arena, query->settings[id].items, item);
}

void value_add_formula(Query *query, OptionId id, const char *bytes, size_t length) {
    const char *name = arena_format(query->arena, "%s %zu",
                                    id == OPTION_ASSUME  ? "assumption"
                                    : id == OPTION_LEMMA ? "lemma"
                                                         : "formula",
                                    query->settings[id].items.count + 1);
    const Source *source = decode_bytes(query->arena, name, bytes, length);
    value_read(query, id, source_span(source));
}

static Place span_place(Span span) {
    return (Place){span.source, span.start};
}

static Span trim(Span span) {
    const char *text = span.source->text;
    for (size_t space;
         span.start < span.end && (space = space_length(text + span.start, text + span.end)) != 0;)
        span.start += space;
    while (span.end > span.start && strchr(" \t\n", text[span.end - 1]))
        span.end--;
    return span;
}

/* Takes from `rest` what stands before the first `separator` outside quotes. `rest` loses its
 * source when there is none. */
static Span cut(Span *rest, char separator) {
    const char *text = rest->source->text;
    Span head = *rest;
    bool is_quoted = false;
    for (size_t at = rest->start; at < rest->end; at++) {
        if (text[at] == separator && !is_quoted) {
            head.end = at;
            rest->start = at + 1;
            return trim(head);
        }
        is_quoted ^= text[at] == '"';
        at += is_quoted && text[at] == '\\';
    }
    rest->source = NULL;
    return trim(head);
}

/* A name that holds a separator is written as a JSON string. */
static const char *unquote(Arena *arena, Span span) {
    const char *text = span.source->text + span.start;
    size_t length = span.end - span.start;
    json_t *string = *text == '"' ? json_loadb(text, length, JSON_DECODE_ANY, NULL) : NULL;
    return string ? json_string_value(jsonbuild_own(arena, string))
                  : arena_strndup(arena, text, length);
}

static Item plain_item(Arena *arena, Span span) {
    return (Item){.text = unquote(arena, span), .place = span_place(span), .span = span};
}

static void require_name(Arena *arena, Span span) {
    const char *text = span.source->text + span.start;
    size_t length = span.end - span.start;
    if (!length || (*text != '"' && name_length(text, text + length) != length))
        task_fail(arena_task(arena), span_place(span), "expected a name, not '%.*s'", (int)length,
                  text);
}

static Item read_entry(Arena *arena, OptionKind kind, Span entry) {
    Span head = cut(&entry, kind == KIND_VARIABLES ? ':' : '=');
    if (!entry.source && kind == KIND_ASSIGNMENT)
        task_fail(arena_task(arena), span_place(head),
                  "expected a variable and its element, as in x=n0");
    if (!entry.source && kind == KIND_SIZES)
        return plain_item(arena, head);
    require_name(arena, head);
    Item item = entry.source ? plain_item(arena, trim(entry)) : (Item){.place = span_place(head)};
    item.name = unquote(arena, head);
    item.name_place = span_place(head);
    return item;
}

static void read_list(Query *query, OptionId id, Span rest) {
    OptionKind kind = option_at(id)->kind;
    if (rest.start == rest.end && kind != KIND_SIZES)
        return;
    while (rest.source) {
        Span entry = cut(&rest, ',');
        value_add(query, id,
                  kind == KIND_CHOICES || kind == KIND_NAMES
                      ? plain_item(query->arena, entry)
                      : read_entry(query->arena, kind, entry));
    }
}

static void read_shard(Query *query, OptionId id, Span rest) {
    Task *task = arena_task(query->arena);
    Span index = cut(&rest, '/');
    if (!rest.source)
        task_fail(task, span_place(index), "shard is written I/N, as in 2/8");
    value_add(query, id, plain_item(query->arena, index));
    value_add(query, id, plain_item(query->arena, rest));
    const Item *parts = query->settings[id].items.items;
    if (parts[0].number > parts[1].number)
        task_fail(task, span_place(index), "there is no shard %s of %s", parts[0].text,
                  parts[1].text);
}

void value_read(Query *query, OptionId id, Span span) {
    OptionKind kind = option_at(id)->kind;
    if (kind == KIND_FORMULAS)
        VEC_PUSH(query->arena, query->settings[id].items,
                 (Item){.place = span_place(span), .span = span});
    else if (is_list(kind) && kind != KIND_TEXTS)
        read_list(query, id, trim(span));
    else if (kind == KIND_SHARD)
        read_shard(query, id, span);
    else
        value_add(query, id, plain_item(query->arena, span));
}

const Command *value_command(const Query *query, const char *name, Place place,
                             bool needs_question) {
    Arena *arena = query->arena;
    const Command *command = command_named(query->commands, name);
    if (command && (!needs_question || command_has(command, COMMAND_IS_QUESTION)))
        return command;
    Strings known = {0};
    for (CommandTable row = query->commands; *row; row++)
        if (!needs_question || command_has(*row, COMMAND_IS_QUESTION))
            VEC_PUSH(arena, known, (*row)->name);
    if (command)
        task_fail(arena_task(arena), place, "%s cannot be used here; use %s", name,
                  join_words(arena, known, " or "));
    const char *hint = suggest_word(arena, known.items, known.count, name);
    task_fail(arena_task(arena), place, "unknown command '%s'%s", name,
              *hint ? hint : arena_format(arena, "; use %s", join_words(arena, known, " or ")));
}

void value_refuse_unknown(const Query *query, const char *name, Place place, unsigned use) {
    Arena *arena = query->arena;
    const char *dashes = use == USE_FLAG ? "--" : "";
    Strings known = {0};
    if (use == USE_KEY) {
        VEC_PUSH(arena, known, "id");
        VEC_PUSH(arena, known, "command");
    }
    for (OptionId id = 0; id < OPTION_COUNT; id++) {
        const char *word = use == USE_KEY ? option_at(id)->name : option_flag(arena, id);
        if ((option_at(id)->uses & use) == use)
            VEC_PUSH(arena, known, arena_format(arena, "%s%s", dashes, word));
    }
    if (option_named(name, USE_FLAG) < OPTION_COUNT)
        task_fail(arena_task(arena), place, "%s works on the command line only", name);
    const char *typed = arena_format(arena, "%s%s", dashes, name);
    task_fail(arena_task(arena), place, "unknown %s '%s'%s", use == USE_KEY ? "key" : "option",
              typed, suggest_word(arena, known.items, known.count, typed));
}

void value_require_applies(const Query *query, OptionId id, Place place) {
    if (!query->command || command_takes(query->command, id))
        return;
    Strings takers = {0};
    for (CommandTable row = query->commands; *row; row++)
        if ((*row)->options >> id & 1U)
            VEC_PUSH(query->arena, takers, (*row)->name);
    task_fail(arena_task(query->arena), place, "%s does not take the option '%s'; it is for %s",
              query->command->name, option_at(id)->name, join_words(query->arena, takers, " and "));
}

bool value_drop_if_unused(Query *query, OptionId id) {
    bool is_unused = query->command && !command_takes(query->command, id);
    if (is_unused)
        query->settings[id] = (Setting){0};
    return is_unused;
}

void value_attempt(Query *query, void (*step)(void *), void *argument) {
    Task *task = arena_task(query->arena);
    Stop stop = task_try(task, step, argument);
    query->fault_count += stop == STOP_INPUT;
    if (stop > STOP_INPUT || query->fault_count >= LIMIT_DIAGNOSTICS)
        task_stop(task, stop);
}
