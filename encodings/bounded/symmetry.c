/* Renaming the elements of one sort in one world changes no truth, so any trace can be renamed,
 * world after world, to meet these constraints:
 *
 * - The present elements come first.
 * - In the first world, the k-th context variable of a sort names one of the first k elements.
 * - All other elements are in descending order of their profiles: the column of pairs that come in
 *   from the world before, and then their unary facts. Absent elements have empty profiles, so this
 *   agrees with the first rule.
 *
 * Renaming a world disturbs only later steps, which are sorted after it, and the step that closes
 * the loop, which is left free. For functional steps the last rule numbers targets by first use. */
#include "encodings/bounded/symmetry.h"

/* Puts one more digit in front of a comparison; `digits` has it for an element and the next. */
static Lit at_least(Circuit *circuit, const Lit *digits, Lit rest_is_at_least) {
    Lit may_tie = circuit_implies(circuit, digits[1], digits[0]);
    Lit wins = circuit_and(circuit, digits[0], lit_not(digits[1]));
    return circuit_and(circuit, may_tie, circuit_or(circuit, wins, rest_is_at_least));
}

static void order_profiles(Frame *frame, uint32_t position, Sort sort, size_t element) {
    const Signature *signature = frame->pnf->signature;
    size_t room = frame_room(frame, sort);
    Lit is_ordered = LIT_TRUE;
    for (size_t predicate = 0; predicate < signature->predicates.count; predicate++) {
        const Symbol *symbol = &signature->predicates.items[predicate];
        const Lit *facts = frame->positions[position].facts[predicate];
        if (facts && symbol->arity == 1 && symbol->arguments[0] == sort)
            is_ordered = at_least(frame->circuit, facts + element, is_ordered);
    }
    for (size_t source = room; position && source-- > 0;)
        is_ordered = at_least(frame->circuit,
                              frame->positions[position - 1].pairs[sort] + source * room + element,
                              is_ordered);
    frame_require(frame, is_ordered);
}

/* Returns how many elements the context can name. */
static Element order_context(Frame *frame, Sort sort) {
    Element allowed = 0;
    for (uint32_t variable = 0; variable < frame->pnf->context_count; variable++) {
        if (frame->pnf->variables.items[variable] != sort)
            continue;
        for (Element element = ++allowed; element < frame_room(frame, sort); element++) {
            frame_require(frame, lit_not(frame->context[variable][element]));
            frame->context[variable][element] = LIT_FALSE;
        }
        if (allowed == 1 && frame_room(frame, sort))
            frame->context[variable][0] = LIT_TRUE;
    }
    return allowed;
}

void break_symmetries(Frame *frame, uint32_t worlds) {
    for (Sort sort = 0; sort < signature_sort_count(frame->pnf->signature); sort++) {
        Element named = order_context(frame, sort);
        for (uint32_t position = 0; position < worlds; position++) {
            const Lit *present = frame->positions[position].present[sort];
            for (size_t element = 0; element + 1 < frame_room(frame, sort); element++) {
                frame_require(
                    frame, circuit_implies(frame->circuit, present[element + 1], present[element]));
                if (position || element >= named)
                    order_profiles(frame, position, sort, element);
            }
        }
    }
}
