#include "search/outcome.h"

static const struct {
    const char *name;
    int exit_status;
} verdicts[] = {
    [VERDICT_ERROR] = {"error", 2},
    [VERDICT_UNKNOWN] = {"unknown", 3},
    [VERDICT_SATISFIABLE] = {"satisfiable", 0},
    [VERDICT_UNSATISFIABLE] = {"unsatisfiable", 1},
    [VERDICT_UNSATISFIABLE_WITHIN_BOUNDS] = {"unsatisfiable-within-bounds", 1},
    [VERDICT_REFUTED] = {"refuted", 1},
    [VERDICT_PROVED] = {"proved", 0},
    [VERDICT_HOLDS_WITHIN_BOUNDS] = {"holds-within-bounds", 0},
    [VERDICT_WELL_FORMED] = {"well-formed", 0},
    [VERDICT_HOLDS] = {"holds", 0},
    [VERDICT_FAILS] = {"fails", 1},
    [VERDICT_EXPLORED] = {"explored", 0},
    [VERDICT_VACUOUS] = {"vacuous", 1},
};

const char *verdict_name(Verdict verdict) {
    return verdicts[verdict].name;
}

int verdict_exit_status(Verdict verdict) {
    return verdicts[verdict].exit_status;
}

bool outcome_try(Outcome *outcome, Task *task, void (*body)(void *), void *argument) {
    Stop stop = task_try(task, body, argument);
    if (stop != STOP_NONE && !stop_is_unknown(stop))
        task_stop(task, stop);
    outcome->cut_short = stop;
    return stop == STOP_NONE;
}
