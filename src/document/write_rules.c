#include "document/write_rules.h"

#include "document/scanner.h"
#include "logic/print.h"
#include "model/shape.h"
#include "support/task.h"

#include <string.h>

typedef struct {
    Text *out;
    const Signature *signature;
    const RewriteRule *rule;
    const char *lead; /* what goes before the next item: the start of its line, or a comma */
    bool *is_written; /* by name */
} Writer;

void write_name(Text *out, const char *name) {
    task_poll(arena_task(out->arena));
    size_t length = strlen(name);
    if (length && bare_name_length(name, name + length) == length)
        text_add(out, name);
    else
        print_name(out, name, SYNTAX_QLTL);
}

static void start_item(Writer *writer) {
    text_add(writer->out, writer->lead);
    writer->lead = ", ";
}

static void put_name(const Writer *writer, const char *before, uint32_t name) {
    text_add(writer->out, before);
    write_name(writer->out, writer->rule->names.items[name].text);
    writer->is_written[name] = true;
}

static void write_facts(Writer *writer, const RuleFacts *facts) {
    for (size_t i = 0; i < facts->count; i++) {
        RuleFact fact = facts->items[i];
        start_item(writer);
        write_name(writer->out, names_at(&writer->signature->predicate_names, fact.predicate));
        text_add(writer->out, "(");
        for (uint32_t k = 0; k < writer->signature->predicates.items[fact.predicate].arity; k++)
            put_name(writer, k ? ", " : "", fact.arguments[k]);
        text_add(writer->out, ")");
    }
}

static void write_equations(Writer *writer, const RulePattern *pattern) {
    GraphShape shape = graph_shape(writer->signature);
    for (size_t i = 0; i < pattern->equations.count; i++) {
        const RuleEquation *equation = &pattern->equations.items[i];
        start_item(writer);
        if (equation->function == shape.source && i + 1 < pattern->equations.count &&
            equation[1].function == shape.target && equation[1].argument == equation->argument) {
            put_name(writer, "", equation->argument);
            put_name(writer, ": ", equation->result);
            put_name(writer, " -> ", pattern->equations.items[++i].result);
        } else {
            write_name(writer->out,
                       names_at(&writer->signature->function_names, equation->function));
            put_name(writer, "(", equation->argument);
            put_name(writer, ") = ", equation->result);
        }
    }
}

/* The names from `first` to `end` are its own: those that no item mentions get their sort. */
static void write_pattern(Writer *writer, const char *lead, const RulePattern *pattern,
                          size_t first, size_t end) {
    writer->lead = lead;
    write_facts(writer, &pattern->facts);
    write_equations(writer, pattern);
    for (size_t name = first; name < end; name++) {
        if (writer->is_written[name])
            continue;
        start_item(writer);
        write_name(writer->out,
                   names_at(&writer->signature->sort_names, writer->rule->names.items[name].sort));
        put_name(writer, ": ", (uint32_t)name);
    }
}

void write_rule(Text *out, const Signature *signature, const RewriteRule *rule) {
    Writer writer = {out, signature, rule, "", NEW_ARRAY(out->arena, bool, rule->names.count)};
    text_add(out, "\nrule ");
    write_name(out, rule->name);
    text_add(out, " {");
    write_pattern(&writer, "\n  match ", &rule->match, 0, rule->matched_count);
    text_add(out, rule->overlap ? "\n  overlap" : "");
    if (rule->guard) {
        text_add(out, "\n  when ");
        print_formula(out, rule->guard->formulas[0], signature, SYNTAX_QLTL);
    }
    if (rule->priority)
        text_format(out, "\n  priority %d", rule->priority);
    for (size_t i = 0; i < rule->clones.count; i++) {
        put_name(&writer, "\n  clone ", rule->clones.items[i].first);
        put_name(&writer, " as ", rule->clones.items[i].second);
    }
    writer.lead = "\n  delete ";
    for (size_t i = 0; i < rule->deleted.count; i++) {
        start_item(&writer);
        put_name(&writer, "", rule->deleted.items[i]);
    }
    write_facts(&writer, &rule->deleted_facts);
    write_pattern(&writer, "\n  create ", &rule->create, rule->first_created, rule->names.count);
    for (size_t i = 0; i < rule->merges.count; i++) {
        put_name(&writer, "\n  merge ", rule->merges.items[i].first);
        put_name(&writer, ", ", rule->merges.items[i].second);
    }
    text_add(out, "\n}\n");
}
