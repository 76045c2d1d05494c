/* Path quantifiers and fairness in verify, against going through every short lasso. */
#include "eval/counterparts.h"
#include "eval/eval.h"
#include "support/branching.h"
#include "support/harness.h"
#include "support/oracle.h"

/* The lassos of the first length settle nearly all cases, and those of the second the rest. */
enum { SHORT = 4, LONG = 9, MOST_STEPS = 32 };

/* A model whose transitions each apply one of three rules, over no name, one or two. */
typedef struct {
    System system;
    System *plain;
    const Model *model;
    uint32_t rules[MOST_STEPS]; /* by transition */
    Element matches[MOST_STEPS][2];
    SystemStep steps[MOST_STEPS];
} Labelled;

static const Sort matched_sorts[] = {0, 0};
static const SystemRule rules[] = {
    {"idle", 0, matched_sorts}, {"one", 1, matched_sorts}, {"two", 2, matched_sorts}};

static uint32_t labelled_successors(System *system, uint32_t world, bool with_pairs,
                                    const SystemStep **steps) {
    (void)with_pairs;
    Labelled *labelled = (Labelled *)system;
    uint32_t count = 0;
    for (uint32_t i = 0; i < labelled->model->transitions.count; i++) {
        const Transition *transition = &labelled->model->transitions.items[i];
        if (transition->from == world)
            labelled->steps[count++] = (SystemStep){transition->to, transition->pairs,
                                                    labelled->rules[i], labelled->matches[i]};
    }
    *steps = labelled->steps;
    return count;
}

static const World *labelled_read(System *system, uint32_t world) {
    return &((Labelled *)system)->model->worlds.items[world];
}

static bool labelled_is_end(System *system, uint32_t world) {
    return model_is_end(((Labelled *)system)->model, world);
}

static const char *labelled_name(System *system, Arena *arena, uint32_t world) {
    System *plain = ((Labelled *)system)->plain;
    return plain->world_name(plain, arena, world);
}

static Replay labelled_replay(System *system, Arena *arena, const SystemPath *path) {
    System *plain = ((Labelled *)system)->plain;
    return plain->replay(plain, arena, path);
}

static Labelled *label(Arena *arena, Random *random, const Model *model, System *plain) {
    Labelled *labelled = NEW(arena, Labelled);
    *labelled = (Labelled){.system = *plain, .plain = plain, .model = model};
    labelled->system.rules = rules;
    labelled->system.rule_count = COUNT_OF(rules);
    labelled->system.successors = labelled_successors;
    labelled->system.read = labelled_read;
    labelled->system.is_end = labelled_is_end;
    labelled->system.world_name = labelled_name;
    labelled->system.replay = labelled_replay;
    for (uint32_t i = 0; i < model->transitions.count; i++) {
        uint32_t size = world_size(&model->worlds.items[model->transitions.items[i].from], 0);
        labelled->rules[i] = size ? random_below(random, 3) : 0;
        for (size_t j = 0; size && j < 2; j++)
            labelled->matches[i][j] = random_below(random, size);
    }
    return labelled;
}

typedef struct {
    Arena *arena;
    const Problem *problem;
    const Model *model;       /* with its stuttering steps last */
    const Labelled *labelled; /* or NULL */
    const bool *is_fair;
    uint32_t length;
    PathJudge hook;
    Interner questions;
    VEC(bool) answers;
} Reference;

static bool is_among(const Labelled *labelled, uint32_t transition, uint32_t rule,
                     const Counterparts *walk) {
    if (transition >= labelled->model->transitions.count || labelled->rules[transition] != rule)
        return false;
    for (uint32_t i = 0; i < walk->strand_count; i++) {
        const Indices *elements = &walk->strands[i].elements;
        if (!members_include((Members){elements->items, (uint32_t)elements->count},
                             (Members){&labelled->matches[transition][i], 1}))
            return false;
    }
    return true;
}

/* [] applicable(m) & []* !applied(m), for the match of a transition that leaves the position. */
static bool starves(const Reference *reference, Arena *scratch, const Trace *trace,
                    uint32_t position, uint32_t transition) {
    static const Variable first = {.name = "a"};
    static const Variable second = {.name = "b", .level = 1, .outer = &first};
    const Labelled *labelled = reference->labelled;
    uint32_t rule = labelled->rules[transition];
    const Variable *scope = rule == 2 ? &second : rule ? &first : NULL;
    Counterparts walk = {0};
    counterparts_start(&walk, scratch, reference->model, trace, scope, scope_levels(scope),
                       position, labelled->matches[transition]);
    for (; !walk.period; counterparts_advance(&walk)) {
        uint32_t world = trace_transition(reference->model, trace, walk.position)->from;
        bool is_applicable = false;
        for (uint32_t i = 0; i < labelled->model->transitions.count; i++)
            is_applicable |= labelled->model->transitions.items[i].from == world &&
                             is_among(labelled, i, rule, &walk);
        if (!is_applicable || is_among(labelled, trace->steps[walk.position], rule, &walk))
            return false;
    }
    return true;
}

static bool is_fair(const Reference *reference, Arena *scratch, const Trace *trace) {
    const Labelled *labelled = reference->labelled;
    for (uint32_t position = 0; labelled && position < trace->length; position++)
        for (uint32_t i = 0; i < labelled->model->transitions.count; i++)
            if (reference->is_fair[labelled->rules[i]] &&
                labelled->model->transitions.items[i].from ==
                    trace_transition(reference->model, trace, position)->from &&
                starves(reference, scratch, trace, position, i))
                return false;
    return true;
}

typedef struct {
    Reference *reference;
    const Formula *formula; /* NULL for the negated claim with its assumptions */
    bool value;
    const Element *values; /* a set is a bit for each member */
    Evaluator *evaluator;
} Question;

static bool refutes_claim(void *visitor, const Element *values) {
    const Question *question = visitor;
    return evaluate_goal(question->evaluator, question->reference->problem, GOAL_FALSIFY, 0, values,
                         (bool[MAX_FORMULAS]){false});
}

static bool has_value(const Question *question, const World *world) {
    Element values[LIMIT_VARIABLES];
    for (const Variable *variable = question->formula->scope; variable;
         variable = variable->outer) {
        Element members[32];
        size_t count = 0;
        values[variable->level] = question->values[variable->level];
        for (Element bits = values[variable->level]; variable->is_set && bits; bits &= bits - 1)
            members[count++] = (Element)__builtin_ctz(bits);
        if (variable->is_set)
            values[variable->level] = evaluator_set(question->evaluator, members, count,
                                                    world_size(world, variable->sort));
    }
    return evaluate(question->evaluator, question->formula, 0, values) == question->value;
}

static bool answers_question(void *visitor, const Trace *trace) {
    Question *question = visitor;
    const Reference *reference = question->reference;
    Arena *scratch = arena_new(reference->arena);
    question->evaluator =
        evaluator_new(scratch, reference->model, trace, reference->problem->semantics.carry);
    evaluator_on_paths(question->evaluator, &reference->hook);
    const World *world = trace_world(reference->model, trace, 0);
    bool answers =
        is_fair(reference, scratch, trace) &&
        (question->formula ? has_value(question, world)
                           : some_assignment(reference->problem, world, refutes_claim, question));
    arena_free(scratch);
    return answers;
}

static uint32_t bits_of(Indices members) {
    uint32_t bits = 0;
    for (size_t i = 0; i < members.count; i++)
        bits |= 1U << members.items[i];
    return bits;
}

static bool path_holds(void *judge, Evaluator *evaluator, const Formula *quantifier, uint32_t world,
                       const Element *values) {
    Reference *reference = judge;
    uint32_t key[2 + LIMIT_VARIABLES] = {quantifier->id, world};
    LevelSet carried = carried_levels(quantifier, reference->problem->semantics.carry);
    for (const Variable *variable = quantifier->scope; variable; variable = variable->outer)
        if ((variable->is_set ? quantifier->free : carried) >> variable->level & 1)
            key[2 + variable->level] =
                variable->is_set ? bits_of(evaluator_members(evaluator, values[variable->level]))
                                 : values[variable->level];
    bool is_new;
    uint32_t number = intern(reference->arena, &reference->questions, key, sizeof key, &is_new);
    bool is_some = quantifier->kind == FORMULA_SOME_PATH;
    if (is_new) {
        VEC_PUSH(reference->arena, reference->answers, false);
        bool is_found =
            some_lasso(reference->model, world, reference->length, answers_question,
                       &(Question){reference, quantifier->left, is_some, key + 2, NULL});
        reference->answers.items[number] = is_found == is_some;
    }
    return reference->answers.items[number];
}

static bool reference_fails(Reference reference, uint32_t length) {
    reference.length = length;
    reference.hook = (PathJudge){path_holds, &reference};
    return some_lasso(reference.model, 0, length, answers_question,
                      &(Question){.reference = &reference});
}

static void add_quantifiers(Arena *arena, Random *random, Problem *problem, Formula *formula) {
    if (!formula)
        return;
    add_quantifiers(arena, random, problem, formula->left);
    add_quantifiers(arena, random, problem, formula->right);
    if (random_below(random, formula_is_temporal(formula) ? 2 : 10))
        return;
    Formula *operand = arena_copy(arena, formula, 1, sizeof *formula);
    *formula = (Formula){.kind = random_below(random, 2) ? FORMULA_SOME_PATH : FORMULA_ALL_PATHS,
                         .left = operand,
                         .id = problem->node_count++,
                         .scope = operand->scope,
                         .free = operand->free};
    problem->constructs |= CONSTRUCT_PATHS;
}

/* A fair lasso must be one of the model's, and fair by the definition. */
static bool witness_is_fair(const Reference *reference, const Witness *witness) {
    uint32_t *steps = NEW_ARRAY(reference->arena, uint32_t, witness->trace.length);
    for (uint32_t i = 0; i < witness->trace.length; i++) {
        steps[i] = names_find(&reference->model->transition_names,
                              names_at(&witness->model->transition_names, witness->trace.steps[i]));
        if (steps[i] == NOT_FOUND)
            return true; /* it ends in a deadlock, where nothing waits, or is open */
    }
    return is_fair(reference, reference->arena,
                   &(Trace){steps, witness->trace.length, witness->trace.loop_start});
}

typedef struct {
    uint64_t failures, changed, unknown;
} Tally;

static void compare(Arena *arena, Random *random, uint64_t round, bool has_paths, bool has_fairness,
                    Tally *tally) {
    Family family = round % 5 < FAMILY_ALGEBRA ? round % 5 : FAMILY_SUBSETS;
    RandomQuery query = random_query(arena, random, family, 3 + round % 6);
    Problem *problem = query.problem;
    problem->formula_count = 1;
    problem->semantics = (Semantics){.carry = problem->semantics.carry};
    const Model *model = random_branching_model(arena, random, problem->signature, 3);
    DeadlockPolicy policy = random_below(random, 2) ? DEADLOCK_STUTTER : DEADLOCK_IGNORE;
    VerifyOptions *options = options_for(arena, model, policy);
    options->is_crowded = round % 7 < 4;
    options->advice_effort = round % 7 < 2 ? 1 + round % 23 : 0;
    Verdict plain = verify(arena, problem, options)->outcome.verdict;

    Reference reference = {.arena = arena,
                           .problem = problem,
                           .model =
                               policy == DEADLOCK_STUTTER ? with_stuttering(arena, model) : model};
    bool is_fair_rule[] = {random_below(random, 2), true, random_below(random, 4)};
    if (has_paths)
        add_quantifiers(arena, random, problem, (Formula *)problem->formulas[0]);
    if (has_fairness) {
        Labelled *labelled = label(arena, random, model, options->system);
        reference.labelled = labelled;
        reference.is_fair = options->is_fair = is_fair_rule;
        options->system = &labelled->system;
    }
    const Outcome *outcome = &verify(arena, problem, options)->outcome;
    bool fails = outcome->verdict == VERDICT_FAILS;
    if (fails && !witness_is_fair(&reference, &outcome->witnesses.items[0]))
        fail_msg("round %d, an unfair witness: %s", (int)round, query.description);
    tally->unknown += outcome->verdict == VERDICT_UNKNOWN;
    if (outcome->verdict != VERDICT_UNKNOWN && fails != reference_fails(reference, SHORT) &&
        fails != reference_fails(reference, LONG))
        fail_msg("round %d: %s", (int)round, query.description);
    tally->failures += fails;
    tally->changed += outcome->verdict != plain;
}

static void compare_many(Fixture *fixture, uint64_t seed, bool has_paths, bool has_fairness) {
    Random random = {test_setting("QLTL_SEED", seed)};
    uint64_t rounds = test_setting("QLTL_ROUNDS", 1500);
    Tally tally = {0};
    for (uint64_t round = 0; round < rounds; round++) {
        Arena *arena = arena_new(fixture->arena);
        compare(arena, &random, round, has_paths, has_fairness, &tally);
        arena_free(arena);
    }
    assert_true(tally.failures > rounds / 5 && tally.failures < rounds * 4 / 5);
    assert_true(tally.changed > rounds / 200 && tally.unknown <= rounds / 200);
}

static void decides_path_quantifiers(Fixture *fixture) {
    compare_many(fixture, 21, true, false);
}

static void is_fair_to_each_match(Fixture *fixture) {
    compare_many(fixture, 22, false, true);
}

static void quantifies_over_fair_paths(Fixture *fixture) {
    compare_many(fixture, 23, true, true);
}

int main(void) {
    const struct CMUnitTest tests[] = {TASK_TEST(decides_path_quantifiers),
                                       TASK_TEST(is_fair_to_each_match),
                                       TASK_TEST(quantifies_over_fair_paths)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
