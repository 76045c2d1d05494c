#include "verify/path_judge.h"

#include "verify/product/checker.h"

/* The search for one quantifier. Its context is the quantifier's scope. */
typedef struct {
    Checker *checker;
    PnfRef sought;
} Search;

typedef struct {
    PathJudge hook;
    Space *space;
    Walk *walk;
    const Problem *problem;
    uint32_t *stored;      /* by world of the witness */
    Placement *placements; /* likewise */
    Interner quantifiers;
    VEC(Search) searches;
    Indices members;
} Judge;

static Search new_search(const Judge *judge, const Formula *quantifier) {
    Arena *arena = judge->space->arena;
    Problem scoped = *judge->problem;
    scoped.context_count = scope_depth(quantifier->scope);
    Variable *context = NEW_ARRAY(arena, Variable, scoped.context_count);
    VariableSet sets = 0;
    for (const Variable *variable = quantifier->scope; variable; variable = variable->outer) {
        context[variable->level] = *variable;
        sets |= (VariableSet)variable->is_set << variable->level;
    }
    scoped.context = context;
    Pnf *pnf = pnf_new(arena, &scoped, true);
    pnf->set_variables = sets;
    PnfRef sought = pnf_translate(pnf, quantifier->left) ^ (quantifier->kind == FORMULA_ALL_PATHS);
    return (Search){checker_new(arena, judge->walk, pnf), sought};
}

static Search search_for(Judge *judge, const Formula *quantifier) {
    Arena *arena = judge->space->arena;
    if (intern_find(&judge->quantifiers, &quantifier, sizeof quantifier) == NOT_FOUND)
        VEC_PUSH(arena, judge->searches, new_search(judge, quantifier));
    return judge->searches
        .items[intern(arena, &judge->quantifiers, &quantifier, sizeof quantifier, NULL)];
}

static ElementSet stored_set(Judge *judge, Placement placement, Sort sort, Indices named) {
    VEC_RESERVE(judge->space->arena, judge->members, named.count);
    Element *members = judge->members.items;
    for (size_t i = 0; i < named.count; i++)
        members[i] = placement_apply(placement, sort, named.items[i]);
    return set_of(&judge->space->sets,
                  (Members){members, (uint32_t)sort_distinct(members, named.count)});
}

static bool path_holds(void *argument, Evaluator *evaluator, const Formula *quantifier,
                       uint32_t world, const Element *values) {
    Judge *judge = argument;
    Search search = search_for(judge, quantifier);
    VariableSet support =
        pnf_node(search.checker->automaton.obligations->pnf, search.sought).support;
    Placement placement = judge->placements[world];
    Element stored[LIMIT_VARIABLES];
    for (const Variable *variable = quantifier->scope; variable; variable = variable->outer) {
        if (!(support >> variable->level & 1))
            continue;
        Element value = values[variable->level];
        if (variable->is_set && !(quantifier->free >> variable->level & 1)) {
            stored[variable->level] = SET_EMPTY;
            continue;
        }
        stored[variable->level] =
            variable->is_set
                ? stored_set(judge, placement, variable->sort, evaluator_members(evaluator, value))
                : placement_apply(placement, variable->sort, value);
    }
    return checker_some_path(search.checker, search.sought, judge->stored[world], stored) ==
           (quantifier->kind == FORMULA_SOME_PATH);
}

const PathJudge *path_judge_new(Walk *walk, const Problem *problem, const Replay *replay,
                                const uint32_t *worlds) {
    Space *space = walk->space;
    size_t count = replay->model->worlds.count;
    Judge *judge = NEW(space->arena, Judge);
    *judge = (Judge){.hook = {path_holds, judge},
                     .space = space,
                     .walk = walk,
                     .problem = problem,
                     .stored = NEW_ARRAY(space->arena, uint32_t, count),
                     .placements = NEW_ARRAY(space->arena, Placement, count)};
    for (uint32_t position = 0; position < replay->trace.length; position++) {
        uint32_t world = trace_transition(replay->model, &replay->trace, position)->from;
        judge->stored[world] = worlds[position];
        judge->placements[world] = replay->placements ? replay->placements[position] : NULL;
    }
    return &judge->hook;
}
