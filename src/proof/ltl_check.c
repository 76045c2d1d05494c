/* The solver sees one step of a trace. Each node is a variable; those of atoms and of "next" are
 * free, and every clause about the others is true of the nodes' values at any step. */
#include "proof/ltl_check.h"

#include "solver/solver.h"

/* A call of the solver costs more than most traps do, so several go into one question. */
enum { TRAPS_PER_QUESTION = 32 };

typedef struct {
    Arena *arena;
    LtlFormulas *formulas;
    Circuit *variables; /* inputs alone, numbered as the nodes are */
    Solver *solver;
    VEC(bool) is_used; /* by reference */
    Indices undefined, clause;
} Checker;

static void use(Checker *self, LtlRef ref) {
    while (circuit_size(self->variables) <= ref / 2)
        circuit_input(self->variables);
    VEC_RESERVE(self->arena, self->is_used, (size_t)ref + 1);
    if (!self->is_used.items[ref])
        VEC_PUSH(self->arena, self->undefined, ref);
    self->is_used.items[ref] = true;
}

/* The premise implies one of the conclusions, each negated if `flip` is 1. */
static void imply(Checker *self, LtlRef premise, const LtlRef *conclusions, size_t count,
                  LtlRef flip) {
    self->clause.count = 0;
    VEC_PUSH(self->arena, self->clause, ltl_not(premise));
    for (size_t i = 0; i < count; i++) {
        use(self, conclusions[i] ^ flip);
        VEC_PUSH(self->arena, self->clause, conclusions[i] ^ flip);
    }
    solver_add_clause(self->solver, self->clause.items, self->clause.count);
}

static void define(Checker *self, LtlRef ref) {
    LtlNode node = ltl_node(self->formulas, ref);
    bool is_negated = ref % 2;
    if (node.kind == LTL_AND && is_negated) {
        imply(self, ref, node.operands, node.count, 1);
    } else if (node.kind == LTL_AND) {
        for (uint32_t i = 0; i < node.count; i++)
            imply(self, ref, &node.operands[i], 1, 0);
    } else if (node.kind == LTL_UNTIL) {
        LtlRef hold = node.operands[0];
        LtlRef goal = node.operands[1];
        LtlRef again = ltl_next(self->formulas, ref & ~1U);
        if (is_negated) {
            imply(self, ref, &goal, 1, 1);
            imply(self, ref, (LtlRef[]){hold, again}, 2, 1);
        } else {
            imply(self, ref, (LtlRef[]){goal, hold}, 2, 0);
            imply(self, ref, (LtlRef[]){goal, again}, 2, 0);
        }
    }
}

static bool is_possible(Checker *self, LtlRef formula) {
    use(self, formula);
    while (self->undefined.count)
        define(self, self->undefined.items[--self->undefined.count]);
    return solver_check(self->solver, &formula, 1, 0) != SOLVER_UNSAT;
}

/* No state of the trap holds: at this step, or else at the next. */
static LtlRef outside(Checker *self, const LtlTrap *trap, bool is_next) {
    Indices misses = {0};
    Indices members = {0};
    for (size_t i = 0; i < trap->states.count; i++) {
        const LtlState *state = &trap->states.items[i];
        members.count = 0;
        for (size_t j = 0; j < state->count; j++)
            VEC_PUSH(self->arena, members,
                     is_next ? ltl_next(self->formulas, state->items[j]) : state->items[j]);
        VEC_PUSH(self->arena, misses,
                 ltl_not(ltl_all(self->formulas, members.items, members.count)));
    }
    return ltl_all(self->formulas, misses.items, misses.count);
}

static LtlRef is_postponed(Checker *self, LtlRef eventuality) {
    LtlNode node = ltl_node(self->formulas, eventuality);
    if (node.kind != LTL_UNTIL || eventuality % 2)
        return LTL_FALSE;
    return ltl_and(self->formulas, eventuality, ltl_not(node.operands[1]));
}

/* The step breaks the trap's claim, though what is `known` holds. The trap is then added to that.
 */
static LtlRef escape_from(Checker *self, const LtlTrap *trap, LtlRef *known) {
    LtlFormulas *formulas = self->formulas;
    LtlRef now = outside(self, trap, false);
    LtlRef next = outside(self, trap, true);
    LtlRef stays = ltl_and(formulas, is_postponed(self, trap->eventuality), ltl_not(next));
    LtlRef escape = ltl_all(formulas, (LtlRef[]){*known, ltl_not(now), ltl_not(stays)}, 3);
    *known = ltl_all(formulas, (LtlRef[]){*known, now, next}, 3);
    return escape;
}

/* The number of the first trap that does not follow, or their count if the start does not. */
static size_t first_fault(Checker *self, const LtlArgument *argument, LtlRef start) {
    size_t count = argument->traps.count;
    for (size_t first = 0; first <= count; first += TRAPS_PER_QUESTION) {
        LtlRef follows[TRAPS_PER_QUESTION];
        LtlRef known = LTL_TRUE;
        size_t asked = 0;
        for (size_t at = first; asked < TRAPS_PER_QUESTION && at <= count; at++)
            follows[asked++] =
                ltl_not(at < count ? escape_from(self, &argument->traps.items[at], &known)
                                   : ltl_and(self->formulas, known, start));
        if (is_possible(self, ltl_not(ltl_all(self->formulas, follows, asked)))) {
            size_t fault = 0;
            while (fault + 1 < asked && !is_possible(self, ltl_not(follows[fault])))
                fault++;
            return first + fault;
        }
        imply(self, LTL_TRUE, &known, 1, 0);
    }
    return SIZE_MAX;
}

const char *ltl_check(Arena *arena, Engine *engine, const LtlArgument *argument, LtlRef start,
                      LtlRef invariant) {
    Arena *scratch = arena_new(arena);
    Checker self = {.arena = scratch, .formulas = argument->formulas};
    self.variables = circuit_new(scratch);
    self.solver = solver_new(scratch, engine, self.variables);
    imply(&self, LTL_TRUE, &invariant, 1, 0);
    size_t fault = first_fault(&self, argument, start);
    arena_free(scratch);
    if (fault == SIZE_MAX)
        return NULL;
    if (fault == argument->traps.count)
        return "the traps of the LTL argument do not rule out the first step";
    return arena_format(arena, "trap %zu of the LTL argument does not follow", fault);
}
