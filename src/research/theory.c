#include "research/theory.h"

#include "eval/eval.h"

#include <stdlib.h>

/* A counterexample with the formulas that are false and true on it, or else a single leader. */
typedef struct Branch {
    const Witness *test;
    struct Branch *sides[2];
    const Shape *leader;
} Branch;

typedef struct {
    Shape shape;
    uint32_t fixed_leaves, variable_count, number;
} Candidate;

typedef VEC(Candidate) Candidates;

typedef struct {
    Theory *theory;
    Sweep *sweep;
    Arena *arena;
    const Alphabet *alphabet;
    SearchOptions options;
    const char *subject;
    VEC(const Shape *) leaders[LIMIT_DISCOVER_NODES + 1]; /* by size */
    VEC(const Witness *) counterexamples;
    Branch root;
} Explorer;

static bool is_true_on(Arena *scratch, const Formula *formula, const Witness *witness) {
    Evaluator *evaluator = evaluator_new(scratch, witness->model, &witness->trace, CARRY_CONTEXT);
    return evaluate(evaluator, formula, witness->position, witness->assignment);
}

static Branch *descend(Explorer *explorer, Arena *scratch, const Shape *shape) {
    const Formula *formula =
        alphabet_problem(scratch, explorer->alphabet, shape, NULL)->formulas[0];
    Branch *branch = &explorer->root;
    while (branch->test)
        branch = branch->sides[is_true_on(scratch, formula, branch->test)];
    return branch;
}

/* An old counterexample is much cheaper than a search. */
static Finding compare(Explorer *explorer, Arena *scratch, const Problem *pair) {
    for (size_t i = 0; i < explorer->counterexamples.count; i++) {
        const Witness *old = explorer->counterexamples.items[i];
        if (is_true_on(scratch, pair->formulas[0], old) !=
            is_true_on(scratch, pair->formulas[1], old))
            return (Finding){.status = LAW_REFUTED, .counterexample = old};
    }
    Finding finding = sweep_search_briefly(explorer->sweep, pair, &explorer->options);
    if (finding.status == LAW_REFUTED)
        VEC_PUSH(explorer->arena, explorer->counterexamples, finding.counterexample);
    return finding;
}

static const Shape *start_class(Explorer *explorer, Shape shape, uint32_t size) {
    const Shape *leader = classes_add(explorer->theory->classes, shape, NULL);
    VEC_PUSH(explorer->arena, explorer->leaders[size], leader);
    return leader;
}

static void split(Arena *arena, Branch *branch, const Witness *test, bool truth,
                  const Shape *leader) {
    Branch *sides = NEW_ARRAY(arena, Branch, 2);
    sides[truth].leader = leader;
    sides[!truth].leader = branch->leader;
    *branch = (Branch){test, {&sides[0], &sides[1]}, NULL};
}

static void settle(Explorer *explorer, Arena *scratch, Shape shape, uint32_t size) {
    Theory *theory = explorer->theory;
    Branch *branch = descend(explorer, scratch, &shape);
    if (!branch->leader) {
        branch->leader = start_class(explorer, shape, size);
        return;
    }
    const Problem *pair = alphabet_problem(scratch, explorer->alphabet, &shape, branch->leader);
    Law law = {.right = branch->leader, .finding = compare(explorer, scratch, pair)};
    if (law.finding.status >= LAW_FAILS_BEYOND) {
        law.left = classes_add(theory->classes, shape, branch->leader);
        classes_add_law(theory->classes, law.left);
    } else {
        law.left = start_class(explorer, shape, size);
    }
    const Witness *test = law.finding.counterexample;
    if (test)
        split(explorer->arena, branch, test, is_true_on(scratch, pair->formulas[0], test),
              law.left);
    else
        VEC_PUSH(explorer->arena, theory->laws, law);
}

static void place(Explorer *explorer, Shape shape, uint32_t size) {
    const Shape *leader = classes_derive(explorer->theory->classes, shape);
    if (leader) {
        classes_add(explorer->theory->classes, shape, leader);
        return;
    }
    Arena *scratch = arena_new(explorer->arena);
    settle(explorer, scratch, shape, size);
    arena_free(scratch);
}

/* Returns the variables that occur. */
static unsigned count_leaves(const Shape *shape, unsigned variables, uint32_t *fixed) {
    if (!shape)
        return 0;
    if (shape->left)
        return count_leaves(shape->left, variables, fixed) |
               count_leaves(shape->right, variables, fixed);
    *fixed += !(variables >> shape->leaf & 1);
    return variables & 1U << shape->leaf;
}

static void propose(const Explorer *explorer, Arena *arena, Candidates *candidates, Shape shape) {
    task_poll(arena_task(arena));
    Candidate candidate = {.shape = shape, .number = (uint32_t)candidates->count};
    candidate.variable_count = (uint32_t)__builtin_popcount(
        count_leaves(&shape, explorer->alphabet->variables, &candidate.fixed_leaves));
    VEC_PUSH(arena, *candidates, candidate);
}

static void propose_pairs(const Explorer *explorer, Arena *arena, Candidates *candidates,
                          FormulaKind kind, uint32_t size) {
    for (uint32_t left = 1; left + 1 < size; left++) {
        uint32_t right = size - 1 - left;
        for (size_t i = 0; i < explorer->leaders[left].count; i++)
            for (size_t j = 0; j < explorer->leaders[right].count; j++)
                propose(explorer, arena, candidates,
                        (Shape){kind, 0, explorer->leaders[left].items[i],
                                explorer->leaders[right].items[j]});
    }
}

/* Within one size, a formula comes before its instances, so that its law rules theirs out. */
static int most_general_first(const void *first, const void *second) {
    const Candidate *a = first;
    const Candidate *b = second;
    if (a->fixed_leaves != b->fixed_leaves)
        return a->fixed_leaves < b->fixed_leaves ? -1 : 1;
    if (a->variable_count != b->variable_count)
        return a->variable_count > b->variable_count ? -1 : 1;
    return (a->number > b->number) - (a->number < b->number);
}

static Candidates list_candidates(const Explorer *explorer, Arena *arena, uint32_t size) {
    const Alphabet *alphabet = explorer->alphabet;
    Candidates candidates = {0};
    if (size == 1) {
        for (uint32_t leaf = 0; leaf < alphabet->leaves.count; leaf++)
            propose(explorer, arena, &candidates, (Shape){.kind = FORMULA_PREDICATE, .leaf = leaf});
        return candidates;
    }
    for (size_t i = 0; i < alphabet->unary.count; i++)
        for (size_t j = 0; j < explorer->leaders[size - 1].count; j++)
            propose(
                explorer, arena, &candidates,
                (Shape){alphabet->unary.items[i], 0, explorer->leaders[size - 1].items[j], NULL});
    for (size_t i = 0; i < alphabet->binary.count; i++)
        propose_pairs(explorer, arena, &candidates, alphabet->binary.items[i], size);
    if (candidates.count)
        qsort(candidates.items, candidates.count, sizeof(Candidate), most_general_first);
    return candidates;
}

static void explore_size(Explorer *explorer, uint32_t size) {
    Arena *arena = arena_new(explorer->arena);
    Candidates candidates = list_candidates(explorer, arena, size);
    for (size_t i = 0; i < candidates.count; i++) {
        task_progress(arena_task(arena), "%s of %u nodes: formula %zu of %zu", explorer->subject,
                      size, i + 1, candidates.count);
        place(explorer, candidates.items[i].shape, size);
    }
    arena_free(arena);
}

void theory_explore(Theory *theory, Sweep *sweep, const Alphabet *alphabet, uint32_t nodes,
                    SearchOptions options, const char *subject) {
    Explorer explorer = {.theory = theory,
                         .sweep = sweep,
                         .arena = sweep->arena,
                         .alphabet = alphabet,
                         .options = options,
                         .subject = subject};
    explorer.options.goal = GOAL_DIFFER;
    explorer.options.minimize = false; /* these counterexamples are never shown */
    theory->classes = classes_new(sweep->arena, alphabet->variables);
    for (uint32_t size = 1; size <= nodes; size++) {
        explore_size(&explorer, size);
        theory->class_count += explorer.leaders[size].count;
        theory->nodes_done = size;
    }
}
