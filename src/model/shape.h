/* Signatures whose models can be written and spoken of as graphs. */
#ifndef QLTL_MODEL_SHAPE_H
#define QLTL_MODEL_SHAPE_H

#include "logic/signature.h"

typedef struct {
    bool is_graph; /* the functions s and t lead from one sort to one other sort */
    Sort nodes, edges;
    uint32_t source, target;
} GraphShape;

GraphShape graph_shape(const Signature *signature);

#endif
