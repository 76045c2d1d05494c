#include "logic/signature.h"

Signature *signature_new(Arena *arena) {
    return NEW(arena, Signature);
}

Signature *signature_graphs(Arena *arena) {
    Signature *signature = signature_new(arena);
    Sort node = signature_add_sort(arena, signature, "N");
    Sort edge = signature_add_sort(arena, signature, "E");
    signature_add_function(arena, signature, "s", (Symbol){1, &edge, node});
    signature_add_function(arena, signature, "t", (Symbol){1, &edge, node});
    return signature;
}

Signature *signature_copy(Arena *arena, const Signature *signature) {
    Signature *copy = signature_new(arena);
    for (Sort sort = 0; sort < signature_sort_count(signature); sort++)
        signature_add_sort(arena, copy, names_at(&signature->sort_names, sort));
    for (uint32_t i = 0; i < signature->functions.count; i++)
        signature_add_function(arena, copy, names_at(&signature->function_names, i),
                               signature->functions.items[i]);
    for (uint32_t i = 0; i < signature->predicates.count; i++)
        signature_add_predicate(arena, copy, names_at(&signature->predicate_names, i),
                                signature->predicates.items[i]);
    return copy;
}

Sort signature_add_sort(Arena *arena, Signature *signature, const char *name) {
    return names_add(arena, &signature->sort_names, name);
}

static Symbol copy_symbol(Arena *arena, Symbol symbol) {
    symbol.arguments = arena_copy(arena, symbol.arguments, symbol.arity, sizeof(Sort));
    return symbol;
}

uint32_t signature_add_function(Arena *arena, Signature *signature, const char *name,
                                Symbol symbol) {
    uint32_t index = names_add(arena, &signature->function_names, name);
    if (index != NOT_FOUND)
        VEC_PUSH(arena, signature->functions, copy_symbol(arena, symbol));
    return index;
}

uint32_t signature_add_predicate(Arena *arena, Signature *signature, const char *name,
                                 Symbol symbol) {
    uint32_t index = names_add(arena, &signature->predicate_names, name);
    if (index != NOT_FOUND)
        VEC_PUSH(arena, signature->predicates, copy_symbol(arena, symbol));
    return index;
}
