#include "report/picture/arrange.h"

#include <math.h>

enum { FREE_EDGE_LENGTH = 36, NODE_GAP = 16, MOST_STRETCH = 3, TRIED_EDGES = 16 };

static uint32_t find_root(const uint32_t *parents, uint32_t node) {
    while (parents[node] != node)
        node = parents[node];
    return node;
}

static Parts find_parts(Arena *arena, const Sketch *sketch) {
    uint32_t *parents = NEW_ARRAY(arena, uint32_t, sketch->nodes.count);
    uint32_t *part_of = NEW_ARRAY(arena, uint32_t, sketch->nodes.count);
    for (uint32_t node = 0; node < sketch->nodes.count; node++)
        parents[node] = node;
    for (size_t i = 0; i < sketch->edges.count; i++) {
        uint32_t one = find_root(parents, sketch->edges.items[i].from);
        uint32_t other = find_root(parents, sketch->edges.items[i].to);
        parents[one > other ? one : other] = one > other ? other : one;
    }
    Parts parts = {0};
    for (uint32_t node = 0; node < sketch->nodes.count; node++) {
        uint32_t root = find_root(parents, node);
        if (root == node) {
            part_of[root] = (uint32_t)parts.count;
            VEC_PUSH(arena, parts, (Part){0});
        }
        VEC_PUSH(arena, parts.items[part_of[root]].nodes, node);
    }
    return parts;
}

/* The part as a simple graph of its own. */
static Sketch cut_out(Arena *arena, const Sketch *whole, const Part *part) {
    size_t count = part->nodes.count;
    uint32_t *numbers = NEW_ARRAY(arena, uint32_t, whole->nodes.count); /* from 1 */
    bool *is_linked = NEW_ARRAY(arena, bool, count *count);
    Sketch sketch = {0};
    for (uint32_t i = 0; i < count; i++) {
        numbers[part->nodes.items[i]] = i + 1;
        VEC_PUSH(arena, sketch.nodes,
                 (SketchNode){whole->nodes.items[part->nodes.items[i]].half, {0, i}});
    }
    for (size_t i = 0; i < whole->edges.count; i++) {
        uint32_t from = numbers[whole->edges.items[i].from];
        uint32_t to = numbers[whole->edges.items[i].to];
        if (from-- == to-- || is_linked[from * count + to])
            continue;
        is_linked[from * count + to] = is_linked[to * count + from] = true;
        VEC_PUSH(arena, sketch.edges, (SketchEdge){.from = from, .to = to});
    }
    return sketch;
}

typedef struct {
    Point down; /* the direction that is turned to point down */
    double mirror;
} Turn;

static Point turned(Point point, Turn turn) {
    return (Point){turn.mirror * (point.x * turn.down.y - point.y * turn.down.x),
                   point.x * turn.down.x + point.y * turn.down.y};
}

static Point span_of(const Sketch *sketch, size_t edge) {
    return point_minus(sketch->nodes.items[sketch->edges.items[edge].to].centre,
                       sketch->nodes.items[sketch->edges.items[edge].from].centre);
}

/* Prefers a narrow part, nodes at the heights that they want, and edges that run downwards. */
static double price_of_turn(const Sketch *sketch, const Part *part, const double *heights,
                            Turn turn) {
    double unit = point_length(span_of(sketch, 0)) + 1e-9;
    Box box = {{INFINITY, INFINITY}, {-INFINITY, -INFINITY}};
    double price = 0;
    for (size_t i = 0; i < sketch->nodes.count; i++) {
        Point place = point_scale(turned(sketch->nodes.items[i].centre, turn), 1 / unit);
        box = box_with(box, place, (Point){0, 0});
        if (!isnan(heights[part->nodes.items[i]]))
            price -= 0.004 * place.y * (heights[part->nodes.items[i]] - part->height);
        price += 0.001 * (place.y + 0.5 * place.x) * -(double)i / (double)sketch->nodes.count;
    }
    for (size_t i = 0; i < sketch->edges.count; i++)
        price -= 0.01 * turned(span_of(sketch, i), turn).y / unit;
    return price + box.high.x - box.low.x;
}

static void turn_part(Sketch *sketch, const Part *part, const double *heights) {
    Point mean = {0, 0};
    for (size_t i = 0; i < sketch->nodes.count; i++)
        mean = point_add(mean, sketch->nodes.items[i].centre);
    mean = point_scale(mean, 1 / (double)sketch->nodes.count);
    for (size_t i = 0; i < sketch->nodes.count; i++)
        sketch->nodes.items[i].centre = point_minus(sketch->nodes.items[i].centre, mean);
    Turn best = {{0, 1}, 1};
    double least = INFINITY;
    for (size_t i = 0; i / 4 < sketch->edges.count && i / 4 < TRIED_EDGES; i++) {
        Turn turn = {point_scale(point_unit(span_of(sketch, i / 4)), i & 1 ? -1 : 1),
                     i & 2 ? -1 : 1};
        double price = price_of_turn(sketch, part, heights, turn);
        if (price < least) {
            least = price;
            best = turn;
        }
    }
    for (size_t i = 0; i < sketch->nodes.count; i++)
        sketch->nodes.items[i].centre = turned(sketch->nodes.items[i].centre, best);
}

/* The factor at which two nodes have room for something of half size `between`, and the gap. */
static double stretch_for(const SketchNode *one, const SketchNode *other, Point between,
                          double gap) {
    Point span = point_minus(one->centre, other->centre);
    Point half = point_add(point_add(one->half, other->half), point_scale(between, 2));
    return fmin((half.x + gap) / (fabs(span.x) + 1e-9), (half.y + gap) / (fabs(span.y) + 1e-9));
}

static void stretch_part(Sketch *sketch, Point label) {
    SketchNode *nodes = sketch->nodes.items;
    double for_edges = 0;
    double for_nodes = 0;
    for (size_t i = 0; i < sketch->edges.count; i++)
        for_edges = fmax(for_edges,
                         stretch_for(&nodes[sketch->edges.items[i].from],
                                     &nodes[sketch->edges.items[i].to], label, FREE_EDGE_LENGTH));
    for (size_t i = 0; i < sketch->nodes.count; i++)
        for (size_t j = 0; j < i; j++)
            for_nodes = fmax(for_nodes, stretch_for(&nodes[i], &nodes[j], (Point){0, 0}, NODE_GAP));
    double factor = fmax(for_edges, fmin(for_nodes, MOST_STRETCH * for_edges));
    for (size_t i = 0; i < sketch->nodes.count; i++)
        nodes[i].centre = point_scale(nodes[i].centre, factor);
}

/* A part that wants no height stays after the one before it. */
static double wanted_height(const Part *part, const double *heights, double otherwise) {
    double sum = 0;
    double count = 0;
    for (size_t i = 0; i < part->nodes.count; i++)
        if (!isnan(heights[part->nodes.items[i]])) {
            sum += heights[part->nodes.items[i]];
            count++;
        }
    return count > 0 ? sum / count : otherwise;
}

Parts arrange(Arena *arena, Sketch *sketch, const double *heights, Point label) {
    Parts parts = find_parts(arena, sketch);
    double height = -1e6;
    for (size_t i = 0; i < parts.count; i++) {
        Part part = parts.items[i];
        height = part.height = wanted_height(&part, heights, height);
        Sketch own = cut_out(arena, sketch, &part);
        if (own.nodes.count > 2)
            graphviz_spread(arena, &own);
        turn_part(&own, &part, heights);
        stretch_part(&own, label);
        for (size_t j = 0; j < own.nodes.count; j++)
            sketch->nodes.items[part.nodes.items[j]].centre = own.nodes.items[j].centre;
        size_t place = i;
        for (; place > 0 && parts.items[place - 1].height > height; place--)
            parts.items[place] = parts.items[place - 1];
        parts.items[place] = part;
    }
    return parts;
}
