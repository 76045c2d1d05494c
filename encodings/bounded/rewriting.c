/* The first world is free, and each later one is the effect of a choice on the one before. Any run
 * can be renamed, world after world, to have its elements in the places that effects.c gives them.
 * That disturbs only the step that closes the loop, which therefore ends in a free renaming. */
#include "encodings/bounded/rewriting.h"

#include "encodings/bounded/effects.h"
#include "encodings/bounded/lasso.h"
#include "encodings/bounded/mapping.h"
#include "encodings/bounded/morphisms.h"
#include "encodings/bounded/worlds.h"

static void add_rule_predicates(Frame *frame, const Patterns *patterns) {
    for (size_t i = 0; i < patterns->rules->count; i++) {
        const RewriteRule *rule = &patterns->rules->items[i];
        frame_add_predicates(frame, patterns->patterns[i].pnf);
        for (size_t k = 0; k < rule->deleted_facts.count; k++)
            frame_add_predicate(frame, rule->deleted_facts.items[k].predicate);
        for (size_t k = 0; k < rule->create.facts.count; k++)
            frame_add_predicate(frame, rule->create.facts.items[k].predicate);
    }
}

static Lit choose_halt(Frame *frame, Runs runs, uint32_t position, Lit was_halted) {
    if (runs == RUNS_LASSO)
        return LIT_FALSE;
    bool is_last = position + 1 == frame->shape.length;
    Lit is_halted = is_last && runs == RUNS_OPEN ? LIT_TRUE : frame_decision(frame);
    frame_require(frame, circuit_implies(frame->circuit, was_halted, is_halted));
    if (is_last)
        frame_require(frame, circuit_implies(frame->circuit, is_halted, frame->loop[position]));
    return is_halted;
}

static void set_next_world(Frame *frame, const Signature *signature, uint32_t position,
                           const Position *next) {
    Position *world = &frame->positions[position + 1];
    frame->positions[position].pairs = next->pairs;
    world->present = next->present;
    world->functions = next->functions;
    for (size_t predicate = 0; predicate < signature->predicates.count; predicate++)
        world->facts[predicate] = next->facts[predicate];
}

/* A one-to-one map from the present elements. It is the identity unless it `may_move` them. */
static Mapping choose_renaming(Frame *frame, const Lit *present, size_t room, Lit may_move) {
    Circuit *circuit = frame->circuit;
    Mapping renaming = mapping_new(frame, room, room);
    Lit *images = frame_false_lits(frame, room);
    for (size_t source = 0; source < room; source++) {
        for (size_t target = 0; target < room; target++) {
            Lit is_possible =
                circuit_and(circuit, present[source], source == target ? LIT_TRUE : may_move);
            renaming.lits[target * room + source] = images[target] =
                may_move == LIT_FALSE ? is_possible : frame_decision_needing(frame, is_possible);
        }
        frame_require(frame, circuit_at_most_one(circuit, images, room));
        frame_require(
            frame, circuit_implies(circuit, present[source], circuit_any(circuit, images, room)));
    }
    for (size_t target = 0; target < room; target++)
        frame_require(frame, circuit_at_most_one(circuit, renaming.lits + target * room, room));
    return renaming;
}

static void require_same(Frame *frame, const Lit *left, const Lit *right, size_t count) {
    for (size_t i = 0; left && i < count; i++)
        frame_require(frame, circuit_iff(frame->circuit, left[i], right[i]));
}

/* A stutter, or the end of an open run, is the identity itself. */
static void close_loop(Frame *frame, const Patterns *patterns, const Position *next,
                       RuleChoice *choice) {
    const Signature *signature = patterns->signature;
    Lit applies_rule = circuit_any(frame->circuit, choice->selected, patterns->rules->count);
    uint32_t length = frame->shape.length;
    Mapping *renamings = NEW_ARRAY(frame->arena, Mapping, signature_sort_count(signature));
    for (Sort sort = 0; sort < signature_sort_count(signature); sort++) {
        size_t room = frame_room(frame, sort);
        renamings[sort] = choose_renaming(frame, next->present[sort], room, applies_rule);
        for (size_t i = 0; i < room * room; i++)
            if (i / room != i % room)
                frame_include(frame, &choice->renames, &renamings[sort].lits[i], 1);
        frame->positions[length - 1].pairs[sort] =
            map_column(frame, next->pairs[sort], room, renamings[sort], 1);
    }
    encode_wrap(frame);
    encode_wrapped_facts(frame, signature->predicates.count);
    Position renamed = map_world(frame, signature, next, renamings);
    const Position *start = &frame->positions[length];
    for (Sort sort = 0; sort < signature_sort_count(signature); sort++)
        require_same(frame, renamed.present[sort], start->present[sort], frame_room(frame, sort));
    for (size_t i = 0; i < signature->functions.count; i++) {
        const Symbol *symbol = &signature->functions.items[i];
        require_same(frame, renamed.functions[i], start->functions[i],
                     frame_rows(frame, symbol, NULL) * frame_room(frame, symbol->result));
    }
    for (size_t i = 0; i < signature->predicates.count; i++)
        require_same(frame, renamed.facts[i], start->facts[i],
                     frame_rows(frame, &signature->predicates.items[i], NULL));
}

const RuleChoice *encode_rewriting(Frame *frame, const Patterns *patterns, Runs runs) {
    uint32_t length = frame->shape.length;
    add_rule_predicates(frame, patterns);
    if (runs == RUNS_OPEN)
        frame->loop[length - 1] = LIT_TRUE;
    else
        encode_loop(frame);
    encode_world(frame, 0);
    RuleChoice *choices = NEW_ARRAY(frame->arena, RuleChoice, length);
    Lit is_halted = LIT_FALSE;
    for (uint32_t position = 0; position < length; position++) {
        if (position)
            encode_facts(frame, position, patterns->signature->predicates.count);
        is_halted = choose_halt(frame, runs, position, is_halted);
        RuleChoice *choice = &choices[position];
        *choice = choose_rule(frame, patterns->rules, position, is_halted);
        Position next = encode_effects(frame, patterns, position, choice);
        if (position + 1 < length)
            set_next_world(frame, patterns->signature, position, &next);
        else
            close_loop(frame, patterns, &next, choice);
    }
    require_applicable(frame, patterns, choices, runs != RUNS_OPEN);
    require_step_properties(frame, frame->pnf->semantics.morphisms &
                                       ~rules_step_properties(patterns->rules));
    return choices;
}

double estimate_rewriting(const Patterns *patterns, Shape shape, Runs runs) {
    Arena *scratch = arena_new(patterns->patterns->pnf->arena);
    double effects = estimate_effects(scratch, patterns, shape);
    arena_free(scratch);
    return effects + estimate_matching(patterns, shape, runs != RUNS_OPEN);
}
