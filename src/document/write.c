/* A model in .qltl syntax, with everything in the model's own order. */
#include "document/write.h"

#include "document/contents.h"
#include "document/write_rules.h"
#include "logic/print.h"
#include "model/shape.h"
#include "support/limits.h"
#include "support/task.h"

enum { LINE_BYTES = 80 };

typedef struct {
    Text *out;
    const Model *model;
    const Signature *signature;
    size_t line_start;
} Writer;

static void put(const Writer *writer, const char *text) {
    text_add(writer->out, text);
}

static void put_name(const Writer *writer, const Names *names, uint32_t index) {
    write_name(writer->out, names_at(names, index));
}

static void start_line(Writer *writer, const char *lead) {
    put(writer, "\n");
    writer->line_start = writer->out->bytes.count;
    put(writer, lead);
}

/* What goes before an item of a list. */
static void separate(Writer *writer, size_t index) {
    if (!index)
        return;
    put(writer, ",");
    if (writer->out->bytes.count - writer->line_start > LINE_BYTES)
        start_line(writer, "    ");
    else
        put(writer, " ");
}

/* The names with these indices, or the first `count` if there are none. */
static void put_names(Writer *writer, const Names *names, const uint32_t *indices, size_t count) {
    for (uint32_t i = 0; i < count; i++) {
        separate(writer, i);
        put_name(writer, names, indices ? indices[i] : i);
    }
}

static bool extends_default_graphs(const Signature *signature) {
    GraphShape shape = graph_shape(signature);
    return shape.is_graph && shape.source == 0 && signature->functions.count == 2 &&
           signature_sort_count(signature) == 2 && shape.nodes == 0 &&
           names_find(&signature->sort_names, "N") == 0 &&
           names_find(&signature->sort_names, "E") == 1;
}

static void write_signature(Writer *writer) {
    const Signature *signature = writer->signature;
    const Names *sorts = &signature->sort_names;
    bool is_implied = extends_default_graphs(signature);
    if (!is_implied) {
        start_line(writer, "sort ");
        put_names(writer, sorts, NULL, names_count(sorts));
    }
    for (uint32_t i = 0; !is_implied && i < signature->functions.count; i++) {
        const Symbol *symbol = &signature->functions.items[i];
        start_line(writer, "function ");
        put_name(writer, &signature->function_names, i);
        put(writer, ": ");
        put_names(writer, sorts, symbol->arguments, symbol->arity);
        put(writer, symbol->arity ? " -> " : "");
        put_name(writer, sorts, symbol->result);
    }
    for (uint32_t i = 0; i < signature->predicates.count; i++) {
        const Symbol *symbol = &signature->predicates.items[i];
        start_line(writer, "predicate ");
        put_name(writer, &signature->predicate_names, i);
        put(writer, symbol->arity ? ": " : "");
        put_names(writer, sorts, symbol->arguments, symbol->arity);
    }
    put(writer, !is_implied || signature->predicates.count ? "\n" : "");
}

static void put_arguments(const Writer *writer, const World *world, const Symbol *symbol,
                          const Element *arguments) {
    for (uint32_t i = 0; i < symbol->arity; i++) {
        put(writer, i ? ", " : "(");
        put_name(writer, &world->elements[symbol->arguments[i]], arguments[i]);
    }
    put(writer, symbol->arity ? ")" : "");
}

static void start_row(Writer *writer, size_t index) {
    if (index)
        separate(writer, index);
    else
        start_line(writer, "  ");
}

static void write_equations(Writer *writer, const World *world, uint32_t function) {
    const Symbol *symbol = &writer->signature->functions.items[function];
    Element arguments[LIMIT_ARITY];
    for (size_t i = 0, count = world_row_count(world, symbol); i < count; i++) {
        world_row_arguments(world, symbol, i, arguments);
        start_row(writer, i);
        put_name(writer, &writer->signature->function_names, function);
        put_arguments(writer, world, symbol, arguments);
        put(writer, " = ");
        put_name(writer, &world->elements[symbol->result], world->functions[function][i]);
    }
}

static void write_edges(Writer *writer, const World *world, GraphShape shape) {
    for (Element edge = 0; edge < world_size(world, shape.edges); edge++) {
        start_row(writer, edge);
        put_name(writer, &world->elements[shape.edges], edge);
        put(writer, ": ");
        put_name(writer, &world->elements[shape.nodes], world->functions[shape.source][edge]);
        put(writer, " -> ");
        put_name(writer, &world->elements[shape.nodes], world->functions[shape.target][edge]);
    }
}

static void start_sort(Writer *writer, Sort sort) {
    start_line(writer, "  ");
    put_name(writer, &writer->signature->sort_names, sort);
    put(writer, ": ");
}

static void close_braces(Writer *writer, size_t opened_at) {
    put(writer, writer->out->bytes.count == opened_at ? "}" : "\n}");
}

static void write_world(Writer *writer, uint32_t index) {
    const Signature *signature = writer->signature;
    const World *world = &writer->model->worlds.items[index];
    GraphShape shape = graph_shape(signature);
    start_line(writer, "world ");
    put_name(writer, &writer->model->world_names, index);
    put(writer, " {");
    size_t opened_at = writer->out->bytes.count;
    for (Sort sort = 0; sort < signature_sort_count(signature); sort++) {
        if (sort == shape.edges || !world_size(world, sort))
            continue;
        start_sort(writer, sort);
        put_names(writer, &world->elements[sort], NULL, world_size(world, sort));
    }
    if (shape.is_graph)
        write_edges(writer, world, shape);
    for (uint32_t function = 0; function < signature->functions.count; function++)
        if (function != shape.source && function != shape.target)
            write_equations(writer, world, function);
    for (uint32_t predicate = 0; predicate < signature->predicates.count; predicate++) {
        for (size_t i = 0; i < world->facts[predicate].count; i++) {
            start_row(writer, i);
            put_name(writer, &signature->predicate_names, predicate);
            put_arguments(writer, world, &signature->predicates.items[predicate],
                          tuples_row(&world->facts[predicate], i));
        }
    }
    close_braces(writer, opened_at);
}

static void write_transition(Writer *writer, uint32_t index) {
    const Model *model = writer->model;
    const Transition *transition = &model->transitions.items[index];
    start_line(writer, "transition ");
    put_name(writer, &model->transition_names, index);
    put(writer, ": ");
    put_name(writer, &model->world_names, transition->from);
    put(writer, " -> ");
    put_name(writer, &model->world_names, transition->to);
    put(writer, " {");
    size_t opened_at = writer->out->bytes.count;
    for (Sort sort = 0; sort < signature_sort_count(writer->signature); sort++) {
        const Tuples *pairs = &transition->pairs[sort];
        if (pairs->count)
            start_sort(writer, sort);
        for (size_t i = 0; i < pairs->count; i++) {
            separate(writer, i);
            put_name(writer, &model->worlds.items[transition->from].elements[sort],
                     pairs->cells.items[2 * i]);
            put(writer, " -> ");
            put_name(writer, &model->worlds.items[transition->to].elements[sort],
                     pairs->cells.items[2 * i + 1]);
        }
    }
    close_braces(writer, opened_at);
}

static void write_trace(Writer *writer, uint32_t index) {
    const Names *steps = &writer->model->transition_names;
    const Trace *trace = &writer->model->traces.items[index];
    start_line(writer, "trace ");
    put_name(writer, &writer->model->trace_names, index);
    put(writer, ": ");
    put_names(writer, steps, trace->steps, trace->loop_start);
    separate(writer, trace->loop_start);
    put(writer, "loop(");
    put_names(writer, steps, trace->steps + trace->loop_start, trace->length - trace->loop_start);
    put(writer, ")");
}

static void write_marked_worlds(Writer *writer, const char *keyword, const Indices *worlds) {
    if (!worlds->count)
        return;
    start_line(writer, keyword);
    put_names(writer, &writer->model->world_names, worlds->items, worlds->count);
}

static void write_starts_and_ends(Writer *writer) {
    const Model *model = writer->model;
    write_marked_worlds(writer, "start ", &model->starts);
    write_marked_worlds(writer, "end ", &model->ends);
    if (model->end_condition) {
        start_line(writer, "end when ");
        print_formula(writer->out, model->end_condition->formulas[0], model->signature,
                      SYNTAX_QLTL);
    }
    put(writer, model->starts.count || model->ends.count || model->end_condition ? "\n" : "");
}

static void write_section(Writer *writer, size_t count, void (*write)(Writer *, uint32_t)) {
    for (uint32_t i = 0; i < count; i++)
        write(writer, i);
    put(writer, count ? "\n" : "");
}

void document_write_model(Text *out, const Model *model) {
    Writer writer = {out, model, model->signature, 0};
    put(&writer, "qltl " DOCUMENT_VERSION "\n");
    write_signature(&writer);
    write_section(&writer, model->worlds.count, write_world);
    write_starts_and_ends(&writer);
    for (size_t i = 0; i < model->rules.count; i++)
        write_rule(out, model->signature, &model->rules.items[i]);
    write_section(&writer, model->transitions.count, write_transition);
    write_section(&writer, model->traces.count, write_trace);
}
