#include "solver/clauses.h"

#include "support/task.h"

enum { MARK_DEFINED = 1, MARK_ASSERTED = 2 };
enum { INLINED_OPERANDS = 2 };

static bool mark(Clauses *clauses, Lit lit, uint8_t flag) {
    VEC_RESERVE(clauses->arena, clauses->marks, (size_t)lit + 1);
    bool is_new = !(clauses->marks.items[lit] & flag);
    clauses->marks.items[lit] |= flag;
    return is_new;
}

static ClauseLit name_of(Clauses *clauses, Lit lit) {
    VEC_RESERVE(clauses->arena, clauses->variables, (size_t)lit_gate(lit) + 1);
    uint32_t *variable = &clauses->variables.items[lit_gate(lit)];
    if (!*variable)
        *variable = ++clauses->variable_count;
    return (*variable - 1) * 2 + lit_is_negated(lit);
}

static ClauseLit request(Clauses *clauses, Lit lit) {
    if (mark(clauses, lit, MARK_DEFINED))
        VEC_PUSH(clauses->arena, clauses->undefined, lit);
    return name_of(clauses, lit);
}

static void push_lit(Clauses *clauses, Lit lit) {
    if (lit != LIT_FALSE)
        VEC_PUSH(clauses->arena, clauses->clause, request(clauses, lit));
}

/* Starts a clause that is needed when `condition` holds. */
static void begin_clause(Clauses *clauses, Lit condition) {
    clauses->clause.count = 0;
    if (condition != LIT_TRUE)
        VEC_PUSH(clauses->arena, clauses->clause, name_of(clauses, lit_not(condition)));
}

static void end_clause(Clauses *clauses) {
    ClauseLit *lits = clauses->clause.items;
    sort_lits(lits, clauses->clause.count);
    size_t kept = 0;
    for (size_t i = 0; i < clauses->clause.count; i++) {
        if (kept && lits[i] == lit_not(lits[kept - 1]))
            return;
        if (!kept || lits[i] != lits[kept - 1])
            lits[kept++] = lits[i];
    }
    clauses->emit(clauses->sink, lits, kept);
}

static void push_disjunct(Clauses *clauses, Lit lit) {
    Gate gate = circuit_gate(clauses->circuit, lit_gate(lit));
    bool is_inlined = gate.kind == GATE_AND && lit_is_negated(lit) &&
                      gate.count <= INLINED_OPERANDS &&
                      clauses_variable(clauses, lit_gate(lit)) == NOT_FOUND;
    if (!is_inlined)
        push_lit(clauses, lit);
    for (uint32_t i = 0; is_inlined && i < gate.count; i++)
        push_lit(clauses, lit_not(gate.operands[i]));
}

/* With at most one selector true: one is, and its value holds; or else its value fails. */
static void define_choice(Clauses *clauses, Lit condition, Gate gate, bool is_negated) {
    for (uint32_t i = 0; i < gate.count; i += 2) {
        Lit wanted = gate.operands[i + 1] ^ is_negated;
        if (wanted == LIT_TRUE)
            continue;
        begin_clause(clauses, condition);
        push_lit(clauses, lit_not(gate.operands[i]));
        push_lit(clauses, wanted);
        end_clause(clauses);
    }
    if (is_negated)
        return;
    begin_clause(clauses, condition);
    for (uint32_t i = 0; i < gate.count; i += 2)
        push_lit(clauses, gate.operands[i]);
    end_clause(clauses);
}

/* Emits that `condition` implies what `lit` stands for. */
static void define(Clauses *clauses, Lit condition, Lit lit) {
    Gate gate = circuit_gate(clauses->circuit, lit_gate(lit));
    if (gate.kind == GATE_CHOICE) {
        define_choice(clauses, condition, gate, lit_is_negated(lit));
    } else if (lit == LIT_FALSE) {
        begin_clause(clauses, LIT_TRUE);
        VEC_PUSH(clauses->arena, clauses->clause, name_of(clauses, LIT_TRUE));
        end_clause(clauses);
    } else if (gate.kind == GATE_AND && lit_is_negated(lit)) {
        begin_clause(clauses, condition);
        for (uint32_t i = 0; i < gate.count; i++)
            push_disjunct(clauses, lit_not(gate.operands[i]));
        end_clause(clauses);
    } else {
        for (uint32_t i = 0; i < gate.count; i++) {
            begin_clause(clauses, condition);
            push_disjunct(clauses, gate.operands[i]);
            end_clause(clauses);
        }
    }
}

static void define_pending(Clauses *clauses) {
    while (clauses->undefined.count) {
        task_poll(arena_task(clauses->arena));
        Lit lit = clauses->undefined.items[--clauses->undefined.count];
        define(clauses, lit, lit);
    }
}

ClauseLit clauses_use(Clauses *clauses, Lit lit) {
    ClauseLit name = request(clauses, lit);
    define_pending(clauses);
    return name;
}

void clauses_add(Clauses *clauses, const Lit *lits, size_t count) {
    for (size_t i = 0; i < count; i++)
        if (lits[i] == LIT_TRUE)
            return;
    begin_clause(clauses, LIT_TRUE);
    for (size_t i = 0; i < count; i++)
        push_lit(clauses, lits[i]);
    end_clause(clauses);
    define_pending(clauses);
}

void clauses_assert(Clauses *clauses, Lit lit) {
    VEC_PUSH(clauses->arena, clauses->asserted, lit);
    while (clauses->asserted.count) {
        Lit fact = clauses->asserted.items[--clauses->asserted.count];
        if (!mark(clauses, fact, MARK_ASSERTED))
            continue;
        Gate gate = circuit_gate(clauses->circuit, lit_gate(fact));
        if (gate.kind == GATE_AND && !lit_is_negated(fact))
            for (uint32_t i = 0; i < gate.count; i++)
                VEC_PUSH(clauses->arena, clauses->asserted, gate.operands[i]);
        else if (gate.kind == GATE_AND || gate.kind == GATE_CHOICE)
            define(clauses, LIT_TRUE, fact);
        else
            clauses_add(clauses, &fact, 1);
    }
    define_pending(clauses);
}
