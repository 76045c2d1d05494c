/* What a grammar's system.properties, and a rule's own attributes, say of its meaning. */
#ifndef QLTL_IMPORT_SETTINGS_H
#define QLTL_IMPORT_SETTINGS_H

#include "import/gxl.h"

typedef struct {
    bool is_injective, checks_dangling, checks_creator_edges, forbids_created;
    bool enables_control, is_enabled;
    uint32_t priority;
    GxlAttribute start_graph; /* without a value where none is named */
} GrooveSettings;

/* `source` is NULL for a grammar that has no such file. Refuses what is not supported. */
GrooveSettings settings_of_grammar(Arena *arena, const Source *source);
GrooveSettings settings_of_rule(Task *task, GrooveSettings grammar, const GxlGraph *rule);

#endif
