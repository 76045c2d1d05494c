/* nauty takes simple undirected graphs with coloured points. Each vertex becomes a point, coloured
 * by its label. Each link or row becomes a path with a point for each argument, joined to that
 * argument and coloured by its symbol and position. The graph can be read back from this, so the
 * two have the same isomorphisms. */
#include "rules/canonical.h"

#include "support/task.h"

#include <limits.h>
#include <nausparse.h>
#include <stdlib.h>

#if !HAVE_TLS
#error "queries run on several threads, so nauty must be built with thread-local storage"
#endif

/* What nauty allocates for a point, with a wide margin; it also keeps a set of points per level. */
enum { NAUTY_BYTES_PER_POINT = 512, NAUTY_BYTES_AT_LEAST = 1 << 16 };

typedef struct {
    uint64_t kind;   /* 0 for a vertex, so that those come first; else the symbol, plus one */
    uint64_t detail; /* the label, or the position */
    int number;
} Point;

typedef struct {
    sparsegraph graph; /* first, so that the callback finds the task */
    Arena *arena;
    VEC(Point) points;
    VEC(int) ends; /* of the edges, in pairs */
} Drawing;

static int add_point(Drawing *drawing, uint64_t kind, uint64_t detail) {
    if (drawing->points.count > INT_MAX / 4)
        task_stop(arena_task(drawing->arena), STOP_MEMORY);
    int number = (int)drawing->points.count;
    VEC_PUSH(drawing->arena, drawing->points, (Point){kind, detail, number});
    return number;
}

static void add_edge(Drawing *drawing, int first, int second) {
    VEC_PUSH(drawing->arena, drawing->ends, first);
    VEC_PUSH(drawing->arena, drawing->ends, second);
}

static void add_path(Drawing *drawing, uint64_t symbol, const Vertex *row, uint32_t width) {
    for (uint32_t position = 0; position < width; position++) {
        int point = add_point(drawing, symbol + 1, position);
        add_edge(drawing, point, (int)row[position]);
        if (position)
            add_edge(drawing, point, point - 1);
    }
}

static void draw(Drawing *drawing, const Graph *graph) {
    for (Vertex vertex = 0; vertex < graph_size(graph); vertex++)
        add_point(drawing, 0, graph->labels.items[vertex]);
    for (size_t i = 0; i < graph->links.count; i++) {
        Link link = graph->links.items[i];
        add_path(drawing, link_relation(link), (Vertex[]){link_from(link), link_to(link)}, 2);
    }
    for (size_t table = 0; table < graph->layout->predicate_of_table.count; table++)
        for (size_t i = 0; i < graph->tables[table].count; i++)
            add_path(drawing, graph->layout->relation_count + table,
                     tuples_row(&graph->tables[table], i), graph->tables[table].width);
}

/* With all the room that it needs, so that nauty allocates none of it. */
static sparsegraph sparse_graph_new(Arena *arena, size_t points, size_t ends) {
    return (sparsegraph){.nv = (int)points,
                         .nde = ends,
                         .v = NEW_ARRAY(arena, size_t, points),
                         .vlen = points,
                         .d = NEW_ARRAY(arena, int, points),
                         .dlen = points,
                         .e = NEW_ARRAY(arena, int, ends + 1),
                         .elen = ends + 1};
}

static void list_neighbours(Drawing *drawing) {
    sparsegraph *graph = &drawing->graph;
    const int *ends = drawing->ends.items;
    *graph = sparse_graph_new(drawing->arena, drawing->points.count, drawing->ends.count);
    for (size_t i = 0; i < drawing->ends.count; i++)
        graph->d[ends[i]]++;
    for (size_t point = 0, total = 0; point < drawing->points.count; point++) {
        graph->v[point] = total;
        total += (size_t)graph->d[point];
        graph->d[point] = 0;
    }
    for (size_t i = 0; i < drawing->ends.count; i++)
        graph->e[graph->v[ends[i]] + (size_t)graph->d[ends[i]]++] = ends[i ^ 1];
}

static int compare_colours(const void *left, const void *right) {
    const Point *a = left;
    const Point *b = right;
    if (a->kind != b->kind)
        return a->kind < b->kind ? -1 : 1;
    return (a->detail > b->detail) - (a->detail < b->detail);
}

/* nauty ends the process when an allocation fails, so the room is tried first. */
static void try_memory(Task *task, size_t points, size_t levels) {
    size_t bytes =
        NAUTY_BYTES_AT_LEAST + points * NAUTY_BYTES_PER_POINT + points / CHAR_BIT * levels;
    void *volatile room = task_can_allocate(task, bytes) ? malloc(bytes) : NULL;
    if (!room)
        task_stop(task, STOP_MEMORY);
    free(room);
}

/* NOLINTNEXTLINE(readability-non-const-parameter): nauty fixes the type */
static void watch_task(graph *drawn, int *order, int *cells, int level, int cell_count, int target,
                       int code, int words, int points) {
    (void)order, (void)cells, (void)level, (void)cell_count, (void)target, (void)code, (void)words,
        (void)points;
    if (task_pending(arena_task(((const Drawing *)drawn)->arena)) != STOP_NONE)
        nauty_kill_request = 1;
}

/* The only way to interrupt nauty is a flag that all threads share. So a run can also be ended for
 * the sake of another task; then this returns false, and the run must be repeated. */
static bool run_nauty(Drawing *drawing, int *order) {
    size_t count = drawing->points.count;
    const Point *points = drawing->points.items;
    int *continues_cell = NEW_ARRAY(drawing->arena, int, count);
    for (size_t i = 0; i < count; i++) {
        order[i] = points[i].number;
        continues_cell[i] = i + 1 < count && compare_colours(&points[i], &points[i + 1]) == 0;
    }
    int *orbits = NEW_ARRAY(drawing->arena, int, count);
    sparsegraph canonical = sparse_graph_new(drawing->arena, count, drawing->ends.count);
    DEFAULTOPTIONS_SPARSEGRAPH(options);
    options.getcanon = TRUE;
    options.defaultptn = FALSE;
    options.usernodeproc = watch_task;
    statsblk statistics;
    sparsenauty(&drawing->graph, order, continues_cell, orbits, &options, &statistics, &canonical);
    nauty_freedyn();
    nautil_freedyn();
    nausparse_freedyn();
    Task *task = arena_task(drawing->arena);
    if (task_pending(task) != STOP_NONE)
        nauty_kill_request = 0;
    task_poll(task);
    if (statistics.errstatus && statistics.errstatus != NAUKILLED)
        task_bug(task, "nauty failed with the status %d", statistics.errstatus);
    return !statistics.errstatus;
}

void canonical_rank(Arena *arena, const Graph *graph, Vertex *rank) {
    if (!graph_size(graph))
        return;
    Drawing drawing = {.arena = arena_new(arena)};
    draw(&drawing, graph);
    list_neighbours(&drawing);
    qsort(drawing.points.items, drawing.points.count, sizeof(Point), compare_colours);
    int *order = NEW_ARRAY(drawing.arena, int, drawing.points.count);
    do
        try_memory(arena_task(arena), drawing.points.count, graph_size(graph));
    while (!run_nauty(&drawing, order));
    for (Vertex place = 0; place < graph_size(graph); place++)
        rank[order[place]] = place;
    arena_free(drawing.arena);
}
