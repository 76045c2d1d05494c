/* Truth values, with a third one for a formula that waits on a choice.
 *
 * A set quantifier chooses its members one at a time (set_search.h). The connectives are Kleene's,
 * so a formula that is true or false before all choices are made stays so however they go. An open
 * value also estimates how many choices would make it true, and how many false, and names one of
 * each. The estimates only guide the search. */
#ifndef QLTL_EVAL_TRUTH_H
#define QLTL_EVAL_TRUTH_H

#include "model/model.h"

typedef struct {
    uint32_t count; /* 0 when the value is reached */
    uint32_t choice;
} Distance;

typedef struct {
    Distance to_true, to_false;
} Truth;

#define OUT_OF_REACH (UINT32_MAX / 2)

static inline Truth truth_of(bool value) {
    return (Truth){{value ? 0 : OUT_OF_REACH, 0}, {value ? OUT_OF_REACH : 0, 0}};
}

static inline Truth truth_waiting_on(uint32_t choice) {
    return (Truth){{1, choice}, {1, choice}};
}

static inline bool truth_is(Truth truth, bool value) {
    return !(value ? truth.to_true : truth.to_false).count;
}

static inline bool truth_is_open(Truth truth) {
    return truth.to_true.count && truth.to_false.count;
}

static inline Truth truth_not(Truth truth) {
    return (Truth){truth.to_false, truth.to_true};
}

/* The truth of "it has this value". */
static inline Truth truth_equal_to(Truth truth, bool value) {
    return value ? truth : truth_not(truth);
}

static inline Truth truth_and(Truth left, Truth right) {
    if (truth_is(left, true) || truth_is(right, false))
        return right;
    if (truth_is(right, true) || truth_is(left, false))
        return left;
    uint32_t both = left.to_true.count + right.to_true.count;
    return (Truth){{both < OUT_OF_REACH ? both : OUT_OF_REACH, left.to_true.choice},
                   right.to_false.count < left.to_false.count ? right.to_false : left.to_false};
}

static inline Truth truth_or(Truth left, Truth right) {
    return truth_not(truth_and(truth_not(left), truth_not(right)));
}

static inline Truth truth_iff(Truth left, Truth right) {
    if (!truth_is_open(left))
        return truth_equal_to(right, truth_is(left, true));
    return truth_or(truth_and(left, right), truth_and(truth_not(left), truth_not(right)));
}

/* How the parts of the evaluator ask for the truth of a subformula. */
typedef struct {
    Truth (*truth)(void *evaluator, const Formula *formula, uint32_t position,
                   const Element *values);
    void *evaluator;
    uint32_t position;
} Asker;

static inline Truth ask(Asker asker, const Formula *formula, const Element *values) {
    return asker.truth(asker.evaluator, formula, asker.position, values);
}

#endif
