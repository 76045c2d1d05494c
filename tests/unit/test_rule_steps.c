/* From a fixed world, the encoding of a step has one solution for each match that the rule engine
 * finds and whose result fits. Decoding a solution replays it, and so compares the result. */
#include "search/decode.h"
#include "support/harness.h"
#include "support/rule_systems.h"

enum { NODE, EDGE, LINK };
typedef enum { GRAPHS, LINKED_GRAPHS, CYCLES, SIGNATURE_COUNT } SignatureKind;

static Signature *make_signature(Arena *arena, SignatureKind kind) {
    Signature *signature = signature_graphs(arena);
    signature_add_predicate(arena, signature, "B", (Symbol){1, (Sort[]){NODE}, 0});
    signature_add_predicate(arena, signature, "p", (Symbol){0});
    signature_add_predicate(arena, signature, "L",
                            (Symbol){2, (Sort[]){NODE, kind == GRAPHS ? NODE : EDGE}, 0});
    if (kind == LINKED_GRAPHS) {
        signature_add_sort(arena, signature, "H");
        signature_add_function(arena, signature, "on", (Symbol){1, (Sort[]){LINK}, EDGE});
        signature_add_function(arena, signature, "at", (Symbol){1, (Sort[]){LINK}, NODE});
    }
    if (kind == CYCLES)
        signature_add_function(arena, signature, "next", (Symbol){1, (Sort[]){NODE}, NODE});
    return signature;
}

static void fix_world(Solver *solver, const Frame *frame, const World *world) {
    const Signature *signature = frame->pnf->signature;
    const Position *first = frame->positions;
    for (Sort sort = 0; sort < signature_sort_count(signature); sort++)
        for (Element element = 0; element < frame_room(frame, sort); element++)
            solver_assert(solver,
                          first->present[sort][element] ^ (element >= world_size(world, sort)));
    for (size_t i = 0; i < signature->functions.count; i++) {
        const Symbol *symbol = &signature->functions.items[i];
        for (size_t element = 0; element < world_size(world, symbol->arguments[0]); element++)
            solver_assert(solver, first->functions[i][element * frame_room(frame, symbol->result) +
                                                      world->functions[i][element]]);
    }
    for (size_t i = 0; i < signature->predicates.count; i++) {
        uint32_t rooms[2];
        Element row[2] = {0};
        size_t rows = frame_rows(frame, &signature->predicates.items[i], rooms);
        for (size_t k = 0; first->facts[i] && k < rows; k++) {
            solver_assert(solver, first->facts[i][k] ^ !tuples_contain(&world->facts[i], row));
            row_advance(row, rooms, signature->predicates.items[i].arity);
        }
    }
}

static uint32_t count_encoded(Search *search, const World *world) {
    search_translate(search);
    Solving *solving = solving_new(search, search->arena, (Shape){2, search->sizes}, 1);
    const RuleChoice *choice = solving->encoding.choices;
    fix_world(solving->solver, solving->encoding.frame, world);
    solver_assert(solving->solver, lit_not(choice->is_halted));
    uint32_t count = 0;
    for (; solver_check(solving->solver, NULL, 0, 0) == SOLVER_SAT; count++) {
        RuleMatch match = decode_witness(solving).witness.matches[0];
        Lits other = {0};
        VEC_PUSH(search->arena, other, lit_not(choice->selected[match.rule]));
        for (uint32_t name = 0; name < search->options.rules->items[match.rule].matched_count;
             name++)
            VEC_PUSH(search->arena, other,
                     lit_not(choice->matched[match.rule][name][match.elements[name]]));
        solver_add_clause(solving->solver, other.items, other.count);
    }
    return count;
}

typedef struct {
    uint32_t too_large, cloned, merged, deleted;
} Coverage;

static uint32_t count_fitting(const Search *search, const World *world, Coverage *coverage) {
    const Signature *signature = search->problem->signature;
    const RewriteRules *rules = search->options.rules;
    RuleMatches matches = rules_find_matches(search->arena, signature, rules, world);
    uint32_t count = 0;
    for (size_t i = 0; i < matches.count; i++) {
        const RewriteRule *rule = &rules->items[matches.items[i].rule];
        World next =
            rule_apply(search->arena, signature, rule, world, matches.items[i].elements, NULL)
                .world;
        bool fits = true;
        for (Sort sort = 0; sort < signature_sort_count(signature); sort++)
            fits &= world_size(&next, sort) <= search->options.bounds.sizes[sort];
        count += fits;
        coverage->too_large += !fits;
        coverage->cloned += fits && rule->clones.count;
        coverage->merged += fits && rule->merges.count;
        coverage->deleted += fits && rule->deleted.count;
    }
    return count;
}

static void a_step_is_an_applicable_match(Fixture *fixture) {
    Random random = {test_setting("QLTL_SEED", 21)};
    Coverage coverage = {0};
    for (uint64_t round = 0; round < test_setting("QLTL_ROUNDS", 240); round++) {
        Arena *arena = arena_new(fixture->arena);
        const Signature *signature = make_signature(arena, round % SIGNATURE_COUNT);
        const World *world = random_model(arena, &random, signature, 0, 1, 3)->worlds.items;
        uint32_t sizes[] = {3 + random_below(&random, 2), 3 + random_below(&random, 4), 5};
        Search search = {.arena = arena,
                         .engine = fixture->engine,
                         .problem =
                             problem_from_text(arena, "true", NULL, signature, (Semantics){0}),
                         .options = {.bounds = {2, sizes},
                                     .plain = true,
                                     .rules = random_rule_system(arena, &random, signature),
                                     .wants_open = true}};
        if (count_encoded(&search, world) != count_fitting(&search, world, &coverage))
            fail_msg("round %u", (unsigned)round);
        arena_free(arena);
    }
    assert_true(coverage.too_large > 30 && coverage.cloned > 30 && coverage.merged > 30 &&
                coverage.deleted > 30);
}

int main(void) {
    const struct CMUnitTest tests[] = {TASK_TEST(a_step_is_an_applicable_match)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
