#include "encodings/bounded/skolem.h"

#include "support/limits.h"

/* A set variable in scope that is now a predicate. */
typedef struct Guess {
    uint32_t variable, predicate;
    VariableSet arguments;
    const struct Guess *outer;
} Guess;

typedef struct {
    Pnf *pnf;
    Signature *signature;
    Interner keys;
    Indices results;
} Skolemizer;

static const Guess *find_guess(const Guess *guess, uint32_t variable) {
    while (guess && guess->variable != variable)
        guess = guess->outer;
    return guess;
}

/* Not inlined, here and below: the array would be in every frame of the recursion. */
__attribute__((noinline)) static PnfRef guessed_member(Pnf *pnf, const Guess *guess,
                                                       TermRef element) {
    TermRef arguments[LIMIT_ARITY] = {element};
    size_t count = 1;
    for (VariableSet rest = guess->arguments; rest; rest &= rest - 1)
        arguments[count++] = pnf_variable_term(pnf, first_variable(rest));
    return pnf_predicate(pnf, guess->predicate, arguments);
}

/* NULL if the set depends on one that is listed. */
__attribute__((noinline)) static const Guess *new_guess(Skolemizer *skolemizer, PnfNode node,
                                                        const Guess *outer) {
    const Pnf *pnf = skolemizer->pnf;
    VariableSet arguments = node.support & ~pnf->set_variables;
    for (VariableSet rest = node.support & pnf->set_variables; rest; rest &= rest - 1) {
        const Guess *other = find_guess(outer, first_variable(rest));
        if (!other)
            return NULL;
        arguments |= other->arguments;
    }
    Sort sorts[LIMIT_ARITY] = {pnf->variables.items[node.symbol]};
    uint32_t arity = 1;
    for (VariableSet rest = arguments; rest; rest &= rest - 1)
        sorts[arity++] = pnf->variables.items[first_variable(rest)];
    uint32_t predicate = NOT_FOUND;
    for (size_t number = skolemizer->signature->predicates.count; predicate == NOT_FOUND; number++)
        predicate = signature_add_predicate(pnf->arena, skolemizer->signature,
                                            arena_format(pnf->arena, "(guessed set %zu)", number),
                                            (Symbol){arity, sorts, 0});
    return arena_copy(pnf->arena, &(Guess){node.symbol, predicate, arguments, outer}, 1,
                      sizeof(Guess));
}

static PnfRef rewrite(Skolemizer *skolemizer, PnfRef ref, const Guess *scope);

static PnfRef rewrite_node(Skolemizer *skolemizer, PnfRef ref, const Guess *scope) {
    Pnf *pnf = skolemizer->pnf;
    PnfNode node = pnf_node(pnf, ref);
    if (node.kind == PNF_MEMBER || node.kind == PNF_NOT_MEMBER) {
        const Guess *guess = find_guess(scope, pnf->terms.items[node.arguments[1]].symbol);
        return guess ? guessed_member(pnf, guess, node.arguments[0]) ^ (ref & 1) : ref;
    }
    const Guess *guess =
        node.kind == PNF_EXISTS_SET && !node.has_time ? new_guess(skolemizer, node, scope) : NULL;
    if (guess)
        return rewrite(skolemizer, node.left, guess);
    PnfRef left = rewrite(skolemizer, node.left, scope);
    PnfRef right = rewrite(skolemizer, node.right, scope);
    if (node.kind == PNF_AND || node.kind == PNF_OR)
        return (node.kind == PNF_AND ? pnf_and : pnf_or)(pnf, left, right);
    if (pnf_kind_is_temporal(node.kind))
        return pnf_temporal(pnf, node.kind, node.over_all, node.support, left, right);
    return (ref % 2 ? pnf_forall : pnf_exists)(pnf, node.symbol, left);
}

/* A closure needs its step in both signs, so the sets within it stay. */
static PnfRef rewrite(Skolemizer *skolemizer, PnfRef ref, const Guess *scope) {
    Pnf *pnf = skolemizer->pnf;
    task_poll(arena_task(pnf->arena));
    if (!(pnf_node(pnf, ref).constructs & CONSTRUCT_SETS) ||
        pnf_node(pnf, ref & ~1U).kind == PNF_CLOSURE)
        return ref;
    uint32_t key[] = {ref, scope ? scope->predicate : NOT_FOUND};
    bool is_new;
    uint32_t number = intern(pnf->arena, &skolemizer->keys, key, sizeof key, &is_new);
    if (is_new) {
        VEC_PUSH(pnf->arena, skolemizer->results, ref);
        PnfRef result = rewrite_node(skolemizer, ref, scope);
        skolemizer->results.items[number] = result;
    }
    return skolemizer->results.items[number];
}

PnfRef skolemize_sets(Pnf *pnf, PnfRef goal) {
    if (!pnf->set_variables)
        return goal;
    Skolemizer skolemizer = {.pnf = pnf, .signature = signature_copy(pnf->arena, pnf->signature)};
    pnf->signature = skolemizer.signature;
    return rewrite(&skolemizer, goal, NULL);
}

void encode_guesses(Frame *frame) {
    const Signature *signature = frame->pnf->signature;
    for (size_t i = frame->model_predicates; i < signature->predicates.count; i++) {
        size_t rows = frame_rows(frame, &signature->predicates.items[i], NULL);
        for (uint32_t position = 0; position < frame->shape.length; position++)
            for (size_t row = 0; frame->positions[position].facts[i] && row < rows; row++)
                frame->positions[position].facts[i][row] = circuit_input(frame->circuit);
    }
}
