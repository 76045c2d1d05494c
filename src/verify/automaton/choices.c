#include "verify/automaton/choices.h"

#include <stdlib.h>

typedef struct {
    size_t first; /* its obligations in `pool`, ascending */
    uint32_t count;
    uint64_t trace; /* a bit for each, modulo 64: most inclusions fail on this alone */
} Choice;

/* A run of `choices`. */
typedef struct {
    size_t first, count;
    bool is_listed;
} Ways;

struct Chooser {
    Arena *arena;
    Obligations *obligations;
    const Residues *residues;
    ChoiceRequest request;
    bool has_too_many;
    Indices pool;
    VEC(Choice) choices;
    VEC(Ways) ways; /* by gate, from `base` on */
};

Chooser *chooser_new(Arena *arena, Obligations *obligations, const Residues *residues) {
    Chooser *chooser = NEW(arena, Chooser);
    *chooser = (Chooser){.arena = arena, .obligations = obligations, .residues = residues};
    VEC_RESERVE(arena, chooser->pool, 1);
    VEC_RESERVE(arena, chooser->choices, 1);
    return chooser;
}

static Members members_of(const Chooser *chooser, Choice choice) {
    return (Members){chooser->pool.items + choice.first, choice.count};
}

static bool includes(const Chooser *chooser, Choice all, Choice some) {
    return !(some.trace & ~all.trace) &&
           members_include(members_of(chooser, all), members_of(chooser, some));
}

static bool includes_any(const Chooser *chooser, Choice all, Ways ways) {
    space_spend(chooser->obligations->space, 1 + ways.count / 16);
    for (size_t i = 0; i < ways.count; i++)
        if (includes(chooser, all, chooser->choices.items[ways.first + i]))
            return true;
    return false;
}

static void add_members(Chooser *chooser, Choice choice) {
    Indices *pool = &chooser->pool;
    VEC_RESERVE(chooser->arena, *pool, pool->count + choice.count);
    for (uint32_t i = 0; i < choice.count; i++)
        pool->items[pool->count++] = pool->items[choice.first + i];
}

/* Makes a choice of the pool from `first` on, unless it contradicts itself. */
static void close_choice(Chooser *chooser, size_t first) {
    Obligation *members = chooser->pool.items + first;
    Choice choice = {first, (uint32_t)sort_distinct(members, chooser->pool.count - first), 0};
    chooser->pool.count = first;
    for (uint32_t i = 0; i < choice.count; i++) {
        if (i && members[i - 1] == (members[i] ^ 1))
            return;
        choice.trace |= (uint64_t)1 << (members[i] / 2 + members[i] % 2 * 32) % 64;
    }
    chooser->pool.count += choice.count;
    VEC_PUSH(chooser->arena, chooser->choices, choice);
}

static Ways ways_since(const Chooser *chooser, size_t first) {
    return (Ways){first, chooser->choices.count - first, true};
}

static int compare_choices(const void *left, const void *right) {
    const Choice *first = left;
    const Choice *second = right;
    if (first->count != second->count)
        return first->count < second->count ? -1 : 1;
    return (first->first > second->first) - (first->first < second->first);
}

/* Among many, only a choice of the same size could be the same; that is left to the caller. */
enum { MOST_COMPARED_WITH_EQUALS = 64 };

static Ways keep_minimal(Chooser *chooser, size_t first) {
    Choice *choices = chooser->choices.items + first;
    size_t count = chooser->choices.count - first;
    if (count > 2 || (count == 2 && choices[0].count > choices[1].count))
        qsort(choices, count, sizeof *choices, compare_choices);
    size_t kept = 0;
    size_t smaller = 0;
    for (size_t i = 0; i < count; i++) {
        if (kept && choices[kept - 1].count < choices[i].count)
            smaller = kept;
        bool is_large = kept - smaller > MOST_COMPARED_WITH_EQUALS && choices[i].count <= 2;
        if (!includes_any(chooser, choices[i], (Ways){first, is_large ? smaller : kept, true}))
            choices[kept++] = choices[i];
    }
    chooser->choices.count = first + kept;
    return ways_since(chooser, first);
}

static Ways multiply(Chooser *chooser, Ways left, Ways right) {
    size_t first = chooser->choices.count;
    chooser->has_too_many |= left.count > 1 && left.count * right.count > chooser->request.most;
    for (size_t i = 0; i < left.count && !chooser->has_too_many; i++) {
        Choice choice = chooser->choices.items[left.first + i];
        if (includes_any(chooser, choice, right)) {
            VEC_PUSH(chooser->arena, chooser->choices, choice);
            continue;
        }
        for (size_t j = 0; j < right.count; j++) {
            space_spend(chooser->obligations->space, 1 + choice.count / 4);
            size_t start = chooser->pool.count;
            add_members(chooser, choice);
            add_members(chooser, chooser->choices.items[right.first + j]);
            close_choice(chooser, start);
        }
    }
    return keep_minimal(chooser, first);
}

static Ways ways_of(Chooser *chooser, Residue residue);

static Ways operand_ways(Chooser *chooser, const ResidueGate *gate, uint32_t index) {
    return ways_of(chooser, chooser->residues->wires.items[gate->first + index]);
}

/* The operands that leave no choice go first, since they may settle the others. */
static Ways ways_of_and(Chooser *chooser, const ResidueGate *gate) {
    for (uint32_t i = 0; i < gate->count; i++)
        if (!operand_ways(chooser, gate, i).count)
            return ways_since(chooser, chooser->choices.count);
    size_t first = chooser->choices.count;
    size_t start = chooser->pool.count;
    for (uint32_t i = 0; i < gate->count; i++) {
        Ways operand = operand_ways(chooser, gate, i);
        if (operand.count == 1)
            add_members(chooser, chooser->choices.items[operand.first]);
    }
    close_choice(chooser, start);
    Ways ways = ways_since(chooser, first);
    for (uint32_t i = 0; i < gate->count; i++) {
        Ways operand = operand_ways(chooser, gate, i);
        if (operand.count > 1)
            ways = multiply(chooser, ways, operand);
    }
    return ways;
}

static Ways ways_of_or(Chooser *chooser, const ResidueGate *gate) {
    for (uint32_t i = 0; i < gate->count; i++)
        operand_ways(chooser, gate, i);
    size_t first = chooser->choices.count;
    for (uint32_t i = 0; i < gate->count; i++) {
        Ways operand = operand_ways(chooser, gate, i);
        for (size_t j = 0; j < operand.count; j++)
            VEC_PUSH(chooser->arena, chooser->choices, chooser->choices.items[operand.first + j]);
    }
    return keep_minimal(chooser, first);
}

static Ways ways_of_owed(Chooser *chooser, Residue residue, Obligation obligation) {
    Residue known =
        chooser->request.known ? chooser->request.known[residue - chooser->request.base] : residue;
    size_t first = chooser->choices.count;
    size_t start = chooser->pool.count;
    if (known > RESIDUE_FALSE)
        VEC_PUSH(chooser->arena, chooser->pool, obligation);
    if (known != RESIDUE_FALSE)
        close_choice(chooser, start);
    return ways_since(chooser, first);
}

static Ways ways_of(Chooser *chooser, Residue residue) {
    Ways *ways = &chooser->ways.items[residue - chooser->request.base];
    const ResidueGate *gate = &chooser->residues->gates.items[residue];
    if (!ways->is_listed) {
        space_spend(chooser->obligations->space, 1);
        *ways = gate->kind == GATE_OWED  ? ways_of_owed(chooser, residue, gate->first)
                : gate->kind == GATE_AND ? ways_of_and(chooser, gate)
                                         : ways_of_or(chooser, gate);
    }
    return *ways;
}

/* Most residues are one obligation, or a choice among single ones. */
static bool list_singles(Chooser *chooser, Residue residue, Arena *arena, Indices *choices) {
    const Residues *residues = chooser->residues;
    const ResidueGate *gate = &residues->gates.items[residue];
    uint32_t count = gate->kind == GATE_OR ? gate->count : 1;
    const Residue *operands =
        gate->kind == GATE_OR ? residues->wires.items + gate->first : &residue;
    for (uint32_t i = 0; i < count; i++)
        if (residues->gates.items[operands[i]].kind != GATE_OWED)
            return false;
    VEC_RESERVE(arena, *choices, count);
    for (uint32_t i = 0; i < count; i++)
        choices->items[i] =
            debt_of(chooser->obligations, &residues->gates.items[operands[i]].first, 1);
    choices->count = sort_distinct(choices->items, count);
    return true;
}

bool chooser_list(Chooser *chooser, ChoiceRequest request, Arena *arena, Indices *choices) {
    choices->count = 0;
    if (request.residue == RESIDUE_TRUE)
        VEC_PUSH(arena, *choices, DEBT_NONE);
    if (request.residue <= RESIDUE_FALSE ||
        (!request.known && list_singles(chooser, request.residue, arena, choices)))
        return true;
    chooser->request = request;
    chooser->has_too_many = false;
    chooser->pool.count = chooser->choices.count = 0;
    size_t gate_count = request.residue - request.base + 1;
    VEC_RESERVE(chooser->arena, chooser->ways, gate_count);
    for (size_t i = 0; i < gate_count; i++)
        chooser->ways.items[i].is_listed = false;
    Ways ways = ways_of(chooser, request.residue);
    if (chooser->has_too_many)
        return false;
    for (size_t i = 0; i < ways.count; i++) {
        Members members = members_of(chooser, chooser->choices.items[ways.first + i]);
        Debt choice = debt_of_strongest(chooser->obligations, members, request.earlier);
        VEC_PUSH(arena, *choices, choice);
    }
    choices->count = sort_distinct(choices->items, choices->count);
    return true;
}
