#include "logic/resolver.h"

#include <string.h>

Binding *resolver_find_free(const Resolver *resolver, const char *name) {
    for (size_t i = 0; i < resolver->free_variables.count; i++)
        if (strcmp(resolver->free_variables.items[i]->variable.name, name) == 0)
            return resolver->free_variables.items[i];
    return NULL;
}

bool name_is_bare_at(const char *name, Place place) {
    return *name && place.source &&
           strncmp(place.source->text + place.offset, name, strlen(name)) == 0;
}

void warn_once(Task *task, Place place, const char *message) {
    const Diagnostics *known = task_diagnostics(task);
    for (size_t i = 0; i < known->count; i++)
        if (strcmp(known->items[i].message, message) == 0 &&
            known->items[i].location.line == place_locate(task_arena(task), place).line)
            return;
    task_warn(task, place, "%s", message);
}
