/* The part of a system that has been met so far, with its deadlocks treated as the user asks.
 *
 * Every search goes through here, so this is also where worlds are counted, and where the limit on
 * worlds and the budget of optional work are kept. */
#ifndef QLTL_VERIFY_SPACE_H
#define QLTL_VERIFY_SPACE_H

#include "support/limits.h"
#include "support/task.h"
#include "verify/system/element_sets.h"
#include "verify/system/options.h"

typedef struct {
    uint64_t worlds, transitions, deadlocks;
} SpaceSize;

#define RELATION_IDENTITY UINT32_MAX

typedef struct {
    uint32_t target;
    uint32_t relation; /* RELATION_IDENTITY where it stutters, or where no sort is followed */
    uint32_t match;    /* of a fair rule, or else NOT_FOUND */
} Step;

typedef struct {
    const Step *items; /* NULL when the limit on worlds keeps them from being known */
    uint32_t count;
} Steps;

typedef struct {
    Arena *arena;
    Task *task;
    const VerifyOptions *options;
    System *system;
    DeadlockPolicy deadlock;
    const bool *is_fair;           /* by rule; NULL when none is */
    bool is_followed[LIMIT_SORTS]; /* set before the first step is asked for */
    uint64_t max_worlds;

    SpaceSize size;
    uint64_t expanded; /* the worlds whose steps were counted */
    uint64_t ends;     /* proper ones */
    Indices deadlocks;
    bool is_full; /* at max_worlds */

    ElementSets sets;
    Interner relations; /* by sort an offset, and there the image of each element */
    Interner matches;   /* a rule, and an ElementSet for each name that it matches */
    bool was_crowded;   /* some product was; see product.h */
    bool has_clones;    /* some relation so far is not functional */

    uint64_t effort, next_look, next_report, budget;
    bool is_advising; /* see checker.c; space_try puts it back as it was */
    VEC(uint8_t) marks;
    VEC(Steps) steps;
    Indices scratch, targets;
    uint32_t current_world;
    const World *current;
} Space;

Space *space_new(Arena *arena, const VerifyOptions *options);

/* Valid until the next call on the space. */
const World *space_read(Space *space, uint32_t world);

const char *space_world_name(Space *space, uint32_t world);
const char *space_element_name(Space *space, uint32_t world, Sort sort, Element element);
Replay space_replay(Space *space, const SystemPath *path);

/* The steps that a trace can take, stuttering included. They are kept. */
Steps space_steps(Space *space, uint32_t world);

/* The targets of the system's own steps, of which nothing is kept. NULL at the limit on worlds. */
const Indices *space_targets(Space *space, uint32_t world);

/* Whether all the worlds that can be reached from those met have been met, and counted. */
static inline bool space_is_complete(const Space *space) {
    return space->expanded == space->size.worlds;
}

void space_meet(Space *space, uint32_t world);
bool space_has_met(const Space *space, uint32_t world);

/* These two are asked only of a world whose steps or targets were. */
bool space_is_stuck(const Space *space, uint32_t world); /* a deadlock or a proper end */
bool space_is_deadlock(const Space *space, uint32_t world);

/* Only paths into a deadlock can fail to go on: serving the match that has waited longest, again
 * and again, extends any other path to a fair trace. */
static inline bool space_always_goes_on(const Space *space) {
    return space->deadlock != DEADLOCK_IGNORE;
}

static inline ElementSet space_image(Space *space, uint32_t relation, Sort sort, ElementSet set) {
    if (relation == RELATION_IDENTITY)
        return set;
    const uint32_t *words = space->relations.keys.items[relation].bytes;
    const ElementSet *images = words + words[sort];
    return set_is_single(set) ? images[set] : set_image(&space->sets, set, images);
}

void space_look_up(Space *space); /* for space_spend */

/* Counts work, in units of about one step or one fact. It stands in for task_poll. */
static inline void space_spend(Space *space, uint64_t effort) {
    space->effort += effort;
    if (space->effort >= space->next_look)
        space_look_up(space);
}

/* Stops the task, as the answer lies past the limit on worlds. */
_Noreturn void space_give_up(Space *space);

/* Optional work: false if `body` needed more than `budget` effort. Other stops pass through. */
bool space_try(Space *space, uint64_t budget, void (*body)(void *), void *argument);

#endif
