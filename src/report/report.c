#include "report/report.h"

const char *limit_phrase(Stop stop) {
    return stop == STOP_TIME     ? "the time ran out (raise --timeout)"
           : stop == STOP_MEMORY ? "the memory ran out (raise --memory, or ask for less)"
           : stop == STOP_WORLDS ? "the limit on worlds was reached (raise --max-worlds)"
                                 : "it was interrupted";
}

bool is_plain_ltl_question(const Problem *problem) {
    return problem && problem->is_plain_ltl && problem->formula_count &&
           !(problem->constructs & CONSTRUCT_PATHS);
}
