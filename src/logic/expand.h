/* Copies a parsed formula, with each name bound and each named formula expanded. */
#ifndef QLTL_LOGIC_EXPAND_H
#define QLTL_LOGIC_EXPAND_H

#include "logic/resolver.h"

Formula *resolver_expand(Resolver *resolver, const Formula *parsed);
Binding *resolver_add_free(Resolver *resolver, const char *name, Place place);
Term *resolver_variable_term(Resolver *resolver, Binding *binding, Place place);

#endif
