/* Names are looked up where they were written, so an expansion captures nothing. The printed form
 * has names alone to go by, so a quantifier inside a named formula takes a name that is not in use.
 * Until the context is known, levels count the quantifiers alone. */
#include "logic/expand.h"

#include "logic/graph_words.h"
#include "logic/symbols.h"
#include "support/limits.h"
#include "support/suggest.h"

#include <string.h>

typedef struct {
    Resolver *resolver;
    const Variable *scope;
    const char *written[LIMIT_VARIABLES]; /* by level: the name before any renaming */
    uint32_t depth;
} Walk;

static void count_work(const Walk *walk, Extent part, Place place) {
    Resolver *resolver = walk->resolver;
    bool is_expanding = resolver->expansion.definition;
    resolver->work += part.nodes;
    extent_check(resolver->task, (Extent){resolver->work, walk->depth + part.height},
                 is_expanding ? resolver->expansion.outermost_use : place,
                 is_expanding ? "with its named formulas expanded, the query" : "the query");
}

static Binding *new_binding(const Resolver *resolver, const char *name, Place place) {
    Binding *binding = NEW(resolver->arena, Binding);
    *binding = (Binding){.variable.name = name, .place = place, .final = &binding->variable};
    return binding;
}

Binding *resolver_add_free(Resolver *resolver, const char *name, Place place) {
    resolver_check_variable_count(resolver, resolver->free_variables.count + 1, place);
    Binding *binding = new_binding(resolver, name, place);
    resolver_declare(resolver, binding, NULL, place);
    VEC_PUSH(resolver->arena, resolver->free_variables, binding);
    return binding;
}

static Term *add_term(Resolver *resolver, BoundTerm made) {
    Term *term = arena_copy(resolver->arena, &made, 1, sizeof made);
    VEC_PUSH(resolver->arena, resolver->terms, term);
    return term;
}

Term *resolver_variable_term(Resolver *resolver, Binding *binding, Place place) {
    return add_term(resolver, (BoundTerm){.term = {.name = binding->variable.name, .place = place},
                                          .binding = binding,
                                          .extent = extent_of_node(binding->variable.name)});
}

static Binding *find_bound(const Walk *walk, uint32_t first_level, const char *name) {
    for (const Variable *at = walk->scope; at && at->level >= first_level; at = at->outer)
        if (strcmp(walk->written[at->level], name) == 0)
            return binding_of(at);
    return NULL;
}

static Term *find_argument(const Expansion *expansion, const char *name) {
    for (uint32_t i = 0; expansion->arguments && i < expansion->definition->arity; i++)
        if (strcmp(expansion->definition->parameters[i], name) == 0)
            return expansion->arguments[i];
    return NULL;
}

static bool names_constant(const Signature *signature, const char *name) {
    uint32_t function = names_find(&signature->function_names, name);
    return function != NOT_FOUND && !signature->functions.items[function].arity;
}

/* A relation in braces is a definition without a name. It cannot use the variables around it,
 * but they still hide the constants of their names. */
static bool is_variable_around_braces(const Walk *walk, const char *name) {
    const Expansion *around = &walk->resolver->expansion;
    while (around->definition && !around->definition->name) {
        around = around->outer;
        if (find_bound(walk, around->first_level, name) || find_argument(around, name) ||
            (!around->definition && resolver_find_free(walk->resolver, name)))
            return true;
    }
    return false;
}

/* A name without parentheses; NULL when it is a constant. */
static Term *look_up(const Walk *walk, const Term *parsed) {
    Resolver *resolver = walk->resolver;
    const Definition *definition = resolver->expansion.definition;
    Binding *binding = find_bound(walk, resolver->expansion.first_level, parsed->name);
    Term *argument = binding ? NULL : find_argument(&resolver->expansion, parsed->name);
    if (argument)
        return argument;
    if (!binding && !definition)
        binding = resolver_find_free(resolver, parsed->name);
    if (!binding && names_constant(resolver->signature, parsed->name)) {
        if (is_variable_around_braces(walk, parsed->name))
            resolver_fail(resolver, parsed->place,
                          "%s is a variable from outside, which the relation cannot use; for the "
                          "constant, write %s()",
                          parsed->name, parsed->name);
        return NULL;
    }
    if (!binding && definition)
        resolver_fail(
            resolver, parsed->place, "%s is not a parameter, a bound variable or a constant%s",
            parsed->name,
            suggest_word(resolver->arena, definition->parameters, definition->arity, parsed->name));
    if (!binding)
        binding = resolver_add_free(resolver, parsed->name, parsed->place);
    return resolver_variable_term(resolver, binding, parsed->place);
}

static Term *expand_term(Walk *walk, const Term *parsed);

static Term **expand_arguments(Walk *walk, Term *const *parsed, uint32_t arity) {
    if (!arity)
        return NULL;
    Term **arguments = NEW_ARRAY(walk->resolver->arena, Term *, arity);
    walk->depth++;
    for (uint32_t i = 0; i < arity; i++)
        arguments[i] = expand_term(walk, parsed[i]);
    walk->depth--;
    return arguments;
}

static Term *expand_term(Walk *walk, const Term *parsed) {
    Term *known = parsed->arity || parsed->has_parentheses ? NULL : look_up(walk, parsed);
    BoundTerm made = {.term = *parsed, .extent = extent_of_node(parsed->name)};
    count_work(walk, known ? bound_term_of(known)->extent : made.extent, parsed->place);
    if (known)
        return known;
    made.term.arguments = expand_arguments(walk, parsed->arguments, parsed->arity);
    for (uint32_t i = 0; i < parsed->arity; i++)
        extent_add(&made.extent, bound_term_of(made.term.arguments[i])->extent);
    Term *term = add_term(walk->resolver, made);
    resolver_check_function(walk->resolver, term);
    return term;
}

static bool name_is_in_use(const Walk *walk, const char *name) {
    for (const Variable *variable = walk->scope; variable; variable = variable->outer)
        if (strcmp(variable->name, name) == 0)
            return true;
    return resolver_find_free(walk->resolver, name) ||
           names_constant(walk->resolver->signature, name);
}

static const char *unused_name(const Walk *walk, const char *wanted) {
    const char *name = wanted;
    /* Numbers start at the level, so that the first try seldom fails. */
    for (uint32_t number = scope_depth(walk->scope); name_is_in_use(walk, name); number++)
        name = arena_format(walk->resolver->arena, "%s%u", wanted, number + 1);
    return name;
}

/* `is_hidden`: the user did not write the name here, so it must hide none that they did. */
static const Variable *bind(Walk *walk, const Formula *quantifier, bool is_hidden) {
    Resolver *resolver = walk->resolver;
    uint32_t level = scope_depth(walk->scope);
    resolver_check_variable_count(resolver, level + 1, quantifier->place);
    const char *name = is_hidden ? unused_name(walk, quantifier->name) : quantifier->name;
    Binding *binding = new_binding(resolver, name, quantifier->place);
    binding->variable.level = level;
    binding->variable.outer = walk->scope;
    binding->variable.is_set = formula_is_set_quantifier(quantifier);
    resolver_declare(resolver, binding, quantifier->sort_name, quantifier->place);
    VEC_PUSH(resolver->arena, resolver->bound_variables, binding);
    walk->written[level] = quantifier->name;
    return &binding->variable;
}

static Formula *expand_formula(Walk *walk, const Formula *parsed);

static uint32_t definition_number(const Resolver *resolver, const char *name) {
    const Definitions *definitions = resolver->input->definitions;
    return definitions && name ? names_find(&definitions->names, name) : NOT_FOUND;
}

static const Definition *find_definition(const Resolver *resolver, const Formula *atom) {
    const ProblemInput *input = resolver->input;
    if (atom->relation)
        return atom->relation;
    if (syntax_is_ltl(input->syntax) ||
        names_find(&resolver->signature->predicate_names, atom->name) != NOT_FOUND)
        return NULL;
    uint32_t number = definition_number(resolver, atom->name);
    if (number != NOT_FOUND)
        return &input->definitions->list.items[number];
    return input->signature ? graph_word(resolver->arena, input->signature, atom) : NULL;
}

/* The arguments of `use` are resolved. */
static Formula *expand_use(Walk *walk, const Formula *use, const Definition *definition) {
    Resolver *resolver = walk->resolver;
    uint32_t number = definition_number(resolver, definition->name);
    bool unlisted = false;
    bool *is_expanding = number == NOT_FOUND ? &unlisted : &resolver->is_expanding[number];
    if (*is_expanding)
        resolver_fail(resolver, use->place,
                      "%s is defined in terms of itself; a named formula cannot be recursive",
                      definition->name);
    resolver_check_use(resolver, definition, use);

    Expansion outer = resolver->expansion;
    resolver->expansion =
        (Expansion){definition, use->arguments, outer.definition ? outer.outermost_use : use->place,
                    scope_depth(walk->scope), &outer};
    *is_expanding = true;
    walk->depth++;
    Formula *body = expand_formula(walk, definition->body);
    walk->depth--;
    *is_expanding = false;
    resolver->expansion = outer;
    return body;
}

static void expand_operands(Walk *walk, const Formula *parsed, Formula *made) {
    if (formula_is_quantifier(parsed)) {
        walk->scope = made->bound = bind(walk, parsed, walk->resolver->expansion.definition);
        made->name = made->bound->name;
    }
    walk->depth++;
    made->left = expand_formula(walk, parsed->left);
    made->right = parsed->right ? expand_formula(walk, parsed->right) : NULL;
    walk->depth--;
    walk->scope = made->scope;
}

static Formula *add_node(Resolver *resolver, Formula *made) {
    made->id = (uint32_t)resolver->nodes.count;
    made->is_ltlf = syntax_is_ltlf(resolver->input->syntax);
    VEC_PUSH(resolver->arena, resolver->nodes, made);
    return made;
}

/* The step is the relation, applied to two new variables. */
static void expand_step(Walk *walk, const Formula *parsed, Formula *closure) {
    Resolver *resolver = walk->resolver;
    const Definition *definition = find_definition(resolver, parsed);
    Term **ends = NEW_ARRAY(resolver->arena, Term *, 2);
    for (uint32_t i = 0; i < 2; i++) {
        const char *name = definition && definition->arity == 2 ? definition->parameters[i]
                           : i                                  ? "to"
                                                                : "from";
        walk->scope = bind(walk, &(Formula){.name = name, .place = parsed->place}, true);
        ends[i] = resolver_variable_term(resolver, binding_of(walk->scope), parsed->place);
    }
    closure->bound = walk->scope;
    Formula *use = NEW(resolver->arena, Formula);
    *use = (Formula){.kind = FORMULA_PREDICATE,
                     .place = parsed->place,
                     .name = parsed->name,
                     .arity = 2,
                     .arguments = ends,
                     .scope = walk->scope};
    const Formula *outer = resolver->closure;
    resolver->closure = parsed;
    if (!definition)
        resolver_check_predicate(resolver, use);
    closure->step = definition ? expand_use(walk, use, definition) : add_node(resolver, use);
    resolver->closure = outer;
    walk->scope = closure->scope;
    resolver_check_closure(resolver, closure, ends);
}

static void check_schema_scope(const Walk *walk, const Formula *schema) {
    for (const Variable *variable = walk->scope; variable; variable = variable->outer)
        if (variable->is_set)
            resolver_fail(walk->resolver, schema->place,
                          "the schema %s would range over the set %s, and it can range over "
                          "elements only; put a predicate in its place",
                          schema->name, variable->name);
}

static void expand_atom(Walk *walk, const Formula *parsed, Formula *made) {
    if (parsed->kind == FORMULA_SCHEMA) {
        check_schema_scope(walk, parsed);
        return;
    }
    if (parsed->kind == FORMULA_PREDICATE)
        resolver_check_operator_word(walk->resolver, parsed);
    made->arity = parsed->arity;
    made->arguments = expand_arguments(walk, parsed->arguments, parsed->arity);
    if (parsed->kind == FORMULA_PREDICATE)
        resolver_check_predicate(walk->resolver, made);
    else if (formula_is_closure(parsed))
        expand_step(walk, parsed, made);
    else if (made->arity)
        resolver_check_comparison(walk->resolver, made);
}

static void check_place(const Resolver *resolver, const Formula *parsed) {
    if (parsed->kind == FORMULA_PREDICATE && find_argument(&resolver->expansion, parsed->name))
        resolver_fail(resolver, parsed->place,
                      "the parameter %s stands for an element, but a formula is needed here",
                      parsed->name);
    if (resolver->closure && (formula_is_temporal(parsed) || formula_is_path_quantifier(parsed) ||
                              parsed->kind == FORMULA_SCHEMA))
        resolver_fail(resolver, parsed->place,
                      "a closure is taken in one world, so its relation can have no temporal "
                      "operator, path quantifier or schema");
}

static Formula *expand_formula(Walk *walk, const Formula *parsed) {
    Resolver *resolver = walk->resolver;
    count_work(walk, extent_of_node(parsed->name), parsed->place);
    check_place(resolver, parsed);
    const Definition *definition =
        parsed->kind == FORMULA_PREDICATE ? find_definition(resolver, parsed) : NULL;
    Formula *made = NEW(resolver->arena, Formula);
    *made = (Formula){.kind = parsed->kind,
                      .place = parsed->place,
                      .name = parsed->name,
                      .sort_name = parsed->sort_name,
                      .whole = parsed->whole,
                      .scope = walk->scope};
    if (definition) {
        made->arity = parsed->arity;
        made->arguments = expand_arguments(walk, parsed->arguments, parsed->arity);
        return expand_use(walk, made, definition);
    }
    if (parsed->left)
        expand_operands(walk, parsed, made);
    else
        expand_atom(walk, parsed, made);
    return add_node(resolver, made);
}

Formula *resolver_expand(Resolver *resolver, const Formula *parsed) {
    Walk walk = {.resolver = resolver};
    return expand_formula(&walk, parsed);
}
