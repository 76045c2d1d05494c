#include "eval/set_search.h"

#include "support/limits.h"
#include "support/task.h"

typedef struct {
    const SetSearch *search;
    const Formula *body;
    uint32_t first_level, count;
    uint32_t **membership; /* by set */
    uint32_t *sizes;
    uint32_t outer_choice; /* that a set from outside waits on, or 0 */
} Block;

static uint32_t choice_of(uint32_t level, Element element) {
    return MEMBER_FIRST_CHOICE + element * LIMIT_VARIABLES + level;
}

uint32_t sets_awaited(const SetTable *table, const Formula *formula, const Element *values) {
    for (const Variable *variable = formula->scope; variable; variable = variable->outer)
        if (variable->is_set && (formula->free >> variable->level & 1) &&
            sets_at(table, values[variable->level])->choice)
            return sets_at(table, values[variable->level])->choice;
    return 0;
}

void set_search_refuse(Task *task, const Formula *quantifier) {
    task_fail(task, quantifier->place,
              "deciding this set quantifier takes more than the limit of %d million steps; narrow "
              "the set, as in (forall x. x in %s -> P(x)), or speak of paths with a closure such "
              "as P*(a, b)",
              LIMIT_SET_EFFORT / 1000000, quantifier->name);
}

/* Where the block keeps this choice, if it is one of its own and still open. */
static uint32_t *find_open(const Block *block, uint32_t choice, uint32_t *set) {
    Element element = (choice - MEMBER_FIRST_CHOICE) / LIMIT_VARIABLES;
    *set = (choice - MEMBER_FIRST_CHOICE) % LIMIT_VARIABLES - block->first_level;
    bool is_open = choice && *set < block->count && element < block->sizes[*set] &&
                   block->membership[*set][element] == choice;
    return is_open ? &block->membership[*set][element] : NULL;
}

static void publish(const Block *block, uint32_t set) {
    const SetSearch *search = block->search;
    search->values[block->first_level + set] =
        sets_add(search->table, block->membership[set], block->sizes[set]);
}

static uint32_t any_choice(const Block *block) {
    const SetSearch *search = block->search;
    uint32_t choice = 0;
    for (uint32_t set = 0; set < block->count && !choice; set++)
        choice = sets_at(search->table, search->values[block->first_level + set])->choice;
    return choice;
}

static Truth settles(const Block *block) {
    const SetSearch *search = block->search;
    Truth truth = truth_equal_to(ask(search->asker, block->body, search->values),
                                 search->quantifier->kind == FORMULA_EXISTS_SET);
    if (!truth_is_open(truth))
        return truth;
    uint32_t set;
    uint32_t choice = truth.to_false.choice;
    uint32_t *open = find_open(block, choice, &set);
    if (!open && block->outer_choice)
        return truth;
    if (!open)
        open = find_open(block, choice = any_choice(block), &set);
    if (!open)
        task_bug(arena_task(search->arena), "a formula is open, but no set waits on a choice");
    Element before = search->values[block->first_level + set];
    truth = truth_of(false);
    for (uint32_t way = MEMBER_OUT; way <= MEMBER_IN && truth_is(truth, false); way++) {
        *open = way;
        publish(block, set);
        truth = settles(block);
    }
    if (truth_is(truth, false)) {
        *open = choice;
        search->values[block->first_level + set] = before;
    }
    return truth;
}

Truth set_search_run(const SetSearch *search) {
    const Formula *quantifier = search->quantifier;
    Arena *scratch = arena_new(search->arena);
    Block block = {.search = search,
                   .body = quantifier,
                   .first_level = quantifier->bound->level,
                   .membership = NEW_ARRAY(scratch, uint32_t *, LIMIT_VARIABLES),
                   .sizes = NEW_ARRAY(scratch, uint32_t, LIMIT_VARIABLES),
                   .outer_choice = sets_awaited(search->table, quantifier, search->values)};
    for (; block.body->kind == quantifier->kind; block.body = block.body->left) {
        const Variable *bound = block.body->bound;
        uint32_t set = block.count++;
        block.sizes[set] = world_size(search->world, bound->sort);
        block.membership[set] = NEW_ARRAY(scratch, uint32_t, block.sizes[set] + 1);
        for (Element element = 0; element < block.sizes[set]; element++)
            block.membership[set][element] = choice_of(bound->level, element);
        publish(&block, set);
    }
    Truth truth = settles(&block);
    arena_free(scratch);
    return truth;
}
