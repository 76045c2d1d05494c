/* Puts the parts of the encoding together. */
#include "search/encode.h"

#include "encodings/bounded/cost.h"
#include "encodings/bounded/lasso.h"
#include "encodings/bounded/morphisms.h"
#include "encodings/bounded/paths.h"
#include "encodings/bounded/plain.h"
#include "encodings/bounded/prefixes.h"
#include "encodings/bounded/skolem.h"
#include "encodings/bounded/symmetry.h"
#include "encodings/bounded/worlds.h"
#include "search/runs.h"
#include "support/limits.h"

/* A sort matters if a variable has it, or a function yields it from sorts that matter. Emptying
 * the others keeps a model well formed, keeps its steps' properties, and changes no truth. */
static uint32_t *sizes_that_matter(const Search *search) {
    const Signature *signature = search->problem->signature;
    uint32_t sort_count = signature_sort_count(signature);
    bool *matters = NEW_ARRAY(search->arena, bool, sort_count);
    for (size_t i = 0; i < search->target.pnf->variables.count; i++)
        matters[search->target.pnf->variables.items[i]] = true;
    if (search->patterns)
        mark_sorts_of_runs(search, matters);
    for (bool has_grown = true; has_grown;) {
        has_grown = false;
        for (size_t i = 0; i < signature->functions.count; i++) {
            const Symbol *symbol = &signature->functions.items[i];
            bool is_yielded = !matters[symbol->result];
            for (uint32_t j = 0; j < symbol->arity; j++)
                is_yielded = is_yielded && matters[symbol->arguments[j]];
            matters[symbol->result] |= is_yielded;
            has_grown |= is_yielded;
        }
    }
    uint32_t *sizes = NEW_ARRAY(search->arena, uint32_t, sort_count);
    for (Sort sort = 0; sort < sort_count; sort++)
        sizes[sort] =
            matters[sort] || search->options.plain ? search->options.bounds.sizes[sort] : 0;
    return sizes;
}

static uint32_t *largest_worlds(const Search *search) {
    uint32_t sort_count = signature_sort_count(search->given->signature);
    uint32_t *sizes = NEW_ARRAY(search->arena, uint32_t, sort_count);
    for (size_t i = 0; i < search->given->worlds.count; i++)
        for (Sort sort = 0; sort < sort_count; sort++)
            if (sizes[sort] < world_size(&search->given->worlds.items[i], sort))
                sizes[sort] = world_size(&search->given->worlds.items[i], sort);
    return sizes;
}

/* LTL syntax has no variables, and the timeline encodes it with no guesses; on one position, the
 * temporal operators vanish. */
static bool suits_timeline(const Search *search) {
    return problem_is_past_or_ltlf(search->problem) ||
           (syntax_is_ltl(search->problem->syntax) && !search->options.plain &&
            !search->options.rules && !search->given);
}

void search_translate(Search *search) {
    search->target.pnf = pnf_new(search->arena, search->problem, !search->options.plain);
    if (search->options.rules) {
        search_plan_runs(search);
        if (!search->options.plain)
            search->target.pnf->semantics.morphisms |= rules_step_properties(search->options.rules);
    }
    if (suits_timeline(search))
        search->target.timeline =
            timeline_new(search->target.pnf, search->problem, search->options.goal);
    else
        search->target.goal = pnf_goal(search->target.pnf, search->problem, search->options.goal);
    if (!search->options.plain)
        search->target.goal = skolemize_sets(search->target.pnf, search->target.goal);
    search->sizes = search->given ? largest_worlds(search) : sizes_that_matter(search);
}

static bool has_lassos(const Search *search) {
    return search->runs != RUNS_OPEN;
}

static bool has_open_runs(const Search *search) {
    return search->runs != RUNS_LASSO;
}

static double estimate_traces(const Search *search, Shape shape) {
    double gates = estimate_frame(search->target.pnf, shape, !search->given && !search->patterns);
    if (search->given)
        gates += (double)shape.length *
                 (double)(search->given->worlds.count + search->given->transitions.count);
    return gates +
           (search->patterns ? estimate_rewriting(search->patterns, shape, search->runs) : 0);
}

static double estimate_lasso_goal(const Search *search, Shape shape, double laps) {
    Target target = search->target;
    if (target.timeline)
        return laps > 0 ? target.timeline->gates * shape.length : 0;
    if (search->options.plain)
        return estimate_plain_goal(target.pnf, shape, target.goal);
    return laps > 0 ? estimate_goal(target.pnf, shape, target.goal, laps) : 0;
}

double search_estimate(const Search *search, Shape shape, double laps) {
    Target open = search->open_target;
    return estimate_traces(search, shape) +
           (has_lassos(search) ? estimate_lasso_goal(search, shape, laps) : 0) +
           (has_open_runs(search) ? estimate_goal(open.pnf, shape, open.goal, 1) : 0);
}

static const char *advice_on_size(const Search *search) {
    if (search->given)
        return "lower --length, or check named traces with --trace";
    if (search->problem->constructs & CONSTRUCT_SETS)
        return "lower --size, as a set quantifier may have to list every subset";
    return "lower --size or --length, or use fewer variables";
}

void search_refuse_if_too_large(const Search *search, double laps) {
    uint32_t length = search->options.bounds.length;
    double gates = search_estimate(
        search, (Shape){length == LENGTH_UNLIMITED ? 1 : length, search->sizes}, laps);
    if (!(gates <= LIMIT_GATES))
        task_fail(
            search_task(search), NO_PLACE,
            "the encoding would have about %.4g million gates, and the limit is %d million; %s",
            gates / 1e6, LIMIT_GATES / 1000000, advice_on_size(search));
}

static void fix_assigned(const Search *search, Frame *frame) {
    for (uint32_t level = 0; level < search->problem->context_count; level++)
        if (search->assigned[level] != NOT_FOUND)
            frame_require(frame, frame->context[level][search->assigned[level]]);
}

static void encode_given_paths(const Search *search, Encoding *encoding) {
    encode_loop(encoding->frame);
    encoding->taken = encode_paths(encoding->frame, search->given, search->start);
    encode_context(encoding->frame);
    fix_assigned(search, encoding->frame);
}

static void encode_any_traces(const Search *search, Encoding *encoding) {
    Frame *frame = encoding->frame;
    if (search->patterns) {
        if (has_open_runs(search))
            frame_add_predicates(frame, search->open_target.pnf);
        encoding->choices = encode_rewriting(frame, search->patterns, search->runs);
        encode_context(frame);
    } else {
        encode_loop(frame);
        encode_worlds(frame);
        encode_context(frame);
        encode_wrap(frame);
        encode_morphisms(frame);
    }
    if (search->problem->semantics.finite)
        encode_finite(frame);
    if (!search->options.plain)
        break_symmetries(frame, search->patterns ? 1 : frame->shape.length);
}

static EncodedGoal encode_lasso_goal(const Search *search, Frame *frame, double laps) {
    Target target = search->target;
    Lit goal = LIT_TRUE;
    if (target.timeline)
        goal = laps > 0 ? timeline_encode(target.timeline, frame) : LIT_TRUE;
    else if (search->options.plain)
        goal = encode_goal_plainly(frame, target.goal);
    else if (laps > 0)
        return encode_goal(frame, target.goal, laps);
    return (EncodedGoal){goal, LIT_TRUE, NULL};
}

/* An open run that decides the goal also meets it as the lasso that the frame makes of it. */
Encoding search_encode(const Search *search, Arena *arena, Shape shape, double laps) {
    Frame *frame = frame_new(arena, search->target.pnf, shape);
    Encoding encoding = {.frame = frame, .goal = {LIT_TRUE, LIT_TRUE, NULL}};
    frame->model_predicates = search->problem->signature->predicates.count;
    encode_guesses(frame);
    (search->given ? encode_given_paths : encode_any_traces)(search, &encoding);
    if (has_lassos(search))
        encoding.goal = encode_lasso_goal(search, frame, laps);
    if (encoding.choices && has_open_runs(search)) {
        Target open = search->open_target;
        Lit is_decided = encode_decided_goal(frame, open.pnf, open.goal, encoding.choices);
        Lit is_open = encoding.choices[shape.length - 1].is_halted;
        frame_require(frame, circuit_implies(frame->circuit, is_open, is_decided));
    }
    encoding.is_exact = laps > 0 && encoding.goal.settled == LIT_TRUE;
    return encoding;
}
