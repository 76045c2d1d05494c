/* Where the nodes of one world go. Each connected part is spread by Graphviz and turned to be
 * narrow and to face the world before; the parts are then stacked. */
#ifndef QLTL_REPORT_PICTURE_ARRANGE_H
#define QLTL_REPORT_PICTURE_ARRANGE_H

#include "report/picture/graphviz.h"

typedef struct {
    Indices nodes;
    double height; /* where it would like to be in the stack */
} Part;

typedef VEC(Part) Parts;

/* Sets the centres, each part around its own origin, and returns the parts from top to bottom.
 * `heights` has the wanted y of each node, or NAN; `label` is the half size of edges' labels. */
Parts arrange(Arena *arena, Sketch *sketch, const double *heights, Point label);

#endif
