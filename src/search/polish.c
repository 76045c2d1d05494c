/* Trying each row on the whole goal would take quadratic time in a long conjunction. So there the
 * facts are tried in batches: each on its predicate's slice, and then the batch on the goal. */
#include "search/polish.h"

#include "search/slices.h"
#include "search/witness.h"

enum { NODES_PER_BATCHED_FACT = 16, FEWEST_NODES_TO_BATCH = 128 };

typedef struct {
    Tuples *tuples;
    const Element *cells;
    const Transition *step; /* NULL for a fact */
    uint32_t predicate;
    bool is_out;
} Row;

typedef VEC(Row) Rows;

typedef struct {
    const Search *search;
    OwnedWitness *found;
    Slices *slices;
    Row *rows;
    size_t count;
    bool has_change, still_works;
} Trial;

static void put_back(const Trial *trial, Row *row) {
    if (row->is_out)
        tuples_insert(trial->found->arena, row->tuples, row->cells);
    row->is_out = false;
}

static void run_trial(void *argument) {
    Trial *trial = argument;
    Witness *witness = &trial->found->witness;
    for (Row *row = trial->rows; row < trial->rows + trial->count; row++) {
        tuples_remove(row->tuples, tuples_lower_bound(row->tuples, row->cells, row->tuples->width));
        row->is_out = true;
        if (row->step ? !witness_allows_step(trial->search, witness, row->step)
                      : trial->slices && !slices_allow(trial->slices, witness, row->predicate))
            put_back(trial, row);
        trial->has_change |= row->is_out;
    }
    trial->still_works = trial->has_change && witness_meets_goal(trial->search, witness);
}

/* The rows go back in even when the task stops. */
static bool drop_batch(Trial trial, Row *rows, size_t count) {
    Task *task = search_task(trial.search);
    trial = (Trial){trial.search, trial.found, trial.slices, rows, count, false, false};
    Stop stop = task_try(task, run_trial, &trial);
    for (size_t i = 0; !trial.still_works && i < count; i++)
        put_back(&trial, &rows[i]);
    if (stop != STOP_NONE)
        task_stop(task, stop);
    if (trial.still_works || !trial.has_change || count == 1)
        return trial.still_works;
    bool has_dropped = drop_batch(trial, rows, count / 2);
    return drop_batch(trial, rows + count / 2, count - count / 2) || has_dropped;
}

static bool drop_rows(Trial trial, Rows rows, size_t batch) {
    bool has_dropped = false;
    for (size_t first = 0; first < rows.count; first += batch)
        has_dropped |= drop_batch(trial, rows.items + first,
                                  rows.count - first < batch ? rows.count - first : batch);
    return has_dropped;
}

static void list_rows(Arena *arena, Rows *rows, Row kind) {
    for (size_t index = kind.tuples->count; index-- > 0;) {
        kind.cells =
            arena_copy(arena, tuples_row(kind.tuples, index), kind.tuples->width, sizeof(Element));
        VEC_PUSH(arena, *rows, kind);
    }
}

static Rows list_pairs(Arena *arena, Model *model) {
    Rows rows = {0};
    for (size_t i = 0; i < model->transitions.count; i++) {
        Transition *step = &model->transitions.items[i];
        for (Sort sort = signature_sort_count(model->signature); sort-- > 0;)
            list_rows(arena, &rows, (Row){.tuples = &step->pairs[sort], .step = step});
    }
    return rows;
}

static Rows list_facts(Arena *arena, Model *model) {
    Rows rows = {0};
    for (size_t i = 0; i < model->worlds.count; i++)
        for (uint32_t predicate = 0; predicate < model->signature->predicates.count; predicate++)
            list_rows(
                arena, &rows,
                (Row){.tuples = &model->worlds.items[i].facts[predicate], .predicate = predicate});
    return rows;
}

/* Truth is not monotone in the rows, so one drop can allow another that failed before. */
void witness_polish(const Search *search, OwnedWitness *found) {
    const Problem *problem = search->problem;
    Arena *scratch = arena_new(search->arena);
    Trial trial = {.search = search, .found = found};
    if (!found->is_polished && problem->node_count >= FEWEST_NODES_TO_BATCH)
        trial.slices = slices_new(scratch, problem, search->options.goal);
    size_t batch = trial.slices ? problem->node_count / NODES_PER_BATCHED_FACT : 1;
    while (!found->is_polished) {
        bool has_dropped = drop_rows(trial, list_pairs(scratch, found->model), 1);
        has_dropped |= drop_rows(trial, list_facts(scratch, found->model), batch);
        found->is_polished = !has_dropped;
    }
    arena_free(scratch);
}
