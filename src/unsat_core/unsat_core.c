/* Tries to drop a whole range of members, and halves the range where the rest have a model. So k
 * members of n are found with about 2k log(n/k) searches. A model that shows a member to be needed
 * stays one when others are dropped later. */
#include "unsat_core/unsat_core.h"

typedef struct {
    UnsatCore *core;
    Arena *arena;
    Engine *engine;
    SearchOptions options;
    size_t kept;
} Shrinking;

static void add_conjuncts(UnsatCore *core, Arena *arena, const Formula *formula) {
    task_poll(arena_task(arena));
    if (formula->kind == FORMULA_AND) {
        add_conjuncts(core, arena, formula->left);
        add_conjuncts(core, arena, formula->right);
        return;
    }
    VEC_PUSH(arena, core->members,
             (CoreMember){.formula = formula, .index = (uint32_t)core->members.count});
}

UnsatCore *unsat_core_new(Arena *arena, const Problem *problem) {
    UnsatCore *core = NEW(arena, UnsatCore);
    core->problem = problem;
    add_conjuncts(core, arena, problem->formulas[0]);
    for (uint32_t i = 0; i < problem->assumption_count; i++)
        VEC_PUSH(
            arena, core->members,
            (CoreMember){.formula = problem->assumptions[i], .is_assumption = true, .index = i});
    return core;
}

/* A balanced tree, whose new nodes are counted in the problem. */
static const Formula *conjoin(Arena *arena, Problem *problem, const Formula **parts, size_t count) {
    if (count == 1)
        return parts[0];
    Formula *joined = NEW(arena, Formula);
    *joined = (Formula){.kind = count ? FORMULA_AND : FORMULA_TRUE,
                        .id = problem->node_count++,
                        .scope = problem->formulas[0]->scope,
                        .is_ltlf = problem->formulas[0]->is_ltlf};
    if (count) {
        joined->left = (Formula *)conjoin(arena, problem, parts, count / 2);
        joined->right = (Formula *)conjoin(arena, problem, parts + count / 2, count - count / 2);
        joined->free = joined->left->free | joined->right->free;
        joined->has_past = joined->left->has_past || joined->right->has_past;
    }
    return joined;
}

/* What a search says of the members from `first` to before `end`, if it leaves them out. */
static MemberState search_without(Shrinking *self, size_t first, size_t end) {
    const UnsatCore *core = self->core;
    Arena *scratch = arena_new(self->arena);
    VEC(const Formula *) parts = {0};
    for (size_t i = 0; i < core->members.count; i++)
        if (core->members.items[i].state != MEMBER_DROPPED && (i < first || i >= end))
            VEC_PUSH(scratch, parts, core->members.items[i].formula);
    Problem rest = *core->problem;
    rest.assumption_count = 0;
    rest.formulas[0] = conjoin(scratch, &rest, parts.items, parts.count);
    Outcome outcome = search_run(scratch, self->engine, &rest, &self->options);
    arena_free(scratch);
    if (outcome.cut_short != STOP_NONE)
        task_stop(arena_task(self->arena), outcome.cut_short);
    if (outcome.verdict == VERDICT_SATISFIABLE || (core->is_proved && outcome.has_witness_beyond))
        return MEMBER_NEEDED;
    return outcome.verdict == VERDICT_UNSATISFIABLE || !core->is_proved ? MEMBER_DROPPED
                                                                        : MEMBER_UNDECIDED;
}

static void shrink_range(Shrinking *self, size_t first, size_t end) {
    CoreMember *members = self->core->members.items;
    MemberState state = search_without(self, first, end);
    if (state != MEMBER_DROPPED && end - first > 1) {
        shrink_range(self, first + (end - first) / 2, end);
        shrink_range(self, first, first + (end - first) / 2);
        return;
    }
    for (size_t i = first; i < end; i++)
        members[i].state = state;
    if (state == MEMBER_DROPPED)
        task_progress(arena_task(self->arena), "the core is down to %zu members",
                      self->kept -= end - first);
}

/* With fewer members beside it, one that was left undecided may be decided. */
static void shrink(void *argument) {
    Shrinking *self = argument;
    const UnsatCore *core = self->core;
    shrink_range(self, 0, core->members.count);
    for (size_t before = core->members.count; self->kept < before;) {
        before = self->kept;
        for (size_t i = 0; i < core->members.count; i++)
            if (core->members.items[i].state == MEMBER_UNDECIDED)
                shrink_range(self, i, i + 1);
    }
}

bool unsat_core_shrink(UnsatCore *core, Arena *arena, Engine *engine, const SearchOptions *options,
                       Verdict verdict) {
    if (verdict != VERDICT_UNSATISFIABLE && verdict != VERDICT_UNSATISFIABLE_WITHIN_BOUNDS)
        return false;
    core->is_proved = verdict == VERDICT_UNSATISFIABLE;
    Shrinking self = {core, arena, engine, *options, core->members.count};
    self.options.minimize = false;
    self.options.count = 1;
    Outcome outcome = {0};
    outcome_try(&outcome, arena_task(arena), shrink, &self);
    core->cut_short = outcome.cut_short;
    return true;
}

bool unsat_core_is_minimal(const UnsatCore *core) {
    for (size_t i = 0; i < core->members.count; i++)
        if (core->members.items[i].state == MEMBER_UNDECIDED)
            return false;
    return true;
}

bool unsat_core_has_unused_context(const UnsatCore *core) {
    LevelSet used = 0;
    for (size_t i = 0; i < core->members.count; i++)
        if (core->members.items[i].state != MEMBER_DROPPED)
            used |= core->members.items[i].formula->free;
    return (uint32_t)__builtin_popcountll(used) < core->problem->context_count;
}

uint32_t unsat_core_line(Arena *arena, const CoreMember *member) {
    Place place = member->formula->place;
    for (const Formula *part = member->formula; part; part = part->left)
        if (part->place.source == place.source && part->place.offset < place.offset)
            place = part->place;
    return place_locate(arena, place).line;
}
