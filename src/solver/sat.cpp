#include "solver/sat.h"

#include <cadical.hpp>

#include <algorithm>
#include <climits>
#include <new>

namespace {

enum { SATISFIABLE = 10, UNSATISFIABLE = 20, WORDS_PER_POLL = 1 << 16 };

/* CaDiCaL asks whether to stop once in so many turns of its main loop. */
enum { DECISIONS_PER_POLL = 11 };

int external(uint32_t lit) {
    int variable = static_cast<int>(lit / 2 + 1);
    return lit % 2 ? -variable : variable;
}

/* CaDiCaL does not give out its statistics, so its two callbacks do the counting. */
struct Watcher final : CaDiCaL::Terminator, CaDiCaL::Learner {
    const SatQuestion *question = nullptr;
    SatAnswer answer = {};

    bool terminate() override {
        answer.decisions += DECISIONS_PER_POLL;
        return question->must_stop(question->watched);
    }
    bool learning(int /*size*/) override {
        answer.conflicts++;
        return false;
    }
    void learn(int /*lit*/) override {
    }
};

bool add_clauses(CaDiCaL::Solver &solver, const SatQuestion &question) {
    for (size_t at = 0, polled = 0; at < question.clause_words;) {
        for (uint32_t left = question.clauses[at++]; left; left--)
            solver.add(external(question.clauses[at++]));
        solver.add(0);
        if (at - polled < WORDS_PER_POLL)
            continue;
        polled = at;
        if (question.must_stop(question.watched))
            return false;
    }
    return true;
}

} // namespace

struct Sat {
    CaDiCaL::Solver solver;
    Watcher watcher;
    bool is_growing = false;
};

Sat *sat_new(SatPhase phase) {
    try {
        Sat *sat = new Sat;
        sat->solver.configure("default"); /* undoes the CADICAL_* settings of the environment */
        sat->solver.set("quiet", 1);
        sat->solver.set("check", 0);
        sat->solver.set("checkfrozen", 0);
        sat->solver.set("profile", 0); /* it would read the clock several times a call */
        sat->solver.set("terminateint", DECISIONS_PER_POLL - 1);
        sat->solver.set("phase", phase == SAT_FIRST_TRUE);
        sat->solver.set("forcephase", phase == SAT_ALWAYS_FALSE);
        sat->solver.set("realtime", 1); /* the clock that it still reads needs no system call */
        sat->solver.set("lucky", 0);    /* it would first try making everything true */
        sat->solver.connect_terminator(&sat->watcher);
        sat->solver.connect_learner(&sat->watcher);
        return sat;
    } catch (const std::bad_alloc &) {
        return nullptr;
    }
}

/* If memory ran out while CaDiCaL enlarged its tables, its destructor would free a wrong address.
 */
void sat_free(Sat *sat) {
    if (!sat->is_growing)
        delete sat;
}

static SatVerdict solve(Sat *sat, const SatQuestion &question) {
    CaDiCaL::Solver &solver = sat->solver;
    sat->is_growing = true;
    solver.reserve(static_cast<int>(question.variable_count));
    sat->is_growing = false;
    if (!add_clauses(solver, question))
        return SAT_UNDECIDED;
    for (size_t i = 0; i < question.assumption_count; i++)
        solver.assume(external(question.assumptions[i]));
    if (question.conflicts)
        solver.limit("conflicts",
                     static_cast<int>(std::min<uint32_t>(question.conflicts, INT_MAX)));
    int result = solver.solve();
    /* The first look at a model or a core computes all of it, which takes memory. */
    if (result == SATISFIABLE)
        solver.val(1);
    if (result == UNSATISFIABLE && question.assumption_count)
        solver.failed(external(question.assumptions[0]));
    return result == SATISFIABLE ? SAT_YES : result == UNSATISFIABLE ? SAT_NO : SAT_UNDECIDED;
}

SatAnswer sat_solve(Sat *sat, const SatQuestion *question) {
    Watcher &watcher = sat->watcher;
    watcher.question = question;
    watcher.answer = {};
    try {
        watcher.answer.verdict = solve(sat, *question);
    } catch (const std::bad_alloc &) {
        watcher.answer.verdict = SAT_OUT_OF_MEMORY;
    }
    return watcher.answer;
}

bool sat_value(Sat *sat, uint32_t variable) {
    return sat->solver.val(external(variable * 2)) > 0;
}

bool sat_blames(Sat *sat, uint32_t assumption) {
    return sat->solver.failed(external(assumption));
}
