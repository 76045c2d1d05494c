/* The vocabulary of proofs, which the prover writes and the checker reads. docs/proofs.md says
 * what each rule states, and why that is true.
 *
 * A step is a rule and a list of numbers. A node is a reference into the query's PNF. Objects are
 * numbered in the order in which steps introduce them, after one for each sort; so are occasions,
 * after START_OCCASION. A binding has an entry for each variable of the PNF: an object, or
 * NOT_FOUND. */
#ifndef QLTL_PROOF_STEPS_H
#define QLTL_PROOF_STEPS_H

#include "support/arena.h"

/* The last column is the form of the arguments: a node, an object, a head, an occasion (c), a sort,
 * a function, a number (k), a binding for the node before it, such a binding to heads (g), and
 * whatever else the rule reads (*). */
#define PROOF_RULES(ROW)                                                                           \
    ROW(RULE_ROOT, "root", "s")                                                                    \
    ROW(RULE_ABSENT, "absent", "s")                                                                \
    ROW(RULE_APPLY, "apply", "f*")                                                                 \
    ROW(RULE_OCCASION, "occasion", "ngck")                                                         \
    ROW(RULE_CLAIM, "claim", "nb")                                                                 \
    ROW(RULE_EXISTS, "exists", "nbc")                                                              \
    ROW(RULE_FORALL, "forall", "nbo")                                                              \
    ROW(RULE_SOME, "some", "ngc")                                                                  \
    ROW(RULE_ALL, "all", "ngb")                                                                    \
    ROW(RULE_LIFT, "lift", "nbc")                                                                  \
    ROW(RULE_UNFOLD, "unfold", "nbc")                                                              \
    ROW(RULE_SPLIT, "split", "ng")                                                                 \
    ROW(RULE_LINK, "link", "hh")                                                                   \
    ROW(RULE_INCLUDE, "include", "hhh")                                                            \
    ROW(RULE_PERSIST, "persist", "nb")                                                             \
    ROW(RULE_EQUALITY, "equality", "*")                                                            \
    ROW(RULE_LEMMA, "lemma", "k*")                                                                 \
    ROW(RULE_ROUTE, "route", "")

/* The propositions of the LTL argument, with what tells one of a kind from another. */
#define PROOF_ATOMS(ROW)                                                                           \
    ROW(ATOM_PRESENT, "present", "object")                                                         \
    ROW(ATOM_NOW, "now", "occasion")                                                               \
    ROW(ATOM_FACT, "fact", "predicate, objects")                                                   \
    ROW(ATOM_EQUAL, "equal", "two objects, ascending")                                             \
    ROW(ATOM_HOLDS, "holds", "node, binding")                                                      \
    ROW(ATOM_SOME, "some", "node, binding")                                                        \
    ROW(ATOM_ALL, "all", "node, binding")                                                          \
    ROW(ATOM_SAME, "same", "two heads, ascending")                                                 \
    ROW(ATOM_WITHIN, "within", "two heads")                                                        \
    ROW(ATOM_ENDED, "ended", "nothing")                                                            \
    ROW(ATOM_WORLD_BIT, "world-bit", "its place")

#define PROOF_ENUMERATOR(identifier, name, arguments) identifier,
typedef enum { PROOF_RULES(PROOF_ENUMERATOR) RULE_COUNT } ProofRule;
typedef enum { PROOF_ATOMS(PROOF_ENUMERATOR) ATOM_COUNT } ProofAtom;

enum { NO_OCCASION, START_OCCASION };

/* A step, or the name of an atom, or a further node. */
typedef struct {
    uint32_t kind;
    uint32_t count;
    const uint32_t *arguments;
} ProofItem;

typedef VEC(ProofItem) ProofItems;

#endif
