/* Proofs about rules, against runs that the rule engine has made. */
#include "eval/eval.h"
#include "induction/induction.h"
#include "proof/invariant_question.h"
#include "support/harness.h"
#include "support/oracle.h"
#include "support/reading.h"
#include "support/rule_systems.h"
#include "support/text.h"

enum { SIGNATURE_COUNT = 4, MOST_ELEMENTS = 6, LONGEST_RUN = 6 };

/* Nodes alone; graphs; graphs with tags on edges; nodes with a successor. */
static const Signature *signature_number(Arena *arena, uint64_t number) {
    static const Sort node[] = {0, 0};
    static const Sort edge[] = {1};
    static const Sort tag[] = {2};
    bool has_edges = number == 1 || number == 2;
    Signature *signature = has_edges ? signature_graphs(arena) : signature_new(arena);
    if (!has_edges)
        signature_add_sort(arena, signature, "N");
    if (number == 2) {
        signature_add_sort(arena, signature, "Tag");
        signature_add_function(arena, signature, "on", (Symbol){1, tag, 1});
    }
    if (number == 3)
        signature_add_function(arena, signature, "after", (Symbol){1, node, 0});
    signature_add_predicate(arena, signature, "B", (Symbol){1, node, 0});
    signature_add_predicate(arena, signature, "L",
                            number == 1 ? (Symbol){1, edge, 0} : (Symbol){2, node, 0});
    signature_add_predicate(arena, signature, "p", (Symbol){0});
    return signature;
}

static size_t element_count(const Signature *signature, const World *world) {
    size_t count = 0;
    for (Sort sort = 0; sort < signature_sort_count(signature); sort++)
        count += world_size(world, sort);
    return count;
}

static void describe_facts(Text *text, const Signature *signature, const World *world, char stem) {
    for (uint32_t i = 0; i < signature->predicates.count; i++) {
        const Symbol *symbol = &signature->predicates.items[i];
        uint32_t sizes[2] = {0};
        Element row[2] = {0};
        world_argument_sizes(world, symbol, sizes);
        for (size_t left = world_row_count(world, symbol); left; left--) {
            text_format(text, " & %s%s", tuples_contain(&world->facts[i], row) ? "" : "!",
                        names_at(&signature->predicate_names, i));
            for (uint32_t k = 0; k < symbol->arity; k++)
                text_format(text, "%s%c%u_%u", k ? ", " : "(", stem, symbol->arguments[k], row[k]);
            text_add(text, symbol->arity ? ")" : "");
            row_advance(row, sizes, symbol->arity);
        }
    }
}

/* An open-ended formula that holds of just this world. It calls element 2 of sort 0 `x0_2`. */
static void describe_world(Text *text, const Signature *signature, const World *world, char stem) {
    for (Sort sort = 0; sort < signature_sort_count(signature); sort++) {
        const char *name = names_at(&signature->sort_names, sort);
        for (Element element = 0; element < world_size(world, sort); element++) {
            text_format(text, "exists %c%u_%u:%s. ", stem, sort, element, name);
            for (Element other = 0; other < element; other++)
                text_format(text, "%c%u_%u != %c%u_%u & ", stem, sort, other, stem, sort, element);
        }
        text_format(text, "(forall z:%s. false", name);
        for (Element element = 0; element < world_size(world, sort); element++)
            text_format(text, " | z = %c%u_%u", stem, sort, element);
        text_add(text, ") & ");
    }
    text_add(text, "true");
    for (uint32_t i = 0; i < signature->functions.count; i++) {
        const Symbol *symbol = &signature->functions.items[i];
        for (Element element = 0; element < world_size(world, symbol->arguments[0]); element++)
            text_format(text, " & %s(%c%u_%u) = %c%u_%u", names_at(&signature->function_names, i),
                        stem, symbol->arguments[0], element, stem, symbol->result,
                        world->functions[i][element]);
    }
    describe_facts(text, signature, world, stem);
}

static Rewriting random_step(Arena *arena, Random *random, const Signature *signature,
                             const RewriteRules *rules, const World *world, const char **name) {
    RuleMatches matches = rules_find_matches(arena, signature, rules, world);
    *name = "stuttering";
    if (!matches.count)
        return rule_apply(arena, signature, &(RewriteRule){0}, world, NULL, NULL);
    RuleMatch match = matches.items[random_below(random, (uint32_t)matches.count)];
    *name = arena_format(arena, "the rule %s", rules->items[match.rule].name);
    return rule_apply(arena, signature, &rules->items[match.rule], world, match.elements, NULL);
}

/* That this very step is taken, with one pair of counterparts, or one element that has none. */
static const char *describe_step(Arena *arena, Random *random, const Signature *signature,
                                 const World *world, const Rewriting *step) {
    Sort sort = random_below(random, signature_sort_count(signature));
    Element element =
        world_size(world, sort) ? random_below(random, world_size(world, sort)) : NOT_FOUND;
    Element counterpart = NOT_FOUND;
    for (uint32_t i = 0, seen = 0; i < step->pairs[sort].count; i++)
        if (tuples_row(&step->pairs[sort], i)[0] == element && !random_below(random, ++seen))
            counterpart = tuples_row(&step->pairs[sort], i)[1];
    Text text = text_new(arena);
    describe_world(&text, signature, world, 'x');
    if (element != NOT_FOUND && counterpart == NOT_FOUND)
        text_format(&text, " & A (x%u_%u != x%u_%u)", sort, element, sort, element);
    text_add(&text, " & O (");
    describe_world(&text, signature, &step->world, 'y');
    if (counterpart != NOT_FOUND)
        text_format(&text, " & x%u_%u = y%u_%u", sort, element, sort, counterpart);
    text_add(&text, ")");
    return text_string(&text);
}

static void the_checker_allows_every_step_of_the_engine(Fixture *fixture) {
    Random random = {test_setting("QLTL_SEED", 31)};
    Theory *theory = theory_new(fixture->arena, fixture->engine);
    uint32_t changes = 0;
    for (uint64_t round = 0; round < test_setting("QLTL_ROUNDS", 200); round++) {
        Arena *arena = arena_new(fixture->arena);
        const Signature *signature = signature_number(arena, round % SIGNATURE_COUNT);
        const RewriteRules *rules = random_rule_system(arena, &random, signature);
        const World *world = random_model(arena, &random, signature, 0, 1, 2)->worlds.items;
        const char *name;
        Rewriting step = random_step(arena, &random, signature, rules, world, &name);
        size_t count = element_count(signature, &step.world);
        bool is_change = count != element_count(signature, world);
        if (count <= MOST_ELEMENTS && (is_change || !random_below(&random, 4))) {
            const char *text = describe_step(arena, &random, signature, world, &step);
            Problem *problem =
                problem_from_text(arena, text, NULL, signature, (Semantics){.carry = CARRY_FREE});
            Pnf *pnf = pnf_new(arena, problem, false);
            PnfRef formula = pnf_translate(pnf, problem->formulas[0]);
            if (!step_that_may_satisfy(&(Questioner){arena, theory, pnf, rules, {0}, 0}, formula))
                fail_msg("round %u, %s: %s", (unsigned)round, name, text);
            changes += is_change;
        }
        arena_free(arena);
    }
    assert_true(changes > 20);
}

/* A random run from a random world. It is closed only if it ends by stuttering. */
static bool plant_run(Arena *arena, Random *random, const RewriteRules *rules, Model *model) {
    const Signature *signature = model->signature;
    static const uint32_t in_order[LONGEST_RUN] = {0, 1, 2, 3, 4, 5};
    VEC_PUSH(arena, model->worlds, *random_model(arena, random, signature, 0, 1, 2)->worlds.items);
    for (uint32_t position = 0;; position++) {
        World world = model->worlds.items[position];
        bool is_dead = !rules_find_matches(arena, signature, rules, &world).count;
        if (is_dead || position + 1 == LONGEST_RUN ||
            element_count(signature, &world) > MOST_ELEMENTS) {
            Tuples *same =
                rule_apply(arena, signature, &(RewriteRule){0}, &world, NULL, NULL).pairs;
            VEC_PUSH(arena, model->transitions, (Transition){position, position, same});
            VEC_PUSH(arena, model->traces, (Trace){in_order, position + 1, position});
            return is_dead;
        }
        const char *name;
        Rewriting step = random_step(arena, random, signature, rules, &world, &name);
        VEC_PUSH(arena, model->worlds, step.world);
        VEC_PUSH(arena, model->transitions, (Transition){position, position + 1, step.pairs});
    }
}

static const char *random_clause(Arena *arena, Random *random, bool may_use_x) {
    static const char *const atoms[] = {"B(u)", "B(v)",    "L(u, v)", "L(v, u)", "L(u, u)", "u = v",
                                        "p",    "L(v, v)", "B(x)",    "L(x, u)", "x = u",   "B(x)"};
    Text text = text_new(arena);
    text_format(&text, "(%s u:N. forall v:N. false",
                random_below(random, 12) ? "forall" : "exists");
    for (uint32_t left = 1 + random_below(random, 3); left; left--)
        text_format(&text, " | %s%s", random_below(random, 2) ? "!" : "",
                    atoms[random_below(random, may_use_x ? COUNT_OF(atoms) : 8)]);
    text_add(&text, ")");
    return text_string(&text);
}

/* The first shapes can only fail within a finite prefix, so a run that is cut off can refute them.
 * `@` is a clause, the same throughout, and `%` a new one. */
static const char *random_claim(Arena *arena, Random *random, bool is_whole_run) {
    static const char *const shapes[] = {"@ -> [] @",
                                         "@ -> []* @",
                                         "@ & % -> [] (@ | %)",
                                         "@ & % & % -> []* @",
                                         "forall x:N. @ -> [] @",
                                         "[]* forall x:N. @ -> []* @",
                                         "@ -> !<> !@",
                                         "@ -> (@ W %)",
                                         "@ -> (@ T %)",
                                         "(% -> [] %) | (@ -> [] @)",
                                         "[] (@ -> A @)",
                                         "[]* (@ -> O @)",
                                         "@ & [] % -> [] @",
                                         "@ & []* % -> []* @",
                                         "[] (% -> <> %)",
                                         "@ -> <> [] @"};
    const char *shape = shapes[random_below(random, is_whole_run ? COUNT_OF(shapes) : 10)];
    bool may_use_x = random_below(random, 2);
    const char *clause = random_clause(arena, random, may_use_x);
    Text text = text_new(arena);
    for (; *shape; shape++) {
        if (*shape == '@' || *shape == '%')
            text_add(&text, *shape == '@' ? clause : random_clause(arena, random, may_use_x));
        else
            text_add_char(&text, *shape);
    }
    return text_string(&text);
}

typedef struct {
    Evaluator *evaluator;
    const Problem *problem;
} Judge;

static bool refutes(void *visitor, const Element *values) {
    const Judge *judge = visitor;
    return !evaluate(judge->evaluator, judge->problem->formulas[0], 0, values);
}

static bool is_proved(Arena *arena, Engine *engine, const RuleTheorem *theorem) {
    Rival rival = induction_rival(induction_new(arena, engine, theorem, (Formulas){0}));
    return rival.advance(rival.state, 100000) == PROVER_PROVED;
}

/* The checker is also offered the claim's own conjuncts, which the search may never offer. */
static bool is_accepted(Arena *arena, Engine *engine, const RuleTheorem *theorem) {
    Agenda agenda = {0};
    agenda_add_query(arena, &agenda, theorem);
    Certificate certificate = {.uses_rules = true};
    for (size_t i = 0; i < agenda.start.count; i++)
        VEC_PUSH(arena, certificate.invariants, agenda.start.items[i].text);
    return !induction_check(arena, engine, theorem, &certificate).fault;
}

static void nothing_that_a_run_refutes_is_proved(Fixture *fixture) {
    Random random = {test_setting("QLTL_SEED", 32)};
    uint32_t planted = 0;
    uint32_t proved = 0;
    for (uint64_t round = 0; round < 2 * test_setting("QLTL_ROUNDS", 200); round++) {
        Arena *arena = arena_new(fixture->arena);
        Model *model = model_new(arena, signature_number(arena, 0));
        const RewriteRules *rules = random_rule_system(arena, &random, model->signature);
        const char *text = random_claim(arena, &random, plant_run(arena, &random, rules, model));
        Formula *parsed = statement_parse(arena, text);
        ProblemInput input = {.signature = model->signature,
                              .formulas = &parsed,
                              .formula_count = 1,
                              .semantics = {.carry = round % 3 ? CARRY_CONTEXT : CARRY_FREE}};
        RuleTheorem theorem = {&input, problem_resolve(arena, &input), GOAL_FALSIFY, rules};
        Judge judge = {evaluator_new(arena, model, model->traces.items, input.semantics.carry),
                       theorem.problem};
        if (some_assignment(theorem.problem, model->worlds.items, refutes, &judge)) {
            if (is_accepted(arena, fixture->engine, &theorem) ||
                (!(planted++ % 3) && is_proved(arena, fixture->engine, &theorem)))
                fail_msg("round %u: %s", (unsigned)round, text);
        } else if (round % 29 == 0) {
            proved += is_proved(arena, fixture->engine, &theorem);
        }
        arena_free(arena);
    }
    assert_true(planted > 20 && proved > 2);
}

int main(void) {
    const struct CMUnitTest tests[] = {TASK_TEST(the_checker_allows_every_step_of_the_engine),
                                       TASK_TEST(nothing_that_a_run_refutes_is_proved)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
