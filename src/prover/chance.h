/* Random numbers for guessing models. The state starts at zero, so every run guesses alike. */
#ifndef QLTL_PROVER_CHANCE_H
#define QLTL_PROVER_CHANCE_H

#include <stdint.h>

static inline uint32_t chance_below(uint64_t *state, uint32_t bound) {
    *state = *state * 6364136223846793005U + 1442695040888963407U;
    return (uint32_t)((*state >> 32) * bound >> 32);
}

#endif
