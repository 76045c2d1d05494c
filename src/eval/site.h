/* A subformula whose answers are remembered, with the values of the variables that they rest on. */
#ifndef QLTL_EVAL_SITE_H
#define QLTL_EVAL_SITE_H

#include "eval/answers.h"

typedef struct {
    const Formula *formula;
    uint32_t number;
    LevelSet relevant; /* the variables that its truth depends on */
    LevelSet sets;     /* those of them that are sets */
    Element *values;   /* with room for the variables that it binds */
} Site;

/* Answers about temporary sets (sets.h) go when those do. */
typedef struct {
    Answers lasting, temporary;
} Memory;

Site site_new(Arena *arena, const Formula *formula, uint32_t number, Carry carry);
void site_enter(Site *site, const Element *values);

/* Where the answer for the site's current values is kept. */
Slot site_slot(Memory *memory, const Site *site, uint32_t position);

#endif
