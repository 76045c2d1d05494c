#include "prover/ltl/export.h"

#include "support/task.h"

LtlExport *ltl_export_new(Arena *arena, const Tableau *tableau, LtlFormulas *formulas,
                          InputMeaning meaning, void *context) {
    LtlExport *export = NEW(arena, LtlExport);
    *export = (LtlExport){.arena = arena,
                          .tableau = tableau,
                          .formulas = formulas,
                          .meaning = meaning,
                          .context = context};
    return export;
}

void ltl_export_as(LtlExport *export, Lit lit, LtlRef formula) {
    VEC_RESERVE(export->arena, export->known, (size_t)lit_gate(lit) + 1);
    export->known.items[lit_gate(lit)] = (formula ^ lit_is_negated(lit)) + 1;
}

/* The literal's formula if that is known. If not, the literal joins those that are pending. */
static LtlRef operand(LtlExport *self, Lit lit) {
    uint32_t known = self->known.items[lit_gate(lit)];
    if (known)
        return (known - 1) ^ lit_is_negated(lit);
    VEC_PUSH(self->arena, self->pending, lit);
    return LTL_TRUE;
}

/* The formula of the gate, or NOT_FOUND after it has made some of its operands pending. */
static LtlRef restate(LtlExport *self, uint32_t number) {
    size_t waiting = self->pending.count;
    const Unfolding *unfolding = tableau_unfolding(self->tableau, number);
    if (unfolding) {
        LtlRef hold = operand(self, unfolding->hold);
        LtlRef goal = operand(self, unfolding->goal);
        if (self->pending.count > waiting)
            return NOT_FOUND;
        LtlRef formula = unfolding->is_release
                             ? ltl_release(self->formulas, goal, hold, unfolding->is_strong)
                             : ltl_until(self->formulas, hold, goal, unfolding->is_strong);
        return formula ^ lit_is_negated(unfolding->due);
    }
    uint32_t owner = tableau_owner(self->tableau, number);
    if (owner != NOT_FOUND) {
        LtlRef due = operand(self, self->tableau->obligations.items[owner].due);
        return self->pending.count > waiting ? NOT_FOUND : ltl_next(self->formulas, due);
    }
    Gate gate = circuit_gate(self->tableau->circuit, number);
    if (gate.kind == GATE_INPUT)
        return self->meaning ? self->meaning(self->context, 2 * number)
                             : ltl_atom(self->formulas, number);
    self->operands.count = 0;
    for (uint32_t i = 0; i < gate.count; i++)
        VEC_PUSH(self->arena, self->operands, operand(self, gate.operands[i]));
    if (self->pending.count > waiting)
        return NOT_FOUND;
    return ltl_all(self->formulas, self->operands.items, gate.count);
}

LtlRef ltl_export(LtlExport *export, Lit lit) {
    VEC_RESERVE(export->arena, export->known, circuit_size(export->tableau->circuit));
    operand(export, lit);
    while (export->pending.count) {
        task_poll(arena_task(export->arena));
        uint32_t gate = lit_gate(export->pending.items[export->pending.count - 1]);
        if (export->known.items[gate])
            export->pending.count--;
        else
            export->known.items[gate] = restate(export, gate) + 1;
    }
    return operand(export, lit);
}
