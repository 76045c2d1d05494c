#include "encodings/circuit/circuit.h"

#include "support/task.h"

#include <stdlib.h>

enum { PAIRWISE_LIMIT = 6, INSERTION_SORT_LIMIT = 16 };

/* A gate's key is its kind and then its operands; an input's is its kind and its own number. */
static Lit share_gate(Circuit *circuit) {
    task_poll(arena_task(circuit->arena));
    return 2 * intern(circuit->arena, &circuit->gates, circuit->key.items,
                      circuit->key.count * sizeof(Lit), NULL);
}

static Lit *start_key(Circuit *circuit, GateKind kind, size_t operand_count) {
    VEC_RESERVE(circuit->arena, circuit->key, operand_count + 1);
    circuit->key.items[0] = kind;
    circuit->key.count = operand_count + 1;
    return circuit->key.items + 1;
}

Circuit *circuit_new(Arena *arena) {
    Circuit *circuit = NEW(arena, Circuit);
    circuit->arena = arena;
    start_key(circuit, GATE_TRUE, 0);
    share_gate(circuit);
    return circuit;
}

Lit circuit_input(Circuit *circuit) {
    *start_key(circuit, GATE_INPUT, 1) = circuit_size(circuit);
    return share_gate(circuit);
}

Gate circuit_gate(const Circuit *circuit, uint32_t number) {
    const InternKey *key = &circuit->gates.keys.items[number];
    const Lit *words = key->bytes;
    uint32_t count = words[0] == GATE_INPUT ? 0 : key->length / (uint32_t)sizeof(Lit) - 1;
    return (Gate){(GateKind)words[0], count, words + 1};
}

static int compare_lits(const void *left, const void *right) {
    Lit first = *(const Lit *)left;
    Lit second = *(const Lit *)right;
    return (first > second) - (first < second);
}

void sort_lits(Lit *lits, size_t count) {
    if (count > INSERTION_SORT_LIMIT) {
        qsort(lits, count, sizeof *lits, compare_lits);
        return;
    }
    for (size_t i = 1; i < count; i++) {
        Lit moving = lits[i];
        size_t gap = i;
        for (; gap > 0 && lits[gap - 1] > moving; gap--)
            lits[gap] = lits[gap - 1];
        lits[gap] = moving;
    }
}

/* The conjunction of the operands, each negated first if `flip` is 1. */
static Lit conjoin(Circuit *circuit, const Lit *operands, size_t count, Lit flip) {
    Lit *sorted = start_key(circuit, GATE_AND, count);
    for (size_t i = 0; i < count; i++)
        sorted[i] = operands[i] ^ flip;
    sort_lits(sorted, count);
    size_t kept = 0;
    Lit previous = LIT_TRUE;
    for (size_t i = 0; i < count; i++) {
        if (sorted[i] == lit_not(previous))
            return LIT_FALSE;
        if (sorted[i] != previous)
            previous = sorted[kept++] = sorted[i];
    }
    circuit->key.count = kept + 1;
    return kept < 2 ? previous : share_gate(circuit);
}

Lit circuit_all(Circuit *circuit, const Lit *operands, size_t count) {
    return conjoin(circuit, operands, count, 0);
}

Lit circuit_any(Circuit *circuit, const Lit *operands, size_t count) {
    return lit_not(conjoin(circuit, operands, count, 1));
}

Lit circuit_and(Circuit *circuit, Lit left, Lit right) {
    return circuit_all(circuit, (Lit[]){left, right}, 2);
}

Lit circuit_or(Circuit *circuit, Lit left, Lit right) {
    return circuit_any(circuit, (Lit[]){left, right}, 2);
}

Lit circuit_implies(Circuit *circuit, Lit premise, Lit conclusion) {
    return circuit_or(circuit, lit_not(premise), conclusion);
}

Lit circuit_iff(Circuit *circuit, Lit left, Lit right) {
    Lit forward = circuit_implies(circuit, left, right);
    return circuit_and(circuit, forward, circuit_implies(circuit, right, left));
}

Lit circuit_some_spaced(Circuit *circuit, const Lit *selectors, const Lit *values, size_t stride,
                        size_t count) {
    circuit->cases.count = 0;
    for (size_t i = 0; i < count; i++)
        if (selectors[i] != LIT_FALSE)
            VEC_PUSH(circuit->arena, circuit->cases,
                     circuit_and(circuit, selectors[i], values[i * stride]));
    return circuit_any(circuit, circuit->cases.items, circuit->cases.count);
}

Lit circuit_choice(Circuit *circuit, const Lit *selectors, const Lit *values, size_t count) {
    return circuit_choice_spaced(circuit, selectors, values, 1, count);
}

Lit circuit_choice_spaced(Circuit *circuit, const Lit *selectors, const Lit *values, size_t stride,
                          size_t count) {
    Lit *pairs = start_key(circuit, GATE_CHOICE, count * 2);
    size_t kept = 0;
    for (size_t i = 0; i < count; i++) {
        if (selectors[i] == LIT_TRUE)
            return values[i * stride];
        if (selectors[i] != LIT_FALSE && values[i * stride] != LIT_FALSE) {
            pairs[kept++] = selectors[i];
            pairs[kept++] = values[i * stride];
        }
    }
    if (kept <= 2)
        return kept ? circuit_and(circuit, pairs[0], pairs[1]) : LIT_FALSE;
    circuit->key.count = kept + 1;
    return share_gate(circuit);
}

Lit *circuit_count(Circuit *circuit, const Lit *operands, size_t count, size_t most) {
    Lit *more_than = NEW_ARRAY(circuit->arena, Lit, most);
    for (size_t i = 0; i < most; i++)
        more_than[i] = LIT_FALSE;
    for (size_t seen = 0; seen < count; seen++)
        for (size_t i = most; i-- > 0;)
            more_than[i] =
                circuit_or(circuit, more_than[i],
                           circuit_and(circuit, operands[seen], i ? more_than[i - 1] : LIT_TRUE));
    return more_than;
}

Lit circuit_at_most_one(Circuit *circuit, const Lit *operands, size_t count) {
    Lits apart = {0};
    Lit any_before = LIT_FALSE;
    for (size_t i = 0; i < count; i++) {
        if (count > PAIRWISE_LIMIT) {
            VEC_PUSH(circuit->arena, apart, lit_not(circuit_and(circuit, any_before, operands[i])));
            any_before = circuit_or(circuit, any_before, operands[i]);
            continue;
        }
        for (size_t j = 0; j < i; j++)
            VEC_PUSH(circuit->arena, apart,
                     lit_not(circuit_and(circuit, operands[j], operands[i])));
    }
    return circuit_all(circuit, apart.items, apart.count);
}

/* Warshall's algorithm. */
void circuit_close_transitively(Circuit *circuit, Lit *relation, size_t count) {
    for (size_t via = 0; via < count; via++) {
        task_poll(arena_task(circuit->arena));
        const Lit *onward = relation + via * count;
        for (Lit *row = relation; row < relation + count * count; row += count)
            for (size_t to = 0; row != onward && row[via] != LIT_FALSE && to < count; to++)
                if (to != via)
                    row[to] =
                        circuit_or(circuit, row[to], circuit_and(circuit, row[via], onward[to]));
    }
}
