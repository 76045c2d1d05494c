#include "model/builder.h"

#include "model/shape.h"
#include "support/limits.h"
#include "support/suggest.h"
#include "support/text.h"

#include <string.h>

enum { SHOWN_BYTES = 80 };

void builder_fault(Builder *builder, Spot spot, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    const char *message = arena_vformat(builder->scratch, format, arguments);
    va_end(arguments);
    task_error(builder->task, builder->draft->locate(builder->draft->reader, spot), "%s", message);
}

const char *builder_show(Builder *builder, const char *name) {
    size_t length = strnlen(name, SHOWN_BYTES);
    while ((name[length] & 0xC0) == 0x80)
        length--;
    const char *shown =
        arena_format(builder->scratch, "%.*s%s", (int)length, name, name[length] ? "..." : "");
    bool is_word = *shown && !strpbrk(shown, " \t\n,;:()\"");
    return is_word ? shown : arena_format(builder->scratch, "\"%s\"", shown);
}

const char *builder_show_element(Builder *builder, uint32_t world, Sort sort, Element element) {
    return builder_show(builder,
                        names_at(&builder->model->worlds.items[world].elements[sort], element));
}

const char *builder_show_arguments(Builder *builder, uint32_t world, const Symbol *symbol,
                                   const Element *arguments) {
    Text text = text_new(builder->scratch);
    for (uint32_t i = 0; i < symbol->arity; i++)
        text_format(&text, "%s%s", i ? ", " : "",
                    builder_show_element(builder, world, symbol->arguments[i], arguments[i]));
    return text_string(&text);
}

uint32_t builder_find(Builder *builder, const Names *names, const char *kind, Word word) {
    uint32_t index = word.text ? names_find(names, word.text) : NOT_FOUND;
    if (word.text && index == NOT_FOUND)
        builder_fault(builder, word.spot, "unknown %s %s%s", kind, builder_show(builder, word.text),
                      suggest_name(builder->scratch, names, word.text));
    return index;
}

uint32_t builder_find_symbol(Builder *builder, const Names *names, const char *kind, Word name) {
    if (names_find(&builder->faulty_symbols, name.text) != NOT_FOUND)
        return names_find(names, name.text);
    return builder_find(builder, names, kind, name);
}

bool builder_check_arity(Builder *builder, Word name, size_t arity) {
    if (arity > LIMIT_ARITY)
        builder_fault(builder, name.spot,
                      "%s has %zu arguments, and the limit is %d; split it into several symbols",
                      builder_show(builder, name.text), arity, LIMIT_ARITY);
    return arity <= LIMIT_ARITY;
}

void builder_report_duplicate(Builder *builder, const char *kind, Word word) {
    builder_fault(builder, word.spot, "duplicate %s %s", kind, builder_show(builder, word.text));
}

const char *builder_element_noun(Builder *builder, Sort sort) {
    GraphShape shape = graph_shape(builder->signature);
    if (sort == shape.nodes || sort == shape.edges)
        return sort == shape.nodes ? "node" : "edge";
    return arena_format(builder->scratch, "%s element",
                        builder_show(builder, names_at(&builder->signature->sort_names, sort)));
}

static const char *advice_on_element(Builder *builder, const World *world, Sort sort, Word word) {
    Sort sort_count = signature_sort_count(builder->signature);
    for (Sort other = 0; other < sort_count; other++)
        if (names_find(&world->elements[other], word.text) != NOT_FOUND)
            return arena_format(
                builder->scratch, "; that name has the sort %s",
                builder_show(builder, names_at(&builder->signature->sort_names, other)));
    if (names_find(&builder->signature->predicate_names, word.text) != NOT_FOUND)
        return "; that name is a predicate, and elements are listed after their sort, as in N: a";
    const char *advice = "";
    for (Sort other = 0; other < sort_count && !*advice; other++)
        if (other == sort || sort == NOT_FOUND)
            advice = suggest_name(builder->scratch, &world->elements[other], word.text);
    return advice;
}

static void report_unknown_element(Builder *builder, uint32_t world, Sort sort, Word word) {
    if (!word.text || builder->world_drafts.items[world]->is_damaged)
        return;
    builder_fault(builder, word.spot, "%s has no %s %s%s",
                  builder_show(builder, names_at(&builder->model->world_names, world)),
                  sort == NOT_FOUND ? "element" : builder_element_noun(builder, sort),
                  builder_show(builder, word.text),
                  advice_on_element(builder, &builder->model->worlds.items[world], sort, word));
}

void builder_report_stranger(Builder *builder, uint32_t world, Word word) {
    report_unknown_element(builder, world, NOT_FOUND, word);
}

Element builder_find_element(Builder *builder, uint32_t world, Sort sort, Word word) {
    const Names *elements = &builder->model->worlds.items[world].elements[sort];
    Element element = word.text ? names_find(elements, word.text) : NOT_FOUND;
    if (element == NOT_FOUND)
        report_unknown_element(builder, world, sort, word);
    return element;
}
