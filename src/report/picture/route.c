#include "report/picture/route.h"

#include "support/task.h"

#include <math.h>

enum { SAMPLES = 32, CLEARANCE = 5, BEND_STEP = 18, MOST_BENDS = 4, DIRECTIONS = 8, TWIN_GAP = 8 };

/* Prices, against 1 for each step of bending. */
static const double MARK_PRICE = 3, PANEL_PRICE = 1.5, CROWD_PRICE = 1.5;

/* What lies near enough to be in the way. */
typedef struct {
    VEC(const Mark *) marks;
    VEC(Point) trails; /* a few points of each curve */
} Obstacles;

typedef struct {
    Point points[4];
    double price;
} Candidate;

/* Negative inside. */
static double distance_to(const Mark *mark, Point point) {
    double x = fabs(point.x - mark->centre.x) - mark->half.x + mark->radius;
    double y = fabs(point.y - mark->centre.y) - mark->half.y + mark->radius;
    return (x > 0 && y > 0 ? point_length((Point){x, y}) : fmax(x, y)) - mark->radius;
}

static bool reaches(Box box, Point centre, Point half) {
    return centre.x + half.x > box.low.x && centre.x - half.x < box.high.x &&
           centre.y + half.y > box.low.y && centre.y - half.y < box.high.y;
}

static Obstacles obstacles_near(Arena *arena, const Scene *scene, uint32_t from, uint32_t to) {
    Point ends[] = {scene->marks.items[from].centre, scene->marks.items[to].centre};
    Point reach = {BEND_STEP * (MOST_BENDS + 1), BEND_STEP * (MOST_BENDS + 1)};
    Box box = box_with(box_with((Box){ends[0], ends[0]}, ends[0], reach), ends[1], reach);
    Obstacles near = {0};
    for (size_t i = 0; i < scene->marks.count; i++) {
        const Mark *mark = &scene->marks.items[i];
        bool is_home =
            mark->is_panel && (distance_to(mark, ends[0]) < 1 || distance_to(mark, ends[1]) < 1);
        if (i != from && i != to && !is_home && reaches(box, mark->centre, mark->half))
            VEC_PUSH(arena, near.marks, mark);
    }
    for (size_t i = 0; i < scene->curves.count; i++)
        for (int quarter = 0; quarter <= 4; quarter++) {
            Point point = cubic_at(scene->curves.items[i].points, quarter / 4.0);
            if (reaches(box, point, (Point){0, 0}))
                VEC_PUSH(arena, near.trails, point);
        }
    return near;
}

/* The price of putting something of this half size at the point. */
static double price_of_marks(const Obstacles *near, Point point, Point half) {
    double price = 0;
    for (size_t i = 0; i < near->marks.count; i++) {
        Mark grown = *near->marks.items[i];
        grown.half = point_add(grown.half, half);
        double depth = CLEARANCE - distance_to(&grown, point);
        if (depth > 0)
            price += (grown.is_panel ? PANEL_PRICE : MARK_PRICE) * fmin(depth / CLEARANCE, 1.5);
    }
    return price;
}

static double price_of_trails(const Obstacles *near, Point point, Point half) {
    Box box = box_with((Box){point, point}, point, point_add(half, (Point){3, 3}));
    double price = 0;
    for (size_t i = 0; i < near->trails.count; i++)
        price += reaches(box, near->trails.items[i], (Point){0, 0}) ? CROWD_PRICE : 0;
    return price;
}

static void consider(Candidate *best, Candidate candidate, const Obstacles *near,
                     const Mark *label) {
    Point middle = cubic_at(candidate.points, 0.5);
    if (candidate.price >= best->price)
        return;
    candidate.price += price_of_trails(near, middle, label ? label->half : (Point){0, 0});
    if (label)
        candidate.price += 3 * price_of_marks(near, middle, label->half);
    for (int i = 1; i < SAMPLES && candidate.price < best->price; i++)
        candidate.price +=
            price_of_marks(near, cubic_at(candidate.points, (double)i / SAMPLES), (Point){0, 0});
    if (candidate.price < best->price)
        *best = candidate;
}

static Candidate best_arc(Point from, Point to, Arrow arrow, const Obstacles *near) {
    Point along = point_minus(to, from);
    Point side = point_unit((Point){along.y, -along.x});
    Candidate best = {.price = INFINITY};
    for (int i = 0; i <= 2 * MOST_BENDS; i++)
        for (int j = 0; j <= 2 * MOST_BENDS; j++) {
            int steps[] = {i % 2 ? (i + 1) / 2 : -i / 2, j % 2 ? (j + 1) / 2 : -j / 2};
            Candidate arc = {{from, from, to, to},
                             (fabs((double)steps[0]) + fabs((double)steps[1])) * 0.5 +
                                 fabs((double)steps[0] - steps[1]) * 0.3};
            for (int k = 0; k < 2; k++)
                arc.points[k + 1] =
                    point_add(point_add(from, point_scale(along, k ? 0.72 : 0.28)),
                              point_scale(side, arrow.bend * 4 / 3 + steps[k] * BEND_STEP));
            if (!arrow.label || i == j)
                consider(&best, arc, near, arrow.label);
        }
    return best;
}

/* Up and down come first, as counterparts come and go sideways. */
static Point direction(int index) {
    static const int eighths[DIRECTIONS] = {6, 2, 7, 5, 1, 3, 0, 4};
    return (Point){cos(eighths[index] * M_PI / 4), sin(eighths[index] * M_PI / 4)};
}

static double extent_along(Point half, Point way) {
    return fabs(half.x * way.x) + fabs(half.y * way.y);
}

static Candidate best_loop(const Mark *mark, Arrow arrow, const Obstacles *near) {
    Point label = arrow.label ? arrow.label->half : (Point){0, 0};
    Candidate best = {.price = INFINITY};
    for (int i = 0; i < 3 * DIRECTIONS; i++) {
        Point way = direction(i % DIRECTIONS);
        Point side = {-way.y, way.x};
        int ring = i / DIRECTIONS;
        double reach = extent_along(mark->half, way) + extent_along(label, way) + 15 + 20 * ring;
        Point middle = point_add(mark->centre, point_scale(way, reach * 4 / 3));
        Point spread = point_scale(side, 26 + 2.4 * extent_along(label, side));
        consider(&best,
                 (Candidate){{mark->centre, point_minus(middle, spread), point_add(middle, spread),
                              mark->centre},
                             0.1 * i},
                 near, arrow.label);
    }
    return best;
}

/* Where the curve, followed from `inside` towards `outside`, is `gap` away from the mark. */
static double find_exit(const Point *cubic, const Mark *mark, double gap, double inside,
                        double outside) {
    for (int i = 0; i < 16; i++) {
        double middle = (inside + outside) / 2;
        if (distance_to(mark, cubic_at(cubic, middle)) < gap)
            inside = middle;
        else
            outside = middle;
    }
    return outside;
}

/* The control points of the part between two parameters are values of the curve's blossom. */
static Point blossom(const Point *cubic, const double parameters[3]) {
    Point points[] = {cubic[0], cubic[1], cubic[2], cubic[3]};
    for (int round = 0; round < 3; round++)
        for (int i = 0; i < 3 - round; i++)
            points[i] = point_add(
                points[i], point_scale(point_minus(points[i + 1], points[i]), parameters[round]));
    return points[0];
}

static void add_curve(Scene *scene, Arrow arrow, const Point *cubic) {
    const Mark *target = &scene->marks.items[arrow.to];
    double start = find_exit(cubic, &scene->marks.items[arrow.from], 0.5, 0, 0.5);
    double end = find_exit(cubic, target, ARROW_LENGTH + 1, 1, 0.5);
    Curve curve = {arrow.from, arrow.to,
                   arrow.pen,  NEW_ARRAY(scene->arena, Point, 4),
                   4,          cubic_at(cubic, find_exit(cubic, target, 1.5, 1, 0.5))};
    for (int i = 0; i < 4; i++)
        curve.points[i] = blossom(
            cubic, (double[]){i > 0 ? end : start, i > 1 ? end : start, i > 2 ? end : start});
    Point way = point_unit(point_minus(curve.tip, curve.points[3]));
    curve.points[3] = point_minus(curve.tip, point_scale(way, ARROW_LENGTH));
    VEC_PUSH(scene->arena, scene->curves, curve);
}

/* The same pair in two transitions must not hide itself. */
static size_t count_twins(const Scene *scene, Arrow arrow) {
    size_t count = 0;
    for (size_t i = 0; i < scene->curves.count; i++) {
        const Curve *curve = &scene->curves.items[i];
        count += curve->pen.is_dashed && ((curve->from == arrow.from && curve->to == arrow.to) ||
                                          (curve->from == arrow.to && curve->to == arrow.from));
    }
    return count;
}

uint32_t route_arrow(Scene *scene, Arrow arrow) {
    task_poll(arena_task(scene->arena));
    arrow.bend += TWIN_GAP * (double)count_twins(scene, arrow);
    Arena *scratch = arena_new(scene->arena);
    Obstacles near = obstacles_near(scratch, scene, arrow.from, arrow.to);
    const Mark *from = &scene->marks.items[arrow.from];
    Candidate best =
        arrow.from == arrow.to
            ? best_loop(from, arrow, &near)
            : best_arc(from->centre, scene->marks.items[arrow.to].centre, arrow, &near);
    arena_free(scratch);
    add_curve(scene, arrow, best.points);
    return arrow.label ? scene_add(scene, *arrow.label, cubic_at(best.points, 0.5)) : NOT_FOUND;
}

uint32_t route_tag(Scene *scene, uint32_t mark, Mark tag) {
    Arena *scratch = arena_new(scene->arena);
    Obstacles near = obstacles_near(scratch, scene, mark, mark);
    const Mark *owner = &scene->marks.items[mark];
    Point best = owner->centre;
    double least = INFINITY;
    /* Only at the corners: above or below, it could be taken for the neighbour's. */
    Point reach = point_add(point_add(owner->half, tag.half),
                            (Point){-0.25 * owner->radius, -0.25 * owner->radius});
    for (int i = 0; i < 4; i++) {
        Point place = point_add(owner->centre,
                                (Point){i & 1 ? reach.x : -reach.x, i & 2 ? reach.y : -reach.y});
        double price = 0.1 * i + price_of_marks(&near, place, tag.half) +
                       price_of_trails(&near, place, tag.half);
        if (price < least) {
            least = price;
            best = place;
        }
    }
    arena_free(scratch);
    return scene_add(scene, tag, best);
}
