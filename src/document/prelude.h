/* The text that `include prelude` reads. */
#ifndef QLTL_DOCUMENT_PRELUDE_H
#define QLTL_DOCUMENT_PRELUDE_H

#include "support/source.h"

const Source *prelude_source(Arena *arena);

#endif
