/* Layout by the Graphviz program `dot`, which sees only numbers and sizes.
 *
 * It runs as a child process because its library keeps global state, prints, and cannot be
 * interrupted. */
#ifndef QLTL_REPORT_PICTURE_GRAPHVIZ_H
#define QLTL_REPORT_PICTURE_GRAPHVIZ_H

#include "report/picture/scene.h"

typedef struct {
    Point half;
    Point centre; /* the result */
} SketchNode;

typedef struct {
    uint32_t from, to;
    VEC(Point) points; /* the result: a start, then three for each cubic piece */
} SketchEdge;

typedef struct {
    VEC(SketchNode) nodes;
    VEC(SketchEdge) edges;
} Sketch;

/* Springs of about equal length; sizes are ignored, and the scale is arbitrary. */
void graphviz_spread(Arena *arena, Sketch *sketch);

/* Ranks from left to right, `gap` points apart. Edges stop an arrow's length short of their
 * target; of those with the same ends, only the first is given points. */
void graphviz_rank(Arena *arena, Sketch *sketch, double gap);

#endif
