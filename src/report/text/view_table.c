/* The table of counterparts: a row for each assignment of each step, until the steps repeat. */
#include "report/text/view.h"

#include "support/limits.h"
#include "support/task.h"

#include <inttypes.h>

enum { SHOWN_ROWS = 40, SHOWN_ASSIGNMENTS = 4, SHOWN_FACTS = 10, MOST_CONDITIONS = 12 };
enum { LABEL_BYTES = 40 };

/* In larger worlds, evaluating whole formulas at every row could cost more than the verdict did. */
enum { SMALL_WORLD = 16 };

typedef struct {
    const WitnessView *view;
    const Focus *focus;
    Grid grid;
    bool is_small;
    Names labels;
    VEC(const Formula *) conditions; /* parallel to the labels */
} Table;

static bool has_small_worlds(const Witness *witness) {
    for (uint32_t position = 0; position < witness->trace.length; position++)
        for (Sort sort = 0; sort < signature_sort_count(witness->model->signature); sort++)
            if (world_size(trace_world(witness->model, &witness->trace, position), sort) >
                SMALL_WORLD)
                return false;
    return true;
}

/* The atoms and the outermost quantified parts. */
static void collect_conditions(Table *table, const Formula *formula) {
    Arena *arena = table->view->arena;
    task_poll(arena_task(arena));
    if (!formula || formula->kind <= FORMULA_FALSE || table->conditions.count == MOST_CONDITIONS)
        return;
    if (formula->left && !formula->bound && !formula_is_path_quantifier(formula)) {
        collect_conditions(table, formula->left);
        collect_conditions(table, formula->right);
    } else if ((table->is_small || !formula->bound) &&
               names_add(arena, &table->labels, view_formula(table->view, formula, LABEL_BYTES)) !=
                   NOT_FOUND) {
        VEC_PUSH(arena, table->conditions, formula);
    }
}

static const char *true_facts(const WitnessView *view, uint32_t position) {
    const Model *model = view->witness->model;
    const World *world = trace_world(model, &view->witness->trace, position);
    Strings names = {0};
    size_t total = 0;
    for (uint32_t i = 0; i < model->signature->predicates.count; i++)
        if (!model->signature->predicates.items[i].arity && world->facts[i].count &&
            total++ < SHOWN_FACTS)
            VEC_PUSH(view->arena, names, names_at(&model->signature->predicate_names, i));
    return total ? list_phrase(view->arena, names, total) : "-";
}

static const char *true_conditions(const Table *table, Moment at) {
    const WitnessView *view = table->view;
    if (view->problem->is_plain_ltl || !view->problem->formula_count)
        return true_facts(view, at.position);
    Strings labels = {0};
    for (uint32_t i = 0; i < table->conditions.count; i++)
        if (evaluate(view->explainer.evaluator, table->conditions.items[i], at.position, at.values))
            VEC_PUSH(view->arena, labels, names_at(&table->labels, i));
    return labels.count ? list_phrase(view->arena, labels, labels.count) : "-";
}

static void add_heading(Table *table) {
    const Focus *focus = table->focus;
    grid_start_row(&table->grid);
    grid_add(&table->grid, "step");
    grid_add(&table->grid, "world");
    if (focus->at.levels)
        grid_add(&table->grid, "counterpart");
    if (table->is_small && focus->formula_count == 2) {
        grid_add(&table->grid, "first");
        grid_add(&table->grid, "second");
    } else if (table->is_small) {
        grid_add(&table->grid, focus->decided ? "that part" : "formula");
    }
    grid_add(&table->grid, "what holds");
}

static void start_row(Table *table, Moment at, bool is_first) {
    Grid *grid = &table->grid;
    grid_start_row(grid);
    grid_add(grid, is_first ? arena_format(grid->arena, "%" PRIu64, at.step) : "");
    grid_add(grid, is_first ? view_world(table->view, at.position) : "");
}

static void add_assignment(Table *table, Moment at) {
    const WitnessView *view = table->view;
    if (at.levels)
        grid_add(&table->grid, view_assignment(view, at));
    for (size_t i = 0; table->is_small && i < table->focus->formula_count; i++)
        grid_add(&table->grid,
                 truth_word(explainer_value(&view->explainer, table->focus->formulas[i], at)));
    grid_add(&table->grid, true_conditions(table, at));
}

static void add_step(Table *table, const Counterparts *walk) {
    uint32_t cursor[LIMIT_VARIABLES];
    Element values[LIMIT_VARIABLES] = {0};
    Moment at = table->focus->at;
    at = (Moment){at.step + walk->step, walk->position, at.scope, at.levels, values, at.sets};
    bool more = counterparts_first(walk, cursor, values);
    for (unsigned i = 0; more && i < SHOWN_ASSIGNMENTS; i++) {
        start_row(table, at, i == 0);
        add_assignment(table, at);
        more = counterparts_next(walk, cursor, values);
    }
    if (counterparts_are_gone(walk)) {
        start_row(table, at, true);
        grid_add(&table->grid, "none from here on");
    } else if (more) {
        double total = 1;
        for (uint32_t i = 0; i < walk->strand_count; i++)
            total *= (double)strand_width(&walk->strands[i]);
        start_row(table, at, false);
        grid_add(&table->grid,
                 arena_format(table->grid.arena, "and %.15g more", total - SHOWN_ASSIGNMENTS));
    }
}

static const char *ending_of(const WitnessView *view, Orbit orbit) {
    if (view->witness->is_open)
        return "whatever follows";
    if (view->problem && syntax_is_ltlf(view->problem->syntax))
        return arena_format(view->arena, "the trace ends at step %u",
                            view->witness->trace.length - 1);
    return orbit.period ? orbit_phrase(view->arena, orbit)
                        : "it takes very many steps until the sets repeat";
}

static void add_steps(Table *table) {
    const WitnessView *view = table->view;
    const Witness *witness = view->witness;
    Orbit orbit = table->focus->orbit;
    uint64_t first = table->focus->at.step;
    Counterparts walk = moment_walk(view->arena, witness->model, &witness->trace, table->focus->at);
    size_t rows = table->is_small ? SHOWN_ROWS : SHOWN_ROWS / 4;
    uint64_t count = orbit.period ? orbit.start + orbit.period - first : UINT64_MAX;
    if (witness->is_open || (view->problem && syntax_is_ltlf(view->problem->syntax)))
        count = first < witness->trace.length ? witness->trace.length - first : 1;
    for (; walk.step < count && table->grid.rows.count <= rows; counterparts_advance(&walk)) {
        add_step(table, &walk);
        if (counterparts_are_gone(&walk))
            return;
    }
    grid_start_row(&table->grid);
    grid_add(&table->grid, arena_format(view->arena, "%s(%s)", walk.step < count ? "... " : "",
                                        ending_of(view, orbit)));
}

Grid view_table(const WitnessView *view, const Focus *focus) {
    Table table = {
        view, focus, {.arena = view->arena}, has_small_worlds(view->witness), .conditions = {0}};
    for (size_t i = 0; i < focus->formula_count && !view->problem->is_plain_ltl; i++)
        collect_conditions(&table, focus->formulas[i]);
    add_heading(&table);
    add_steps(&table);
    return table.grid;
}
