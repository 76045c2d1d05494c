/* A model that lists its worlds and transitions, as a System. */
#ifndef QLTL_VERIFY_LISTED_H
#define QLTL_VERIFY_LISTED_H

#include "verify/system/system.h"

/* The system's worlds have the model's numbers. */
System *listed_system(Arena *arena, const Model *model, const uint32_t *starts, uint32_t count);

#endif
