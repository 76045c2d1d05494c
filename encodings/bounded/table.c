#include "encodings/bounded/table.h"

#include "encodings/bounded/lasso.h"
#include "support/task.h"

#include <string.h>

static size_t cell_count(const Frame *frame, VariableSet support) {
    return (size_t)assignment_count(frame->pnf, frame->shape, support);
}

static size_t stride_of(const Frame *frame, VariableSet support, uint32_t variable) {
    return cell_count(frame, support & (((VariableSet)1 << variable) - 1));
}

Table table_new(const Frame *frame, VariableSet support) {
    task_poll(arena_task(frame->arena));
    Table table = {support, cell_count(frame, support), NULL};
    table.lits = NEW_ARRAY(frame->arena, Lit, entry_count(frame, table));
    return table;
}

Table table_constant(const Frame *frame, VariableSet support, Lit value) {
    Table table = table_new(frame, support);
    for (size_t i = 0; i < entry_count(frame, table); i++)
        table.lits[i] = value;
    return table;
}

Table table_free(const Frame *frame, VariableSet support) {
    Table table = table_new(frame, support);
    for (size_t i = 0; i < entry_count(frame, table); i++)
        table.lits[i] = circuit_input(frame->circuit);
    return table;
}

Table table_not(const Frame *frame, Table table) {
    Table negated = table_new(frame, table.support);
    for (size_t i = 0; i < entry_count(frame, table); i++)
        negated.lits[i] = lit_not(table.lits[i]);
    return negated;
}

Table table_widen(const Frame *frame, Table table, VariableSet support) {
    for (VariableSet missing = support & ~table.support; missing; missing &= missing - 1) {
        uint32_t variable = first_variable(missing);
        size_t stride = stride_of(frame, table.support, variable);
        size_t block = stride * variable_room(frame, variable);
        Table wider = table_new(frame, table.support | (VariableSet)1 << variable);
        for (size_t i = 0; i < entry_count(frame, wider); i++)
            wider.lits[i] = table.lits[i / block * stride + i % stride];
        table = wider;
    }
    return table;
}

static Table combine(const Frame *frame, Table left, Table right,
                     Lit (*gate)(Circuit *, Lit, Lit)) {
    Table result = table_new(frame, left.support | right.support);
    left = table_widen(frame, left, result.support);
    right = table_widen(frame, right, result.support);
    for (size_t i = 0; i < entry_count(frame, result); i++)
        result.lits[i] = gate(frame->circuit, left.lits[i], right.lits[i]);
    return result;
}

Table table_and(const Frame *frame, Table left, Table right) {
    return combine(frame, left, right, circuit_and);
}

Table table_or(const Frame *frame, Table left, Table right) {
    return combine(frame, left, right, circuit_or);
}

static Table table_present(const Frame *frame, VariableSet support) {
    Table all = table_constant(frame, 0, LIT_TRUE);
    for (; support; support &= support - 1) {
        uint32_t variable = first_variable(support);
        Table one = table_new(frame, (VariableSet)1 << variable);
        for (uint32_t position = 0; position < frame->shape.length; position++)
            memcpy(one.lits + position * one.cells, variable_present(frame, variable, position),
                   one.cells * sizeof(Lit));
        all = table_and(frame, all, one);
    }
    return all;
}

Table table_exceptions(const Frame *frame, Table premise, Table conclusion) {
    Table broken = table_and(frame, premise, table_not(frame, conclusion));
    return table_and(frame, broken, table_present(frame, broken.support));
}

void require_implies(Frame *frame, Table premise, Table conclusion) {
    Table broken = table_exceptions(frame, premise, conclusion);
    for (size_t i = 0; i < entry_count(frame, broken); i++)
        frame_require(frame, lit_not(broken.lits[i]));
}

Table table_exists(const Frame *frame, Table table, uint32_t variable) {
    VariableSet bit = (VariableSet)1 << variable;
    size_t room = variable_room(frame, variable);
    size_t stride = stride_of(frame, table.support, variable);
    table = table_widen(frame, table, bit);
    Table result = table_new(frame, table.support & ~bit);
    const Lit *present = NULL;
    for (size_t i = 0; i < entry_count(frame, result); i++) {
        if (i % result.cells == 0)
            present = variable_present(frame, variable, (uint32_t)(i / result.cells));
        result.lits[i] =
            circuit_some_spaced(frame->circuit, present,
                                table.lits + i / stride * stride * room + i % stride, stride, room);
    }
    return result;
}

Lit *table_wrap(const Frame *frame, Table table) {
    Lit *wrapped = NEW_ARRAY(frame->arena, Lit, table.cells);
    for (size_t cell = 0; cell < table.cells; cell++)
        wrapped[cell] = lasso_wrap(frame, table.lits + cell, table.cells);
    return wrapped;
}

/* Assignments are related variable by variable, so one variable is moved at a time. */
void table_step_back(const Frame *frame, Table table, uint32_t position, const Lit *next,
                     Lit *out) {
    if (!table.support)
        *out = *next;
    for (VariableSet rest = table.support; rest && table.cells; rest &= rest - 1) {
        uint32_t variable = first_variable(rest);
        const Lit *pairs = variable_pairs(frame, variable, position);
        size_t room = variable_room(frame, variable);
        size_t stride = stride_of(frame, table.support, variable);
        Lit (*gate)(Circuit *, const Lit *, const Lit *, size_t, size_t) =
            has_one_counterpart(frame->pnf, frame->shape, variable) ? circuit_choice_spaced
                                                                    : circuit_some_spaced;
        Lit *moved = rest & (rest - 1) ? NEW_ARRAY(frame->arena, Lit, table.cells) : out;
        for (size_t cell = 0; cell < table.cells; cell++) {
            size_t element = cell / stride % room;
            moved[cell] = gate(frame->circuit, pairs + element * room,
                               next + cell - element * stride, stride, room);
        }
        next = moved;
    }
}

Table table_next(const Frame *frame, Table table) {
    Table result = table_new(frame, table.support);
    for (uint32_t position = 0; position < frame->shape.length; position++) {
        const Lit *next = position + 1 < frame->shape.length
                              ? table.lits + (position + 1) * table.cells
                              : table_wrap(frame, table);
        table_step_back(frame, table, position, next, result.lits + position * table.cells);
    }
    return result;
}

Lit table_at_root(const Frame *frame, Table table) {
    if (!table.cells)
        return LIT_FALSE;
    Lit *entries = arena_copy(frame->arena, table.lits, table.cells, sizeof(Lit));
    size_t cells = table.cells;
    for (VariableSet rest = table.support; rest; rest &= rest - 1) {
        uint32_t variable = first_variable(rest);
        size_t room = variable_room(frame, variable);
        cells /= room;
        for (size_t cell = 0; cell < cells; cell++)
            entries[cell] = circuit_choice(frame->circuit, frame->context[variable],
                                           entries + cell * room, room);
    }
    return entries[0];
}
