/* Reads a world: the transition function of the automaton of obligation.h.
 *
 * With S the obligation's set, `f U g` is met if g holds over S, or else if f holds over S and the
 * obligation is put off. "Over S" is `or` or `and` over its assignments, and an operand starts
 * afresh from each, as the semantics says. The other operators are alike. */
#ifndef QLTL_VERIFY_UNFOLD_H
#define QLTL_VERIFY_UNFOLD_H

#include "verify/automaton/residue.h"
#include "verify/condition/condition.h"

/* Whether some trace from the world satisfies the formula. It may use the unfolder itself. */
typedef bool SomePath(void *searcher, PnfRef formula, uint32_t world, const Element *values);

/* A residue that is good for as long as its stamp is the current one. */
typedef struct {
    uint64_t stamp;
    Residue residue;
} Unfolded;

typedef struct {
    Arena *arena;
    Obligations *obligations;
    Conditions *conditions;
    Residues residues;
    SomePath *some_path;
    void *searcher;
    uint64_t stamps;
    VEC(Unfolded) by_obligation, by_node;
    Indices candidates;
    Arena *patience;       /* holds `awaited` */
    const PnfRef *awaited; /* see patience.h */
    size_t node_count;     /* when that was found */
} Unfolder;

Unfolder *unfolder_new(Arena *arena, Obligations *obligations, SomePath *some_path, void *searcher);

/* The conjunction of those obligations whose OWED_AS_ASSUMPTION is `side`. */
Residue unfold(Unfolder *unfolder, uint32_t world, Members obligations, unsigned side);

/* For a formula without time. */
bool unfolder_holds(Unfolder *unfolder, PnfRef condition, uint32_t world, Element *values);

#endif
