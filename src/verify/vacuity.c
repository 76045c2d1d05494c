/* A part of a formula plays no role if the formula still holds with the worst value in its place:
 * `false` where the part counts for the formula, and `true` where it counts against. Every operator
 * but `<->` is monotone or antitone in each operand, so then any value would do; and a part plays a
 * role as soon as a part of it does. So the atoms are tried first, and usually they alone. */
#include "verify/vacuity.h"

#include "logic/print.h"
#include "verify/shown.h"

enum { PART_BYTES = 120, MOST_VACUITIES = 20 };

typedef struct {
    const Inquiry *inquiry;
    Findings *findings;
    Formula *formula; /* a copy, in which one part at a time is replaced */
    Interner written; /* the places of the claim's own text */
    bool was_sort_tried[LIMIT_SORTS];
} Probe;

static void add(const Probe *probe, VacuityKind kind, const char *message, const char *part,
                Place place) {
    VEC_PUSH(probe->inquiry->arena, probe->findings->vacuities,
             (Vacuity){kind, message, part, place});
}

static const char *print_part(const Probe *probe, const Formula *part) {
    const Problem *problem = probe->inquiry->problem;
    return formula_label(probe->inquiry->arena, part, problem->signature, problem->syntax,
                         PART_BYTES);
}

static const char *sort_name(const Probe *probe, Sort sort) {
    return names_at(&probe->inquiry->problem->signature->sort_names, sort);
}

/* True if there is nothing to check from this start. */
static bool probe_start(const Probe *probe, uint32_t index) {
    const Inquiry *inquiry = probe->inquiry;
    const Problem *problem = inquiry->problem;
    const SystemStart *start = &inquiry->options->system->starts[index];
    for (uint32_t level = 0; level < problem->context_count; level++) {
        const Variable *variable = &problem->context[level];
        if (world_size(start->named, variable->sort))
            continue;
        add(probe, VACUITY_NO_ASSIGNMENT,
            arena_format(inquiry->arena, "%s has no element of sort %s to stand for in %s",
                         variable->name, sort_name(probe, variable->sort), start->name),
            NULL, NO_PLACE);
        return true;
    }
    if (!checker_some_trace(inquiry->checker, start->world, DEBT_NONE, SPREAD_NONE)) {
        add(probe, VACUITY_NO_TRACE,
            arena_format(inquiry->arena,
                         "no trace starts at %s, as every %spath from it ends in a deadlock",
                         start->name, inquiry->space->is_fair ? "fair " : ""),
            NULL, NO_PLACE);
        return true;
    }
    if (!problem->assumption_count ||
        inquiry_is_possible(inquiry, (Aim){PNF_REF_TRUE, .assumes = true, .only = start}))
        return false;
    add(probe, VACUITY_ASSUMPTIONS,
        arena_format(inquiry->arena, "the assumptions exclude every trace from %s", start->name),
        NULL, problem->assumptions[0]->place);
    return true;
}

static bool has_traces(const Probe *probe) {
    uint32_t count = probe->inquiry->options->system->start_count;
    uint32_t idle = 0;
    for (uint32_t i = 0; i < count && idle < MOST_VACUITIES; i++)
        idle += probe_start(probe, i);
    return idle < count;
}

static void probe_rules(const Probe *probe) {
    const Space *space = probe->inquiry->space;
    if (space->system->rule_count && space_is_complete(space) && !space->size.transitions)
        add(probe, VACUITY_NO_RULE, "no rule ever applies, so no trace leaves its start world",
            NULL, NO_PLACE);
}

typedef struct {
    Space *space;
    Sort sort;
} SortTest;

static bool has_element(void *argument, uint32_t world) {
    const SortTest *test = argument;
    space_spend(test->space, 1);
    return world_size(space_read(test->space, world), test->sort) > 0;
}

/* True if the formula has a quantifier over nothing. */
static bool probe_sorts(Probe *probe, const Formula *formula) {
    if (!formula)
        return false;
    const Inquiry *inquiry = probe->inquiry;
    task_poll(inquiry->space->task);
    bool is_empty = false;
    if (formula_is_quantifier(formula) && !probe->was_sort_tried[formula->bound->sort]) {
        Sort sort = formula->bound->sort;
        probe->was_sort_tried[sort] = true;
        is_empty = walk_find(inquiry->walk, has_element, &(SortTest){inquiry->space, sort},
                             false) == NOT_FOUND;
        if (is_empty && !walk_is_complete(inquiry->walk))
            space_give_up(inquiry->space);
        if (is_empty)
            add(probe, VACUITY_EMPTY_SORT,
                arena_format(inquiry->arena,
                             "%s ranges over the sort %s, which is empty in every reachable world",
                             formula->bound->name, sort_name(probe, sort)),
                print_part(probe, formula), formula->place);
    }
    is_empty |= probe_sorts(probe, formula->left);
    return probe_sorts(probe, formula->right) || is_empty;
}

static Formula *copy_formula(Arena *arena, const Formula *formula) {
    if (!formula)
        return NULL;
    task_poll(arena_task(arena));
    Formula *copy = arena_copy(arena, formula, 1, sizeof *copy);
    copy->left = copy_formula(arena, formula->left);
    copy->right = copy_formula(arena, formula->right);
    return copy;
}

static bool holds_without(const Probe *probe, Formula *part, bool counts_for) {
    const Inquiry *inquiry = probe->inquiry;
    Arena *scratch = arena_new(inquiry->arena);
    Formula kept = *part;
    *part = (Formula){.kind = counts_for ? FORMULA_FALSE : FORMULA_TRUE, .scope = kept.scope};
    PnfRef claim =
        pnf_translate(inquiry->pnf, inquiry->problem->assumption_count
                                        ? probe->formula
                                        : formula_to_show(scratch, probe->formula, false));
    *part = kept;
    arena_free(scratch);
    space_spend(inquiry->space, inquiry->problem->node_count);
    return !inquiry_is_possible(inquiry, (Aim){pnf_not(claim), .assumes = true});
}

typedef struct {
    bool counts_for;
    bool is_demanded; /* the formula asks for it at each place, and not just at some */
} Polarity;

static Polarity polarity_of(const Formula *formula, Polarity outer, bool is_left) {
    FormulaKind kind = formula->kind;
    bool flips = kind == FORMULA_NOT || (kind == FORMULA_IMPLIES && is_left);
    bool demands = kind == FORMULA_AND || kind == FORMULA_FORALL || kind == FORMULA_FORALL_SET ||
                   kind == FORMULA_ALWAYS || kind == FORMULA_ALWAYS_ALL ||
                   kind == FORMULA_ALL_PATHS || kind == FORMULA_NEXT || kind == FORMULA_NEXT_ALL ||
                   (kind == FORMULA_IMPLIES && !is_left);
    return (Polarity){outer.counts_for != flips, outer.is_demanded && demands};
}

typedef enum { ROLE_CONSTANT, ROLE_NONE, ROLE_SOME } Role;

static void add_idle_part(const Probe *probe, const Formula *part, bool counts_for) {
    const char *printed = print_part(probe, part);
    add(probe, VACUITY_NO_ROLE,
        arena_format(probe->inquiry->arena,
                     "`%s` plays no role: the formula also holds with %s in its place", printed,
                     counts_for ? "false" : "true"),
        printed, part->place);
}

static void add_idle_trigger(const Probe *probe, const Formula *implication) {
    const char *printed = print_part(probe, implication->left);
    add(probe, VACUITY_TRIGGER,
        arena_format(probe->inquiry->arena,
                     "the trigger `%s` never occurs, so `%s` is never tested", printed,
                     print_part(probe, implication->right)),
        printed, implication->left->place);
}

static void note_places(Probe *probe, const Formula *written) {
    if (!written)
        return;
    task_poll(probe->inquiry->space->task);
    uintptr_t key[] = {(uintptr_t)written->place.source, written->place.offset};
    intern(probe->inquiry->arena, &probe->written, key, sizeof key, NULL);
    note_places(probe, written->left);
    note_places(probe, written->right);
}

static bool has_time(const Formula *formula) {
    return formula && (formula_is_temporal(formula) || formula_is_path_quantifier(formula) ||
                       has_time(formula->left) || has_time(formula->right));
}

/* A named formula without time is one word to its user, and is often meant for more models. */
static bool is_inside_a_word(const Probe *probe, const Formula *part) {
    uintptr_t key[] = {(uintptr_t)part->place.source, part->place.offset};
    return intern_count(&probe->written) &&
           intern_find(&probe->written, key, sizeof key) == NOT_FOUND && !has_time(part);
}

/* `exists y. y = x` is how the prelude says `true` of an element. */
static bool is_constant(const Formula *part) {
    while (part->kind == FORMULA_NOT)
        part = part->left;
    if (part->kind == FORMULA_EXISTS && part->left->kind == FORMULA_EQUAL) {
        const Variable *left = part->left->arguments[0]->variable;
        const Variable *right = part->left->arguments[1]->variable;
        return left && right && (left == part->bound) != (right == part->bound);
    }
    return part->kind == FORMULA_TRUE || part->kind == FORMULA_FALSE;
}

/* Reports the largest parts below `part` that play no role, unless it plays none itself. */
static Role probe_part(const Probe *probe, Formula *part, Polarity polarity) {
    task_poll(probe->inquiry->space->task);
    if (is_constant(part))
        return ROLE_CONSTANT;
    if (probe->findings->vacuities.count >= MOST_VACUITIES)
        return ROLE_SOME;
    Formula *operands[] = {part->kind == FORMULA_IFF ? NULL : part->left,
                           part->kind == FORMULA_IFF ? NULL : part->right};
    Role roles[] = {ROLE_CONSTANT, ROLE_CONSTANT};
    for (size_t i = 0; i < 2; i++)
        if (operands[i])
            roles[i] = probe_part(probe, operands[i], polarity_of(part, polarity, i == 0));
    if (roles[0] != ROLE_SOME && roles[1] != ROLE_SOME && part != probe->formula &&
        holds_without(probe, part, polarity.counts_for))
        return ROLE_NONE;
    if (part->kind == FORMULA_IMPLIES && polarity.is_demanded && roles[1] == ROLE_NONE) {
        add_idle_trigger(probe, part);
        return ROLE_SOME;
    }
    for (size_t i = 0; i < 2; i++)
        if (roles[i] == ROLE_NONE && !is_inside_a_word(probe, part))
            add_idle_part(probe, operands[i], polarity_of(part, polarity, i == 0).counts_for);
    return ROLE_SOME;
}

void vacuity_find(const Inquiry *inquiry, Findings *findings) {
    Probe probe = {.inquiry = inquiry, .findings = findings};
    probe_rules(&probe);
    if (!has_traces(&probe) || !inquiry->problem->formula_count ||
        probe_sorts(&probe, inquiry->problem->formulas[0]))
        return;
    note_places(&probe, inquiry->options->written);
    probe.formula = copy_formula(inquiry->arena, inquiry->problem->formulas[0]);
    probe_part(&probe, probe.formula, (Polarity){true, true});
}
