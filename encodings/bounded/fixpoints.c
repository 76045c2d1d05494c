/* Temporal operators whose expansion law holds on elements.
 *
 * That is so when every set of counterparts has at most one member, and for `true U g` and
 * `true W g`, which only ask for a path. The operator is then the least (U, M) or the greatest
 * (W, R) solution of its expansion. The values after the last position are guessed, one lap is
 * computed back from them, and the guess must agree with the result at the loop's start.
 *
 * Any solution lies between the least and the greatest. So where a least one is claimed true, or a
 * greatest one false, the claim must also come out of iterating laps from the extreme. A shortest
 * path meets each assignment at the loop's start at most once, which bounds the laps.
 *
 * A node used in one polarity needs only the matching half of each constraint: its table then errs
 * on the safe side, and the true values remain a solution. */
#include "encodings/bounded/fixpoints.h"

#include "encodings/bounded/laps.h"
#include "encodings/bounded/unrolling.h"

#include <math.h>

static bool has_single_counterparts(const Pnf *pnf, Shape shape, VariableSet carried) {
    for (; carried; carried &= carried - 1)
        if (!has_one_counterpart(pnf, shape, first_variable(carried)))
            return false;
    return true;
}

bool expands_on_elements(const Pnf *pnf, Shape shape, PnfNode node) {
    bool is_until = node.kind == PNF_UNTIL || node.kind == PNF_WEAK_UNTIL;
    return (is_until && node.left == PNF_REF_TRUE) ||
           has_single_counterparts(pnf, shape, node.support);
}

/* Paths of tuples cost more than unrolling a target that falls into parts. */
bool is_best_as_fixpoint(const Pnf *pnf, Shape shape, PnfNode node) {
    return has_single_counterparts(pnf, shape, node.support) ||
           (expands_on_elements(pnf, shape, node) && !shifts_in_parts(pnf, node.right));
}

double laps_to_converge(const Pnf *pnf, Shape shape, PnfNode node) {
    return fmin(assignment_count(pnf, shape, node.support),
                laps_until_sets_repeat(pnf, shape, node.support));
}

typedef struct {
    const Frame *frame;
    PnfKind kind;
    Table left, right;
} Equation;

static Table lap_back(const Equation *equation, const Lit *after) {
    const Frame *frame = equation->frame;
    Table table = table_new(frame, equation->left.support);
    for (uint32_t position = frame->shape.length; position-- > 0;) {
        size_t first = position * table.cells;
        table_step_back(frame, table, position, after, table.lits + first);
        for (size_t i = first; i < first + table.cells; i++)
            table.lits[i] = expand_once(frame->circuit, equation->kind, equation->left.lits[i],
                                        equation->right.lits[i], table.lits[i]);
        after = table.lits + first;
    }
    return table;
}

static void require_extreme(Encoder *encoder, const Equation *equation, PnfNode node,
                            const Lit *guess) {
    Frame *frame = encoder->frame;
    bool is_least = is_strong(node.kind);
    double needed = laps_to_converge(frame->pnf, frame->shape, node);
    const Lit *reached = table_constant(frame, node.support, is_least ? LIT_FALSE : LIT_TRUE).lits;
    for (size_t laps = (size_t)fmin(encoder->laps, needed); laps; laps--)
        reached = table_wrap(frame, lap_back(equation, reached));
    for (size_t cell = 0; cell < equation->left.cells; cell++) {
        Lit is_founded = is_least ? circuit_implies(frame->circuit, guess[cell], reached[cell])
                                  : circuit_implies(frame->circuit, reached[cell], guess[cell]);
        if (encoder->laps < needed)
            require_when_settled(encoder, is_founded);
        else
            frame_require(frame, is_founded);
    }
}

Table encode_as_fixpoint(Encoder *encoder, PnfRef ref) {
    Frame *frame = encoder->frame;
    PnfNode node = pnf_node(frame->pnf, ref);
    Equation equation = {.frame = frame, .kind = node.kind};
    equation.left = table_widen(frame, encoded_table(encoder, node.left), node.support);
    equation.right = table_widen(frame, encoded_table(encoder, node.right), node.support);

    Lit *guess = NEW_ARRAY(frame->arena, Lit, equation.left.cells);
    for (size_t cell = 0; cell < equation.left.cells; cell++)
        guess[cell] = circuit_input(frame->circuit);
    Table table = lap_back(&equation, guess);
    const Lit *result = table_wrap(frame, table);
    for (size_t cell = 0; cell < table.cells; cell++) {
        if (encoder->used[ref])
            frame_require(frame, circuit_implies(frame->circuit, guess[cell], result[cell]));
        if (encoder->used[pnf_not(ref)])
            frame_require(frame, circuit_implies(frame->circuit, result[cell], guess[cell]));
    }
    if (encoder->used[is_strong(node.kind) ? ref : pnf_not(ref)])
        require_extreme(encoder, &equation, node, guess);
    return table;
}
