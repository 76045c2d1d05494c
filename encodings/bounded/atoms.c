/* Terms and atoms. A term's value is a known element or one literal per element, of which at most
 * one is true. A symbol is applied by choosing the row of its table that the arguments select. */
#include "encodings/bounded/atoms.h"

#include "support/task.h"

typedef struct {
    Element known;
    const Lit *is; /* NULL when the element is known */
    uint32_t room;
} Value;

typedef struct {
    const Frame *frame;
    Arena *scratch;
    const Position *position;
    const Element *values;
} Reading;

/* Entries `stride` apart in `table` belong to consecutive rows. */
static Lit look_up(const Reading *at, const Lit *table, size_t stride, const Value *arguments,
                   uint32_t arity) {
    if (!arity)
        return *table;
    const Value *last = &arguments[arity - 1];
    size_t wider = stride * last->room;
    if (!last->is)
        return look_up(at, table + last->known * stride, wider, arguments, arity - 1);
    if (arity == 1)
        return circuit_choice_spaced(at->frame->circuit, last->is, table, stride, last->room);
    Lit *entries = NEW_ARRAY(at->scratch, Lit, last->room);
    for (Element element = 0; element < last->room; element++)
        entries[element] = look_up(at, table + element * stride, wider, arguments, arity - 1);
    return circuit_choice(at->frame->circuit, last->is, entries, last->room);
}

static Value term_value(const Reading *at, TermRef ref);

static Value *argument_values(const Reading *at, const TermRef *terms, uint32_t arity) {
    Value *values = NEW_ARRAY(at->scratch, Value, arity);
    for (uint32_t i = 0; i < arity; i++)
        values[i] = term_value(at, terms[i]);
    return values;
}

static Value term_value(const Reading *at, TermRef ref) {
    task_poll(arena_task(at->scratch));
    const PnfTerm *term = &at->frame->pnf->terms.items[ref];
    uint32_t room = frame_room(at->frame, term->sort);
    if (term->is_variable)
        return (Value){at->values[term->symbol], NULL, room};
    const Value *arguments = argument_values(at, term->arguments, term->arity);
    Lit *is = NEW_ARRAY(at->scratch, Lit, room);
    for (Element result = 0; result < room; result++)
        is[result] = look_up(at, at->position->functions[term->symbol] + result, room, arguments,
                             term->arity);
    return (Value){0, is, room};
}

static Lit values_equal(const Reading *at, Value left, Value right) {
    if (left.is && right.is)
        return circuit_choice(at->frame->circuit, left.is, right.is, left.room);
    if (left.is || right.is)
        return left.is ? left.is[right.known] : right.is[left.known];
    return left.known == right.known ? LIT_TRUE : LIT_FALSE;
}

static Lit is_member(const Reading *at, Value element, uint32_t set) {
    Lit *members = NEW_ARRAY(at->scratch, Lit, element.room);
    for (Element place = 0; place < element.room; place++)
        members[place] = set >> place & 1 ? LIT_TRUE : LIT_FALSE;
    return look_up(at, members, 1, &element, 1);
}

Lit encode_atom(const Frame *frame, Arena *scratch, PnfRef atom, uint32_t position,
                const Element *values, const Lit *closure) {
    PnfNode node = pnf_node(frame->pnf, atom);
    Reading at = {frame, scratch, &frame->positions[position], values};
    const Value *arguments = argument_values(&at, node.arguments, node.arity);
    if (node.kind == PNF_EQUAL)
        return values_equal(&at, arguments[0], arguments[1]);
    if (node.kind == PNF_MEMBER)
        return is_member(&at, arguments[0], arguments[1].known);
    return look_up(&at, node.kind == PNF_CLOSURE ? closure : at.position->facts[node.symbol], 1,
                   arguments, node.arity);
}

/* A path goes through present elements only. */
void close_steps(const Frame *frame, PnfRef atom, uint32_t position, Lit *steps) {
    Sort sort = frame->pnf->variables.items[pnf_node(frame->pnf, atom).symbol];
    size_t room = frame_room(frame, sort);
    for (size_t i = 0; i < room * room; i++)
        steps[i] = circuit_and(frame->circuit, steps[i],
                               frame->positions[position].present[sort][i % room]);
    circuit_close_transitively(frame->circuit, steps, room);
}
