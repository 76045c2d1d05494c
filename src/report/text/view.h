/* A witness as it is told to people: whose counterparts are followed, and in what words. The
 * strings are plain text, not yet escaped for any format. */
#ifndef QLTL_REPORT_TEXT_VIEW_H
#define QLTL_REPORT_TEXT_VIEW_H

#include "eval/explain.h"
#include "report/text/grid.h"
#include "search/outcome.h"

typedef struct {
    Arena *arena;
    const Problem *problem; /* NULL for a trace on its own */
    const Witness *witness;
    Explainer explainer;
    Moment start; /* steps are numbered from the witness's position on */
} WitnessView;

/* The assignment worth following: the context and, if that is empty or there are sets to show,
 * what decides the outermost quantifiers. */
typedef struct {
    Moment at;
    const Reason *decided; /* the first of those quantifiers, or NULL */
    size_t side;           /* the formula that it is in */
    const Formula *formulas[MAX_FORMULAS];
    size_t formula_count;
    Orbit orbit;
} Focus;

WitnessView view_new(Arena *arena, const Problem *problem, const Witness *witness);
Focus view_focus(const WitnessView *view);

const char *view_formula(const WitnessView *view, const Formula *formula, size_t limit);
const char *view_world(const WitnessView *view, uint32_t position);
const char *view_element(const WitnessView *view, uint32_t position, Sort sort, Element element);
const char *view_elements(const WitnessView *view, uint32_t position, Sort sort, Indices elements,
                          size_t most); /* "a, b and 3 more" */
const char *view_value(const WitnessView *view, uint32_t position, const Variable *variable,
                       Element value); /* an element, or a set as "{a, b}" */
const char *view_assignment(const WitnessView *view, Moment at); /* "x = a, y = b", or "" */
const char *view_moment(const WitnessView *view, Moment at);     /* "at step 2 for x = a" */
const char *view_set(const WitnessView *view, uint32_t position, const Strand *strand);

/* The counterparts of the focus step by step, with what holds of them. */
Grid view_table(const WitnessView *view, const Focus *focus);

const Variable *scope_variable(const Variable *scope, uint32_t level);
const char *path_phrase(Arena *arena, const Model *model, const Trace *trace); /* C0, loop(C1) */
const char *orbit_phrase(Arena *arena, Orbit orbit);
const char *count_phrase(Arena *arena, uint64_t count, const char *noun); /* "2 worlds" */

/* "a, b and 7 more", where `shown` are the first of `total`. */
const char *list_phrase(Arena *arena, Strings shown, size_t total);

static inline const char *truth_word(bool value) {
    return value ? "true" : "false";
}

#endif
