/* The choices that fix which traces count and what the temporal operators carry along. */
#ifndef QLTL_LOGIC_SEMANTICS_H
#define QLTL_LOGIC_SEMANTICS_H

#include "logic/formula.h"

enum {
    STEP_FUNCTIONAL = 1,
    STEP_TOTAL = 2,
    STEP_INJECTIVE = 4,
    STEP_SURJECTIVE = 8,
    STEP_PROPERTY_COUNT = 4,
};

/* The name of the property 1 << index. */
static inline const char *step_property_name(unsigned index) {
    static const char *const names[] = {"functional", "total", "injective", "surjective"};
    return names[index];
}

typedef enum { CARRY_CONTEXT, CARRY_FREE } Carry;

typedef struct {
    unsigned morphisms; /* STEP_* flags */
    Carry carry;
    bool finite;
} Semantics;

/* The variables that need counterparts under this temporal formula. */
static inline LevelSet carried_levels(const Formula *formula, Carry carry) {
    return carry == CARRY_FREE ? formula->free : scope_levels(formula->scope);
}

#endif
