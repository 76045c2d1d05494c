/* Stored worlds with the user's names, which steps hand on from the start.
 *
 * Each step is taken again by the plain code of rewrite.h, and must agree with the compiled one. */
#ifndef QLTL_EXPLORE_NAMED_H
#define QLTL_EXPLORE_NAMED_H

#include "explore/folded.h"
#include "rules/application.h"

typedef struct {
    World world;
    uint32_t stored;
    Placement placement;
} NamedWorld;

typedef struct {
    Application application;
    NamedWorld target; /* old elements keep their order, and new ones follow */
    Tuples *pairs;     /* by sort */
} NamedStep;

/* `used_names` is as for rule_apply. */
NamedStep named_step(Arena *arena, Folded *folded, const Model *model, const NamedWorld *source,
                     uint32_t index, Names *used_names);

/* The rule and the match of a step out of the source. */
Application named_application(Arena *arena, const Model *model, const NamedWorld *source,
                              const SystemStep *step);

/* A step's counterparts, between two named worlds. With no step, the identity on stored elements.
 */
Tuples *named_pairs(Arena *arena, const Signature *signature, const NamedWorld *source,
                    const SystemStep *step, const NamedWorld *target);

/* Adds a transition under application_name. */
uint32_t named_add_transition(Arena *arena, Model *model, const Application *application,
                              Transition transition, uint32_t number);

/* Adds the world as `w` and its number, with primes if that is taken. */
void named_add_world(Arena *arena, Model *model, const World *world);

#endif
