/* The drawing of one world. A function may lack values (NOT_FOUND), but for the ends of edges. */
#ifndef QLTL_REPORT_PICTURE_FIGURE_H
#define QLTL_REPORT_PICTURE_FIGURE_H

#include "model/shape.h"
#include "report/picture/scene.h"

/* Centred on the origin. */
typedef struct {
    Scene scene;
    Point half;
    uint32_t **marks; /* by sort and element */
} Figure;

/* What the figures of one model share. */
typedef struct {
    Scene scene; /* the whole picture */
    const Model *model;
    GraphShape shape;
    Colour *colours;  /* by predicate; none for those that are written out instead */
    Figure **figures; /* by world; drawn on demand */
} Canvas;

Figure *figure_draw(const Canvas *canvas, uint32_t world, const Transition *incoming);
Colour colour_darker(Colour colour);

#endif
