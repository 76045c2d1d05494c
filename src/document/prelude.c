#include "document/prelude.h"

#include <string.h>

extern const char embedded_prelude_qltl[];

const Source *prelude_source(Arena *arena) {
    return source_new(arena, "prelude", embedded_prelude_qltl, strlen(embedded_prelude_qltl));
}
