#include "verify/condition/condition.h"

#include "support/limits.h"
#include "support/task.h"
#include "verify/condition/closure.h"
#include "verify/condition/set_condition.h"

enum { EFFORT_BETWEEN_POLLS = 64, EFFORT_OF_A_SET_SEARCH = 256 };

/* What is kept for a node and its negation. */
typedef struct {
    uint64_t stamp; /* a connective's binding, or a closure's view */
    bool truth;
    const JoinPlan *plan;
    Closure *closure;
    const SetCondition *set_condition;
} Kept;

struct Conditions {
    Arena *arena;
    const Pnf *pnf;
    const ElementSets *sets;
    const World *world;
    uint32_t number;
    uint64_t view;    /* changes with the world */
    uint64_t binding; /* changes with the world and with the values */
    uint64_t stamps, effort, next_poll;
    VEC(Kept) kept;
};

/* One run of a join. With `rows` it lists the values of `listed`; without, it ends at the first. */
typedef struct {
    Conditions *conditions;
    Element *values;
    VariableSet listed;
    Indices *rows;
} Run;

Conditions *conditions_new(Arena *arena, const Pnf *pnf, const ElementSets *sets) {
    Conditions *conditions = NEW(arena, Conditions);
    *conditions = (Conditions){.arena = arena, .pnf = pnf, .sets = sets, .number = NOT_FOUND};
    return conditions;
}

void conditions_look_at(Conditions *conditions, const World *world, uint32_t number) {
    if (number != conditions->number || number == NOT_FOUND)
        conditions->view = ++conditions->stamps;
    conditions->world = world;
    conditions->number = number;
}

uint64_t conditions_take_effort(Conditions *conditions) {
    uint64_t effort = conditions->effort;
    conditions->effort = conditions->next_poll = 0;
    return effort / 8;
}

static void work(Conditions *conditions) {
    if (++conditions->effort < conditions->next_poll + EFFORT_BETWEEN_POLLS)
        return;
    conditions->next_poll = conditions->effort;
    task_poll(arena_task(conditions->arena));
}

static Element apply(const Conditions *conditions, const PnfTerm *term, const Element *values);

static inline Element value_of(const Conditions *conditions, TermRef ref, const Element *values) {
    const PnfTerm *term = &conditions->pnf->terms.items[ref];
    return term->is_variable ? values[term->symbol] : apply(conditions, term, values);
}

static Element apply(const Conditions *conditions, const PnfTerm *term, const Element *values) {
    size_t row = 0;
    for (uint32_t i = 0; i < term->arity; i++)
        row = row * world_size(conditions->world,
                               conditions->pnf->terms.items[term->arguments[i]].sort) +
              value_of(conditions, term->arguments[i], values);
    return conditions->world->functions[term->symbol][row];
}

static bool holds(Conditions *conditions, PnfRef formula, Element *values);
static bool run_join(const Run *run, const Stage *stage);

static bool run_rebound(const Run *run, const Stage *stage) {
    run->conditions->binding = ++run->conditions->stamps;
    work(run->conditions);
    return run_join(run, stage + 1);
}

/* The first fact that can fit, where the first `known` arguments have a value.
 * Not inlined, here and below: the array would be in every frame of the recursion. */
__attribute__((noinline)) static size_t first_fact(const Run *run, const PnfNode *atom,
                                                   uint32_t known) {
    Element prefix[LIMIT_ARITY];
    prefix[0] = 0;
    for (uint32_t i = 0; i < known; i++)
        prefix[i] = value_of(run->conditions, atom->arguments[i], run->values);
    return tuples_lower_bound(&run->conditions->world->facts[atom->symbol], prefix, known);
}

static bool run_facts(const Run *run, const Stage *stage) {
    const Pnf *pnf = run->conditions->pnf;
    const PnfNode *atom = &pnf->nodes.items[stage->formula];
    const Tuples *facts = &run->conditions->world->facts[atom->symbol];
    uint32_t known = (uint32_t)__builtin_ctzll(stage->binding);
    for (size_t row = known ? first_fact(run, atom, known) : 0; row < facts->count; row++) {
        const Element *fact = facts->cells.items + row * facts->width;
        uint32_t i = 0;
        for (; i < atom->arity; i++) {
            if (stage->binding >> i & 1)
                run->values[pnf->terms.items[atom->arguments[i]].symbol] = fact[i];
            else if (value_of(run->conditions, atom->arguments[i], run->values) != fact[i])
                break;
        }
        if (i < known)
            return false;
        if (i == atom->arity && run_rebound(run, stage))
            return true;
        run->conditions->effort++;
    }
    return false;
}

static bool run_elements(const Run *run, const Stage *stage) {
    const Conditions *conditions = run->conditions;
    uint32_t size =
        world_size(conditions->world, conditions->pnf->variables.items[stage->variable]);
    for (Element element = 0; element < size; element++) {
        run->values[stage->variable] = element;
        if (run_rebound(run, stage))
            return true;
    }
    return false;
}

/* True to end the run. */
static bool run_join(const Run *run, const Stage *stage) {
    for (; stage->kind == STAGE_TEST; stage++)
        if (!holds(run->conditions, stage->formula, run->values))
            return false;
    switch (stage->kind) {
    case STAGE_ASSIGN:
        run->values[stage->variable] = value_of(run->conditions, stage->term, run->values);
        return run_rebound(run, stage);
    case STAGE_FACTS:
        return run_facts(run, stage);
    case STAGE_ELEMENTS:
        return run_elements(run, stage);
    default:
        for (VariableSet left = run->listed; left; left &= left - 1)
            VEC_PUSH(run->conditions->arena, *run->rows, run->values[first_variable(left)]);
        return !run->rows;
    }
}

static bool run_plan(const Run *run, const JoinPlan *plan) {
    uint64_t binding = run->conditions->binding;
    bool is_found = false;
    for (size_t i = 0; i < plan->joins.count && !is_found; i++) {
        run->conditions->binding = ++run->conditions->stamps;
        is_found = run_join(run, plan->joins.items[i]);
    }
    run->conditions->binding = binding;
    return is_found;
}

static const JoinPlan *plan_of(Conditions *conditions, PnfRef exists) {
    Kept *kept = &conditions->kept.items[exists / 2];
    if (!kept->plan)
        kept->plan = join_plan(conditions->arena, conditions->pnf, 0, exists);
    return kept->plan;
}

__attribute__((noinline)) static void find_steps(Conditions *conditions, const PnfNode *node,
                                                 Kept *kept) {
    VariableSet ends = (VariableSet)1 << node->symbol | (VariableSet)1 << node->target;
    if (!kept->plan) {
        kept->closure = NEW(conditions->arena, Closure);
        kept->plan = join_plan(conditions->arena, conditions->pnf, ends, node->left);
    }
    Indices *pairs = &kept->closure->pairs;
    pairs->count = 0;
    Element values[LIMIT_VARIABLES];
    run_plan(&(Run){conditions, values, ends, pairs}, kept->plan);
    for (size_t i = 0; node->symbol > node->target && i < pairs->count; i += 2) {
        Element to = pairs->items[i];
        pairs->items[i] = pairs->items[i + 1];
        pairs->items[i + 1] = to;
    }
    closure_reset(conditions->arena, kept->closure,
                  world_size(conditions->world, conditions->pnf->variables.items[node->symbol]));
    kept->stamp = conditions->view;
}

static bool closure_holds(Conditions *conditions, PnfRef formula, const Element *values) {
    const PnfNode *node = &conditions->pnf->nodes.items[formula];
    Kept *kept = &conditions->kept.items[formula / 2];
    if (kept->stamp != conditions->view)
        find_steps(conditions, node, kept);
    return closure_reaches(conditions->arena, kept->closure,
                           value_of(conditions, node->arguments[0], values),
                           value_of(conditions, node->arguments[1], values), &conditions->effort);
}

static bool is_member(const Conditions *conditions, const PnfNode *atom, const Element *values) {
    return set_includes(conditions->sets, value_of(conditions, atom->arguments[1], values),
                        value_of(conditions, atom->arguments[0], values));
}

static bool some_set_satisfies(Conditions *conditions, PnfRef formula, const Element *values) {
    Kept *kept = &conditions->kept.items[formula / 2];
    if (!kept->set_condition)
        kept->set_condition = set_condition_new(conditions->arena, conditions->pnf, formula);
    conditions->effort += EFFORT_OF_A_SET_SEARCH;
    return set_condition_holds(kept->set_condition, conditions->world, conditions->sets, values);
}

__attribute__((noinline)) static bool is_fact(const Conditions *conditions, const PnfNode *atom,
                                              const Element *values) {
    Element row[LIMIT_ARITY];
    row[0] = 0;
    for (uint32_t i = 0; i < atom->arity; i++)
        row[i] = value_of(conditions, atom->arguments[i], values);
    return tuples_contain(&conditions->world->facts[atom->symbol], row);
}

/* Remembered, as `<->` uses each side twice. */
static bool both_hold(Conditions *conditions, PnfRef formula, Element *values) {
    const PnfNode *node = &conditions->pnf->nodes.items[formula];
    Kept *kept = &conditions->kept.items[formula / 2];
    if (kept->stamp != conditions->binding) {
        kept->truth =
            holds(conditions, node->left, values) && holds(conditions, node->right, values);
        kept->stamp = conditions->binding;
    }
    return kept->truth;
}

static bool even_node_holds(Conditions *conditions, PnfRef formula, Element *values) {
    const PnfNode *node = &conditions->pnf->nodes.items[formula];
    work(conditions);
    switch (node->kind) {
    case PNF_TRUE:
        return true;
    case PNF_EQUAL:
        return value_of(conditions, node->arguments[0], values) ==
               value_of(conditions, node->arguments[1], values);
    case PNF_PREDICATE:
        return is_fact(conditions, node, values);
    case PNF_MEMBER:
        return is_member(conditions, node, values);
    case PNF_CLOSURE:
        return closure_holds(conditions, formula, values);
    case PNF_AND:
        return both_hold(conditions, formula, values);
    case PNF_EXISTS:
        return run_plan(&(Run){conditions, values, 0, NULL}, plan_of(conditions, formula));
    case PNF_EXISTS_SET:
        return some_set_satisfies(conditions, formula, values);
    default:
        task_bug(arena_task(conditions->arena), "a condition speaks of time");
    }
}

static bool holds(Conditions *conditions, PnfRef formula, Element *values) {
    return even_node_holds(conditions, formula & ~1U, values) != (formula & 1);
}

static void start(Conditions *conditions) {
    if (conditions->kept.capacity < conditions->pnf->nodes.count / 2)
        VEC_RESERVE(conditions->arena, conditions->kept, conditions->pnf->nodes.count / 2);
    conditions->binding = ++conditions->stamps;
}

bool condition_holds(Conditions *conditions, PnfRef formula, Element *values) {
    start(conditions);
    return holds(conditions, formula, values);
}

const JoinPlan *condition_candidates(Conditions *conditions, PnfRef exists, Element *values,
                                     Indices *rows) {
    start(conditions);
    const JoinPlan *plan = plan_of(conditions, exists);
    run_plan(&(Run){conditions, values, plan->variables, rows}, plan);
    return plan;
}
