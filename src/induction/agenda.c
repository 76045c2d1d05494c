#include "induction/agenda.h"

#include "logic/print.h"

#include <string.h>

enum { MOST_CONJUNCTS = 200, MOST_TARGETS = 40 };

/* The kinds of operator that occur in a formula. */
enum { HAS_NEXT = 1, HAS_LATER = 2, HAS_SCHEMA = 4 };

typedef struct {
    Arena *arena;
    const Problem *problem;
    Agenda agenda;
    bool *is_visited; /* by node and wanted truth */
} Reader;

static unsigned operators_in(Task *task, const Formula *formula) {
    if (!formula)
        return 0;
    task_poll(task);
    FormulaKind kind = formula->kind;
    unsigned own = kind == FORMULA_NEXT || kind == FORMULA_NEXT_ALL ? HAS_NEXT
                   : formula_is_temporal(formula)                   ? HAS_LATER
                   : kind == FORMULA_SCHEMA                         ? HAS_SCHEMA
                                                                    : 0;
    return own | operators_in(task, formula->left) | operators_in(task, formula->right);
}

const char *spelled_name(Arena *arena, const char *name) {
    Text text = text_new(arena);
    print_name(&text, name, SYNTAX_QLTL);
    return text_string(&text);
}

Formula *statement_parse(Arena *arena, const char *text) {
    return parse_formula(arena, source_span(source_new(arena, "invariant", text, strlen(text))),
                         SYNTAX_QLTL);
}

ProblemInput statement_setting(Arena *arena, const Problem *problem) {
    ContextEntry *context = NEW_ARRAY(arena, ContextEntry, problem->context_count);
    for (uint32_t level = 0; level < problem->context_count; level++) {
        context[level].name = problem->context[level].name;
        context[level].sort =
            names_at(&problem->signature->sort_names, problem->context[level].sort);
    }
    return (ProblemInput){.signature = problem->signature,
                          .is_closed = true,
                          .formula_count = 1,
                          .context = context,
                          .context_count = problem->context_count,
                          .semantics = {.carry = problem->semantics.carry},
                          .allowed = CONSTRUCT_SETS | CONSTRUCT_CLOSURES};
}

Statement statement_read(Arena *arena, const Problem *problem, const Definitions *definitions,
                         const char *text) {
    Formula *parsed = statement_parse(arena, text);
    ProblemInput input = statement_setting(arena, problem);
    input.formulas = &parsed;
    input.definitions = definitions;
    const Formula *formula = problem_resolve(arena, &input)->formulas[0];
    unsigned operators = operators_in(arena_task(arena), formula);
    return (Statement){formula_string(arena, formula, problem->signature, SYNTAX_QLTL), formula,
                       operators & (HAS_NEXT | HAS_LATER), operators & HAS_LATER};
}

static bool is_in_context(const Problem *problem, const char *name) {
    for (uint32_t level = 0; level < problem->context_count; level++)
        if (strcmp(problem->context[level].name, name) == 0)
            return true;
    return false;
}

/* The body for all values of the scope. Its first `free_count` variables are free ones, and stay
 * so if the query's context has them. */
static Statement generalise(const Reader *reader, const Variable *scope, uint32_t free_count,
                            const char *body) {
    Arena *arena = reader->arena;
    for (; scope; scope = scope->outer) {
        if (scope->level < free_count && is_in_context(reader->problem, scope->name))
            continue;
        const char *sort =
            spelled_name(arena, names_at(&reader->problem->signature->sort_names, scope->sort));
        body = arena_format(arena, "forall %s:%s%s%s. %s", spelled_name(arena, scope->name),
                            scope->is_set ? "{" : "", sort, scope->is_set ? "}" : "", body);
    }
    return statement_read(arena, reader->problem, NULL, body);
}

static const char *says(const Reader *reader, const Formula *formula, bool truth) {
    if (!truth && formula->kind == FORMULA_NOT)
        return says(reader, formula->left, true);
    return arena_format(
        reader->arena, truth ? "(%s)" : "!(%s)",
        formula_string(reader->arena, formula, reader->problem->signature, SYNTAX_QLTL));
}

static bool can_be_restated(const Reader *reader, unsigned operators) {
    return !operators || (!(operators & HAS_SCHEMA) && reader->problem->syntax == SYNTAX_QLTL);
}

/* Whether the formula has this truth exactly if its operand has it at every step. */
static bool says_always(const Formula *formula, bool truth) {
    FormulaKind kind = formula->kind;
    return truth ? kind == FORMULA_ALWAYS || kind == FORMULA_ALWAYS_ALL
                 : kind == FORMULA_EVENTUALLY || kind == FORMULA_EVENTUALLY_ALL;
}

static void add_conjuncts(Reader *reader, const Formula *formula, bool truth) {
    Task *task = arena_task(reader->arena);
    task_poll(task);
    FormulaKind kind = formula->kind;
    uint32_t context_count = reader->problem->context_count;
    if (kind == FORMULA_NOT || kind == (truth ? FORMULA_FORALL : FORMULA_EXISTS)) {
        add_conjuncts(reader, formula->left, truth != (kind == FORMULA_NOT));
        return;
    }
    if (truth ? kind == FORMULA_AND : kind == FORMULA_OR || kind == FORMULA_IMPLIES) {
        add_conjuncts(reader, formula->left, kind != FORMULA_OR);
        add_conjuncts(reader, formula->right, truth);
        return;
    }
    bool is_standing = says_always(formula, truth) && scope_depth(formula->scope) == context_count;
    const Formula *body = is_standing ? formula->left : formula;
    Statements *claims = is_standing ? &reader->agenda.standing : &reader->agenda.start;
    unsigned operators = operators_in(task, body);
    if (claims->count < MOST_CONJUNCTS && can_be_restated(reader, operators) &&
        (is_standing || !operators)) {
        Statement claim = generalise(reader, body->scope, context_count, says(reader, body, truth));
        VEC_PUSH(reader->arena, *claims, claim);
    }
}

static void add_target(Reader *reader, const Formula *always, TargetKind kind, const char *body) {
    Statement claim = generalise(reader, always->scope, reader->problem->context_count, body);
    VEC_PUSH(reader->arena, reader->agenda.targets, (InductionTarget){claim, kind, false});
}

/* To show that f holds always, either show it of every element, or show that it lasts. The second
 * also shows that the elements survive, which "some" needs. */
static void add_targets_of(Reader *reader, const Formula *always, bool truth) {
    Arena *arena = reader->arena;
    unsigned operators = operators_in(arena_task(arena), always->left);
    if (reader->agenda.targets.count >= MOST_TARGETS || !can_be_restated(reader, operators))
        return;
    const char *body = says(reader, always->left, truth);
    LevelSet carried = carried_levels(always, reader->problem->semantics.carry);
    bool is_quantified = scope_depth(always->scope) > reader->problem->context_count;
    bool needs_counterpart = formula_is_over_all(always) != truth;
    reader->agenda.followed &= carried;
    add_target(reader, always, is_quantified ? TARGET_GUESSED : TARGET_NEEDED, body);
    if (!carried)
        return;
    if (!(operators & HAS_NEXT))
        add_target(reader, always, TARGET_NEEDED,
                   arena_format(arena, "%s -> %s %s", body, needs_counterpart ? "O" : "A", body));
    else if (needs_counterpart)
        add_target(reader, always, TARGET_NEEDED, arena_format(arena, "O (true | %s)", body));
}

/* `truth` is what a proof would show of the formula. Inner targets come first. */
static void add_targets(Reader *reader, const Formula *formula, bool truth) {
    task_poll(arena_task(reader->arena));
    if (!formula || reader->is_visited[2 * formula->id + truth])
        return;
    reader->is_visited[2 * formula->id + truth] = true;
    FormulaKind kind = formula->kind;
    add_targets(reader, formula->left, truth != (kind == FORMULA_NOT || kind == FORMULA_IMPLIES));
    add_targets(reader, formula->right, truth);
    if (kind == FORMULA_IFF) {
        add_targets(reader, formula->left, !truth);
        add_targets(reader, formula->right, !truth);
    }
    if (says_always(formula, truth))
        add_targets_of(reader, formula, truth);
}

static void add_lemma(Reader *reader, const ProblemInput *query, Formula *parsed) {
    ProblemInput input = statement_setting(reader->arena, reader->problem);
    input.formulas = &parsed;
    input.definitions = query->definitions;
    input.syntax = query->syntax;
    input.reader = "--lemma";
    const Problem *lemma = problem_resolve(reader->arena, &input);
    const Formula *body = lemma->formulas[0];
    while (body->kind == FORMULA_FORALL || says_always(body, true))
        body = body->left;
    if (operators_in(arena_task(reader->arena), body))
        task_fail(arena_task(reader->arena), parsed->place,
                  "a lemma is an invariant: write f or [] f, with no temporal operator and no "
                  "schema in f");
    Statement claim =
        generalise(reader, body->scope, lemma->context_count, says(reader, body, true));
    VEC_PUSH(reader->arena, reader->agenda.targets, (InductionTarget){claim, TARGET_LEMMA, false});
}

Agenda agenda_of_lemmas(Arena *arena, const RuleTheorem *theorem, Formulas lemmas) {
    Reader reader = {.arena = arena, .problem = theorem->problem};
    for (size_t i = 0; i < lemmas.count; i++)
        add_lemma(&reader, theorem->input, lemmas.items[i]);
    return reader.agenda;
}

void agenda_add_query(Arena *arena, Agenda *agenda, const RuleTheorem *theorem) {
    const Problem *problem = theorem->problem;
    Reader reader = {arena, problem, *agenda,
                     NEW_ARRAY(arena, bool, 2 * (size_t)problem->node_count)};
    for (uint32_t level = 0; level < problem->context_count; level++)
        reader.agenda.followed |= (LevelSet)1 << level;
    for (size_t i = 0; i < problem->assumption_count; i++) {
        add_conjuncts(&reader, problem->assumptions[i], true);
        add_targets(&reader, problem->assumptions[i], false);
    }
    if (problem->formula_count == 1)
        add_conjuncts(&reader, problem->formulas[0], theorem->goal == GOAL_SATISFY);
    for (size_t i = 0; i < problem->formula_count; i++) {
        if (theorem->goal != GOAL_SATISFY)
            add_targets(&reader, problem->formulas[i], true);
        if (theorem->goal != GOAL_FALSIFY)
            add_targets(&reader, problem->formulas[i], false);
    }
    *agenda = reader.agenda;
}
