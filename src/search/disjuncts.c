#include "search/disjuncts.h"

#include "encodings/bounded/skolem.h"

enum { NODES_PER_PART = 256, FEWEST_PARTS = 4 };

typedef struct {
    const Formula *formula;
    bool is_wanted;
} Disjunct;

typedef VEC(Disjunct) Disjuncts;

static void list_disjuncts(Arena *arena, Disjuncts *list, const Formula *formula, bool is_wanted) {
    task_poll(arena_task(arena));
    FormulaKind kind = formula->kind;
    if (kind == FORMULA_NOT) {
        list_disjuncts(arena, list, formula->left, !is_wanted);
    } else if (is_wanted ? kind == FORMULA_OR || kind == FORMULA_IMPLIES : kind == FORMULA_AND) {
        list_disjuncts(arena, list, formula->left, is_wanted != (kind == FORMULA_IMPLIES));
        list_disjuncts(arena, list, formula->right, is_wanted);
    } else {
        VEC_PUSH(arena, *list, (Disjunct){formula, is_wanted});
    }
}

/* Takes disjuncts from `*next` on. It grows to twice the assumptions, which every part repeats. */
static Target next_part(Arena *arena, const Problem *problem, const Disjuncts *list, size_t *next) {
    Pnf *pnf = pnf_new(arena, problem, true);
    PnfRef assumed = PNF_REF_TRUE;
    for (size_t i = 0; i < problem->assumption_count; i++)
        assumed = pnf_and(pnf, assumed, pnf_translate(pnf, problem->assumptions[i]));
    PnfRef any = PNF_REF_FALSE;
    for (size_t enough = 2 * pnf->nodes.count + NODES_PER_PART;
         *next < list->count && pnf->nodes.count < enough; ++*next) {
        PnfRef disjunct = pnf_translate(pnf, list->items[*next].formula);
        any = pnf_or(pnf, any, list->items[*next].is_wanted ? disjunct : pnf_not(disjunct));
    }
    return (Target){.pnf = pnf, .goal = skolemize_sets(pnf, pnf_and(pnf, assumed, any))};
}

Targets split_disjuncts(Arena *parent, const Problem *problem, Goal goal) {
    Targets parts = {0};
    if (problem->node_count < NODES_PER_PART || problem_is_past_or_ltlf(problem) ||
        (goal != GOAL_SATISFY && goal != GOAL_FALSIFY))
        return parts;
    Arena *arena = arena_new(parent);
    Disjuncts list = {0};
    list_disjuncts(arena, &list, problem->formulas[0], goal == GOAL_SATISFY);
    for (size_t next = 0; list.count >= FEWEST_PARTS && next < list.count;)
        VEC_PUSH(arena, parts, next_part(arena, problem, &list, &next));
    if (parts.count >= FEWEST_PARTS)
        return parts;
    arena_free(arena);
    return (Targets){0};
}
