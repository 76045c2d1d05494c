#include "induction/instance.h"

#include "encodings/bounded/worlds.h"
#include "support/limits.h"

enum { MOST_GATES = 1000000, MOST_VISITS = 5000000, VISITS_PER_COST = 4 };

/* A term's value is a literal for each element of its sort, of which at most one is true. */
typedef struct {
    Instance *instance;
    Arena *scratch;
    const Lit *values[LIMIT_VARIABLES]; /* by level */
    Side side;
    bool is_start; /* then nothing is known of an eventuality */
} Reading;

static const Position *world_of(const Reading *reading) {
    return &reading->instance->frame->positions[reading->side];
}

static uint32_t room_of(const Reading *reading, Sort sort) {
    return frame_room(reading->instance->frame, sort);
}

static const Lit *element_value(const Reading *reading, Sort sort, Element element) {
    Lit *value = NEW_ARRAY(reading->scratch, Lit, room_of(reading, sort));
    for (Element other = 0; other < room_of(reading, sort); other++)
        value[other] = other == element ? LIT_TRUE : LIT_FALSE;
    return value;
}

static const Lit *term_value(const Reading *reading, const Term *term) {
    task_poll(arena_task(reading->scratch));
    if (term->variable)
        return reading->values[term->variable->level];
    const Lit *argument = term_value(reading, term->arguments[0]);
    uint32_t room = room_of(reading, term->sort);
    Lit *value = NEW_ARRAY(reading->scratch, Lit, room);
    for (Element result = 0; result < room; result++)
        value[result] = circuit_some_spaced(reading->instance->circuit, argument,
                                            world_of(reading)->functions[term->function] + result,
                                            room, room_of(reading, term->arguments[0]->sort));
    return value;
}

/* `row` numbers the elements chosen for the arguments before this one. */
static Lit fact_from(const Reading *reading, const Formula *atom, uint32_t argument, size_t row) {
    if (argument == atom->arity)
        return world_of(reading)->facts[atom->predicate][row];
    Circuit *circuit = reading->instance->circuit;
    const Lit *value = term_value(reading, atom->arguments[argument]);
    uint32_t room = room_of(reading, atom->arguments[argument]->sort);
    Lit *facts = NEW_ARRAY(reading->scratch, Lit, room);
    for (Element element = 0; element < room; element++)
        facts[element] = value[element] == LIT_FALSE
                             ? LIT_FALSE
                             : fact_from(reading, atom, argument + 1, row * room + element);
    return circuit_some_spaced(circuit, value, facts, 1, room);
}

static Lit atom_holds(const Reading *reading, const Formula *atom) {
    if (atom->kind == FORMULA_PREDICATE)
        return fact_from(reading, atom, 0, 0);
    Lit is_equal = circuit_some_spaced(
        reading->instance->circuit, term_value(reading, atom->arguments[0]),
        term_value(reading, atom->arguments[1]), 1, room_of(reading, atom->arguments[0]->sort));
    return atom->kind == FORMULA_EQUAL ? is_equal : lit_not(is_equal);
}

static Lit has_truth(Reading *reading, const Formula *formula, bool truth);

/* Over the elements that `ranges` picks: all cases hold, or some case does. */
static Lit over_range(const Reading *reading, bool is_all, const Lit *ranges, Lit *cases,
                      uint32_t count) {
    for (uint32_t i = 0; is_all && i < count; i++)
        cases[i] = lit_not(cases[i]);
    Lit some = circuit_some_spaced(reading->instance->circuit, ranges, cases, 1, count);
    return is_all ? lit_not(some) : some;
}

static Lit quantifier_has_truth(Reading *reading, const Formula *formula, bool truth) {
    Sort sort = formula->bound->sort;
    Lit *cases = NEW_ARRAY(reading->scratch, Lit, room_of(reading, sort));
    for (Element element = 0; element < room_of(reading, sort); element++) {
        reading->values[formula->bound->level] = element_value(reading, sort, element);
        cases[element] = has_truth(reading, formula->left, truth);
    }
    return over_range(reading, (formula->kind == FORMULA_FORALL) == truth,
                      world_of(reading)->present[sort], cases, room_of(reading, sort));
}

static Lit *counterparts_of(Arena *arena, const Instance *instance, Sort sort, const Lit *value) {
    uint32_t room = frame_room(instance->frame, sort);
    Lit *counterparts = NEW_ARRAY(arena, Lit, room);
    for (Element element = 0; element < room; element++)
        counterparts[element] =
            circuit_some_spaced(instance->circuit, value,
                                instance->frame->positions->pairs[sort] + element, room, room);
    return counterparts;
}

/* The variables inside `variable` have been moved to their counterparts. */
static Lit next_has_truth(Reading *reading, const Formula *next, bool truth,
                          const Variable *variable) {
    LevelSet carried = carried_levels(next, reading->instance->problem->semantics.carry);
    while (variable && !(carried >> variable->level & 1))
        variable = variable->outer;
    if (!variable) {
        reading->side = AFTER;
        Lit operand = has_truth(reading, next->left, truth);
        reading->side = BEFORE;
        return operand;
    }
    const Lit *before = reading->values[variable->level];
    uint32_t room = room_of(reading, variable->sort);
    Lit *cases = NEW_ARRAY(reading->scratch, Lit, room);
    for (Element element = 0; element < room && !reading->instance->is_too_large; element++) {
        reading->values[variable->level] = element_value(reading, variable->sort, element);
        cases[element] = next_has_truth(reading, next, truth, variable->outer);
    }
    reading->values[variable->level] = before;
    return over_range(reading, formula_is_over_all(next) == truth,
                      counterparts_of(reading->scratch, reading->instance, variable->sort, before),
                      cases, room);
}

static Lit connective_has_truth(Reading *reading, const Formula *formula, bool truth) {
    Circuit *circuit = reading->instance->circuit;
    FormulaKind kind = formula->kind;
    Lit left = has_truth(reading, formula->left, kind == FORMULA_IMPLIES ? !truth : truth);
    if (kind == FORMULA_IFF) {
        Lit when_true = circuit_and(circuit, left, has_truth(reading, formula->right, true));
        Lit other = has_truth(reading, formula->left, !truth);
        Lit when_false = circuit_and(circuit, other, has_truth(reading, formula->right, false));
        return circuit_or(circuit, when_true, when_false);
    }
    Lit right = has_truth(reading, formula->right, truth);
    return (kind == FORMULA_AND) == truth ? circuit_and(circuit, left, right)
                                          : circuit_or(circuit, left, right);
}

static Lit has_truth(Reading *reading, const Formula *formula, bool truth) {
    Instance *instance = reading->instance;
    task_poll(arena_task(reading->scratch));
    instance->is_too_large = ++instance->visits > MOST_VISITS;
    if (instance->is_too_large)
        return LIT_TRUE;
    switch (formula->kind) {
    case FORMULA_TRUE:
    case FORMULA_FALSE:
        return (formula->kind == FORMULA_TRUE) == truth ? LIT_TRUE : LIT_FALSE;
    case FORMULA_EQUAL:
    case FORMULA_NOT_EQUAL:
    case FORMULA_PREDICATE:
        return atom_holds(reading, formula) ^ !truth;
    case FORMULA_NOT:
        return has_truth(reading, formula->left, !truth);
    case FORMULA_AND:
    case FORMULA_OR:
    case FORMULA_IMPLIES:
    case FORMULA_IFF:
        return connective_has_truth(reading, formula, truth);
    case FORMULA_EXISTS:
    case FORMULA_FORALL:
        return quantifier_has_truth(reading, formula, truth);
    case FORMULA_NEXT:
    case FORMULA_NEXT_ALL:
        if (reading->is_start || reading->side == AFTER)
            return LIT_TRUE;
        return circuit_and(instance->circuit, instance->steps,
                           next_has_truth(reading, formula, truth, formula->scope));
    case FORMULA_ALWAYS:
    case FORMULA_ALWAYS_ALL:
        return reading->is_start && !truth ? LIT_TRUE : has_truth(reading, formula->left, truth);
    case FORMULA_EVENTUALLY:
    case FORMULA_EVENTUALLY_ALL:
        return reading->is_start && truth ? LIT_TRUE : has_truth(reading, formula->left, truth);
    default:
        return LIT_TRUE;
    }
}

static Lit read_formula(Reading reading, const Formula *formula, bool truth, LevelSet given,
                        const Element *elements) {
    Instance *instance = reading.instance;
    uint64_t visits = instance->visits;
    reading.scratch = arena_new(instance->arena);
    for (const Variable *variable = formula->scope; variable; variable = variable->outer) {
        uint32_t level = variable->level;
        if (given >> level & 1)
            reading.values[level] = element_value(&reading, variable->sort, elements[level]);
        else if (level < instance->problem->context_count)
            reading.values[level] = instance->context[reading.side][level];
    }
    Lit lit = has_truth(&reading, formula, truth);
    arena_free(reading.scratch);
    engine_charge(instance->engine, (instance->visits - visits) / VISITS_PER_COST);
    return lit;
}

Lit instance_formula(Instance *instance, const Formula *formula, bool truth, Side side,
                     LevelSet given, const Element *elements) {
    return read_formula((Reading){.instance = instance, .side = side}, formula, truth, given,
                        elements);
}

Lit instance_breaks(Instance *instance, Statement claim) {
    if (claim.has_time)
        return instance_formula(instance, claim.formula, false, BEFORE, 0, NULL);
    return circuit_and(instance->circuit, instance->follows,
                       instance_formula(instance, claim.formula, false, AFTER, 0, NULL));
}

Lit *instance_choice(const Instance *instance, Sort sort) {
    uint32_t room = frame_room(instance->frame, sort);
    Lit *choice = NEW_ARRAY(instance->arena, Lit, room);
    for (Element element = 0; element < room; element++)
        choice[element] = circuit_input(instance->circuit);
    frame_require_one(instance->frame, choice, room);
    return choice;
}

static Lit at_start(Instance *instance, const Formula *formula, bool truth) {
    return read_formula((Reading){.instance = instance, .is_start = true}, formula, truth, 0, NULL);
}

static Lit encode_start(Instance *instance, Goal goal) {
    const Problem *problem = instance->problem;
    Circuit *circuit = instance->circuit;
    Lit start = at_start(instance, problem->formulas[0], goal != GOAL_FALSIFY);
    if (goal == GOAL_DIFFER) {
        Lit first_only =
            circuit_and(circuit, start, at_start(instance, problem->formulas[1], false));
        Lit second = at_start(instance, problem->formulas[1], true);
        start =
            circuit_or(circuit, first_only,
                       circuit_and(circuit, second, at_start(instance, *problem->formulas, false)));
    }
    for (size_t i = 0; i < problem->assumption_count; i++)
        start = circuit_and(circuit, start, at_start(instance, problem->assumptions[i], true));
    return start;
}

static void encode_following(Instance *instance, const Agenda *agenda) {
    const Problem *problem = instance->problem;
    Circuit *circuit = instance->circuit;
    Lit follows = LIT_TRUE;
    instance->context[BEFORE] = instance->frame->context;
    instance->context[AFTER] = NEW_ARRAY(instance->arena, Lit *, problem->context_count);
    for (uint32_t level = 0; level < problem->context_count; level++) {
        Sort sort = problem->context[level].sort;
        Lit *after = instance->context[AFTER][level] = instance_choice(instance, sort);
        Lit *counterparts =
            counterparts_of(instance->arena, instance, sort, instance->context[BEFORE][level]);
        if (agenda->followed >> level & 1)
            follows = circuit_and(circuit, follows,
                                  circuit_some_spaced(circuit, after, counterparts, 1,
                                                      frame_room(instance->frame, sort)));
    }
    Lit steps = instance->steps;
    for (size_t i = 0; i < agenda->standing.count; i++) {
        Statement claim = agenda->standing.items[i];
        if (claim.looks_beyond)
            continue;
        steps = circuit_and(circuit, steps, instance_holds(instance, claim));
        follows = circuit_and(circuit, follows,
                              instance_formula(instance, claim.formula, true, AFTER, 0, NULL));
    }
    instance->steps = steps;
    instance->follows = circuit_and(circuit, steps, follows);
}

static double estimate_facts(const Signature *signature, const uint32_t *sizes) {
    double facts = 0;
    for (size_t i = 0; i < signature->predicates.count; i++) {
        double rows = 1;
        for (uint32_t k = 0; k < signature->predicates.items[i].arity; k++)
            rows *= sizes[signature->predicates.items[i].arguments[k]];
        facts += rows;
    }
    return facts;
}

Instance *instance_new(Arena *arena, Engine *engine, const RuleTheorem *theorem,
                       const Agenda *agenda, const Patterns *patterns, const uint32_t *sizes) {
    Shape shape = {2, sizes};
    if (estimate_rewriting(patterns, shape, RUNS_OPEN) +
            estimate_facts(patterns->signature, sizes) * (double)patterns->rules->count >
        MOST_GATES)
        return NULL;
    /* The checker makes no use of the step properties. */
    Problem unrestricted = *theorem->problem;
    unrestricted.semantics = (Semantics){0};
    Frame *frame = frame_new(arena, pnf_new(arena, &unrestricted, true), shape);
    for (uint32_t i = 0; i < patterns->signature->predicates.count; i++)
        frame_add_predicate(frame, i);
    const RuleChoice *choice = encode_rewriting(frame, patterns, RUNS_OPEN);
    Instance *instance = NEW(arena, Instance);
    *instance = (Instance){
        arena,          engine,          theorem->problem, frame,
        frame->circuit, patterns->rules, choice,           .steps = lit_not(choice->is_halted)};
    encode_context(frame);
    engine_charge(engine, circuit_size(frame->circuit) / VISITS_PER_COST);
    encode_following(instance, agenda);
    instance->is_start = encode_start(instance, theorem->goal);
    return instance;
}

Solver *instance_solver(Arena *arena, const Instance *instance) {
    Solver *solver = solver_new(arena, instance->engine, instance->circuit);
    for (size_t i = 0; i < instance->frame->constraints.count; i++)
        solver_assert(solver, instance->frame->constraints.items[i]);
    return solver;
}

Solver *instance_solver_up_to_renaming(Arena *arena, const Instance *instance) {
    Solver *solver = instance_solver(arena, instance);
    for (size_t i = 0; i < instance->rules->count; i++) {
        const RewriteRule *rule = &instance->rules->items[i];
        uint32_t *counts =
            NEW_ARRAY(arena, uint32_t, signature_sort_count(instance->problem->signature));
        for (uint32_t name = 0; name < rule->matched_count; name++) {
            Sort sort = rule->names.items[name].sort;
            for (Element element = ++counts[sort]; element < frame_room(instance->frame, sort);
                 element++)
                solver_assert(solver, lit_not(instance->choice->matched[i][name][element]));
        }
    }
    return solver;
}
