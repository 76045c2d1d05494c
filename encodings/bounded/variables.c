#include "encodings/bounded/variables.h"

#include <math.h>

static uint32_t members(const Pnf *pnf, Shape shape, uint32_t variable) {
    return shape.sizes[pnf->variables.items[variable]];
}

double value_count(const Pnf *pnf, Shape shape, uint32_t variable) {
    uint32_t size = members(pnf, shape, variable);
    return is_set_variable(pnf, variable) ? fmin(exp2(size), UINT32_MAX) : size;
}

double assignment_count(const Pnf *pnf, Shape shape, VariableSet variables) {
    double count = 1;
    for (; variables; variables &= variables - 1)
        count *= value_count(pnf, shape, first_variable(variables));
    return count;
}

uint32_t variable_room(const Frame *frame, uint32_t variable) {
    return (uint32_t)value_count(frame->pnf, frame->shape, variable);
}

bool has_one_counterpart(const Pnf *pnf, Shape shape, uint32_t variable) {
    return (pnf->semantics.morphisms & STEP_FUNCTIONAL) || members(pnf, shape, variable) <= 1 ||
           is_set_variable(pnf, variable);
}

const Lit *variable_present(const Frame *frame, uint32_t variable, uint32_t position) {
    if (!is_set_variable(frame->pnf, variable))
        return frame->positions[position].present[frame->pnf->variables.items[variable]];
    Lit *always = NEW_ARRAY(frame->arena, Lit, variable_room(frame, variable));
    for (uint32_t set = 0; set < variable_room(frame, variable); set++)
        always[set] = LIT_TRUE;
    return always;
}

/* Entry T of `is` comes to say that T is the image of the set. */
static void spell_image(const Frame *frame, const Lit *pairs, size_t size, size_t set, Lit *is) {
    Circuit *circuit = frame->circuit;
    is[0] = LIT_TRUE;
    for (size_t target = 0; target < size; target++) {
        Lit is_reached = LIT_FALSE;
        for (size_t source = 0; source < size; source++)
            if (set >> source & 1)
                is_reached = circuit_or(circuit, is_reached, pairs[source * size + target]);
        size_t bit = (size_t)1 << target;
        for (size_t lower = 0; lower < bit; lower++) {
            is[lower | bit] = circuit_and(circuit, is[lower], is_reached);
            is[lower] = circuit_and(circuit, is[lower], lit_not(is_reached));
        }
    }
}

const Lit *variable_pairs(const Frame *frame, uint32_t variable, uint32_t position) {
    Sort sort = frame->pnf->variables.items[variable];
    Position *world = &frame->positions[position];
    if (!is_set_variable(frame->pnf, variable))
        return world->pairs[sort];
    if (!world->set_pairs[sort]) {
        size_t room = variable_room(frame, variable);
        world->set_pairs[sort] = frame_false_lits(frame, room * room);
        for (size_t set = 0; set < room; set++)
            spell_image(frame, world->pairs[sort], frame_room(frame, sort), set,
                        world->set_pairs[sort] + set * room);
    }
    return world->set_pairs[sort];
}
