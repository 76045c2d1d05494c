/* The paths of a given model. Each step is exactly one transition, which starts where the one
 * before it ends, and the last ends at the world of the loop's start. Every literal of the frame is
 * then a definition: it holds when the chosen transition, or its source world, has that part. */
#include "encodings/bounded/paths.h"

#include "encodings/bounded/lasso.h"
#include "model/structure.h"

static void include(const Frame *frame, Lit *part, Lit condition) {
    *part = circuit_or(frame->circuit, *part, condition);
}

static size_t room_index(const Frame *frame, const Symbol *symbol, const Element *row) {
    size_t index = 0;
    for (uint32_t i = 0; i < symbol->arity; i++)
        index = index * frame_room(frame, symbol->arguments[i]) + row[i];
    return index;
}

static void include_function(const Frame *frame, Lit *table, const World *world, size_t function,
                             Lit is_here) {
    const Symbol *symbol = &frame->pnf->signature->functions.items[function];
    uint32_t *sizes = NEW_ARRAY(frame->arena, uint32_t, symbol->arity);
    Element *row = NEW_ARRAY(frame->arena, Element, symbol->arity);
    world_argument_sizes(world, symbol, sizes);
    size_t rows = world_row_count(world, symbol);
    for (size_t index = 0; index < rows; index++, row_advance(row, sizes, symbol->arity))
        include(frame,
                table + room_index(frame, symbol, row) * frame_room(frame, symbol->result) +
                    world->functions[function][index],
                is_here);
}

static void include_world(const Frame *frame, const Position *position, const World *world,
                          Lit is_here) {
    const Signature *signature = frame->pnf->signature;
    for (Sort sort = 0; sort < signature_sort_count(signature); sort++)
        for (Element element = 0; element < world_size(world, sort); element++)
            include(frame, &position->present[sort][element], is_here);
    for (size_t function = 0; function < signature->functions.count; function++)
        include_function(frame, position->functions[function], world, function, is_here);
    for (size_t predicate = 0; predicate < frame->model_predicates; predicate++) {
        const Tuples *facts = &world->facts[predicate];
        for (size_t i = 0; position->facts[predicate] && i < facts->count; i++)
            include(frame,
                    position->facts[predicate] + room_index(frame,
                                                            &signature->predicates.items[predicate],
                                                            tuples_row(facts, i)),
                    is_here);
    }
}

static void include_pairs(const Frame *frame, const Position *position,
                          const Transition *transition, Lit is_taken) {
    for (Sort sort = 0; sort < signature_sort_count(frame->pnf->signature); sort++) {
        const Tuples *pairs = &transition->pairs[sort];
        for (size_t i = 0; i < pairs->count; i++) {
            const Element *pair = pairs->cells.items + i * 2;
            include(frame, &position->pairs[sort][pair[0] * frame_room(frame, sort) + pair[1]],
                    is_taken);
        }
    }
}

/* `here` and `next` say, by world, that it stands at this position and at the next. */
static void encode_step(Frame *frame, const Model *model, Lit *taken, const Lit *here, Lit *next) {
    for (size_t i = 0; i < model->transitions.count; i++) {
        const Transition *transition = &model->transitions.items[i];
        if (here[transition->from] == LIT_FALSE)
            continue;
        taken[i] = frame_decision(frame);
        frame_require(frame, circuit_implies(frame->circuit, taken[i], here[transition->from]));
        include(frame, &next[transition->to], taken[i]);
    }
    frame_require_one(frame, taken, model->transitions.count);
}

Lit *encode_paths(Frame *frame, const Model *model, uint32_t start) {
    uint32_t length = frame->shape.length;
    size_t worlds = model->worlds.count;
    Lit *taken = frame_false_lits(frame, length * model->transitions.count);
    Lit *stands = frame_false_lits(frame, (length + 1) * worlds);
    stands[start] = LIT_TRUE;
    for (uint32_t position = 0; position < length; position++) {
        Lit *here = stands + position * worlds;
        Lit *step = taken + position * model->transitions.count;
        encode_step(frame, model, step, here, here + worlds);
        for (size_t i = 0; i < model->transitions.count; i++)
            if (step[i] != LIT_FALSE)
                include_pairs(frame, &frame->positions[position], &model->transitions.items[i],
                              step[i]);
        for (size_t world = 0; world < worlds; world++)
            if (here[world] != LIT_FALSE)
                include_world(frame, &frame->positions[position], &model->worlds.items[world],
                              here[world]);
    }
    for (size_t world = 0; world < worlds; world++) {
        Lit ends_here = stands[length * worlds + world];
        frame_require(frame, circuit_implies(frame->circuit, ends_here,
                                             lasso_wrap(frame, stands + world, worlds)));
        if (frame->pnf->semantics.finite && !world_is_empty(model, &model->worlds.items[world]))
            frame_require(frame, lit_not(ends_here));
    }
    return taken;
}
