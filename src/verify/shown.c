#include "verify/shown.h"

#include "support/task.h"

static bool depends_on_trace(const Formula *formula) {
    return formula && !formula_is_path_quantifier(formula) &&
           (formula_is_temporal(formula) || depends_on_trace(formula->left) ||
            depends_on_trace(formula->right));
}

static const Formula *with_operands(Arena *arena, const Formula *formula, const Formula *left,
                                    const Formula *right) {
    if (left == formula->left && right == formula->right)
        return formula;
    Formula *copy = arena_copy(arena, formula, 1, sizeof *copy);
    copy->left = (Formula *)left;
    copy->right = (Formula *)right;
    return copy;
}

static const Formula *part_to_show(Arena *arena, const Formula *formula, bool value);

/* Where both sides must play their part, a trace can be chosen for one of them, and only if the
 * other does not care. */
static const Formula *connective_to_show(Arena *arena, const Formula *formula, bool value) {
    const Formula *left =
        part_to_show(arena, formula->left, value != (formula->kind == FORMULA_IMPLIES));
    const Formula *right = part_to_show(arena, formula->right, value);
    if (value != (formula->kind == FORMULA_AND))
        return with_operands(arena, formula, left, right);
    if (right != formula->right && !depends_on_trace(formula->left))
        return with_operands(arena, formula, formula->left, right);
    if (left != formula->left && !depends_on_trace(formula->right))
        return with_operands(arena, formula, left, formula->right);
    return formula;
}

static const Formula *part_to_show(Arena *arena, const Formula *formula, bool value) {
    task_poll(arena_task(arena));
    FormulaKind kind = formula->kind;
    if (kind == (value ? FORMULA_SOME_PATH : FORMULA_ALL_PATHS))
        return part_to_show(arena, formula->left, value);
    if (kind == FORMULA_AND || kind == FORMULA_OR || kind == FORMULA_IMPLIES)
        return connective_to_show(arena, formula, value);
    if (kind == FORMULA_NOT)
        return with_operands(arena, formula, part_to_show(arena, formula->left, !value), NULL);
    if (kind == (value ? FORMULA_EXISTS : FORMULA_FORALL) ||
        kind == (value ? FORMULA_EXISTS_SET : FORMULA_FORALL_SET))
        return with_operands(arena, formula, part_to_show(arena, formula->left, value), NULL);
    return formula;
}

/* A finite witness is closed by a step that the model may lack. The formula keeps its value on that
 * only because it does not look at the trace. */
const Formula *formula_to_show(Arena *arena, const Formula *formula, bool value) {
    return depends_on_trace(formula) ? formula : part_to_show(arena, formula, value);
}
