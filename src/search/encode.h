/* The circuit whose solutions are a search's witnesses of one shape. */
#ifndef QLTL_SEARCH_ENCODE_H
#define QLTL_SEARCH_ENCODE_H

#include "encodings/bounded/formulas.h"
#include "search/state.h"

typedef struct {
    Frame *frame;
    EncodedGoal goal;
    const Lit *taken;          /* see encode_paths */
    const RuleChoice *choices; /* by position; NULL without rules */
    bool is_exact;
} Encoding;

void search_translate(Search *search);
double search_estimate(const Search *search, Shape shape, double laps);
void search_refuse_if_too_large(const Search *search, double laps);

/* With 0 laps the formula is left out. The frame's literals do not depend on the laps. */
Encoding search_encode(const Search *search, Arena *arena, Shape shape, double laps);

#endif
