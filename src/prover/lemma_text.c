#include "prover/lemma_text.h"

#include "support/text.h"

enum { LONGEST_LEMMA = 400 };

typedef struct {
    Text text;
    const Objects *objects;
    const Pnf *pnf;
    const ObjectRef *values; /* by variable */
    VariableSet bound;       /* by the quantifiers around the node at hand */
    Interner names;
} Writer;

static bool is_full(const Writer *writer) {
    return writer->text.bytes.count > LONGEST_LEMMA;
}

/* Nothing is added to a full text, so that it ends where it was cut. */
static void add(Writer *writer, const char *string) {
    if (!is_full(writer))
        text_add(&writer->text, string);
}

static void write_call(Writer *writer, const char *name, const uint32_t *arguments, uint32_t arity,
                       void (*write_argument)(Writer *writer, uint32_t argument)) {
    add(writer, name);
    for (uint32_t i = 0; i < arity && !is_full(writer); i++) {
        add(writer, i ? ", " : "(");
        write_argument(writer, arguments[i]);
    }
    add(writer, arity ? ")" : "");
}

static const char *function_name(const Writer *writer, uint32_t function) {
    return names_at(&writer->pnf->signature->function_names, function);
}

static void write_object(Writer *writer, ObjectRef ref) {
    Arena *arena = writer->text.arena;
    Object object = object_at(writer->objects, ref);
    if (object.function != NOT_FOUND)
        write_call(writer, function_name(writer, object.function), object.arguments, object.arity,
                   write_object);
    else
        add(writer,
            arena_format(arena, "x%u", 1 + intern(arena, &writer->names, &ref, sizeof ref, NULL)));
}

static void write_variable(Writer *writer, uint32_t variable) {
    if (writer->bound >> variable & 1)
        add(writer, arena_format(writer->text.arena, "y%u", variable + 1));
    else
        write_object(writer, writer->values[variable]);
}

static void write_term(Writer *writer, TermRef ref) {
    const PnfTerm *term = &writer->pnf->terms.items[ref];
    if (term->is_variable)
        write_variable(writer, term->symbol);
    else
        write_call(writer, function_name(writer, term->symbol), term->arguments, term->arity,
                   write_term);
}

static void write_node(Writer *writer, PnfRef ref);

static bool is_release(PnfNode node) {
    return node.kind == PNF_RELEASE || node.kind == PNF_STRONG_RELEASE;
}

/* The spelling of a temporal node that has a single operand, which is stored too; or NULL. */
static const char *prefix_operator(PnfNode node, PnfRef *operand) {
    *operand = node.kind == PNF_UNTIL || is_release(node) ? node.right : node.left;
    if (node.kind == PNF_NEXT)
        return node.over_all ? "A " : "O ";
    if ((node.kind == PNF_UNTIL || node.kind == PNF_STRONG_RELEASE) &&
        (node.kind == PNF_UNTIL ? node.left : node.right) == PNF_REF_TRUE) {
        *operand = node.kind == PNF_UNTIL ? node.right : node.left;
        return node.over_all ? "<>* " : "<> ";
    }
    if ((node.kind == PNF_WEAK_UNTIL && node.right == PNF_REF_FALSE) ||
        (node.kind == PNF_RELEASE && node.left == PNF_REF_FALSE))
        return node.over_all ? "[]* " : "[] ";
    return NULL;
}

static void write_operand(Writer *writer, PnfRef ref) {
    PnfNode node = pnf_node(writer->pnf, ref);
    bool is_tight = node.kind <= PNF_FALSE || node.kind == PNF_PREDICATE ||
                    node.kind == PNF_NOT_PREDICATE || is_release(node) ||
                    prefix_operator(node, &(PnfRef){0});
    add(writer, is_tight ? "" : "(");
    write_node(writer, ref);
    add(writer, is_tight ? "" : ")");
}

/* Under --carry free, an operator carries only what it mentions, and simplifying may have dropped
 * the last mention of a variable. */
static void write_last_operand(Writer *writer, PnfNode node, PnfRef ref) {
    const Pnf *pnf = writer->pnf;
    VariableSet unseen =
        node.support & ~(pnf_node(pnf, node.left).support | pnf_node(pnf, node.right).support);
    if (pnf->semantics.carry != CARRY_FREE)
        unseen = 0;
    add(writer, unseen ? "(" : "");
    for (VariableSet rest = unseen; rest; rest &= rest - 1) {
        write_variable(writer, first_variable(rest));
        add(writer, " = ");
        write_variable(writer, first_variable(rest));
        add(writer, " & ");
    }
    write_operand(writer, ref);
    add(writer, unseen ? ")" : "");
}

static const char *infix_operator(PnfNode node) {
    if (node.kind <= PNF_OR)
        return node.kind == PNF_AND ? " & " : " | ";
    if (node.kind == PNF_UNTIL)
        return node.over_all ? " F " : " U ";
    return node.over_all ? " T " : " W ";
}

static void write_quantifier(Writer *writer, PnfNode node) {
    const Pnf *pnf = writer->pnf;
    VariableSet outer = writer->bound;
    add(writer,
        arena_format(writer->text.arena, "%s y%u:%s. ",
                     node.kind == PNF_EXISTS ? "exists" : "forall", node.symbol + 1,
                     names_at(&pnf->signature->sort_names, pnf->variables.items[node.symbol])));
    writer->bound |= (VariableSet)1 << node.symbol;
    write_node(writer, node.left);
    writer->bound = outer;
}

static void write_node(Writer *writer, PnfRef ref) {
    PnfNode node = pnf_node(writer->pnf, ref);
    PnfRef operand;
    const char *prefix = prefix_operator(node, &operand);
    if (is_full(writer))
        return;
    if (node.kind <= PNF_FALSE) {
        add(writer, node.kind == PNF_TRUE ? "true" : "false");
    } else if (node.kind <= PNF_NOT_EQUAL) {
        write_term(writer, node.arguments[0]);
        add(writer, node.kind == PNF_EQUAL ? " = " : " != ");
        write_term(writer, node.arguments[1]);
    } else if (node.kind == PNF_PREDICATE) {
        write_call(writer, names_at(&writer->pnf->signature->predicate_names, node.symbol),
                   node.arguments, node.arity, write_term);
    } else if (prefix) {
        add(writer, prefix);
        write_last_operand(writer, node, operand);
    } else if (node.kind == PNF_NOT_PREDICATE || is_release(node)) {
        add(writer, "!");
        write_operand(writer, pnf_not(ref));
    } else if (node.kind == PNF_EXISTS || node.kind == PNF_FORALL) {
        write_quantifier(writer, node);
    } else {
        write_operand(writer, node.left);
        add(writer, infix_operator(node));
        write_last_operand(writer, node, node.right);
    }
}

const char *lemma_text(Arena *arena, const Objects *objects, const Claims *claims) {
    Writer writer = {.text = text_new(arena), .objects = objects, .pnf = objects->pnf};
    for (size_t i = 0; i < claims->count; i++) {
        Claim claim = claims->items[i];
        bool is_last = i + 1 == claims->count;
        PnfRef shown = is_last ? pnf_not(claim.node) : claim.node;
        PnfKind kind = pnf_node(writer.pnf, shown).kind;
        add(&writer, !i ? "" : is_last ? " -> " : " & ");
        writer.values = binding_values(objects, claim.binding);
        if (!is_last && (kind == PNF_EXISTS || kind == PNF_FORALL))
            write_operand(&writer, shown);
        else
            write_node(&writer, shown);
    }
    text_add(&writer.text, is_full(&writer) ? "..." : "");
    return text_string(&writer.text);
}
