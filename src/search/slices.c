#include "search/slices.h"

#include "eval/eval.h"
#include "support/task.h"

enum { LARGEST_SLICE = 500 }; /* nodes; a larger one is not tried */

/* A subformula with the truth that it should have. Nested conjunctions are one part. */
typedef struct Part {
    const Formula *formula;
    bool is_wanted, is_conjunction;
    struct Part *parent;
    uint32_t size; /* its nodes, less those of the conjuncts within it */

    uint64_t slice; /* the latest that it is in; then these link the operands that are too */
    struct Part *first, *next;
} Part;

typedef VEC(Part *) Parts;

/* That one formula has one truth. */
typedef struct {
    Part *root;
    Parts *mentions; /* by predicate; NULL where the goal never asks for this */
} Claim;

struct Slices {
    Arena *arena;
    const Problem *problem;
    Goal goal;
    Claim formulas[MAX_FORMULAS][2], assumptions;
    uint64_t count;
};

static bool is_conjunction(const Formula *formula, bool is_wanted) {
    FormulaKind kind = formula->kind;
    return kind == FORMULA_NOT ||
           (is_wanted ? kind == FORMULA_AND : kind == FORMULA_OR || kind == FORMULA_IMPLIES);
}

static bool is_monotone(const Formula *formula) {
    FormulaKind kind = formula->kind;
    return kind == FORMULA_AND || kind == FORMULA_OR || kind == FORMULA_IMPLIES ||
           formula_is_quantifier(formula) || formula_is_temporal(formula);
}

/* These two return the size of the formula. */
static uint32_t note_mentions(Arena *arena, Claim *claim, const Formula *formula, Part *part) {
    task_poll(arena_task(arena));
    if (!formula)
        return 0;
    if (formula->kind == FORMULA_PREDICATE || formula->kind == FORMULA_SCHEMA)
        VEC_PUSH(arena, claim->mentions[formula->predicate], part);
    uint32_t size = note_mentions(arena, claim, formula->left, part);
    size += note_mentions(arena, claim, formula->step, part);
    return 1 + size + note_mentions(arena, claim, formula->right, part);
}

static uint32_t add_parts(Arena *arena, Claim *claim, const Formula *formula, bool is_wanted,
                          Part *parent) {
    task_poll(arena_task(arena));
    if (!formula)
        return 0;
    bool joins = is_conjunction(formula, is_wanted);
    Part *part = joins && parent->is_conjunction ? parent : NEW(arena, Part);
    if (part != parent)
        *part = (Part){formula, is_wanted, joins, parent, .size = 1};
    if (!joins && !is_monotone(formula))
        return part->size = note_mentions(arena, claim, formula, part);
    bool negates_left = formula->kind == FORMULA_NOT || formula->kind == FORMULA_IMPLIES;
    uint32_t left = add_parts(arena, claim, formula->left, is_wanted != negates_left, part);
    uint32_t right = add_parts(arena, claim, formula->right, is_wanted, part);
    if (!joins && formula->right)
        part->size += left > right ? left : right;
    return 1 + left + right;
}

static Claim claim_new(Arena *arena, const Problem *problem, const Formula *const *formulas,
                       size_t count, bool is_wanted) {
    Claim claim = {NEW(arena, Part), NEW_ARRAY(arena, Parts, problem->signature->predicates.count)};
    *claim.root = (Part){.is_wanted = true, .is_conjunction = true};
    for (size_t i = 0; i < count; i++)
        add_parts(arena, &claim, formulas[i], is_wanted, claim.root);
    return claim;
}

static bool can_have_truth(Goal goal, size_t formula, bool truth) {
    bool is_first_true = goal == GOAL_SATISFY || goal == GOAL_FIRST_ONLY;
    return goal == GOAL_DIFFER || truth == (is_first_true == (formula == 0));
}

Slices *slices_new(Arena *arena, const Problem *problem, Goal goal) {
    Slices *slices = NEW(arena, Slices);
    *slices = (Slices){.arena = arena, .problem = problem, .goal = goal};
    for (size_t i = 0; i < (goal == GOAL_SATISFY || goal == GOAL_FALSIFY ? 1 : 2); i++)
        for (unsigned truth = 0; truth < 2; truth++)
            if (can_have_truth(goal, i, truth))
                slices->formulas[i][truth] =
                    claim_new(arena, problem, &problem->formulas[i], 1, truth);
    slices->assumptions =
        claim_new(arena, problem, problem->assumptions, problem->assumption_count, true);
    return slices;
}

/* Links the parts from each mention up to the root. False if the slice is too large. */
static bool mark_slice(Slices *slices, const Parts *mentions) {
    uint64_t slice = ++slices->count;
    size_t size = mentions->count;
    for (size_t i = 0; i < mentions->count && size <= LARGEST_SLICE; i++) {
        Part *below = NULL;
        for (Part *part = mentions->items[i]; part && size <= LARGEST_SLICE; part = part->parent) {
            bool is_new = part->slice != slice;
            if (below)
                below->next = is_new ? NULL : part->first;
            if (below || is_new)
                part->first = below;
            if (!is_new)
                break;
            part->slice = slice;
            size += part->size;
            below = part;
        }
    }
    return size <= LARGEST_SLICE;
}

static Formula *connective(Arena *arena, FormulaKind kind, Formula *left, Formula *right) {
    Formula *formula = arena_copy(arena, left, 1, sizeof *left);
    formula->kind = kind;
    formula->left = left;
    formula->right = right;
    formula->free |= right ? right->free : 0;
    formula->has_past |= right && right->has_past;
    return formula;
}

static Formula *negated_unless(Arena *arena, bool is_kept, Formula *formula) {
    return is_kept ? formula : connective(arena, FORMULA_NOT, formula, NULL);
}

static Formula *slice_of(Arena *arena, const Part *part) {
    Formula *slice =
        part->is_conjunction ? NULL : arena_copy(arena, part->formula, 1, sizeof *slice);
    for (const Part *operand = part->first; operand; operand = operand->next) {
        Formula *inner = slice_of(arena, operand);
        if (part->is_conjunction) {
            inner = negated_unless(arena, operand->is_wanted, inner);
            slice = slice ? connective(arena, FORMULA_AND, slice, inner) : inner;
        } else {
            *(operand->formula == part->formula->left ? &slice->left : &slice->right) = inner;
        }
    }
    return part->is_conjunction ? negated_unless(arena, part->is_wanted, slice) : slice;
}

static bool may_hold(Slices *slices, const Claim *claim, const Witness *witness, uint32_t predicate,
                     bool held_before) {
    if (!claim->mentions || !claim->mentions[predicate].count)
        return claim->mentions && held_before;
    if (!mark_slice(slices, &claim->mentions[predicate]))
        return true;
    Arena *scratch = arena_new(slices->arena);
    Evaluator *evaluator =
        evaluator_new(scratch, witness->model, &witness->trace, slices->problem->semantics.carry);
    bool holds = evaluate(evaluator, slice_of(scratch, claim->root), 0, witness->assignment);
    arena_free(scratch);
    return holds;
}

static bool may_have_truth(Slices *slices, const Witness *witness, uint32_t predicate,
                           size_t formula, bool truth) {
    return may_hold(slices, &slices->formulas[formula][truth], witness, predicate,
                    witness->truths[formula] == truth);
}

bool slices_allow(Slices *slices, const Witness *witness, uint32_t predicate) {
    bool has_second = slices->goal != GOAL_SATISFY && slices->goal != GOAL_FALSIFY;
    for (unsigned first = 0; first < 2; first++)
        if (may_have_truth(slices, witness, predicate, 0, first) &&
            (!has_second || may_have_truth(slices, witness, predicate, 1, !first)))
            return may_hold(slices, &slices->assumptions, witness, predicate, true);
    return false;
}
