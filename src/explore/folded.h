/* The worlds that a model's rules make, one for each class of isomorphic worlds, found on demand.
 *
 * A step applies a match to a stored world, and renames the result into the stored world of its
 * class. Its counterparts are those of the rule, followed by the renaming. An isomorphism carries
 * matches to matches and results to isomorphic results, so the paths here are exactly those of the
 * rules, up to a renaming at each position that respects counterparts. No formula tells them apart.
 */
#ifndef QLTL_EXPLORE_FOLDED_H
#define QLTL_EXPLORE_FOLDED_H

#include "verify/system/system.h"

typedef struct Folded Folded;

/* The step by which a world was first met. Both are NOT_FOUND for a start. */
typedef struct {
    uint32_t world, step;
} Discovery;

/* Only worlds that can be reached from these worlds of the model may be added. */
Folded *folded_new(Arena *arena, const Model *model, const uint32_t *starts, uint32_t count);

/* The number of the world's class, and where its elements lie in the stored one. */
uint32_t folded_add(Folded *folded, Arena *arena, const World *world, Placement *placement);

/* These three are those of a System. */
const World *folded_read(Folded *folded, uint32_t world);
uint32_t folded_successors(Folded *folded, uint32_t world, bool with_pairs,
                           const SystemStep **steps);
bool folded_is_end(Folded *folded, uint32_t world);

uint32_t folded_count(const Folded *folded);
Discovery folded_discovery(const Folded *folded, uint32_t world);

/* By rule: its steps out of the worlds whose successors were asked for, each counted once. */
const uint64_t *folded_uses(const Folded *folded);

#endif
