#include "search/decode.h"

#include "search/replay.h"
#include "support/limits.h"

typedef struct {
    Arena *arena;
    const Frame *frame;
    Solver *solver;
    Model *model;
    Element **renumbered; /* [position * sorts + sort][place in the room]; NOT_FOUND if absent */
} Decoder;

static Element *renumbering(const Decoder *decoder, uint32_t position, Sort sort) {
    return decoder->renumbered[position * signature_sort_count(decoder->model->signature) + sort];
}

static uint32_t true_one(const Decoder *decoder, const Lit *lits, size_t count) {
    for (uint32_t i = 0; i < count; i++)
        if (solver_value(decoder->solver, lits[i]))
            return i;
    task_bug(arena_task(decoder->arena), "the solver's model leaves a choice unmade");
}

static char initial_of(const Signature *signature, Sort sort) {
    char initial = names_at(&signature->sort_names, sort)[0];
    return (char)(initial >= 'A' && initial <= 'Z' ? initial - 'A' + 'a' : initial);
}

/* n0, n1, ... for the sort N, unless another sort has the same initial. */
static const char *element_name(const Decoder *decoder, Sort sort, uint32_t number) {
    const Signature *signature = decoder->model->signature;
    char initial = initial_of(signature, sort);
    bool is_telling = initial >= 'a' && initial <= 'z' && initial != 'w';
    for (Sort other = 0; other < signature_sort_count(signature); other++)
        is_telling = is_telling && (other == sort || initial_of(signature, other) != initial);
    return is_telling ? arena_format(decoder->arena, "%c%u", initial, number)
                      : arena_format(decoder->arena, "%s_%u",
                                     names_at(&signature->sort_names, sort), number);
}

static void decode_elements(Decoder *decoder, Sort sort) {
    const Frame *frame = decoder->frame;
    uint32_t named = 0;
    for (uint32_t position = 0; position < decoder->model->worlds.count; position++) {
        Element *elements = NEW_ARRAY(decoder->arena, Element, frame_room(frame, sort));
        decoder->renumbered[position * signature_sort_count(decoder->model->signature) + sort] =
            elements;
        for (Element place = 0; place < frame_room(frame, sort); place++)
            elements[place] =
                solver_value(decoder->solver, frame->positions[position].present[sort][place])
                    ? names_add(decoder->arena,
                                &decoder->model->worlds.items[position].elements[sort],
                                element_name(decoder, sort, named++))
                    : NOT_FOUND;
    }
}

/* Goes through the rows of the room whose elements are all present. Renumbering keeps their order.
 */
typedef struct {
    const Symbol *symbol;
    size_t index, count;
    uint32_t rooms[LIMIT_ARITY];
    Element places[LIMIT_ARITY], elements[LIMIT_ARITY];
} Rows;

static bool next_row(const Decoder *decoder, uint32_t position, Rows *rows) {
    if (rows->index == SIZE_MAX)
        rows->count = frame_rows(decoder->frame, rows->symbol, rows->rooms);
    else
        row_advance(rows->places, rows->rooms, rows->symbol->arity);
    for (; ++rows->index < rows->count;
         row_advance(rows->places, rows->rooms, rows->symbol->arity)) {
        bool is_present = true;
        for (uint32_t i = 0; i < rows->symbol->arity; i++) {
            rows->elements[i] =
                renumbering(decoder, position, rows->symbol->arguments[i])[rows->places[i]];
            is_present = is_present && rows->elements[i] != NOT_FOUND;
        }
        if (is_present)
            return true;
    }
    return false;
}

static void decode_symbols(const Decoder *decoder, uint32_t position) {
    const Signature *signature = decoder->model->signature;
    const Position *lits = &decoder->frame->positions[position];
    World *world = &decoder->model->worlds.items[position];
    for (size_t i = 0; i < signature->functions.count; i++) {
        Rows rows = {.symbol = &signature->functions.items[i], .index = SIZE_MAX};
        uint32_t room = frame_room(decoder->frame, rows.symbol->result);
        Element *results = NEW_ARRAY(decoder->arena, Element, world_row_count(world, rows.symbol));
        world->functions[i] = results;
        while (next_row(decoder, position, &rows))
            *results++ = renumbering(decoder, position, rows.symbol->result)[true_one(
                decoder, lits->functions[i] + rows.index * room, room)];
    }
    for (size_t i = 0; i < signature->predicates.count; i++) {
        Rows rows = {.symbol = &signature->predicates.items[i], .index = SIZE_MAX};
        while (lits->facts[i] && next_row(decoder, position, &rows))
            if (solver_value(decoder->solver, lits->facts[i][rows.index]))
                tuples_append(decoder->arena, &world->facts[i], rows.elements);
    }
}

static void decode_pairs(const Decoder *decoder, const Transition *transition) {
    for (Sort sort = 0; sort < signature_sort_count(decoder->model->signature); sort++) {
        size_t room = frame_room(decoder->frame, sort);
        const Lit *pairs = decoder->frame->positions[transition->from].pairs[sort];
        for (size_t i = 0; i < room * room; i++)
            if (solver_value(decoder->solver, pairs[i]))
                tuples_append(decoder->arena, &transition->pairs[sort],
                              (Element[]){renumbering(decoder, transition->from, sort)[i / room],
                                          renumbering(decoder, transition->to, sort)[i % room]});
    }
}

static void decode_model(Decoder *decoder, const Signature *signature, const Trace *trace,
                         uint32_t *steps) {
    Arena *arena = decoder->arena;
    Model *model = decoder->model = model_new(arena, signature);
    uint32_t sort_count = signature_sort_count(model->signature);
    decoder->renumbered = NEW_ARRAY(arena, Element *, (size_t)trace->length * sort_count);
    for (uint32_t position = 0; position < trace->length; position++)
        model_add_world(arena, model, arena_format(arena, "w%u", position));
    for (Sort sort = 0; sort < sort_count; sort++)
        decode_elements(decoder, sort);
    for (uint32_t position = 0; position < trace->length; position++) {
        task_poll(arena_task(arena));
        decode_symbols(decoder, position);
        steps[position] = model_add_transition(arena, model, arena_format(arena, "C%u", position),
                                               position, trace_next(trace, position));
        decode_pairs(decoder, &model->transitions.items[position]);
    }
    model_add_trace(arena, model, "sigma", *trace);
}

static RuleMatch decode_match(const Decoder *decoder, const RewriteRules *rules,
                              const RuleChoice *choice, uint32_t position) {
    for (uint32_t index = 0; index < rules->count; index++) {
        if (!solver_value(decoder->solver, choice->selected[index]))
            continue;
        const RewriteRule *rule = &rules->items[index];
        Element *elements = NEW_ARRAY(decoder->arena, Element, rule->matched_count);
        for (uint32_t name = 0; name < rule->matched_count; name++) {
            Sort sort = rule->names.items[name].sort;
            elements[name] = renumbering(decoder, position, sort)[true_one(
                decoder, choice->matched[index][name], frame_room(decoder->frame, sort))];
        }
        return (RuleMatch){index, elements};
    }
    return (RuleMatch){NOT_FOUND, NULL};
}

static void decode_run(const Decoder *decoder, const Solving *solving, OwnedWitness *found) {
    Witness *witness = &found->witness;
    const RuleChoice *choices = solving->encoding.choices;
    RuleMatch *matches = NEW_ARRAY(decoder->arena, RuleMatch, witness->trace.length);
    witness->rules = solving->search->options.rules;
    for (uint32_t position = 0; position < witness->trace.length; position++)
        matches[position] = decode_match(decoder, witness->rules, &choices[position], position);
    witness->matches = matches;
    witness->is_open = solver_value(decoder->solver, choices[witness->trace.length - 1].is_halted);
    found->is_polished = true; /* the rules fix every pair, and every later fact */
    replay_run(solving->search, found);
}

/* A finite trace ends where the frame's loop starts, and an open run where it halts. */
static Trace decode_positions(const Decoder *decoder, const Solving *solving) {
    const RuleChoice *choices = solving->encoding.choices;
    uint32_t length = decoder->frame->shape.length;
    for (uint32_t position = 0; choices && position < length; position++)
        if (solver_value(decoder->solver, choices[position].is_halted))
            return (Trace){NULL, position + 1, position};
    uint32_t loop_start = true_one(decoder, decoder->frame->loop, length);
    return (Trace){NULL, problem_is_ltlf(solving->search->problem) ? loop_start + 1 : length,
                   loop_start};
}

OwnedWitness decode_witness(const Solving *solving) {
    const Search *search = solving->search;
    const Encoding *encoding = &solving->encoding;
    const Frame *frame = encoding->frame;
    Decoder decoder = {
        .arena = arena_new(search->arena), .frame = frame, .solver = solving->solver};
    Trace trace = decode_positions(&decoder, solving);
    uint32_t length = trace.length;
    uint32_t *steps = NEW_ARRAY(decoder.arena, uint32_t, length);
    Element *assignment = NEW_ARRAY(decoder.arena, Element, search->problem->context_count);
    Witness witness = {.model = search->given,
                       .trace = {steps, length, trace.loop_start},
                       .assignment = assignment};
    if (search->given) {
        size_t transitions = search->given->transitions.count;
        for (uint32_t position = 0; position < length; position++)
            steps[position] =
                true_one(&decoder, encoding->taken + position * transitions, transitions);
    } else {
        decode_model(&decoder, search->problem->signature, &witness.trace, steps);
        witness.model = decoder.model;
        witness.trace_name = names_at(&decoder.model->trace_names, 0);
    }
    for (uint32_t level = 0; level < search->problem->context_count; level++) {
        Sort sort = search->problem->context[level].sort;
        Element place = true_one(&decoder, frame->context[level], frame_room(frame, sort));
        assignment[level] = search->given ? place : renumbering(&decoder, 0, sort)[place];
    }
    OwnedWitness found = {decoder.arena, witness, decoder.model, false};
    if (encoding->choices)
        decode_run(&decoder, solving, &found);
    return found;
}
