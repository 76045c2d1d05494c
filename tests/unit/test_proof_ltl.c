/* The checker of LTL arguments: it confirms what the search finds, and nothing that is false. */
#include "proof/ltl_json.h"
#include "prover/ltl/ltl.h"
#include "support/harness.h"
#include "support/random.h"
#include "support/text.h"

#include <stdlib.h>
#include <string.h>

enum { ATOMS = 3, MOST_PARTS = 5, DAMAGES = 4, DISJUNCTS = 60, LONG_CHAIN = 20000 };

/* One formula, built apart for the search and for the checker. */
typedef struct {
    Lit lit;
    LtlRef ref;
} Twin;

typedef struct {
    Random *random;
    Tableau *tableau;
    LtlFormulas *formulas;
    Lit atoms[ATOMS];
} Workbench;

static Twin draw(Workbench *bench, uint32_t nodes) {
    Tableau *tableau = bench->tableau;
    LtlFormulas *formulas = bench->formulas;
    uint32_t kind = random_below(bench->random, 9);
    bool flag = random_below(bench->random, 2);
    if (nodes <= 1) {
        Lit atom = bench->atoms[random_below(bench->random, ATOMS)];
        return (Twin){atom ^ flag, ltl_atom(formulas, lit_gate(atom)) ^ flag};
    }
    uint32_t share = kind < 4 ? nodes - 1 : 1 + random_below(bench->random, nodes - 1);
    Twin a = draw(bench, share);
    if (kind < 2)
        return (Twin){tableau_next(tableau, a.lit), ltl_next(formulas, a.ref)};
    if (kind == 2)
        return (Twin){tableau_always(tableau, a.lit), ltl_always(formulas, a.ref)};
    if (kind == 3)
        return (Twin){tableau_until(tableau, LIT_TRUE, a.lit, true),
                      ltl_until(formulas, LTL_TRUE, a.ref, true)};
    Twin b = draw(bench, nodes - share);
    if (kind == 4)
        return (Twin){tableau_until(tableau, a.lit, b.lit, flag),
                      ltl_until(formulas, a.ref, b.ref, flag)};
    if (kind == 5)
        return (Twin){tableau_release(tableau, a.lit, b.lit, flag),
                      ltl_release(formulas, a.ref, b.ref, flag)};
    return flag
               ? (Twin){circuit_and(tableau->circuit, a.lit, b.lit),
                        ltl_and(formulas, a.ref, b.ref)}
               : (Twin){circuit_or(tableau->circuit, a.lit, b.lit), ltl_or(formulas, a.ref, b.ref)};
}

/* Decides the parts but for `skipped`. The first is an invariant; the others hold at the start. */
static Ltl *decide(Fixture *fixture, Workbench *bench, const Twin *parts, uint32_t skipped) {
    Ltl *ltl = ltl_new(bench->tableau->arena, fixture->engine, bench->tableau);
    for (uint32_t i = 1; i < MOST_PARTS; i++)
        if (i != skipped)
            ltl_demand(ltl, parts[i].lit);
    while (ltl_work(ltl) == LTL_WORKING)
        continue;
    return ltl;
}

static LtlRef start_of(LtlFormulas *formulas, const Twin *parts, uint32_t skipped) {
    LtlRef start = LTL_TRUE;
    for (uint32_t i = 1; i < MOST_PARTS; i++)
        start = i == skipped ? start : ltl_and(formulas, start, parts[i].ref);
    return start;
}

static JsonFile *parse(Arena *arena, const char *text) {
    return jsonfile_parse(arena, source_new(arena, "test", text, strlen(text)));
}

static bool is_confirmed_when_read_back(Fixture *fixture, Arena *arena, const LtlArgument *argument,
                                        LtlRef start, LtlRef invariant) {
    json_t *object = jsonbuild_own(arena, json_object());
    Indices extra = {.items = (LtlRef[]){start, invariant}, .count = 2};
    ltl_argument_write(arena, object, argument, &extra);
    jsonbuild_set(arena, object, "premises",
                  json_pack("[ii]", (int32_t)extra.items[0], (int32_t)extra.items[1]));
    char *text = json_dumps(object, JSON_COMPACT);
    arena_defer(arena, free, text);
    JsonFile *file = parse(arena, text);
    Indices listed;
    LtlArgument copy = ltl_argument_read(arena, file, jsonfile_root(file), &listed);
    const json_t *premises = json_object_get(jsonfile_root(file), "premises");
    return !ltl_check(arena, fixture->engine, &copy,
                      ltl_reference_read(arena, file, premises, 0, &listed),
                      ltl_reference_read(arena, file, premises, 1, &listed));
}

static void damage(Workbench *bench, LtlArgument *argument) {
    Random *random = bench->random;
    LtlTrap *trap = &argument->traps.items[random_below(random, (uint32_t)argument->traps.count)];
    LtlState *state = &trap->states.items[random_below(random, (uint32_t)trap->states.count)];
    if (state->count && random_below(random, 2))
        state->items[random_below(random, (uint32_t)state->count)] = LTL_TRUE;
    else
        trap->eventuality = random_below(random, 2 * ltl_node_count(bench->formulas));
}

/* Each refutation is confirmed. Then a part is dropped: if the rest has a model, the argument must
 * be rejected, whatever is done to it. */
static void only_refutations_are_confirmed(Fixture *fixture) {
    Random random = {test_setting("QLTL_SEED", 1)};
    uint64_t rounds = test_setting("QLTL_ROUNDS", 200);
    uint64_t rejected = 0;
    for (uint64_t round = 0; round < rounds; round++) {
        Arena *arena = arena_new(fixture->arena);
        Workbench bench = {&random, tableau_new(arena), ltl_formulas_new(arena), {0}};
        for (uint32_t i = 0; i < ATOMS; i++)
            bench.atoms[i] = circuit_input(bench.tableau->circuit);
        Twin parts[MOST_PARTS];
        for (uint32_t i = 0; i < MOST_PARTS; i++)
            parts[i] = draw(&bench, 3 + random_below(&random, 6));
        tableau_require(bench.tableau, parts[0].lit);
        Ltl *ltl = decide(fixture, &bench, parts, 0);
        bool is_refuted = ltl_work(ltl) == LTL_UNSATISFIABLE;
        LtlArgument argument =
            ltl_argument(ltl, ltl_export_new(arena, bench.tableau, bench.formulas, NULL, NULL));
        if (is_refuted != is_confirmed_when_read_back(fixture, arena, &argument,
                                                      start_of(bench.formulas, parts, 0),
                                                      parts[0].ref))
            fail_msg("round %llu", (unsigned long long)round);
        uint32_t skipped = 1 + random_below(&random, MOST_PARTS - 1);
        if (is_refuted && ltl_work(decide(fixture, &bench, parts, skipped)) == LTL_SATISFIABLE) {
            for (uint32_t i = 0; i < DAMAGES; i++, damage(&bench, &argument))
                assert_non_null(ltl_check(arena, fixture->engine, &argument,
                                          start_of(bench.formulas, parts, skipped), parts[0].ref));
            rejected++;
        }
        arena_free(arena);
    }
    assert_true(rejected > rounds / 20);
}

/* A disjunct over atoms of its own, with an invariant that has a model. Drawing is repeated until
 * the two together have one, or have none, as is asked. */
static Twin draw_disjunct(Fixture *fixture, Workbench *bench, bool has_model, LtlRef *invariant) {
    for (;;) {
        Tableau *whole = bench->tableau;
        Random replay = *bench->random;
        Workbench trial = {&replay, tableau_new(whole->arena), ltl_formulas_new(whole->arena), {0}};
        for (uint32_t i = 0; i < ATOMS; i++)
            trial.atoms[i] = circuit_input(trial.tableau->circuit);
        Twin parts[MOST_PARTS] = {0};
        for (uint32_t i = 0; i < 3; i++)
            parts[i] = draw(&trial, 4);
        tableau_require(trial.tableau, parts[0].lit);
        bool fits = (ltl_work(decide(fixture, &trial, parts, 0)) == LTL_SATISFIABLE) == has_model;
        parts[1] = parts[2] = (Twin){0};
        if (fits && ltl_work(decide(fixture, &trial, parts, 0)) == LTL_SATISFIABLE)
            break;
        *bench->random = replay;
    }
    for (uint32_t i = 0; i < ATOMS; i++)
        bench->atoms[i] = circuit_input(bench->tableau->circuit);
    Twin always = draw(bench, 4);
    Twin a = draw(bench, 4);
    Twin b = draw(bench, 4);
    tableau_require(bench->tableau, always.lit);
    *invariant = ltl_and(bench->formulas, *invariant, always.ref);
    return (Twin){circuit_and(bench->tableau->circuit, a.lit, b.lit),
                  ltl_and(bench->formulas, a.ref, b.ref)};
}

static void a_wide_disjunction_is_refuted_case_by_case(Fixture *fixture) {
    Random random = {test_setting("QLTL_SEED", 1)};
    for (uint64_t round = 0; round < 4 + test_setting("QLTL_ROUNDS", 0) / 100; round++) {
        Arena *arena = arena_new(fixture->arena);
        Workbench bench = {&random, tableau_new(arena), ltl_formulas_new(arena), {0}};
        uint32_t possible = round % 2 ? random_below(&random, DISJUNCTS) : NOT_FOUND;
        Twin parts[MOST_PARTS] = {[1] = {LIT_FALSE, LTL_FALSE}};
        for (uint32_t i = 0; i < DISJUNCTS; i++) {
            Twin added = draw_disjunct(fixture, &bench, i == possible, &parts[0].ref);
            parts[1] = (Twin){circuit_or(bench.tableau->circuit, parts[1].lit, added.lit),
                              ltl_or(bench.formulas, parts[1].ref, added.ref)};
        }
        if (round % 4 >= 2)
            parts[1] = (Twin){tableau_until(bench.tableau, LIT_TRUE, parts[1].lit, true),
                              ltl_until(bench.formulas, LTL_TRUE, parts[1].ref, true)};
        Ltl *ltl = decide(fixture, &bench, parts, 0);
        LtlArgument argument =
            ltl_argument(ltl, ltl_export_new(arena, bench.tableau, bench.formulas, NULL, NULL));
        assert_int_equal(ltl_work(ltl), round % 2 ? LTL_SATISFIABLE : LTL_UNSATISFIABLE);
        assert_int_equal(!ltl_check(arena, fixture->engine, &argument, parts[1].ref, parts[0].ref),
                         round % 2 == 0);
        arena_free(arena);
    }
}

/* Formula 2 is p, 3 is `F p`, and 4 is `X p`. */
#define FORMULAS "{\"formulas\": [[\"atom\", 0], [\"until\", 1, 2], [\"next\", 2]], \"traps\": "

static const char *fault_of(Fixture *fixture, const char *text, int start, int invariant) {
    JsonFile *file = parse(fixture->arena, text);
    Indices listed;
    LtlArgument argument = ltl_argument_read(fixture->arena, file, jsonfile_root(file), &listed);
    const char *fault = ltl_check(fixture->arena, fixture->engine, &argument,
                                  listed.items[abs(start) - 1] ^ (start < 0),
                                  listed.items[abs(invariant) - 1] ^ (invariant < 0));
    return fault ? fault : "confirmed";
}

static void wrong_traps_are_named(Fixture *fixture) {
    static const struct {
        const char *text;
        int start, invariant;
        const char *answer;
    } cases[] = {
        {FORMULAS "[{\"eventuality\": 3, \"states\": [[3]]}]}", 3, -2, "confirmed"},
        /* The eventuality can be met. */
        {FORMULAS "[{\"eventuality\": 3, \"states\": [[3]]}]}", 3, 1, "trap 0"},
        /* A trap may not lean on itself without an eventuality, nor on a later trap. */
        {FORMULAS "[{\"states\": [[3]]}]}", 3, -2, "trap 0"},
        {FORMULAS "[{\"states\": [[4]]}, {\"states\": [[2]]}]}", 4, -2, "trap 0"},
        {FORMULAS "[{\"states\": [[2]]}, {\"states\": [[4]]}]}", 4, -2, "confirmed"},
        /* `G !p` can be put off for ever, and so can an eventuality that is not owed. */
        {FORMULAS "[{\"eventuality\": -3, \"states\": [[-3]]}]}", -3, 1, "trap 0"},
        {FORMULAS "[{\"eventuality\": 3, \"states\": [[-3]]}]}", -3, 1, "trap 0"},
        /* The start holds on step 0 alone. */
        {FORMULAS "[{\"states\": [[2, -2]]}, {\"states\": [[2]]}]}", -2, 1, "trap 1"},
        {FORMULAS "[{\"states\": [[2]]}]}", 3, -2, "first step"},
        {FORMULAS "[{\"states\": []}]}", 1, 1, "first step"},
        {FORMULAS "[{\"states\": [[]]}]}", 1, 1, "trap 0"},
        {FORMULAS "[]}", 2, -2, "confirmed"},
    };
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        const char *fault = fault_of(fixture, cases[i].text, cases[i].start, cases[i].invariant);
        if (!strstr(fault, cases[i].answer))
            fail_msg("case %zu: %s", i, fault);
    }
}

static void a_fault_is_found_among_many_traps(Fixture *fixture) {
    Text text = text_new(fixture->arena);
    text_add(&text, FORMULAS "[");
    for (unsigned i = 0; i < 100; i++) {
        const char *wrong =
            arena_format(fixture->arena, "%s{\"states\": [[-2]]}]}", text_string(&text));
        assert_non_null(
            strstr(fault_of(fixture, wrong, 1, -2), arena_format(fixture->arena, "trap %u ", i)));
        text_add(&text, "{\"states\": [[2]]}, ");
    }
}

static void a_deep_formula_needs_no_stack(Fixture *fixture) {
    Text text = text_new(fixture->arena);
    text_add(&text, "{\"traps\": [], \"formulas\": [[\"atom\", 0], [\"atom\", 1]");
    for (unsigned i = 0; i < LONG_CHAIN; i++)
        text_format(&text, ", [\"and\", 2, %u]", i + 3);
    text_add(&text, "]}");
    assert_string_equal(fault_of(fixture, text_string(&text), LONG_CHAIN + 3, -3), "confirmed");
}

typedef struct {
    Arena *arena;
    const char *text;
} Damaged;

static void read_damaged(void *argument) {
    const Damaged *damaged = argument;
    JsonFile *file = parse(damaged->arena, damaged->text);
    ltl_argument_read(damaged->arena, file, jsonfile_root(file), NULL);
}

static void malformed_arguments_are_refused_at_their_place(Fixture *fixture) {
    static const char *const cases[][2] = {
        {"{\"traps\": []}", "{"},
        {"{\"formulas\": 3}", "3"},
        {"{\"formulas\": [[\"next\", 2]]}", "2"},
        {"{\"formulas\": [[\"next\", -3], [\"next\", 2]]}", "-3"},
        {"{\"formulas\": [[\"next\", 0]]}", "0"},
        {"{\"formulas\": [[\"next\", -9223372036854775808]]}", "-9"},
        {"{\"formulas\": [[\"next\", null]]}", "null"},
        {"{\"formulas\": [[\"until\", 1]]}", "[\"until"},
        {"{\"formulas\": [[]]}", "[]]"},
        {"{\"formulas\": [[\"atom\", 4294967296]]}", "42"},
        {"{\"formulas\": [[\"atom\", \"p\"]]}", "\"p"},
        {FORMULAS "[true]}", "true"},
        {FORMULAS "[{\"states\": [7]}]}", "7"},
        {FORMULAS "[{\"states\": [[5]]}]}", "5"},
        {FORMULAS "[{\"eventuality\": 3.5, \"states\": []}]}", "3.5"},
    };
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        Diagnostics errors =
            expect_errors(fixture, read_damaged, &(Damaged){fixture->arena, cases[i][0]});
        assert_int_equal(errors.items[0].location.column,
                         strstr(cases[i][0], cases[i][1]) - cases[i][0] + 1);
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        TASK_TEST(only_refutations_are_confirmed),
        TASK_TEST(a_wide_disjunction_is_refuted_case_by_case),
        TASK_TEST(wrong_traps_are_named),
        TASK_TEST(a_fault_is_found_among_many_traps),
        TASK_TEST(a_deep_formula_needs_no_stack),
        TASK_TEST(malformed_arguments_are_refused_at_their_place),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
