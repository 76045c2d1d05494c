/* One function for each effect in model/rule.h, in the same order. */
#include "proof/invariant_step.h"

#include "support/task.h"

enum { MOST_MERGES = 64 };

typedef struct {
    Text *out;
    const Signature *signature;
    const RewriteRule *rule;
    uint32_t sort_count;
} Step;

typedef struct {
    Sort sort;
    const char *first, *second, *condition;
} Merge;

typedef VEC(Merge) Merges;

static Sort sort_of(const Step *step, uint32_t name) {
    return step->rule->names.items[name].sort;
}

static Sort result_of(const Step *step, uint32_t function) {
    return step->signature->functions.items[function].result;
}

static Indices functions_on(const Step *step, Sort sort) {
    Indices functions = {0};
    task_poll(arena_task(step->out->arena));
    for (uint32_t i = 0; i < step->signature->functions.count; i++)
        if (step->signature->functions.items[i].arguments[0] == sort)
            VEC_PUSH(step->out->arena, functions, i);
    return functions;
}

/* That the term is one of the names from `first` up to `end`. */
static const char *is_among(const Step *step, const char *term, Sort sort, uint32_t first,
                            size_t end) {
    Text text = text_new(step->out->arena);
    text_add(&text, "(or false");
    for (uint32_t name = first; name < end; name++)
        if (sort_of(step, name) == sort)
            text_format(&text, " (= %s m%u)", term, name);
    text_add(&text, ")");
    return text_string(&text);
}

void script_declare_world(Text *out, const Signature *signature) {
    for (Sort sort = 0; sort < signature_sort_count(signature); sort++)
        text_format(out, "(declare-sort S%u 0) (declare-fun old%u (S%u) Bool)\n", sort, sort, sort);
    for (uint32_t i = 0; i < signature->functions.count; i++) {
        Sort from = signature->functions.items[i].arguments[0];
        Sort to = signature->functions.items[i].result;
        text_format(out, "(declare-fun f%u (S%u) S%u)\n", i, from, to);
        text_format(out, "(assert (forall ((x S%u)) (=> (old%u x) (old%u (f%u x)))))\n", from, from,
                    to, i);
    }
    for (uint32_t i = 0; i < signature->predicates.count; i++) {
        text_format(out, "(declare-fun p%u (", i);
        for (uint32_t k = 0; k < signature->predicates.items[i].arity; k++)
            text_format(out, " S%u", signature->predicates.items[i].arguments[k]);
        text_add(out, ") Bool)\n");
    }
}

/* Clones and created elements differ from each other and from the old elements. */
static void declare_names(const Step *step) {
    const RewriteRule *rule = step->rule;
    for (uint32_t name = 0; name < rule->names.count; name++) {
        Sort sort = sort_of(step, name);
        text_format(step->out, "(declare-const m%u S%u)\n", name, sort);
        if (name >= rule->matched_count)
            text_format(step->out, "(assert (not (or (old%u m%u) %s)))\n", sort, name,
                        is_among(step, arena_format(step->out->arena, "m%u", name), sort,
                                 rule->matched_count, name));
    }
}

/* An element that no name matched has exactly one copy for each choice of copies of its values. */
static void describe_further_copies(const Step *step, Sort sort, Indices functions) {
    Text *out = step->out;
    const char *is_matched = is_among(step, arena_format(out->arena, "(from%u x)", sort), sort, 0,
                                      step->rule->matched_count);
    text_format(out, "(assert (forall ((x S%u)) (=> (copy%u x) (or (old%u x) %s", sort, sort, sort,
                is_among(step, "x", sort, step->rule->matched_count, step->rule->first_created));
    for (size_t i = 0; i < functions.count; i++)
        text_format(out, " (not (or %s (old%u (f%u x))))", is_matched,
                    result_of(step, functions.items[i]), functions.items[i]);
    text_add(out, "))))\n");
    text_format(out, "(assert (forall ((x S%u) (y S%u)) (=> (and (copy%u x) (copy%u y) (not %s)",
                sort, sort, sort, sort, is_matched);
    for (size_t i = 0; i < functions.count; i++)
        text_format(out, " (= (f%u x) (f%u y))", functions.items[i], functions.items[i]);
    text_format(out, " (= (from%u x) (from%u y))) (= x y))))\n", sort, sort);

    Text chosen = text_new(out->arena);
    Text taken = text_new(out->arena);
    text_format(out, "(assert (forall ((x S%u)", sort);
    for (size_t i = 0; i < functions.count; i++) {
        uint32_t f = functions.items[i];
        Sort to = result_of(step, f);
        text_format(out, " (y%u S%u)", f, to);
        text_format(&chosen, " (copy%u y%u) (= (from%u y%u) (f%u x))", to, f, to, f, f);
        text_format(&taken, " (= (f%u z) y%u)", f, f);
    }
    text_format(out, ") (=> (and (old%u x) (not %s)%s)", sort, is_matched, text_string(&chosen));
    text_format(out, " (exists ((z S%u)) (and (copy%u z) (= (from%u z) x)%s)))))\n", sort, sort,
                sort, text_string(&taken));
}

/* The values of a copy are copies of the values of its original. */
static void describe_copies(const Step *step, Sort sort) {
    Text *out = step->out;
    Indices functions = functions_on(step, sort);
    text_format(out, "(assert (forall ((x S%u)) (=> (old%u x) (and (copy%u x) (= (from%u x) x)))))",
                sort, sort, sort, sort);
    text_format(out, "\n(assert (forall ((x S%u)) (=> (copy%u x) (and (old%u (from%u x))", sort,
                sort, sort, sort);
    for (size_t i = 0; i < functions.count; i++) {
        uint32_t f = functions.items[i];
        Sort to = result_of(step, f);
        text_format(out, " (copy%u (f%u x)) (= (from%u (f%u x)) (f%u (from%u x)))", to, f, to, f, f,
                    sort);
    }
    text_add(out, "))))\n");
    describe_further_copies(step, sort, functions);
}

static bool has_further_copies(const Step *step, Sort sort) {
    return step->rule->clones.count && functions_on(step, sort).count;
}

/* Without further copies, there are just the old elements and the clones. */
static void define_copies(const Step *step, Sort sort) {
    const RewriteRule *rule = step->rule;
    const char *original = "x";
    for (size_t i = 0; i < rule->clones.count; i++)
        if (sort_of(step, rule->clones.items[i].first) == sort)
            original =
                arena_format(step->out->arena, "(ite (= x m%u) m%u %s)",
                             rule->clones.items[i].second, rule->clones.items[i].first, original);
    text_format(step->out, "(define-fun copy%u ((x S%u)) Bool (or (old%u x) %s))\n", sort, sort,
                sort, is_among(step, "x", sort, rule->matched_count, rule->first_created));
    text_format(step->out, "(define-fun from%u ((x S%u)) S%u %s)\n", sort, sort, sort, original);
}

static void clone_elements(const Step *step) {
    Text *out = step->out;
    const RewriteRule *rule = step->rule;
    for (Sort sort = 0; sort < step->sort_count; sort++) {
        if (has_further_copies(step, sort))
            text_format(out, "(declare-fun copy%u (S%u) Bool) (declare-fun from%u (S%u) S%u)\n",
                        sort, sort, sort, sort, sort);
        else
            define_copies(step, sort);
    }
    for (Sort sort = 0; sort < step->sort_count; sort++)
        if (has_further_copies(step, sort))
            describe_copies(step, sort);
    for (size_t i = 0; i < rule->clones.count; i++) {
        NamePair clone = rule->clones.items[i];
        Sort sort = sort_of(step, clone.first);
        text_format(out, "(assert (and (copy%u m%u) (= (from%u m%u) m%u)))\n", sort, clone.second,
                    sort, clone.second, clone.first);
        Indices functions = functions_on(step, sort);
        for (size_t k = 0; k < functions.count; k++)
            text_format(out, "(assert (= (f%u m%u) (f%u m%u)))\n", functions.items[k], clone.second,
                        functions.items[k], clone.first);
    }
}

/* The deleted parts are the least solution of these equations. Where the functions form a cycle
 * there may be others, and the script allows them too. */
static void delete_elements(const Step *step) {
    Text *out = step->out;
    const Indices *deleted = &step->rule->deleted;
    const Sort *order = sorts_results_first(out->arena, step->signature);
    bool is_recursive = !order && deleted->count;
    for (Sort sort = 0; is_recursive && sort < step->sort_count; sort++)
        text_format(out, "(declare-fun gone%u (S%u) Bool)\n", sort, sort);
    for (uint32_t place = 0; place < step->sort_count; place++) {
        Sort sort = order ? order[place] : place;
        if (is_recursive)
            text_format(out, "(assert (forall ((x S%u)) (= (gone%u x) (or false", sort, sort);
        else
            text_format(out, "(define-fun gone%u ((x S%u)) Bool (or false", sort, sort);
        for (size_t i = 0; i < deleted->count; i++)
            if (sort_of(step, deleted->items[i]) == sort)
                text_format(out, " (= x m%u)", deleted->items[i]);
        Indices functions = functions_on(step, sort);
        for (size_t i = 0; deleted->count && i < functions.count; i++)
            text_format(out, " (gone%u (f%u x))", result_of(step, functions.items[i]),
                        functions.items[i]);
        text_add(out, is_recursive ? "))))\n" : "))\n");
    }
}

/* What is created at a deleted element is gone with it. */
static void create_elements(const Step *step) {
    const RewriteRule *rule = step->rule;
    for (uint32_t name = rule->first_created; name < rule->names.count; name++)
        text_format(step->out, "(assert (not (copy%u m%u)))\n", sort_of(step, name), name);
    for (size_t i = 0; i < rule->create.equations.count; i++) {
        RuleEquation equation = rule->create.equations.items[i];
        text_format(step->out, "(assert (= (f%u m%u) m%u))\n", equation.function, equation.argument,
                    equation.result);
    }
    for (Sort sort = 0; sort < step->sort_count; sort++)
        text_format(
            step->out,
            "(define-fun left%u ((x S%u)) Bool (and (or (copy%u x) %s) (not (gone%u x))))\n", sort,
            sort, sort, is_among(step, "x", sort, rule->first_created, rule->names.count), sort);
}

/* The rule's pairs, then their values, and so on. The list is cut once it passes MOST_MERGES. */
static Merges list_merges(const Step *step) {
    Arena *arena = step->out->arena;
    Merges merges = {0};
    for (size_t i = 0; i < step->rule->merges.count; i++) {
        NamePair pair = step->rule->merges.items[i];
        Sort sort = sort_of(step, pair.first);
        VEC_PUSH(arena, merges,
                 (Merge){sort, arena_format(arena, "m%u", pair.first),
                         arena_format(arena, "m%u", pair.second),
                         arena_format(arena, "(and (left%u m%u) (left%u m%u))", sort, pair.first,
                                      sort, pair.second)});
    }
    for (size_t i = 0; i < merges.count && merges.count <= MOST_MERGES; i++) {
        Merge merge = merges.items[i];
        Indices functions = functions_on(step, merge.sort);
        for (size_t k = 0; k < functions.count; k++) {
            uint32_t f = functions.items[k];
            VEC_PUSH(arena, merges,
                     (Merge){result_of(step, f), arena_format(arena, "(f%u %s)", f, merge.first),
                             arena_format(arena, "(f%u %s)", f, merge.second), merge.condition});
        }
    }
    return merges;
}

/* Where the list has no end, all that is said is that the merging is some congruence. */
static void allow_any_merging(const Step *step, Merges merges) {
    Text *out = step->out;
    for (Sort sort = 0; sort < step->sort_count; sort++)
        text_format(out, "(declare-fun rep%u (S%u) S%u)\n", sort, sort, sort);
    for (size_t i = 0; i < step->rule->merges.count; i++) {
        Merge merge = merges.items[i];
        text_format(out, "(assert (=> %s (= (rep%u %s) (rep%u %s))))\n", merge.condition,
                    merge.sort, merge.first, merge.sort, merge.second);
    }
    for (uint32_t f = 0; f < step->signature->functions.count; f++) {
        Sort from = step->signature->functions.items[f].arguments[0];
        text_format(out,
                    "(assert (forall ((x S%u) (y S%u)) (=> (and (left%u x) (left%u y) (= (rep%u x) "
                    "(rep%u y))) (= (rep%u (f%u x)) (rep%u (f%u y))))))\n",
                    from, from, from, from, from, from, result_of(step, f), f, result_of(step, f),
                    f);
    }
}

/* The list is closed under the functions, so the equivalence that it generates is the least
 * congruence. Each pair in turn sends the class of its second part to that of its first. */
static void merge_elements(const Step *step) {
    Text *out = step->out;
    Merges merges = list_merges(step);
    if (merges.count > MOST_MERGES) {
        allow_any_merging(step, merges);
        return;
    }
    for (Sort sort = 0; sort < step->sort_count; sort++) {
        const char *so_far = arena_format(out->arena, "unmerged%u", sort);
        text_format(out, "(define-fun %s ((x S%u)) S%u x)\n", so_far, sort, sort);
        for (size_t i = 0; i < merges.count; i++) {
            Merge merge = merges.items[i];
            if (merge.sort != sort)
                continue;
            text_format(out, "(define-fun merged%zu ((x S%u)) S%u", i, sort, sort);
            text_format(out, " (ite (and %s (= (%s x) (%s %s))) (%s %s) (%s x)))\n",
                        merge.condition, so_far, so_far, merge.second, so_far, merge.first, so_far);
            so_far = arena_format(out->arena, "merged%zu", i);
        }
        text_format(out, "(define-fun rep%u ((x S%u)) S%u (%s x))\n", sort, sort, sort, so_far);
    }
}

static void write_is_listed(const Step *step, const RuleFacts *facts, uint32_t predicate,
                            char row) {
    text_add(step->out, " (or false");
    for (size_t i = 0; i < facts->count; i++) {
        if (facts->items[i].predicate != predicate)
            continue;
        text_add(step->out, " (and true");
        for (uint32_t k = 0; k < step->signature->predicates.items[predicate].arity; k++)
            text_format(step->out, " (= %c%u m%u)", row, k, facts->items[i].arguments[k]);
        text_add(step->out, ")");
    }
    text_add(step->out, ")");
}

/* Before merging, a fact of parts was created, or else it is a copy that was not deleted. */
static void write_fact_of_parts(const Step *step, uint32_t predicate, char row) {
    Text *out = step->out;
    const Symbol *symbol = &step->signature->predicates.items[predicate];
    text_add(out, " (or");
    write_is_listed(step, &step->rule->create.facts, predicate, row);
    text_add(out, " (and (not");
    write_is_listed(step, &step->rule->deleted_facts, predicate, row);
    text_add(out, ")");
    for (uint32_t k = 0; k < symbol->arity; k++)
        text_format(out, " (copy%u %c%u)", symbol->arguments[k], row, k);
    text_format(out, " %sp%u", symbol->arity ? "(" : "", predicate);
    for (uint32_t k = 0; k < symbol->arity; k++)
        text_format(out, " (from%u %c%u)", symbol->arguments[k], row, k);
    text_add(out, symbol->arity ? ")))" : "))");
}

static void write_row(Text *out, const Symbol *symbol, char row) {
    text_add(out, " (");
    for (uint32_t k = 0; k < symbol->arity; k++)
        text_format(out, "(%c%u S%u)", row, k, symbol->arguments[k]);
    text_add(out, ")");
}

static void define_next_fact(const Step *step, uint32_t predicate) {
    Text *out = step->out;
    const Symbol *symbol = &step->signature->predicates.items[predicate];
    task_poll(arena_task(out->arena));
    text_format(out, "(define-fun q%u", predicate);
    write_row(out, symbol, 'x');
    text_add(out, " Bool");
    if (!step->rule->merges.count || !symbol->arity) {
        write_fact_of_parts(step, predicate, 'x');
        text_add(out, ")\n");
        return;
    }
    text_add(out, " (exists");
    write_row(out, symbol, 'y');
    text_add(out, " (and");
    for (uint32_t k = 0; k < symbol->arity; k++) {
        Sort sort = symbol->arguments[k];
        text_format(out, " (left%u y%u) (= (rep%u y%u) (rep%u x%u))", sort, k, sort, k, sort, k);
    }
    write_fact_of_parts(step, predicate, 'y');
    text_add(out, ")))\n");
}

void script_define_effects(Text *out, const Signature *signature, const RewriteRule *rule) {
    Step step = {out, signature, rule, signature_sort_count(signature)};
    declare_names(&step);
    clone_elements(&step);
    delete_elements(&step);
    create_elements(&step);
    merge_elements(&step);
    for (uint32_t predicate = 0; predicate < signature->predicates.count; predicate++)
        define_next_fact(&step, predicate);
}
