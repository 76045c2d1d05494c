/* Checks each use of a function, a predicate or a named formula: its name, arity and sorts. */
#ifndef QLTL_LOGIC_SYMBOLS_H
#define QLTL_LOGIC_SYMBOLS_H

#include "logic/resolver.h"

/* A message about the body of a named formula also says where that was used. */
_Noreturn void resolver_fail(const Resolver *resolver, Place place, const char *format, ...)
    PRINTF_LIKE(3, 4);
void resolver_check_variable_count(const Resolver *resolver, size_t count, Place place);
void resolver_declare(const Resolver *resolver, Binding *binding, const char *sort, Place place);
void resolver_check_function(const Resolver *resolver, Term *term);
void resolver_check_comparison(const Resolver *resolver, Formula *formula); /* `in` too */
void resolver_check_closure(const Resolver *resolver, const Formula *closure, Term *const *ends);
void resolver_check_use(const Resolver *resolver, const Definition *definition, const Formula *use);
void resolver_check_predicate(Resolver *resolver, Formula *formula); /* a schema too */
void resolver_check_operator_word(const Resolver *resolver, const Formula *parsed);

#endif
