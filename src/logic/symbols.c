#include "logic/symbols.h"

#include "logic/misreadings.h"
#include "support/limits.h"
#include "support/suggest.h"
#include "support/text.h"

#include <string.h>

enum { LISTED_NAMES = 8 };

void resolver_fail(const Resolver *resolver, Place place, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    const char *message = arena_vformat(resolver->arena, format, arguments);
    va_end(arguments);
    const Expansion *expansion = &resolver->expansion;
    if (!expansion->definition)
        task_fail(resolver->task, place, "%s", message);
    if (!expansion->definition->name)
        task_fail(resolver->task, place, "in a closure's braces: %s", message);
    task_fail(resolver->task, place, "in %s, used%s: %s", expansion->definition->name,
              place_phrase(resolver->arena, expansion->outermost_use, place), message);
}

void resolver_check_variable_count(const Resolver *resolver, size_t count, Place place) {
    if (count > LIMIT_VARIABLES)
        resolver_fail(resolver, place,
                      "more than the limit of %d variables are in scope, the context included; "
                      "use fewer free variables or nested quantifiers",
                      LIMIT_VARIABLES);
}

/* The likely name, or else what there is to choose from. */
static const char *alternatives(Arena *arena, const Names *known, const char *typed) {
    const char *suggestion = suggest_name(arena, known, typed);
    if (*suggestion)
        return suggestion;
    Text text = text_new(arena);
    text_add(&text, names_count(known) ? "; the signature has " : "; the signature has none");
    for (uint32_t i = 0; i < names_count(known) && i < LISTED_NAMES; i++)
        text_format(&text, "%s%s", i ? ", " : "", names_at(known, i));
    text_add(&text, names_count(known) > LISTED_NAMES ? " and others" : "");
    return text_string(&text);
}

_Noreturn static void fail_unknown(const Resolver *resolver, Place place, const char *kind,
                                   const Names *known, const char *name) {
    resolver_fail(resolver, place, "unknown %s %s%s%s", kind, name,
                  resolver->input->signature ? "" : " (without --signature, worlds are graphs)",
                  alternatives(resolver->arena, known, name));
}

static Sort find_sort(const Resolver *resolver, const char *name, Place place) {
    const Names *known = &resolver->signature->sort_names;
    Sort sort = names_find(known, name);
    if (sort == NOT_FOUND)
        fail_unknown(resolver, place, "sort", known, name);
    return sort;
}

static void unify(const Resolver *resolver, Sorted a, Sorted b) {
    if (!sorts_unify(&a, &b))
        resolver_fail(resolver, a.subject.place, "%s",
                      sorts_clash(resolver->arena, resolver->signature, &a, &b));
}

static bool is_set(const Term *term) {
    const Binding *binding = bound_term_of(term)->binding;
    return binding && binding->variable.is_set;
}

/* For a set, the sort is that of its members. */
static Sorted sorted_term(const Term *term) {
    Binding *binding = bound_term_of(term)->binding;
    return (Sorted){{.kind = SUBJECT_TERM, .term = term, .place = term->place},
                    binding ? &binding->sort : NULL,
                    term->sort};
}

static Sorted sorted_element(const Resolver *resolver, const Term *term) {
    if (is_set(term))
        resolver_fail(resolver, term->place,
                      "%s is a set, but an element is needed here; for a member, write x in %s",
                      term->name, term->name);
    return sorted_term(term);
}

static Sorted sorted_set(const Resolver *resolver, const Term *term) {
    if (is_set(term))
        return sorted_term(term);
    if (names_find(&resolver->signature->sort_names, term->name) != NOT_FOUND)
        resolver_fail(resolver, term->place,
                      "%s is a sort, but a set is needed here; a sort follows a colon, as in "
                      "forall x:%s. f",
                      term->name, term->name);
    resolver_fail(
        resolver, term->place,
        "a set is needed here, and only a quantifier can name one, as in exists S:{%s}. f",
        names_at(&resolver->signature->sort_names, 0));
}

static Sorted sorted_argument(const char *name, uint32_t index, Place place, Sort sort) {
    return (Sorted){{SUBJECT_ARGUMENT, index, name, NULL, place}, NULL, sort};
}

void resolver_declare(const Resolver *resolver, Binding *binding, const char *sort, Place place) {
    const char *name = binding->variable.name;
    if (!signature_sort_count(resolver->signature))
        resolver_fail(resolver, place, "%s is a variable, but the signature has no sorts", name);
    if (sort)
        unify(resolver,
              (Sorted){{SUBJECT_DECLARATION, 0, name, NULL, place},
                       NULL,
                       find_sort(resolver, sort, place)},
              (Sorted){{SUBJECT_VARIABLE, 0, name, NULL, place}, &binding->sort, 0});
}

static const char *plural(uint32_t count) {
    return count == 1 ? "" : "s";
}

static void check_arity(const Resolver *resolver, const char *kind, const char *name, Place place,
                        uint32_t wanted, uint32_t given) {
    if (wanted != given)
        resolver_fail(resolver, place, "the %s %s takes %u argument%s, but has %u here", kind, name,
                      wanted, plural(wanted), given);
}

void resolver_check_function(const Resolver *resolver, Term *term) {
    const Signature *signature = resolver->signature;
    term->function = names_find(&signature->function_names, term->name);
    if (term->function == NOT_FOUND) {
        if (names_find(&signature->predicate_names, term->name) != NOT_FOUND)
            resolver_fail(resolver, term->place, "%s is a predicate, but a term is needed here",
                          term->name);
        fail_unknown(resolver, term->place, "function", &signature->function_names, term->name);
    }
    Symbol symbol = signature->functions.items[term->function];
    check_arity(resolver, "function", term->name, term->place, symbol.arity, term->arity);
    for (uint32_t i = 0; i < term->arity; i++)
        unify(resolver, sorted_element(resolver, term->arguments[i]),
              sorted_argument(term->name, i, term->place, symbol.arguments[i]));
    term->sort = symbol.result;
}

void resolver_check_comparison(const Resolver *resolver, Formula *formula) {
    const Term *left = formula->arguments[0];
    const Term *right = formula->arguments[1];
    if (formula->kind == FORMULA_MEMBER) {
        Sorted member = sorted_element(resolver, left);
        unify(resolver, member, sorted_set(resolver, right));
    } else if (is_set(left) && is_set(right)) {
        formula->kind = formula->kind == FORMULA_EQUAL ? FORMULA_SET_EQUAL : FORMULA_SET_NOT_EQUAL;
        unify(resolver, sorted_term(right), sorted_term(left));
    } else {
        Sorted first = sorted_element(resolver, left);
        unify(resolver, sorted_element(resolver, right), first);
    }
}

void resolver_check_closure(const Resolver *resolver, const Formula *closure, Term *const *ends) {
    Sorted from = sorted_term(ends[0]);
    Sorted to = sorted_term(ends[1]);
    if (!sorts_unify(&from, &to))
        resolver_fail(resolver, closure->place,
                      "a closure needs a relation whose two arguments have the same sort");
    for (uint32_t i = 0; i < closure->arity; i++) {
        Sorted wanted =
            sorted_argument(closure->name ? closure->name : "the closure", i, closure->place, 0);
        wanted.class = from.class;
        unify(resolver, sorted_element(resolver, closure->arguments[i]), wanted);
    }
}

void resolver_check_use(const Resolver *resolver, const Definition *definition,
                        const Formula *use) {
    const char *name = use->name ? use->name : "the closure";
    check_arity(resolver, "named formula", name, use->place, definition->arity, use->arity);
    for (uint32_t i = 0; i < use->arity; i++) {
        const char *sort = definition->parameter_sorts ? definition->parameter_sorts[i] : NULL;
        if (!sort)
            continue;
        Sorted given = definition->parameter_is_set && definition->parameter_is_set[i]
                           ? sorted_set(resolver, use->arguments[i])
                           : sorted_element(resolver, use->arguments[i]);
        unify(resolver, given,
              sorted_argument(name, i, use->place, find_sort(resolver, sort, use->place)));
    }
}

static bool names_function(const Resolver *resolver, const Formula *atom) {
    const Signature *signature = resolver->signature;
    uint32_t function = names_find(&signature->function_names, atom->name);
    return function != NOT_FOUND && signature->functions.items[function].arity == atom->arity;
}

static void check_may_infer(const Resolver *resolver, const Formula *atom) {
    const ProblemInput *input = resolver->input;
    const Names *known = &resolver->signature->predicate_names;
    if (atom->kind == FORMULA_SCHEMA) {
        if (input->is_closed)
            resolver_fail(resolver, atom->place,
                          "the model gives no meaning to the schema %s; put a formula in its place",
                          atom->name);
        return;
    }
    if (names_function(resolver, atom))
        resolver_fail(
            resolver, atom->place,
            "%s is a function, but a formula is needed here; compare it with = or !=", atom->name);
    if (!input->signature)
        return;
    if (input->definitions && !*suggest_name(resolver->arena, known, atom->name) &&
        *suggest_name(resolver->arena, &input->definitions->names, atom->name))
        known = &input->definitions->names;
    fail_unknown(resolver, atom->place, "predicate", known, atom->name);
}

/* Before the arguments are looked at: in always(B(x)), the fault is not that B is no function. */
void resolver_check_operator_word(const Resolver *resolver, const Formula *parsed) {
    const Signature *signature = resolver->signature;
    bool would_fail = resolver->input->signature;
    for (uint32_t i = 0; i < parsed->arity; i++)
        would_fail |=
            parsed->arguments[i]->arity &&
            names_find(&signature->function_names, parsed->arguments[i]->name) == NOT_FOUND;
    if (!would_fail || names_find(&signature->predicate_names, parsed->name) != NOT_FOUND)
        return;
    const char *advice = advice_on_operator_word(resolver->arena, parsed, resolver->input->syntax);
    if (advice)
        resolver_fail(resolver, parsed->place, "unknown predicate %s; %s", parsed->name, advice);
}

static uint32_t infer_predicate(Resolver *resolver, const Formula *atom) {
    uint32_t index = names_find(&resolver->inferred_names, atom->name);
    if (index != NOT_FOUND)
        return index;
    check_may_infer(resolver, atom);
    InferredPredicate predicate = {atom, NEW_ARRAY(resolver->arena, SortClass, atom->arity)};
    VEC_PUSH(resolver->arena, resolver->inferred, predicate);
    return names_add(resolver->arena, &resolver->inferred_names, atom->name);
}

static void check_inferred_arity(const Resolver *resolver, const Formula *atom,
                                 const Formula *first) {
    if (atom->arity == first->arity)
        return;
    const char *there = place_phrase(resolver->arena, first->place, atom->place);
    if (atom->kind == FORMULA_SCHEMA)
        resolver_fail(resolver, atom->place,
                      "%s has %u variable%s in scope here, but %u%s; a schema needs the same "
                      "sorts in scope wherever it occurs",
                      atom->name, atom->arity, plural(atom->arity), first->arity, there);
    resolver_fail(resolver, atom->place, "%s has %u argument%s here, but %u%s", atom->name,
                  atom->arity, plural(atom->arity), first->arity, there);
}

static void check_declared_arity(const Resolver *resolver, const Formula *atom, uint32_t arity) {
    if (atom->kind == FORMULA_SCHEMA && atom->arity != arity)
        resolver_fail(resolver, atom->place,
                      "the signature has %s over %u variable%s, but the scope here has %u; "
                      "--context adds variables to it",
                      atom->name, arity, plural(arity), atom->arity);
    check_arity(resolver, "predicate", atom->name, atom->place, arity, atom->arity);
}

/* One of `sorts` and `classes` says what each argument must be. */
static void unify_arguments(const Resolver *resolver, const Formula *atom, const Sort *sorts,
                            SortClass *classes) {
    for (uint32_t i = 0; i < atom->arity; i++) {
        Sorted given = sorted_element(resolver, atom->arguments[i]);
        Sorted wanted = sorted_argument(atom->name, i, atom->place, sorts ? sorts[i] : 0);
        wanted.class = sorts ? NULL : &classes[i];
        if (atom->kind == FORMULA_SCHEMA) {
            given.subject.place = atom->place;
            wanted.subject.kind = SUBJECT_SCOPE;
        }
        unify(resolver, given, wanted);
    }
}

void resolver_check_predicate(Resolver *resolver, Formula *formula) {
    const Signature *signature = resolver->signature;
    formula->predicate = names_find(&signature->predicate_names, formula->name);
    if (formula->predicate != NOT_FOUND) {
        Symbol symbol = signature->predicates.items[formula->predicate];
        check_declared_arity(resolver, formula, symbol.arity);
        unify_arguments(resolver, formula, symbol.arguments, NULL);
        return;
    }
    uint32_t index = infer_predicate(resolver, formula);
    formula->predicate = (uint32_t)signature->predicates.count + index;
    check_inferred_arity(resolver, formula, resolver->inferred.items[index].first);
    unify_arguments(resolver, formula, NULL, resolver->inferred.items[index].arguments);
}
