#include "report/agda/writer.h"

#include "support/escape.h"
#include "support/task.h"

#include <string.h>
#include <utf8proc.h>

enum { LINE_WIDTH = 96, INDENT = 4, LONGEST_IDENTIFIER = 64 };

static bool is_letter(int32_t code) {
    utf8proc_category_t category = utf8proc_category(code);
    return category >= UTF8PROC_CATEGORY_LU && category <= UTF8PROC_CATEGORY_LO;
}

/* Agda goes by the Unicode tables of its compiler, which lack the latest scripts. */
static bool is_word_character(int32_t code) {
    bool is_old = code < 0x0500 || (code >= 0x1E00 && code < 0x2000) ||
                  (code >= 0x3041 && code <= 0x30FF) || (code >= 0x4E00 && code <= 0x9FA5) ||
                  (code >= 0xAC00 && code <= 0xD7A3);
    return (is_old && is_letter(code)) || (code >= '0' && code <= '9') ||
           (code >= 0x2080 && code <= 0x2089) || code == '\'' || code == '-' || code == '+';
}

static int32_t take_character(const char **cursor) {
    int32_t code;
    utf8proc_ssize_t length = utf8proc_iterate((const uint8_t *)*cursor, -1, &code);
    *cursor += length > 0 ? length : 1;
    return length > 0 ? code : 0;
}

static bool is_word(const char *name) {
    while (*name)
        if (!is_word_character(take_character(&name)))
            return false;
    return true;
}

const char *agda_identifier(AgdaWriter *writer, const char *name, const char *kind,
                            uint32_t number) {
    Arena *arena = writer->out.arena;
    char *word = arena_strdup(arena, name);
    for (char *mark = word; (mark = strchr(mark, '_'));)
        *mark = '-'; /* in Agda it marks the place of an operand */
    bool is_plain = *word && strlen(word) <= LONGEST_IDENTIFIER && is_word(word + (*word == '?'));
    if (!is_plain || names_find(&writer->identifiers, word) != NOT_FOUND)
        word = arena_format(arena, "%s-%u", kind, number);
    while (names_add(arena, &writer->identifiers, word) == NOT_FOUND)
        word = arena_format(arena, "%s'", word);
    return arena_format(arena, "‹%s›", word);
}

void agda_introduce(AgdaWriter *writer, const char *identifier, const char *name) {
    Arena *arena = writer->out.arena;
    if (strcmp(identifier, arena_format(arena, "‹%s›", name)) != 0)
        agda_comment(writer, "%s is %s", identifier, agda_string(arena, name));
}

const char *agda_string(Arena *arena, const char *name) {
    Text shown = text_new(arena);
    escape_terminal(&shown, name);
    Text literal = text_new(arena);
    text_add_char(&literal, '"');
    for (const char *cursor = text_string(&shown); *cursor; cursor++) {
        if (*cursor == '"' || *cursor == '\\')
            text_add_char(&literal, '\\');
        text_add_char(&literal, *cursor);
    }
    text_add_char(&literal, '"');
    return text_string(&literal);
}

static bool is_keyword(Arena *arena, const char *word) {
    static const char keywords[] =
        " abstract codata coinductive constructor data do eta-equality field forall hiding import"
        " in inductive infix infixl infixr instance interleaved let macro module mutual"
        " no-eta-equality opaque open overlap pattern postulate primitive private public quote"
        " quoteGoal quoteTerm record renaming rewrite syntax tactic unfolding unquote unquoteDecl"
        " unquoteDef using variable where with λ ";
    return strstr(keywords, arena_format(arena, " %s ", word)) != NULL;
}

/* Between underscores, each part must be a name by itself. */
bool agda_is_module_name(Arena *arena, const char *name) {
    for (;;) {
        size_t length = strcspn(name, "_");
        const char *part = arena_strndup(arena, name, length);
        const char *first = part;
        if (!length || !is_word(part) || !is_letter(take_character(&first)) ||
            is_keyword(arena, part))
            return false;
        if (!name[length])
            return true;
        name += length + 1;
    }
}

static size_t width_of(const char *text) {
    return terminal_width(text, strlen(text));
}

static void add(AgdaWriter *writer, const char *text) {
    text_add(&writer->out, text);
    writer->column += width_of(text);
}

static void begin_line(AgdaWriter *writer, const char *text) {
    task_poll(arena_task(writer->out.arena));
    if (writer->column || !*text)
        text_add(&writer->out, writer->column && !*text ? "\n\n" : "\n");
    writer->column = 0;
    add(writer, text);
}

void agda_line(AgdaWriter *writer, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    const char *text = arena_vformat(writer->out.arena, format, arguments);
    va_end(arguments);
    begin_line(writer, text);
}

void agda_word(AgdaWriter *writer, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    const char *word = arena_vformat(writer->out.arena, format, arguments);
    va_end(arguments);
    if (writer->column + width_of(word) >= LINE_WIDTH)
        agda_line(writer, "%*s", INDENT, "");
    else if (writer->out.bytes.items[writer->out.bytes.count - 1] != '(')
        add(writer, " ");
    add(writer, word);
}

void agda_open(AgdaWriter *writer) {
    agda_word(writer, "(");
}

void agda_close(AgdaWriter *writer) {
    add(writer, ")");
}

void agda_comment(AgdaWriter *writer, const char *format, ...) {
    Arena *arena = writer->out.arena;
    va_list arguments;
    va_start(arguments, format);
    const char *text = arena_vformat(arena, format, arguments);
    va_end(arguments);
    Text shown = text_new(arena);
    escape_terminal(&shown, text);
    begin_line(writer, "--");
    for (const char *cursor = text_string(&shown); *cursor;) {
        size_t length = strcspn(cursor, " ");
        const char *word = arena_format(arena, " %.*s", (int)length, cursor);
        if (writer->column > INDENT && writer->column + width_of(word) > LINE_WIDTH)
            begin_line(writer, "--");
        add(writer, word);
        cursor += length + (cursor[length] == ' ');
    }
}

void agda_numbers(AgdaWriter *writer, const uint32_t *numbers, uint32_t count) {
    for (uint32_t i = 0; i < count; i++)
        agda_word(writer, "%u ∷", numbers[i]);
    agda_word(writer, "[]");
}
