/* What a search for a witness is asked to do. */
#ifndef QLTL_SEARCH_OPTIONS_H
#define QLTL_SEARCH_OPTIONS_H

#include "search/outcome.h"

typedef struct {
    Goal goal;
    Bounds bounds;
    bool minimize, prove;
    bool plain;     /* the reference encoding */
    uint32_t count; /* witnesses wanted, at least 1 */
} SearchOptions;

#endif
