/* What a search for a witness is asked to do. */
#ifndef QLTL_SEARCH_OPTIONS_H
#define QLTL_SEARCH_OPTIONS_H

#include "search/outcome.h"

/* A further prover, which races the search as the built-in one does. `advance` works until the
 * engine's effort has grown by about `effort`, and must in the end stop saying PROVER_WORKING.
 * PROVER_FOUND_MODEL counts as giving up. */
typedef struct {
    void *state;
    ProverState (*advance)(void *state, uint64_t effort);
    Proof (*proof)(void *state); /* after PROVER_PROVED */
} Rival;

typedef struct {
    Goal goal;
    Bounds bounds;
    bool minimize, prove;
    bool plain;     /* the reference encoding */
    uint32_t count; /* witnesses wanted, at least 1 */

    const RewriteRules *rules; /* NULL, or each step applies one, or stutters where none applies */
    bool wants_open;           /* with rules: only finite runs that decide the goal count */
    const Rival *rival;        /* or NULL; it runs only with `prove` */
} SearchOptions;

#endif
