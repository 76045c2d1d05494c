/* Redundant constraints that do the solver's inductions for it.
 *
 * A SAT solver is poor at carrying a fact along a hundred unrolled steps, but good at checking one
 * step. Each rule below has a premise about one step, which is checked for all steps between worlds
 * of these sizes (one_step.c). Its conclusion then holds of the true values of the
 * tables, so requiring it loses no witness. The formulas of the goal are the only candidates. */
#include "encodings/bounded/lemmas.h"

#include "encodings/bounded/fixpoints.h"
#include "encodings/bounded/one_step.h"
#include "encodings/bounded/outermost.h"
#include "encodings/bounded/unrolling.h"

enum { MOST_CHECKS = 400 };

typedef struct {
    Encoder *real, *step;
    Referee referee;
    unsigned checks;
} Miner;

/* Up to renaming, the k-th element variable of a sort names one of the first k elements. */
static bool is_canonical(const Frame *frame, VariableSet support, size_t cell) {
    const Sort *sorts = frame->pnf->variables.items;
    for (VariableSet rest = support; rest; rest &= rest - 1) {
        Sort sort = sorts[first_variable(rest)];
        uint32_t room = variable_room(frame, first_variable(rest));
        size_t earlier = 0;
        for (VariableSet done = support & ~rest; done; done &= done - 1)
            earlier += sorts[first_variable(done)] == sort;
        if (cell % room > earlier && !is_set_variable(frame->pnf, first_variable(rest)))
            return false;
        cell /= room;
    }
    return true;
}

/* The tables are those of the single step. */
static bool always_implies(Miner *miner, Table premise, Table conclusion) {
    const Frame *frame = miner->step->frame;
    Table broken = table_exceptions(frame, premise, conclusion);
    for (size_t cell = 0; cell < broken.cells; cell++)
        if (!is_canonical(frame, broken.support, cell))
            broken.lits[cell] = LIT_FALSE;
    return ++miner->checks <= MOST_CHECKS &&
           miner->referee.rules_out(miner->referee.state, frame,
                                    circuit_any(frame->circuit, broken.lits, broken.cells));
}

/* A table that is right at the root alone can be compared only there. */
static void require_node_implies(Encoder *encoder, PnfRef premise, PnfRef conclusion) {
    Frame *frame = encoder->frame;
    Table first = encoded_table(encoder, premise);
    Table second = encoded_table(encoder, conclusion);
    if (!encoder->is_root_only[premise / 2] && !encoder->is_root_only[conclusion / 2]) {
        require_implies(frame, first, second);
    } else if (is_within_context(frame->pnf, first.support | second.support)) {
        Lit at_root = table_at_root(frame, first);
        frame_require(frame,
                      circuit_implies(frame->circuit, at_root, table_at_root(frame, second)));
    }
}

/* Park induction: a least fixpoint lies below whatever its expansion does not leave, and a greatest
 * one above whatever its expansion keeps. */
static void bound_fixpoint(Miner *miner, PnfRef ref) {
    const Frame *frame = miner->step->frame;
    PnfNode node = pnf_node(frame->pnf, ref);
    bool is_least = is_strong(node.kind);
    for (PnfRef other = 2; other < frame->pnf->nodes.count && miner->checks < MOST_CHECKS;
         other++) {
        VariableSet support = pnf_node(frame->pnf, other).support;
        if (other / 2 == ref / 2 || !is_encoded(miner->real, other) || !support ||
            (support & ~node.support))
            continue;
        Table bound = table_widen(frame, encoded_table(miner->step, other), node.support);
        Table expanded = expand_table(miner->step, node, table_next(frame, bound));
        if (always_implies(miner, is_least ? expanded : bound, is_least ? bound : expanded)) {
            require_node_implies(miner->real, is_least ? ref : other, is_least ? other : ref);
            require_node_implies(miner->step, is_least ? ref : other, is_least ? other : ref);
        }
    }
}

static Table any_at(Encoder *encoder, const Sequence *sequences, size_t count, size_t steps) {
    Table any = table_constant(encoder->frame, 0, LIT_FALSE);
    for (size_t i = 0; i < count; i++)
        any = table_or(encoder->frame, any,
                       some_after(encoder, sequences[i].operand, sequences[i].carried, steps));
    return any;
}

static bool is_covered(Miner *miner, Sequence sequence, const Sequence *others, size_t count) {
    Table covered = any_at(miner->step, &sequence, 1, 0);
    return always_implies(miner, covered, any_at(miner->step, others, count, 0));
}

static void require_covered(Encoder *encoder, Sequence sequence, const Sequence *others,
                            size_t count) {
    for (size_t steps = 1; steps < sequence.steps; steps++) {
        Table covered = any_at(encoder, &sequence, 1, steps);
        require_implies(encoder->frame, covered, any_at(encoder, others, count, steps));
    }
}

/* If f implies g or h everywhere, then "some f" implies "some g" or "some h" at every step. */
static void cover_sequence(Miner *miner, Sequence sequence) {
    Encoder *encoder = miner->real;
    Sequence *partial = NEW_ARRAY(miner->step->frame->arena, Sequence, encoder->sequences.count);
    size_t count = 0;
    for (size_t i = 0; i < encoder->sequences.count && miner->checks < MOST_CHECKS; i++) {
        Sequence other = encoder->sequences.items[i];
        if (other.carried != sequence.carried || other.operand == sequence.operand)
            continue;
        if (is_covered(miner, sequence, &other, 1))
            require_covered(encoder, sequence, &other, 1);
        else
            partial[count++] = other;
    }
    if (count < 2 || !is_covered(miner, sequence, partial, count))
        return;
    for (size_t i = count; i-- > 0;) {
        Sequence dropped = partial[i];
        partial[i] = partial[--count];
        if (!is_covered(miner, sequence, partial, count))
            partial[count++] = dropped;
    }
    require_covered(encoder, sequence, partial, count);
}

/* Suppose that wherever the leader of an assignment with f steps to, the other variables can follow
 * so that f holds again. Then from f, "some f" holds for as long as the leader survives. The free
 * table stands for any set of targets. */
static void follow_leader(Miner *miner, Sequence sequence, uint32_t leader) {
    const Frame *frame = miner->step->frame;
    VariableSet alone = (VariableSet)1 << leader;
    Table now = encoded_table(miner->step, sequence.operand);
    Table targets = table_free(frame, alone);
    Table leads = table_and(frame, now, table_next(frame, targets));
    if (!always_implies(miner, leads, table_next(frame, table_and(frame, now, targets))))
        return;
    Encoder *encoder = miner->real;
    for (size_t steps = 1; steps < sequence.steps; steps++) {
        Table survives = some_after(encoder, PNF_REF_TRUE, alone, steps);
        Table is_led =
            table_and(encoder->frame, encoded_table(encoder, sequence.operand), survives);
        require_implies(encoder->frame, is_led,
                        some_after(encoder, sequence.operand, now.support, steps));
    }
}

/* No premise: both encodings of a reachability formula are right, and the solver should know that
 * they agree, where other operators are unrolled over the same target anyway. */
static void unroll_too(Encoder *encoder, PnfRef ref) {
    PnfNode node = pnf_node(encoder->frame->pnf, ref);
    bool is_wanted = false;
    for (size_t i = 0; i < encoder->sequences.count; i++)
        is_wanted |=
            encoder->sequences.items[i].carried == node.support &&
            (encoder->sequences.items[i].operand == node.right || node.right == PNF_REF_FALSE);
    if (!is_wanted)
        return;
    Table unrolled = encode_by_unrolling(encoder, ref);
    require_implies(encoder->frame, unrolled, encoded_table(encoder, ref));
    require_implies(encoder->frame, encoded_table(encoder, ref), unrolled);
}

/* The same where the context's sets are followed forwards anyway. */
static void follow_too(Encoder *encoder, PnfRef ref) {
    Frame *frame = encoder->frame;
    PnfNode node = pnf_node(frame->pnf, ref);
    if (!can_follow_context(frame->pnf, node) || !encoder->sets[first_variable(node.support)].count)
        return;
    Lit followed = encode_at_root(encoder, ref);
    frame_require(frame, circuit_iff(frame->circuit, followed,
                                     table_at_root(frame, encoded_table(encoder, ref))));
}

void add_lemmas(Encoder *encoder, Arena *scratch, Referee referee) {
    const Pnf *pnf = encoder->frame->pnf;
    Shape shape = encoder->frame->shape;
    if (!pnf->variables.count)
        return;
    Miner miner = {encoder, encode_one_step(scratch, pnf, shape.sizes, encoder->goal), referee, 0};
    for (PnfRef ref = 0; ref < pnf->nodes.count; ref += 2) {
        PnfNode node = pnf_node(pnf, ref);
        if (is_encoded(encoder, ref) && node.support && pnf_kind_is_temporal(node.kind) &&
            node.kind != PNF_NEXT && expands_on_elements(pnf, shape, node)) {
            bound_fixpoint(&miner, ref);
            if (is_best_as_fixpoint(pnf, shape, node)) {
                unroll_too(encoder, ref);
                follow_too(encoder, ref);
            }
        }
    }
    for (size_t i = 0; i < encoder->sequences.count && miner.checks < MOST_CHECKS; i++) {
        Sequence sequence = encoder->sequences.items[i];
        cover_sequence(&miner, sequence);
        for (VariableSet rest = pnf_node(pnf, sequence.operand).support; rest; rest &= rest - 1)
            follow_leader(&miner, sequence, first_variable(rest));
    }
}
