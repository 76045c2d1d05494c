#include "report/text/unsat_core.h"

#include "logic/print.h"
#include "report/report.h"
#include "report/text/grid.h"
#include "unsat_core/unsat_core.h"

enum { SHOWN_MEMBERS = 200, SHOWN_BYTES = 400 };

static void add_member(Grid *grid, const Problem *problem, const CoreMember *member) {
    Arena *arena = grid->arena;
    uint32_t line = unsat_core_line(arena, member);
    grid_start_row(grid);
    grid_add(grid, arena_format(arena, "%s %u%s", member->is_assumption ? "assumption" : "conjunct",
                                member->index + 1,
                                line > 1 ? arena_format(arena, ", line %u", line) : ""));
    grid_add(grid, formula_label(arena, member->formula, problem->signature, problem->syntax,
                                 SHOWN_BYTES));
}

static void write_minimality(Text *out, const UnsatCore *core, size_t undecided) {
    if (!undecided)
        write_line(out, 0, "It is minimal: without any one member, the others have a model%s.",
                   core->is_proved ? "" : " within the bounds");
    else if (core->cut_short != STOP_NONE)
        write_line(out, 0, "It was not shown to be minimal, as %s.", limit_phrase(core->cut_short));
    else
        write_line(out, 0,
                   "It was not shown to be minimal: for %zu of its members, neither a model nor a "
                   "proof was found of the others (raise --length or --size).",
                   undecided);
}

static void write_context(Text *out, const Problem *problem) {
    Text list = text_new(out->arena);
    for (uint32_t level = 0; level < problem->context_count; level++) {
        const Variable *variable = &problem->context[level];
        text_add(&list, level ? "," : "");
        print_name(&list, variable->name, problem->syntax);
        text_add(&list, ":");
        print_name(&list, names_at(&problem->signature->sort_names, variable->sort),
                   problem->syntax);
    }
    write_line(out, 0,
               "It keeps the context of the whole query; to ask it alone, add --context %s.",
               text_string(&list));
}

void unsat_core_write_text(Text *out, const void *data) {
    const UnsatCore *core = data;
    Grid grid = {.arena = out->arena};
    size_t kept = 0;
    size_t undecided = 0;
    for (size_t i = 0; i < core->members.count; i++) {
        const CoreMember *member = &core->members.items[i];
        undecided += member->state == MEMBER_UNDECIDED;
        if (member->state != MEMBER_DROPPED && kept++ < SHOWN_MEMBERS)
            add_member(&grid, core->problem, member);
    }
    const char *bounds = core->is_proved ? "" : " within the bounds";
    text_add(out, "\n");
    if (!kept) {
        write_line(out, 0, "The core is empty: the options allow no trace at all%s.", bounds);
        return;
    }
    write_line(out, 0, "This core, %zu of %zu, has no model%s either:", kept, core->members.count,
               bounds);
    grid_write_text(out, &grid, 2);
    if (kept > SHOWN_MEMBERS)
        write_line(out, 2, "and %zu more; --json lists them all", kept - SHOWN_MEMBERS);
    write_minimality(out, core, undecided);
    if (unsat_core_has_unused_context(core))
        write_context(out, core->problem);
}
