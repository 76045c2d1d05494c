/* sat --core: which conjuncts and assumptions of an unsatisfiable query clash. */
#ifndef QLTL_UNSAT_CORE_UNSAT_CORE_H
#define QLTL_UNSAT_CORE_UNSAT_CORE_H

#include "search/search.h"

typedef enum {
    MEMBER_UNDECIDED,
    MEMBER_NEEDED, /* without it, the other members have a model */
    MEMBER_DROPPED,
} MemberState;

typedef struct {
    const Formula *formula;
    bool is_assumption;
    uint32_t index; /* among the conjuncts, or among the assumptions */
    MemberState state;
} CoreMember;

/* At all times, the members that are not dropped are unsatisfiable in the query's context. */
typedef struct {
    const Problem *problem;
    VEC(CoreMember) members;
    bool is_proved; /* for all models; else every statement here is within the bounds */
    Stop cut_short;
} UnsatCore;

/* All the conjuncts and assumptions. Call it before the search, which may use up the limits. */
UnsatCore *unsat_core_new(Arena *arena, const Problem *problem);

/* Drops what it can, given the verdict on the whole. False if that is not "unsatisfiable" in either
 * form. Limits are treated as by search_run. */
bool unsat_core_shrink(UnsatCore *core, Arena *arena, Engine *engine, const SearchOptions *options,
                       Verdict verdict);

bool unsat_core_is_minimal(const UnsatCore *core);

/* Whether the context has a variable that no member mentions. It is carried all the same. */
bool unsat_core_has_unused_context(const UnsatCore *core);

/* The line of the member's first word, in its file or argument. */
uint32_t unsat_core_line(Arena *arena, const CoreMember *member);

#endif
