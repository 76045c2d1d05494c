#include "query/shorthands.h"

#include "support/task.h"

#include <stdio.h>
#include <string.h>

enum { LONGEST_HEAD = 64 };

typedef struct {
    Task *task;
    const ProblemInput *input;
    const char *prelude;
} Finder;

/* By its text: parsing the prelude would cost as much as a small query. */
static bool names_shorthand(const Finder *finder, const Formula *atom) {
    const Definitions *own = finder->input->definitions;
    char head[LONGEST_HEAD];
    snprintf(head, sizeof head, "\ndefine %s(", atom->name);
    return strstr(finder->prelude, head) &&
           (!own || names_find(&own->names, atom->name) == NOT_FOUND);
}

static const Formula *find_use(const Finder *finder, const Formula *formula) {
    if (!formula)
        return NULL;
    task_poll(finder->task);
    if (formula->kind == FORMULA_PREDICATE)
        return formula->arity && names_shorthand(finder, formula) ? formula : NULL;
    const Formula *use = find_use(finder, formula->left);
    return use ? use : find_use(finder, formula->right);
}

static const Formula *first_use(Arena *arena, const ProblemInput *input) {
    Finder finder = {arena_task(arena), input, prelude_source(arena)->text};
    const Formula *use = NULL;
    for (size_t i = 0; !use && i < input->formula_count; i++)
        use = find_use(&finder, input->formulas[i]);
    for (size_t i = 0; !use && i < input->assumption_count; i++)
        use = find_use(&finder, input->assumptions[i]);
    return use;
}

static void add_definitions(Arena *arena, Definitions *to, const Definitions *from) {
    for (size_t i = 0; from && i < from->list.count; i++)
        if (names_add(arena, &to->names, from->list.items[i].name) != NOT_FOUND)
            VEC_PUSH(arena, to->list, from->list.items[i]);
}

static bool is_implied(const Query *query, const ProblemInput *input) {
    const Formula *use = input->syntax == SYNTAX_QLTL ? first_use(query->arena, input) : NULL;
    if (use && !input->signature && use->place.source->text[use->place.offset] != '"')
        task_warn(arena_task(query->arena), use->place,
                  "%s stands for any predicate here; for the paper's shorthand, add --prelude",
                  use->name);
    return use && input->signature;
}

const Definitions *shorthands_in_scope(const Query *query, const ProblemInput *input) {
    if (query_has(query, OPTION_PRELUDE) ? !query_switch(query, OPTION_PRELUDE)
                                         : !is_implied(query, input))
        return input->definitions;
    Definitions *all = NEW(query->arena, Definitions);
    add_definitions(query->arena, all, input->definitions);
    add_definitions(query->arena, all, document_prelude(query->arena));
    return all;
}
