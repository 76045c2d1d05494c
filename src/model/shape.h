/* How models are laid out for people: as graphs where they can be, and functions row by row. */
#ifndef QLTL_MODEL_SHAPE_H
#define QLTL_MODEL_SHAPE_H

#include "model/model.h"

typedef struct {
    bool is_graph; /* the functions s and t lead from one sort to one other sort */
    Sort nodes, edges;
    uint32_t source, target;
} GraphShape;

GraphShape graph_shape(const Signature *signature);

/* The inverse of world_row_index. */
void world_row_arguments(const World *world, const Symbol *symbol, size_t index,
                         Element *arguments);

#endif
