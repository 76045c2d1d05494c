/* The run is followed by a copy of its last world, in which a new fact says that nothing is known.
 * Each formula gets a lower bound, whose operands are false there, and an upper bound, whose
 * operands are true there. The temporal operators are monotone, and whatever has no counterpart at
 * the end has none later, so on any continuation the formula's truth lies between the two. */
#include "search/open_run.h"

#include "eval/eval.h"

#include <string.h>

typedef struct {
    Formula *lower, *upper;
} Range;

typedef struct {
    Arena *arena;
    uint32_t unknown; /* the new predicate */
} Bounder;

static Formula *rebuilt(const Bounder *bounder, const Formula *like, FormulaKind kind,
                        Formula *left, Formula *right) {
    Formula *formula = arena_copy(bounder->arena, like, 1, sizeof *like);
    formula->kind = kind;
    formula->left = left;
    formula->right = right;
    return formula;
}

static Range blur(const Bounder *bounder, Range operand) {
    if (!operand.lower)
        return operand;
    Formula *unknown = NEW(bounder->arena, Formula);
    *unknown = (Formula){
        .kind = FORMULA_PREDICATE, .predicate = bounder->unknown, .scope = operand.lower->scope};
    Formula *known = rebuilt(bounder, unknown, FORMULA_NOT, unknown, NULL);
    return (Range){rebuilt(bounder, operand.lower, FORMULA_AND, known, operand.lower),
                   rebuilt(bounder, operand.upper, FORMULA_OR, unknown, operand.upper)};
}

static Range combine(const Bounder *bounder, const Formula *like, FormulaKind kind, Range left,
                     Range right) {
    if (kind == FORMULA_NOT || kind == FORMULA_IMPLIES)
        left = (Range){left.upper, left.lower};
    return (Range){rebuilt(bounder, like, kind, left.lower, right.lower),
                   rebuilt(bounder, like, kind, left.upper, right.upper)};
}

static Range range_of(const Bounder *bounder, Formula *formula) {
    task_poll(arena_task(bounder->arena));
    if (!formula)
        return (Range){0};
    Range left = range_of(bounder, formula->left);
    Range right = range_of(bounder, formula->right);
    if (formula_is_temporal(formula))
        return combine(bounder, formula, formula->kind, blur(bounder, left), blur(bounder, right));
    if (left.lower == left.upper && right.lower == right.upper)
        return (Range){formula, formula};
    if (formula->kind != FORMULA_IFF)
        return combine(bounder, formula, formula->kind, left, right);
    Range forward = combine(bounder, formula, FORMULA_IMPLIES, left, right);
    Range backward = combine(bounder, formula, FORMULA_IMPLIES, right, left);
    return combine(bounder, formula, FORMULA_AND, forward, backward);
}

static const Model *with_unknown_future(Bounder *bounder, const Witness *witness) {
    Arena *arena = bounder->arena;
    uint32_t length = witness->trace.length;
    Signature *signature = signature_copy(arena, witness->model->signature);
    /* No user's name is empty. */
    bounder->unknown = signature_add_predicate(arena, signature, "", (Symbol){0});
    Model *model = model_new(arena, signature);
    uint32_t *steps = NEW_ARRAY(arena, uint32_t, length + 1);
    for (uint32_t position = 0; position <= length; position++) {
        uint32_t source = position < length ? position : length - 1;
        World world = *trace_world(witness->model, &witness->trace, source);
        Tuples *facts = NEW_ARRAY(arena, Tuples, signature->predicates.count);
        memcpy(facts, world.facts, bounder->unknown * sizeof *facts);
        facts[bounder->unknown].count = position == length;
        world.facts = facts;
        VEC_PUSH(arena, model->worlds, world);
        VEC_PUSH(arena, model->transitions,
                 (Transition){position, position < length ? position + 1 : length,
                              trace_transition(witness->model, &witness->trace, source)->pairs});
        steps[position] = position;
    }
    VEC_PUSH(arena, model->traces, (Trace){steps, length + 1, length});
    return model;
}

static bool is_certain(const Bounder *bounder, Evaluator *evaluator, const Formula *formula,
                       bool truth, const Element *values) {
    Range range = range_of(bounder, arena_copy(bounder->arena, formula, 1, sizeof *formula));
    return evaluate(evaluator, truth ? range.lower : range.upper, 0, values) == truth;
}

bool open_run_decides(Arena *arena, const Problem *problem, const Witness *witness) {
    Bounder bounder = {.arena = arena_new(arena)};
    const Model *model = with_unknown_future(&bounder, witness);
    Evaluator *evaluator =
        evaluator_new(bounder.arena, model, model->traces.items, problem->semantics.carry);
    bool decides = true;
    for (size_t i = 0; i < problem->formula_count; i++)
        decides &= is_certain(&bounder, evaluator, problem->formulas[i], witness->truths[i],
                              witness->assignment);
    for (size_t i = 0; i < problem->assumption_count; i++)
        decides &=
            is_certain(&bounder, evaluator, problem->assumptions[i], true, witness->assignment);
    arena_free(bounder.arena);
    return decides;
}
