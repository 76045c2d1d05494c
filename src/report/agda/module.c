#include "report/agda/module.h"

#include "report/agda/formulas.h"
#include "report/agda/traces.h"

typedef struct {
    Arena *arena;
    AgdaWriter writer;
    const Problem *problem;
    Strings formulas, assumptions; /* their identifiers */
    Strings statements, proofs;    /* of each conjunct of the theorem */
} Module;

/* The identifiers for one claim. `at` is the start of a satisfaction, and `holds` of its proof. */
typedef struct {
    const char *lasso, *trace, *assignment, *world;
    const char *at, *holds;
} Point;

static const char *numbered(Arena *arena, const char *stem, size_t index, size_t count) {
    return count > 1 ? arena_format(arena, "%s%zu", stem, index + 1) : stem;
}

static void state(Module *module, const char *statement, const char *decision) {
    const char *proof = arena_format(module->arena, "by (%s) refl", decision);
    VEC_PUSH(module->arena, module->statements, statement);
    VEC_PUSH(module->arena, module->proofs, proof);
}

static void state_truth(Module *module, const char *at, const char *holds, const char *formula,
                        bool truth) {
    state(module, arena_format(module->arena, "%s(%s ⊨ %s)", truth ? "" : "¬ ", at, formula),
          arena_format(module->arena, truth ? "%s %s" : "negation (%s %s)", holds, formula));
}

static void state_truths(Module *module, const char *at, const char *holds, const bool *truths) {
    for (size_t i = 0; i < module->assumptions.count; i++)
        state_truth(module, at, holds, module->assumptions.items[i], true);
    for (size_t i = 0; i < module->formulas.count; i++)
        state_truth(module, at, holds, module->formulas.items[i], truths[i]);
}

static void state_trace(Module *module, const Point *point) {
    static const char *const properties[] = {"Functional", "Total", "Injective", "Surjective"};
    Arena *arena = module->arena;
    Semantics semantics = module->problem->semantics;
    state(module, arena_format(arena, "WellFormed %s", point->trace),
          arena_format(arena, "well-formed %s", point->lasso));
    for (unsigned i = 0; i < STEP_PROPERTY_COUNT; i++)
        if (semantics.morphisms >> i & 1)
            state(module, arena_format(arena, "EveryStep %s %s", properties[i], point->trace),
                  arena_format(arena, "every-step %s %s", step_property_name(i), point->lasso));
    if (semantics.finite)
        state(module, arena_format(arena, "Finite %s", point->trace),
              arena_format(arena, "finite %s", point->lasso));
}

static void state_assignment(Module *module, const Point *point, const Witness *witness) {
    Arena *arena = module->arena;
    AgdaWriter *writer = &module->writer;
    const Problem *problem = module->problem;
    for (uint32_t level = problem->context_count; level-- > 0;) {
        const Variable *variable = &problem->context[level];
        const Names *elements = &witness_world(witness)->elements[variable->sort];
        agda_comment(writer, "The value of %s is %s.", agda_string(arena, variable->name),
                     agda_string(arena, names_at(elements, witness->assignment[level])));
    }
    agda_line(writer, "%s : Assignment Γ", point->assignment);
    agda_line(writer, "%s =", point->assignment);
    for (uint32_t level = problem->context_count; level-- > 0;)
        agda_word(writer, "%u ∷", witness->assignment[level]);
    agda_word(writer, "[]");
    agda_line(writer, "%s", "");
    if (problem->context_count)
        state(module, arena_format(arena, "IsAssignment %s %s", point->world, point->assignment),
              arena_format(arena, "assigns %s %s", point->world, point->assignment));
    state_truths(module, arena_format(arena, "%s , %s", point->at, point->assignment),
                 arena_format(arena, "%s %s", point->holds, point->assignment), witness->truths);
}

/* Ends a statement and its decision with: the assumptions imply the formula. */
static void state_implication(Module *module, Text statement, Text decision, const char *at,
                              const char *holds) {
    for (size_t i = 0; i < module->assumptions.count; i++) {
        text_format(&statement, "%s ⊨ %s → ", at, module->assumptions.items[i]);
        text_format(&decision, "given (%s %s) (", holds, module->assumptions.items[i]);
    }
    text_format(&statement, "%s ⊨ %s", at, module->formulas.items[0]);
    text_format(&decision, "%s %s", holds, module->formulas.items[0]);
    for (size_t i = 0; i < module->assumptions.count; i++)
        text_add(&decision, ")");
    state(module, arena_format(module->arena, "(%s)", text_string(&statement)),
          text_string(&decision));
}

/* The implication, for all values of the variables that are not assigned. */
static void state_for_all(Module *module, const AgdaSymbols *symbols, const Point *point,
                          const Element *assigned) {
    Arena *arena = module->arena;
    const Problem *problem = module->problem;
    Text statement = text_new(arena), decision = text_new(arena), values = text_new(arena);
    for (uint32_t level = problem->context_count; level-- > 0;) {
        if (assigned[level] != NOT_FOUND) {
            text_format(&values, "%u ∷ ", assigned[level]);
            continue;
        }
        const char *size = arena_format(arena, "size %s %s", point->world,
                                        symbols->sorts.items[problem->context[level].sort]);
        text_format(&values, "a%u ∷ ", level);
        text_format(&statement, "∀ a%u → a%u < %s → ", level, level, size);
        text_format(&decision, "for-each (%s) λ a%u → ", size, level);
    }
    state_implication(module, statement, decision,
                      arena_format(arena, "%s , %s[]", point->at, text_string(&values)),
                      arena_format(arena, "%s (%s[])", point->holds, text_string(&values)));
}

static Point point_of(Arena *arena, const AgdaClaims *claims, size_t index) {
    unsigned long long step = claims->list.items[index].step;
    Point point = {.lasso = numbered(arena, "lasso", index, claims->list.count),
                   .assignment = numbered(arena, "μ", index, claims->list.count)};
    point.trace = arena_format(arena, "(unfold %s)", point.lasso);
    point.world = arena_format(arena, "(world %s %llu)", point.trace, step);
    point.at = arena_format(arena, "unfold %s , %llu", point.lasso, step);
    point.holds = arena_format(arena, "holds %s %llu", point.lasso, step);
    return point;
}

static void write_formulas(Module *module, const AgdaSymbols *symbols) {
    const Problem *problem = module->problem;
    for (size_t i = 0; i < problem->assumption_count; i++) {
        const char *name = numbered(module->arena, "assumption", i, problem->assumption_count);
        VEC_PUSH(module->arena, module->assumptions, name);
        agda_write_formula(&module->writer, symbols, name, problem->assumptions[i]);
    }
    for (size_t i = 0; i < problem->formula_count; i++) {
        const char *name = numbered(module->arena, "φ", i, problem->formula_count);
        VEC_PUSH(module->arena, module->formulas, name);
        agda_write_formula(&module->writer, symbols, name, problem->formulas[i]);
    }
}

static void write_on_lassos(Module *module, const AgdaSymbols *symbols, const AgdaClaims *claims) {
    agda_write_signature(&module->writer, symbols);
    agda_write_context(&module->writer, symbols);
    write_formulas(module, symbols);
    AgdaParts parts = agda_parts(module->arena, claims->list.items[0].witness->model);
    for (size_t i = 0; i < claims->list.count; i++) {
        const AgdaClaim *claim = &claims->list.items[i];
        Point point = point_of(module->arena, claims, i);
        agda_write_lasso(&module->writer, symbols, parts, point.lasso, claim->witness, claim->laps);
        state_trace(module, &point);
        if (claim->has_assignment && module->formulas.count + module->assumptions.count)
            state_assignment(module, &point, claim->witness);
        if (claim->assigned)
            state_for_all(module, symbols, &point, claim->assigned);
    }
}

static void write_on_words(Module *module, const AgdaSymbols *symbols, const AgdaClaims *claims) {
    Arena *arena = module->arena;
    if (!module->problem->is_plain_ltl)
        task_fail(arena_task(arena), NO_PLACE,
                  "an Agda module cannot hold LTLf with variables; --output saves the witness");
    agda_write_atoms(&module->writer, symbols);
    write_formulas(module, symbols);
    for (size_t i = 0; i < claims->list.count; i++) {
        const AgdaClaim *claim = &claims->list.items[i];
        const char *name = numbered(arena, "σ", i, claims->list.count);
        unsigned long long step = claim->step;
        const char *at = arena_format(arena, "%s , %llu", name, step);
        const char *holds = arena_format(arena, "holds %s %llu", name, step);
        agda_write_word(&module->writer, symbols, name, claim->witness);
        state(module, arena_format(arena, "%llu < length %s", step, name),
              arena_format(arena, "has-position %s %llu", name, step));
        if (claim->has_assignment)
            state_truths(module, at, holds, claim->witness->truths);
        else
            state_implication(module, text_new(arena), text_new(arena), at, holds);
    }
}

static void write_head(Module *module, const char *name, const Report *report, Strings gaps) {
    AgdaWriter *writer = &module->writer;
    agda_comment(writer, "qltl %s answered `%s`, and the theorem at the end says why.",
                 report->command, verdict_name(report->outcome.verdict));
    agda_comment(writer, "Check it in this folder with: agda --safe %s.agda", name);
    agda_comment(writer, "Its terms are defined in QLTL/Basics.agda and %s.",
                 module->problem->constructs & CONSTRUCT_LTLF
                     ? "QLTL/FiniteTraces.agda"
                     : "in Syntax.agda, Traces.agda and Semantics.agda beside it");
    for (size_t i = 0; i < gaps.count; i++)
        agda_comment(writer, "Note: %s.", gaps.items[i]);
    agda_line(writer, "{-# OPTIONS --safe #-}");
    agda_line(writer, "module %s where", name);
    agda_line(writer, "%s", "");
    agda_line(writer, "open import QLTL.Basics");
    agda_line(writer, "open import QLTL.Decide.Decisions");
    agda_line(writer, "%s", "");
}

static void write_theorem(Module *module) {
    agda_line(&module->writer, "theorem :");
    for (size_t i = 0; i < module->statements.count; i++)
        agda_line(&module->writer, "  %s %s", i ? "×" : " ", module->statements.items[i]);
    agda_line(&module->writer, "theorem =");
    for (size_t i = 0; i < module->proofs.count; i++)
        agda_line(&module->writer, "  %s %s", i ? "," : " ", module->proofs.items[i]);
    text_add_char(&module->writer.out, '\n');
}

Text agda_module(Arena *arena, const char *name, const Report *report, const AgdaClaims *claims) {
    const Witness *first = claims->list.items[0].witness;
    Module module = {
        .arena = arena, .writer = {.out = text_new(arena)}, .problem = claims->problem};
    AgdaSymbols symbols = agda_symbols(&module.writer, first->model->signature, claims->problem);
    write_head(&module, name, report, claims->gaps);
    if (claims->problem->constructs & CONSTRUCT_LTLF)
        write_on_words(&module, &symbols, claims);
    else
        write_on_lassos(&module, &symbols, claims);
    write_theorem(&module);
    return module.writer.out;
}
