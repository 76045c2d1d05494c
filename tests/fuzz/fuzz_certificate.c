/* A certificate, all the way through the proof checker. */
#include "fuzz.h"

#include "commands/recheck.h"
#include "commands/table.h"
#include "support/decode.h"

static void release_engine(void *engine) {
    engine_free(engine);
}

void fuzz_read(Arena *arena, const char *bytes, size_t length) {
    Engine *engine = engine_new();
    fuzz_require(engine, "there is memory for an engine");
    arena_defer(arena, release_engine, engine);
    recheck_source(arena_new(arena), engine, all_commands,
                   decode_bytes(arena, "input.json", bytes, length));
}
