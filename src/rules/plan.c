/* A *query* is a conjunction of tests, with the slots that it must fill. Its plan makes each test
 * as soon as the slots are filled, and fills the next slot by the test that leaves the fewest
 * choices.
 *
 * A function term gets a slot of its own and a link that must hold. That is exact under negation
 * too, and repeats no match, as there is exactly one way to fill it. */
#include "rules/plan.h"

#include "support/limits.h"
#include "support/task.h"

#include <string.h>

typedef struct {
    Op op;
    Indices needs; /* slots */
} Test;

/* A slot to fill. */
typedef struct {
    Sort sort;
    bool is_filled;
} Unknown;

typedef struct {
    Planner *planner;
    uint32_t *slot_of_level; /* shared with the queries within */
    uint32_t *next_slot;
    VEC(Test) tests;
    Interner own_slots;
    VEC(Unknown) unknowns; /* parallel to them */
    const Op *first;
    Op *last;
} Query;

static Query query_within(const Query *outer) {
    return (Query){outer->planner, outer->slot_of_level, outer->next_slot, .first = NULL};
}

static uint32_t new_slot(const Query *query) {
    uint32_t slot = (*query->next_slot)++;
    if (slot >= query->planner->slot_count)
        query->planner->slot_count = slot + 1;
    return slot;
}

static uint32_t add_unknown(Query *query, Sort sort) {
    uint32_t slot = new_slot(query);
    intern(query->planner->arena, &query->own_slots, &slot, sizeof slot, NULL);
    VEC_PUSH(query->planner->arena, query->unknowns, (Unknown){sort, false});
    return slot;
}

/* NULL once the slot is filled, here or further out. */
static Unknown *find_unknown(const Query *query, uint32_t slot) {
    uint32_t index = intern_find(&query->own_slots, &slot, sizeof slot);
    return index == NOT_FOUND || query->unknowns.items[index].is_filled
               ? NULL
               : &query->unknowns.items[index];
}

static void add_test(Query *query, Op op, const uint32_t *needs, size_t count) {
    Arena *arena = query->planner->arena;
    task_poll(arena_task(arena));
    VEC_PUSH(arena, query->tests,
             (Test){op, {arena_copy(arena, needs, count, sizeof *needs), count, count}});
}

static void add_pair_test(Query *query, OpKind kind, bool wanted, uint32_t other, uint32_t slot,
                          uint32_t index) {
    add_test(query, (Op){kind, wanted, slot, other, index, .next = NULL}, (uint32_t[]){other, slot},
             2);
}

static void add_fact(Query *query, uint32_t predicate, const uint32_t *slots, bool wanted) {
    const Layout *layout = query->planner->layout;
    Shelf shelf = layout->shelves[predicate];
    uint32_t arity = layout->signature->predicates.items[predicate].arity;
    if (shelf.keeping == KEPT_AS_LINK) {
        add_pair_test(query, OP_LINK, wanted, slots[0], slots[1], shelf.index);
    } else if (shelf.keeping == KEPT_IN_LABEL) {
        Label bit = (Label)1 << shelf.index;
        add_test(query, (Op){OP_LABEL, true, slots[0], .mask = bit, .value = wanted ? bit : 0},
                 slots, 1);
    } else {
        add_test(query, (Op){OP_ROW, wanted, .index = shelf.index, .slots = slots}, slots, arity);
    }
}

static Op *append(Query *query, Op op) {
    Op *made = arena_copy(query->planner->arena, &op, 1, sizeof op);
    *(query->last ? &query->last->next : &query->first) = made;
    query->last = made;
    return made;
}

/* A test of a label joins the operation that has just filled or tested the same slot. */
static void append_test(Query *query, Op op) {
    Op *last = query->last;
    if (op.kind == OP_LABEL && last && (last->kind <= OP_COPY || last->kind == OP_LABEL) &&
        last->slot == op.slot && !(last->mask & op.mask)) {
        last->mask |= op.mask;
        last->value |= op.value;
    } else {
        append(query, op);
    }
}

static bool is_ready(const Query *query, const Test *test) {
    for (size_t i = 0; i < test->needs.count; i++)
        if (find_unknown(query, test->needs.items[i]))
            return false;
    return true;
}

/* The cheap ones first: labels, then other atoms, then whole formulas. */
static void append_ready_tests(Query *query) {
    static const OpKind last_kinds[] = {OP_LABEL, OP_SAME_SET, OP_REACHES};
    for (size_t round = 0; round < COUNT_OF(last_kinds); round++) {
        size_t kept = 0;
        for (size_t i = 0; i < query->tests.count; i++) {
            task_poll(arena_task(query->planner->arena));
            Test test = query->tests.items[i];
            if (test.op.kind <= last_kinds[round] && is_ready(query, &test))
                append_test(query, test.op);
            else
                query->tests.items[kept++] = test;
        }
        query->tests.count = kept;
    }
}

/* How well a test that is not ready can fill a slot; 0 if it cannot. */
static int merit(const Query *query, const Op *op) {
    enum { BY_ROWS = 1, BY_FURTHER_LINK, BY_LINK, BY_VALUE };
    if (!op->wanted)
        return 0;
    if (op->kind == OP_ROW)
        return BY_ROWS;
    if ((op->kind != OP_LINK && op->kind != OP_EQUAL) ||
        (find_unknown(query, op->slot) && find_unknown(query, op->other)))
        return 0;
    if (op->kind == OP_EQUAL)
        return BY_VALUE;
    if (find_unknown(query, op->other))
        return BY_FURTHER_LINK;
    return op->index < query->planner->layout->signature->functions.count ? BY_VALUE : BY_LINK;
}

static void fill_by_test(Query *query, const Test *test) {
    Op op = test->op;
    if (op.kind == OP_ROW) {
        op.kind = OP_ROWS;
        for (size_t k = 0; k < test->needs.count; k++) {
            Unknown *unknown = find_unknown(query, op.slots[k]);
            if (unknown) {
                unknown->is_filled = true;
                op.fresh |= (uint64_t)1 << k;
            }
        }
    } else {
        bool is_forwards = find_unknown(query, op.slot);
        if (!is_forwards) {
            op.slot = test->op.other;
            op.other = test->op.slot;
        }
        op.kind = op.kind == OP_EQUAL ? OP_COPY : is_forwards ? OP_FORWARDS : OP_BACKWARDS;
        if (op.kind == OP_BACKWARDS)
            query->planner->goes_backwards[op.index] = true;
        find_unknown(query, op.slot)->is_filled = true;
    }
    append(query, op);
}

static bool fill_by_best_test(Query *query) {
    size_t best = 0;
    int best_merit = 0;
    for (size_t i = 0; i < query->tests.count; i++) {
        int own = merit(query, &query->tests.items[i].op);
        if (own > best_merit) {
            best = i;
            best_merit = own;
        }
    }
    if (!best_merit)
        return false;
    Test *test = &query->tests.items[best];
    fill_by_test(query, test);
    memmove(test, test + 1, (--query->tests.count - best) * sizeof *test);
    return true;
}

/* The slot of which the most is asked is likely to have the fewest candidates. */
static bool fill_by_scan(Query *query) {
    enum { LINK_INTO = 1, LINK_OUT_OF = 2, LABEL_BIT = 16 };
    uint32_t best = NOT_FOUND;
    size_t best_score = 0;
    for (uint32_t index = 0; index < query->unknowns.count; index++) {
        uint32_t slot = *(const uint32_t *)query->own_slots.keys.items[index].bytes;
        size_t score = !query->unknowns.items[index].is_filled;
        for (size_t i = 0; score && i < query->tests.count; i++) {
            const Op *op = &query->tests.items[i].op;
            if (op->kind == OP_LABEL && op->slot == slot && op->value)
                score += LABEL_BIT;
            if (op->kind == OP_LINK && op->wanted)
                score += (op->other == slot ? LINK_OUT_OF : 0) + (op->slot == slot ? LINK_INTO : 0);
        }
        task_poll(arena_task(query->planner->arena));
        if (score > best_score) {
            best = slot;
            best_score = score;
        }
    }
    if (best == NOT_FOUND)
        return false;
    Unknown *unknown = find_unknown(query, best);
    unknown->is_filled = true;
    append(query, (Op){OP_SCAN, true, best, .mask = query->planner->layout->sort_mask,
                       .value = unknown->sort});
    return true;
}

static const Op *schedule(Query *query, Op end) {
    do
        append_ready_tests(query);
    while (fill_by_best_test(query) || fill_by_scan(query));
    append(query, end);
    return query->first;
}

static uint32_t slot_of_term(Query *query, const Term *term) {
    task_poll(arena_task(query->planner->arena));
    if (term->variable)
        return query->slot_of_level[term->variable->level];
    uint32_t argument = slot_of_term(query, term->arguments[0]);
    uint32_t slot = add_unknown(query, term->sort);
    add_pair_test(query, OP_LINK, true, argument, slot, term->function);
    return slot;
}

static const Op *plan_formula(const Query *outer, const Formula *formula, bool wanted);
static void add_formula(Query *query, const Formula *formula, bool wanted);

static void add_closure(Query *query, const Formula *closure, const uint32_t *ends, bool wanted) {
    Query step = query_within(query);
    uint32_t from = query->slot_of_level[closure->bound->outer->level] = new_slot(query);
    uint32_t to = query->slot_of_level[closure->bound->level] =
        add_unknown(&step, closure->bound->sort);
    add_formula(&step, closure->step, true);
    Op op = {OP_REACHES,
             wanted,
             ends[1],
             ends[0],
             from,
             .value = closure->kind == FORMULA_REFLEXIVE_CLOSURE,
             .left = schedule(&step, (Op){OP_LIST_STEP, .slot = to, .index = from})};
    add_test(query, op, ends, 2);
}

static void add_atom(Query *query, const Formula *atom, bool wanted) {
    uint32_t *slots = NEW_ARRAY(query->planner->arena, uint32_t, atom->arity);
    for (uint32_t i = 0; i < atom->arity; i++)
        slots[i] = slot_of_term(query, atom->arguments[i]);
    FormulaKind kind = atom->kind;
    if (kind == FORMULA_PREDICATE || kind == FORMULA_SCHEMA)
        add_fact(query, atom->predicate, slots, wanted);
    else if (formula_is_closure(atom))
        add_closure(query, atom, slots, wanted);
    else if (kind == FORMULA_EQUAL || kind == FORMULA_NOT_EQUAL)
        add_pair_test(query, OP_EQUAL, wanted == (kind == FORMULA_EQUAL), slots[0], slots[1], 0);
    else if (kind == FORMULA_MEMBER)
        add_pair_test(query, OP_MEMBER, wanted, slots[0], slots[1], 0);
    else if (kind == FORMULA_SET_EQUAL || kind == FORMULA_SET_NOT_EQUAL)
        add_pair_test(query, OP_SAME_SET, wanted == (kind == FORMULA_SET_EQUAL), slots[0], slots[1],
                      0);
    else if (wanted != (kind == FORMULA_TRUE))
        add_test(query, (Op){OP_SUCCEEDS, false, .left = plan_formula(query, atom, !wanted)}, NULL,
                 0);
}

/* The truth value under which a formula is a conjunction, or asks for a witness. */
static bool natural_value(const Formula *formula) {
    return formula->kind == FORMULA_AND || formula->kind == FORMULA_EXISTS ||
           formula->kind == FORMULA_EXISTS_SET;
}

/* A test of a whole formula, which waits for its free variables. */
static void add_nested(Query *query, const Formula *formula, Op op) {
    uint32_t needs[LIMIT_VARIABLES];
    size_t count = 0;
    for (LevelSet levels = formula->free; levels; levels &= levels - 1)
        needs[count++] = query->slot_of_level[__builtin_ctzll(levels)];
    add_test(query, op, needs, count);
}

static void add_formula(Query *query, const Formula *formula, bool wanted) {
    task_poll(arena_task(query->planner->arena));
    bool natural = natural_value(formula);
    if (!formula->left) {
        add_atom(query, formula, wanted);
    } else if (formula->kind == FORMULA_NOT) {
        add_formula(query, formula->left, !wanted);
    } else if (formula->right && formula->kind == FORMULA_IFF) {
        const Op *left = plan_formula(query, formula->left, true);
        add_nested(query, formula,
                   (Op){OP_AGREE, wanted, .left = left,
                        .right = plan_formula(query, formula->right, true)});
    } else if (formula->right && wanted == natural) {
        add_formula(query, formula->left, formula->kind == FORMULA_IMPLIES || wanted);
        add_formula(query, formula->right, wanted);
    } else {
        add_nested(
            query, formula,
            (Op){OP_SUCCEEDS, wanted == natural, .left = plan_formula(query, formula, natural)});
    }
}

/* Succeeds if the formula has the wanted value. The quantifiers at its top share one query. */
static const Op *plan_formula(const Query *outer, const Formula *formula, bool wanted) {
    Query query = query_within(outer);
    for (; formula->left; formula = formula->left) {
        if (formula->kind == FORMULA_NOT) {
            wanted = !wanted;
        } else if (!formula_is_quantifier(formula) || wanted != natural_value(formula)) {
            break;
        } else if (formula_is_set_quantifier(formula)) {
            uint32_t slot = query.slot_of_level[formula->bound->level] = new_slot(&query);
            append(&query, (Op){OP_SUBSETS, .slot = slot, .index = formula->bound->sort});
        } else {
            query.slot_of_level[formula->bound->level] = add_unknown(&query, formula->bound->sort);
        }
    }
    add_formula(&query, formula, wanted);
    return schedule(&query, (Op){.kind = OP_SUCCEED});
}

static Query query_new(Planner *planner) {
    return (Query){planner, NEW_ARRAY(planner->arena, uint32_t, LIMIT_VARIABLES),
                   NEW(planner->arena, uint32_t), .first = NULL};
}

const Op *plan_condition(Planner *planner, const Formula *formula) {
    Query query = query_new(planner);
    return plan_formula(&query, formula, true);
}

const Op *plan_rule(Planner *planner, const RewriteRule *rule, uint32_t index) {
    Query query = query_new(planner);
    const RuleName *names = rule->names.items;
    for (uint32_t name = 0; name < rule->matched_count; name++) {
        query.slot_of_level[name] = add_unknown(&query, names[name].sort);
        for (uint32_t other = 0; !rule->overlap && other < name; other++)
            if (names[other].sort == names[name].sort)
                add_pair_test(&query, OP_EQUAL, false, other, name, 0);
    }
    for (size_t i = 0; i < rule->match.equations.count; i++) {
        RuleEquation equation = rule->match.equations.items[i];
        add_pair_test(&query, OP_LINK, true, equation.argument, equation.result, equation.function);
    }
    for (size_t i = 0; i < rule->match.facts.count; i++)
        add_fact(&query, rule->match.facts.items[i].predicate, rule->match.facts.items[i].arguments,
                 true);
    if (rule->guard)
        add_formula(&query, rule->guard->formulas[0], true);
    return schedule(&query, (Op){OP_LIST_MATCH, .slot = rule->matched_count, .index = index});
}
