/* A model with rules, as a System. */
#ifndef QLTL_EXPLORE_SYSTEM_H
#define QLTL_EXPLORE_SYSTEM_H

#include "search/outcome.h"
#include "verify/system/system.h"

/* `starts` are worlds of the model. */
System *rules_system(Arena *arena, const Model *model, const uint32_t *starts, uint32_t count);

const SystemRule *rules_describe(Arena *arena, const RewriteRules *rules);

/* The rest take only such a system. */

/* Gives a witness the rule and the match of each step of the replay that it shows. */
void rules_system_annotate(Witness *witness, const Replay *replay);

/* By rule: how many steps it has made out of the worlds whose successors were asked for. */
const uint64_t *rules_system_uses(const System *system);

/* For a search that met a limit: what has grown since the start, and by which rules. It may be
 * called while the task is stopped. */
const char *rules_system_growth(System *system, Arena *arena);

/* Every reachable world and step as an ordinary model. */
const Model *rules_system_model(System *system, Arena *arena);

#endif
