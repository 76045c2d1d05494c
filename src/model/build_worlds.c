/* The worlds of a draft: their elements, total functions and facts. */
#include "model/builder.h"
#include "model/shape.h"
#include "support/limits.h"
#include "support/suggest.h"
#include "support/text.h"

#include <string.h>

/* A function may lack this many rows and still get a table, so that steps can be checked too. */
enum { MISSING_ROWS_ALLOWED = 256, MISSING_ROWS_NAMED = 4 };

/* One row of a function: the arguments and the result, which may be unknown. */
typedef struct {
    const Element *cells;
    Spot spot;
} Equation;

typedef VEC(Equation) Equations;

typedef struct {
    Builder *builder;
    Arena *scratch;
    uint32_t index;
    World *world;
    const DraftWorld *draft;
    Equations *equations; /* by function */
} Site;

static Site site_of(Builder *builder, uint32_t index, Arena *scratch) {
    return (Site){builder,
                  scratch,
                  index,
                  &builder->model->worlds.items[index],
                  builder->world_drafts.items[index],
                  NULL};
}

static void add_element(const Site *site, Sort sort, Word name) {
    Builder *builder = site->builder;
    task_poll(builder->task);
    if (name.text &&
        names_add(builder->arena, &site->world->elements[sort], name.text) == NOT_FOUND)
        builder_report_duplicate(builder, builder_element_noun(builder, sort), name);
}

static void add_elements_of_edges(const Site *site) {
    Builder *builder = site->builder;
    const Rows *edges = &site->draft->edges;
    GraphShape shape = graph_shape(builder->signature);
    if (!shape.is_graph) {
        builder_fault(builder, edges->items[0].head.spot, NO_EDGES_MESSAGE);
        return;
    }
    bool lists_nodes = world_size(site->world, shape.nodes) > 0;
    bool lists_edges = world_size(site->world, shape.edges) > 0;
    for (size_t i = 0; i < edges->count; i++) {
        if (!lists_edges)
            add_element(site, shape.edges, edges->items[i].head);
        for (size_t end = 0; !lists_nodes && end < 2; end++)
            names_add(builder->arena, &site->world->elements[shape.nodes],
                      edges->items[i].words[end].text);
    }
}

static void add_elements(const Site *site) {
    Builder *builder = site->builder;
    for (size_t i = 0; i < site->draft->elements.count; i++) {
        const Row *row = &site->draft->elements.items[i];
        Sort sort = builder_find(builder, &builder->signature->sort_names, "sort", row->head);
        if (sort != NOT_FOUND && row->count)
            VEC_RESERVE(builder->arena, site->world->elements[sort].keys, row->count);
        for (size_t k = 0; sort != NOT_FOUND && k < row->count; k++)
            add_element(site, sort, row->words[k]);
    }
    if (site->draft->edges.count)
        add_elements_of_edges(site);
}

static bool find_arguments(const Site *site, const Symbol *symbol, const Row *row, Element *cells) {
    task_poll(site->builder->task);
    bool are_known = true;
    for (uint32_t i = 0; i < symbol->arity; i++) {
        cells[i] =
            builder_find_element(site->builder, site->index, symbol->arguments[i], row->words[i]);
        are_known &= cells[i] != NOT_FOUND;
    }
    return are_known;
}

static const char *plural(size_t count) {
    return count == 1 ? "" : "s";
}

static void add_equation(const Site *site, uint32_t function, const Row *row) {
    Builder *builder = site->builder;
    const Symbol *symbol = &builder->signature->functions.items[function];
    if (row->count != symbol->arity + 1) {
        builder_fault(
            builder, row->head.spot,
            "a row of %s needs %u argument%s and a result, but this one has %zu name%s",
            builder_show(builder, names_at(&builder->signature->function_names, function)),
            symbol->arity, plural(symbol->arity), row->count, plural(row->count));
        return;
    }
    Element *cells = NEW_ARRAY(site->scratch, Element, row->count);
    bool has_arguments = find_arguments(site, symbol, row, cells);
    cells[symbol->arity] =
        builder_find_element(builder, site->index, symbol->result, row->words[symbol->arity]);
    if (has_arguments)
        VEC_PUSH(site->scratch, site->equations[function], (Equation){cells, row->head.spot});
}

/* It can be unknown only where the world has a list of the sort. */
static Element find_part_of_edge(const Site *site, Sort sort, Word name) {
    Builder *builder = site->builder;
    const Names *listed = &site->world->elements[sort];
    Element element = names_find(listed, name.text);
    if (element == NOT_FOUND && !site->draft->is_damaged)
        builder_fault(builder, name.spot,
                      "%s is not among the %ss of %s, which must be listed in full or not at all%s",
                      builder_show(builder, name.text), builder_element_noun(builder, sort),
                      builder_show(builder, site->draft->name.text),
                      suggest_name(site->scratch, listed, name.text));
    return element;
}

static void add_equations_of_edges(const Site *site) {
    GraphShape shape = graph_shape(site->builder->signature);
    for (size_t i = 0; shape.is_graph && i < site->draft->edges.count; i++) {
        task_poll(site->builder->task);
        const Row *row = &site->draft->edges.items[i];
        Element edge = find_part_of_edge(site, shape.edges, row->head);
        for (size_t end = 0; end < 2; end++) {
            Element cells[] = {edge, find_part_of_edge(site, shape.nodes, row->words[end])};
            Equation equation = {arena_copy(site->scratch, cells, 2, sizeof *cells),
                                 row->words[end].spot};
            if (edge != NOT_FOUND)
                VEC_PUSH(site->scratch, site->equations[end ? shape.target : shape.source],
                         equation);
        }
    }
}

static const char *show_call(const Site *site, uint32_t function, const Element *arguments) {
    Builder *builder = site->builder;
    const Symbol *symbol = &builder->signature->functions.items[function];
    const char *name =
        builder_show(builder, names_at(&builder->signature->function_names, function));
    return symbol->arity
               ? arena_format(site->scratch, "%s(%s)", name,
                              builder_show_arguments(builder, site->index, symbol, arguments))
               : name;
}

static Spot spot_of_table(const Site *site, uint32_t function) {
    const char *name = names_at(&site->builder->signature->function_names, function);
    for (size_t i = 0; i < site->draft->functions.count; i++)
        if (strcmp(site->draft->functions.items[i].name.text, name) == 0)
            return site->draft->functions.items[i].name.spot;
    return site->draft->name.spot;
}

/* Goes by the rows that are given, as the table may be far too large to make. */
static void report_missing_rows(const Site *site, uint32_t function) {
    Builder *builder = site->builder;
    const Symbol *symbol = &builder->signature->functions.items[function];
    Interner given = {0};
    size_t bytes = symbol->arity * sizeof(Element);
    for (size_t i = 0; i < site->equations[function].count; i++)
        intern(site->scratch, &given, site->equations[function].items[i].cells, bytes, NULL);
    size_t needed = world_row_count(site->world, symbol);
    size_t missing = needed - intern_count(&given);
    if (!missing || site->draft->is_damaged)
        return;
    Text calls = text_new(site->scratch);
    size_t named = 0;
    for (size_t index = 0; index < needed && named < MISSING_ROWS_NAMED; index++) {
        Element row[LIMIT_ARITY];
        world_row_arguments(site->world, symbol, index, row);
        if (intern_find(&given, row, bytes) == NOT_FOUND)
            text_format(&calls, "%s%s", named++ ? ", " : "", show_call(site, function, row));
    }
    if (needed == SIZE_MAX)
        text_add(&calls, " and more rows than any file can hold");
    else if (missing > named)
        text_format(&calls, " and %zu more", missing - named);
    builder_fault(builder, spot_of_table(site, function),
                  "%s gives no value for %s; functions are total",
                  builder_show(builder, site->draft->name.text), text_string(&calls));
}

/* Returns how many rows got a result. */
static size_t fill_table(const Site *site, uint32_t function, size_t row_count) {
    Builder *builder = site->builder;
    const Symbol *symbol = &builder->signature->functions.items[function];
    Element *table = NEW_ARRAY(builder->arena, Element, row_count);
    for (size_t i = 0; i < row_count; i++)
        table[i] = NOT_FOUND;
    size_t filled = 0;
    for (size_t i = 0; i < site->equations[function].count; i++) {
        Equation equation = site->equations[function].items[i];
        Element result = equation.cells[symbol->arity];
        Element *held = &table[world_row_index(site->world, symbol, equation.cells)];
        if (*held == NOT_FOUND) {
            *held = result;
            filled += result != NOT_FOUND;
        } else if (result != NOT_FOUND && result != *held) {
            builder_fault(builder, equation.spot, "%s gives %s two values, %s and %s",
                          builder_show(builder, site->draft->name.text),
                          show_call(site, function, equation.cells),
                          builder_show_element(builder, site->index, symbol->result, *held),
                          builder_show_element(builder, site->index, symbol->result, result));
        }
    }
    site->world->functions[function] = table;
    return filled;
}

static void add_functions(Site *site) {
    Builder *builder = site->builder;
    const Signature *signature = builder->signature;
    site->equations = NEW_ARRAY(site->scratch, Equations, signature->functions.count);
    add_equations_of_edges(site);
    for (size_t i = 0; i < site->draft->functions.count; i++) {
        const Table *table = &site->draft->functions.items[i];
        uint32_t function =
            builder_find_symbol(builder, &signature->function_names, "function", table->name);
        for (size_t k = 0; function != NOT_FOUND && k < table->rows.count; k++)
            add_equation(site, function, &table->rows.items[k]);
    }
    for (uint32_t function = 0; function < signature->functions.count; function++) {
        size_t needed = world_row_count(site->world, &signature->functions.items[function]);
        if (needed > site->equations[function].count + MISSING_ROWS_ALLOWED ||
            fill_table(site, function, needed) < needed)
            report_missing_rows(site, function);
    }
}

static void add_fact(const Site *site, uint32_t predicate, const Row *row) {
    Builder *builder = site->builder;
    const Symbol *symbol = &builder->signature->predicates.items[predicate];
    Element cells[LIMIT_ARITY] = {0};
    if (row->count != symbol->arity)
        builder_fault(
            builder, row->head.spot, "%s takes %u argument%s, but this fact has %zu",
            builder_show(builder, names_at(&builder->signature->predicate_names, predicate)),
            symbol->arity, plural(symbol->arity), row->count);
    else if (find_arguments(site, symbol, row, cells))
        tuples_append(builder->arena, &site->world->facts[predicate], cells);
}

static void add_facts(const Site *site) {
    Builder *builder = site->builder;
    const Signature *signature = builder->signature;
    if (!draft_declares_signature(builder->draft)) /* predicates were inferred since it was added */
        site->world->facts = world_new(builder->arena, signature).facts;
    Tuples *facts = site->world->facts;
    for (size_t i = 0; i < site->draft->facts.count; i++) {
        const Table *table = &site->draft->facts.items[i];
        uint32_t predicate =
            builder_find_symbol(builder, &signature->predicate_names, "predicate", table->name);
        for (size_t k = 0; predicate != NOT_FOUND && k < table->rows.count; k++)
            add_fact(site, predicate, &table->rows.items[k]);
    }
    for (size_t i = 0; i < signature->predicates.count; i++)
        tuples_sort(builder->arena, &facts[i]);
}

static void check_table_count(Builder *builder) {
    const Signature *signature = builder->signature;
    const Draft *draft = builder->draft;
    size_t symbols = model_table_count(signature, 1, 0);
    if (draft->worlds.count && model_table_count(signature, draft->worlds.count,
                                                 draft->transitions.count) > LIMIT_MODEL_TABLES) {
        builder_fault(builder, draft->worlds.items[0].name.spot,
                      "%zu worlds and %zu transitions over %zu symbols need more than the limit of "
                      "%d tables; use fewer of them",
                      draft->worlds.count, draft->transitions.count, symbols, LIMIT_MODEL_TABLES);
        task_stop(builder->task, STOP_INPUT);
    }
}

/* Reads its body into `scratch`, and adds it with its elements. False for a duplicate. */
static bool add_world(Builder *builder, Arena *scratch, DraftWorld *draft) {
    task_poll(builder->task);
    if (draft->body.anchor)
        builder->draft->read_world(builder->draft->reader, scratch, draft);
    uint32_t index = model_add_world(builder->arena, builder->model, draft->name.text);
    if (index == NOT_FOUND) {
        builder_report_duplicate(builder, "world", draft->name);
        return false;
    }
    VEC_PUSH(builder->scratch, builder->world_drafts, draft);
    Site site = site_of(builder, index, scratch);
    add_elements(&site);
    return true;
}

static void fill_world(Builder *builder, Arena *scratch, uint32_t index) {
    task_poll(builder->task);
    Site site = site_of(builder, index, scratch);
    add_functions(&site);
    add_facts(&site);
}

/* Afterwards only the name of a world's draft is of use, and whether it is damaged. */
void build_worlds(Builder *builder) {
    check_table_count(builder);
    for (size_t i = 0; i < builder->draft->worlds.count; i++) {
        Arena *scratch = arena_new(builder->scratch);
        if (add_world(builder, scratch, &builder->draft->worlds.items[i]))
            fill_world(builder, scratch, (uint32_t)builder->model->worlds.count - 1);
        arena_free(scratch);
    }
}

void build_elements(Builder *builder) {
    check_table_count(builder);
    for (size_t i = 0; i < builder->draft->worlds.count; i++)
        add_world(builder, builder->scratch, &builder->draft->worlds.items[i]);
}

void build_functions_and_facts(Builder *builder) {
    check_table_count(builder);
    for (uint32_t index = 0; index < builder->model->worlds.count; index++) {
        Arena *scratch = arena_new(builder->scratch);
        fill_world(builder, scratch, index);
        arena_free(scratch);
    }
}
