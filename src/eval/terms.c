#include "eval/terms.h"

#include "support/limits.h"

Element term_value(const Term *term, const World *world, const Element *values) {
    if (term->variable)
        return values[term->variable->level];
    size_t row = 0;
    for (uint32_t i = 0; i < term->arity; i++)
        row = row * world_size(world, term->arguments[i]->sort) +
              term_value(term->arguments[i], world, values);
    return world->functions[term->function][row];
}

bool fact_holds(const Formula *atom, const World *world, const Element *values) {
    Element row[LIMIT_ARITY];
    row[0] = 0;
    for (uint32_t i = 0; i < atom->arity; i++)
        row[i] = term_value(atom->arguments[i], world, values);
    return tuples_contain(&world->facts[atom->predicate], row);
}
