/* A step of a rule system in the user's terms: a rule, and the elements that it matches. */
#ifndef QLTL_RULES_APPLICATION_H
#define QLTL_RULES_APPLICATION_H

#include "rules/rewrite.h"

typedef struct {
    const RewriteRule *rule; /* NULL for stuttering */
    const Element *match;    /* by matched name */
    const World *source;
} Application;

/* The element `from` of the last step's result takes the place of `to`, where the loop starts. */
typedef struct {
    Sort sort;
    const char *from, *to;
} Renaming;

/* For a loop that closes only up to a renaming. Its last transition includes the renaming. */
typedef struct LoopClosing {
    VEC(Renaming) renamings;
    World result;        /* what the last rule itself made */
    const Tuples *pairs; /* by sort: the counterparts there */
} LoopClosing;

/* A match whose rule is NOT_FOUND stutters. */
static inline Application application_of(const RewriteRules *rules, RuleMatch match,
                                         const World *source) {
    return (Application){match.rule == NOT_FOUND ? NULL : &rules->items[match.rule], match.elements,
                         source};
}

const char *application_element(const Application *application, uint32_t name);

/* "takeLeft(p0, f0)", with the elements in the order in which the rule names them; or "stutter". */
const char *application_phrase(Arena *arena, const Application *application);

/* The name of a transition: that phrase, with the number too if it is `taken`. */
const char *application_name(Arena *arena, const Application *application, const Names *taken,
                             uint32_t number);

#endif
