#include "prover/ltl/cases.h"

#include "prover/ltl/part.h"
#include "prover/ltl/walk.h"
#include "support/task.h"

enum { WIDE = 32, DISJUNCTS_PER_CASE = 8, COPIES_OF_THE_WHOLE = 4, GATES_PER_EFFORT = 4 };

/* A conjunct of a demand or of an invariant. */
typedef struct {
    Lit lit;
    bool is_invariant;
    uint32_t next; /* one more than the next premise of its group, or 0 */
} Premise;

struct Cases {
    Arena *arena;
    Engine *engine;
    Tableau *tableau;
    Lits disjuncts;
    size_t done;   /* disjuncts */
    size_t copied; /* gates */
    VEC(Premise) premises;
    /* By gate. The premises that share an input form a group, kept as a union-find forest. */
    uint32_t gate_count;
    uint32_t *parents, *first_premises;
    Arena *scratch; /* holds the case at hand */
    Part part;
    Walk *walk;
};

/* Adds the leaves of the tree of conjunctions, or of disjunctions, that were not seen before. */
static void flatten(Cases *self, Lit root, bool is_disjunction, bool *is_seen, Lits *leaves) {
    task_poll(arena_task(self->arena));
    size_t kept = leaves->count;
    size_t at = kept;
    for (VEC_PUSH(self->arena, *leaves, root); at < leaves->count; at++) {
        Lit lit = leaves->items[at];
        Gate gate = circuit_gate(self->tableau->circuit, lit_gate(lit));
        if (gate.kind != GATE_AND || lit_is_negated(lit) != is_disjunction || is_seen[lit] ||
            tableau_unfolding(self->tableau, lit_gate(lit)) ||
            tableau_is_sealed(self->tableau, lit_gate(lit))) {
            leaves->items[kept++] = lit;
            continue;
        }
        is_seen[lit] = true;
        for (uint32_t i = 0; i < gate.count; i++)
            VEC_PUSH(self->arena, *leaves, gate.operands[i] ^ is_disjunction);
    }
    leaves->count = kept;
}

/* Sets the disjuncts to those of the widest disjunction under the demands, and returns that. */
static Lit find_widest(Cases *self, const Lits *demands) {
    const Tableau *tableau = self->tableau;
    bool *is_seen = NEW_ARRAY(self->arena, bool, 2 * (size_t)self->gate_count);
    Lit widest = LIT_FALSE;
    Lits pending = {0};
    for (size_t i = 0; i < demands->count; i++)
        VEC_PUSH(self->arena, pending, demands->items[i]);
    while (pending.count) {
        Lit lit = pending.items[--pending.count];
        if (is_seen[lit])
            continue;
        const Unfolding *unfolding = tableau_unfolding(tableau, lit_gate(lit));
        uint32_t owner = tableau_owner(tableau, lit_gate(lit));
        size_t first = pending.count;
        if (unfolding) {
            VEC_PUSH(self->arena, pending, unfolding->hold);
            VEC_PUSH(self->arena, pending, unfolding->goal);
        } else if (owner != NOT_FOUND) {
            VEC_PUSH(self->arena, pending, tableau->obligations.items[owner].due);
        } else {
            flatten(self, lit, lit_is_negated(lit), is_seen, &pending);
        }
        is_seen[lit] = true;
        if (!lit_is_negated(lit) || pending.count - first <= self->disjuncts.count)
            continue;
        widest = lit;
        self->disjuncts.count = 0;
        for (size_t i = first; i < pending.count; i++)
            VEC_PUSH(self->arena, self->disjuncts, pending.items[i]);
    }
    return widest;
}

static uint32_t group_of(Cases *self, uint32_t gate) {
    while (self->parents[gate] != gate)
        gate = self->parents[gate] = self->parents[self->parents[gate]];
    return gate;
}

/* Joins the gate to the premise's group. Each gate is pending once, when it first gets a group. */
static void join(Cases *self, Lit lit, uint32_t group, Indices *pending) {
    uint32_t gate = lit_gate(lit);
    if (lit <= LIT_FALSE || lit == self->tableau->unmarked)
        return;
    if (self->parents[gate]) {
        self->parents[group_of(self, gate)] = group_of(self, group);
        return;
    }
    self->parents[gate] = group;
    VEC_PUSH(self->arena, *pending, gate);
}

static void link_premise(Cases *self, Lit premise, Indices *pending) {
    uint32_t group = lit_gate(premise);
    for (join(self, premise, group, pending); pending->count;) {
        uint32_t number = pending->items[--pending->count];
        Gate gate = circuit_gate(self->tableau->circuit, number);
        for (uint32_t i = 0; i < gate.count; i++)
            join(self, gate.operands[i], group, pending);
        uint32_t owner = tableau_owner(self->tableau, number);
        if (owner != NOT_FOUND)
            join(self, self->tableau->obligations.items[owner].due, group, pending);
    }
}

static void add_premises(Cases *self, const Lits *roots, bool is_invariant, const bool *is_user) {
    bool *is_seen = NEW_ARRAY(self->arena, bool, 2 * (size_t)self->gate_count);
    Lits conjuncts = {0};
    Indices pending = {0};
    for (size_t i = 0; i < roots->count; i++)
        flatten(self, roots->items[i], false, is_seen, &conjuncts);
    for (size_t i = 0; i < conjuncts.count; i++) {
        Lit lit = conjuncts.items[i];
        /* What is built on the disjunction would bring all of it into each case. */
        if (lit <= LIT_FALSE || is_user[lit_gate(lit)])
            continue;
        link_premise(self, lit, &pending);
        VEC_PUSH(self->arena, self->premises, (Premise){lit, is_invariant, 0});
    }
}

/* By gate: whether it rests on the given one. A carry comes after what it makes due, unless that
 * is its own unfolding, which rests on the same operands. */
static bool *find_users(const Cases *self, uint32_t used) {
    bool *is_user = NEW_ARRAY(self->arena, bool, self->gate_count);
    is_user[used] = true;
    for (uint32_t number = used + 1; number < self->gate_count; number++) {
        Gate gate = circuit_gate(self->tableau->circuit, number);
        for (uint32_t i = 0; i < gate.count; i++)
            is_user[number] |= is_user[lit_gate(gate.operands[i])];
        uint32_t owner = tableau_owner(self->tableau, number);
        if (owner == NOT_FOUND)
            continue;
        uint32_t due = lit_gate(self->tableau->obligations.items[owner].due);
        const Unfolding *unfolding = tableau_unfolding(self->tableau, due);
        is_user[number] =
            unfolding ? is_user[lit_gate(unfolding->hold)] || is_user[lit_gate(unfolding->goal)]
                      : is_user[due];
    }
    return is_user;
}

Cases *cases_new(Arena *arena, Engine *engine, Tableau *tableau, const Lits *demands) {
    Arena *own = arena_new(arena);
    Cases *self = NEW(own, Cases);
    *self = (Cases){.arena = own,
                    .engine = engine,
                    .tableau = tableau,
                    .gate_count = circuit_size(tableau->circuit)};
    Lit widest = find_widest(self, demands);
    if (self->disjuncts.count < WIDE) {
        arena_free(own);
        return NULL;
    }
    self->parents = NEW_ARRAY(own, uint32_t, self->gate_count);
    self->first_premises = NEW_ARRAY(own, uint32_t, self->gate_count);
    const bool *is_user = find_users(self, lit_gate(widest));
    add_premises(self, demands, false, is_user);
    add_premises(self, &tableau->invariants, true, is_user);
    for (uint32_t i = 0; i < self->premises.count; i++) {
        Premise *premise = &self->premises.items[i];
        uint32_t *first = &self->first_premises[group_of(self, lit_gate(premise->lit))];
        premise->next = *first;
        *first = i + 1;
    }
    return self;
}

/* The premises of each group that the part touches. */
static void find_premises(Cases *self, const Part *part, Lits *demands, Lits *invariants) {
    Interner groups = {0};
    for (uint32_t i = 0; i < intern_count(&part->gates); i++) {
        uint32_t gate = *(const uint32_t *)part->gates.keys.items[i].bytes;
        if (gate >= self->gate_count || !self->parents[gate])
            continue;
        uint32_t group = group_of(self, gate);
        bool is_new;
        intern(self->scratch, &groups, &group, sizeof group, &is_new);
        for (uint32_t next = is_new ? self->first_premises[group] : 0; next;) {
            Premise premise = self->premises.items[next - 1];
            Lits *kind = premise.is_invariant ? invariants : demands;
            VEC_PUSH(self->scratch, *kind, premise.lit);
            next = premise.next;
        }
    }
}

static void begin_case(Cases *self) {
    Arena *scratch = self->scratch = arena_new(self->arena);
    Circuit *circuit = self->tableau->circuit;
    size_t left = self->disjuncts.count - self->done;
    size_t count = left < DISJUNCTS_PER_CASE ? left : DISJUNCTS_PER_CASE;
    Lit some = circuit_any(circuit, self->disjuncts.items + self->done, count);
    self->done += count;
    Lits roots = {0};
    Lits demands = {0};
    Part alone = part_new(scratch, self->tableau, &(Lits){&some, 1, 1});
    find_premises(self, &alone, &demands, &roots);
    size_t invariant_count = roots.count;
    VEC_PUSH(scratch, roots, circuit_all(circuit, demands.items, demands.count));
    VEC_PUSH(scratch, roots, some);
    for (size_t i = invariant_count; i < roots.count; i++)
        tableau_obligation(self->tableau, roots.items[i]);

    self->part = part_new(scratch, self->tableau, &roots);
    self->copied += intern_count(&self->part.gates);
    engine_charge(self->engine, intern_count(&self->part.gates) / GATES_PER_EFFORT);
    self->walk = walk_new(scratch, self->engine, self->part.tableau);
    for (size_t i = 0; i < roots.count; i++) {
        if (i < invariant_count)
            tableau_require(self->part.tableau, part_copy(&self->part, roots.items[i]));
        else
            walk_demand(self->walk, part_copy(&self->part, roots.items[i]));
    }
}

/* Whether all the cases together, going by those so far, would be many times the whole. */
static bool is_wasteful(const Cases *self) {
    return (double)self->copied * (double)self->disjuncts.count >
           (double)COPIES_OF_THE_WHOLE * self->gate_count * (double)self->done;
}

bool cases_work(Cases *cases, Distances *learned) {
    if (!cases->walk)
        begin_case(cases);
    LtlResult result = is_wasteful(cases) ? LTL_SATISFIABLE : walk_work(cases->walk);
    if (result == LTL_WORKING)
        return true;
    const Distances *found = walk_distances(cases->walk);
    for (size_t i = 0; i < distances_trap_count(found); i++)
        distances_adopt(learned, distances_trap(found, i), cases->part.origins.items);
    arena_free(cases->scratch);
    cases->walk = NULL;
    if (result == LTL_UNSATISFIABLE && cases->done < cases->disjuncts.count)
        return true;
    arena_free(cases->arena);
    return false;
}
