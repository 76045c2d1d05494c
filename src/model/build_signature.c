/* The signature of a draft: what it declares, or graphs with the predicates that it uses. */
#include "model/builder.h"
#include "support/limits.h"

static void add_sorts(Builder *builder) {
    const Words *sorts = &builder->draft->sorts;
    if (sorts->count > LIMIT_SORTS) {
        builder_fault(builder, sorts->items[LIMIT_SORTS].spot,
                      "a signature has at most %d sorts; merge some of them", LIMIT_SORTS);
        task_stop(builder->task, STOP_INPUT);
    }
    for (size_t i = 0; i < sorts->count; i++) {
        Word sort = sorts->items[i];
        if (sort.text &&
            signature_add_sort(builder->arena, builder->signature, sort.text) == NOT_FOUND)
            builder_report_duplicate(builder, "sort", sort);
    }
}

static void declare_symbol(Builder *builder, const Row *row, bool is_function) {
    task_poll(builder->task);
    Sort sorts[LIMIT_ARITY + 1] = {0};
    size_t arity = row->count - is_function;
    bool fits = builder_check_arity(builder, row->head, arity);
    bool is_sound = fits;
    for (size_t i = 0; fits && i < row->count; i++) {
        sorts[i] = builder_find(builder, &builder->signature->sort_names, "sort", row->words[i]);
        is_sound &= sorts[i] != NOT_FOUND;
    }
    if (!is_sound) {
        names_add(builder->scratch, &builder->faulty_symbols, row->head.text);
        return;
    }
    Symbol symbol = {(uint32_t)arity, sorts, sorts[arity]};
    if ((is_function ? signature_add_function : signature_add_predicate)(
            builder->arena, builder->signature, row->head.text, symbol) == NOT_FOUND)
        builder_report_duplicate(builder, is_function ? "function" : "predicate", row->head);
}

void build_signature(Builder *builder) {
    const Draft *draft = builder->draft;
    builder->signature =
        draft->sorts.count ? signature_new(builder->arena) : signature_graphs(builder->arena);
    add_sorts(builder);
    for (size_t i = 0; i < draft->functions.count; i++)
        declare_symbol(builder, &draft->functions.items[i], true);
    for (size_t i = 0; i < draft->predicates.count; i++)
        declare_symbol(builder, &draft->predicates.items[i], false);
}

/* What the facts say of one predicate. Its first fact gives the arity. */
typedef struct {
    Word name;
    const Row *first_fact;
    Sort *sorts; /* NOT_FOUND until an argument belongs to just one sort */
    bool is_ambiguous;
} Usage;

static void note_argument(Builder *builder, const World *world, Usage *usage, size_t index,
                          Word argument) {
    Sort found = NOT_FOUND;
    for (Sort sort = 0; argument.text && sort < signature_sort_count(builder->signature); sort++) {
        if (names_find(&world->elements[sort], argument.text) == NOT_FOUND)
            continue;
        if (found != NOT_FOUND) {
            usage->is_ambiguous = true;
            return;
        }
        found = sort;
    }
    usage->sorts[index] = found;
}

static void note_fact(Builder *builder, const World *world, Usage *usage, const Row *fact) {
    if (!usage->first_fact) {
        usage->first_fact = fact;
        usage->sorts = NEW_ARRAY(builder->scratch, Sort, fact->count);
        for (size_t i = 0; i < fact->count; i++)
            usage->sorts[i] = NOT_FOUND;
    }
    for (size_t i = 0; fact->count == usage->first_fact->count && i < fact->count; i++)
        if (usage->sorts[i] == NOT_FOUND)
            note_argument(builder, world, usage, i, fact->words[i]);
}

/* The first sort stands in where nothing decides; a predicate without facts has one argument. */
static void add_inferred(Builder *builder, const Usage *usage) {
    Sort sorts[LIMIT_ARITY] = {0};
    size_t arity = usage->first_fact ? usage->first_fact->count : 1;
    bool is_sound = builder_check_arity(builder, usage->name, arity);
    for (size_t i = 0; is_sound && usage->first_fact && i < arity; i++) {
        if (usage->sorts[i] != NOT_FOUND) {
            sorts[i] = usage->sorts[i];
        } else if (usage->is_ambiguous) {
            builder_fault(builder, usage->name.spot,
                          "%s could be a predicate of nodes or of edges; declare it",
                          builder_show(builder, usage->name.text));
            is_sound = false;
        }
    }
    if (is_sound)
        signature_add_predicate(builder->arena, builder->signature, usage->name.text,
                                (Symbol){(uint32_t)arity, sorts, 0});
    else
        names_add(builder->scratch, &builder->faulty_symbols, usage->name.text);
}

void infer_predicates(Builder *builder) {
    Names names = {0};
    VEC(Usage) usages = {0};
    for (uint32_t world = 0; world < builder->world_drafts.count; world++) {
        const Tables *facts = &builder->world_drafts.items[world]->facts;
        for (size_t i = 0; i < facts->count; i++) {
            const Table *table = &facts->items[i];
            task_poll(builder->task);
            VEC_RESERVE(builder->scratch, usages, usages.count + 1);
            if (names_add(builder->scratch, &names, table->name.text) != NOT_FOUND)
                usages.items[usages.count++].name = table->name;
            Usage *usage = &usages.items[names_find(&names, table->name.text)];
            for (size_t row = 0; row < table->rows.count; row++)
                note_fact(builder, &builder->model->worlds.items[world], usage,
                          &table->rows.items[row]);
        }
    }
    for (size_t i = 0; i < usages.count; i++)
        add_inferred(builder, &usages.items[i]);
}
