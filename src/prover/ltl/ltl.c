#include "prover/ltl/ltl.h"

#include "prover/ltl/cases.h"

struct Ltl {
    Arena *arena;
    Engine *engine;
    Tableau *tableau;
    Walk *walk;
    Lits demands;
    bool has_started;
    Cases *cases; /* NULL unless some are left */
};

Ltl *ltl_new(Arena *arena, Engine *engine, Tableau *tableau) {
    Ltl *ltl = NEW(arena, Ltl);
    *ltl = (Ltl){.arena = arena,
                 .engine = engine,
                 .tableau = tableau,
                 .walk = walk_new(arena, engine, tableau)};
    return ltl;
}

void ltl_demand(Ltl *ltl, Lit formula) {
    VEC_PUSH(ltl->arena, ltl->demands, formula);
    ltl->cases = NULL;
    walk_demand(ltl->walk, formula);
}

LtlResult ltl_work(Ltl *ltl) {
    if (!ltl->has_started)
        ltl->cases = cases_new(ltl->arena, ltl->engine, ltl->tableau, &ltl->demands);
    ltl->has_started = true;
    if (ltl->cases && cases_work(ltl->cases, walk_distances(ltl->walk)))
        return LTL_WORKING;
    ltl->cases = NULL;
    return walk_work(ltl->walk);
}

InputLasso ltl_lasso(Ltl *ltl) {
    return walk_lasso(ltl->walk);
}

bool ltl_blames(const Ltl *ltl, Lit formula) {
    return walk_blames(ltl->walk, formula);
}

static LtlRef export_obligation(LtlExport *export, uint32_t obligation) {
    return ltl_export(export, export->tableau->obligations.items[obligation].due);
}

static LtlTrap export_trap(LtlExport *export, Trap trap) {
    Arena *arena = export->formulas->arena;
    LtlTrap exported = {.eventuality = trap.target == NO_TARGET
                                           ? LTL_FALSE
                                           : export_obligation(export, trap.target)};
    for (size_t i = 0; i < trap.count; i++) {
        LtlState state = {0};
        for (uint32_t j = 0; j < trap.states[i].count; j++)
            VEC_PUSH(arena, state, export_obligation(export, trap.states[i].members[j]));
        VEC_PUSH(arena, exported.states, state);
    }
    return exported;
}

LtlArgument ltl_argument(const Ltl *ltl, LtlExport *export) {
    const Distances *distances = walk_distances(ltl->walk);
    LtlArgument argument = {.formulas = export->formulas};
    for (size_t i = 0; i < distances_trap_count(distances); i++)
        VEC_PUSH(export->formulas->arena, argument.traps,
                 export_trap(export, distances_trap(distances, i)));
    return argument;
}
