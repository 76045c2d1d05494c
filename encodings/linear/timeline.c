#include "encodings/linear/timeline.h"

#include "encodings/bounded/lasso.h"
#include "support/task.h"

enum { GATES_PER_LITERAL = 3 };

#define ALL_STEPS UINT32_MAX

/* The truth of a formula. Later laps repeat the last one, or else nothing asks for them. */
typedef struct {
    Lit *lits; /* [lap * length + position] */
    uint32_t last_lap;
} Values;

typedef struct {
    Frame *frame;
    Circuit *circuit;
    uint32_t length;
    bool is_finite;
} Encoder;

static bool moves_one_step(FormulaKind kind) {
    return kind == FORMULA_NEXT || kind == FORMULA_WEAK_NEXT || kind == FORMULA_YESTERDAY ||
           kind == FORMULA_WEAK_YESTERDAY;
}

/* Whether the operator holds if it runs off either end of the trace, or is put off for ever. */
static bool is_weak(FormulaKind kind) {
    return kind == FORMULA_WEAK_NEXT || kind == FORMULA_ALWAYS || kind == FORMULA_WEAK_UNTIL ||
           kind == FORMULA_RELEASE || kind == FORMULA_WEAK_YESTERDAY ||
           kind == FORMULA_HISTORICALLY || kind == FORMULA_TRIGGERED;
}

static bool looks_ahead(const Formula *formula) {
    return formula_is_temporal(formula) && !formula_is_past(formula);
}

/* The last step on which the operands are needed, if the formula is needed up to step `needed`. */
static uint32_t operands_needed(const Formula *formula, uint32_t needed) {
    if (!looks_ahead(formula))
        return needed;
    return moves_one_step(formula->kind) && needed != ALL_STEPS ? needed + 1 : ALL_STEPS;
}

/* A lap has at least one step, so step n is on lap n or before. */
static uint32_t last_lap_of(const Formula *formula, uint32_t left, uint32_t right,
                            uint32_t needed) {
    uint32_t lap = (left > right ? left : right) + formula_is_past(formula);
    bool is_fixpoint = looks_ahead(formula) && !moves_one_step(formula->kind);
    return lap < needed || is_fixpoint ? lap : needed;
}

/* Adds the formula's cost, notes its atoms, and gives its last lap. */
static uint32_t survey(Task *task, Timeline *timeline, bool *is_read, const Formula *formula,
                       uint32_t needed) {
    if (!formula)
        return 0;
    task_poll(task);
    if (formula->kind == FORMULA_PREDICATE)
        is_read[formula->predicate] = true;
    uint32_t inner = operands_needed(formula, needed);
    uint32_t left = survey(task, timeline, is_read, formula->left, inner);
    uint32_t lap =
        last_lap_of(formula, left, survey(task, timeline, is_read, formula->right, inner),
                    timeline->is_finite ? 0 : needed);
    timeline->gates += formula->left ? GATES_PER_LITERAL * (lap + 1.0) : 1;
    return lap;
}

const Timeline *timeline_new(Pnf *pnf, const Problem *problem, Goal goal) {
    Timeline *timeline = NEW(pnf->arena, Timeline);
    timeline->goal = goal_formula(pnf->arena, problem, goal);
    timeline->is_finite = problem_is_ltlf(problem);
    bool *is_read = NEW_ARRAY(pnf->arena, bool, problem->signature->predicates.count);
    survey(arena_task(pnf->arena), timeline, is_read, timeline->goal, 0);
    for (uint32_t predicate = 0; predicate < problem->signature->predicates.count; predicate++)
        if (is_read[predicate])
            pnf_predicate(pnf, predicate, NULL);
    return timeline;
}

static Lit *lap_of(const Encoder *self, Values values, uint32_t lap) {
    return values.lits + (size_t)(lap < values.last_lap ? lap : values.last_lap) * self->length;
}

/* The formula on one step, from its operands there, and from what it reads on the step beside:
 * its operand if it moves one step, and else itself. */
static Lit expand(Circuit *circuit, FormulaKind kind, Lit left, Lit right, Lit beside) {
    switch (kind) {
    case FORMULA_NOT:
        return lit_not(left);
    case FORMULA_AND:
        return circuit_and(circuit, left, right);
    case FORMULA_OR:
        return circuit_or(circuit, left, right);
    case FORMULA_IMPLIES:
        return circuit_implies(circuit, left, right);
    case FORMULA_IFF:
        return circuit_iff(circuit, left, right);
    case FORMULA_EVENTUALLY:
    case FORMULA_ONCE:
        return circuit_or(circuit, left, beside);
    case FORMULA_ALWAYS:
    case FORMULA_HISTORICALLY:
        return circuit_and(circuit, left, beside);
    case FORMULA_UNTIL:
    case FORMULA_WEAK_UNTIL:
    case FORMULA_SINCE:
        return circuit_or(circuit, right, circuit_and(circuit, left, beside));
    case FORMULA_RELEASE:
    case FORMULA_STRONG_RELEASE:
    case FORMULA_TRIGGERED:
        return circuit_and(circuit, right, circuit_or(circuit, left, beside));
    default:
        return beside;
    }
}

/* `there` if the loop starts at the position, and else `elsewhere`. */
static Lit at_loop_start(const Encoder *self, uint32_t position, Lit there, Lit elsewhere) {
    Circuit *circuit = self->circuit;
    Lit starts = self->frame->loop[position];
    Lit if_it_starts = circuit_implies(circuit, starts, there);
    if (there == LIT_TRUE || there == elsewhere)
        return there == elsewhere ? there : circuit_or(circuit, starts, elsewhere);
    return circuit_and(circuit, if_it_starts,
                       there == LIT_FALSE ? elsewhere : circuit_or(circuit, starts, elsewhere));
}

typedef struct {
    FormulaKind kind;
    Values left, right, result;
    Values read; /* what it reads on the step beside */
    Lit extreme; /* what it reads where there is no such step */
} Operator;

static void fill(const Encoder *self, const Operator *op, uint32_t lap, uint32_t position,
                 Lit beside) {
    lap_of(self, op->result, lap)[position] =
        expand(self->circuit, op->kind, lap_of(self, op->left, lap)[position],
               lap_of(self, op->right, lap)[position], beside);
}

static void fill_lap_in_place(const Encoder *self, const Operator *op, uint32_t lap,
                              uint32_t needed) {
    for (uint32_t position = 0; position < self->length && position <= needed; position++)
        fill(self, op, lap, position, LIT_FALSE);
}

static void fill_lap_from_the_past(const Encoder *self, const Operator *op, uint32_t lap) {
    for (uint32_t position = 0; position < self->length; position++) {
        Lit before = position ? lap_of(self, op->read, lap)[position - 1] : op->extreme;
        if (lap) {
            Lit lap_before = lap_of(self, op->read, lap - 1)[self->length - 1];
            before = position ? at_loop_start(self, position, lap_before, before) : lap_before;
        }
        fill(self, op, lap, position, before);
    }
}

static void fill_lap_from_the_future(const Encoder *self, const Operator *op, uint32_t lap,
                                     Lit after_the_lap) {
    for (uint32_t position = self->length; position-- > 0;) {
        Lit after =
            position + 1 < self->length ? lap_of(self, op->read, lap)[position + 1] : after_the_lap;
        fill(self, op, lap, position,
             self->is_finite ? at_loop_start(self, position, op->extreme, after) : after);
    }
}

/* On the last lap, one pass from the extreme sees the whole loop from the loop's start, so it has
 * the true value there. A second pass then has it everywhere. */
static void fill_from_the_future(const Encoder *self, const Operator *op) {
    uint32_t laps_left = op->result.last_lap + 1;
    if (self->is_finite || !moves_one_step(op->kind)) {
        fill_lap_from_the_future(self, op, op->result.last_lap, op->extreme);
        laps_left -= self->is_finite || self->length == 1;
    }
    for (uint32_t lap = laps_left; lap-- > 0;)
        fill_lap_from_the_future(self, op, lap,
                                 lasso_wrap(self->frame, lap_of(self, op->read, lap + 1), 1));
}

static Values new_values(const Encoder *self, uint32_t last_lap) {
    return (Values){frame_false_lits(self->frame, ((size_t)last_lap + 1) * self->length), last_lap};
}

static Values encode_atom(const Encoder *self, const Formula *atom) {
    Values values = new_values(self, 0);
    for (uint32_t position = 0; position < self->length; position++)
        values.lits[position] = atom->kind == FORMULA_PREDICATE
                                    ? self->frame->positions[position].facts[atom->predicate][0]
                                : atom->kind == FORMULA_TRUE ? LIT_TRUE
                                                             : LIT_FALSE;
    return values;
}

static Values encode(const Encoder *self, const Formula *formula, uint32_t needed) {
    task_poll(arena_task(self->frame->arena));
    if (!formula->left)
        return encode_atom(self, formula);
    uint32_t inner = operands_needed(formula, needed);
    Operator op = {.kind = formula->kind, .left = encode(self, formula->left, inner)};
    op.right = formula->right ? encode(self, formula->right, inner) : op.left;
    op.result = new_values(self, last_lap_of(formula, op.left.last_lap, op.right.last_lap,
                                             self->is_finite ? 0 : needed));
    op.read = moves_one_step(op.kind) ? op.left : op.result;
    op.extreme = is_weak(op.kind) ? LIT_TRUE : LIT_FALSE;
    if (looks_ahead(formula)) {
        fill_from_the_future(self, &op);
        return op.result;
    }
    for (uint32_t lap = 0; lap <= op.result.last_lap; lap++) {
        if (formula_is_past(formula))
            fill_lap_from_the_past(self, &op, lap);
        else
            fill_lap_in_place(self, &op, lap, needed);
    }
    return op.result;
}

static void forbid_facts_after_the_end(Frame *frame) {
    Lit has_ended = LIT_FALSE;
    for (uint32_t position = 1; position < frame->shape.length; position++) {
        has_ended = circuit_or(frame->circuit, has_ended, frame->loop[position - 1]);
        Lit **facts = frame->positions[position].facts;
        for (size_t i = 0; i < frame->pnf->signature->predicates.count; i++)
            if (facts[i])
                frame_require(frame, lit_not(circuit_and(frame->circuit, has_ended, facts[i][0])));
    }
}

Lit timeline_encode(const Timeline *timeline, Frame *frame) {
    Encoder self = {frame, frame->circuit, frame->shape.length, timeline->is_finite};
    if (timeline->is_finite)
        forbid_facts_after_the_end(frame);
    return encode(&self, timeline->goal, 0).lits[0];
}
