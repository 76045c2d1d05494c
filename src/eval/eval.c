#include "eval/eval.h"

#include "eval/closure.h"
#include "eval/set_search.h"
#include "eval/temporal.h"
#include "eval/timeline.h"
#include "support/limits.h"
#include "support/task.h"

/* What the evaluator keeps for a quantifier, a closure or a temporal formula. No formula contains
 * itself, so its working space is never in use twice. */
typedef struct {
    Site site;
    Guard guard;
    bool keeps_answers;
    Walk walk;
    Reach **reach; /* by position */
} Station;

struct Evaluator {
    Arena *arena;
    Task *task;
    const Model *model;
    Trace trace;
    Carry carry;
    const PathJudge *paths;
    Interner station_keys;
    VEC(Station *) stations;
    VEC(Station *) by_id; /* the last one with that id, to spare the hashing */
    Memory memory;
    Lookup lookup;
    Timelines timelines;
    SetTable sets;
    const Formula *searched; /* the outermost set quantifier that is being decided, or NULL */
};

Evaluator *evaluator_new(Arena *arena, const Model *model, const Trace *trace, Carry carry) {
    Evaluator *evaluator = NEW(arena, Evaluator);
    *evaluator =
        (Evaluator){.arena = arena,
                    .task = arena_task(arena),
                    .model = model,
                    .trace = *trace,
                    .carry = carry,
                    .memory.lasting.arena = arena,
                    .lookup = {.arena = arena, .model = model},
                    .timelines = {.arena = arena, .model = model, .trace = &evaluator->trace},
                    .sets.lasting.arena = arena};
    return evaluator;
}

Evaluator *evaluator_for_world(Arena *arena, const Signature *signature, const World *world) {
    static const uint32_t only_step = 0;
    Model *model = NEW(arena, Model);
    model->signature = signature;
    VEC_PUSH(arena, model->worlds, *world);
    VEC_PUSH(arena, model->transitions,
             (Transition){0, 0, NEW_ARRAY(arena, Tuples, signature_sort_count(signature))});
    return evaluator_new(arena, model, &(Trace){&only_step, 1, 0}, CARRY_FREE);
}

void evaluator_on_paths(Evaluator *evaluator, const PathJudge *paths) {
    evaluator->paths = paths;
}

SetTable *evaluator_sets(Evaluator *evaluator) {
    return &evaluator->sets;
}

Timelines *evaluator_timelines(Evaluator *evaluator) {
    return &evaluator->timelines;
}

Element evaluator_set(Evaluator *evaluator, const Element *members, size_t count, uint32_t size) {
    uint32_t *membership = NEW_ARRAY(evaluator->arena, uint32_t, size + 1);
    for (size_t i = 0; i < count; i++)
        membership[members[i]] = MEMBER_IN;
    return sets_add(&evaluator->sets, membership, size);
}

Indices evaluator_members(const Evaluator *evaluator, Element set) {
    return sets_at(&evaluator->sets, set)->members;
}

static uint32_t world_number(const Evaluator *evaluator, uint32_t position) {
    return evaluator->model->transitions.items[evaluator->trace.steps[position]].from;
}

static const World *world_at(const Evaluator *evaluator, uint32_t position) {
    return &evaluator->model->worlds.items[world_number(evaluator, position)];
}

static Truth truth_at(void *self, const Formula *formula, uint32_t position, const Element *values);

static Asker asker_at(Evaluator *evaluator, uint32_t position) {
    return (Asker){truth_at, evaluator, position};
}

static Station *new_station(Evaluator *evaluator, const Formula *formula) {
    Arena *arena = evaluator->arena;
    Station *station = NEW(arena, Station);
    station->site = site_new(arena, formula, (uint32_t)evaluator->stations.count, evaluator->carry);
    if (formula_is_temporal(formula)) {
        station->walk =
            temporal_walk(arena, evaluator->model, &evaluator->trace, &evaluator->sets, formula);
    } else if (formula_is_closure(formula)) {
        station->guard = guard_of_step(arena, formula);
        station->reach = NEW_ARRAY(arena, Reach *, evaluator->trace.length);
    } else if (formula->kind == FORMULA_EXISTS || formula->kind == FORMULA_FORALL) {
        Guard guard = station->guard = guard_of_quantifier(arena, formula);
        /* A search meets each of its sets once, so answers about them are seldom of use again. */
        station->keeps_answers =
            !station->site.sets && !(guard.count == 1 && hop_has_one_candidate(guard.items->hops));
    }
    return station;
}

__attribute__((noinline)) static Station *find_station(Evaluator *evaluator,
                                                       const Formula *formula) {
    uint32_t number = intern_find(&evaluator->station_keys, &formula, sizeof formula);
    if (number == NOT_FOUND) {
        VEC_PUSH(evaluator->arena, evaluator->stations, new_station(evaluator, formula));
        number = intern(evaluator->arena, &evaluator->station_keys, &formula, sizeof formula, NULL);
    }
    VEC_RESERVE(evaluator->arena, evaluator->by_id, (size_t)formula->id + 1);
    return evaluator->by_id.items[formula->id] = evaluator->stations.items[number];
}

static Station *station_of(Evaluator *evaluator, const Formula *formula) {
    Station *station =
        formula->id < evaluator->by_id.capacity ? evaluator->by_id.items[formula->id] : NULL;
    return station && station->site.formula == formula ? station : find_station(evaluator, formula);
}

static Station *enter(Evaluator *evaluator, const Formula *formula, const Element *values) {
    Station *station = station_of(evaluator, formula);
    site_enter(&station->site, values);
    return station;
}

static bool closure_holds(Evaluator *evaluator, const Formula *closure, uint32_t position,
                          const Element *values) {
    Element from = term_value(closure->arguments[0], world_at(evaluator, position), values);
    Element to = term_value(closure->arguments[1], world_at(evaluator, position), values);
    if (from == to && closure->kind == FORMULA_REFLEXIVE_CLOSURE)
        return true;
    Station *station = station_of(evaluator, closure);
    if (!station->reach[position]) {
        /* The graph is the same for all sets, so it is no part of a search's effort. */
        const Formula *searched = evaluator->searched;
        uint64_t effort = evaluator->sets.effort;
        evaluator->searched = NULL;
        station->reach[position] =
            reach_new(evaluator->arena, closure_graph(&evaluator->lookup, closure, station->guard,
                                                      world_number(evaluator, position),
                                                      asker_at(evaluator, position)));
        evaluator->searched = searched;
        evaluator->sets.effort = effort;
    }
    return reach_leads(station->reach[position], from, to);
}

Indices evaluator_trail(Evaluator *evaluator, const Formula *closure, uint32_t position,
                        const Element *values) {
    Element from = term_value(closure->arguments[0], world_at(evaluator, position), values);
    Element to = term_value(closure->arguments[1], world_at(evaluator, position), values);
    if (from == to && closure->kind == FORMULA_REFLEXIVE_CLOSURE)
        return (Indices){0};
    closure_holds(evaluator, closure, position, values);
    return reach_trail(station_of(evaluator, closure)->reach[position], from, to);
}

/* Adds whether this element settles the quantifier: a witness of `exists`, or against `forall`. */
static bool try_element(Evaluator *evaluator, Site *site, uint32_t position, Element element,
                        Truth *is_settled) {
    const Formula *formula = site->formula;
    site->values[formula->bound->level] = element;
    Truth body = truth_at(evaluator, formula->left, position, site->values);
    *is_settled = truth_or(*is_settled, truth_equal_to(body, formula->kind == FORMULA_EXISTS));
    return truth_is(*is_settled, true);
}

static Truth some_element_settles(Evaluator *evaluator, Station *station, uint32_t position) {
    Site *site = &station->site;
    Truth is_settled = truth_of(false);
    uint32_t size = world_size(world_at(evaluator, position), site->formula->bound->sort);
    for (Element element = 0; !station->guard.count && element < size; element++)
        if (try_element(evaluator, site, position, element, &is_settled))
            return is_settled;
    for (size_t route = 0; route < station->guard.count; route++) {
        Candidates candidates =
            lookup_candidates(&evaluator->lookup, station->guard.items[route].hops,
                              world_number(evaluator, position), site->values);
        for (size_t i = 0; i < candidates.count; i++)
            if (try_element(evaluator, site, position, candidate_at(&candidates, i), &is_settled))
                return is_settled;
    }
    return is_settled;
}

/* Not inlined, here and below: their locals would be in every frame of the recursion. */
__attribute__((noinline)) static Truth quantifier_truth(Evaluator *evaluator, Station *station,
                                                        uint32_t position) {
    Slot slot = station->keeps_answers ? site_slot(&evaluator->memory, &station->site, position)
                                       : (Slot){0};
    Truth truth;
    if (slot_recall(slot, &truth))
        return truth;
    return slot_keep(slot, truth_equal_to(some_element_settles(evaluator, station, position),
                                          station->site.formula->kind == FORMULA_EXISTS));
}

/* `members` may be NULL. It gets those of a set that settles the quantifier. */
static Truth some_set_settles(Evaluator *evaluator, Site *site, uint32_t position,
                              Indices *members) {
    SetTable *sets = &evaluator->sets;
    const Formula *searched = evaluator->searched;
    Arena *scratch = sets->temporary.arena ? NULL : arena_new(evaluator->arena);
    if (scratch)
        sets->temporary.arena = evaluator->memory.temporary.arena = scratch;
    if (!searched) {
        evaluator->searched = site->formula;
        sets->effort = 0;
    }
    Truth is_settled = set_search_run(&(SetSearch){sets->temporary.arena, sets, site->formula,
                                                   world_at(evaluator, position), site->values,
                                                   asker_at(evaluator, position)});
    const Set *set = sets_at(sets, site->values[site->formula->bound->level]);
    for (Element element = 0; members && element < set->size; element++)
        if (set->membership[element] == MEMBER_IN)
            VEC_PUSH(evaluator->arena, *members, element);
    evaluator->searched = searched;
    if (scratch) {
        arena_free(scratch);
        sets->temporary = (SetShelf){0};
        evaluator->memory.temporary = (Answers){0};
    }
    return is_settled;
}

__attribute__((noinline)) static Truth set_quantifier_truth(Evaluator *evaluator, Site *site,
                                                            uint32_t position) {
    Slot slot = site_slot(&evaluator->memory, site, position);
    Truth truth;
    if (slot_recall(slot, &truth))
        return truth;
    return slot_keep(slot, truth_equal_to(some_set_settles(evaluator, site, position, NULL),
                                          site->formula->kind == FORMULA_EXISTS_SET));
}

Element evaluator_deciding_set(Evaluator *evaluator, const Formula *quantifier, uint32_t position,
                               const Element *values) {
    Indices members = {0};
    Site *site = &enter(evaluator, quantifier, values)->site;
    if (!truth_is(some_set_settles(evaluator, site, position, &members), true))
        return NOT_FOUND;
    return evaluator_set(evaluator, members.items, members.count,
                         world_size(world_at(evaluator, position), quantifier->bound->sort));
}

__attribute__((noinline)) static Truth path_truth(Evaluator *evaluator, Site *site,
                                                  uint32_t position) {
    const PathJudge *paths = evaluator->paths;
    if (!paths)
        task_bug(evaluator->task, "a path quantifier is evaluated on a single trace");
    uint32_t choice = sets_awaited(&evaluator->sets, site->formula, site->values);
    if (choice)
        return truth_waiting_on(choice);
    Slot slot = site_slot(&evaluator->memory, site, position);
    Truth truth;
    if (slot_recall(slot, &truth))
        return truth;
    return slot_keep(slot, truth_of(paths->holds(paths->judge, evaluator, site->formula,
                                                 world_number(evaluator, position), site->values)));
}

static Truth comparison_truth(Evaluator *evaluator, const Formula *atom, uint32_t position,
                              const Element *values) {
    Element left = term_value(atom->arguments[0], world_at(evaluator, position), values);
    Element right = term_value(atom->arguments[1], world_at(evaluator, position), values);
    if (atom->kind == FORMULA_EQUAL || atom->kind == FORMULA_NOT_EQUAL)
        return truth_of((left == right) == (atom->kind == FORMULA_EQUAL));
    if (atom->kind == FORMULA_MEMBER)
        return set_contains(sets_at(&evaluator->sets, right), left);
    return truth_equal_to(sets_are_equal(&evaluator->sets, left, right),
                          atom->kind == FORMULA_SET_EQUAL);
}

static Truth connective_truth(Evaluator *evaluator, const Formula *formula, uint32_t position,
                              const Element *values) {
    FormulaKind kind = formula->kind;
    Truth left = truth_at(evaluator, formula->left, position, values);
    if (kind == FORMULA_NOT || kind == FORMULA_IMPLIES)
        left = truth_not(left);
    if (kind == FORMULA_NOT || (kind != FORMULA_IFF && truth_is(left, kind != FORMULA_AND)))
        return left;
    Truth right = truth_at(evaluator, formula->right, position, values);
    return kind == FORMULA_IFF   ? truth_iff(left, right)
           : kind == FORMULA_AND ? truth_and(left, right)
                                 : truth_or(left, right);
}

/* With one position and nothing to carry, every step is like the first. Formulas of megabytes often
 * have such a model, and this spares each of their operators a station. */
static Truth steady_truth(Evaluator *evaluator, const Formula *formula, const Element *values) {
    Truth last = truth_at(evaluator, formula->right ? formula->right : formula->left, 0, values);
    if (formula->kind == FORMULA_WEAK_UNTIL || formula->kind == FORMULA_THEN)
        return truth_or(last, truth_at(evaluator, formula->left, 0, values));
    if (formula->kind == FORMULA_STRONG_RELEASE)
        return truth_and(last, truth_at(evaluator, formula->left, 0, values));
    return last;
}

static Truth truth_at(void *self, const Formula *formula, uint32_t position,
                      const Element *values) {
    Evaluator *evaluator = self;
    task_poll(evaluator->task);
    if (evaluator->searched && ++evaluator->sets.effort > LIMIT_SET_EFFORT)
        set_search_refuse(evaluator->task, evaluator->searched);
    switch (formula->kind) {
    case FORMULA_TRUE:
    case FORMULA_FALSE:
        return truth_of(formula->kind == FORMULA_TRUE);
    case FORMULA_EQUAL:
    case FORMULA_NOT_EQUAL:
    case FORMULA_MEMBER:
    case FORMULA_SET_EQUAL:
    case FORMULA_SET_NOT_EQUAL:
        return comparison_truth(evaluator, formula, position, values);
    case FORMULA_PREDICATE:
    case FORMULA_SCHEMA:
        return truth_of(fact_holds(formula, world_at(evaluator, position), values));
    case FORMULA_CLOSURE:
    case FORMULA_REFLEXIVE_CLOSURE:
        return truth_of(closure_holds(evaluator, formula, position, values));
    case FORMULA_NOT:
    case FORMULA_AND:
    case FORMULA_OR:
    case FORMULA_IMPLIES:
    case FORMULA_IFF:
        return connective_truth(evaluator, formula, position, values);
    case FORMULA_EXISTS:
    case FORMULA_FORALL:
        return quantifier_truth(evaluator, enter(evaluator, formula, values), position);
    case FORMULA_EXISTS_SET:
    case FORMULA_FORALL_SET:
        return set_quantifier_truth(evaluator, &enter(evaluator, formula, values)->site, position);
    case FORMULA_SOME_PATH:
    case FORMULA_ALL_PATHS:
        return path_truth(evaluator, &enter(evaluator, formula, values)->site, position);
    default: {
        if (evaluator->trace.length == 1 && !formula->scope)
            return steady_truth(evaluator, formula, values);
        Station *station = enter(evaluator, formula, values);
        return temporal_truth(&evaluator->memory, &station->site, &station->walk,
                              asker_at(evaluator, position));
    }
    }
}

bool evaluate(Evaluator *evaluator, const Formula *formula, uint32_t position,
              const Element *values) {
    if (formula_needs_timeline(formula))
        return timeline_value(&evaluator->timelines, formula, position);
    Truth truth = truth_at(evaluator, formula, position, values);
    if (truth_is_open(truth))
        task_bug(evaluator->task, "a formula has no value");
    return truth_is(truth, true);
}

bool evaluate_at(Evaluator *evaluator, const Formula *formula, uint64_t step,
                 const Element *values) {
    if (formula_needs_timeline(formula))
        return timeline_value(&evaluator->timelines, formula, step);
    return evaluate(evaluator, formula, trace_position(&evaluator->trace, step), values);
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
