#include "report/text/explore.h"

#include "explore/system.h"
#include "report/report.h"
#include "report/text/verify.h"
#include "report/text/view.h"

#include <inttypes.h>

enum { SHOWN_RULES = 200 };

const char *explore_headline(Arena *arena, const Exploration *found) {
    const char *size = space_phrase(arena, found->size);
    if (found->ends)
        size = arena_format(arena, "%s, %s", size, count_phrase(arena, found->ends, "proper end"));
    if (found->outcome.verdict == VERDICT_UNKNOWN)
        return arena_format(arena, "%s; so far %s", limit_phrase(found->outcome.cut_short), size);
    return size;
}

void explore_write_text(Text *out, const void *data) {
    const System *system = ((const Exploration *)data)->system;
    if (!system->rule_count)
        return;
    Grid grid = {.arena = out->arena};
    grid_start_row(&grid);
    grid_add(&grid, "rule");
    grid_add(&grid, "transitions");
    for (uint32_t rule = 0; rule < system->rule_count && rule < SHOWN_RULES; rule++) {
        grid_start_row(&grid);
        grid_add(&grid, system->rules[rule].name);
        grid_add(&grid, arena_format(out->arena, "%" PRIu64, rules_system_uses(system)[rule]));
    }
    text_add_char(out, '\n');
    grid_write_text(out, &grid, 2);
    if (system->rule_count > SHOWN_RULES)
        write_line(out, 2, "and %u more; --json has all", system->rule_count - SHOWN_RULES);
}
