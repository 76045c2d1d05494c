#include "logic/problem.h"

void problem_require(Task *task, const Problem *problem, unsigned allowed, const char *reader) {
    unsigned refused = problem->constructs & ~allowed;
    if (refused)
        construct_refuse(task, refused, problem->construct_places[__builtin_ctz(refused)], reader);
}
