#include "eval/timeline.h"

#include "support/task.h"

#include <inttypes.h>

/* Step `prefix + period` is step `prefix` again. On a finite trace the period is 0. */
typedef struct Timeline {
    uint64_t prefix, period;
    uint8_t *bits;
} Timeline;

static bool value_at(const Timeline *line, uint64_t step) {
    if (step >= line->prefix + line->period && line->period)
        step = line->prefix + (step - line->prefix) % line->period;
    return line->bits[step / 8] >> step % 8 & 1;
}

static void put(Timeline *line, uint64_t step, bool value) {
    uint8_t bit = (uint8_t)(1U << step % 8);
    line->bits[step / 8] = (uint8_t)((line->bits[step / 8] & ~bit) | (value ? bit : 0));
}

/* A formula's value at a step, from those of its operands there and its own at the step that it
 * looks to: the next one or the one before. */
static bool combine(FormulaKind kind, bool left, bool right, bool neighbour) {
    switch (kind) {
    case FORMULA_NOT:
        return !left;
    case FORMULA_AND:
        return left && right;
    case FORMULA_OR:
        return left || right;
    case FORMULA_IMPLIES:
        return !left || right;
    case FORMULA_IFF:
        return left == right;
    case FORMULA_EVENTUALLY:
    case FORMULA_ONCE:
        return left || neighbour;
    case FORMULA_ALWAYS:
    case FORMULA_HISTORICALLY:
        return left && neighbour;
    case FORMULA_UNTIL:
    case FORMULA_WEAK_UNTIL:
    case FORMULA_SINCE:
        return right || (left && neighbour);
    default:
        return right && (left || neighbour);
    }
}

static void fill_atom(const Timelines *timelines, const Formula *atom, Timeline *line) {
    for (uint32_t position = 0; position < timelines->trace->length; position++)
        put(line, position,
            atom->kind == FORMULA_PREDICATE
                ? trace_world(timelines->model, timelines->trace, position)
                          ->facts[atom->predicate]
                          .count > 0
                : atom->kind == FORMULA_TRUE);
}

static void fill_shifted(const Formula *formula, Timeline *line, const Timeline *operand) {
    uint64_t end = line->prefix + line->period;
    bool is_past = formula_is_past(formula);
    for (uint64_t step = 0; step < end; step++) {
        bool is_at_edge = is_past ? step == 0 : !line->period && step + 1 == end;
        put(line, step,
            is_at_edge ? formula_is_weak(formula)
                       : value_at(operand, is_past ? step - 1 : step + 1));
    }
}

/* The future runs backwards. Its first pass over the loop gets the value at the loop's start right,
 * as whatever settles a formula there does so within a lap; the second pass starts from that. */
static void fill_combined(const Formula *formula, Timeline *line, const Timeline *left,
                          const Timeline *right) {
    uint64_t end = line->prefix + line->period;
    bool value = formula_is_weak(formula);
    for (uint64_t i = 0; i < (formula_is_past(formula) ? end : line->period + end); i++) {
        uint64_t step =
            formula_is_past(formula) ? i : end - 1 - (i < line->period ? i : i - line->period);
        value = combine(formula->kind, value_at(left, step), value_at(right, step), value);
        put(line, step, value);
    }
}

/* Once its operands repeat, a lap either fixes the value of a past operator or hands it on
 * unchanged. So the second lap is like all later ones. */
static uint64_t delay_of(const Formula *formula, uint64_t period) {
    if (!period || !formula_is_past(formula))
        return 0;
    return formula_is_one_step(formula) ? 1 : period;
}

static const Timeline *timeline_of(Timelines *timelines, const Formula *formula) {
    Arena *arena = timelines->arena;
    const Trace *trace = timelines->trace;
    task_poll(arena_task(arena));
    uint32_t number = intern_find(&timelines->keys, &formula, sizeof formula);
    if (number != NOT_FOUND)
        return timelines->known.items[number];
    const Timeline *left = formula->left ? timeline_of(timelines, formula->left) : NULL;
    const Timeline *right = formula->right ? timeline_of(timelines, formula->right) : left;
    Timeline *line = NEW(arena, Timeline);
    line->prefix = formula->is_ltlf ? trace->length : trace->loop_start;
    line->period = trace->length - line->prefix;
    uint64_t least = line->prefix;
    if (left)
        line->prefix =
            (left->prefix > right->prefix ? left : right)->prefix + delay_of(formula, line->period);
    line->bits = NEW_ARRAY(arena, uint8_t, (line->prefix + line->period) / 8 + 1);
    if (!left)
        fill_atom(timelines, formula, line);
    else if (formula_is_one_step(formula))
        fill_shifted(formula, line, left);
    else
        fill_combined(formula, line, left, right);
    while (line->prefix > least &&
           value_at(line, line->prefix - 1) == value_at(line, line->prefix - 1 + line->period))
        line->prefix--;
    VEC_PUSH(arena, timelines->known, line);
    intern(arena, &timelines->keys, &formula, sizeof formula, NULL);
    return line;
}

bool timeline_value(Timelines *timelines, const Formula *formula, uint64_t step) {
    if (formula->is_ltlf && step >= timelines->trace->length)
        task_fail(arena_task(timelines->arena), NO_PLACE,
                  "with --ltlf the trace ends at step %u, so it has no step %" PRIu64,
                  timelines->trace->length - 1, step);
    return value_at(timeline_of(timelines, formula), step);
}

uint64_t timeline_prefix(Timelines *timelines, const Formula *formula) {
    return timeline_of(timelines, formula)->prefix;
}
