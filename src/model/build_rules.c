/* The rules of a draft, but for their guards. Each rule reports its first fault. */
#include "model/rule_names.h"
#include "model/shape.h"
#include "support/limits.h"
#include "support/suggest.h"

static uint32_t require(const RuleSite *site, const Names *names, const char *kind, Word word) {
    uint32_t index = builder_find_symbol(site->builder, names, kind, word);
    if (index == NOT_FOUND)
        task_stop(site->builder->task, STOP_INPUT);
    return index;
}

static uint32_t use(const RuleSite *site, Word word, Sort sort) {
    task_poll(site->builder->task);
    uint32_t name = names_find(&site->names, word.text);
    rule_use_name(site, name, sort, word);
    return name;
}

static const char *show_function(const RuleSite *site, uint32_t function) {
    return builder_show(site->builder,
                        names_at(&site->builder->signature->function_names, function));
}

static void add_equation(const RuleSite *site, RulePattern *pattern, uint32_t function,
                         Word argument, Word result) {
    const Symbol *symbol = &site->builder->signature->functions.items[function];
    RuleEquation equation = {function, use(site, argument, symbol->arguments[0]),
                             use(site, result, symbol->result)};
    bool creates = pattern == &site->rule->create;
    if (creates && equation.argument < site->rule->first_created)
        rule_fail(site, rule_place(site, argument),
                  "%s exists already, and a rule cannot change or give the value of %s(%s), since "
                  "steps preserve functions; create an element with a new name, or keep what "
                  "changes in a predicate",
                  rule_show_name(site, equation.argument), show_function(site, function),
                  rule_show_name(site, equation.argument));
    for (size_t i = 0; i < pattern->equations.count; i++) {
        task_poll(site->builder->task);
        RuleEquation earlier = pattern->equations.items[i];
        if (earlier.function != function || earlier.argument != equation.argument)
            continue;
        if (earlier.result == equation.result)
            return;
        if (creates || !site->rule->overlap)
            rule_fail(site, rule_place(site, result), "the rule gives %s(%s) two values, %s and %s",
                      show_function(site, function), rule_show_name(site, equation.argument),
                      rule_show_name(site, earlier.result), rule_show_name(site, equation.result));
    }
    VEC_PUSH(site->builder->arena, pattern->equations, equation);
}

static void add_edge(const RuleSite *site, RulePattern *pattern, const Row *edge) {
    GraphShape shape = graph_shape(site->builder->signature);
    if (!shape.is_graph)
        rule_fail(site, rule_place(site, edge->head), NO_EDGES_MESSAGE);
    add_equation(site, pattern, shape.source, edge->head, edge->words[0]);
    add_equation(site, pattern, shape.target, edge->head, edge->words[1]);
}

static void add_structure(const RuleSite *site, RulePattern *pattern, const DraftWorld *draft) {
    const Signature *signature = site->builder->signature;
    for (size_t i = 0; i < draft->elements.count; i++) {
        const Row *row = &draft->elements.items[i];
        Sort sort = require(site, &signature->sort_names, "sort", row->head);
        for (size_t k = 0; k < row->count; k++)
            use(site, row->words[k], sort);
    }
    for (size_t i = 0; i < draft->edges.count; i++)
        add_edge(site, pattern, &draft->edges.items[i]);
    for (size_t i = 0; i < draft->functions.count; i++) {
        const Table *table = &draft->functions.items[i];
        uint32_t function = require(site, &signature->function_names, "function", table->name);
        for (size_t k = 0; k < table->rows.count; k++) {
            const Row *row = &table->rows.items[k];
            if (row->count != 2)
                rule_fail(site, rule_place(site, row->head),
                          "the function %s takes 1 argument, but has %zu here",
                          show_function(site, function), row->count - 1);
            add_equation(site, pattern, function, row->words[0], row->words[1]);
        }
    }
}

/* Where the file declares nothing, a new predicate takes the sorts of its first arguments. */
static void infer_predicate(const RuleSite *site, const Row *row) {
    Builder *builder = site->builder;
    Sort sorts[LIMIT_ARITY];
    if (!builder_check_arity(builder, row->head, row->count))
        task_stop(builder->task, STOP_INPUT);
    for (size_t i = 0; i < row->count; i++) {
        Sort sort = site->rule->names.items[names_find(&site->names, row->words[i].text)].sort;
        sorts[i] = sort == NOT_FOUND ? 0 : sort;
    }
    signature_add_predicate(builder->arena, builder->signature, row->head.text,
                            (Symbol){(uint32_t)row->count, sorts, 0});
}

static void add_fact(const RuleSite *site, RuleFacts *facts, const Row *row) {
    Builder *builder = site->builder;
    const Names *predicates = &builder->signature->predicate_names;
    if (!draft_declares_signature(builder->draft) &&
        names_find(predicates, row->head.text) == NOT_FOUND)
        infer_predicate(site, row);
    if (!row->count && names_find(predicates, row->head.text) == NOT_FOUND)
        rule_fail(site, rule_place(site, row->head),
                  "unknown predicate %s%s; an element is listed after its sort, as in N: a",
                  builder_show(builder, row->head.text),
                  suggest_name(site->scratch, predicates, row->head.text));
    uint32_t predicate = require(site, predicates, "predicate", row->head);
    const Symbol *symbol = &builder->signature->predicates.items[predicate];
    if (row->count != symbol->arity)
        rule_fail(site, rule_place(site, row->head),
                  "%s takes %u argument%s, but this fact has %zu",
                  builder_show(builder, row->head.text), symbol->arity,
                  symbol->arity == 1 ? "" : "s", row->count);
    uint32_t *arguments = NEW_ARRAY(builder->arena, uint32_t, row->count);
    for (size_t i = 0; i < row->count; i++)
        arguments[i] = use(site, row->words[i], symbol->arguments[i]);
    VEC_PUSH(builder->arena, *facts, (RuleFact){predicate, arguments});
}

static void add_facts(const RuleSite *site, RuleFacts *facts, const Tables *tables) {
    for (size_t i = 0; i < tables->count; i++)
        for (size_t k = 0; k < tables->items[i].rows.count; k++)
            add_fact(site, facts, &tables->items[i].rows.items[k]);
}

static uint32_t find_name(const RuleSite *site, Word word, const char *verb) {
    uint32_t name = names_find(&site->names, word.text);
    if (name == NOT_FOUND)
        rule_fail(site, rule_place(site, word), "%s is not matched, so it cannot be %s%s",
                  builder_show(site->builder, word.text), verb,
                  suggest_name(site->scratch, &site->names, word.text));
    return name;
}

static uint32_t find_existing(const RuleSite *site, Word word, const char *verb) {
    uint32_t name = find_name(site, word, verb);
    if (name >= site->rule->first_created)
        rule_fail(site, rule_place(site, word),
                  "%s is a new element, and a rule deletes before it creates; match it instead",
                  rule_show_name(site, name));
    return name;
}

static void add_deletions(const RuleSite *site) {
    const DraftRule *draft = site->draft;
    const Signature *signature = site->builder->signature;
    RewriteRule *rule = site->rule;
    for (size_t i = 0; i < draft->deleted.count; i++) {
        Word word = draft->deleted.items[i];
        if (names_find(&site->names, word.text) == NOT_FOUND &&
            names_find(&signature->predicate_names, word.text) != NOT_FOUND)
            add_fact(site, &rule->deleted_facts, &(Row){.head = word});
        else
            VEC_PUSH(site->builder->arena, rule->deleted, find_existing(site, word, "deleted"));
    }
    if (draft->deleted_rows.functions.count)
        rule_fail(site, rule_place(site, draft->deleted_rows.functions.items[0].name),
                  "a function's value cannot be deleted, since functions are total; delete the "
                  "element, or keep what changes in a predicate");
    const Tables *facts = &draft->deleted_rows.facts;
    for (size_t i = 0; i < facts->count; i++)
        for (size_t k = 0; k < facts->items[i].rows.count; k++)
            for (size_t n = 0; n < facts->items[i].rows.items[k].count; n++)
                find_existing(site, facts->items[i].rows.items[k].words[n], "in a deleted fact");
    add_facts(site, &rule->deleted_facts, facts);
}

/* By name: whether the rule is sure to delete it, itself or with one of its function values. */
static const bool *find_doomed(const RuleSite *site) {
    const RewriteRule *rule = site->rule;
    bool *is_doomed = NEW_ARRAY(site->scratch, bool, rule->names.count);
    for (size_t i = 0; i < rule->deleted.count; i++)
        is_doomed[rule->deleted.items[i]] = true;
    for (uint32_t round = 0; round < rule->matched_count; round++)
        for (size_t i = 0; i < rule->match.equations.count; i++)
            is_doomed[rule->match.equations.items[i].argument] |=
                is_doomed[rule->match.equations.items[i].result];
    return is_doomed;
}

/* Under `overlap` deletion wins anyway, so there it is only a warning. */
static void check_not_doomed(const RuleSite *site, const bool *is_doomed, const Row *row) {
    for (size_t i = 0; i < row->count; i++) {
        uint32_t name = find_name(site, row->words[i], "merged");
        if (!is_doomed[name])
            continue;
        const char *message =
            arena_format(site->scratch, "the rule deletes %s first, so this has no effect",
                         rule_show_name(site, name));
        if (!site->rule->overlap)
            rule_fail(site, rule_place(site, row->words[i]), "%s", message);
        task_warn(site->builder->task, rule_place(site, row->words[i]), "%s", message);
    }
}

static void check_rows(const RuleSite *site, const bool *is_doomed, const Rows *rows) {
    for (size_t i = 0; i < rows->count; i++)
        check_not_doomed(site, is_doomed, &rows->items[i]);
}

static void check_effects(const RuleSite *site) {
    const DraftWorld *create = &site->draft->create;
    const bool *is_doomed = find_doomed(site);
    check_rows(site, is_doomed, &create->edges);
    for (size_t i = 0; i < create->functions.count; i++)
        check_rows(site, is_doomed, &create->functions.items[i].rows);
    for (size_t i = 0; i < create->facts.count; i++)
        check_rows(site, is_doomed, &create->facts.items[i].rows);
    check_rows(site, is_doomed, &site->draft->merges);
}

/* Every pair, so that the others are merged even if `overlap` deletes one. */
static void add_merge(const RuleSite *site, const Row *row) {
    RewriteRule *rule = site->rule;
    if (row->count > LIMIT_VARIABLES)
        rule_fail(site, rule_place(site, row->words[0]), "a line merges at most %d names",
                  LIMIT_VARIABLES);
    for (size_t second = 1; second < row->count; second++) {
        for (size_t first = 0; first < second; first++) {
            uint32_t name = names_find(&site->names, row->words[first].text);
            NamePair pair = {name, use(site, row->words[second], rule->names.items[name].sort)};
            VEC_PUSH(site->builder->arena, rule->merges, pair);
        }
    }
}

static void check_totality(const RuleSite *site, uint32_t name) {
    const Signature *signature = site->builder->signature;
    const RewriteRule *rule = site->rule;
    for (uint32_t function = 0; function < signature->functions.count; function++) {
        bool is_due =
            signature->functions.items[function].arguments[0] == rule->names.items[name].sort;
        for (size_t i = 0; is_due && i < rule->create.equations.count; i++) {
            task_poll(site->builder->task);
            is_due = rule->create.equations.items[i].function != function ||
                     rule->create.equations.items[i].argument != name;
        }
        if (is_due)
            rule_fail(site, rule->names.items[name].place,
                      "the rule creates %s but gives no value for %s(%s); functions are total",
                      rule_show_name(site, name), show_function(site, function),
                      rule_show_name(site, name));
    }
}

static void add_clones(const RuleSite *site) {
    RewriteRule *rule = site->rule;
    if (rule->clones.count && !sorts_results_first(site->scratch, site->builder->signature))
        rule_fail(site, rule_place(site, site->draft->clones.items[0].head),
                  "clone needs a signature whose functions form no cycle of sorts, as the copies "
                  "would never end; make one function of the cycle a predicate");
    for (size_t i = 0; i < rule->clones.count; i++)
        rule->names.items[rule->clones.items[i].second].sort =
            rule->names.items[rule->clones.items[i].first].sort;
}

static void build_rule(void *argument) {
    RuleSite *site = argument;
    RewriteRule *rule = site->rule;
    const DraftRule *draft = site->draft;
    rule_declare_names(site);
    add_structure(site, &rule->match, &draft->match);
    add_facts(site, &rule->match.facts, &draft->match.facts);
    add_clones(site);
    add_structure(site, &rule->create, &draft->create);
    add_facts(site, &rule->create.facts, &draft->create.facts);
    add_deletions(site);
    check_effects(site);
    for (size_t i = 0; i < draft->merges.count; i++)
        add_merge(site, &draft->merges.items[i]);
    for (uint32_t name = rule->first_created; name < rule->names.count; name++)
        check_totality(site, name);
}

static bool check_signature(Builder *builder) {
    const Signature *signature = builder->signature;
    for (uint32_t i = 0; i < signature->functions.count; i++) {
        if (signature->functions.items[i].arity == 1)
            continue;
        builder_fault(builder, builder->draft->rules.items[0].name.spot,
                      "rules need functions with one argument each, but %s has %u; make it a "
                      "predicate",
                      builder_show(builder, names_at(&signature->function_names, i)),
                      signature->functions.items[i].arity);
        return false;
    }
    return true;
}

static bool try_rule(Builder *builder, const DraftRule *draft, RewriteRule *rule) {
    RuleSite site = {
        .builder = builder, .scratch = arena_new(builder->scratch), .draft = draft, .rule = rule};
    Stop stop = task_try(builder->task, build_rule, &site);
    if (stop != STOP_NONE &&
        (stop != STOP_INPUT || task_diagnostics(builder->task)->count >= LIMIT_DIAGNOSTICS))
        task_stop(builder->task, stop);
    arena_free(site.scratch);
    return stop == STOP_NONE;
}

void build_rules(Builder *builder) {
    const Draft *draft = builder->draft;
    if (!draft->rules.count)
        return;
    if (draft->transitions.count)
        builder_fault(builder, draft->transitions.items[0].name.spot,
                      "a file has rules or transitions, not both, and this one has the rule %s",
                      builder_show(builder, draft->rules.items[0].name.text));
    bool can_have_rules = check_signature(builder);
    builder->is_faulty_rule = NEW_ARRAY(builder->scratch, bool, draft->rules.count);
    Names names = {0};
    for (size_t i = 0; i < draft->rules.count; i++) {
        const DraftRule *written = &draft->rules.items[i];
        if (names_add(builder->scratch, &names, written->name.text) == NOT_FOUND)
            builder_report_duplicate(builder, "rule", written->name);
        RewriteRule bare = {.name = arena_strdup(builder->arena, written->name.text),
                            .place = draft->locate(draft->reader, written->name.spot),
                            .overlap = written->overlap,
                            .priority = written->priority};
        RewriteRule rule = bare;
        builder->is_faulty_rule[i] =
            !can_have_rules || written->is_damaged || !try_rule(builder, written, &rule);
        VEC_PUSH(builder->arena, builder->model->rules, builder->is_faulty_rule[i] ? bare : rule);
    }
}
