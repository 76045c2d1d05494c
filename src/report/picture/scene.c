#include "report/picture/scene.h"

#include "report/text/grid.h"
#include "support/escape.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

enum { LABEL_BYTES = 120, CORNER_POINTS = BAND_POINTS / 4 };

double point_length(Point a) {
    return sqrt(a.x * a.x + a.y * a.y);
}

Point point_unit(Point a) {
    double length = point_length(a);
    return length > 1e-9 ? point_scale(a, 1 / length) : (Point){1, 0};
}

Point cubic_at(const Point *cubic, double t) {
    double s = 1 - t;
    double weights[] = {s * s * s, 3 * s * s * t, 3 * s * t * t, t * t * t};
    Point sum = {0, 0};
    for (size_t i = 0; i < COUNT_OF(weights); i++)
        sum = point_add(sum, point_scale(cubic[i], weights[i]));
    return sum;
}

Box box_with(Box box, Point centre, Point half) {
    return (Box){{fmin(box.low.x, centre.x - half.x), fmin(box.low.y, centre.y - half.y)},
                 {fmax(box.high.x, centre.x + half.x), fmax(box.high.y, centre.y + half.y)}};
}

/* In ems, on the generous side for the usual sans-serif fonts: the viewer chooses the font. */
static double text_width(const Scene *scene, const char *text) {
    double width = 0.61 * (double)terminal_width(text, strlen(text));
    for (const char *c = text; *c; c++)
        width += strchr(" fijlrtI.,:;!'()[]|", *c) ? -0.24 : strchr("mwMW@%&=<>", *c) ? 0.26 : 0;
    if (!scene->is_for_latex)
        return width;
    Text latex = text_new(scene->arena);
    escape_latex(&latex, text);
    for (const char *c = text_string(&latex); (c = strstr(c, "[U+")); c++)
        width += 3.7;
    return width;
}

Mark scene_label(const Scene *scene, const char *text, double font, Colour ink) {
    text = cut_text(scene->arena, text, LABEL_BYTES);
    return (Mark){.half = {text_width(scene, text) * font / 2 + 1, font * 0.62},
                  .text = text,
                  .font = font,
                  .ink = ink};
}

uint32_t scene_add(Scene *scene, Mark mark, Point centre) {
    mark.centre = centre;
    VEC_PUSH(scene->arena, scene->marks, mark);
    return (uint32_t)scene->marks.count - 1;
}

static void curve_move(Curve *curve, Point offset) {
    for (size_t i = 0; i < curve->count; i++)
        curve->points[i] = point_add(curve->points[i], offset);
    curve->tip = point_add(curve->tip, offset);
}

uint32_t scene_insert(Scene *scene, const Scene *part, Point offset) {
    uint32_t first = (uint32_t)scene->marks.count;
    for (size_t i = 0; i < part->marks.count; i++)
        scene_add(scene, part->marks.items[i], point_add(part->marks.items[i].centre, offset));
    for (size_t i = 0; i < part->curves.count; i++) {
        Curve curve = part->curves.items[i];
        curve.from += first;
        curve.to += first;
        curve.points = arena_copy(scene->arena, curve.points, curve.count, sizeof(Point));
        curve_move(&curve, offset);
        VEC_PUSH(scene->arena, scene->curves, curve);
    }
    return first;
}

void scene_move(Scene *scene, Point offset) {
    for (size_t i = 0; i < scene->marks.count; i++)
        scene->marks.items[i].centre = point_add(scene->marks.items[i].centre, offset);
    for (size_t i = 0; i < scene->curves.count; i++)
        curve_move(&scene->curves.items[i], offset);
}

Box scene_box(const Scene *scene) {
    Point start = scene->marks.count ? scene->marks.items[0].centre : (Point){0, 0};
    Box box = {start, start};
    for (size_t i = 0; i < scene->marks.count; i++)
        box = box_with(box, scene->marks.items[i].centre, scene->marks.items[i].half);
    for (size_t i = 0; i < scene->curves.count; i++)
        for (size_t piece = 0; piece + 3 < scene->curves.items[i].count; piece += 3)
            for (int eighth = 0; eighth <= 8; eighth++)
                box = box_with(box, cubic_at(scene->curves.items[i].points + piece, eighth / 8.0),
                               (Point){0, 0});
    return box;
}

/* The mark is convex and symmetric, so pushing its outline sideways into the band clips it. */
void mark_band(const Mark *mark, uint32_t band, Point points[BAND_POINTS]) {
    double width = 2 * mark->half.x / mark->fill_count;
    double left = -mark->half.x + band * width;
    for (int i = 0; i < BAND_POINTS; i++) {
        int corner = i / CORNER_POINTS;
        double angle = M_PI / 2 * (corner + (double)(i % CORNER_POINTS) / (CORNER_POINTS - 1));
        double x = (mark->half.x - mark->radius) * (corner == 0 || corner == 3 ? 1 : -1);
        double y = (mark->half.y - mark->radius) * (corner < 2 ? 1 : -1);
        x = fmin(fmax(x + mark->radius * cos(angle), left), left + width);
        points[i] = point_add(mark->centre, (Point){x, y + mark->radius * sin(angle)});
    }
}

const char *scene_number(Arena *arena, double number) {
    long tenths = labs(lround(number * 10));
    const char *sign = number < 0 && tenths ? "-" : "";
    return tenths % 10 ? arena_format(arena, "%s%ld.%ld", sign, tenths / 10, tenths % 10)
                       : arena_format(arena, "%s%ld", sign, tenths / 10);
}

const char *scene_pair(Arena *arena, Point point) {
    return arena_format(arena, "%s,%s", scene_number(arena, point.x), scene_number(arena, point.y));
}

const char *scene_inches(Arena *arena, double points) {
    unsigned hundredths = (unsigned)(points * 100 / POINTS_PER_INCH) + 1;
    return arena_format(arena, "%u.%02u", hundredths / 100, hundredths % 100);
}
