#include "verify/condition/set_condition.h"

#include "eval/eval.h"
#include "support/limits.h"

struct SetCondition {
    Arena *arena;
    const Pnf *pnf;
    VariableSet support; /* these have the first levels, in order */
    const Formula *formula;
    uint32_t node_count;
};

typedef struct {
    const Variable *innermost;
    const Variable *by_variable[LIMIT_VARIABLES];
} Scope;

static Scope *with_variable(SetCondition *condition, const Scope *outer, uint32_t number) {
    const Pnf *pnf = condition->pnf;
    if (scope_depth(outer->innermost) == LIMIT_VARIABLES)
        task_fail(arena_task(condition->arena), NO_PLACE,
                  "the query needs more than %d variables; nest fewer quantifiers",
                  LIMIT_VARIABLES);
    Variable *variable = NEW(condition->arena, Variable);
    bool is_set = pnf->set_variables >> number & 1;
    *variable = (Variable){.name = is_set ? "S" : "x",
                           .sort = pnf->variables.items[number],
                           .level = scope_depth(outer->innermost),
                           .outer = outer->innermost,
                           .is_set = is_set};
    Scope *scope = arena_copy(condition->arena, outer, 1, sizeof *outer);
    scope->innermost = scope->by_variable[number] = variable;
    return scope;
}

static Term **terms_of(SetCondition *condition, const Scope *scope, const TermRef *refs,
                       uint32_t count) {
    Term **terms = NEW_ARRAY(condition->arena, Term *, count);
    for (uint32_t i = 0; i < count; i++) {
        PnfTerm term = condition->pnf->terms.items[refs[i]];
        terms[i] = NEW(condition->arena, Term);
        *terms[i] = (Term){.arity = term.arity,
                           .arguments = terms_of(condition, scope, term.arguments, term.arity),
                           .variable = term.is_variable ? scope->by_variable[term.symbol] : NULL,
                           .function = term.symbol,
                           .sort = term.sort};
    }
    return terms;
}

/* Whether the node is `!(a & b) & !(!a & !b)`, as the graph writes `a <-> !b`. */
static bool is_exclusive_or(const Pnf *pnf, PnfNode node) {
    PnfNode first = pnf_node(pnf, node.left);
    PnfNode second = pnf_node(pnf, node.right);
    return first.kind == PNF_OR && second.kind == PNF_OR && first.left == pnf_not(second.left) &&
           first.right == pnf_not(second.right);
}

static Formula *formula_of(SetCondition *condition, const Scope *scope, PnfRef ref);

static void fill_connective(SetCondition *condition, const Scope *scope, PnfRef ref,
                            Formula *formula) {
    const Pnf *pnf = condition->pnf;
    PnfNode node = pnf_node(pnf, ref);
    formula->kind = node.kind == PNF_AND ? FORMULA_AND : FORMULA_OR;
    if (is_exclusive_or(pnf, pnf_node(pnf, ref & ~1U))) {
        formula->kind = FORMULA_IFF;
        node = pnf_node(pnf, pnf_node(pnf, ref & ~1U).left);
        node.right ^= !(ref & 1);
    }
    formula->left = formula_of(condition, scope, node.left);
    formula->right = formula_of(condition, scope, node.right);
}

static void fill_quantifier(SetCondition *condition, const Scope *scope, PnfNode node,
                            Formula *formula) {
    const Scope *inner = with_variable(condition, scope, node.symbol);
    bool is_some = node.kind == PNF_EXISTS || node.kind == PNF_EXISTS_SET;
    formula->bound = inner->innermost;
    formula->name = formula->bound->name;
    formula->kind = formula->bound->is_set ? (is_some ? FORMULA_EXISTS_SET : FORMULA_FORALL_SET)
                                           : (is_some ? FORMULA_EXISTS : FORMULA_FORALL);
    formula->left = formula_of(condition, inner, node.left);
}

static void fill_atom(SetCondition *condition, const Scope *scope, PnfNode node, Formula *formula) {
    formula->kind = node.kind == PNF_TRUE        ? FORMULA_TRUE
                    : node.kind == PNF_EQUAL     ? FORMULA_EQUAL
                    : node.kind == PNF_PREDICATE ? FORMULA_PREDICATE
                    : node.kind == PNF_MEMBER    ? FORMULA_MEMBER
                                                 : FORMULA_CLOSURE;
    formula->predicate = node.symbol;
    formula->arity = node.arity;
    formula->arguments = terms_of(condition, scope, node.arguments, node.arity);
    if (node.kind != PNF_CLOSURE)
        return;
    const Scope *ends =
        with_variable(condition, with_variable(condition, scope, node.symbol), node.target);
    formula->bound = ends->innermost;
    formula->step = formula_of(condition, ends, node.left);
}

static Formula *formula_of(SetCondition *condition, const Scope *scope, PnfRef ref) {
    task_poll(arena_task(condition->arena));
    PnfNode node = pnf_node(condition->pnf, ref);
    Formula *formula = NEW(condition->arena, Formula);
    *formula = (Formula){.id = condition->node_count++, .scope = scope->innermost};
    for (VariableSet left = node.support; left; left &= left - 1)
        formula->free |= (LevelSet)1 << scope->by_variable[first_variable(left)]->level;
    if (node.kind == PNF_AND || node.kind == PNF_OR) {
        fill_connective(condition, scope, ref, formula);
    } else if (node.kind > PNF_OR) {
        fill_quantifier(condition, scope, node, formula);
    } else if (ref & 1) {
        formula->kind = FORMULA_NOT;
        formula->left = formula_of(condition, scope, pnf_not(ref));
    } else {
        fill_atom(condition, scope, node, formula);
    }
    return formula;
}

SetCondition *set_condition_new(Arena *arena, const Pnf *pnf, PnfRef quantifier) {
    SetCondition *condition = NEW(arena, SetCondition);
    *condition =
        (SetCondition){.arena = arena, .pnf = pnf, .support = pnf_node(pnf, quantifier).support};
    const Scope *scope = NEW(arena, Scope);
    for (VariableSet left = condition->support; left; left &= left - 1)
        scope = with_variable(condition, scope, first_variable(left));
    condition->formula = formula_of(condition, scope, quantifier);
    return condition;
}

bool set_condition_holds(const SetCondition *condition, const World *world, const ElementSets *sets,
                         const Element *values) {
    const Pnf *pnf = condition->pnf;
    Arena *scratch = arena_new(condition->arena);
    Evaluator *evaluator = evaluator_for_world(scratch, pnf->signature, world);
    Element *by_level = NEW_ARRAY(scratch, Element, LIMIT_VARIABLES);
    size_t level = 0;
    for (VariableSet left = condition->support; left; left &= left - 1, level++) {
        uint32_t variable = first_variable(left);
        by_level[level] = values[variable];
        if (!(pnf->set_variables >> variable & 1))
            continue;
        Members members = set_members(sets, &values[variable]);
        by_level[level] = evaluator_set(evaluator, members.items, members.count,
                                        world_size(world, pnf->variables.items[variable]));
    }
    bool holds = evaluate(evaluator, condition->formula, 0, by_level);
    arena_free(scratch);
    return holds;
}
