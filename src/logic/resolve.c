/* problem_resolve: its steps, and those among them that need the whole query: see resolver.h. */
#include "logic/expand.h"
#include "logic/misreadings.h"
#include "logic/symbols.h"
#include "support/limits.h"

#include <stdlib.h>
#include <string.h>

static void declare_context(Resolver *resolver) {
    const ProblemInput *input = resolver->input;
    for (size_t i = 0; i < input->context_count; i++) {
        const ContextEntry *entry = &input->context[i];
        if (syntax_is_ltl(input->syntax))
            task_fail(resolver->task, entry->place,
                      "LTL syntax has no variables, so %s cannot be in the context; leave out %s",
                      entry->name, syntax_options(input->syntax));
        Binding *binding = resolver_find_free(resolver, entry->name);
        if (!binding)
            binding = resolver_add_free(resolver, entry->name, entry->place);
        resolver_declare(resolver, binding, entry->sort, entry->place);
    }
}

static void expand_formulas(Resolver *resolver, Problem *problem) {
    const ProblemInput *input = resolver->input;
    if (input->formula_count > MAX_FORMULAS)
        task_bug(resolver->task, "a problem with %zu formulas", input->formula_count);
    for (size_t i = 0; i < input->formula_count; i++)
        problem->formulas[i] = resolver_expand(resolver, input->formulas[i]);
    problem->assumptions = NEW_ARRAY(resolver->arena, const Formula *, input->assumption_count);
    for (size_t i = 0; i < input->assumption_count; i++)
        problem->assumptions[i] = resolver_expand(resolver, input->assumptions[i]);
}

static Names variable_names(const Resolver *resolver) {
    Names names = {0};
    for (size_t i = 0; i < resolver->free_variables.count; i++)
        names_add(resolver->arena, &names, resolver->free_variables.items[i]->variable.name);
    for (size_t i = 0; i < resolver->bound_variables.count; i++)
        names_add(resolver->arena, &names, resolver->bound_variables.items[i]->variable.name);
    return names;
}

static bool schema_lacks_variable(const Signature *signature, const Formula *node) {
    if (node->kind != FORMULA_SCHEMA || node->scope || !signature_sort_count(signature))
        return false;
    uint32_t given = names_find(&signature->predicate_names, node->name);
    return given == NOT_FOUND || signature->predicates.items[given].arity;
}

/* Without a variable a schema would be a mere fact, and the question one of plain LTL. */
static void give_schemas_a_variable(Resolver *resolver, const Names *taken) {
    for (size_t i = 0; i < resolver->nodes.count && !resolver->free_variables.count; i++) {
        const Formula *node = resolver->nodes.items[i];
        if (!schema_lacks_variable(resolver->signature, node))
            continue;
        const char *name = "x";
        for (unsigned number = 1;
             names_find(taken, name) != NOT_FOUND ||
             names_find(&resolver->signature->function_names, name) != NOT_FOUND;
             number++)
            name = arena_format(resolver->arena, "x%u", number);
        resolver_add_free(resolver, name, node->place);
    }
}

static int compare_names(const void *a, const void *b) {
    return strcmp((*(Binding *const *)a)->variable.name, (*(Binding *const *)b)->variable.name);
}

/* Puts the context under every scope. */
static void settle_levels(Resolver *resolver) {
    uint32_t count = (uint32_t)resolver->free_variables.count;
    if (!count)
        return;
    qsort(resolver->free_variables.items, count, sizeof(Binding *), compare_names);
    const Variable *innermost = NULL;
    for (uint32_t level = 0; level < count; level++) {
        Variable *variable = &resolver->free_variables.items[level]->variable;
        variable->level = level;
        variable->outer = innermost;
        innermost = variable;
    }
    for (size_t i = 0; i < resolver->bound_variables.count; i++) {
        Binding *binding = resolver->bound_variables.items[i];
        binding->variable.level += count;
        resolver_check_variable_count(resolver, binding->variable.level + 1, binding->place);
        if (!binding->variable.outer)
            binding->variable.outer = innermost;
    }
    for (size_t i = 0; i < resolver->nodes.count; i++)
        if (!resolver->nodes.items[i]->scope)
            resolver->nodes.items[i]->scope = innermost;
}

static Term **scope_terms(Resolver *resolver, const Variable *scope) {
    if (!scope)
        return NULL;
    Binding *binding = binding_of(scope);
    if (!binding->scope_terms) {
        Term **outer = scope_terms(resolver, scope->outer);
        binding->scope_terms = NEW_ARRAY(resolver->arena, Term *, scope->level + 1);
        for (uint32_t level = 0; outer && level < scope->level; level++)
            binding->scope_terms[level] = outer[level];
        binding->scope_terms[scope->level] =
            resolver_variable_term(resolver, binding, binding->place);
    }
    return binding->scope_terms;
}

static void apply_schemas(Resolver *resolver) {
    for (size_t i = 0; i < resolver->nodes.count; i++) {
        Formula *node = resolver->nodes.items[i];
        if (node->kind != FORMULA_SCHEMA)
            continue;
        task_poll(resolver->task);
        node->arity = scope_depth(node->scope);
        node->arguments = scope_terms(resolver, node->scope);
        resolver_check_predicate(resolver, node);
    }
}

static SortClass *class_of_entry(const Resolver *resolver, const ContextEntry *entry) {
    return sort_class_root(&resolver_find_free(resolver, entry->name)->sort);
}

static bool is_candidate(const ContextEntry *entry, Sort sort) {
    for (uint32_t i = 0; i < entry->candidate_count; i++)
        if (entry->candidates[i] == sort)
            return true;
    return !entry->candidate_count;
}

static bool suits_class(const Resolver *resolver, const SortClass *class, Sort sort) {
    const ProblemInput *input = resolver->input;
    for (size_t i = 0; i < input->context_count; i++)
        if (class_of_entry(resolver, &input->context[i]) == class &&
            !is_candidate(&input->context[i], sort))
            return false;
    return true;
}

/* Variables that must share a sort take the first that has all their assigned elements. */
static void decide_by_elements(const Resolver *resolver) {
    const ProblemInput *input = resolver->input;
    for (size_t i = 0; i < input->context_count; i++) {
        const ContextEntry *entry = &input->context[i];
        SortClass *class = class_of_entry(resolver, entry);
        if (class->is_decided || !entry->candidate_count)
            continue;
        uint32_t choice = 0;
        while (choice + 1 < entry->candidate_count &&
               !suits_class(resolver, class, entry->candidates[choice]))
            choice++;
        class->is_decided = true;
        class->sort = entry->candidates[choice];
    }
}

static void extend_signature(const Resolver *resolver) {
    for (uint32_t i = 0; i < resolver->inferred.count; i++) {
        const InferredPredicate *predicate = &resolver->inferred.items[i];
        uint32_t arity = predicate->first->arity;
        Sort sorts[LIMIT_ARITY];
        for (uint32_t j = 0; j < arity; j++)
            sorts[j] = sort_class_result(&predicate->arguments[j]);
        signature_add_predicate(resolver->arena, resolver->signature,
                                names_at(&resolver->inferred_names, i), (Symbol){arity, sorts, 0});
    }
}

static const Variable *final_variable(const Variable *variable) {
    return variable ? binding_of(variable)->final : NULL;
}

static void finish_variable(Binding *binding) {
    binding->variable.sort = sort_class_result(&binding->sort);
    binding->variable.outer = final_variable(binding->variable.outer);
}

static void finish_variables(const Resolver *resolver, Problem *problem) {
    Variable *context = NEW_ARRAY(resolver->arena, Variable, resolver->free_variables.count);
    for (size_t level = 0; level < resolver->free_variables.count; level++) {
        Binding *binding = resolver->free_variables.items[level];
        finish_variable(binding);
        context[level] = binding->variable;
        binding->final = &context[level];
    }
    for (size_t i = 0; i < resolver->bound_variables.count; i++)
        finish_variable(resolver->bound_variables.items[i]);
    problem->context = context;
    problem->context_count = (uint32_t)resolver->free_variables.count;
}

static LevelSet free_in_terms(Term *const *terms, uint32_t count) {
    LevelSet levels = 0;
    for (uint32_t i = 0; i < count; i++)
        levels |= bound_term_of(terms[i])->free;
    return levels;
}

static void finish_term(BoundTerm *bound, const Names *variables) {
    Term *term = &bound->term;
    if (bound->binding) {
        term->variable = bound->binding->final;
        term->sort = term->variable->sort;
        bound->free = (LevelSet)1 << term->variable->level;
        return;
    }
    bound->free = free_in_terms(term->arguments, term->arity);
    /* Printed bare, a constant could be read as the variable of the same name. */
    term->has_parentheses |= names_find(variables, term->name) != NOT_FOUND;
}

static void finish_node(Formula *node) {
    node->scope = final_variable(node->scope);
    node->free = free_in_terms(node->arguments, node->arity) | (node->left ? node->left->free : 0) |
                 (node->right ? node->right->free : 0);
    node->free &= scope_levels(node->scope);
    node->has_past = formula_is_past(node) || (node->left && node->left->has_past) ||
                     (node->right && node->right->has_past);
}

static void find_constructs(const Resolver *resolver, Problem *problem) {
    problem->constructs = syntax_is_ltlf(problem->syntax) ? CONSTRUCT_LTLF : 0;
    for (size_t i = 0; i < resolver->nodes.count; i++) {
        const Formula *node = resolver->nodes.items[i];
        unsigned construct = construct_of(node->kind);
        Place *first = construct ? &problem->construct_places[__builtin_ctz(construct)] : NULL;
        if (first && (!first->source ||
                      (first->source == node->place.source && node->place.offset < first->offset)))
            *first = node->place;
        problem->constructs |= construct;
    }
    if ((problem->constructs & CONSTRUCT_PATHS) &&
        (problem->constructs & (CONSTRUCT_PAST | CONSTRUCT_LTLF)))
        task_fail(resolver->task, problem->construct_places[__builtin_ctz(CONSTRUCT_PATHS)],
                  "a path quantifier speaks of the infinite traces that start in a world, so no "
                  "command takes it together with past operators or --ltlf");
}

Problem *problem_resolve(Arena *arena, const ProblemInput *input) {
    Resolver resolver = {
        .arena = arena,
        .task = arena_task(arena),
        .input = input,
        .signature =
            input->signature ? signature_copy(arena, input->signature) : signature_graphs(arena),
        .is_expanding =
            NEW_ARRAY(arena, bool, input->definitions ? input->definitions->list.count : 0),
    };
    Problem *problem = NEW(arena, Problem);
    *problem = (Problem){.signature = resolver.signature,
                         .inferred = !input->signature,
                         .formula_count = input->formula_count,
                         .assumption_count = input->assumption_count,
                         .semantics = input->semantics,
                         .syntax = input->syntax};
    if (syntax_is_ltlf(input->syntax) && input->semantics.finite)
        task_fail(resolver.task, NO_PLACE,
                  "--ltlf already asks for finite traces, and --finite means something else; leave "
                  "out --finite");
    declare_context(&resolver);
    expand_formulas(&resolver, problem);
    find_constructs(&resolver, problem);
    problem_require(resolver.task, problem, input->allowed, input->reader);
    warn_of_misreadings(&resolver);
    Names variables = variable_names(&resolver);
    give_schemas_a_variable(&resolver, &variables);
    settle_levels(&resolver);
    apply_schemas(&resolver);
    decide_by_elements(&resolver);
    extend_signature(&resolver);
    finish_variables(&resolver, problem);
    for (size_t i = 0; i < resolver.terms.count; i++)
        finish_term(bound_term_of(resolver.terms.items[i]), &variables);
    for (size_t i = 0; i < resolver.nodes.count; i++)
        finish_node(resolver.nodes.items[i]);
    problem->node_count = (uint32_t)resolver.nodes.count;
    problem->is_plain_ltl =
        !problem->context_count && !resolver.bound_variables.count && !resolver.terms.count;
    return problem;
}
