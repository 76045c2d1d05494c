#include "prover/scripts.h"

#include "support/task.h"
#include "support/text.h"

enum { LARGEST_STRUCTURAL = 200 };

/* The worlds of a step are 0 and 1. */
static void declare_symbol(Text *out, char letter, size_t number, unsigned world,
                           const Symbol *symbol) {
    text_format(out, "(declare-fun %c%zu_%u (", letter, number, world);
    for (uint32_t i = 0; i < symbol->arity; i++)
        text_format(out, " S%u", symbol->arguments[i]);
    if (letter == 'f')
        text_format(out, ") S%u)\n", symbol->result);
    else
        text_add(out, ") Bool)\n");
}

static void declare_algebra(Text *out, const Signature *signature, unsigned worlds) {
    for (Sort sort = 0; sort < signature_sort_count(signature); sort++)
        text_format(out, "(declare-sort S%u 0)\n", sort);
    for (unsigned world = 0; world < worlds; world++)
        for (size_t i = 0; i < signature->functions.count; i++)
            declare_symbol(out, 'f', i, world, &signature->functions.items[i]);
}

/* Applies a symbol to the names that are `prefix` and a number; NULL numbers count from 0. */
static void write_call(Text *out, char letter, size_t number, unsigned world, char prefix,
                       const uint32_t *numbers, uint32_t arity) {
    text_format(out, "%s%c%zu_%u", arity ? "(" : "", letter, number, world);
    for (uint32_t i = 0; i < arity; i++)
        text_format(out, " %c%u", prefix, numbers ? numbers[i] : i);
    text_add(out, arity ? ")" : "");
}

typedef struct {
    Objects *objects;
    Text declarations, assertions;
    Interner symbols;
    VEC(bool) is_declared; /* by object */
} WorldScript;

static void declare_object(WorldScript *script, ObjectRef ref) {
    Text *out = &script->declarations;
    task_poll(arena_task(out->arena));
    VEC_RESERVE(out->arena, script->is_declared, (size_t)ref + 1);
    if (script->is_declared.items[ref])
        return;
    script->is_declared.items[ref] = true;
    Object object = object_at(script->objects, ref);
    if (object.function == NOT_FOUND) {
        text_format(out, "(declare-const o%u S%u)\n", ref, object.sort);
        return;
    }
    for (uint32_t i = 0; i < object.arity; i++)
        declare_object(script, object.arguments[i]);
    text_format(out, "(define-fun o%u () S%u ", ref, object.sort);
    write_call(out, 'f', object.function, 0, 'o', object.arguments, object.arity);
    text_add(out, ")\n");
}

/* The arguments of an atom, or else the objects that the claim is bound to. */
static Indices arguments_of(Arena *arena, Objects *objects, Claim claim) {
    PnfNode node = pnf_node(objects->pnf, claim.node);
    Indices arguments = {0};
    for (uint32_t i = 0; i < node.arity; i++)
        VEC_PUSH(arena, arguments, objects_term(objects, node.arguments[i], claim.binding));
    for (VariableSet rest = node.arity ? 0 : node.support; rest; rest &= rest - 1)
        VEC_PUSH(arena, arguments, binding_values(objects, claim.binding)[first_variable(rest)]);
    return arguments;
}

static void assert_claim(WorldScript *script, Claim claim) {
    Text *out = &script->assertions;
    PnfNode node = pnf_node(script->objects->pnf, claim.node & ~1U);
    Indices arguments = arguments_of(out->arena, script->objects, claim);
    Sort *sorts = NEW_ARRAY(out->arena, Sort, arguments.count);
    for (size_t i = 0; i < arguments.count; i++) {
        declare_object(script, arguments.items[i]);
        sorts[i] = object_at(script->objects, arguments.items[i]).sort;
    }
    text_format(out, "(assert (= %s ", claim.node & 1U ? "false" : "true");
    if (node.kind == PNF_EQUAL && arguments.count == 2) {
        text_format(out, "(= o%u o%u)", arguments.items[0], arguments.items[1]);
    } else {
        const uint32_t key[] = {node.kind,
                                node.kind == PNF_PREDICATE ? node.symbol : claim.node / 2};
        bool is_new;
        uint32_t number = intern(out->arena, &script->symbols, key, sizeof key, &is_new);
        Symbol symbol = {.arity = (uint32_t)arguments.count, .arguments = sorts};
        if (is_new)
            declare_symbol(&script->declarations, 'p', number, 0, &symbol);
        write_call(out, 'p', number, 0, 'o', arguments.items, symbol.arity);
    }
    text_add(out, "))\n");
}

const char *script_of_world(Arena *arena, Objects *objects, const Claims *claims) {
    WorldScript script = {
        .objects = objects, .declarations = text_new(arena), .assertions = text_new(arena)};
    declare_algebra(&script.declarations, objects->pnf->signature, 1);
    for (size_t i = 0; i < claims->count; i++)
        assert_claim(&script, claims->items[i]);
    text_add(&script.declarations, text_string(&script.assertions));
    return text_string(&script.declarations);
}

static bool term_fits(const Pnf *pnf, TermRef ref, int *room) {
    const PnfTerm *term = &pnf->terms.items[ref];
    bool fits = --*room > 0;
    for (uint32_t i = 0; fits && i < term->arity; i++)
        fits = term_fits(pnf, term->arguments[i], room);
    return fits;
}

static bool node_fits(const Pnf *pnf, PnfRef ref, int *room) {
    PnfNode node = pnf_node(pnf, ref & ~1U);
    if (node.has_time || node.kind == PNF_PREDICATE || --*room <= 0)
        return false;
    if (node.kind == PNF_EQUAL)
        return term_fits(pnf, node.arguments[0], room) && term_fits(pnf, node.arguments[1], room);
    return node.kind == PNF_TRUE ||
           (node_fits(pnf, node.left, room) && node_fits(pnf, node.right, room));
}

bool is_structural(const Pnf *pnf, PnfRef node) {
    return node_fits(pnf, node, &(int){LARGEST_STRUCTURAL});
}

static char variable_prefix(unsigned world) {
    return world ? 'b' : 'a';
}

static void write_term(Text *out, const Pnf *pnf, TermRef ref, unsigned world) {
    const PnfTerm *term = &pnf->terms.items[ref];
    if (term->is_variable) {
        text_format(out, " %c%u", variable_prefix(world), term->symbol);
        return;
    }
    text_format(out, " %sf%u_%u", term->arity ? "(" : "", term->symbol, world);
    for (uint32_t i = 0; i < term->arity; i++)
        write_term(out, pnf, term->arguments[i], world);
    text_add(out, term->arity ? ")" : "");
}

static void write_node(Text *out, const Pnf *pnf, PnfRef ref, unsigned world) {
    PnfNode node = pnf_node(pnf, ref);
    if (node.kind <= PNF_FALSE) {
        text_add(out, node.kind == PNF_TRUE ? " true" : " false");
    } else if (node.kind <= PNF_NOT_EQUAL) {
        text_add(out, node.kind == PNF_EQUAL ? " (=" : " (distinct");
        write_term(out, pnf, node.arguments[0], world);
        write_term(out, pnf, node.arguments[1], world);
        text_add(out, ")");
    } else if (node.kind <= PNF_OR) {
        text_add(out, node.kind == PNF_AND ? " (and" : " (or");
        write_node(out, pnf, node.left, world);
        write_node(out, pnf, node.right, world);
        text_add(out, ")");
    } else {
        Sort sort = pnf->variables.items[node.symbol];
        bool exists = node.kind == PNF_EXISTS;
        char prefix = variable_prefix(world);
        text_format(out, " (%s ((%c%u S%u)) (%s (in%u_%u %c%u)", exists ? "exists" : "forall",
                    prefix, node.symbol, sort, exists ? "and" : "=>", sort, world, prefix,
                    node.symbol);
        write_node(out, pnf, node.left, world);
        text_add(out, "))");
    }
}

/* Z3's sorts are never empty, so a predicate says which of their values a world has. */
static void describe_sort(Text *out, Sort sort, unsigned morphisms) {
    static const char *const properties[STEP_PROPERTY_COUNT] = {
        "(assert (forall ((a S@) (b S@) (c S@)) (=> (and (r@ a b) (r@ a c)) (= b c))))\n",
        "(assert (forall ((a S@)) (=> (in@_0 a) (exists ((b S@)) (r@ a b)))))\n",
        "(assert (forall ((a S@) (b S@) (c S@)) (=> (and (r@ a c) (r@ b c)) (= a b))))\n",
        "(assert (forall ((b S@)) (=> (in@_1 b) (exists ((a S@)) (r@ a b)))))\n"};
    Text pattern = text_new(out->arena);
    text_add(&pattern, "(declare-fun in@_0 (S@) Bool) (declare-fun in@_1 (S@) Bool)\n"
                       "(declare-fun r@ (S@ S@) Bool)\n"
                       "(assert (forall ((a S@) (b S@))"
                       " (=> (r@ a b) (and (in@_0 a) (in@_1 b)))))\n");
    for (unsigned i = 0; i < STEP_PROPERTY_COUNT; i++)
        text_add(&pattern, morphisms >> i & 1 ? properties[i] : "");
    for (const char *at = text_string(&pattern); *at; at++) {
        if (*at == '@')
            text_format(out, "%u", sort);
        else
            text_add_char(out, *at);
    }
}

static void write_result(Text *out, size_t function, unsigned world, uint32_t arity) {
    text_add(out, " ");
    write_call(out, 'f', function, world, variable_prefix(world), NULL, arity);
}

/* For the worlds from `first` to `last`, one or both: a world has the function's results, or the
 * step relates them. Each is instantiated only for results that are already spoken of. */
static void describe_function(Text *out, size_t function, const Symbol *symbol, unsigned first,
                              unsigned last) {
    text_add(out, symbol->arity ? "(assert (forall (" : "(assert");
    for (uint32_t i = 0; i < symbol->arity; i++)
        for (unsigned world = first; world <= last; world++)
            text_format(out, "(%c%u S%u)", variable_prefix(world), i, symbol->arguments[i]);
    text_add(out, symbol->arity ? ") (! (=> (and true" : " (=> (and true");
    for (uint32_t i = 0; i < symbol->arity; i++) {
        if (first == last)
            text_format(out, " (in%u_%u %c%u)", symbol->arguments[i], first, variable_prefix(first),
                        i);
        else
            text_format(out, " (r%u a%u b%u)", symbol->arguments[i], i, i);
    }
    if (first == last)
        text_format(out, ") (in%u_%u", symbol->result, first);
    else
        text_format(out, ") (r%u", symbol->result);
    for (unsigned world = first; world <= last; world++)
        write_result(out, function, world, symbol->arity);
    text_add(out, "))");
    for (unsigned world = first; symbol->arity && world <= last; world++) {
        text_add(out, " :pattern (");
        write_result(out, function, world, symbol->arity);
        for (uint32_t i = 0; first != last && i < symbol->arity; i++)
            text_format(out, " (r%u a%u b%u)", symbol->arguments[i], i, i);
        text_add(out, ")");
    }
    text_add(out, symbol->arity ? ")))\n" : ")\n");
}

const char *script_of_step(Arena *arena, const Pnf *pnf, PnfRef node) {
    const Signature *signature = pnf->signature;
    Text out = text_new(arena);
    declare_algebra(&out, signature, 2);
    for (Sort sort = 0; sort < signature_sort_count(signature); sort++)
        describe_sort(&out, sort, pnf->semantics.morphisms);
    for (size_t i = 0; i < signature->functions.count; i++) {
        describe_function(&out, i, &signature->functions.items[i], 0, 0);
        describe_function(&out, i, &signature->functions.items[i], 1, 1);
        describe_function(&out, i, &signature->functions.items[i], 0, 1);
    }
    for (VariableSet rest = pnf_node(pnf, node).support; rest; rest &= rest - 1) {
        uint32_t variable = first_variable(rest);
        Sort sort = pnf->variables.items[variable];
        text_format(&out, "(declare-const a%u S%u) (declare-const b%u S%u)", variable, sort,
                    variable, sort);
        text_format(&out, " (assert (r%u a%u b%u))\n", sort, variable, variable);
    }
    text_add(&out, "(assert (and");
    write_node(&out, pnf, node, 0);
    write_node(&out, pnf, pnf_not(node), 1);
    text_add(&out, "))\n");
    return text_string(&out);
}
