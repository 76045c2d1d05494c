#include "verify/product/checker.h"

#include "verify/product/emptiness.h"

enum { LEAST_ADVICE_EFFORT = 50000 };

static bool is_live(Product *product, uint32_t world, Debt debt, uint32_t spread) {
    return product_is_live(product, product_state(product, world, debt, spread));
}

bool checker_some_path(Checker *checker, PnfRef formula, uint32_t world, const Element *values) {
    VEC_RESERVE(checker->arena, checker->by_formula, (size_t)formula + 1);
    if (!checker->by_formula.items[formula])
        checker->by_formula.items[formula] =
            product_new(checker->arena, &checker->automaton, PRODUCT_CLAIM);
    Obligations *obligations = checker->automaton.obligations;
    Obligation start = obligation_new(obligations, formula, OWED_NOW, values);
    return is_live(checker->by_formula.items[formula], world, debt_of(obligations, &start, 1),
                   SPREAD_NONE);
}

bool checker_some_trace(Checker *checker, uint32_t world, Debt assumptions, uint32_t spread) {
    return (assumptions == DEBT_NONE && space_always_goes_on(checker->automaton.space)) ||
           is_live(assumptions == DEBT_NONE ? checker->traces : checker->continuations, world,
                   assumptions, spread);
}

static bool some_path(void *checker, PnfRef formula, uint32_t world, const Element *values) {
    return checker_some_path(checker, formula, world, values);
}

static bool some_trace(void *checker, uint32_t world, Debt assumptions, uint32_t spread) {
    return checker_some_trace(checker, world, assumptions, spread);
}

typedef struct {
    Product *product;
    uint32_t state;
} Advice;

static void walk_to_the_end(void *walk) {
    walk_find(walk, NULL, NULL, false);
}

static void decide_state(void *argument) {
    const Advice *advice = argument;
    product_decide(advice->product, &advice->state, 1);
}

/* Runs `body` for about as long as all other work has taken, and if that is not enough, not again
 * until that has doubled. Advice thus costs a bounded factor where it does not help. */
static void try_in_turn(Checker *checker, uint64_t *resumes_at, void (*body)(void *),
                        void *argument) {
    Space *space = checker->automaton.space;
    Unfolder *unfolder = checker->automaton.unfolder;
    bool is_outermost = !space->is_advising;
    if (is_outermost)
        checker->own_effort = space->effort - checker->advice_effort;
    uint64_t budget = space->options->advice_effort;
    if (!budget && checker->own_effort < *resumes_at)
        return;
    if (!budget)
        budget = is_outermost || space->budget <= space->effort
                     ? LEAST_ADVICE_EFFORT + checker->own_effort
                     : (space->budget - space->effort) / 2;
    /* A world is being read, and advice that is cut off leaves its own reading half done. */
    ResidueHeight height = residues_height(&unfolder->residues);
    size_t candidate_count = unfolder->candidates.count;
    space->is_advising = true;
    if (!space_try(space, budget, body, argument))
        *resumes_at = 2 * checker->own_effort + LEAST_ADVICE_EFFORT;
    space->is_advising = !is_outermost;
    residues_cut(&unfolder->residues, height);
    unfolder->candidates.count = candidate_count;
    if (is_outermost)
        checker->advice_effort = space->effort - checker->own_effort;
}

/* That no trace meets an obligation takes all the worlds to show, so they must have an end. */
static bool has_end(Checker *checker) {
    const Space *space = checker->automaton.space;
    if (!space->system->listed_worlds && !space_is_complete(space))
        try_in_turn(checker, &checker->walk_resumes_at, walk_to_the_end, checker->walk);
    return space->system->listed_worlds || space_is_complete(space);
}

static bool no_trace_meets(void *searcher, uint32_t world, Obligation obligation) {
    Checker *checker = searcher;
    Obligations *all = checker->automaton.obligations;
    if (!has_end(checker))
        return false;
    Owed owed = obligation_read(all, obligation);
    VEC_RESERVE(checker->arena, checker->advisers, all->pnf->nodes.count);
    Adviser *adviser = &checker->advisers.items[owed.formula];
    if (!adviser->product) {
        adviser->product = product_new(checker->arena, &checker->automaton, PRODUCT_CLAIM);
        adviser->product->asks_below = owed.formula & ~1U;
        adviser->product->is_crowded = true;
    }
    if (owed.flags)
        obligation = obligation_over(all, owed.formula, 0, pnf_node(all->pnf, owed.formula).support,
                                     owed.sets);
    Advice advice = {adviser->product, product_state(adviser->product, world,
                                                     debt_of(all, &obligation, 1), SPREAD_NONE)};
    if (product_fate(advice.product, advice.state) == FATE_OPEN)
        try_in_turn(checker, &adviser->resumes_at, decide_state, &advice);
    return product_fate(advice.product, advice.state) == FATE_DEAD;
}

Checker *checker_new(Arena *arena, Walk *walk, const Pnf *pnf) {
    Space *space = walk->space;
    Checker *checker = NEW(arena, Checker);
    Obligations *obligations = obligations_new(arena, space, pnf);
    Unfolder *unfolder = unfolder_new(arena, obligations, some_path, checker);
    checker->arena = arena;
    checker->automaton =
        (Automaton){.space = space,
                    .obligations = obligations,
                    .unfolder = unfolder,
                    .chooser = chooser_new(arena, obligations, &unfolder->residues),
                    .fairness = fairness_new(arena, space),
                    .some_trace = some_trace,
                    .no_trace_meets = no_trace_meets,
                    .searcher = checker};
    checker->walk = walk;
    checker->traces = product_new(arena, &checker->automaton, PRODUCT_CONTINUATION);
    checker->continuations = product_new(arena, &checker->automaton, PRODUCT_CONTINUATION);
    return checker;
}
