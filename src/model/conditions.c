#include "model/conditions.h"

#include "support/task.h"

typedef struct {
    Arena *arena;
    const Signature *signature;
    const RewriteRule *rule;
    uint32_t *depth; /* by matched name: how many quantifiers stand outside its own */
    Formula **tests; /* by depth: the atoms whose innermost name is bound there */
} Nest;

static Formula *new_formula(Arena *arena, Formula formula) {
    task_poll(arena_task(arena));
    return arena_copy(arena, &formula, 1, sizeof formula);
}

Formula *condition_join(Arena *arena, FormulaKind kind, Formula *left, Formula *right) {
    if (!left || !right)
        return left ? left : right;
    return new_formula(arena,
                       (Formula){.kind = kind, .place = left->place, .left = left, .right = right});
}

static Term *name_term(const Nest *nest, uint32_t name) {
    const RuleName *written = &nest->rule->names.items[name];
    Term term = {.name = written->text, .place = written->place};
    return arena_copy(nest->arena, &term, 1, sizeof term);
}

/* An atom stands as far out as its names allow, so that trying it prunes early. */
static Formula *add_atom(const Nest *nest, FormulaKind kind, const uint32_t *names,
                         uint32_t count) {
    Formula *atom = new_formula(nest->arena, (Formula){.kind = kind, .place = nest->rule->place});
    atom->arity = count;
    atom->arguments = NEW_ARRAY(nest->arena, Term *, count);
    uint32_t depth = 0;
    for (uint32_t i = 0; i < count; i++) {
        atom->arguments[i] = name_term(nest, names[i]);
        if (nest->depth[names[i]] >= depth)
            depth = nest->depth[names[i]] + 1;
    }
    nest->tests[depth] = condition_join(nest->arena, FORMULA_AND, nest->tests[depth], atom);
    return atom;
}

static void add_equation(const Nest *nest, RuleEquation equation) {
    Formula *atom =
        add_atom(nest, FORMULA_EQUAL, (uint32_t[]){equation.argument, equation.result}, 2);
    Term call = {.name = names_at(&nest->signature->function_names, equation.function),
                 .place = atom->place,
                 .has_parentheses = true,
                 .arity = 1,
                 .arguments = arena_copy(nest->arena, atom->arguments, 1, sizeof(Term *))};
    atom->arguments[0] = arena_copy(nest->arena, &call, 1, sizeof call);
}

static void add_atoms(const Nest *nest) {
    const RewriteRule *rule = nest->rule;
    for (size_t i = 0; i < rule->match.facts.count; i++) {
        RuleFact fact = rule->match.facts.items[i];
        add_atom(nest, FORMULA_PREDICATE, fact.arguments,
                 nest->signature->predicates.items[fact.predicate].arity)
            ->name = names_at(&nest->signature->predicate_names, fact.predicate);
    }
    for (size_t i = 0; i < rule->match.equations.count; i++)
        add_equation(nest, rule->match.equations.items[i]);
    for (uint32_t second = 0; !rule->overlap && second < rule->matched_count; second++)
        for (uint32_t first = 0; first < second; first++)
            if (rule->names.items[first].sort == rule->names.items[second].sort)
                add_atom(nest, FORMULA_NOT_EQUAL, (uint32_t[]){first, second}, 2);
}

Formula *condition_of_match(Arena *arena, const Signature *signature, const RewriteRule *rule,
                            Formula *guard) {
    uint32_t count = rule->matched_count;
    const uint32_t *order = rule_written_order(arena, rule);
    Nest nest = {arena, signature, rule, NEW_ARRAY(arena, uint32_t, count),
                 NEW_ARRAY(arena, Formula *, count + 1)};
    for (uint32_t depth = 0; depth < count; depth++)
        nest.depth[order[depth]] = depth;
    add_atoms(&nest);
    Formula *body = condition_join(arena, FORMULA_AND, nest.tests[count], guard);
    if (!body)
        body = new_formula(arena, (Formula){.kind = FORMULA_TRUE, .place = rule->place});
    for (uint32_t depth = count; depth-- > 0;) {
        const RuleName *name = &rule->names.items[order[depth]];
        Formula quantifier = {.kind = FORMULA_EXISTS,
                              .place = name->place,
                              .left = body,
                              .name = name->text,
                              .sort_name = names_at(&signature->sort_names, name->sort)};
        body =
            condition_join(arena, FORMULA_AND, nest.tests[depth], new_formula(arena, quantifier));
    }
    return body;
}
