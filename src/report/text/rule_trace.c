#include "report/text/rule_trace.h"

#include "model/shape.h"
#include "report/text/view.h"
#include "rules/application.h"
#include "support/limits.h"
#include "support/task.h"

#include <string.h>

enum { SHOWN_STEPS = 200, SHOWN_CHANGES = 12, SHOWN_RENAMINGS = 24 };

typedef struct {
    Arena *arena;
    const Signature *signature;
    const World *source, *result;
    const Tuples *pairs;
    Tuples *origins; /* by sort: the step's pairs, turned round */
    Strings shown;
    size_t count;
} Changes;

static void add_change(Changes *changes, const char *change) {
    if (changes->count++ < SHOWN_CHANGES)
        VEC_PUSH(changes->arena, changes->shown, change);
}

/* The pairs that start with this element are `count` rows from `*first`. */
static uint32_t find_partners(const Tuples *pairs, Element element, size_t *first) {
    *first = tuples_lower_bound(pairs, &element, 1);
    return (uint32_t)(tuples_lower_bound(pairs, &(Element){element + 1}, 1) - *first);
}

static const char *partners_phrase(Arena *arena, const Tuples *pairs, size_t first, uint32_t count,
                                   const Names *names) {
    Strings shown = {0};
    for (uint32_t i = 0; i < count && i < SHOWN_CHANGES; i++)
        VEC_PUSH(arena, shown, names_at(names, tuples_row(pairs, first + i)[1]));
    return arena_format(arena, "{%s}", list_phrase(arena, shown, count));
}

static const char *new_element_phrase(const Changes *changes, Sort sort, Element element) {
    const World *world = changes->result;
    const char *name = names_at(&world->elements[sort], element);
    GraphShape shape = graph_shape(changes->signature);
    if (sort != shape.edges)
        return arena_format(changes->arena, "+%s", name);
    const Names *nodes = &world->elements[shape.nodes];
    return arena_format(changes->arena, "+%s: %s -> %s", name,
                        names_at(nodes, world->functions[shape.source][element]),
                        names_at(nodes, world->functions[shape.target][element]));
}

static void add_old_elements(Changes *changes, Sort sort) {
    Arena *arena = changes->arena;
    const Tuples *pairs = &changes->pairs[sort];
    const Names *before = &changes->source->elements[sort];
    const Names *after = &changes->result->elements[sort];
    for (Element element = 0; element < names_count(before); element++) {
        size_t first;
        size_t first_origin;
        uint32_t count = find_partners(pairs, element, &first);
        const char *name = names_at(before, element);
        Element image = count ? tuples_row(pairs, first)[1] : NOT_FOUND;
        if (!count)
            add_change(changes, arena_format(arena, "-%s", name));
        else if (count > 1)
            add_change(changes, arena_format(arena, "%s => %s", name,
                                             partners_phrase(arena, pairs, first, count, after)));
        else if (strcmp(name, names_at(after, image)) != 0 &&
                 find_partners(&changes->origins[sort], image, &first_origin) == 1)
            add_change(changes, arena_format(arena, "%s => %s", name, names_at(after, image)));
    }
}

static void add_new_elements(Changes *changes, Sort sort) {
    const Tuples *origins = &changes->origins[sort];
    const Names *after = &changes->result->elements[sort];
    for (Element element = 0; element < names_count(after); element++) {
        size_t first;
        uint32_t count = find_partners(origins, element, &first);
        if (!count)
            add_change(changes, new_element_phrase(changes, sort, element));
        else if (count > 1)
            add_change(changes, arena_format(changes->arena, "%s => %s",
                                             partners_phrase(changes->arena, origins, first, count,
                                                             &changes->source->elements[sort]),
                                             names_at(after, element)));
    }
}

typedef enum { PARTNERS_NONE, PARTNERS_LACK_FACT, PARTNERS_HAVE_FACT } Partners;

/* Whether a fact holds on the other side of the step, of some partners of its arguments. */
static Partners look_across(const Changes *changes, const Symbol *symbol, const Element *row,
                            const Tuples *pairs, const Tuples *facts) {
    size_t first[LIMIT_ARITY];
    uint32_t counts[LIMIT_ARITY] = {0};
    Element choice[LIMIT_ARITY] = {0};
    Element partners[LIMIT_ARITY] = {0};
    for (uint32_t k = 0; k < symbol->arity; k++) {
        counts[k] = find_partners(&pairs[symbol->arguments[k]], row[k], &first[k]);
        if (!counts[k])
            return PARTNERS_NONE;
    }
    do {
        task_poll(arena_task(changes->arena));
        for (uint32_t k = 0; k < symbol->arity; k++)
            partners[k] = tuples_row(&pairs[symbol->arguments[k]], first[k] + choice[k])[1];
        if (tuples_contain(facts, partners))
            return PARTNERS_HAVE_FACT;
    } while (row_advance(choice, counts, symbol->arity));
    return PARTNERS_LACK_FACT;
}

static const char *fact_phrase(const Changes *changes, char sign, const World *world,
                               uint32_t predicate, const Element *row) {
    const Symbol *symbol = &changes->signature->predicates.items[predicate];
    Text text = text_new(changes->arena);
    text_format(&text, "%c%s", sign, names_at(&changes->signature->predicate_names, predicate));
    for (uint32_t k = 0; k < symbol->arity; k++)
        text_format(&text, "%s%s", k ? ", " : "(",
                    names_at(&world->elements[symbol->arguments[k]], row[k]));
    text_add(&text, symbol->arity ? ")" : "");
    return text_string(&text);
}

/* The facts that went with a deleted element are not listed. */
static void add_facts(Changes *changes, bool are_new) {
    const World *here = are_new ? changes->result : changes->source;
    const World *there = are_new ? changes->source : changes->result;
    for (uint32_t predicate = 0; predicate < changes->signature->predicates.count; predicate++) {
        for (size_t i = 0; i < here->facts[predicate].count; i++) {
            const Element *row = tuples_row(&here->facts[predicate], i);
            Partners partners =
                look_across(changes, &changes->signature->predicates.items[predicate], row,
                            are_new ? changes->origins : changes->pairs, &there->facts[predicate]);
            if (partners == PARTNERS_LACK_FACT || (partners == PARTNERS_NONE && are_new))
                add_change(changes,
                           fact_phrase(changes, are_new ? '+' : '-', here, predicate, row));
        }
    }
}

static const char *changes_phrase(Arena *arena, const Witness *witness, uint32_t position) {
    const Model *model = witness->model;
    const Transition *step = trace_transition(model, &witness->trace, position);
    const LoopClosing *closing = position + 1 == witness->trace.length ? witness->closing : NULL;
    uint32_t sort_count = signature_sort_count(model->signature);
    Changes changes = {arena,
                       model->signature,
                       &model->worlds.items[step->from],
                       closing ? &closing->result : &model->worlds.items[step->to],
                       closing ? closing->pairs : step->pairs,
                       NEW_ARRAY(arena, Tuples, sort_count),
                       .count = 0};
    for (Sort sort = 0; sort < sort_count; sort++) {
        changes.origins[sort].width = 2;
        for (size_t i = 0; i < changes.pairs[sort].count; i++) {
            const Element *pair = tuples_row(&changes.pairs[sort], i);
            tuples_append(arena, &changes.origins[sort], (Element[]){pair[1], pair[0]});
        }
        tuples_sort(arena, &changes.origins[sort]);
        add_old_elements(&changes, sort);
    }
    add_facts(&changes, false);
    for (Sort sort = 0; sort < sort_count; sort++)
        add_new_elements(&changes, sort);
    add_facts(&changes, true);
    return changes.count ? list_phrase(arena, changes.shown, changes.count) : "nothing";
}

static const char *match_phrase(Arena *arena, const Application *step) {
    Strings parts = {0};
    const uint32_t *order = rule_written_order(arena, step->rule);
    for (uint32_t i = 0; i < step->rule->matched_count; i++)
        VEC_PUSH(arena, parts,
                 arena_format(arena, "%s = %s", step->rule->names.items[order[i]].text,
                              application_element(step, order[i])));
    return parts.count ? list_phrase(arena, parts, parts.count) : "-";
}

/* The positions before the stuttering, if the trace ends in that. */
static uint32_t count_applications(const Witness *witness) {
    uint32_t count = witness->trace.length;
    while (count && witness->matches[count - 1].rule == NOT_FOUND)
        count--;
    return count;
}

static void add_row(Grid *grid, const char *const *cells, size_t count) {
    grid_start_row(grid);
    for (size_t i = 0; i < count; i++)
        grid_add(grid, cells[i]);
}

Grid rule_trace_table(Arena *arena, const Witness *witness) {
    Grid grid = {.arena = arena};
    uint32_t count = count_applications(witness);
    if (count)
        add_row(&grid, (const char *[]){"step", "rule", "match", "changes"}, 4);
    for (uint32_t position = 0; position < count; position++) {
        if (position == SHOWN_STEPS / 2 && count > SHOWN_STEPS) {
            add_row(&grid,
                    (const char *[]){
                        arena_format(arena, "... (%u more; --json has all)", count - SHOWN_STEPS)},
                    1);
            position = count - SHOWN_STEPS / 2;
        }
        Application step = application_of(witness->rules, witness->matches[position],
                                          trace_world(witness->model, &witness->trace, position));
        const char *cells[] = {
            arena_format(arena, "%u", position), step.rule ? step.rule->name : "(none)",
            step.rule ? match_phrase(arena, &step) : "-", changes_phrase(arena, witness, position)};
        add_row(&grid, cells, COUNT_OF(cells));
    }
    return grid;
}

const char *rule_trace_ending(Arena *arena, const Witness *witness) {
    const LoopClosing *closing = witness->closing;
    uint32_t count = count_applications(witness);
    uint32_t start = witness->trace.loop_start;
    if (witness->is_open)
        return count ? "These steps decide, whatever follows." : "The start world alone shows it.";
    if (count <= start)
        return count ? "Then no rule applies any more." : "No rule applies in the start world.";
    const char *loop = count == start + 1
                           ? arena_format(arena, "Step %u repeats forever", start)
                           : arena_format(arena, "Steps %u to %u repeat forever", start, count - 1);
    if (!closing)
        return arena_format(arena, "%s.", loop);
    Strings shown = {0};
    for (size_t i = 0; i < closing->renamings.count && i < SHOWN_RENAMINGS; i++)
        VEC_PUSH(arena, shown,
                 arena_format(arena, i ? "%s of %s" : "%s takes the place of %s",
                              closing->renamings.items[i].from, closing->renamings.items[i].to));
    return arena_format(arena, "%s, up to a renaming: after each lap, %s.", loop,
                        list_phrase(arena, shown, closing->renamings.count));
}

void rule_trace_write_text(Text *out, const Witness *witness) {
    Arena *scratch = arena_new(out->arena);
    Grid table = rule_trace_table(scratch, witness);
    text_add(out, table.rows.count ? "\n" : "");
    grid_write_text(out, &table, 2);
    text_add_char(out, '\n');
    if (!witness->is_open || !witness->caption) /* such a caption has said it */
        write_line(out, 0, "%s", rule_trace_ending(scratch, witness));
    arena_free(scratch);
}
