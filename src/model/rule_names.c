#include "model/rule_names.h"

#include "support/limits.h"
#include "support/suggest.h"

#include <stdlib.h>
#include <string.h>

void rule_fail(const RuleSite *site, Place place, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    const char *message = arena_vformat(site->scratch, format, arguments);
    va_end(arguments);
    task_fail(site->builder->task, place, "%s", message);
}

Place rule_place(const RuleSite *site, Word word) {
    const Draft *draft = site->builder->draft;
    return draft->locate(draft->reader, word.spot);
}

const char *rule_show_name(const RuleSite *site, uint32_t name) {
    return builder_show(site->builder, site->rule->names.items[name].text);
}

static void add_words(Arena *arena, Words *words, const Rows *rows, bool with_heads) {
    for (size_t i = 0; i < rows->count; i++) {
        if (with_heads)
            VEC_PUSH(arena, *words, rows->items[i].head);
        for (size_t k = 0; k < rows->items[i].count; k++)
            VEC_PUSH(arena, *words, rows->items[i].words[k]);
    }
}

static int compare_offsets(const void *left, const void *right) {
    size_t a = ((const Word *)left)->spot.offset;
    size_t b = ((const Word *)right)->spot.offset;
    return (a > b) - (a < b);
}

static int compare_texts(const void *left, const void *right) {
    int order = strcmp(((const Word *)left)->text, ((const Word *)right)->text);
    return order ? order : compare_offsets(left, right);
}

static void declare(RuleSite *site, Word word) {
    task_poll(site->builder->task);
    if (names_add(site->scratch, &site->names, word.text) == NOT_FOUND)
        return;
    Arena *arena = site->builder->arena;
    RuleName name = {arena_strdup(arena, word.text), NOT_FOUND, rule_place(site, word)};
    VEC_PUSH(arena, site->rule->names, name);
}

static void declare_pattern(RuleSite *site, const DraftWorld *pattern,
                            int (*compare)(const void *, const void *)) {
    Words words = {0};
    add_words(site->scratch, &words, &pattern->elements, false);
    add_words(site->scratch, &words, &pattern->edges, true);
    for (size_t i = 0; i < pattern->functions.count; i++)
        add_words(site->scratch, &words, &pattern->functions.items[i].rows, false);
    for (size_t i = 0; i < pattern->facts.count; i++)
        add_words(site->scratch, &words, &pattern->facts.items[i].rows, false);
    if (words.count)
        qsort(words.items, words.count, sizeof(Word), compare);
    for (size_t i = 0; i < words.count; i++)
        declare(site, words.items[i]);
}

static void declare_clone(RuleSite *site, Word original, Word clone) {
    Builder *builder = site->builder;
    RewriteRule *rule = site->rule;
    uint32_t source = names_find(&site->names, original.text);
    if (source >= rule->matched_count)
        rule_fail(site, rule_place(site, original), "%s is not matched, so it cannot be cloned%s",
                  builder_show(builder, original.text),
                  source == NOT_FOUND ? suggest_name(site->scratch, &site->names, original.text)
                                      : "");
    if (names_find(&site->names, clone.text) != NOT_FOUND)
        rule_fail(site, rule_place(site, clone),
                  "the rule already has a name %s; a clone needs a new one",
                  builder_show(builder, clone.text));
    VEC_PUSH(builder->arena, rule->clones, (NamePair){source, (uint32_t)rule->names.count});
    declare(site, clone);
}

void rule_declare_names(RuleSite *site) {
    RewriteRule *rule = site->rule;
    declare_pattern(site, &site->draft->match, compare_texts);
    if (rule->names.count > LIMIT_VARIABLES)
        rule_fail(site, rule->place, "%s matches %zu names, and the limit is %d; split the rule",
                  builder_show(site->builder, rule->name), rule->names.count, LIMIT_VARIABLES);
    rule->matched_count = (uint32_t)rule->names.count;
    for (size_t i = 0; i < site->draft->clones.count; i++)
        declare_clone(site, site->draft->clones.items[i].words[0],
                      site->draft->clones.items[i].words[1]);
    rule->first_created = (uint32_t)rule->names.count;
    declare_pattern(site, &site->draft->create, compare_offsets);
}

void rule_use_name(const RuleSite *site, uint32_t name, Sort sort, Word use) {
    Builder *builder = site->builder;
    const Names *sorts = &builder->signature->sort_names;
    RuleName *named = &site->rule->names.items[name];
    if (named->sort != NOT_FOUND && named->sort != sort)
        rule_fail(site, rule_place(site, use),
                  "%s needs the sort %s here, but has the sort %s elsewhere in the rule",
                  rule_show_name(site, name), builder_show(builder, names_at(sorts, sort)),
                  builder_show(builder, names_at(sorts, named->sort)));
    named->sort = sort;
}
