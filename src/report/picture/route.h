/* Curves and tags that keep clear of what is drawn already: each tries a few shapes and takes the
 * one that runs into the least. */
#ifndef QLTL_REPORT_PICTURE_ROUTE_H
#define QLTL_REPORT_PICTURE_ROUTE_H

#include "report/picture/scene.h"

typedef struct {
    uint32_t from, to;
    Pen pen;
    double bend;       /* how far its middle should lie to the side of the straight line */
    const Mark *label; /* to sit on its middle, or NULL */
} Arrow;

/* Returns the label's mark, or NOT_FOUND. */
uint32_t route_arrow(Scene *scene, Arrow arrow);

/* Puts the tag next to the mark. */
uint32_t route_tag(Scene *scene, uint32_t mark, Mark tag);

#endif
