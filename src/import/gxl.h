/* One graph in GXL, the XML format of GROOVE's rules and start graphs. */
#ifndef QLTL_IMPORT_GXL_H
#define QLTL_IMPORT_GXL_H

#include "support/intern.h"
#include "support/source.h"

typedef struct {
    const char *name, *value;
    Place place;
} GxlAttribute;

typedef struct {
    uint32_t from, to;
    const char *label; /* "" where it has none */
    Place place;
} GxlEdge;

typedef struct {
    Place place;
    Names nodes;
    VEC(GxlEdge) edges;
    VEC(GxlAttribute) attributes; /* the graph's own */
} GxlGraph;

/* It loads nothing that the text refers to, and refuses declarations of entities. */
GxlGraph *gxl_read(Arena *arena, const Source *source);

#endif
