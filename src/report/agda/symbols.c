#include "report/agda/symbols.h"

#include "logic/print.h"
#include "support/task.h"

enum { LABEL_BYTES = 1000 };

static Strings identifiers(AgdaWriter *writer, const Names *names, const char *kind) {
    Strings list = {0};
    for (uint32_t i = 0; i < names_count(names); i++) {
        const char *identifier = agda_identifier(writer, names_at(names, i), kind, i + 1);
        VEC_PUSH(writer->out.arena, list, identifier);
    }
    return list;
}

static void add_path(AgdaWriter *writer, AgdaSymbols *symbols, const Formula *formula) {
    Arena *arena = writer->out.arena;
    LevelSet carried = carried_levels(formula, symbols->problem->semantics.carry);
    PathPredicate path = {formula, (uint32_t)__builtin_popcountll(carried), NULL};
    path.variables = NEW_ARRAY(arena, const Variable *, path.arity);
    uint32_t place = path.arity;
    for (const Variable *variable = formula->scope; variable; variable = variable->outer) {
        if (!(carried >> variable->level & 1))
            continue;
        if (variable->is_set)
            task_fail(arena_task(arena), formula->place,
                      "an Agda module cannot hold a path quantifier that carries the set %s; "
                      "--output saves the witness as a model",
                      variable->name);
        path.variables[--place] = variable;
    }
    VEC_PUSH(arena, symbols->paths, path);
    const char *identifier = agda_identifier(writer, "", "path", (uint32_t)symbols->paths.count);
    VEC_PUSH(arena, symbols->predicates, identifier);
}

static void find_paths(AgdaWriter *writer, AgdaSymbols *symbols, const Formula *formula) {
    if (!formula)
        return;
    task_poll(arena_task(writer->out.arena));
    if (!formula_is_path_quantifier(formula)) {
        find_paths(writer, symbols, formula->left);
        find_paths(writer, symbols, formula->right);
        return;
    }
    bool is_new;
    intern(writer->out.arena, &symbols->path_numbers, &formula, sizeof formula, &is_new);
    if (is_new)
        add_path(writer, symbols, formula);
}

AgdaSymbols agda_symbols(AgdaWriter *writer, const Signature *signature, const Problem *problem) {
    AgdaSymbols symbols = {.signature = signature, .problem = problem};
    symbols.predicates = identifiers(writer, &signature->predicate_names, "predicate");
    symbols.functions = identifiers(writer, &signature->function_names, "function");
    symbols.sorts = identifiers(writer, &signature->sort_names, "sort");
    for (size_t i = 0; i < problem->assumption_count; i++)
        find_paths(writer, &symbols, problem->assumptions[i]);
    for (size_t i = 0; i < problem->formula_count; i++)
        find_paths(writer, &symbols, problem->formulas[i]);
    return symbols;
}

static void introduce_all(AgdaWriter *writer, Strings identifiers, const Names *names) {
    for (uint32_t i = 0; i < names_count(names); i++)
        agda_introduce(writer, identifiers.items[i], names_at(names, i));
}

static void write_type(AgdaWriter *writer, const char *type, Strings members) {
    agda_line(writer, "data %s : Set where", type);
    for (size_t i = 0; i < members.count; i++)
        agda_line(writer, "  %s : %s", members.items[i], type);
    agda_line(writer, "%s", "");
}

static void write_types(AgdaWriter *writer, const AgdaSymbols *symbols) {
    const Signature *signature = symbols->signature;
    introduce_all(writer, symbols->sorts, &signature->sort_names);
    write_type(writer, "Sort", symbols->sorts);
    introduce_all(writer, symbols->functions, &signature->function_names);
    write_type(writer, "Function", symbols->functions);
    introduce_all(writer, symbols->predicates, &signature->predicate_names);
    for (size_t i = 0; i < symbols->paths.count; i++)
        agda_comment(writer, "%s stands for %s",
                     symbols->predicates.items[signature->predicates.count + i],
                     formula_label(writer->out.arena, symbols->paths.items[i].formula, signature,
                                   symbols->problem->syntax, LABEL_BYTES));
    write_type(writer, "Predicate", symbols->predicates);
}

static void write_arguments(AgdaWriter *writer, const AgdaSymbols *symbols, const Symbol *symbol) {
    for (uint32_t i = 0; i < symbol->arity; i++)
        agda_word(writer, "%s ∷", symbols->sorts.items[symbol->arguments[i]]);
    agda_word(writer, "[]");
}

static void write_function_sorts(AgdaWriter *writer, const AgdaSymbols *symbols) {
    const Symbol *functions = symbols->signature->functions.items;
    if (!symbols->functions.count) {
        agda_line(writer, "signature .Signature.domain ()");
        agda_line(writer, "signature .Signature.codomain ()");
    }
    for (size_t i = 0; i < symbols->functions.count; i++) {
        agda_line(writer, "signature .Signature.domain %s =", symbols->functions.items[i]);
        write_arguments(writer, symbols, &functions[i]);
        agda_line(writer, "signature .Signature.codomain %s = %s", symbols->functions.items[i],
                  symbols->sorts.items[functions[i].result]);
    }
}

static void write_predicate_sorts(AgdaWriter *writer, const AgdaSymbols *symbols) {
    size_t own = symbols->signature->predicates.count;
    if (!symbols->predicates.count)
        agda_line(writer, "signature .Signature.arity ()");
    for (size_t i = 0; i < symbols->predicates.count; i++) {
        agda_line(writer, "signature .Signature.arity %s =", symbols->predicates.items[i]);
        if (i < own) {
            write_arguments(writer, symbols, &symbols->signature->predicates.items[i]);
            continue;
        }
        const PathPredicate *path = &symbols->paths.items[i - own];
        for (uint32_t j = 0; j < path->arity; j++)
            agda_word(writer, "%s ∷", symbols->sorts.items[path->variables[j]->sort]);
        agda_word(writer, "[]");
    }
}

static void write_listing(AgdaWriter *writer, const char *name, const char *type, Strings members) {
    agda_line(writer, "%s : Listing %s", name, type);
    agda_line(writer, "%s = listing", name);
    agda_open(writer);
    for (size_t i = 0; i < members.count; i++)
        agda_word(writer, "%s ∷", members.items[i]);
    agda_word(writer, "[])");
    agda_word(writer, members.count ? "λ {" : "λ ()");
    for (size_t i = 0; i < members.count; i++)
        agda_word(writer, "%s → %zu , refl %s", members.items[i], i,
                  i + 1 < members.count ? ";" : "}");
    agda_line(writer, "%s", "");
}

void agda_write_signature(AgdaWriter *writer, const AgdaSymbols *symbols) {
    const char *carry = symbols->problem->semantics.carry == CARRY_FREE ? "free" : "context";
    write_types(writer, symbols);
    agda_line(writer, "signature : Signature");
    agda_line(writer, "signature .Signature.Sort = Sort");
    agda_line(writer, "signature .Signature.Function = Function");
    agda_line(writer, "signature .Signature.Predicate = Predicate");
    write_function_sorts(writer, symbols);
    write_predicate_sorts(writer, symbols);
    agda_line(writer, "%s", "");
    write_listing(writer, "sorts", "Sort", symbols->sorts);
    write_listing(writer, "functions", "Function", symbols->functions);
    write_listing(writer, "predicates", "Predicate", symbols->predicates);
    agda_line(writer, "carry : Carry");
    agda_line(writer, "carry = %s", carry);
    agda_line(writer, "%s", "");
    agda_line(writer, "open import QLTL.Syntax signature");
    agda_line(writer, "open import QLTL.Traces signature");
    agda_line(writer, "open import QLTL.Semantics signature renaming (module Satisfaction to ⊨)");
    agda_line(writer, "open ⊨ carry");
    agda_line(writer, "open import QLTL.Decide.Lassos signature carry sorts functions predicates");
    agda_line(writer, "%s", "");
}

void agda_write_atoms(AgdaWriter *writer, const AgdaSymbols *symbols) {
    agda_line(writer, "open import QLTL.FiniteTraces");
    agda_line(writer, "open import QLTL.Decide.Words");
    agda_line(writer, "%s", "");
    introduce_all(writer, symbols->predicates, &symbols->signature->predicate_names);
    for (size_t i = 0; i < symbols->predicates.count; i++) {
        agda_line(writer, "%s : Atom", symbols->predicates.items[i]);
        agda_line(writer, "%s = %zu", symbols->predicates.items[i], i);
    }
    agda_line(writer, "%s", "");
}
