#include "induction/cubes.h"

#include "support/limits.h"

enum { MOST_ROWS = 5000, MOST_CASES = 300000, VISITS_PER_COST = 30 };

static void add_row(CubeEncoder *encoder, const Atom *atom, Side side, const Element *row) {
    Instance *instance = encoder->instance;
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
        VEC_PUSH(instance->arena, encoder->ground[side],
                 circuit_and(instance->circuit, present, holds ^ is_negated));
        VEC_PUSH(instance->arena, encoder->chosen[side], NOT_FOUND);
    }
}

CubeEncoder *cube_encoder_new(Instance *instance, const Vocabulary *vocabulary,
                              bool uses_quantifiers) {
    Arena *arena = instance->arena;
    uint32_t sort_count = signature_sort_count(instance->problem->signature);
    CubeEncoder *encoder = NEW(arena, CubeEncoder);
    *encoder = (CubeEncoder){instance, vocabulary->atoms.items,
                             .first_variable = NEW_ARRAY(arena, uint32_t, sort_count + 1)};
    for (size_t i = 0; i < vocabulary->atoms.count; i++) {
        const Atom *atom = &encoder->atoms[i];
        if (atom->kind == ATOM_OF_QUANTIFIER && !uses_quantifiers)
            break;
        AtomTable table = {.first_row = encoder->ground[BEFORE].count / 2, .rows = 1};
        for (uint32_t k = 0; k < atom->arity; k++)
            table.rows *= table.rooms[k] = frame_room(instance->frame, atom->parameters[k]->sort);
        if (table.first_row + table.rows > MOST_ROWS)
            return NULL;
        for (Side side = BEFORE; side <= AFTER; side++) {
            Element row[MOST_ATOM_ARITY] = {0};
            for (size_t at = 0; at < table.rows; at++, row_advance(row, table.rooms, atom->arity))
                add_row(encoder, atom, side, row);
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
                const Lit *cells = encoder->ground[BEFORE].items + 2 * (table->first_row + at);
                Literal literal = {i, !solver_value(solver, cells[0]), {0}};
                if (pass != (atom->kind > ATOM_OF_PREDICATE ? 2U : literal.is_negated) ||
                    !is_worth_saying(atom->kind, literal.is_negated, row) ||
                    !solver_value(solver, cells[literal.is_negated]))
                    continue;
                for (uint32_t k = 0; k < atom->arity; k++)
                    literal.variables[k] = (uint8_t)row[k];
                VEC_PUSH(arena, cube, literal);
            }
        }
    }
    return cube;
}

size_t cube_cell(const CubeEncoder *encoder, Literal literal, const Element *values) {
    const AtomTable *table = &encoder->tables.items[literal.atom];
    size_t row = 0;
    for (uint32_t k = 0; k < encoder->atoms[literal.atom].arity; k++)
        row = row * table->rooms[k] +
              (values ? values[cube_variable(encoder, literal, k)] : literal.variables[k]);
    return 2 * (table->first_row + row) + literal.is_negated;
}

/* `row` numbers the elements of the arguments before this one. */
static Lit choose_row(const CubeEncoder *encoder, Literal literal, const Lit *ground,
                      uint32_t argument, size_t row) {
    if (argument == encoder->atoms[literal.atom].arity)
        return ground[2 * row];
    uint32_t room = encoder->tables.items[literal.atom].rooms[argument];
    Lit cases[UINT8_MAX] = {0};
    for (Element element = 0; element < room; element++)
        cases[element] = choose_row(encoder, literal, ground, argument + 1, row * room + element);
    return circuit_choice(encoder->instance->circuit,
                          encoder->choices.items[cube_variable(encoder, literal, argument)], cases,
                          room);
}

Lit cube_literal(CubeEncoder *encoder, Literal literal, Side side) {
    Lit *chosen = &encoder->chosen[side].items[cube_cell(encoder, literal, NULL)];
    size_t first_cell = 2 * encoder->tables.items[literal.atom].first_row + literal.is_negated;
    if (*chosen == NOT_FOUND)
        *chosen = choose_row(encoder, literal, encoder->ground[side].items + first_cell, 0, 0);
    return *chosen;
}

/* Fills the clause after its first literal. False if it is true anyway. */
static bool ground_clause(const CubeEncoder *encoder, Cube cube, const Element *values,
                          Lit *clause) {
    for (size_t i = cube.count; i-- > 0;) {
        clause[i + 1] =
            lit_not(encoder->ground[BEFORE].items[cube_cell(encoder, cube.items[i], values)]);
        if (clause[i + 1] == LIT_TRUE)
            return false;
    }
    return true;
}

bool cube_forbid(CubeEncoder *encoder, Solver *solver, Cube cube, Lit condition) {
    Arena *scratch = arena_new(encoder->instance->arena);
    uint32_t count = (uint32_t)encoder->choices.count;
    uint32_t *ranges = NEW_ARRAY(scratch, uint32_t, count);
    for (uint32_t variable = 0; variable < count; variable++)
        ranges[variable] = 1;
    for (size_t i = 0; i < cube.count; i++)
        for (uint32_t k = 0; k < encoder->atoms[cube.items[i].atom].arity; k++)
            ranges[cube_variable(encoder, cube.items[i], k)] =
                encoder->tables.items[cube.items[i].atom].rooms[k];
    double cases = 1;
    for (uint32_t variable = 0; variable < count; variable++)
        cases *= ranges[variable];
    Element *values = NEW_ARRAY(scratch, Element, count);
    Lit *clause = NEW_ARRAY(scratch, Lit, cube.count + 1);
    clause[0] = lit_not(condition);
    for (bool has_more = cases <= MOST_CASES; has_more;
         has_more = row_advance(values, ranges, count)) {
        task_poll(arena_task(scratch));
        if (ground_clause(encoder, cube, values, clause))
            solver_add_clause(solver, clause, cube.count + 1);
    }
    if (cases <= MOST_CASES)
        engine_charge(encoder->instance->engine, (uint64_t)cases * cube.count / VISITS_PER_COST);
    arena_free(scratch);
    return cases <= MOST_CASES;
}
