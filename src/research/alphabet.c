#include "research/alphabet.h"

#include "logic/lex.h"
#include "logic/print.h"

#include <string.h>

static const char default_atoms[] = "?p,?q";
static const char default_operators[] = "!,O,A,<>,[],<>*,[]*,&,|,->,<->,U,W,F,T";

static Span span_or(Arena *arena, Span span, const char *fallback) {
    return span.source ? span : source_span(source_new(arena, "", fallback, strlen(fallback)));
}

static void read_operators(Arena *arena, Span span, Alphabet *alphabet) {
    Lexer lexer = {arena, span, SYNTAX_QLTL};
    uint64_t seen = 0;
    Token token;
    do {
        token = lex_token(&lexer);
        if (token.kind != TOKEN_PREFIX && token.kind != TOKEN_INFIX)
            task_fail(arena_task(arena), token.place, "expected one of the operators %s",
                      default_operators);
        if (seen >> token.operator_kind & 1)
            task_fail(arena_task(arena), token.place, "%s is listed twice", token.text);
        seen |= 1ULL << token.operator_kind;
        if (token.kind == TOKEN_PREFIX)
            VEC_PUSH(arena, alphabet->unary, token.operator_kind);
        else
            VEC_PUSH(arena, alphabet->binary, token.operator_kind);
    } while ((token = lex_token(&lexer)).kind == TOKEN_COMMA);
    if (token.kind != TOKEN_END)
        task_fail(arena_task(arena), token.place, "expected a comma between operators");
}

static Formula *new_leaf(Arena *arena, FormulaKind kind, const char *name) {
    return arena_copy(arena, &(Formula){.kind = kind, .name = name}, 1, sizeof(Formula));
}

static Formulas truth_values(Arena *arena) {
    Formulas leaves = {0};
    VEC_PUSH(arena, leaves, new_leaf(arena, FORMULA_TRUE, NULL));
    VEC_PUSH(arena, leaves, new_leaf(arena, FORMULA_FALSE, NULL));
    return leaves;
}

static void read_atoms(Arena *arena, Span span, Alphabet *alphabet) {
    Formulas atoms = parse_formula_list(arena, span, SYNTAX_QLTL);
    Names seen = {0};
    alphabet->leaves = truth_values(arena);
    for (size_t i = 0; i < atoms.count; i++) {
        Formula *atom = atoms.items[i];
        if (atom->kind == FORMULA_TRUE || atom->kind == FORMULA_FALSE)
            continue;
        if (alphabet->leaves.count == MOST_LEAVES)
            task_fail(arena_task(arena), atom->place,
                      "more than the limit of %d atoms; a few stand for all", LIMIT_DISCOVER_ATOMS);
        if (names_add(arena, &seen, formula_string(arena, atom, NULL, SYNTAX_QLTL)) == NOT_FOUND)
            task_fail(arena_task(arena), atom->place, "this atom is listed twice");
        VEC_PUSH(arena, alphabet->leaves, atom);
    }
}

/* Resolves the leaves together, and fixes the signature and the context that they need. */
static void fix_input(Arena *arena, Alphabet *alphabet, Semantics semantics) {
    const Problem *atoms =
        problem_resolve(arena, &(ProblemInput){.assumptions = alphabet->leaves.items,
                                               .assumption_count = alphabet->leaves.count,
                                               .semantics = semantics});
    ContextEntry *context = NEW_ARRAY(arena, ContextEntry, atoms->context_count);
    for (uint32_t i = 0; i < atoms->context_count; i++) {
        context[i].name = atoms->context[i].name;
        context[i].sort = names_at(&atoms->signature->sort_names, atoms->context[i].sort);
    }
    alphabet->atoms = atoms;
    alphabet->input = (ProblemInput){.signature = atoms->signature,
                                     .context = context,
                                     .context_count = atoms->context_count,
                                     .semantics = semantics};
}

/* A fact is as general as a schema where there is no variable, unless --finite pins its value. */
static unsigned find_variables(const Alphabet *alphabet) {
    bool facts_vary = alphabet->atoms->is_plain_ltl && !alphabet->input.semantics.finite;
    unsigned variables = 0;
    for (size_t i = 0; i < alphabet->leaves.count; i++) {
        const Formula *leaf = alphabet->leaves.items[i];
        if (leaf->left)
            return 0; /* it may hold another leaf, which could then not be replaced alone */
        if (leaf->kind == FORMULA_SCHEMA || (leaf->kind == FORMULA_PREDICATE && facts_vary))
            variables |= 1U << i;
    }
    return variables;
}

uint64_t alphabet_count_shapes(const Alphabet *alphabet, uint32_t nodes) {
    uint64_t of_size[LIMIT_DISCOVER_NODES + 1] = {0, alphabet->leaves.count};
    uint64_t total = nodes ? of_size[1] : 0;
    for (uint32_t size = 2; size <= nodes && total <= LIMIT_DISCOVER_FORMULAS; size++) {
        of_size[size] = alphabet->unary.count * of_size[size - 1];
        for (uint32_t left = 1; left + 1 < size; left++)
            of_size[size] += alphabet->binary.count * of_size[left] * of_size[size - 1 - left];
        total += of_size[size];
    }
    return total;
}

Alphabet alphabet_read(Arena *arena, const DiscoverOptions *options) {
    Task *task = arena_task(arena);
    if (options->semantics.carry == CARRY_FREE)
        task_fail(task, NO_PLACE,
                  "discover replaces a formula by an equivalent one inside others, which is not "
                  "sound with --carry free; use --carry context");
    Alphabet alphabet = {0};
    read_operators(arena, span_or(arena, options->operators, default_operators), &alphabet);
    read_atoms(arena, span_or(arena, options->atoms, default_atoms), &alphabet);
    if (options->nodes > LIMIT_DISCOVER_NODES ||
        alphabet_count_shapes(&alphabet, options->nodes) > LIMIT_DISCOVER_FORMULAS)
        task_fail(task, NO_PLACE,
                  "discover is limited to %d nodes and %d formulas; lower --nodes, or give fewer "
                  "--operators or --atoms",
                  LIMIT_DISCOVER_NODES, LIMIT_DISCOVER_FORMULAS);
    fix_input(arena, &alphabet, options->semantics);
    alphabet.variables = find_variables(&alphabet);
    return alphabet;
}

Alphabet alphabet_in_ltl(Arena *arena, const Alphabet *alphabet) {
    Alphabet ltl = *alphabet;
    ltl.leaves = truth_values(arena);
    while (ltl.leaves.count < alphabet->leaves.count)
        VEC_PUSH(arena, ltl.leaves,
                 new_leaf(arena, FORMULA_PREDICATE, arena_format(arena, "p%zu", ltl.leaves.count)));
    fix_input(arena, &ltl, (Semantics){0});
    return ltl;
}

static Formula *formula_of(Arena *arena, const Alphabet *alphabet, const Shape *shape) {
    if (!shape)
        return NULL;
    if (!shape->left)
        return alphabet->leaves.items[shape->leaf];
    Formula *formula = NEW(arena, Formula);
    formula->kind = shape->kind;
    formula->left = formula_of(arena, alphabet, shape->left);
    formula->right = formula_of(arena, alphabet, shape->right);
    return formula;
}

Problem *alphabet_problem(Arena *arena, const Alphabet *alphabet, const Shape *first,
                          const Shape *second) {
    Formula *formulas[] = {formula_of(arena, alphabet, first), formula_of(arena, alphabet, second)};
    ProblemInput input = alphabet->input;
    input.formulas = formulas;
    input.formula_count = second ? 2 : 1;
    return problem_resolve(arena, &input);
}
