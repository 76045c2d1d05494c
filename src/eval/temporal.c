#include "eval/temporal.h"

typedef struct {
    Memory *memory;
    Site *site;
    Walk *walk;
    Asker asker;
    /* The formula is `is_met`, or else `is_pending` and what the steps to come say. */
    Truth is_met, is_pending;
} Progress;

Walk temporal_walk(Arena *arena, const Model *model, const Trace *trace, SetTable *sets,
                   const Formula *formula) {
    return (Walk){.counterparts = {.arena = arena, .model = model, .trace = trace, .sets = sets},
                  .cursor = NEW_ARRAY(arena, uint32_t, scope_depth(formula->scope))};
}

/* "Some f", or "all f", at the walk's step. */
static Truth of_counterparts(Progress *progress, const Formula *operand) {
    Site *site = progress->site;
    Walk *walk = progress->walk;
    bool sought = !formula_is_over_all(site->formula);
    Truth is_found = truth_of(false);
    progress->asker.position = walk->counterparts.position;
    for (bool more = counterparts_first(&walk->counterparts, walk->cursor, site->values);
         more && !truth_is(is_found, true);
         more = counterparts_next(&walk->counterparts, walk->cursor, site->values))
        is_found =
            truth_or(is_found, truth_equal_to(ask(progress->asker, operand, site->values), sought));
    return truth_equal_to(is_found, sought);
}

static bool is_settled(const Progress *progress) {
    return truth_is(progress->is_met, true) || truth_is(progress->is_pending, false);
}

static Truth truth_with_rest(const Progress *progress, Truth rest) {
    return truth_or(progress->is_met, truth_and(progress->is_pending, rest));
}

static void meet_if(Progress *progress, const Formula *goal) {
    if (!is_settled(progress))
        progress->is_met = truth_with_rest(progress, of_counterparts(progress, goal));
}

static void go_on_if(Progress *progress, const Formula *guard) {
    if (!is_settled(progress))
        progress->is_pending = truth_and(progress->is_pending, of_counterparts(progress, guard));
}

static void judge_step(Progress *progress) {
    const Formula *formula = progress->site->formula;
    switch (formula->kind) {
    case FORMULA_EVENTUALLY:
    case FORMULA_EVENTUALLY_ALL:
        meet_if(progress, formula->left);
        break;
    case FORMULA_ALWAYS:
    case FORMULA_ALWAYS_ALL:
        go_on_if(progress, formula->left);
        break;
    case FORMULA_RELEASE:
    case FORMULA_STRONG_RELEASE:
        go_on_if(progress, formula->right);
        meet_if(progress, formula->left);
        break;
    default:
        meet_if(progress, formula->right);
        go_on_if(progress, formula->left);
    }
}

/* Where the set is a single assignment, the rest of the walk is the formula at that assignment: an
 * answer kept for it ends the walk. Otherwise it will get this walk's answer, unless an earlier
 * step was left open. */
static bool recall_rest(Progress *progress, Truth *rest) {
    Walk *walk = progress->walk;
    const Counterparts *sets = &walk->counterparts;
    for (uint32_t i = 0; i < sets->strand_count; i++)
        if (strand_width(&sets->strands[i]) != 1)
            return false;
    counterparts_first(sets, walk->cursor, progress->site->values);
    Slot slot = site_slot(progress->memory, progress->site, sets->position);
    if (slot_recall(slot, rest))
        return true;
    if (slot.answers && walk->visited.count < MOST_ANSWERS && truth_is(progress->is_met, false) &&
        truth_is(progress->is_pending, true))
        VEC_PUSH(sets->arena, walk->visited, slot);
    return false;
}

static Truth walk_on(Progress *progress) {
    const Formula *formula = progress->site->formula;
    Counterparts *sets = &progress->walk->counterparts;
    for (Truth rest;;) {
        if (recall_rest(progress, &rest))
            return truth_with_rest(progress, rest);
        if (formula_is_one_step(formula)) {
            counterparts_advance(sets);
            return of_counterparts(progress, formula->left);
        }
        judge_step(progress);
        if (is_settled(progress))
            return progress->is_met;
        bool is_over = counterparts_are_gone(sets);
        if (!is_over)
            counterparts_advance(sets);
        if (is_over || sets->period)
            return truth_with_rest(progress, truth_of(formula_is_weak(formula)));
    }
}

Truth temporal_truth(Memory *memory, Site *site, Walk *walk, Asker asker) {
    counterparts_restart(&walk->counterparts, site->formula->scope, site->relevant, asker.position,
                         site->values);
    walk->visited.count = 0;
    Truth truth = walk_on(&(Progress){memory, site, walk, asker, truth_of(false), truth_of(true)});
    for (size_t i = 0; i < walk->visited.count; i++)
        slot_keep(walk->visited.items[i], truth);
    return truth;
}
