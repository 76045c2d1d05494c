/* CaDiCaL, for solver.c alone. Its own C interface lets a failed allocation end the process, so
 * sat.cpp wraps the C++ one. No call here stops the task. */
#ifndef QLTL_SOLVER_SAT_H
#define QLTL_SOLVER_SAT_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#ifdef __cplusplus
extern "C" {
#endif

typedef struct Sat Sat;

/* A literal is twice a variable's number, plus one if negated. */
typedef struct {
    uint32_t variable_count;
    const uint32_t *clauses; /* to add first; each comes after its length */
    size_t clause_words;
    const uint32_t *assumptions;
    size_t assumption_count;
    uint32_t conflicts; /* 0 for no bound */
    bool (*must_stop)(const void *watched);
    const void *watched;
} SatQuestion;

typedef enum { SAT_NO, SAT_YES, SAT_UNDECIDED, SAT_OUT_OF_MEMORY } SatVerdict;

typedef struct {
    SatVerdict verdict;
    uint64_t conflicts, decisions;
} SatAnswer;

/* The value that it tries first for a variable. Unless ALWAYS, it later repeats the last one. */
typedef enum { SAT_FIRST_FALSE, SAT_FIRST_TRUE, SAT_ALWAYS_FALSE } SatPhase;

/* NULL when out of memory. After SAT_OUT_OF_MEMORY it can only be freed. */
Sat *sat_new(SatPhase phase);
void sat_free(Sat *sat);

SatAnswer sat_solve(Sat *sat, const SatQuestion *question);

/* After SAT_YES. A variable that the question did not have is false. */
bool sat_value(Sat *sat, uint32_t variable);

/* After SAT_NO: whether the answer rests on this assumption. */
bool sat_blames(Sat *sat, uint32_t assumption);

#ifdef __cplusplus
}
#endif

#endif
