/* What the stages of draft_build share. A model under construction may have gaps: a missing result
 * is NOT_FOUND, and a function that lacks most of its rows has no table. */
#ifndef QLTL_MODEL_BUILDER_H
#define QLTL_MODEL_BUILDER_H

#include "model/draft.h"
#include "support/task.h"

/* Faults of one kind in one place, beyond which they are only counted or left out. */
enum { FAULTS_LISTED = 20 };

#define NO_EDGES_MESSAGE                                                                           \
    "an edge needs functions s and t from one sort to another, and this signature has none; "      \
    "write rows such as f(a) = b"

typedef struct {
    Arena *arena, *scratch;
    Task *task;
    const Draft *draft;
    unsigned morphisms;
    Signature *signature;
    Model *model;
    VEC(const DraftWorld *) world_drafts; /* parallel to the model's worlds */
    Names faulty_symbols;                 /* reported once, so their uses are passed over */
    Names faulty_transitions;
    bool *is_faulty_rule; /* by rule; such a rule has its name and nothing else */
} Builder;

void build_signature(Builder *builder);
void build_worlds(Builder *builder);

/* Where the draft declares nothing, its predicates must be inferred between these two. */
void build_elements(Builder *builder);
void build_functions_and_facts(Builder *builder);

void build_rules(Builder *builder); /* it may infer further predicates */
void build_transitions(Builder *builder);
void build_conditions(Builder *builder); /* the rules' names and guards, and `end when` */

/* Adds the predicates that the facts use, once the worlds have their elements. */
void infer_predicates(Builder *builder);

void builder_fault(Builder *builder, Spot spot, const char *format, ...) PRINTF_LIKE(3, 4);

/* A name for a message: shortened, and in quotes unless it is one word. */
const char *builder_show(Builder *builder, const char *name);
const char *builder_show_element(Builder *builder, uint32_t world, Sort sort, Element element);
const char *builder_show_arguments(Builder *builder, uint32_t world, const Symbol *symbol,
                                   const Element *arguments);

bool builder_check_arity(Builder *builder, Word name, size_t arity);

/* A symbol whose declaration was faulty is not reported again. */
uint32_t builder_find_symbol(Builder *builder, const Names *names, const char *kind, Word name);

/* These report an unknown name and return NOT_FOUND. `kind` is "sort", "world" and so on. */
uint32_t builder_find(Builder *builder, const Names *names, const char *kind, Word word);
Element builder_find_element(Builder *builder, uint32_t world, Sort sort, Word word);
void builder_report_stranger(Builder *builder, uint32_t world, Word word);

void builder_report_duplicate(Builder *builder, const char *kind, Word word);

/* "node" and "edge" in a graph, and "N element" and the like otherwise. */
const char *builder_element_noun(Builder *builder, Sort sort);

#endif
