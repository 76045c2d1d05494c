#include "eval/eval.h"
#include "search/isomorphism.h"
#include "search/search.h"
#include "search/witness.h"
#include "support/harness.h"
#include "support/oracle.h"

/* What going through every model finds. */
typedef struct {
    Arena *arena;
    RandomQuery query;
    const Model *model;
    Evaluator *evaluator;
    uint32_t length, elements; /* of the smallest witness; length 0 for none */
    bool keeps_classes;
    VEC(Skeleton *) classes;
} Census;

static void add_class(Census *census, const Witness *witness) {
    Skeleton *skeleton = skeleton_new(census->arena, census->query.problem, witness);
    for (size_t i = 0; i < census->classes.count; i++)
        if (skeletons_match(census->arena, census->classes.items[i], skeleton))
            return;
    VEC_PUSH(census->arena, census->classes, skeleton);
}

static bool count_assignment(void *visitor, const Element *values) {
    Census *census = visitor;
    Witness witness = {
        .model = census->model, .trace = census->model->traces.items[0], .assignment = values};
    if (!evaluate_goal(census->evaluator, census->query.problem, census->query.goal, 0, values,
                       witness.truths))
        return false;
    if (!census->length || witness_elements(&witness) < census->elements)
        census->elements = witness_elements(&witness);
    census->length = witness.trace.length;
    if (census->keeps_classes)
        add_class(census, &witness);
    return false;
}

static void count_model(void *visitor, const Model *model) {
    Census *census = visitor;
    Arena *scratch = arena_new(census->arena);
    census->model = model;
    census->evaluator = evaluator_new(scratch, model, &model->traces.items[0],
                                      census->query.problem->semantics.carry);
    some_assignment(census->query.problem, &model->worlds.items[0], count_assignment, census);
    arena_free(scratch);
}

static SearchOptions options_for(Arena *arena, Goal goal, uint32_t length, uint32_t size) {
    const uint32_t *sizes = arena_copy(arena, (uint32_t[]){size, size}, 2, sizeof size);
    return (SearchOptions){.goal = goal, .bounds = {length, sizes}, .minimize = true, .count = 1};
}

static void expect_smallest(const Outcome *outcome, uint32_t length, uint32_t elements,
                            const char *description) {
    const Witness *found = outcome->witnesses.count ? outcome->witnesses.items : NULL;
    if (found ? found->trace.length != length || witness_elements(found) != elements ||
                    !found->minimal
              : length != 0)
        fail_msg("%s", description);
}

static void agrees_with_enumeration(Fixture *fixture) {
    static const struct {
        Family family;
        uint32_t length, size;
    } tiny[] = {{FAMILY_LTL, 3, 0},     {FAMILY_SETS, 1, 2},    {FAMILY_SETS, 2, 1},
                {FAMILY_BOUND, 1, 2},   {FAMILY_BOUND, 2, 1},   {FAMILY_GRAPHS, 2, 1},
                {FAMILY_GRAPHS, 1, 2},  {FAMILY_ALGEBRA, 2, 1}, {FAMILY_ALGEBRA, 1, 2},
                {FAMILY_SUBSETS, 1, 2}, {FAMILY_NETWORKS, 2, 1}};
    Random random = {test_setting("QLTL_SEED", 4)};
    uint32_t outcomes[2] = {0};
    for (uint64_t round = 0; round < test_setting("QLTL_ROUNDS", 450); round++) {
        size_t kind = round % COUNT_OF(tiny);
        Census census = {.arena = arena_new(fixture->arena)};
        census.query = random_query(census.arena, &random, tiny[kind].family, 3 + round % 7);
        for (uint32_t length = 1; length <= tiny[kind].length && !census.length; length++)
            for_every_model(census.arena, census.query.problem, length, tiny[kind].size,
                            count_model, &census);
        SearchOptions options =
            options_for(census.arena, census.query.goal, tiny[kind].length, tiny[kind].size);
        for (unsigned plain = 0; plain < 2; plain++) {
            options.plain = plain;
            Outcome outcome =
                search_run(census.arena, fixture->engine, census.query.problem, &options);
            expect_smallest(&outcome, census.length, census.elements, census.query.description);
        }
        outcomes[census.length > 0]++;
        arena_free(census.arena);
    }
    assert_true(outcomes[false] > 50 && outcomes[true] > 50);
}

/* Large enough for symmetry breaking and for too few laps to matter. */
static void agrees_with_the_plain_encoding(Fixture *fixture) {
    Random random = {test_setting("QLTL_SEED", 5)};
    uint32_t large_witnesses = 0;
    for (uint64_t round = 0; round < test_setting("QLTL_ROUNDS", 300); round++) {
        Arena *arena = arena_new(fixture->arena);
        Family family = round % FAMILY_COUNT;
        RandomQuery query = random_query(arena, &random, family, 4 + round % 6);
        bool is_wide = family == FAMILY_SETS && query.problem->context_count == 1 && round % 2 == 0;
        SearchOptions options =
            options_for(arena, query.goal, family ? 2 + (family <= FAMILY_BOUND && round % 2) : 6,
                        is_wide ? 3 : 2);
        Outcome tuned = search_run(arena, fixture->engine, query.problem, &options);
        options.plain = true;
        Outcome plain = search_run(arena, fixture->engine, query.problem, &options);
        const Witness *found = plain.witnesses.count ? plain.witnesses.items : NULL;
        expect_smallest(&tuned, found ? found->trace.length : 0,
                        found ? witness_elements(found) : 0, query.description);
        large_witnesses += found && witness_elements(found) > 2;
        arena_free(arena);
    }
    assert_true(large_witnesses >= 5);
}

static Signature *one_sort(Arena *arena) {
    Signature *signature = signature_new(arena);
    signature_add_sort(arena, signature, "N");
    signature_add_predicate(arena, signature, "B", (Symbol){1, (Sort[]){0}, 0});
    return signature;
}

static void counts_witnesses_up_to_renaming(Fixture *fixture) {
    Arena *arena = fixture->arena;
    const char *formulas[] = {"[] B(x)", "B(x) & O !B(x) & A <> B(x)", "forall y. !B(y) & O B(y)"};
    for (size_t i = 0; i < COUNT_OF(formulas); i++) {
        Semantics semantics = {.morphisms = i ? 0 : STEP_FUNCTIONAL | STEP_TOTAL};
        Census census = {.arena = arena, .keeps_classes = true};
        census.query.problem =
            problem_from_text(arena, formulas[i], NULL, one_sort(arena), semantics);
        SearchOptions options = options_for(arena, GOAL_SATISFY, i == 1 ? 1 : 2, i == 1 ? 3 : 2);
        for (uint32_t length = 1; length <= options.bounds.length; length++)
            for_every_model(arena, census.query.problem, length, options.bounds.sizes[0],
                            count_model, &census);
        options.count = 100000;
        Outcome outcome = search_run(arena, fixture->engine, census.query.problem, &options);
        assert_true(outcome.witnesses.count > 10);
        assert_int_equal(outcome.witnesses.count, census.classes.count);
    }
}

/* There are 1, 2, 10 and 104 binary relations on 0 to 3 unnamed points. */
static void renaming_is_told_exactly(Fixture *fixture) {
    Signature *signature = signature_new(fixture->arena);
    signature_add_sort(fixture->arena, signature, "N");
    const Problem *problem =
        problem_from_text(fixture->arena, "forall x. true", NULL, signature, (Semantics){0});
    SearchOptions options = options_for(fixture->arena, GOAL_SATISFY, 1, 3);
    options.count = 1000;
    assert_int_equal(search_run(fixture->arena, fixture->engine, problem, &options).witnesses.count,
                     117);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        TASK_TEST(agrees_with_enumeration), TASK_TEST(agrees_with_the_plain_encoding),
        TASK_TEST(counts_witnesses_up_to_renaming), TASK_TEST(renaming_is_told_exactly)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
