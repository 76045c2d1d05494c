/* The formulas of a draft with rules: each rule's name and guard, and the condition for an end. */
#include "model/builder.h"
#include "model/conditions.h"

#include <string.h>

typedef struct {
    Builder *builder;
    Formula *parsed;
    const RewriteRule *rule; /* NULL for `end when` */
    const Problem **resolved;
} Condition;

static void define_rule(Builder *builder, const RewriteRule *rule, Formula *has_match,
                        Formula *blocker) {
    Definitions *definitions = builder->draft->definitions;
    if (names_add(builder->arena, &definitions->names, rule->name) == NOT_FOUND)
        return;
    Formula *unblocked = blocker ? NEW(builder->arena, Formula) : NULL;
    if (unblocked)
        *unblocked = (Formula){.kind = FORMULA_NOT, .place = rule->place, .left = blocker};
    Formula *body = condition_join(builder->arena, FORMULA_AND, has_match, unblocked);
    VEC_PUSH(builder->arena, definitions->list,
             (Definition){.name = rule->name, .place = rule->place, .body = body});
}

static void define_rules(Builder *builder) {
    const RewriteRules *rules = &builder->model->rules;
    const uint32_t *order = rules_by_priority(builder->scratch, rules);
    Formula *any_higher = NULL;
    Formula *any_so_far = NULL;
    for (size_t i = 0; i < rules->count; i++) {
        const RewriteRule *rule = &rules->items[order[i]];
        if (i && rule->priority < rules->items[order[i - 1]].priority)
            any_higher = any_so_far;
        Formula *guard =
            builder->is_faulty_rule[order[i]] ? NULL : builder->draft->rules.items[order[i]].guard;
        Formula *has_match = condition_of_match(builder->arena, builder->signature, rule, guard);
        define_rule(builder, rule, has_match, any_higher);
        any_so_far = condition_join(builder->arena, FORMULA_OR, any_so_far, has_match);
    }
}

static bool is_matched(const RewriteRule *rule, const char *name) {
    for (uint32_t i = 0; rule && i < rule->matched_count; i++)
        if (strcmp(rule->names.items[i].text, name) == 0)
            return true;
    return false;
}

static void check_term(const Condition *condition, const Problem *problem, const Term *term) {
    Task *task = condition->builder->task;
    task_poll(task);
    for (uint32_t i = 0; i < term->arity; i++)
        check_term(condition, problem, term->arguments[i]);
    if (!term->variable || term->variable->level >= problem->context_count ||
        is_matched(condition->rule, term->variable->name))
        return;
    const char *name = builder_show(condition->builder, term->variable->name);
    if (!condition->rule)
        task_fail(task, term->place, "%s is free; bind it with exists or forall", name);
    task_fail(task, term->place,
              "%s is not a matched name; match it, or bind it with exists or forall", name);
}

static void check_formula(const Condition *condition, const Problem *problem,
                          const Formula *formula) {
    task_poll(condition->builder->task);
    if (formula_is_temporal(formula))
        task_fail(condition->builder->task, formula->place,
                  "a condition after when speaks of one world, so it cannot have a temporal "
                  "operator; give such a formula to qltl verify");
    for (uint32_t i = 0; i < formula->arity; i++)
        check_term(condition, problem, formula->arguments[i]);
    if (formula->left)
        check_formula(condition, problem, formula->left);
    if (formula->right)
        check_formula(condition, problem, formula->right);
}

static void resolve(void *argument) {
    const Condition *condition = argument;
    Builder *builder = condition->builder;
    uint32_t count = condition->rule ? condition->rule->matched_count : 0;
    ContextEntry *context = NEW_ARRAY(builder->scratch, ContextEntry, count);
    for (uint32_t i = 0; i < count; i++) {
        const RuleName *name = &condition->rule->names.items[i];
        context[i] = (ContextEntry){.name = name->text,
                                    .sort = names_at(&builder->signature->sort_names, name->sort),
                                    .place = name->place};
    }
    ProblemInput input = {.signature = builder->signature,
                          .is_closed = true,
                          .definitions = builder->draft->definitions,
                          .formulas = &condition->parsed,
                          .formula_count = 1,
                          .allowed = CONSTRUCT_SETS | CONSTRUCT_CLOSURES,
                          .reader = "a condition after when",
                          .context = context,
                          .context_count = count};
    const Problem *problem = problem_resolve(builder->arena, &input);
    check_formula(condition, problem, problem->formulas[0]);
    *condition->resolved = problem;
}

/* A fault in one condition leaves the others to be checked. */
static void add_condition(Condition condition) {
    Stop stop = task_try(condition.builder->task, resolve, &condition);
    if (stop != STOP_NONE && stop != STOP_INPUT)
        task_stop(condition.builder->task, stop);
}

void build_conditions(Builder *builder) {
    const Draft *draft = builder->draft;
    Model *model = builder->model;
    if (draft->end_condition && !draft->rules.count)
        task_error(
            builder->task, draft->end_condition->place,
            "end when is for worlds that rules make; here name the worlds, as in end w1, w2");
    if (!model->rules.count)
        return;
    define_rules(builder);
    if (names_count(&builder->faulty_symbols))
        return;
    for (size_t i = 0; i < model->rules.count; i++) {
        RewriteRule *rule = &model->rules.items[i];
        if (draft->rules.items[i].guard && !builder->is_faulty_rule[i])
            add_condition((Condition){builder, draft->rules.items[i].guard, rule, &rule->guard});
    }
    if (draft->end_condition)
        add_condition((Condition){builder, draft->end_condition, NULL, &model->end_condition});
}
