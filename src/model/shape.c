#include "model/shape.h"

GraphShape graph_shape(const Signature *signature) {
    uint32_t source = names_find(&signature->function_names, "s");
    uint32_t target = names_find(&signature->function_names, "t");
    GraphShape other = {false, NOT_FOUND, NOT_FOUND, NOT_FOUND, NOT_FOUND};
    if (source == NOT_FOUND || target == NOT_FOUND)
        return other;
    const Symbol *s = &signature->functions.items[source];
    const Symbol *t = &signature->functions.items[target];
    if (s->arity != 1 || t->arity != 1 || s->arguments[0] != t->arguments[0] ||
        s->result != t->result || s->result == s->arguments[0])
        return other;
    return (GraphShape){true, s->result, s->arguments[0], source, target};
}

void world_row_arguments(const World *world, const Symbol *symbol, size_t index,
                         Element *arguments) {
    for (uint32_t i = symbol->arity; i-- > 0;) {
        uint32_t size = world_size(world, symbol->arguments[i]);
        arguments[i] = (Element)(index % size);
        index /= size;
    }
}
