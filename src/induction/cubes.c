#include "induction/cubes.h"

#include "support/limits.h"

enum { MOST_ROWS = 5000, VISITS_PER_COST = 30 };

/* By row of elements: they are present and the atom has the truth. By row of variables: the same
 * of the chosen elements, or NOT_FOUND until it is needed. */
typedef struct {
    Lit *ground, *chosen;
} Column;

typedef struct {
    uint32_t rooms[MOST_ATOM_ARITY];
    size_t rows;
    Column columns[2][2]; /* by side, and by whether it is negated */
} AtomTable;

struct CubeEncoder {
    Instance *instance;
    const Atom *atoms;
    VEC(AtomTable) tables;
    uint32_t *first_variable; /* by sort, and one more: its place among all variables */
    VEC(Lit *) choices;       /* by that place */
};

static void fill_row(Instance *instance, const Atom *atom, AtomTable *table, Side side,
                     const Element *row, size_t index) {
    Element elements[LIMIT_VARIABLES] = {0};
    LevelSet given = 0;
    Lit present = LIT_TRUE;
    for (uint32_t k = 0; k < atom->arity; k++) {
        const Variable *parameter = atom->parameters[k];
        elements[parameter->level] = row[k];
        given |= (LevelSet)1 << parameter->level;
        present = circuit_and(instance->circuit, present,
                              instance->frame->positions[side].present[parameter->sort][row[k]]);
    }
    Lit holds = instance_formula(instance, atom->formula, true, side, given, elements);
    for (unsigned is_negated = 0; is_negated < 2; is_negated++) {
        Column *column = &table->columns[side][is_negated];
        if (!index)
            *column = (Column){NEW_ARRAY(instance->arena, Lit, table->rows),
                               NEW_ARRAY(instance->arena, Lit, table->rows)};
        column->ground[index] = circuit_and(instance->circuit, present, holds ^ is_negated);
        column->chosen[index] = NOT_FOUND;
    }
}

CubeEncoder *cube_encoder_new(Instance *instance, const Vocabulary *vocabulary,
                              bool uses_quantifiers) {
    Arena *arena = instance->arena;
    uint32_t sort_count = signature_sort_count(instance->problem->signature);
    CubeEncoder *encoder = NEW(arena, CubeEncoder);
    *encoder = (CubeEncoder){instance, vocabulary->atoms.items,
                             .first_variable = NEW_ARRAY(arena, uint32_t, sort_count + 1)};
    size_t all_rows = 0;
    for (size_t i = 0; i < vocabulary->atoms.count; i++) {
        const Atom *atom = &encoder->atoms[i];
        if (atom->kind == ATOM_OF_QUANTIFIER && !uses_quantifiers)
            break;
        AtomTable table = {.rows = 1};
        for (uint32_t k = 0; k < atom->arity; k++)
            table.rows *= table.rooms[k] = frame_room(instance->frame, atom->parameters[k]->sort);
        if ((all_rows += table.rows) > MOST_ROWS)
            return NULL;
        for (Side side = BEFORE; side <= AFTER; side++) {
            Element row[MOST_ATOM_ARITY] = {0};
            for (size_t at = 0; at < table.rows; at++, row_advance(row, table.rooms, atom->arity))
                fill_row(instance, atom, &table, side, row, at);
        }
        VEC_PUSH(arena, encoder->tables, table);
    }
    for (Sort sort = 0; sort < sort_count; sort++) {
        for (uint32_t i = 0; i < frame_room(instance->frame, sort); i++)
            VEC_PUSH(arena, encoder->choices, instance_choice(instance, sort));
        encoder->first_variable[sort + 1] = (uint32_t)encoder->choices.count;
    }
    return encoder;
}

static bool is_worth_saying(AtomKind kind, bool is_negated, const Element *row) {
    if (kind == ATOM_OF_EQUALITY)
        return is_negated && row[0] < row[1];
    return !is_negated || kind == ATOM_OF_PREDICATE || kind == ATOM_OF_QUANTIFIER;
}

/* Facts come before what is not so: a solver's core leans to the first assumptions, and clauses
 * over facts tend to be the general ones. */
Cube cube_of_model(Arena *arena, const CubeEncoder *encoder, Solver *solver) {
    Cube cube = {0};
    for (unsigned pass = 0; pass < 3; pass++) {
        for (uint32_t i = 0; i < encoder->tables.count; i++) {
            const Atom *atom = &encoder->atoms[i];
            const AtomTable *table = &encoder->tables.items[i];
            Element row[MOST_ATOM_ARITY] = {0};
            for (size_t at = 0; at < table->rows;
                 at++, row_advance(row, table->rooms, atom->arity)) {
                Literal literal = {
                    i, !solver_value(solver, table->columns[BEFORE][0].ground[at]), {0}};
                if (pass != (atom->kind > ATOM_OF_PREDICATE ? 2U : literal.is_negated) ||
                    !is_worth_saying(atom->kind, literal.is_negated, row) ||
                    !solver_value(solver, table->columns[BEFORE][literal.is_negated].ground[at]))
                    continue;
                for (uint32_t k = 0; k < atom->arity; k++)
                    literal.variables[k] = (uint8_t)row[k];
                VEC_PUSH(arena, cube, literal);
            }
        }
    }
    return cube;
}

static uint32_t variable_of(const CubeEncoder *encoder, Literal literal, uint32_t argument) {
    return encoder->first_variable[encoder->atoms[literal.atom].parameters[argument]->sort] +
           literal.variables[argument];
}

/* `row` numbers the elements of the arguments before this one. */
static Lit choose_row(const CubeEncoder *encoder, Literal literal, const Lit *ground,
                      uint32_t argument, size_t row) {
    if (argument == encoder->atoms[literal.atom].arity)
        return ground[row];
    uint32_t room = encoder->tables.items[literal.atom].rooms[argument];
    Lit cases[UINT8_MAX] = {0};
    for (Element element = 0; element < room; element++)
        cases[element] = choose_row(encoder, literal, ground, argument + 1, row * room + element);
    return circuit_choice(encoder->instance->circuit,
                          encoder->choices.items[variable_of(encoder, literal, argument)], cases,
                          room);
}

Lit cube_literal(CubeEncoder *encoder, Literal literal, Side side) {
    AtomTable *table = &encoder->tables.items[literal.atom];
    Column column = table->columns[side][literal.is_negated];
    size_t row = 0;
    for (uint32_t k = 0; k < encoder->atoms[literal.atom].arity; k++)
        row = row * table->rooms[k] + literal.variables[k];
    if (column.chosen[row] == NOT_FOUND)
        column.chosen[row] = choose_row(encoder, literal, column.ground, 0, 0);
    return column.chosen[row];
}

/* Fills the clause after its first literal. False if it is true anyway. */
static bool ground_clause(const CubeEncoder *encoder, Cube cube, const Element *values,
                          Lit *clause) {
    for (size_t i = cube.count; i-- > 0;) {
        Literal literal = cube.items[i];
        const AtomTable *table = &encoder->tables.items[literal.atom];
        size_t row = 0;
        for (uint32_t k = 0; k < encoder->atoms[literal.atom].arity; k++)
            row = row * table->rooms[k] + values[variable_of(encoder, literal, k)];
        clause[i + 1] = lit_not(table->columns[BEFORE][literal.is_negated].ground[row]);
        if (clause[i + 1] == LIT_TRUE)
            return false;
    }
    return true;
}

bool cube_forbid(CubeEncoder *encoder, Solver *solver, Cube cube, Lit condition, double most) {
    Arena *scratch = arena_new(encoder->instance->arena);
    uint32_t count = (uint32_t)encoder->choices.count;
    uint32_t *ranges = NEW_ARRAY(scratch, uint32_t, count);
    for (uint32_t variable = 0; variable < count; variable++)
        ranges[variable] = 1;
    for (size_t i = 0; i < cube.count; i++)
        for (uint32_t k = 0; k < encoder->atoms[cube.items[i].atom].arity; k++)
            ranges[variable_of(encoder, cube.items[i], k)] =
                encoder->tables.items[cube.items[i].atom].rooms[k];
    double cases = 1;
    for (uint32_t variable = 0; variable < count; variable++)
        cases *= ranges[variable];
    Element *values = NEW_ARRAY(scratch, Element, count);
    Lit *clause = NEW_ARRAY(scratch, Lit, cube.count + 1);
    clause[0] = lit_not(condition);
    for (bool has_more = cases <= most; has_more; has_more = row_advance(values, ranges, count)) {
        task_poll(arena_task(scratch));
        if (ground_clause(encoder, cube, values, clause))
            solver_add_clause(solver, clause, cube.count + 1);
    }
    if (cases <= most)
        engine_charge(encoder->instance->engine, (uint64_t)cases * cube.count / VISITS_PER_COST);
    arena_free(scratch);
    return cases <= most;
}
