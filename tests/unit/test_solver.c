/* The clauses of random circuits against their truth tables. */
#include "solver/solver.h"
#include "support/harness.h"
#include "support/random.h"

enum { INPUTS = 6, GATES = 24 };

typedef struct {
    Circuit *circuit;
    Lit lits[INPUTS + GATES];
    uint64_t tables[INPUTS + GATES]; /* bit i: the value when the inputs spell i */
    uint32_t count;
} Sample;

static void add(Sample *sample, Lit lit, uint64_t table) {
    sample->lits[sample->count] = lit;
    sample->tables[sample->count++] = table;
}

static Lit pick(const Sample *sample, Random *random, uint64_t *table) {
    uint32_t index = random_below(random, sample->count);
    bool is_negated = random_below(random, 2);
    *table = is_negated ? ~sample->tables[index] : sample->tables[index];
    return sample->lits[index] ^ is_negated;
}

static void add_gate(Sample *sample, Random *random) {
    Circuit *circuit = sample->circuit;
    uint64_t tables[3];
    Lit lits[3];
    for (size_t i = 0; i < 3; i++)
        lits[i] = pick(sample, random, &tables[i]);
    uint64_t two = (tables[0] & tables[1]) | (tables[0] & tables[2]) | (tables[1] & tables[2]);
    switch (random_below(random, 6)) {
    case 0:
        add(sample, circuit_and(circuit, lits[0], lits[1]), tables[0] & tables[1]);
        break;
    case 1:
        add(sample, circuit_any(circuit, lits, 3), tables[0] | tables[1] | tables[2]);
        break;
    case 2:
        add(sample, circuit_iff(circuit, lits[0], lits[1]), ~(tables[0] ^ tables[1]));
        break;
    case 3:
        add(sample, circuit_count(circuit, lits, 3, 2)[1], two);
        break;
    case 4:
        add(sample, circuit_at_most_one(circuit, lits, 3), ~two);
        break;
    default:
        add(sample, circuit_choice(circuit, (Lit[]){lits[0], lit_not(lits[0])}, lits + 1, 2),
            (tables[0] & tables[1]) | (~tables[0] & tables[2]));
    }
}

static Sample random_sample(Arena *arena, Random *random) {
    Sample sample = {.circuit = circuit_new(arena)};
    for (unsigned input = 0; input < INPUTS; input++) {
        uint64_t table = 0;
        for (unsigned row = 0; row < 64; row++)
            table |= (uint64_t)(row >> input & 1) << row;
        add(&sample, circuit_input(sample.circuit), table);
    }
    while (sample.count < INPUTS + GATES)
        add_gate(&sample, random);
    return sample;
}

static void check_once(const Sample *sample, Random *random, Solver *solver, uint64_t allowed) {
    uint64_t tables[2];
    Lit assumptions[2];
    for (size_t i = 0; i < 2; i++)
        assumptions[i] = pick(sample, random, &tables[i]);
    bool is_solvable = allowed & tables[0] & tables[1];
    assert_int_equal(solver_check(solver, assumptions, 2, 0),
                     is_solvable ? SOLVER_SAT : SOLVER_UNSAT);
    if (is_solvable) {
        unsigned row = 0;
        for (unsigned input = 0; input < INPUTS; input++)
            row |= (unsigned)solver_value(solver, sample->lits[input]) << input;
        assert_true((allowed & tables[0] & tables[1]) >> row & 1);
        for (uint32_t i = 0; i < sample->count; i++)
            assert_int_equal(solver_value(solver, sample->lits[i]), sample->tables[i] >> row & 1);
        return;
    }
    const Lits *core = solver_core(solver);
    for (size_t i = 0; i < core->count; i++)
        allowed &= tables[core->items[i] != assumptions[0]];
    assert_int_equal(allowed, 0);
}

static void agrees_with_truth_tables(Fixture *fixture) {
    Random random = {test_setting("QLTL_SEED", 7)};
    for (uint64_t round = 0; round < test_setting("QLTL_ROUNDS", 400); round++) {
        Arena *arena = arena_new(fixture->arena);
        Sample sample = random_sample(arena, &random);
        Solver *solver = solver_new(arena, fixture->engine, sample.circuit);
        uint64_t allowed = UINT64_MAX;
        for (unsigned asserted = 0; asserted < 4; asserted++) {
            check_once(&sample, &random, solver, allowed);
            uint64_t table;
            solver_assert(solver, pick(&sample, &random, &table));
            allowed &= table;
        }
        arena_free(arena);
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {TASK_TEST(agrees_with_truth_tables)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
