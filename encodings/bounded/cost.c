/* Estimates of the size of an encoding. They follow the loops of the encoders, ignore sharing, and
 * also bound every table that those allocate. */
#include "encodings/bounded/cost.h"

#include "encodings/bounded/encoder.h"
#include "encodings/bounded/fixpoints.h"
#include "encodings/bounded/laps.h"

#include <math.h>

static double row_count(Shape shape, const Symbol *symbol) {
    double rows = 1;
    for (uint32_t i = 0; i < symbol->arity; i++)
        rows *= shape.sizes[symbol->arguments[i]];
    return rows;
}

double estimate_frame(const Pnf *pnf, Shape shape, bool has_free_steps) {
    const Signature *signature = pnf->signature;
    double gates = (double)(signature->predicates.count + signature->functions.count);
    for (Sort sort = 0; sort < signature_sort_count(signature); sort++)
        gates += 1 + (has_free_steps ? 8.0 : 1.0) * shape.sizes[sort] * shape.sizes[sort];
    for (size_t i = 0; i < signature->functions.count; i++) {
        const Symbol *symbol = &signature->functions.items[i];
        double rows = row_count(shape, symbol);
        gates += rows * (has_free_steps ? rows + 4 : 1) * shape.sizes[symbol->result];
    }
    for (PnfRef ref = 0; ref < pnf->nodes.count; ref += 2)
        if (pnf_node(pnf, ref).kind == PNF_PREDICATE)
            gates += row_count(shape, &signature->predicates.items[pnf_node(pnf, ref).symbol]);
    return gates * shape.length;
}

/* Looking a symbol up scans each argument that is not a variable. */
static double lookup_cost(const Pnf *pnf, Shape shape, const double *term_costs,
                          const TermRef *arguments, uint32_t arity, double results) {
    double scanned = results;
    double inner = 0;
    for (uint32_t i = 0; i < arity; i++) {
        const PnfTerm *argument = &pnf->terms.items[arguments[i]];
        scanned *= argument->is_variable ? 1 : shape.sizes[argument->sort];
        inner += term_costs[arguments[i]];
    }
    return scanned + inner;
}

static double *estimate_terms(Arena *arena, const Pnf *pnf, Shape shape) {
    double *costs = NEW_ARRAY(arena, double, pnf->terms.count);
    for (TermRef ref = 0; ref < pnf->terms.count; ref++) {
        const PnfTerm *term = &pnf->terms.items[ref];
        if (!term->is_variable)
            costs[ref] = lookup_cost(pnf, shape, costs, term->arguments, term->arity,
                                     shape.sizes[term->sort]);
    }
    return costs;
}

static double step_cost(const Pnf *pnf, Shape shape, VariableSet support) {
    double cost = 2;
    for (; support; support &= support - 1)
        cost += value_count(pnf, shape, first_variable(support));
    return cost;
}

/* The gates for one position and one assignment. Laps below 0 stand for the plain encoding. */
static double entry_cost(const Pnf *pnf, Shape shape, const double *term_costs, PnfNode node,
                         double laps) {
    double step = step_cost(pnf, shape, node.support);
    if (node.kind == PNF_EQUAL)
        return 1 + term_costs[node.arguments[0]] + term_costs[node.arguments[1]];
    if (node.kind == PNF_PREDICATE || node.kind == PNF_MEMBER || node.kind == PNF_CLOSURE)
        return lookup_cost(pnf, shape, term_costs, node.arguments, node.arity, 1);
    if (node.kind == PNF_EXISTS || node.kind == PNF_EXISTS_SET)
        return 1 + value_count(pnf, shape, node.symbol);
    if (!pnf_kind_is_temporal(node.kind))
        return 1;
    if (laps < 0)
        step += assignment_count(pnf, shape, node.support);
    if (node.kind == PNF_NEXT)
        return step;
    if (laps >= 0 && is_best_as_fixpoint(pnf, shape, node))
        return step * (1 + fmin(laps, laps_to_converge(pnf, shape, node)));
    double needed = laps_until_sets_repeat(pnf, shape, node.support);
    return 2 * step * shape.length * (laps < 0 ? needed : fmin(laps, needed));
}

double estimate_goal(const Pnf *pnf, Shape shape, PnfRef goal, double laps) {
    Arena *scratch = arena_new(pnf->arena);
    const bool *used = mark_used(scratch, pnf, goal);
    const double *term_costs = estimate_terms(scratch, pnf, shape);
    double gates = 0;
    for (PnfRef ref = 0; ref <= goal; ref += 2) {
        PnfNode node = pnf_node(pnf, ref);
        double cells = assignment_count(pnf, shape, node.support);
        if (!used[ref] && !used[pnf_not(ref)])
            continue;
        if (cells > 0)
            gates += cells * entry_cost(pnf, shape, term_costs, node, laps);
        if (node.kind == PNF_CLOSURE)
            gates += 2 * pow(value_count(pnf, shape, node.symbol), 3);
    }
    arena_free(scratch);
    return gates * shape.length;
}

double estimate_plain_goal(const Pnf *pnf, Shape shape, PnfRef goal) {
    return estimate_goal(pnf, shape, goal, -1) * shape.length;
}
