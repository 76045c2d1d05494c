/* The exact encoding at the full bounds, as the clauses that the solver would get. */
#include "search/smt2.h"

#include "search/encode.h"
#include "solver/clauses.h"
#include "support/escape.h"

#include <math.h>

static void write_clause(void *sink, const ClauseLit *lits, size_t count) {
    Text *out = sink;
    text_add(out, count == 0 ? "(assert false" : count == 1 ? "(assert" : "(assert (or");
    for (size_t i = 0; i < count; i++)
        text_format(out, lits[i] % 2 ? " (not b%u)" : " b%u", lits[i] / 2);
    text_add(out, count > 1 ? "))\n" : ")\n");
}

static void write_table(Text *out, Clauses *clauses, const char *label, const char *name,
                        const Lit *lits, size_t count) {
    if (!lits || !count)
        return;
    text_format(out, "; %s", label);
    escape_terminal(out, name);
    text_add(out, ":");
    for (size_t i = 0; i < count; i++) {
        /* With rules most entries are gates, whose variables must be tied to them both ways. */
        if (circuit_gate(clauses->circuit, lit_gate(lits[i])).count) {
            clauses_use(clauses, lits[i]);
            clauses_use(clauses, lit_not(lits[i]));
        }
        uint32_t variable = clauses_variable(clauses, lit_gate(lits[i]));
        if (lits[i] == LIT_TRUE || lits[i] == LIT_FALSE || variable == NOT_FOUND)
            text_add(out, lits[i] == LIT_TRUE ? " true" : " false");
        else
            text_format(out, lit_is_negated(lits[i]) ? " (not b%u)" : " b%u", variable);
    }
    text_add(out, "\n");
}

static void write_position(Text *out, Clauses *clauses, const Frame *frame,
                           const Position *position) {
    const Signature *signature = frame->pnf->signature;
    for (Sort sort = 0; sort < signature_sort_count(signature); sort++) {
        const char *name = names_at(&signature->sort_names, sort);
        size_t room = frame_room(frame, sort);
        write_table(out, clauses, "  elements of ", name, position->present[sort], room);
        write_table(out, clauses, "  counterparts in ", name, position->pairs[sort], room * room);
    }
    for (uint32_t i = 0; i < signature->functions.count; i++) {
        const Symbol *symbol = &signature->functions.items[i];
        write_table(out, clauses, "  function ", names_at(&signature->function_names, i),
                    position->functions[i],
                    frame_rows(frame, symbol, NULL) * frame_room(frame, symbol->result));
    }
    for (uint32_t i = 0; i < signature->predicates.count; i++)
        write_table(out, clauses, "  predicate ", names_at(&signature->predicate_names, i),
                    position->facts[i], frame_rows(frame, &signature->predicates.items[i], NULL));
}

static void write_legend(Text *out, Clauses *clauses, const Encoding *encoding,
                         const Search *search) {
    const Frame *frame = encoding->frame;
    const Problem *problem = search->problem;
    text_format(out,
                "; sat exactly when a witness of up to %u positions exists within the sizes.\n"
                "; The tables list their rows in lexicographic order.\n",
                frame->shape.length);
    write_table(out, clauses, "start of the loop", "", frame->loop, frame->shape.length);
    for (uint32_t level = 0; level < problem->context_count; level++)
        write_table(out, clauses, "value of ", problem->context[level].name, frame->context[level],
                    frame_room(frame, problem->context[level].sort));
    for (uint32_t position = 0; position < frame->shape.length; position++) {
        text_format(out, "; position %u\n", position);
        write_position(out, clauses, frame, &frame->positions[position]);
        if (!encoding->choices)
            continue;
        const RuleChoice *choice = &encoding->choices[position];
        write_table(out, clauses, "  rule applied", "", choice->selected,
                    search->options.rules->count);
        write_table(out, clauses, "  the run has ended", "", &choice->is_halted, 1);
    }
}

void search_write_smt2(Text *out, const Problem *problem, const SearchOptions *options) {
    Search search = {.arena = arena_new(out->arena), .problem = problem, .options = *options};
    if (options->bounds.length == LENGTH_UNLIMITED)
        task_fail(search_task(&search), NO_PLACE, "--emit-smt2 needs a bound; give --length");
    search_translate(&search);
    search_refuse_if_too_large(&search, INFINITY);
    Encoding encoding = search_encode(&search, search.arena,
                                      (Shape){options->bounds.length, search.sizes}, INFINITY);
    const Frame *frame = encoding.frame;
    Text assertions = text_new(search.arena);
    Clauses clauses = {.arena = search.arena,
                       .circuit = frame->circuit,
                       .emit = write_clause,
                       .sink = &assertions};
    clauses_assert(&clauses, encoding.goal.goal);
    for (size_t i = 0; i < frame->constraints.count; i++)
        clauses_assert(&clauses, frame->constraints.items[i]);

    write_legend(out, &clauses, &encoding, &search);
    /* A standard logic for which z3 picks its SAT solver. */
    text_add(out, "(set-logic QF_BV)\n");
    for (uint32_t variable = 0; variable < clauses.variable_count; variable++)
        text_format(out, "(declare-const b%u Bool)\n", variable);
    text_add(out, text_string(&assertions));
    text_add(out, "(check-sat)\n");
    arena_free(search.arena);
}
