#include "eval/eval.h"

#include "eval/counterparts.h"
#include "eval/guard.h"
#include "support/limits.h"
#include "support/task.h"

/* Past this many, answers are computed again rather than kept. */
enum { MOST_ANSWERS = 1 << 23 };

typedef enum { ANSWER_OPEN, ANSWER_FALSE, ANSWER_TRUE } Answer;

/* What the evaluator keeps for a quantifier or a temporal formula. No formula contains itself, so
 * its working space is never in use twice. */
typedef struct {
    const Formula *formula;
    uint32_t number;
    LevelSet relevant; /* the variables that its truth depends on */
    Element *values;
    Guard guard;
    Counterparts walk;
    uint32_t *cursor;
    Indices visited;
} Site;

struct Evaluator {
    Arena *arena;
    const Model *model;
    Trace trace;
    Carry carry;
    Interner site_keys, answer_keys, inverse_keys;
    VEC(Site *) sites;
    VEC(uint8_t) answers;
    VEC(Tuples *) inverses;
};

Evaluator *evaluator_new(Arena *arena, const Model *model, const Trace *trace, Carry carry) {
    Evaluator *evaluator = NEW(arena, Evaluator);
    *evaluator = (Evaluator){.arena = arena, .model = model, .trace = *trace, .carry = carry};
    return evaluator;
}

static const World *world_at(const Evaluator *evaluator, uint32_t position) {
    return trace_world(evaluator->model, &evaluator->trace, position);
}

Element term_value(const Term *term, const World *world, const Element *values) {
    if (term->variable)
        return values[term->variable->level];
    size_t row = 0;
    for (uint32_t i = 0; i < term->arity; i++)
        row = row * world_size(world, term->arguments[i]->sort) +
              term_value(term->arguments[i], world, values);
    return world->functions[term->function][row];
}

/* Not inlined, here and below: the array would be in every frame of the recursion. */
__attribute__((noinline)) static bool atom_holds(const Evaluator *evaluator, const Formula *atom,
                                                 uint32_t position, const Element *values) {
    const World *world = world_at(evaluator, position);
    if (atom->kind == FORMULA_EQUAL || atom->kind == FORMULA_NOT_EQUAL)
        return (term_value(atom->arguments[0], world, values) ==
                term_value(atom->arguments[1], world, values)) == (atom->kind == FORMULA_EQUAL);
    Element row[LIMIT_ARITY];
    row[0] = 0;
    for (uint32_t i = 0; i < atom->arity; i++)
        row[i] = term_value(atom->arguments[i], world, values);
    return tuples_contain(&world->facts[atom->predicate], row);
}

static bool has_time(const Formula *formula) {
    return formula &&
           (formula_is_temporal(formula) || has_time(formula->left) || has_time(formula->right));
}

static Site *new_site(Evaluator *evaluator, const Formula *formula) {
    uint32_t depth = scope_depth(formula->scope);
    Site *site = NEW(evaluator->arena, Site);
    site->formula = formula;
    site->number = (uint32_t)evaluator->sites.count;
    site->relevant = has_time(formula) ? carried_levels(formula, evaluator->carry) : formula->free;
    site->values = NEW_ARRAY(evaluator->arena, Element, depth + 1);
    if (formula_is_temporal(formula))
        site->cursor = NEW_ARRAY(evaluator->arena, uint32_t, depth);
    else
        site->guard = guard_find(formula);
    return site;
}

static Site *enter_site(Evaluator *evaluator, const Formula *formula, const Element *values) {
    uint32_t number = intern_find(&evaluator->site_keys, &formula, sizeof formula);
    if (number == NOT_FOUND) {
        VEC_PUSH(evaluator->arena, evaluator->sites, new_site(evaluator, formula));
        number = intern(evaluator->arena, &evaluator->site_keys, &formula, sizeof formula, NULL);
    }
    Site *site = evaluator->sites.items[number];
    for (LevelSet levels = site->relevant; levels; levels &= levels - 1)
        site->values[__builtin_ctzll(levels)] = values[__builtin_ctzll(levels)];
    return site;
}

/* Where the answer for the site's current values is kept, or NOT_FOUND. */
__attribute__((noinline)) static uint32_t answer_slot(Evaluator *evaluator, const Site *site,
                                                      uint32_t position) {
    uint32_t key[2 + LIMIT_VARIABLES];
    size_t length = 0;
    key[length++] = site->number;
    key[length++] = position;
    for (LevelSet levels = site->relevant; levels; levels &= levels - 1)
        key[length++] = site->values[__builtin_ctzll(levels)];
    if (intern_count(&evaluator->answer_keys) >= MOST_ANSWERS)
        return intern_find(&evaluator->answer_keys, key, length * sizeof *key);
    VEC_RESERVE(evaluator->arena, evaluator->answers, intern_count(&evaluator->answer_keys) + 1);
    return intern(evaluator->arena, &evaluator->answer_keys, key, length * sizeof *key, NULL);
}

static Answer recall(const Evaluator *evaluator, uint32_t slot) {
    return slot == NOT_FOUND ? ANSWER_OPEN : (Answer)evaluator->answers.items[slot];
}

static bool keep(Evaluator *evaluator, uint32_t slot, bool value) {
    if (slot != NOT_FOUND)
        evaluator->answers.items[slot] = value ? ANSWER_TRUE : ANSWER_FALSE;
    return value;
}

/* The rows (result, argument) of a unary function in one world. */
static const Tuples *inverse_of(Evaluator *evaluator, const Term *term, uint32_t position) {
    Arena *arena = evaluator->arena;
    uint32_t key[] = {term->function,
                      trace_transition(evaluator->model, &evaluator->trace, position)->from};
    uint32_t number = intern_find(&evaluator->inverse_keys, key, sizeof key);
    if (number != NOT_FOUND)
        return evaluator->inverses.items[number];
    const World *world = world_at(evaluator, position);
    Tuples *inverse = NEW(arena, Tuples);
    inverse->width = 2;
    for (Element argument = 0; argument < world_size(world, term->arguments[0]->sort); argument++)
        tuples_append(arena, inverse,
                      (Element[]){world->functions[term->function][argument], argument});
    tuples_sort(arena, inverse);
    VEC_PUSH(arena, evaluator->inverses, inverse);
    intern(arena, &evaluator->inverse_keys, key, sizeof key, NULL);
    return inverse;
}

/* Whether this element settles the quantifier: a witness of `exists`, or against `forall`. */
static bool decides(Evaluator *evaluator, Site *site, uint32_t position, Element element) {
    const Formula *formula = site->formula;
    site->values[formula->bound->level] = element;
    return evaluate(evaluator, formula->left, position, site->values) ==
           (formula->kind == FORMULA_EXISTS);
}

static bool some_element_decides(Evaluator *evaluator, Site *site, uint32_t position) {
    const World *world = world_at(evaluator, position);
    Guard guard = site->guard;
    if (!guard.known) {
        for (Element element = 0; element < world_size(world, site->formula->bound->sort);
             element++)
            if (decides(evaluator, site, position, element))
                return true;
        return false;
    }
    Element known = term_value(guard.known, world, site->values);
    if (guard.sought->variable)
        return decides(evaluator, site, position, known);
    const Tuples *inverse = inverse_of(evaluator, guard.sought, position);
    for (size_t row = tuples_lower_bound(inverse, &known, 1);
         row < inverse->count && inverse->cells.items[row * 2] == known; row++)
        if (decides(evaluator, site, position, inverse->cells.items[row * 2 + 1]))
            return true;
    return false;
}

static bool quantifier_holds(Evaluator *evaluator, Site *site, uint32_t position) {
    bool has_one_candidate = site->guard.known && site->guard.sought->variable;
    uint32_t slot = has_one_candidate ? NOT_FOUND : answer_slot(evaluator, site, position);
    if (recall(evaluator, slot) != ANSWER_OPEN)
        return recall(evaluator, slot) == ANSWER_TRUE;
    bool is_decided = some_element_decides(evaluator, site, position);
    return keep(evaluator, slot, is_decided == (site->formula->kind == FORMULA_EXISTS));
}

/* "Some f", or "all f", at the walk's step. */
static bool holds_of_counterparts(Evaluator *evaluator, Site *site, const Formula *operand) {
    bool all = formula_is_over_all(site->formula);
    const Counterparts *walk = &site->walk;
    for (bool more = counterparts_first(walk, site->cursor, site->values); more;
         more = counterparts_next(walk, site->cursor, site->values))
        if (evaluate(evaluator, operand, walk->position, site->values) != all)
            return !all;
    return all;
}

static Answer answer_if(bool condition, Answer answer) {
    return condition ? answer : ANSWER_OPEN;
}

/* What the walk's step settles, given that no earlier step settled anything. */
static Answer judge_step(Evaluator *evaluator, Site *site) {
    const Formula *left = site->formula->left;
    const Formula *right = site->formula->right;
    switch (site->formula->kind) {
    case FORMULA_EVENTUALLY:
    case FORMULA_EVENTUALLY_ALL:
        if (holds_of_counterparts(evaluator, site, left))
            return ANSWER_TRUE;
        return answer_if(counterparts_are_gone(&site->walk), ANSWER_FALSE);
    case FORMULA_ALWAYS:
    case FORMULA_ALWAYS_ALL:
        if (!holds_of_counterparts(evaluator, site, left))
            return ANSWER_FALSE;
        return answer_if(counterparts_are_gone(&site->walk), ANSWER_TRUE);
    case FORMULA_RELEASE:
    case FORMULA_STRONG_RELEASE:
        if (!holds_of_counterparts(evaluator, site, right))
            return ANSWER_FALSE;
        return answer_if(holds_of_counterparts(evaluator, site, left), ANSWER_TRUE);
    default:
        if (holds_of_counterparts(evaluator, site, right))
            return ANSWER_TRUE;
        return answer_if(!holds_of_counterparts(evaluator, site, left), ANSWER_FALSE);
    }
}

static bool holds_if_never_settled(FormulaKind kind) {
    return kind == FORMULA_ALWAYS || kind == FORMULA_ALWAYS_ALL || kind == FORMULA_WEAK_UNTIL ||
           kind == FORMULA_THEN || kind == FORMULA_RELEASE;
}

/* Where the set is a single assignment, the rest of the walk is the formula at that assignment:
 * an answer kept for it ends the walk, and otherwise it will get this walk's answer. */
static Answer visit_single_assignment(Evaluator *evaluator, Site *site) {
    const Counterparts *walk = &site->walk;
    for (uint32_t i = 0; i < walk->strand_count; i++)
        if (walk->strands[i].elements.count != 1)
            return ANSWER_OPEN;
    counterparts_first(walk, site->cursor, site->values);
    uint32_t slot = answer_slot(evaluator, site, walk->position);
    if (slot != NOT_FOUND && site->visited.count < MOST_ANSWERS)
        VEC_PUSH(evaluator->arena, site->visited, slot);
    return recall(evaluator, slot);
}

static bool temporal_holds(Evaluator *evaluator, Site *site, uint32_t position) {
    const Formula *formula = site->formula;
    counterparts_start(&site->walk, evaluator->arena, evaluator->model, &evaluator->trace,
                       formula->scope, site->relevant, position, site->values);
    site->visited.count = 0;
    Answer answer = visit_single_assignment(evaluator, site);
    if (!answer && (formula->kind == FORMULA_NEXT || formula->kind == FORMULA_NEXT_ALL)) {
        counterparts_advance(&site->walk);
        answer = holds_of_counterparts(evaluator, site, formula->left) ? ANSWER_TRUE : ANSWER_FALSE;
    }
    while (!answer && !(answer = judge_step(evaluator, site))) {
        counterparts_advance(&site->walk);
        if (site->walk.period)
            answer = holds_if_never_settled(formula->kind) ? ANSWER_TRUE : ANSWER_FALSE;
        else
            answer = visit_single_assignment(evaluator, site);
    }
    for (size_t i = 0; i < site->visited.count; i++)
        keep(evaluator, site->visited.items[i], answer == ANSWER_TRUE);
    return answer == ANSWER_TRUE;
}

bool evaluate(Evaluator *evaluator, const Formula *formula, uint32_t position,
              const Element *values) {
    task_poll(arena_task(evaluator->arena));
    const Formula *left = formula->left;
    const Formula *right = formula->right;
    switch (formula->kind) {
    case FORMULA_TRUE:
    case FORMULA_FALSE:
        return formula->kind == FORMULA_TRUE;
    case FORMULA_EQUAL:
    case FORMULA_NOT_EQUAL:
    case FORMULA_PREDICATE:
    case FORMULA_SCHEMA:
        return atom_holds(evaluator, formula, position, values);
    case FORMULA_NOT:
        return !evaluate(evaluator, left, position, values);
    case FORMULA_AND:
        return evaluate(evaluator, left, position, values) &&
               evaluate(evaluator, right, position, values);
    case FORMULA_OR:
        return evaluate(evaluator, left, position, values) ||
               evaluate(evaluator, right, position, values);
    case FORMULA_IMPLIES:
        return !evaluate(evaluator, left, position, values) ||
               evaluate(evaluator, right, position, values);
    case FORMULA_IFF:
        return evaluate(evaluator, left, position, values) ==
               evaluate(evaluator, right, position, values);
    case FORMULA_EXISTS:
    case FORMULA_FORALL:
        return quantifier_holds(evaluator, enter_site(evaluator, formula, values), position);
    default:
        return temporal_holds(evaluator, enter_site(evaluator, formula, values), position);
    }
}

bool evaluate_assumptions(Evaluator *evaluator, const Problem *problem, uint32_t position,
                          const Element *values) {
    for (size_t i = 0; i < problem->assumption_count; i++)
        if (!evaluate(evaluator, problem->assumptions[i], position, values))
            return false;
    return true;
}

bool evaluate_goal(Evaluator *evaluator, const Problem *problem, Goal goal, uint32_t position,
                   const Element *values, bool truths[MAX_FORMULAS]) {
    for (size_t i = 0; i < problem->formula_count; i++)
        truths[i] = evaluate(evaluator, problem->formulas[i], position, values);
    bool first_fits =
        goal == GOAL_DIFFER || truths[0] == (goal == GOAL_SATISFY || goal == GOAL_FIRST_ONLY);
    bool second_fits = goal == GOAL_SATISFY || goal == GOAL_FALSIFY || truths[0] != truths[1];
    return first_fits && second_fits && evaluate_assumptions(evaluator, problem, position, values);
}
