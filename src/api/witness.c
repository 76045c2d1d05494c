/* <qltl/witness.h>: a view of the witness's own model, with no copy of its tables. */
#include "qltl/witness.h"

#include "api/handles.h"
#include "report/json/parts.h"

struct qltl_witness {
    const Problem *problem;
    const Witness *found;
    const Model *model;
    const Trace *trace;
};

typedef struct {
    qltl_report *report;
    size_t index;
} Wanted;

static void make_view(void *argument) {
    const Wanted *wanted = argument;
    qltl_report *report = wanted->report;
    Arena *arena = task_arena(report->task);
    const Report *answered = &report->answer->report;
    if (!report->witnesses)
        report->witnesses = NEW_ARRAY(arena, qltl_witness, answered->outcome.witnesses.count);
    const Witness *found = &answered->outcome.witnesses.items[wanted->index];
    const Model *model = witness_own_model(arena, found);
    report->witnesses[wanted->index] =
        (qltl_witness){answered->problem, found, model, &model->traces.items[0]};
}

const qltl_witness *qltl_report_witness(qltl_report *report, size_t index) {
    if (!report || !answer_has_witness(report->answer) ||
        index >= report->answer->report.outcome.witnesses.count)
        return NULL;
    if (report->witnesses && report->witnesses[index].found)
        return &report->witnesses[index];
    /* A limit that ended the search must not keep its witness from being read. */
    task_limit(report->task, 0, 0);
    bool is_made = task_try(report->task, make_view, &(Wanted){report, index}) == STOP_NONE;
    return is_made ? &report->witnesses[index] : NULL;
}

size_t qltl_witness_length(const qltl_witness *witness) {
    return witness ? witness->trace->length : 0;
}

size_t qltl_witness_loop_start(const qltl_witness *witness) {
    return witness ? witness->trace->loop_start : QLTL_NONE;
}

static const Transition *step_at(const qltl_witness *witness, size_t position) {
    return trace_transition(witness->model, witness->trace, (uint32_t)position);
}

const char *qltl_witness_world(const qltl_witness *witness, size_t position) {
    if (position >= qltl_witness_length(witness))
        return NULL;
    return names_at(&witness->model->world_names, step_at(witness, position)->from);
}

const char *qltl_witness_transition(const qltl_witness *witness, size_t position) {
    if (position >= qltl_witness_length(witness))
        return NULL;
    return names_at(&witness->model->transition_names, witness->trace->steps[position]);
}

bool qltl_witness_value(const qltl_witness *witness, size_t formula) {
    return witness && witness->problem && formula < witness->problem->formula_count &&
           witness->found->truths[formula];
}

bool qltl_witness_is_minimal(const qltl_witness *witness) {
    return witness && witness->found->minimal;
}

bool qltl_witness_is_finite(const qltl_witness *witness) {
    return witness && witness->problem && syntax_is_ltlf(witness->problem->syntax);
}

bool qltl_witness_is_open(const qltl_witness *witness) {
    return witness && witness->found->is_open;
}

/* NULL for the variables, whose names the problem has. */
static const Names *table_names(const qltl_witness *witness, qltl_table_kind kind) {
    const Signature *signature = witness->model->signature;
    if (kind == QLTL_ELEMENTS || kind == QLTL_COUNTERPARTS)
        return &signature->sort_names;
    if (kind == QLTL_FUNCTIONS)
        return &signature->function_names;
    return kind == QLTL_FACTS ? &signature->predicate_names : NULL;
}

size_t qltl_witness_tables(const qltl_witness *witness, qltl_table_kind kind) {
    if (!witness)
        return 0;
    if (kind == QLTL_ASSIGNMENT)
        return witness->problem ? witness->problem->context_count : 0;
    const Names *names = table_names(witness, kind);
    return names ? names_count(names) : 0;
}

static bool exists(qltl_table table) {
    return table.index < qltl_witness_tables(table.witness, table.kind) &&
           table.position < (table.kind == QLTL_ASSIGNMENT ? 1 : table.witness->trace->length);
}

const char *qltl_table_name(qltl_table table) {
    if (!exists(table))
        return NULL;
    const Names *names = table_names(table.witness, table.kind);
    return names ? names_at(names, (uint32_t)table.index)
                 : table.witness->problem->context[table.index].name;
}

static const World *world_of(qltl_table table) {
    return trace_world(table.witness->model, table.witness->trace, (uint32_t)table.position);
}

static const Symbol *symbol_of(qltl_table table) {
    const Signature *signature = table.witness->model->signature;
    return table.kind == QLTL_FUNCTIONS ? &signature->functions.items[table.index]
                                        : &signature->predicates.items[table.index];
}

static const Tuples *tuples_of(qltl_table table) {
    return table.kind == QLTL_FACTS ? &world_of(table)->facts[table.index]
                                    : &step_at(table.witness, table.position)->pairs[table.index];
}

size_t qltl_table_rows(qltl_table table) {
    if (!exists(table))
        return 0;
    if (table.kind == QLTL_ELEMENTS)
        return world_size(world_of(table), (Sort)table.index);
    if (table.kind == QLTL_FUNCTIONS)
        return world_row_count(world_of(table), symbol_of(table));
    return table.kind == QLTL_ASSIGNMENT ? 1 : tuples_of(table)->count;
}

size_t qltl_table_columns(qltl_table table) {
    if (!exists(table))
        return 0;
    if (table.kind == QLTL_FUNCTIONS || table.kind == QLTL_FACTS)
        return symbol_of(table)->arity + (table.kind == QLTL_FUNCTIONS);
    return table.kind == QLTL_COUNTERPARTS ? 2 : 1;
}

size_t qltl_table_sort(qltl_table table, size_t column) {
    if (column >= qltl_table_columns(table))
        return QLTL_NONE;
    if (table.kind == QLTL_ELEMENTS || table.kind == QLTL_COUNTERPARTS)
        return table.index;
    if (table.kind == QLTL_ASSIGNMENT)
        return table.witness->problem->context[table.index].sort;
    const Symbol *symbol = symbol_of(table);
    return column < symbol->arity ? symbol->arguments[column] : symbol->result;
}

/* A world keeps only the values, in the lexicographic order of the arguments. */
static size_t function_cell(qltl_table table, size_t row, size_t column) {
    const World *world = world_of(table);
    const Symbol *symbol = symbol_of(table);
    if (column == symbol->arity)
        return world->functions[table.index][row];
    for (size_t later = column + 1; later < symbol->arity; later++)
        row /= world_size(world, symbol->arguments[later]);
    return row % world_size(world, symbol->arguments[column]);
}

size_t qltl_table_element(qltl_table table, size_t row, size_t column) {
    if (row >= qltl_table_rows(table) || column >= qltl_table_columns(table))
        return QLTL_NONE;
    if (table.kind == QLTL_ELEMENTS)
        return row;
    if (table.kind == QLTL_FUNCTIONS)
        return function_cell(table, row, column);
    if (table.kind == QLTL_ASSIGNMENT)
        return table.witness->found->assignment[table.index];
    return tuples_row(tuples_of(table), row)[column];
}

const char *qltl_table_element_name(qltl_table table, size_t row, size_t column) {
    size_t element = qltl_table_element(table, row, column);
    if (element == QLTL_NONE)
        return NULL;
    size_t sort = qltl_table_sort(table, column);
    if (table.kind == QLTL_COUNTERPARTS && column == 1)
        table.position = trace_next(table.witness->trace, (uint32_t)table.position);
    return names_at(&world_of(table)->elements[sort], (uint32_t)element);
}
