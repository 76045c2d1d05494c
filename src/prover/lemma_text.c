/* In the PNF a temporal node says which variables it carries, and in text that follows from the
 * words around it. Three devices keep the meaning:
 *
 * - An operator carries variables and not terms, each on its own. So a term, or an object that a
 *   claim has twice, gets a further variable and an equation.
 * - Under --carry free, `x = x` mentions a variable that nothing else in the operator does.
 * - Under --carry context, an operator carries all the variables of the lemma. Where that is more
 *   than its claim has, the premise `[]* O true` says that none of them ever dies, and then it
 * makes no difference. Under --carry free that premise is void, and the lemma reads as it is used.
 */
#include "prover/lemma_text.h"

#include "logic/print.h"
#include "support/limits.h"
#include "support/task.h"

enum { MOST_PARTS = 2000 };

typedef struct {
    const char *name;
    Sort sort;
    ObjectRef object;
} Named;

typedef struct {
    Arena *arena;
    const Objects *objects;
    const Pnf *pnf;
    bool writes_schemas; /* as `?p`, and else as predicates with quoted names */
    bool has_odd_schema; /* one whose arguments are not the variables in scope */
    size_t parts;
    VEC(Named) scope;              /* the lemma's variables, then those bound around the node */
    Term *values[LIMIT_VARIABLES]; /* by variable of the PNF */
} Writer;

static Formula *make(Writer *writer, FormulaKind kind, Formula *left, Formula *right) {
    writer->parts++;
    return arena_copy(writer->arena, &(Formula){.kind = kind, .left = left, .right = right}, 1,
                      sizeof(Formula));
}

static Formula *conjoin(Writer *writer, Formula *left, Formula *right) {
    return left ? make(writer, FORMULA_AND, left, right) : right;
}

static Formula *relate(Writer *writer, FormulaKind kind, Term *left, Term *right) {
    Formula *atom = make(writer, kind, NULL, NULL);
    atom->arity = 2;
    atom->arguments = arena_copy(writer->arena, (Term *[]){left, right}, 2, sizeof(Term *));
    return atom;
}

static Formula *quantify(Writer *writer, FormulaKind kind, Named variable, Formula *body) {
    Formula *quantifier = make(writer, kind, body, NULL);
    quantifier->name = variable.name;
    quantifier->sort_name = names_at(&writer->pnf->signature->sort_names, variable.sort);
    return quantifier;
}

static Term *variable_term(Writer *writer, Named variable) {
    return arena_copy(writer->arena, &(Term){.name = variable.name}, 1, sizeof(Term));
}

static Term *call(Writer *writer, uint32_t function, uint32_t arity, const uint32_t *arguments,
                  Term *(*write_argument)(Writer *writer, uint32_t argument)) {
    Term *term = NEW(writer->arena, Term);
    *term = (Term){.name = names_at(&writer->pnf->signature->function_names, function),
                   .has_parentheses = true,
                   .arity = arity,
                   .arguments = NEW_ARRAY(writer->arena, Term *, arity)};
    for (uint32_t i = 0; i < arity && ++writer->parts <= MOST_PARTS; i++)
        term->arguments[i] = write_argument(writer, arguments[i]);
    return term;
}

static Named add_variable(Writer *writer, ObjectRef object) {
    Named added = {arena_format(writer->arena, "x%zu", writer->scope.count + 1),
                   object_at(writer->objects, object).sort, object};
    VEC_PUSH(writer->arena, writer->scope, added);
    return added;
}

static Term *write_object(Writer *writer, ObjectRef ref) {
    Object object = object_at(writer->objects, ref);
    if (object.function != NOT_FOUND)
        return call(writer, object.function, object.arity, object.arguments, write_object);
    for (size_t i = 0; i < writer->scope.count; i++)
        if (writer->scope.items[i].object == ref)
            return variable_term(writer, writer->scope.items[i]);
    return variable_term(writer, add_variable(writer, ref));
}

static Term *write_term(Writer *writer, TermRef ref) {
    const PnfTerm *term = &writer->pnf->terms.items[ref];
    return term->is_variable ? writer->values[term->symbol]
                             : call(writer, term->symbol, term->arity, term->arguments, write_term);
}

static Formula *write_node(Writer *writer, PnfRef ref);

static Formula *write_atom(Writer *writer, FormulaKind kind, PnfNode node) {
    Formula *atom = make(writer, kind, NULL, NULL);
    atom->arity = node.arity;
    atom->arguments = NEW_ARRAY(writer->arena, Term *, node.arity);
    for (uint32_t i = 0; i < node.arity; i++)
        atom->arguments[i] = write_term(writer, node.arguments[i]);
    return atom;
}

static Formula *write_fact(Writer *writer, PnfNode node) {
    Formula *fact = write_atom(writer, FORMULA_PREDICATE, node);
    fact->name = names_at(&writer->pnf->signature->predicate_names, node.symbol);
    if (fact->name[0] != '?' || !writer->writes_schemas)
        return fact;
    fact->kind = FORMULA_SCHEMA;
    uint32_t matched = 0;
    for (size_t i = 0; i < writer->scope.count; i++)
        if (writer->scope.items[i].name[0] != 'S')
            writer->has_odd_schema |= matched >= node.arity || fact->arguments[matched++]->name !=
                                                                   writer->scope.items[i].name;
    writer->has_odd_schema |= matched != node.arity;
    return fact;
}

/* Until the scope is cut back. A quantifier never binds a variable that a claim has an object for,
 * but a closure may. */
static Named bind(Writer *writer, uint32_t variable) {
    bool is_set = writer->pnf->set_variables >> variable & 1;
    Named bound = {arena_format(writer->arena, "%c%u", is_set ? 'S' : 'y', variable + 1),
                   writer->pnf->variables.items[variable], NOT_FOUND};
    VEC_PUSH(writer->arena, writer->scope, bound);
    writer->values[variable] = variable_term(writer, bound);
    return bound;
}

static Formula *write_quantifier(Writer *writer, FormulaKind kind, PnfNode node) {
    Named bound = bind(writer, node.symbol);
    Formula *body = write_node(writer, node.left);
    writer->scope.count--;
    return quantify(writer, kind, bound, body);
}

static Formula *write_closure(Writer *writer, PnfNode node) {
    Formula *closure = write_atom(writer, FORMULA_CLOSURE, node);
    Definition *step = NEW(writer->arena, Definition);
    *step = (Definition){.arity = 2,
                         .parameters = NEW_ARRAY(writer->arena, const char *, 2),
                         .parameter_sorts = NEW_ARRAY(writer->arena, const char *, 2)};
    const uint32_t ends[] = {node.symbol, node.target};
    Term *outer[] = {writer->values[ends[0]], writer->values[ends[1]]};
    for (unsigned i = 0; i < 2; i++) {
        Named end = bind(writer, ends[i]);
        step->parameters[i] = end.name;
        step->parameter_sorts[i] = names_at(&writer->pnf->signature->sort_names, end.sort);
    }
    step->body = write_node(writer, node.left);
    for (unsigned i = 0; i < 2; i++)
        writer->values[ends[i]] = outer[i];
    writer->scope.count -= 2;
    closure->relation = step;
    return closure;
}

static Formula *write_last_operand(Writer *writer, PnfNode node, PnfRef ref) {
    const Pnf *pnf = writer->pnf;
    VariableSet seen =
        pnf_node(pnf, node.left).support | pnf_node(pnf, node.right).support | pnf->set_variables;
    Formula *mentions = NULL;
    for (VariableSet rest = node.support & ~seen; rest; rest &= rest - 1) {
        Term *variable = writer->values[first_variable(rest)];
        mentions = conjoin(writer, mentions, relate(writer, FORMULA_EQUAL, variable, variable));
    }
    return mentions && ref == PNF_REF_TRUE ? mentions
                                           : conjoin(writer, mentions, write_node(writer, ref));
}

static Formula *write_temporal(Writer *writer, PnfRef ref, PnfNode node) {
    static const FormulaKind KINDS[][2] = {{FORMULA_NEXT, FORMULA_NEXT_ALL},
                                           {FORMULA_EVENTUALLY, FORMULA_EVENTUALLY_ALL},
                                           {FORMULA_ALWAYS, FORMULA_ALWAYS_ALL},
                                           {FORMULA_UNTIL, FORMULA_UNTIL_ALL},
                                           {FORMULA_WEAK_UNTIL, FORMULA_THEN}};
    bool is_until = node.kind == PNF_UNTIL || node.kind == PNF_WEAK_UNTIL;
    bool is_strong = node.kind == PNF_UNTIL || node.kind == PNF_STRONG_RELEASE;
    PnfRef hold = is_until ? node.left : node.right;
    PnfRef end = is_until ? node.right : node.left;
    if (node.kind == PNF_NEXT || (is_strong && hold == PNF_REF_TRUE))
        return make(writer, KINDS[is_strong][node.over_all], write_last_operand(writer, node, end),
                    NULL);
    if (!is_strong && end == PNF_REF_FALSE)
        return make(writer, KINDS[2][node.over_all], write_last_operand(writer, node, hold), NULL);
    if (!is_until)
        return make(writer, FORMULA_NOT, write_node(writer, pnf_not(ref)), NULL);
    Formula *left = write_node(writer, hold);
    return make(writer, KINDS[is_strong ? 3 : 4][node.over_all], left,
                write_last_operand(writer, node, end));
}

static Formula *write_node(Writer *writer, PnfRef ref) {
    task_poll(arena_task(writer->arena));
    PnfNode node = pnf_node(writer->pnf, ref);
    switch (writer->parts > MOST_PARTS ? PNF_TRUE : node.kind) {
    case PNF_TRUE:
    case PNF_FALSE:
        return make(writer, node.kind == PNF_TRUE ? FORMULA_TRUE : FORMULA_FALSE, NULL, NULL);
    case PNF_EQUAL:
    case PNF_NOT_EQUAL:
        return write_atom(writer, node.kind == PNF_EQUAL ? FORMULA_EQUAL : FORMULA_NOT_EQUAL, node);
    case PNF_PREDICATE:
        return write_fact(writer, node);
    case PNF_MEMBER:
        return write_atom(writer, FORMULA_MEMBER, node);
    case PNF_CLOSURE:
        return write_closure(writer, node);
    case PNF_NOT_PREDICATE:
    case PNF_NOT_MEMBER:
    case PNF_NOT_CLOSURE:
        return make(writer, FORMULA_NOT, write_node(writer, pnf_not(ref)), NULL);
    case PNF_AND:
    case PNF_OR: {
        Formula *left = write_node(writer, node.left);
        return make(writer, node.kind == PNF_AND ? FORMULA_AND : FORMULA_OR, left,
                    write_node(writer, node.right));
    }
    case PNF_EXISTS:
    case PNF_FORALL:
        return write_quantifier(writer, node.kind == PNF_EXISTS ? FORMULA_EXISTS : FORMULA_FORALL,
                                node);
    case PNF_EXISTS_SET:
    case PNF_FORALL_SET:
        return write_quantifier(
            writer, node.kind == PNF_EXISTS_SET ? FORMULA_EXISTS_SET : FORMULA_FORALL_SET, node);
    default:
        return write_temporal(writer, ref, node);
    }
}

/* The terms for a claim's variables, with equations added to `premise` for those that need one. */
static Term **name_objects(Writer *writer, Claim claim, Formula **premise) {
    PnfNode node = pnf_node(writer->pnf, claim.node);
    const ObjectRef *objects = binding_values(writer->objects, claim.binding);
    Term **values = NEW_ARRAY(writer->arena, Term *, LIMIT_VARIABLES);
    for (VariableSet rest = node.support; rest; rest &= rest - 1) {
        uint32_t variable = first_variable(rest);
        values[variable] = write_object(writer, objects[variable]);
        bool is_shared = values[variable]->has_parentheses;
        for (VariableSet earlier = node.support & ~rest; earlier; earlier &= earlier - 1)
            is_shared |= objects[first_variable(earlier)] == objects[variable];
        if (!node.has_time || !is_shared)
            continue;
        Term *own = variable_term(writer, add_variable(writer, objects[variable]));
        *premise = conjoin(writer, *premise, relate(writer, FORMULA_EQUAL, own, values[variable]));
        values[variable] = own;
    }
    return values;
}

static bool carries_too_much(const Writer *writer, const Claims *claims) {
    if (writer->pnf->semantics.carry == CARRY_FREE || steps_are(writer->pnf, STEP_TOTAL))
        return false;
    for (size_t i = 0; i < claims->count; i++) {
        PnfNode node = pnf_node(writer->pnf, claims->items[i].node);
        if (node.has_time && (size_t)__builtin_popcountll(node.support) < writer->scope.count)
            return true;
    }
    return false;
}

static Formula *write_lemma(Writer *writer, const Lemma *lemma) {
    const Claims *claims = &lemma->claims;
    Formula *premise = NULL;
    Term ***values = NEW_ARRAY(writer->arena, Term **, claims->count);
    for (size_t i = 0; i < claims->count; i++)
        values[i] = name_objects(writer, claims->items[i], &premise);
    for (size_t i = 0; i < lemma->roots.count; i++)
        write_object(writer, lemma->roots.items[i]);
    if (carries_too_much(writer, claims)) {
        Formula *lives = make(writer, FORMULA_NEXT, write_node(writer, PNF_REF_TRUE), NULL);
        premise = conjoin(writer, premise, make(writer, FORMULA_ALWAYS_ALL, lives, NULL));
    }
    Formula *body = write_node(writer, PNF_REF_FALSE);
    for (size_t i = 0; i < claims->count; i++) {
        for (size_t variable = 0; variable < LIMIT_VARIABLES; variable++)
            writer->values[variable] = values[i][variable];
        if (i + 1 < claims->count)
            premise = conjoin(writer, premise, write_node(writer, claims->items[i].node));
        else
            body = write_node(writer, pnf_not(claims->items[i].node));
    }
    if (premise)
        body = make(writer, FORMULA_IMPLIES, premise, body);
    for (size_t i = writer->scope.count; i-- > 0;)
        body = quantify(writer, FORMULA_FORALL, writer->scope.items[i], body);
    return body;
}

const char *lemma_text(Arena *arena, const Problem *problem, const Objects *objects,
                       const Lemma *lemma) {
    Writer blank = {.arena = arena_new(arena), .objects = objects, .pnf = objects->pnf};
    Writer writer = blank;
    writer.writes_schemas = true;
    Formula *formula = write_lemma(&writer, lemma);
    bool is_readable = writer.parts <= MOST_PARTS &&
                       writer.scope.count + objects->pnf->variables.count <= LIMIT_VARIABLES &&
                       (problem->inferred || !writer.has_odd_schema);
    if (is_readable && writer.has_odd_schema)
        formula = write_lemma(&blank, lemma);
    const char *text = is_readable ? formula_string(arena, formula, NULL, SYNTAX_QLTL) : NULL;
    arena_free(writer.arena);
    return text;
}
