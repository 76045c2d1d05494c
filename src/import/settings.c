#include "import/settings.h"

#include "support/task.h"

#include <stdlib.h>
#include <string.h>
#include <strings.h>

enum { MOST_PRIORITY_DIGITS = 9 };

/* Keys that say nothing of which graphs can be reached. */
static const char GRAMMAR_REMARKS[] =
    " remark grammarVersion grooveVersion location controlLabels commonLabels"
    " explorationStrategy transitionBrackets transitionParameters loopsAsLabels storeOutParameters"
    " useStoredNodeIDs abstractionLabels prolog algebraFamily valueOracle ";
static const char RULE_REMARKS[] = " remark layout $version transitionLabel printFormat ";

static bool is_listed(const char *list, const char *key) {
    size_t length = strlen(key);
    for (const char *at = list; length && (at = strstr(at + 1, key));)
        if (at[-1] == ' ' && at[length] == ' ')
            return true;
    return false;
}

static bool is(GxlAttribute setting, const char *name) {
    return strcmp(setting.name, name) == 0;
}

static bool read_flag(Task *task, GxlAttribute setting) {
    if (strcasecmp(setting.value, "true") != 0 && strcasecmp(setting.value, "false") != 0)
        task_fail(task, setting.place, "%s takes true or false, not '%s'", setting.name,
                  setting.value);
    return strcasecmp(setting.value, "true") == 0;
}

static void apply_property(Arena *arena, GrooveSettings *settings, GxlAttribute property) {
    Task *task = arena_task(arena);
    if (!*property.value || is_listed(GRAMMAR_REMARKS, property.name))
        return;
    if (is(property, "matchInjective"))
        settings->is_injective = read_flag(task, property);
    else if (is(property, "checkDangling"))
        settings->checks_dangling = read_flag(task, property);
    else if (is(property, "checkCreatorEdges"))
        settings->checks_creator_edges = read_flag(task, property);
    else if (is(property, "rhsIsNAC"))
        settings->forbids_created = read_flag(task, property);
    else if (is(property, "enableControl"))
        settings->enables_control = read_flag(task, property);
    else if (is(property, "startGraph"))
        settings->start_graph = property;
    else if (is(property, "checkIsomorphism") && !read_flag(task, property))
        task_warn(
            task, property.place,
            "qltl folds isomorphic worlds all the same: it counts fewer, and no verdict changes");
    else if (!is(property, "checkIsomorphism") &&
             !(is(property, "parallelEdges") && strcasecmp(property.value, "none") == 0))
        task_error(task, property.place, "the property %s=%s is not supported", property.name,
                   property.value);
}

/* The end of a line of Java properties, which goes on after a backslash. */
static const char *end_of_property(const char *at) {
    for (; *at && *at != '\n'; at++)
        at += *at == '\\' && at[1];
    return at;
}

static GxlAttribute read_property(Arena *arena, const Source *source, const char *at,
                                  const char *end) {
    size_t length = strcspn(at, "=: \t\n");
    const char *value = at + length;
    value += strspn(value, " \t");
    value += *value == '=' || *value == ':';
    value += strspn(value, " \t");
    while (end > value && (end[-1] == ' ' || end[-1] == '\t'))
        end--;
    return (GxlAttribute){arena_strndup(arena, at, length),
                          arena_strndup(arena, value, end > value ? (size_t)(end - value) : 0),
                          {source, (size_t)(at - source->text)}};
}

GrooveSettings settings_of_grammar(Arena *arena, const Source *source) {
    GrooveSettings settings = {.is_enabled = true};
    if (!source)
        return settings;
    for (const char *at = source->text, *end; *(at += strspn(at, " \t\n")); at = end) {
        task_poll(arena_task(arena));
        bool is_comment = *at == '#' || *at == '!';
        end = is_comment ? at + strcspn(at, "\n") : end_of_property(at);
        if (!is_comment)
            apply_property(arena, &settings, read_property(arena, source, at, end));
    }
    task_stop_if_errors(arena_task(arena));
    return settings;
}

static uint32_t read_priority(Task *task, GxlAttribute attribute) {
    size_t digits = strspn(attribute.value, "0123456789");
    if (attribute.value[digits] || digits > MOST_PRIORITY_DIGITS)
        task_fail(task, attribute.place, "a priority is a whole number below a billion, not '%s'",
                  attribute.value);
    return (uint32_t)strtoul(attribute.value, NULL, 10);
}

GrooveSettings settings_of_rule(Task *task, GrooveSettings grammar, const GxlGraph *rule) {
    GrooveSettings settings = grammar;
    for (size_t i = 0; i < rule->attributes.count; i++)
        if (is(rule->attributes.items[i], "enabled") && *rule->attributes.items[i].value)
            settings.is_enabled = read_flag(task, rule->attributes.items[i]);
    for (size_t i = 0; settings.is_enabled && i < rule->attributes.count; i++) {
        GxlAttribute attribute = rule->attributes.items[i];
        if (!*attribute.value || is(attribute, "enabled") ||
            is_listed(RULE_REMARKS, attribute.name))
            continue;
        if (is(attribute, "priority"))
            settings.priority = read_priority(task, attribute);
        else if (is(attribute, "injective"))
            settings.is_injective |= read_flag(task, attribute);
        else
            task_fail(task, attribute.place, "the rule property %s=%s is not supported",
                      attribute.name, attribute.value);
    }
    return settings;
}
