#include "rules/application.h"

#include "support/text.h"

const char *application_element(const Application *application, uint32_t name) {
    return names_at(&application->source->elements[application->rule->names.items[name].sort],
                    application->match[name]);
}

const char *application_phrase(Arena *arena, const Application *application) {
    const RewriteRule *rule = application->rule;
    if (!rule)
        return "stutter";
    Text text = text_new(arena);
    text_add(&text, rule->name);
    const uint32_t *order = rule_written_order(arena, rule);
    for (uint32_t i = 0; i < rule->matched_count; i++) {
        text_add(&text, i ? ", " : "(");
        text_add(&text, application_element(application, order[i]));
    }
    text_add(&text, rule->matched_count ? ")" : "");
    return text_string(&text);
}

const char *application_name(Arena *arena, const Application *application, const Names *taken,
                             uint32_t number) {
    const char *name = application_phrase(arena, application);
    while (names_find(taken, name) != NOT_FOUND)
        name = arena_format(arena, "%s #%u", name, number);
    return name;
}
