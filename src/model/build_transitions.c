/* The transitions of a draft: their pairs, the structure that they must preserve, and the
 * properties that are asked of them. */
#include "model/builder.h"
#include "model/shape.h"
#include "model/structure.h"

typedef struct {
    Sort sort;
    Element ends[2]; /* in the source world and in the target world */
    Spot spot;
} Pair;

typedef struct {
    Builder *builder;
    Arena *scratch;
    const DraftTransition *draft;
    uint32_t worlds[2];
    Transition *transition;
    VEC(Pair) pairs; /* as written */
    Interner missing_pairs;
} Step;

static Element find_end(const Step *step, unsigned side, Sort sort, Word word) {
    const Names *names = &step->builder->model->worlds.items[step->worlds[side]].elements[sort];
    return word.text ? names_find(names, word.text) : NOT_FOUND;
}

/* One word may stand for both ends; within one world, it is reported once. */
static unsigned ends_to_find(const Step *step, const Row *row) {
    return step->worlds[0] == step->worlds[1] && row->words[0].text == row->words[1].text ? 1 : 2;
}

/* The sort that has both elements, or else one of them, so that the other is the one reported.
 * `ends` gets the elements if both are found. */
static Sort sort_of_pair(const Step *step, const Row *row, Element *ends) {
    Builder *builder = step->builder;
    const Names *sorts = &builder->signature->sort_names;
    Sort fitting = NOT_FOUND;
    Sort half_fitting = NOT_FOUND;
    for (Sort sort = 0; sort < names_count(sorts); sort++) {
        Element from = find_end(step, 0, sort, row->words[0]);
        Element to = find_end(step, 1, sort, row->words[1]);
        bool has_from = from != NOT_FOUND;
        bool has_to = to != NOT_FOUND;
        if (has_from && has_to && fitting != NOT_FOUND) {
            const char *first = builder_show(builder, names_at(sorts, fitting));
            builder_fault(builder, row->head.spot,
                          "this pair could have the sort %s or %s; put the sort before it, as in "
                          "%s: %s -> %s",
                          first, builder_show(builder, names_at(sorts, sort)), first,
                          builder_show(builder, row->words[0].text),
                          builder_show(builder, row->words[1].text));
            return NOT_FOUND;
        }
        if (has_from && has_to) {
            fitting = sort;
            ends[0] = from;
            ends[1] = to;
        } else if (has_from || (has_to && half_fitting == NOT_FOUND)) {
            half_fitting = sort;
        }
    }
    for (unsigned side = 0;
         fitting == NOT_FOUND && half_fitting == NOT_FOUND && side < ends_to_find(step, row);
         side++)
        builder_report_stranger(builder, step->worlds[side], row->words[side]);
    return fitting != NOT_FOUND ? fitting : half_fitting;
}

static void add_pair(Step *step, Sort sort, const Row *row) {
    Builder *builder = step->builder;
    task_poll(builder->task);
    if (row->count != 2) {
        builder_fault(builder, row->head.spot,
                      "a pair names an element and its counterpart, but this one has %zu name%s",
                      row->count, row->count == 1 ? "" : "s");
        return;
    }
    Pair pair = {sort, {NOT_FOUND, NOT_FOUND}, row->head.spot};
    if (sort == NOT_FOUND)
        pair.sort = sort_of_pair(step, row, pair.ends);
    if (pair.sort == NOT_FOUND)
        return;
    if (pair.ends[0] == NOT_FOUND) {
        pair.ends[0] = builder_find_element(builder, step->worlds[0], pair.sort, row->words[0]);
        pair.ends[1] =
            ends_to_find(step, row) == 1
                ? pair.ends[0]
                : builder_find_element(builder, step->worlds[1], pair.sort, row->words[1]);
    }
    if (pair.ends[0] == NOT_FOUND || pair.ends[1] == NOT_FOUND)
        return;
    VEC_PUSH(step->scratch, step->pairs, pair);
}

static void add_pairs(Step *step) {
    Builder *builder = step->builder;
    for (size_t i = 0; i < step->draft->pairs.count; i++) {
        const Table *table = &step->draft->pairs.items[i];
        Sort sort = builder_find(builder, &builder->signature->sort_names, "sort", table->name);
        for (size_t k = 0; (sort != NOT_FOUND || !table->name.text) && k < table->rows.count; k++)
            add_pair(step, sort, &table->rows.items[k]);
    }
    Tuples *pairs = step->transition->pairs;
    size_t *counts = NEW_ARRAY(step->scratch, size_t, signature_sort_count(builder->signature));
    for (size_t i = 0; i < step->pairs.count; i++)
        counts[step->pairs.items[i].sort]++;
    for (size_t i = 0; i < step->pairs.count; i++) {
        const Pair *pair = &step->pairs.items[i];
        VEC_RESERVE(builder->arena, pairs[pair->sort].cells, 2 * counts[pair->sort]);
        tuples_append(builder->arena, &pairs[pair->sort], pair->ends);
    }
    for (Sort sort = 0; sort < signature_sort_count(builder->signature); sort++)
        tuples_sort(builder->arena, &pairs[sort]);
}

static const char *show_end(const Step *step, unsigned side, Sort sort, Element element) {
    return builder_show_element(step->builder, step->worlds[side], sort, element);
}

static Spot spot_of_pair(const Step *step, Sort sort, Element from, Element to) {
    for (size_t i = 0; i < step->pairs.count; i++) {
        const Pair *pair = &step->pairs.items[i];
        if (pair->sort == sort && pair->ends[0] == from && pair->ends[1] == to)
            return pair->spot;
    }
    return step->draft->name.spot;
}

/* What the transition does to the arguments, up to the two results that it leaves unrelated. */
static const char *describe_breach(const Step *step, const Breach *breach) {
    Builder *builder = step->builder;
    const Signature *signature = builder->signature;
    const Symbol *symbol = &signature->functions.items[breach->function];
    const char *function =
        builder_show(builder, names_at(&signature->function_names, breach->function));
    if (!symbol->arity)
        return arena_format(step->scratch, "does not relate the two values of the constant %s,",
                            function);
    GraphShape shape = graph_shape(signature);
    const char *results = breach->function == shape.source ? "sources"
                          : breach->function == shape.target
                              ? "targets"
                              : arena_format(step->scratch, "results under %s,", function);
    const char *open = symbol->arity > 1 ? "(" : "";
    const char *close = symbol->arity > 1 ? ")" : "";
    return arena_format(
        step->scratch, "relates %s%s%s to %s%s%s, but not their %s", open,
        builder_show_arguments(builder, step->worlds[0], symbol, breach->from_arguments), close,
        open, builder_show_arguments(builder, step->worlds[1], symbol, breach->to_arguments), close,
        results);
}

static bool report_breach(void *visitor, const Breach *breach) {
    Step *step = visitor;
    Builder *builder = step->builder;
    const Symbol *symbol = &builder->signature->functions.items[breach->function];
    uint32_t missing[] = {symbol->result, breach->from_result, breach->to_result};
    bool is_new = false;
    if (breach->from_result != NOT_FOUND && breach->to_result != NOT_FOUND)
        intern(step->scratch, &step->missing_pairs, missing, sizeof missing, &is_new);
    if (!is_new)
        return true;
    const char *name = builder_show(builder, step->draft->name.text);
    if (intern_count(&step->missing_pairs) > FAULTS_LISTED) {
        builder_fault(builder, step->draft->name.spot, "%s lacks more pairs than these %d", name,
                      FAULTS_LISTED);
        return false;
    }
    const char *from = show_end(step, 0, symbol->result, breach->from_result);
    const char *to = show_end(step, 1, symbol->result, breach->to_result);
    builder_fault(builder,
                  symbol->arity ? spot_of_pair(step, symbol->arguments[0],
                                               breach->from_arguments[0], breach->to_arguments[0])
                                : step->draft->name.spot,
                  "%s %s %s and %s; add the pair %s -> %s", name, describe_breach(step, breach),
                  from, to, from, to);
    return true;
}

static bool has_function_tables(const Step *step, unsigned side) {
    const Builder *builder = step->builder;
    const World *world = &builder->model->worlds.items[step->worlds[side]];
    for (size_t i = 0; i < builder->signature->functions.count; i++)
        if (!world->functions[i])
            return false;
    return true;
}

/* An element breaks a property by having no partner on the other side, or by having two. */
static void report_offender(const Step *step, unsigned property_index, Sort sort,
                            Element offender) {
    Builder *builder = step->builder;
    unsigned side = (1U << property_index) & (STEP_FUNCTIONAL | STEP_TOTAL) ? 0 : 1;
    const Pair *first = NULL;
    const Pair *second = NULL;
    for (size_t i = 0; i < step->pairs.count && !second; i++) {
        const Pair *pair = &step->pairs.items[i];
        if (pair->sort != sort || pair->ends[side] != offender)
            continue;
        if (!first)
            first = pair;
        else if (pair->ends[!side] != first->ends[!side])
            second = pair;
    }
    const char *cause = side ? "is the counterpart of nothing" : "has no counterpart";
    if (second)
        cause = arena_format(step->scratch, "%s %s and %s",
                             side ? "is the counterpart of both" : "has the counterparts",
                             show_end(step, !side, sort, first->ends[!side]),
                             show_end(step, !side, sort, second->ends[!side]));
    builder_fault(builder, second ? second->spot : step->draft->name.spot,
                  "%s is not %s: the %s %s %s", builder_show(builder, step->draft->name.text),
                  step_property_name(property_index), builder_element_noun(builder, sort),
                  show_end(step, side, sort, offender), cause);
}

static void check_properties(const Step *step) {
    Builder *builder = step->builder;
    for (unsigned index = 0; index < STEP_PROPERTY_COUNT; index++) {
        if (!(builder->morphisms & 1U << index))
            continue;
        for (Sort sort = 0; sort < signature_sort_count(builder->signature); sort++) {
            Element offender = transition_offender(step->scratch, builder->model, step->transition,
                                                   sort, 1U << index);
            if (offender != NOT_FOUND)
                report_offender(step, index, sort, offender);
        }
    }
}

static void add_transition(Builder *builder, Arena *scratch, const DraftTransition *draft) {
    Model *model = builder->model;
    Step step = {.builder = builder, .scratch = scratch, .draft = draft};
    step.worlds[0] = builder_find(builder, &model->world_names, "world", draft->from);
    step.worlds[1] = builder_find(builder, &model->world_names, "world", draft->to);
    if (step.worlds[0] == NOT_FOUND || step.worlds[1] == NOT_FOUND) {
        names_add(builder->scratch, &builder->faulty_transitions, draft->name.text);
        return;
    }
    uint32_t index = model_add_transition(builder->arena, model, draft->name.text, step.worlds[0],
                                          step.worlds[1]);
    if (index == NOT_FOUND) {
        builder_report_duplicate(builder, "transition", draft->name);
        return;
    }
    step.transition = &model->transitions.items[index];
    add_pairs(&step);
    if (!draft->is_damaged && has_function_tables(&step, 0) && has_function_tables(&step, 1))
        transition_preserves(step.scratch, model, step.transition, report_breach, &step);
    if (!draft->is_damaged)
        check_properties(&step);
}

void build_transitions(Builder *builder) {
    for (size_t i = 0; i < builder->draft->transitions.count; i++) {
        task_poll(builder->task);
        Arena *scratch = arena_new(builder->scratch);
        DraftTransition draft = builder->draft->transitions.items[i];
        if (draft.body.anchor)
            builder->draft->read_transition(builder->draft->reader, scratch, &draft);
        add_transition(builder, scratch, &draft);
        arena_free(scratch);
    }
}
