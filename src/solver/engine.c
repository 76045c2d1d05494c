#include "solver/engine.h"

#include <stdlib.h>

struct Engine {
    uint64_t effort;
};

Engine *engine_new(void) {
    return calloc(1, sizeof(Engine));
}

void engine_free(Engine *engine) {
    free(engine);
}

uint64_t engine_effort(const Engine *engine) {
    return engine->effort;
}

void engine_charge(Engine *engine, uint64_t effort) {
    engine->effort += effort;
}
