#include "support/random.h"

#include "support/text.h"

#include <string.h>

uint32_t random_below(Random *random, uint32_t bound) {
    uint64_t mixed = random->state += 0x9E3779B97F4A7C15U;
    mixed = (mixed ^ mixed >> 30) * 0xBF58476D1CE4E5B9U;
    mixed = (mixed ^ mixed >> 27) * 0x94D049BB133111EBU;
    return bound ? (uint32_t)((mixed ^ mixed >> 31) % bound) : 0;
}

#define PICK(random, array) ((array)[random_below((random), COUNT_OF(array))])

enum { MOST_VARIABLES = 3, MOST_SETS = 2, NODE = 0, EDGE = 1 };

typedef struct {
    Text text;
    Random random;
    Family family;
    Sort scope[MOST_VARIABLES];
    uint32_t depth;
    uint32_t sets; /* in scope: S0, S1, ... */
    /* Two formulas written from one seed differ only at the operator with this number. */
    uint32_t operators, mutated, mutation;
} Writer;

static bool has_edges(Family family) {
    return family == FAMILY_GRAPHS || family == FAMILY_NETWORKS;
}

static bool has_closures(Family family) {
    return family >= FAMILY_SUBSETS && family <= FAMILY_NETWORKS;
}

static Syntax family_syntax(Family family) {
    return family == FAMILY_PAST ? SYNTAX_LTL : family == FAMILY_LTLF ? SYNTAX_LTLF : SYNTAX_QLTL;
}

static Signature *family_signature(Arena *arena, Family family) {
    family = family >= FAMILY_PAST ? FAMILY_LTL : family;
    const Sort nodes[] = {NODE, NODE};
    Signature *signature = has_edges(family) ? signature_graphs(arena) : signature_new(arena);
    signature_add_sort(arena, signature, "N");
    if (family <= FAMILY_BOUND)
        signature_add_predicate(arena, signature, "p", (Symbol){0});
    if (family == FAMILY_LTL)
        signature_add_predicate(arena, signature, "q", (Symbol){0});
    else
        signature_add_predicate(arena, signature, "B", (Symbol){1, nodes, 0});
    if (family == FAMILY_SETS || family == FAMILY_BOUND)
        signature_add_predicate(arena, signature, "R", (Symbol){1, nodes, 0});
    if (family == FAMILY_ALGEBRA) {
        signature_add_function(arena, signature, "c", (Symbol){0, NULL, NODE});
        signature_add_function(arena, signature, "m", (Symbol){2, nodes, NODE});
    }
    if (family >= FAMILY_ALGEBRA && !has_edges(family))
        signature_add_predicate(arena, signature, "L", (Symbol){2, nodes, 0});
    return signature;
}

static const char *node_term(Writer *writer, unsigned nesting) {
    Arena *arena = writer->text.arena;
    Random *random = &writer->random;
    if (writer->family == FAMILY_ALGEBRA && nesting && !random_below(random, 4)) {
        const char *first = node_term(writer, nesting - 1);
        return arena_format(arena, "m(%s, %s)", first, node_term(writer, nesting - 1));
    }
    if (writer->family == FAMILY_ALGEBRA && (!writer->depth || !random_below(random, 4)))
        return "c";
    uint32_t level = random_below(random, writer->depth);
    if (writer->scope[level] == NODE)
        return arena_format(arena, "v%u", level);
    return arena_format(arena, "%c(v%u)", PICK(random, ((char[]){'s', 't'})), level);
}

static const char *random_relation(Writer *writer) {
    static const char *const of_facts[] = {"L",
                                           "L",
                                           "L",
                                           "{a, b:N. L(b, a)}",
                                           "{a, b:N. L(a, b) & B(b)}",
                                           "{a, b:N. L(a, b) | L(b, a)}",
                                           "{a, b:N. B(a) & !L(a, b)}",
                                           "{a, b:N. exists c:N. L(a, c) & L(c, b)}",
                                           "{a, b:N. a != b & !L+(b, a)}"};
    static const char *const of_edges[] = {
        "{a, b:N. exists e:E. s(e) = a & t(e) = b}",
        "{a, b:N. exists e:E. (s(e) = a & t(e) = b) | (t(e) = a & s(e) = b)}",
        "{a, b:N. !forall e:E. s(e) = a -> t(e) != b | B(a)}",
        "{a, b:N. exists e, f:E. s(e) = a & t(e) = t(f) & s(f) = b}", "{a, b:N. B(a) <-> !B(b)}"};
    return has_edges(writer->family) ? PICK(&writer->random, of_edges)
                                     : PICK(&writer->random, of_facts);
}

/* An atom over sets or a closure, or else nothing. */
static bool write_second_order_atom(Writer *writer) {
    Random *random = &writer->random;
    uint32_t choice = random_below(random, 8);
    uint32_t set = random_below(random, writer->sets);
    if (writer->sets == MOST_SETS && (choice == 0 || !writer->depth)) {
        text_format(&writer->text, "S0 %s S1", set ? "=" : "!=");
    } else if (writer->depth && writer->sets && choice < 5) {
        text_format(&writer->text, "%s in S%u", node_term(writer, 0), set);
    } else if (writer->depth && choice >= (writer->sets ? 7 : 4)) {
        const char *relation = random_relation(writer);
        const char *first = node_term(writer, 0);
        text_format(&writer->text, "%s%c(%s, %s)", relation, choice % 3 ? '+' : '*', first,
                    node_term(writer, 0));
    } else {
        return false;
    }
    return true;
}

static void write_atom(Writer *writer) {
    Random *random = &writer->random;
    Family family = writer->family >= FAMILY_PAST ? FAMILY_LTL : writer->family;
    if (has_closures(family) && write_second_order_atom(writer))
        return;
    bool has_terms = writer->depth || family == FAMILY_ALGEBRA;
    uint32_t choice = random_below(random, 12);
    if (choice == 0 || (!has_terms && (family == FAMILY_GRAPHS || has_closures(family)))) {
        text_add(&writer->text, random_below(random, 3) ? "true" : "false");
    } else if (!has_terms || (choice == 1 && family <= FAMILY_BOUND)) {
        text_add(&writer->text, family == FAMILY_LTL && choice % 2 ? "q" : "p");
    } else {
        const char *first = node_term(writer, 2);
        const char *second = node_term(writer, 1);
        if (family != FAMILY_SETS && choice < 6)
            text_format(&writer->text, "%s %s %s", first, choice < 4 ? "=" : "!=", second);
        else if (family >= FAMILY_ALGEBRA && !has_edges(family) && choice < 9)
            text_format(&writer->text, "L(%s, %s)", first, second);
        else
            text_format(&writer->text, "%s(%s)", family <= FAMILY_BOUND && choice % 2 ? "R" : "B",
                        first);
    }
}

static const char *pick_operator(Writer *writer, const char *const *names, uint32_t count) {
    uint32_t index = random_below(&writer->random, count);
    if (++writer->operators == writer->mutated)
        index += 1 + writer->mutation % (count - 1);
    return names[index % count];
}

static Sort pick_sort(Writer *writer) {
    return has_edges(writer->family) ? random_below(&writer->random, 2) : NODE;
}

static void write_formula(Writer *writer, uint32_t nodes) {
    static const char *const unary[] = {"!", "O", "A", "<>", "[]", "<>*", "[]*", "!"};
    static const char *const binary[] = {"U", "W", "F", "T", "&", "|", "->", "&", "|", "<->"};
    static const char *const quantifiers[] = {"exists", "forall"};
    static const char *const ltl_unary[] = {"!", "X", "F", "G", "Y", "Z", "O", "H", "wX"};
    static const char *const ltl_binary[] = {"U", "W", "R", "M",  "S",  "T",
                                             "S", "&", "|", "->", "<->"};
    Text *text = &writer->text;
    Family family = writer->family;
    bool is_ltl = family >= FAMILY_PAST;
    bool can_bind_set =
        (family == FAMILY_SUBSETS || family == FAMILY_NETWORKS) && writer->sets < MOST_SETS;
    uint32_t choice = random_below(&writer->random, 8);
    bool can_bind = family >= FAMILY_BOUND && !is_ltl && writer->depth < MOST_VARIABLES;
    text_add(text, "(");
    if (nodes <= 1) {
        write_atom(writer);
    } else if (can_bind_set && !random_below(&writer->random, writer->sets ? 5 : 2)) {
        text_format(text, "%s S%u:{N}. ", pick_operator(writer, quantifiers, 2), writer->sets++);
        write_formula(writer, nodes - 1);
        writer->sets--;
    } else if (can_bind && choice < (writer->depth ? 1U + has_closures(family) : 4)) {
        Sort sort = writer->scope[writer->depth] = pick_sort(writer);
        text_format(text, "%s v%u:%s. ", pick_operator(writer, quantifiers, 2), writer->depth++,
                    sort == NODE ? "N" : "E");
        write_formula(writer, nodes - 1);
        writer->depth--;
    } else if (nodes == 2 || choice < 5) {
        text_format(
            text, "%s ",
            is_ltl ? pick_operator(writer, ltl_unary, COUNT_OF(ltl_unary) - (family == FAMILY_PAST))
                   : pick_operator(writer, unary, COUNT_OF(unary)));
        write_formula(writer, nodes - 1);
    } else {
        uint32_t left = 1 + random_below(&writer->random, nodes - 2);
        write_formula(writer, left);
        text_format(text, " %s ",
                    is_ltl ? pick_operator(writer, ltl_binary, COUNT_OF(ltl_binary))
                           : pick_operator(writer, binary, COUNT_OF(binary)));
        write_formula(writer, nodes - 1 - left);
    }
    text_add(text, ")");
}

static Formula *parse_text(Arena *arena, const char *text, Syntax syntax) {
    return parse_formula(arena, source_span(source_new(arena, "test", text, strlen(text))), syntax);
}

/* By value, so that the caller's writer can write a twin. */
static Formula *random_formula(Writer writer, uint32_t nodes, Text *description) {
    writer.text = text_new(description->arena);
    write_formula(&writer, nodes);
    text_format(description, " '%s'", text_string(&writer.text));
    return parse_text(description->arena, text_string(&writer.text), family_syntax(writer.family));
}

static Semantics random_semantics(Random *random) {
    const unsigned common[] = {0, 0, STEP_FUNCTIONAL, STEP_FUNCTIONAL | STEP_TOTAL};
    Semantics semantics;
    semantics.morphisms = random_below(random, 2) ? random_below(random, 16) : PICK(random, common);
    semantics.carry = random_below(random, 3) ? CARRY_CONTEXT : CARRY_FREE;
    semantics.finite = !random_below(random, 8);
    return semantics;
}

static void describe_options(Text *description, const ProblemInput *input) {
    for (size_t i = 0; i < input->context_count; i++)
        text_format(description, "%s%s:%s", i ? "," : " --context ", input->context[i].name,
                    input->context[i].sort);
    const char *separator = " --morphisms ";
    for (unsigned i = 0; i < STEP_PROPERTY_COUNT; i++) {
        if (input->semantics.morphisms >> i & 1) {
            text_format(description, "%s%s", separator, step_property_name(i));
            separator = ",";
        }
    }
    text_add(description, input->semantics.carry == CARRY_FREE ? " --carry free" : "");
    text_add(description, input->semantics.finite ? " --finite" : "");
    if (input->syntax != SYNTAX_QLTL)
        text_format(description, " %s", syntax_options(input->syntax));
}

static void reseed(Writer *writer, Random *random) {
    writer->random.state = (uint64_t)random_below(random, UINT32_MAX) << 20;
}

RandomQuery random_query(Arena *arena, Random *random, Family family, uint32_t nodes) {
    static const Goal goals[] = {GOAL_SATISFY, GOAL_FALSIFY,    GOAL_DIFFER,
                                 GOAL_DIFFER,  GOAL_FIRST_ONLY, GOAL_SECOND_ONLY};
    static const char *const commands[] = {"sat", "valid", "equiv", "first-only", "second-only"};
    Writer writer = {.family = family};
    reseed(&writer, random);
    if (family != FAMILY_LTL && family < FAMILY_PAST)
        writer.depth =
            family == FAMILY_SETS ? 1 + !random_below(random, 4) : random_below(random, 3);
    ContextEntry context[MOST_VARIABLES] = {0};
    for (uint32_t level = 0; level < writer.depth; level++) {
        writer.scope[level] = pick_sort(&writer);
        context[level].name = arena_format(arena, "v%u", level);
        context[level].sort = writer.scope[level] == NODE ? "N" : "E";
    }
    Goal goal = PICK(random, goals);
    Formula *formulas[MAX_FORMULAS] = {0};
    Formula *assumption = NULL;
    ProblemInput input = {.signature = family_signature(arena, family),
                          .formulas = formulas,
                          .formula_count = goal >= GOAL_DIFFER ? 2 : 1,
                          .assumptions = &assumption,
                          .context = context,
                          .context_count = writer.depth,
                          .semantics = random_semantics(random),
                          .syntax = family_syntax(family),
                          .allowed = CONSTRUCTS_ALL};
    input.semantics.finite &= family != FAMILY_LTLF;
    Text description = text_new(arena);
    text_add(&description, commands[goal]);
    formulas[0] = random_formula(writer, nodes, &description);
    if (goal >= GOAL_DIFFER) {
        writer.mutated = 1 + random_below(random, nodes / 2 + 1);
        writer.mutation = random_below(random, 64);
        if (!random_below(random, 5))
            reseed(&writer, random);
        formulas[1] = random_formula(writer, nodes, &description);
    }
    if (!random_below(random, 5)) {
        reseed(&writer, random);
        text_add(&description, " --assume");
        assumption = random_formula(writer, 2 + nodes / 3, &description);
        input.assumption_count = 1;
    }
    describe_options(&description, &input);
    /* Warnings about how a random query is written would only be in a test's way. */
    size_t said_before = task_diagnostics(arena_task(arena))->count;
    Problem *problem = problem_resolve(arena, &input);
    task_diagnostics(arena_task(arena))->count = said_before;
    return (RandomQuery){problem, goal, text_string(&description)};
}

Problem *problem_from_text(Arena *arena, const char *first, const char *second,
                           const Signature *signature, Semantics semantics) {
    Formula *formulas[] = {parse_text(arena, first, SYNTAX_QLTL),
                           second ? parse_text(arena, second, SYNTAX_QLTL) : NULL};
    return problem_resolve(arena, &(ProblemInput){.signature = signature,
                                                  .formulas = formulas,
                                                  .formula_count = second ? 2 : 1,
                                                  .semantics = semantics,
                                                  .allowed = CONSTRUCTS_ALL});
}
