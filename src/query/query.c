#include "query/query.h"

#include "support/task.h"

Query *query_new(Arena *arena, CommandTable commands) {
    Query *query = NEW(arena, Query);
    query->arena = arena;
    query->commands = commands;
    return query;
}

static const Item *last_item(const Query *query, OptionId id) {
    const Setting *setting = &query->settings[id];
    return setting->items.count ? &setting->items.items[setting->items.count - 1] : NULL;
}

double query_number(const Query *query, OptionId id) {
    const Item *item = last_item(query, id);
    return item ? item->number : option_default(id);
}

const char *query_text(const Query *query, OptionId id) {
    const Item *item = last_item(query, id);
    return item ? item->text : option_at(id)->fallback;
}

Semantics query_semantics(const Query *query) {
    Semantics semantics = {.carry = (Carry)query_number(query, OPTION_CARRY),
                           .finite = query_switch(query, OPTION_FINITE)};
    const Setting *morphisms = &query->settings[OPTION_MORPHISMS];
    for (size_t i = 0; i < morphisms->items.count; i++)
        semantics.morphisms |= 1U << (unsigned)morphisms->items.items[i].number;
    return semantics;
}

bool query_is_ltl(const Query *query) {
    return query_switch(query, OPTION_LTL) || query_switch(query, OPTION_LTLF) ||
           query_has(query, OPTION_SYNTAX);
}

void query_refuse_if(const Query *query, bool is_wrong, OptionId id, const char *cause) {
    if (is_wrong && query_has(query, id))
        task_error(arena_task(query->arena), query->settings[id].place, "%s %s",
                   option_at(id)->name, cause);
}
