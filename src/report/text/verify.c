#include "report/text/verify.h"

#include "logic/print.h"
#include "report/report.h"
#include "report/text/view.h"

#include <inttypes.h>

enum { SHOWN_NAMES = 12, SHOWN_STEPS = 24, SHOWN_WORLDS = 200, FORMULA_BYTES = 400 };

const char *space_phrase(Arena *arena, SpaceSize size) {
    return arena_format(arena, "%s, %s, %s", count_phrase(arena, size.worlds, "world"),
                        count_phrase(arena, size.transitions, "transition"),
                        count_phrase(arena, size.deadlocks, "deadlock"));
}

static const char *names_phrase(Arena *arena, Strings names, size_t total) {
    names.count = names.count < SHOWN_NAMES ? names.count : SHOWN_NAMES;
    return list_phrase(arena, names, total);
}

static const char *starts_phrase(Arena *arena, const System *system) {
    Strings names = {0};
    for (uint32_t i = 0; i < system->start_count && i < SHOWN_NAMES; i++)
        VEC_PUSH(arena, names, system->starts[i].name);
    return list_phrase(arena, names, system->start_count);
}

const char *verify_headline(Arena *arena, const Findings *findings) {
    const Outcome *outcome = &findings->outcome;
    const System *system = findings->options->system;
    const char *fair = findings->options->is_fair ? "fair " : "";
    const char *start = system->starts[findings->source.start].name;
    const char *starts = starts_phrase(arena, system);
    if (outcome->verdict == VERDICT_UNKNOWN)
        return arena_format(arena,
                            findings->is_pass_in_doubt
                                ? "%s; nothing fails, but the pass may be vacuous"
                                : "%s; no counterexample so far",
                            limit_phrase(outcome->cut_short));
    if (outcome->verdict == VERDICT_VACUOUS)
        return arena_format(arena, "nothing fails from %s, but the pass is vacuous", starts);
    if (outcome->verdict == VERDICT_FAILS)
        return findings->source.is_deadlock
                   ? arena_format(arena, "a deadlock can be reached from %s", start)
                   : arena_format(arena, "on a %strace from %s", fair, start);
    const char *caveat = outcome->is_vacuous ? ", but vacuously" : "";
    if (!findings->problem->formula_count)
        return arena_format(arena, "no deadlock can be reached from %s%s", starts, caveat);
    return arena_format(arena, "on every %strace from %s, of any length%s", fair, starts, caveat);
}

/* The steps before the identity that closes it. */
static const char *open_path_phrase(Arena *arena, const Witness *witness) {
    const Model *model = witness->model;
    const Trace *trace = &witness->trace;
    const char *last =
        names_at(&model->world_names, trace_transition(model, trace, trace->loop_start)->from);
    if (!trace->loop_start)
        return arena_format(arena, "no step, as it is the start world %s", last);
    Strings names = {0};
    for (uint32_t i = 0; i < trace->loop_start && i < SHOWN_STEPS; i++)
        VEC_PUSH(arena, names, names_at(&model->transition_names, trace->steps[i]));
    return arena_format(arena, "%s, ending in %s", list_phrase(arena, names, trace->loop_start),
                        last);
}

/* The steps of a model with rules follow in a table of their own. */
const char *verify_caption(Arena *arena, const Findings *findings) {
    const Witness *witness = &findings->outcome.witnesses.items[0];
    const char *how = witness->truths[0] ? "holds" : "fails";
    const char *article = witness->minimal ? "A shortest" : "A";
    const char *title =
        findings->source.is_deadlock ? arena_format(arena, "%s path to a deadlock", article)
        : witness->is_open
            ? arena_format(arena, "%s path on which it %s, whatever follows", article, how)
            : arena_format(arena, "A trace on which it %s", how);
    if (witness->rules)
        return arena_format(arena, "%s:", title);
    return arena_format(arena, "%s: %s", title,
                        witness->is_open ? open_path_phrase(arena, witness)
                                         : path_phrase(arena, witness->model, &witness->trace));
}

static void add_entry(Grid *grid, const char *key, const char *value) {
    grid_start_row(grid);
    grid_add(grid, key);
    grid_add(grid, value);
}

/* The head speaks of the witness, and a path to a deadlock says nothing of the formula. */
static void add_undecided_formula(Grid *grid, const Problem *problem) {
    add_entry(grid, "formula",
              formula_label(grid->arena, problem->formulas[0], problem->signature, problem->syntax,
                            FORMULA_BYTES));
    add_entry(grid, "", "(not decided: with --deadlock fail, the deadlock is the counterexample)");
}

/* --assign names the same elements in every start world. */
static void add_assigned(Grid *grid, const Findings *findings) {
    const Problem *problem = findings->problem;
    const World *start = findings->options->system->starts[0].named;
    Strings parts = {0};
    for (uint32_t level = 0; level < problem->context_count; level++) {
        const Variable *variable = &problem->context[level];
        Element element = findings->options->assigned[0][level];
        if (element != NOT_FOUND)
            VEC_PUSH(grid->arena, parts,
                     arena_format(grid->arena, "%s = %s", variable->name,
                                  names_at(&start->elements[variable->sort], element)));
    }
    if (parts.count)
        add_entry(grid, "only for", list_phrase(grid->arena, parts, parts.count));
}

static void add_fair_rules(Grid *grid, const VerifyOptions *options) {
    Strings names = {0};
    for (uint32_t i = 0; options->is_fair && i < options->system->rule_count; i++)
        if (options->is_fair[i])
            VEC_PUSH(grid->arena, names, options->system->rules[i].name);
    if (names.count)
        add_entry(grid, "fair", names_phrase(grid->arena, names, names.count));
}

/* A world that rules made is named by the path to it, so each gets a line. */
static void add_deadlocks(Grid *grid, const Findings *findings) {
    static const char *const treatments[] = {
        [DEADLOCK_STUTTER] = "a trace that gets there stays for ever",
        [DEADLOCK_IGNORE] = "a path that gets there is no trace, and was not checked",
        [DEADLOCK_FAIL] = "no trace that meets the assumptions was found to get there"};
    Strings names = findings->deadlocks;
    uint64_t total = findings->size.deadlocks;
    const char *key = total == 1 ? "deadlock" : "deadlocks";
    if (findings->options->system->listed_worlds) {
        add_entry(grid, key, names_phrase(grid->arena, names, total));
    } else {
        for (size_t i = 0; i < names.count; i++)
            add_entry(grid, i ? "" : key,
                      i + 1 < names.count
                          ? names.items[i]
                          : list_phrase(grid->arena, (Strings){&names.items[i], 1, 1}, total - i));
    }
    add_entry(grid, "", arena_format(grid->arena, "(%s)", treatments[findings->options->deadlock]));
}

static void add_coverage(Grid *grid, const Findings *findings) {
    Verdict verdict = findings->outcome.verdict;
    bool is_pass = verdict == VERDICT_HOLDS || verdict == VERDICT_VACUOUS;
    Text size = text_new(grid->arena);
    text_add(&size, space_phrase(grid->arena, findings->size));
    if (findings->ends)
        text_format(&size, ", %s", count_phrase(grid->arena, findings->ends, "proper end"));
    if (is_pass && !findings->is_complete)
        text_add(&size, "; the worlds beyond these cannot change the answer");
    else if (findings->frontier)
        text_format(&size, "; no step was tried from %" PRIu64 " of these worlds",
                    findings->frontier);
    add_fair_rules(grid, findings->options);
    add_entry(grid, is_pass ? "covered" : "searched", text_string(&size));
    if (findings->deadlocks.count && is_pass)
        add_deadlocks(grid, findings);
    if (findings->unreachable.count)
        add_entry(grid, "unreachable",
                  names_phrase(grid->arena, findings->unreachable, findings->unreachable.count));
}

static const char *satisfying_phrase(Arena *arena, const Problem *problem,
                                     const WorldVerdict *verdict) {
    Strings shown = {0};
    const char *const *element = verdict->satisfying.items;
    for (size_t i = 0; i < verdict->satisfying_count && i < SHOWN_NAMES; i++) {
        Strings parts = {0};
        for (uint32_t level = 0; level < problem->context_count; level++)
            VEC_PUSH(arena, parts,
                     arena_format(arena, "%s = %s", problem->context[level].name, *element++));
        const char *assignment = list_phrase(arena, parts, parts.count);
        VEC_PUSH(arena, shown,
                 parts.count > 1 ? arena_format(arena, "(%s)", assignment) : assignment);
    }
    return arena_format(arena, "true for %" PRIu64 " of %s%s%s", verdict->satisfying_count,
                        count_phrase(arena, verdict->assignment_count, "assignment"),
                        shown.count ? ": " : "",
                        list_phrase(arena, shown, verdict->satisfying_count));
}

static void write_each_world(Text *out, const Findings *findings) {
    Grid grid = {.arena = out->arena};
    for (size_t i = 0; i < findings->worlds.count && i < SHOWN_WORLDS; i++) {
        const WorldVerdict *verdict = &findings->worlds.items[i];
        add_entry(&grid, arena_format(out->arena, "from %s", verdict->world),
                  verdict->satisfying_count < verdict->assignment_count ? "fails"
                  : verdict->has_trace                                  ? "holds"
                                                                        : "vacuous");
        if (!verdict->has_trace)
            grid_add(&grid, !verdict->assignment_count ? "no assignment exists there"
                            : findings->problem->assumption_count
                                ? "no trace from there meets the assumptions"
                                : "no trace starts there");
        else if (findings->problem->context_count)
            grid_add(&grid, satisfying_phrase(out->arena, findings->problem, verdict));
    }
    text_add_char(out, '\n');
    grid_write_text(out, &grid, 2);
    if (findings->worlds.count > SHOWN_WORLDS)
        write_line(out, 2, "and %zu more; --json has all", findings->worlds.count - SHOWN_WORLDS);
}

void verify_write_text(Text *out, const void *data) {
    const Findings *findings = data;
    Grid grid = {.arena = out->arena};
    if (findings->problem->formula_count && findings->source.is_deadlock)
        add_undecided_formula(&grid, findings->problem);
    if (findings->problem->formula_count || findings->problem->assumption_count)
        add_assigned(&grid, findings);
    add_coverage(&grid, findings);
    if (findings->problem->formula_count && !findings->source.is_deadlock)
        text_add_char(out, '\n');
    grid_write_text(out, &grid, 2);
    if (findings->lists_worlds)
        write_each_world(out, findings);
}
