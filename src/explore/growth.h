/* A hint at why the worlds of a rule system do not end. */
#ifndef QLTL_EXPLORE_GROWTH_H
#define QLTL_EXPLORE_GROWTH_H

#include "explore/folded.h"

/* It compares the latest worlds with the starts, and never polls the task. */
const char *growth_describe(Arena *arena, Folded *folded, const Model *model,
                            const SystemStart *starts, uint32_t start_count);

#endif
