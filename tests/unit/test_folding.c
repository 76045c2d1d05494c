/* The compiled engine and the folding of worlds, against plain rewriting and plain isomorphism. */
#include "explore/explore.h"
#include "explore/named.h"
#include "explore/system.h"
#include "support/harness.h"
#include "support/round_trip.h"
#include "support/unfolded.h"

#include <string.h>

enum {
    MOST_WORLDS = 40,
    MOST_ELEMENTS = 7,
    MOST_ORDERS = 150,
    MOST_STEPS = 12,
    FAMILY_WORLDS = 1000
};

static bool same_numbers(Indices first, Indices second) {
    return first.count == second.count &&
           memcmp(first.items, second.items, first.count * sizeof(uint32_t)) == 0;
}

typedef struct {
    Arena *arena;
    const Signature *signature;
    const World *world;
    Element **places;
    Indices least;
} Orders;

static void try_orders(Orders *orders, Sort sort, Element settled) {
    if (sort == signature_sort_count(orders->signature)) {
        Indices numbers = world_numbers(orders->arena, orders->signature, orders->world,
                                        (Placement)orders->places);
        if (!orders->least.items ||
            memcmp(numbers.items, orders->least.items, numbers.count * sizeof(uint32_t)) < 0)
            orders->least = numbers;
        return;
    }
    Element *places = orders->places[sort];
    if (settled == world_size(orders->world, sort))
        try_orders(orders, sort + 1, 0);
    for (Element other = settled; other < world_size(orders->world, sort); other++) {
        Element held = places[settled];
        places[settled] = places[other];
        places[other] = held;
        try_orders(orders, sort, settled + 1);
        places[other] = places[settled];
        places[settled] = held;
    }
}

/* The least form under all orders of the elements; nothing if those are too many. */
static Indices least_numbers(Arena *arena, const Signature *signature, const World *world) {
    Orders orders = {
        arena, signature, world, NEW_ARRAY(arena, Element *, signature_sort_count(signature)), {0}};
    size_t count = 1;
    for (Sort sort = 0; sort < signature_sort_count(signature); sort++) {
        orders.places[sort] = NEW_ARRAY(arena, Element, world_size(world, sort));
        for (Element element = 0; element < world_size(world, sort); count *= ++element)
            orders.places[sort][element] = element;
    }
    if (count <= MOST_ORDERS)
        try_orders(&orders, 0, 0);
    return orders.least;
}

static Names list_steps(Arena *arena, const Model *model, const NamedWorld *world,
                        const SystemStep *steps, uint32_t count, bool are_stored) {
    Names phrases = {0};
    for (uint32_t i = 0; i < count; i++) {
        Application step = are_stored ? named_application(arena, model, world, &steps[i])
                                      : (Application){&model->rules.items[steps[i].rule],
                                                      steps[i].match, &world->world};
        assert_int_not_equal(names_add(arena, &phrases, application_phrase(arena, &step)),
                             NOT_FOUND);
    }
    return phrases;
}

static bool has_same_steps(Arena *arena, const Model *model, Folded *folded, System *plain,
                           uint32_t index, const NamedWorld *world) {
    const SystemStep *steps;
    uint32_t count = plain->successors(plain, index, true, &steps);
    Names expected = list_steps(arena, model, world, steps, count, false);
    if (folded_successors(folded, world->stored, true, &steps) != count)
        return false;
    Names found = list_steps(arena, model, world, steps, count, true);
    for (uint32_t i = 0; i < count; i++) {
        if (names_find(&expected, names_at(&found, i)) == NOT_FOUND)
            return false;
        /* It stops the task unless the two engines give the same world and counterparts. */
        if (i % (count / MOST_STEPS + 1) == 0)
            named_step(arena, folded, model, world, i, NULL);
    }
    return true;
}

/* Returns how many worlds were folded into an earlier one. */
static uint32_t compare_with_plain(Arena *arena, const Model *model, uint32_t most_worlds,
                                   uint32_t most_elements) {
    const Signature *signature = model->signature;
    uint32_t count;
    System *plain = unfolded_part(arena, model, most_worlds, most_elements, &count);
    Folded *folded = folded_new(arena, model, model->starts.items, 1);
    Interner classes = {0};
    Indices stored_of_class = {0};
    uint32_t repeats = 0;
    for (uint32_t index = 0; index < count; index++) {
        NamedWorld world = {.world = *plain->read(plain, index)};
        world.stored = folded_add(folded, arena, &world.world, &world.placement);
        if (!same_numbers(world_numbers(arena, signature, &world.world, world.placement),
                          world_numbers(arena, signature, folded_read(folded, world.stored), NULL)))
            fail_msg("world %u is not isomorphic to the stored one in\n%s", index,
                     model_as_qltl(arena, model));
        if (!has_same_steps(arena, model, folded, plain, index, &world))
            fail_msg("world %u has other matches in\n%s", index, model_as_qltl(arena, model));
        Indices least = least_numbers(arena, signature, &world.world);
        if (!least.items)
            continue;
        bool is_new;
        uint32_t class =
            intern(arena, &classes, least.items, least.count * sizeof(uint32_t), &is_new);
        VEC_RESERVE(arena, stored_of_class, (size_t) class + 1);
        if (is_new)
            stored_of_class.items[class] = world.stored;
        repeats += !is_new;
        if (stored_of_class.items[class] != world.stored)
            fail_msg("world %u is stored twice in\n%s", index, model_as_qltl(arena, model));
    }
    return repeats;
}

static void random_rules_fold_exactly(Fixture *fixture) {
    Random random = {test_setting("QLTL_SEED", 1)};
    uint64_t rounds = test_setting("QLTL_ROUNDS", 600);
    uint64_t repeats = 0;
    for (uint64_t round = 0; round < rounds; round++) {
        Arena *arena = arena_new(fixture->arena);
        repeats += compare_with_plain(arena, random_rule_model(arena, &random), MOST_WORLDS,
                                      MOST_ELEMENTS);
        arena_free(arena);
    }
    assert_true(repeats > rounds / 2);
}

static uint64_t count_worlds(Arena *arena, const char *text) {
    const Model *model = document_from_text(arena, text, 0)->model;
    const Exploration *found =
        explore(arena, rules_system(arena, model, model->starts.items, 1), 0);
    assert_int_equal(found->outcome.verdict, VERDICT_EXPLORED);
    return found->size.worlds;
}

/* A ring of `size` nodes, each joined to the next and to the one `chord` further on. */
static const char *ring(Arena *arena, uint32_t size, const char *link, uint32_t chord) {
    Text text = text_new(arena);
    text_add(&text, "start w\nworld w {\n");
    for (uint32_t node = 0; node < size; node++) {
        text_format(&text, "N: n%u; %s(n%u, n%u)\n", node, link, node, (node + 1) % size);
        if (chord)
            text_format(&text, "%s(n%u, n%u), %s(n%u, n%u)\n", link, (node + 1) % size, node, link,
                        node, (node + chord) % size);
    }
    text_add(&text, "}\n");
    return text_string(&text);
}

/* In the first two families all nodes of all worlds have one colour. */
static void the_classes_of_known_families_are_counted(Fixture *fixture) {
    Arena *arena = fixture->arena;
    static const char swap[] = "rule swap { match L(a, b), L(c, d); overlap; when a != c\n"
                               "delete L(a, b), L(c, d); create L(a, d), L(c, b) }";
    static const char rewire[] = "rule rewire { match L(a, b), L(c, d); when !L(a, d) & !L(c, b)\n"
                                 "delete L(a, b), L(b, a), L(c, d), L(d, c)\n"
                                 "create L(a, d), L(d, a), L(c, b), L(b, c) }";
    static const struct {
        const char *link, *rule;
        uint32_t size, chord, classes;
    } families[] = {
        {"L", swap, 10, 0, 42}, /* permutations: the partitions of 10 */
        {"L", rewire, 8, 4, 6}, /* cubic graphs, connected or not */
        {"K", "rule mark { match N: a; create B(a) }", 10, 0, 108}, /* necklaces of two colours */
        {"K", "rule mark { match N: a; create B(a) }", 10, 9, 78},  /* bracelets */
        {"L",
         "rule cut { match L(a, b); delete L(a, b) }\n"
         "rule add { match N: a, b; create L(a, b) }",
         4, 0, 218}, /* digraphs */
        {"L",
         "rule cut { match L(a, b); delete L(a, b), L(b, a) }\n"
         "rule add { match N: a, b; create L(a, b), L(b, a) }",
         6, 5, 156},                                                     /* graphs */
        {"L", "rule cut { match L(a, b); delete L(a, b) }", 16, 0, 232}, /* 1 + partitions of 16 */
    };
    for (size_t i = 0; i < COUNT_OF(families); i++) {
        const char *text = arena_format(
            arena, "%s%s", ring(arena, families[i].size, families[i].link, families[i].chord),
            families[i].rule);
        assert_int_equal(count_worlds(arena, text), families[i].classes);
        compare_with_plain(arena, document_from_text(arena, text, 0)->model, FAMILY_WORLDS,
                           families[i].size);
    }
}

/* Past 63 unary predicates a label is full, and past 255 elements a form needs wider numbers. */
static void many_predicates_and_elements_fit(Fixture *fixture) {
    enum { STAGES = 70, NODES = 300 };
    Arena *arena = fixture->arena;
    Text text = text_new(arena);
    text_add(&text, "world w { N: a, b; P0(a), P0(b) }\nstart w\n");
    for (int i = 1; i < STAGES; i++)
        text_format(&text, "rule r%d { match P%d(x); delete P%d(x); create P%d(x) }\n", i, i - 1,
                    i - 1, i);
    assert_int_equal(count_worlds(arena, text_string(&text)), STAGES * (STAGES + 1) / 2);
    assert_int_equal(
        count_worlds(arena, arena_format(arena,
                                         "%srule drop { match L(a, b); delete a; when !exists c. "
                                         "exists d. L(c, a) & forall e. !L(e, d) }",
                                         ring(arena, NODES, "L", 0))),
        NODES);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        TASK_TEST(random_rules_fold_exactly),
        TASK_TEST(the_classes_of_known_families_are_counted),
        TASK_TEST(many_predicates_and_elements_fit),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
