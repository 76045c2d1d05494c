/* What `verify` and `explore` share: the query's model as a System. */
#ifndef QLTL_COMMANDS_SYSTEM_H
#define QLTL_COMMANDS_SYSTEM_H

#include "query/prepare.h"
#include "verify/system/system.h"

/* The index of an option's item among the names; `kind` is "world", "rule" and so on. */
uint32_t find_item(Arena *arena, const Names *names, const char *kind, const Item *item);

/* Each once: those of --from, else of the `start` lines, else the first ones of the traces. */
Indices start_worlds(Arena *arena, const Query *query, const Model *model);

System *system_of_model(Arena *arena, const Model *model, Indices starts);

#endif
