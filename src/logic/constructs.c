#include "logic/constructs.h"

static const struct {
    const char *name, *takers;
} constructs[CONSTRUCT_COUNT] = {
    {"the path quantifiers E[...] and A[...]", "verify, which sees every trace of a model"},
    {"set quantifiers", "check on a named trace, verify, sat, valid or equiv"},
    {"closures", "check on a named trace, verify, sat, valid or equiv"},
    {"past operators", "sat, valid, equiv, or check on a named trace"},
    {"--ltlf", "sat, valid, equiv, or check on a named trace"},
};

unsigned construct_of(FormulaKind kind) {
    switch (kind) {
    case FORMULA_SOME_PATH:
    case FORMULA_ALL_PATHS:
        return CONSTRUCT_PATHS;
    case FORMULA_EXISTS_SET:
    case FORMULA_FORALL_SET:
    case FORMULA_MEMBER:
    case FORMULA_SET_EQUAL:
    case FORMULA_SET_NOT_EQUAL:
        return CONSTRUCT_SETS;
    case FORMULA_CLOSURE:
    case FORMULA_REFLEXIVE_CLOSURE:
        return CONSTRUCT_CLOSURES;
    case FORMULA_WEAK_NEXT:
        return CONSTRUCT_LTLF;
    default:
        return kind >= FORMULA_YESTERDAY ? CONSTRUCT_PAST : 0;
    }
}

void construct_refuse(Task *task, unsigned refused, Place place, const char *reader) {
    int index = __builtin_ctz(refused);
    task_fail(task, place, "%s cannot take %s; use %s", reader ? reader : "this command",
              constructs[index].name, constructs[index].takers);
}
