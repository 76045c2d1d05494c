/* Sorts, functions and predicates. Each is known by its index among its own kind. */
#ifndef QLTL_LOGIC_SIGNATURE_H
#define QLTL_LOGIC_SIGNATURE_H

#include "support/intern.h"

typedef uint32_t Sort;

typedef struct {
    uint32_t arity;
    const Sort *arguments;
    Sort result; /* functions only */
} Symbol;

/* The predicate behind the schema `?p` is named "?p". */
typedef struct {
    Names sort_names, function_names, predicate_names;
    VEC(Symbol) functions, predicates;
} Signature;

Signature *signature_new(Arena *arena);
Signature *signature_graphs(Arena *arena); /* sorts N, E; functions s, t */
Signature *signature_copy(Arena *arena, const Signature *signature);

/* These return the new index, or NOT_FOUND when the name is taken among its kind. */
Sort signature_add_sort(Arena *arena, Signature *signature, const char *name);
uint32_t signature_add_function(Arena *arena, Signature *signature, const char *name,
                                Symbol symbol);
uint32_t signature_add_predicate(Arena *arena, Signature *signature, const char *name,
                                 Symbol symbol);

static inline uint32_t signature_sort_count(const Signature *signature) {
    return names_count(&signature->sort_names);
}

#endif
