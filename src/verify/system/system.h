/* A transition system: all that `verify` sees of a model. A hand-built model is one (listed.h), and
 * so is a set of rewrite rules.
 *
 * Worlds are known by small dense numbers, which never change. A system may fold isomorphic worlds
 * into one *stored* world, if it composes each step's counterparts with the renaming. Elements are
 * those of the stored worlds, but for a Placement. Whatever `read` and `successors` return is valid
 * only until the next call on the system, so both can reuse one buffer. */
#ifndef QLTL_VERIFY_SYSTEM_H
#define QLTL_VERIFY_SYSTEM_H

#include "model/model.h"

/* Where a stored world lies in a world with the user's names: by sort, the stored element for each
 * named one. NULL where the two agree. */
typedef const Element *const *Placement;

static inline Element placement_apply(Placement placement, Sort sort, Element named) {
    return placement ? placement[sort][named] : named;
}

typedef struct {
    const char *name;
    const World *named; /* as the user wrote it */
    uint32_t world;
    Placement placement;
} SystemStart;

typedef struct {
    uint32_t target;
    const Tuples *pairs;  /* by sort, as in a Transition; only if they were asked for */
    uint32_t rule;        /* this and the match: only with the pairs, in a system with rules */
    const Element *match; /* by matched name of the rule */
} SystemStep;

typedef struct {
    const char *name;
    uint32_t arity; /* the number of names that it matches */
    const Sort *sorts;
} SystemRule;

/* In a path, the identity step. */
#define STEP_STUTTER UINT32_MAX

/* Each step is its place among the successors of the world that it leaves. The last one leads to
 * the stored world of position `loop_start`. */
typedef struct {
    uint32_t start; /* among the system's starts */
    const uint32_t *steps;
    uint32_t length, loop_start;
} SystemPath;

/* A path in the user's terms. The trace has the path's positions, and perhaps further laps. */
typedef struct {
    const Model *model;
    Trace trace;
    const Placement *placements; /* by position; NULL if all are NULL */
    const void *origin;          /* for the system's own part of the report; may be NULL */
} Replay;

typedef struct System System;

struct System {
    const Signature *signature;
    const SystemStart *starts;
    uint32_t start_count;
    const SystemRule *rules;
    uint32_t rule_count;
    unsigned morphisms; /* STEP_* properties that every step is known to have */

    /* The number of worlds, if all exist beforehand, reachable or not. Otherwise 0, and there may
     * be no end to them. */
    uint32_t listed_worlds;

    /* The elements of the result need no names: only world_size, functions and facts are read. */
    const World *(*read)(System *system, uint32_t world);

    /* The steps out of a world, always in the same order. Rules have one for each match that is
     * applicable, and `--fair` rests on that: keep those that repeat a target. */
    uint32_t (*successors)(System *system, uint32_t world, bool with_pairs,
                           const SystemStep **steps);

    /* Asked only of a world with no step: whether it is a proper end rather than a deadlock. */
    bool (*is_end)(System *system, uint32_t world);

    const char *(*world_name)(System *system, Arena *arena, uint32_t world);
    const char *(*element_name)(System *system, Arena *arena, uint32_t world, Sort sort,
                                Element element);
    Replay (*replay)(System *system, Arena *arena, const SystemPath *path);
};

#endif
