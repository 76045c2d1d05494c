#include "encodings/linear/goal.h"

static const Formula *join(Arena *arena, FormulaKind kind, const Formula *left,
                           const Formula *right) {
    Formula *formula = NEW(arena, Formula);
    *formula = (Formula){.kind = kind, .left = (Formula *)left, .right = (Formula *)right};
    return formula;
}

const Formula *goal_formula(Arena *arena, const Problem *problem, Goal goal) {
    const Formula *first = problem->formulas[goal == GOAL_SECOND_ONLY];
    const Formula *second = problem->formulas[goal != GOAL_SECOND_ONLY];
    const Formula *wanted = first;
    if (goal == GOAL_DIFFER)
        wanted = join(arena, FORMULA_IFF, first, second);
    else if (goal == GOAL_FIRST_ONLY || goal == GOAL_SECOND_ONLY)
        wanted = join(arena, FORMULA_IMPLIES, first, second);
    if (goal != GOAL_SATISFY)
        wanted = join(arena, FORMULA_NOT, wanted, NULL);
    for (size_t i = 0; i < problem->assumption_count; i++)
        wanted = join(arena, FORMULA_AND, wanted, problem->assumptions[i]);
    return wanted;
}
