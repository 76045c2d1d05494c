/* Random rule systems, and a plain explorer that folds nothing, to judge the one that does. */
#ifndef QLTL_TESTS_UNFOLDED_H
#define QLTL_TESTS_UNFOLDED_H

#include "support/random.h"
#include "verify/system/system.h"

/* A model with rules and one world. Its first sort is N, with predicates B and R and a binary L. */
const Model *random_rule_model(Arena *arena, Random *random);

/* Two worlds are one only if they are equal, element by element. NULL if the first world reaches
 * more worlds or a larger one than allowed. Every world has its names. */
System *unfolded_system(Arena *arena, const Model *model, uint32_t most_worlds,
                        uint32_t most_elements);

/* As above, but it gives the worlds up to the limits. Those past `*count` have no steps. */
System *unfolded_part(Arena *arena, const Model *model, uint32_t most_worlds,
                      uint32_t most_elements, uint32_t *count);

/* The sizes, functions and facts of a world as numbers, with each element at its place. */
Indices world_numbers(Arena *arena, const Signature *signature, const World *world,
                      Placement places);

#endif
