/* The frames around the worlds, the legend, and the limits of a picture. */
#ifndef QLTL_REPORT_PICTURE_CANVAS_H
#define QLTL_REPORT_PICTURE_CANVAS_H

#include "report/picture/figure.h"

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

/* An arrow from the header of one panel to that of another. `name` may be NULL. */
void canvas_add_step(Canvas *canvas, const Panel *from, const Panel *to, const char *name,
                     Colour colour, double bend);

/* Under rules most elements stay as they are, and arrows for those would hide the others. */
#define CHANGED_PAIRS_LEGEND "counterparts of what is merged or cloned; the others keep their names"
bool pair_is_plain(const Model *model, const Transition *step, Sort sort, size_t index);

/* The pairs that are not plain. It says whether there were any. */
bool canvas_add_changed_pairs(Canvas *canvas, const Panel *from, const Panel *to,
                              const Transition *step);

/* Below all that is drawn. `followed` names the counterparts in bold, or is NULL. */
void canvas_add_legend(Canvas *canvas, const char *dashed, const char *followed, Strings captions);

/* How much there is to draw, for refusing what could not be read. */
typedef struct {
    size_t worlds, transitions, elements, pairs;
    size_t largest_world;
} Load;

void load_add_world(Load *load, const Model *model, uint32_t world);
void load_add_transition(Load *load, const Model *model, const Transition *transition);
const char *load_excess(Arena *arena, Load load); /* what is too much, or NULL */

#endif
