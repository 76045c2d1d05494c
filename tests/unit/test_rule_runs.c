/* The search with rules, against going through every run from one start world with the engine. */
#include "encodings/bounded/patterns.h"
#include "eval/eval.h"
#include "model/structure.h"
#include "search/open_run.h"
#include "search/search.h"
#include "support/harness.h"
#include "support/oracle.h"
#include "support/reading.h"
#include "support/rule_systems.h"

enum { LONGEST = 4, ROOM = 3, SORTS = 2 };

typedef struct {
    Arena *arena;
    RandomQuery query;
    const RewriteRules *rules;
    World worlds[LONGEST];
    Transition steps[LONGEST];
    Witness witness;
    Evaluator *evaluator;
    uint32_t assignment;
    uint32_t decided[LONGEST]; /* by position: a bit for each assignment */
    uint32_t lasso, open;      /* the fewest positions of each; 0 for none */
} Walk;

static bool judge_assignment(void *visitor, const Element *values) {
    Walk *walk = visitor;
    Witness *witness = &walk->witness;
    uint32_t length = witness->trace.length;
    uint32_t bit = 1U << walk->assignment++;
    witness->assignment = values;
    bool is_met = evaluate_goal(walk->evaluator, walk->query.problem, walk->query.goal, 0, values,
                                witness->truths);
    if (!is_met && (walk->decided[length - 1] & bit))
        fail_msg("a run was said to decide %s", walk->query.description);
    if (!is_met ||
        (witness->is_open && !open_run_decides(walk->arena, walk->query.problem, witness)))
        return false;
    uint32_t *fewest = witness->is_open ? &walk->open : &walk->lasso;
    *fewest = *fewest && *fewest < length ? *fewest : length;
    walk->decided[length - 1] |= witness->is_open ? bit : 0;
    return false;
}

static Model model_so_far(Walk *walk) {
    return (Model){.signature = walk->query.problem->signature,
                   .worlds = {walk->worlds, LONGEST, LONGEST},
                   .transitions = {walk->steps, LONGEST, LONGEST}};
}

static void judge_trace(Walk *walk, Transition last, bool is_open) {
    static const uint32_t in_order[LONGEST] = {0, 1, 2, 3};
    const Problem *problem = walk->query.problem;
    Model model = model_so_far(walk);
    Trace trace = {in_order, last.from + 1, last.to};
    walk->steps[last.from] = last;
    if (problem->semantics.finite && !trace_is_finite(&model, &trace))
        return;
    for (uint32_t i = 0; i <= last.from; i++)
        if (problem->semantics.morphisms &
            ~transition_properties(walk->arena, &model, &walk->steps[i]))
            return;
    Arena *scratch = arena_new(walk->arena);
    walk->witness = (Witness){.model = &model, .trace = trace, .is_open = is_open};
    walk->evaluator = evaluator_new(scratch, &model, &trace, problem->semantics.carry);
    walk->assignment = 0;
    some_assignment(problem, walk->worlds, judge_assignment, walk);
    walk->witness.model = NULL;
    arena_free(scratch);
}

/* The signatures here have no predicate with two arguments. */
static bool is_renaming(const Signature *signature, const World *from, const World *to,
                        Element images[SORTS][ROOM]) {
    bool is_same = true;
    for (size_t i = 0; i < signature->functions.count; i++)
        for (Element edge = 0; edge < world_size(from, 1); edge++)
            is_same &= images[0][from->functions[i][edge]] == to->functions[i][images[1][edge]];
    for (size_t i = 0; i < signature->predicates.count; i++) {
        is_same &= from->facts[i].count == to->facts[i].count;
        for (size_t row = 0; row < from->facts[i].cells.count; row++)
            is_same &= tuples_contain(&to->facts[i], &images[0][from->facts[i].cells.items[row]]);
    }
    return is_same;
}

/* Tries every one-to-one map from the result onto the world at which the step should arrive. */
static void close_loop(Walk *walk, Transition step, const World *result,
                       Element images[SORTS][ROOM], Sort sort, Element element) {
    const Signature *signature = walk->query.problem->signature;
    const World *target = &walk->worlds[step.to];
    if (sort == signature_sort_count(signature)) {
        if (!is_renaming(signature, result, target, images))
            return;
        Tuples pairs[SORTS] = {{.width = 2}, {.width = 2}};
        for (Sort each = 0; each < sort; each++) {
            for (size_t i = 0; i < step.pairs[each].count; i++) {
                const Element *pair = step.pairs[each].cells.items + 2 * i;
                tuples_insert(walk->arena, &pairs[each],
                              (Element[]){pair[0], images[each][pair[1]]});
            }
        }
        judge_trace(walk, (Transition){step.from, step.to, pairs}, false);
        return;
    }
    uint32_t size = world_size(target, sort);
    if (world_size(result, sort) != size)
        return;
    if (element == size)
        close_loop(walk, step, result, images, sort + 1, 0);
    assert_true(size <= ROOM);
    for (Element image = 0; element < size && element < ROOM && image < size; image++) {
        bool is_free = true;
        for (Element earlier = 0; earlier < element; earlier++)
            is_free &= images[sort][earlier] != image;
        images[sort][element] = image;
        if (is_free)
            close_loop(walk, step, result, images, sort, element + 1);
    }
}

static void walk_from(Walk *walk, uint32_t position, uint32_t longest) {
    assert_true(longest <= LONGEST);
    const Signature *signature = walk->query.problem->signature;
    const World *world = &walk->worlds[position];
    RuleMatches matches = rules_find_matches(walk->arena, signature, walk->rules, world);
    Tuples *identity =
        rule_apply(walk->arena, signature, &(RewriteRule){0}, world, NULL, NULL).pairs;
    walk->decided[position] = position ? walk->decided[position - 1] : 0;
    judge_trace(walk, (Transition){position, position, identity}, matches.count);
    for (size_t i = 0; i < matches.count; i++) {
        Rewriting next =
            rule_apply(walk->arena, signature, &walk->rules->items[matches.items[i].rule], world,
                       matches.items[i].elements, NULL);
        Element images[SORTS][ROOM] = {0};
        for (uint32_t start = 0; start <= position; start++)
            close_loop(walk, (Transition){position, start, next.pairs}, &next.world, images, 0, 0);
        bool goes_on = position + 1 < longest && position < LONGEST - 1;
        for (Sort sort = 0; sort < signature_sort_count(signature); sort++)
            goes_on &= world_size(&next.world, sort) <= ROOM;
        if (!goes_on)
            continue;
        walk->worlds[position + 1] = next.world;
        walk->steps[position] = (Transition){position, position + 1, next.pairs};
        walk_from(walk, position + 1, longest);
    }
}

static void describe_elements(Text *text, const char *sort, uint32_t size) {
    for (uint32_t i = 0; i < size; i++)
        text_format(text, "exists %s%u:%s. ", sort, i, sort);
    text_format(text, "%s(forall z:%s. false",
                size == 2 ? arena_format(text->arena, "%s0 != %s1 & ", sort, sort) : "", sort);
    for (uint32_t i = 0; i < size; i++)
        text_format(text, " | z = %s%u", sort, i);
    text_add(text, ") & ");
}

/* A formula that holds of just the renamings of a world with at most two elements of each sort. */
static const char *diagram(Arena *arena, const Signature *signature, const World *world) {
    Text text = text_new(arena);
    for (Sort sort = 0; sort < signature_sort_count(signature); sort++)
        describe_elements(&text, names_at(&signature->sort_names, sort), world_size(world, sort));
    for (uint32_t i = 0; i < signature->functions.count; i++)
        for (Element edge = 0; edge < world_size(world, 1); edge++)
            text_format(&text, "%s(E%u) = N%u & ", names_at(&signature->function_names, i), edge,
                        world->functions[i][edge]);
    for (uint32_t i = 0; i < signature->predicates.count; i++) {
        bool is_unary = world->facts[i].width;
        for (Element node = 0; node < (is_unary ? world_size(world, 0) : 1); node++)
            text_format(&text, "%s%s%s & ", tuples_contain(&world->facts[i], &node) ? "" : "!",
                        names_at(&signature->predicate_names, i),
                        is_unary ? arena_format(arena, "(N%u)", node) : "");
    }
    text_add(&text, "true");
    return text_string(&text);
}

static void assume_start(Arena *arena, Problem *problem, const World *world) {
    const Formula **assumptions = NEW_ARRAY(arena, const Formula *, 2);
    assumptions[0] = problem->assumption_count ? problem->assumptions[0] : NULL;
    assumptions[problem->assumption_count++] =
        problem_with_text(arena, problem, diagram(arena, problem->signature, world))->formulas[0];
    problem->assumptions = assumptions;
}

static void the_shortest_run_is_found(Fixture *fixture) {
    static const Family families[] = {FAMILY_BOUND, FAMILY_GRAPHS, FAMILY_BOUND, FAMILY_NETWORKS};
    Random random = {test_setting("QLTL_SEED", 22)};
    uint32_t lassos = 0;
    uint32_t open = 0;
    uint32_t none = 0;
    for (uint64_t round = 0; round < test_setting("QLTL_ROUNDS", 800); round++) {
        Arena *arena = arena_new(fixture->arena);
        Walk walk = {.arena = arena};
        walk.query =
            random_query(arena, &random, families[round % COUNT_OF(families)], 3 + round % 6);
        Problem *problem = walk.query.problem;
        walk.rules = random_rule_system(arena, &random, problem->signature);
        if (round % 5)
            problem->semantics.morphisms = 0;
        walk.worlds[0] = random_model(arena, &random, problem->signature, 0, 1, 2)->worlds.items[0];
        uint32_t longest = round % 7 ? 2 + random_below(&random, 2) : LONGEST;
        walk_from(&walk, 0, longest);
        if (problem->semantics.finite ||
            (problem->semantics.morphisms & ~rules_step_properties(walk.rules)))
            walk.open = 0;
        /* Most random queries need one position, or have no witness. */
        if ((walk.lasso ? walk.lasso : walk.open) < 2 && random_below(&random, 12)) {
            arena_free(arena);
            continue;
        }
        assume_start(arena, problem, walk.worlds);
        SearchOptions options = {.goal = walk.query.goal,
                                 .bounds = {longest, (uint32_t[]){ROOM, ROOM}},
                                 .minimize = true,
                                 .plain = round % 11 == 0,
                                 .count = 1,
                                 .rules = walk.rules};
        Outcome outcome = search_run(arena, fixture->engine, problem, &options);
        Witness found = outcome.witnesses.count ? outcome.witnesses.items[0] : (Witness){0};
        if (found.trace.length != (walk.lasso ? walk.lasso : walk.open) ||
            found.is_open != (!walk.lasso && walk.open))
            fail_msg("round %u: %s", (unsigned)round, walk.query.description);
        lassos += walk.lasso > 1;
        open += found.is_open;
        none += !found.trace.length;
        arena_free(arena);
    }
    assert_true(lassos > 20 && open > 5 && none > 20);
}

int main(void) {
    const struct CMUnitTest tests[] = {TASK_TEST(the_shortest_run_is_found)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
