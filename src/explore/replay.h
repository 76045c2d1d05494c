/* A path through the folded worlds, taken again from its start so that it has the user's names. */
#ifndef QLTL_EXPLORE_REPLAY_H
#define QLTL_EXPLORE_REPLAY_H

#include "explore/named.h"

/* These fields are those of a Witness. */
typedef struct {
    const RewriteRules *rules;
    const RuleMatch *matches;
    const LoopClosing *closing;
} RuleReplay;

/* The model has a world and a transition for each position, and the `origin` is a RuleReplay. */
Replay replay_path(Arena *arena, Folded *folded, const Model *model, const SystemStart *start,
                   const SystemPath *path);

#endif
