/* A finished drawing, in no particular format: rounded boxes with text, and curves between them.
 * Lengths are in points, and y grows downwards. Panels lie under the curves, other marks on top. */
#ifndef QLTL_REPORT_PICTURE_SCENE_H
#define QLTL_REPORT_PICTURE_SCENE_H

#include "support/text.h"

typedef struct {
    double x, y;
} Point;

typedef uint32_t Colour; /* 0xRRGGBB; 0 is no colour */

enum {
    COLOUR_INK = 0x1F2430,
    COLOUR_FAINT = 0x6B7280,
    COLOUR_FRAME = 0xB8BEC9,
    COLOUR_PANEL = 0xF7F8FA,
    COLOUR_WHITE = 0xFFFFFF,
    COLOUR_FOLLOWED = 0x7B2CBF,
};
enum { FONT_SMALL = 9, FONT_NORMAL = 11, MOST_FILLS = 8, ARROW_LENGTH = 7, POINTS_PER_INCH = 72 };

typedef struct {
    Point centre, half;
    double radius;
    Colour outline;
    double line_width;
    Colour fills[MOST_FILLS]; /* in bands, from left to right */
    uint32_t fill_count;
    const char *text; /* or NULL */
    double font;
    Colour ink;
    bool is_bold, is_flush_left, is_panel;
    const char *attributes; /* for the page's script: XML without users' text, or NULL */
} Mark;

typedef struct {
    Colour colour;
    double width;
    bool is_dashed;
} Pen;

typedef struct {
    uint32_t from, to; /* marks */
    Pen pen;
    Point *points; /* a start, then three for each cubic piece */
    size_t count;
    Point tip; /* of the arrow, beyond the last point */
} Curve;

typedef struct {
    Arena *arena;
    bool is_for_latex; /* which spells out some characters, so that they need more room */
    VEC(Mark) marks;
    VEC(Curve) curves;
} Scene;

typedef struct {
    Point low, high;
} Box;

static inline Point point_add(Point a, Point b) {
    return (Point){a.x + b.x, a.y + b.y};
}

static inline Point point_minus(Point a, Point b) {
    return (Point){a.x - b.x, a.y - b.y};
}

static inline Point point_scale(Point a, double factor) {
    return (Point){a.x * factor, a.y * factor};
}

double point_length(Point a);
Point point_unit(Point a);
Point cubic_at(const Point *cubic, double t);
Box box_with(Box box, Point centre, Point half);

/* Bare text, at the origin. Very long text is cut. */
Mark scene_label(const Scene *scene, const char *text, double font, Colour ink);
uint32_t scene_add(Scene *scene, Mark mark, Point centre);

/* Returns the index of the part's first mark. */
uint32_t scene_insert(Scene *scene, const Scene *part, Point offset);
void scene_move(Scene *scene, Point offset);
Box scene_box(const Scene *scene);

/* The outline of one of a mark's bands. */
enum { BAND_POINTS = 36 };
void mark_band(const Mark *mark, uint32_t band, Point points[BAND_POINTS]);

/* With one decimal, whatever the locale. */
const char *scene_number(Arena *arena, double number);
const char *scene_pair(Arena *arena, Point point); /* "x,y" */
const char *scene_inches(Arena *arena, double points);

/* The scene must lie between the origin and `size`. */
void scene_write_svg(Text *out, const Scene *scene, Point size);
void scene_write_dot(Text *out, const Scene *scene, Point size);
void scene_write_tikz(Text *out, const Scene *scene, Point size);

#endif
