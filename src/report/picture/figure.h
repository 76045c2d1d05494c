/* The drawing of one world, and what the drawings of one model share. */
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

typedef struct {
    Scene scene; /* the whole picture */
    const Model *model;
    GraphShape shape;
    Colour *colours;  /* by predicate; none for those that are written out instead */
    Figure **figures; /* by world; drawn on demand */
} Canvas;

/* A world's figure in its frame, placed in the picture. */
typedef struct {
    const Figure *figure;
    uint32_t frame, title, first_mark;
} Panel;

#define PEN_COUNTERPART ((Pen){COLOUR_FAINT, 0.7, true})
#define PEN_FOLLOWED ((Pen){COLOUR_FOLLOWED, 1.3, true})

Canvas canvas_new(Arena *arena, const Model *model, bool is_for_latex);

/* When it is first drawn, a world lines up with the source of `incoming`, which may be NULL. */
const Figure *canvas_figure(Canvas *canvas, uint32_t world, const Transition *incoming);

/* The half size that the panel of a drawn world needs. */
Point canvas_panel_half(const Canvas *canvas, uint32_t world);
Panel canvas_add_panel(Canvas *canvas, uint32_t world, Point centre, Point half);

static inline uint32_t panel_mark(const Panel *panel, Sort sort, Element element) {
    return panel->first_mark + panel->figure->marks[sort][element];
}

/* A named arrow from the header of one panel to that of another. */
void canvas_add_step(Canvas *canvas, const Panel *from, const Panel *to, const char *name,
                     Colour colour, double bend);

/* Below all that is drawn. `followed` names the counterparts in bold, or is NULL. */
void canvas_add_legend(Canvas *canvas, const char *dashed, const char *followed, Strings captions);

/* For canvas.c. */
Figure *figure_draw(const Canvas *canvas, uint32_t world, const Transition *incoming);
Colour colour_darker(Colour colour);

/* How much there is to draw, for refusing what could not be read. */
typedef struct {
    size_t worlds, transitions, elements, pairs;
    size_t largest_world;
} Load;

void load_add_world(Load *load, const Model *model, uint32_t world);
void load_add_transition(Load *load, const Model *model, const Transition *transition);
const char *load_excess(Arena *arena, Load load); /* what is too much, or NULL */

#endif
