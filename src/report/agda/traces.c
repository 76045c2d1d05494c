#include "report/agda/traces.h"

#include "eval/eval.h"
#include "support/limits.h"

#include <inttypes.h>

typedef struct {
    AgdaWriter *writer;
    const AgdaSymbols *symbols;
    AgdaParts parts;
    const Witness *witness;
    Evaluator *evaluator; /* for path quantifiers */
} Printer;

AgdaParts agda_parts(Arena *arena, const Model *model) {
    return (AgdaParts){NEW_ARRAY(arena, const char *, model->worlds.count),
                       NEW_ARRAY(arena, const char *, model->transitions.count)};
}

static void write_element_names(const Printer *printer, const World *world, Sort sort) {
    Text list = text_new(printer->writer->out.arena);
    for (Element element = 0; element < world_size(world, sort); element++)
        text_format(&list, "%s%u is %s", element ? ", " : "", element,
                    agda_string(list.arena, names_at(&world->elements[sort], element)));
    if (list.bytes.count)
        agda_comment(printer->writer, "In %s: %s.", printer->symbols->sorts.items[sort],
                     text_string(&list));
}

static void write_sizes(const Printer *printer, const char *name, const World *world) {
    Strings sorts = printer->symbols->sorts;
    for (Sort sort = 0; sort < sorts.count; sort++)
        agda_line(printer->writer, "%s .size %s = %u", name, sorts.items[sort],
                  world_size(world, sort));
    if (!sorts.count)
        agda_line(printer->writer, "%s .size ()", name);
}

static void write_functions(const Printer *printer, const char *name, const World *world) {
    AgdaWriter *writer = printer->writer;
    Strings functions = printer->symbols->functions;
    for (size_t i = 0; i < functions.count; i++) {
        const Symbol *symbol = &printer->symbols->signature->functions.items[i];
        uint32_t sizes[LIMIT_ARITY];
        Element row[LIMIT_ARITY] = {0};
        world_argument_sizes(world, symbol, sizes);
        size_t count = world_row_count(world, symbol);
        agda_line(writer, "%s .apply %s = table%s", name, functions.items[i], count ? " (" : "");
        for (size_t index = 0; index < count; index++) {
            agda_open(writer);
            agda_numbers(writer, row, symbol->arity);
            agda_word(writer, ", %u) ∷", world->functions[i][index]);
            row_advance(row, sizes, symbol->arity);
        }
        agda_word(writer, count ? "[])" : "[]");
    }
    if (!functions.count)
        agda_line(writer, "%s .apply ()", name);
}

static Tuples path_facts(const Printer *printer, const PathPredicate *path, uint32_t position) {
    const World *world = trace_world(printer->witness->model, &printer->witness->trace, position);
    Tuples facts = {.width = path->arity};
    uint32_t sizes[LIMIT_VARIABLES];
    Element row[LIMIT_VARIABLES] = {0};
    Element values[LIMIT_VARIABLES] = {0};
    for (uint32_t i = 0; i < path->arity; i++)
        if (!(sizes[i] = world_size(world, path->variables[i]->sort)))
            return facts;
    do {
        for (uint32_t i = 0; i < path->arity; i++)
            values[path->variables[i]->level] = row[i];
        if (evaluate(printer->evaluator, path->formula, position, values))
            tuples_append(printer->writer->out.arena, &facts, row);
    } while (row_advance(row, sizes, path->arity));
    return facts;
}

static void write_facts(const Printer *printer, const char *name, const World *world,
                        uint32_t position) {
    AgdaWriter *writer = printer->writer;
    const AgdaSymbols *symbols = printer->symbols;
    size_t own = symbols->signature->predicates.count;
    size_t written = 0;
    for (size_t i = 0; i < symbols->predicates.count; i++) {
        Tuples facts = i < own ? world->facts[i]
                               : path_facts(printer, &symbols->paths.items[i - own], position);
        if (!facts.count)
            continue;
        agda_line(writer, "%s .facts %s =", name, symbols->predicates.items[i]);
        for (size_t row = 0; row < facts.count; row++) {
            agda_open(writer);
            agda_numbers(writer, tuples_row(&facts, row), facts.width);
            agda_close(writer);
            agda_word(writer, "∷");
        }
        agda_word(writer, "[]");
        written++;
    }
    if (!written || written < symbols->predicates.count)
        agda_line(writer, "%s .facts _ = []", name);
}

static void write_world(const Printer *printer, uint32_t index, uint32_t position) {
    AgdaWriter *writer = printer->writer;
    const Model *model = printer->witness->model;
    const World *world = &model->worlds.items[index];
    const char *given = names_at(&model->world_names, index);
    const char *name = printer->parts.worlds[index] =
        agda_identifier(writer, given, "world", index + 1);
    agda_introduce(writer, name, given);
    for (Sort sort = 0; sort < printer->symbols->sorts.count; sort++)
        write_element_names(printer, world, sort);
    agda_line(writer, "%s : World", name);
    write_sizes(printer, name, world);
    write_functions(printer, name, world);
    write_facts(printer, name, world, position);
    agda_line(writer, "%s", "");
}

static void write_transition(const Printer *printer, uint32_t index) {
    AgdaWriter *writer = printer->writer;
    const Model *model = printer->witness->model;
    Strings sorts = printer->symbols->sorts;
    const char *given = names_at(&model->transition_names, index);
    const char *name = printer->parts.transitions[index] =
        agda_identifier(writer, given, "step", index + 1);
    agda_introduce(writer, name, given);
    agda_line(writer, "%s : Relation", name);
    for (Sort sort = 0; sort < sorts.count; sort++) {
        const Tuples *pairs = &model->transitions.items[index].pairs[sort];
        agda_line(writer, "%s %s =", name, sorts.items[sort]);
        for (size_t row = 0; row < pairs->count; row++)
            agda_word(writer, "(%u , %u) ∷", tuples_row(pairs, row)[0], tuples_row(pairs, row)[1]);
        agda_word(writer, "[]");
    }
    if (!sorts.count)
        agda_line(writer, "%s ()", name);
    agda_line(writer, "%s", "");
}

static void introduce_trace(AgdaWriter *writer, const Witness *witness) {
    if (witness->trace_name)
        agda_comment(writer, "The trace %s.", agda_string(writer->out.arena, witness->trace_name));
}

void agda_write_lasso(AgdaWriter *writer, const AgdaSymbols *symbols, AgdaParts parts,
                      const char *name, const Witness *witness, uint32_t laps) {
    const Model *model = witness->model;
    const Trace *trace = &witness->trace;
    Printer printer = {writer, symbols, parts, witness, NULL};
    if (symbols->paths.count) {
        printer.evaluator =
            evaluator_new(writer->out.arena, model, trace, symbols->problem->semantics.carry);
        evaluator_on_paths(printer.evaluator, witness->paths);
    }
    for (uint32_t position = 0; position < trace->length; position++) {
        uint32_t step = trace->steps[position];
        if (!parts.worlds[model->transitions.items[step].from])
            write_world(&printer, model->transitions.items[step].from, position);
        if (!parts.transitions[step])
            write_transition(&printer, step);
    }
    introduce_trace(writer, witness);
    if (laps)
        agda_comment(writer,
                     "The loop is written %u times, so that every later lap has the "
                     "past of the last.",
                     laps + 1);
    agda_line(writer, "%s : Lasso", name);
    agda_line(writer, "%s =", name);
    uint64_t added = (uint64_t)laps * (trace->length - trace->loop_start);
    for (uint64_t i = 0; i < trace->length + added; i++) {
        uint32_t step = trace->steps[trace_position(trace, i)];
        agda_word(writer, "%s ─ %s ⟶%s", parts.worlds[model->transitions.items[step].from],
                  parts.transitions[step], i + 1 < trace->length + added ? "" : "back-to");
    }
    agda_word(writer, "%" PRIu64, trace->loop_start + added);
    agda_line(writer, "%s", "");
}

void agda_write_word(AgdaWriter *writer, const AgdaSymbols *symbols, const char *name,
                     const Witness *witness) {
    introduce_trace(writer, witness);
    agda_line(writer, "%s : Trace", name);
    agda_line(writer, "%s =", name);
    for (uint32_t position = 0; position < witness->trace.length; position++) {
        const World *world = trace_world(witness->model, &witness->trace, position);
        agda_line(writer, "  (");
        for (size_t i = 0; i < symbols->predicates.count; i++)
            if (world->facts[i].count && !world->facts[i].width)
                agda_word(writer, "%s ∷", symbols->predicates.items[i]);
        agda_word(writer, "[]) ∷");
    }
    agda_word(writer, "[]");
    agda_line(writer, "%s", "");
}
