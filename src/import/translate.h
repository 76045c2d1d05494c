/* A rule or a start graph of GROOVE, as a statement of a .qltl file. */
#ifndef QLTL_IMPORT_TRANSLATE_H
#define QLTL_IMPORT_TRANSLATE_H

#include "import/conditions.h"

/* A name as both a file and a formula can read it. */
const char *translate_name(Arena *arena, const char *name);

void translate_start_graph(Text *out, const char *name, Pattern graph,
                           const Predicates *predicates);

/* A rule of priority 0 that changes nothing is a condition, and becomes a named formula. */
void translate_rule(Text *out, const char *name, Pattern pattern, GrooveSettings settings,
                    const Predicates *predicates);

#endif
