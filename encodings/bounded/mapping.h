/* The image of a world under a relation on each sort, where all of it is literals. */
#ifndef QLTL_ENCODINGS_BOUNDED_MAPPING_H
#define QLTL_ENCODINGS_BOUNDED_MAPPING_H

#include "encodings/bounded/frame.h"

typedef struct {
    size_t sources, targets;
    Lit *lits; /* [target * sources + source] */
} Mapping;

Mapping mapping_new(const Frame *frame, size_t sources, size_t targets); /* relates nothing */

/* `rows` has `before` blocks, each with `after` entries for each source. The result has the same
 * for each target: that some related source has a true entry there. */
Lit *map_column(const Frame *frame, const Lit *rows, size_t before, Mapping mapping, size_t after);

/* The elements, function rows and facts of the signature, with a mapping for each sort. */
Position map_world(const Frame *frame, const Signature *signature, const Position *world,
                   const Mapping *mappings);

#endif
