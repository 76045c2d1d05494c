#include "logic/misreadings.h"

#include "logic/foreign.h"
#include "logic/graph_words.h"
#include "logic/lookalike.h"
#include "logic/print.h"

#include <string.h>

/* Of each kind: one slip is often repeated all through a formula. */
enum { MOST_WARNINGS = 3, MOST_GLUED = 8 };

typedef struct {
    const Resolver *resolver;
    Arena *arena;
    Syntax syntax;
    bool has_time;
    unsigned warnings;
} Review;

static const char *text_at(Place place) {
    return place.source ? place.source->text + place.offset : "";
}

static char byte_before(Place place) {
    return (char)(place.source && place.offset ? text_at(place)[-1] : '\0');
}

static bool is_lower(char byte) {
    return byte >= 'a' && byte <= 'z';
}

static void warn(Review *review, Place place, const char *message) {
    review->warnings++;
    warn_once(review->resolver->task, place, message);
}

static const char *kind_of(const Review *review, const Formula *atom) {
    return syntax_is_ltl(review->syntax) ? "an atom"
           : atom->arity                 ? "a new predicate"
                                         : "a new fact";
}

/* In QLTL syntax `E F p` and `not F p` are a fact before the binary F. */
static bool is_before_f(const Formula *atom) {
    const char *after = text_at(atom->place);
    after += *after ? strlen(atom->name) : 0;
    after += strspn(after, " \t");
    return after[0] == 'F' && !word_length(after + 1, after + 1 + strnlen(after + 1, 4));
}

static bool may_be_operator(const Formula *atom, Syntax syntax) {
    const char *name = atom->name;
    const Lexeme *word = foreign_word(name, strlen(name));
    if (word && word->kind == TOKEN_CONSTANT)
        return !atom->arity;
    if (word && word->kind == TOKEN_INFIX)
        return atom->arity == 2 && word->operator_kind < FORMULA_RELEASE;
    bool is_prefix = word ? word->kind == TOKEN_PREFIX && word->operator_kind <= FORMULA_WEAK_NEXT
                          : *name && !name[strspn(name, "AEOXFG")];
    if (!is_prefix || syntax_is_ltl(syntax))
        return false;
    return atom->arity ? atom->arity == 1 && name[1] : is_before_f(atom);
}

const char *advice_on_operator_word(Arena *arena, const Formula *atom, Syntax syntax) {
    if (!name_is_bare_at(atom->name, atom->place) || !may_be_operator(atom, syntax))
        return NULL;
    const Lexeme *word = foreign_word(atom->name, strlen(atom->name));
    if (word && word->kind == TOKEN_INFIX)
        return arena_format(arena, "the operator is written %s, between its operands",
                            operator_spelling(word->operator_kind, syntax));
    const char *meant = atom->whole ? parse_advice(arena, *atom->whole, syntax) : NULL;
    if (meant)
        return meant;
    if (word)
        return arena_format(arena, "%s is written %s", atom->name,
                            operator_spelling(word->operator_kind, syntax));
    return strchr(atom->name, 'E') || strchr(atom->name, 'A')
               ? "CTL is written with brackets, as in A[G E[F p]], and verify takes it"
               : "operators need a space between them";
}

/* next(x) is an ordinary predicate where x is declared or bound. */
static bool has_declared_argument(const Review *review, const Formula *atom) {
    const ProblemInput *input = review->resolver->input;
    for (uint32_t i = 0; i < atom->arity; i++) {
        const Binding *binding = bound_term_of(atom->arguments[i])->binding;
        if (!binding || resolver_find_free(review->resolver, binding->variable.name) != binding)
            return true;
        for (size_t k = 0; k < input->context_count; k++)
            if (strcmp(input->context[k].name, binding->variable.name) == 0)
                return true;
    }
    return false;
}

/* Among many other abbreviations of two letters, tt and ff are just two more. */
static bool is_one_abbreviation_of_many(const Resolver *resolver, const Formula *atom) {
    enum { MANY = 6 };
    unsigned count = 0;
    for (uint32_t i = 0; strlen(atom->name) == 2 && !atom->arity && i < resolver->inferred.count;
         i++) {
        const char *name = names_at(&resolver->inferred_names, i);
        count += is_lower(name[0]) && is_lower(name[1]) && !name[2];
    }
    return count >= MANY;
}

static void review_operator_word(Review *review, const Formula *atom) {
    if (!may_be_operator(atom, review->syntax) ||
        is_one_abbreviation_of_many(review->resolver, atom))
        return;
    const char *advice = has_declared_argument(review, atom)
                             ? NULL
                             : advice_on_operator_word(review->arena, atom, review->syntax);
    if (!advice)
        return;
    warn(review, atom->place,
         arena_format(review->arena, "%s is read as %s; %s", atom->name, kind_of(review, atom),
                      advice));
    review->warnings = MOST_WARNINGS; /* the advice mends the whole formula */
}

static bool is_variable_too(const Review *review, const Formula *atom) {
    for (const Variable *variable = atom->scope; variable; variable = variable->outer)
        if (strcmp(variable->name, atom->name) == 0)
            return true;
    return resolver_find_free(review->resolver, atom->name);
}

static void review_special_name(Review *review, const Formula *atom) {
    Arena *arena = review->arena;
    const char *name = atom->name;
    const char *advice = NULL;
    if (syntax_is_ltlf(review->syntax) && (strcmp(name, "last") == 0 || strcmp(name, "Last") == 0))
        advice = arena_format(arena, "; the last step is where %s false holds",
                              operator_spelling(FORMULA_WEAK_NEXT, review->syntax));
    if (!syntax_is_ltl(review->syntax) && !atom->arity && is_variable_too(review, atom))
        advice = arena_format(arena, ", not as the variable %s", name);
    const Definition *word =
        syntax_is_ltl(review->syntax) ? NULL : graph_word(arena, review->resolver->signature, atom);
    if (word && word->arity == atom->arity)
        advice = arena_format(arena,
                              "; with a model or a --signature it is the property of graphs, and "
                              "here you can write %s",
                              formula_string(arena, word->body, NULL, SYNTAX_QLTL));
    if (advice)
        warn(review, atom->place,
             arena_format(arena, "%s is read as %s%s", name, kind_of(review, atom), advice));
}

static const Formula *find_atom(const Review *review, const char *name, size_t length) {
    const Resolver *resolver = review->resolver;
    uint32_t index = intern_find(&resolver->inferred_names, name, length);
    return index == NOT_FOUND ? NULL : resolver->inferred.items[index].first;
}

static bool is_alone_in_parentheses(const Formula *atom) {
    return byte_before(atom->place) == '(' && text_at(atom->place)[strlen(atom->name)] == ')';
}

/* Gu beside u or Fu, GFu, and Gu in a query that has no other temporal operator. Alone it could as
 * well be a word, such as Go. A program that wraps every atom in parentheses means (Xu) as one. */
static size_t glued_prefix_length(const Review *review, const Formula *atom) {
    const char *name = atom->name;
    size_t count = strspn(name, syntax_is_ltl(review->syntax) ? "XFGYZOH" : "XFGOA");
    for (size_t i = 1; i <= count && i <= MOST_GLUED; i++) {
        const Formula *plain = find_atom(review, name + i, strlen(name + i));
        if (plain && plain->arity == atom->arity)
            return is_alone_in_parentheses(atom) && is_alone_in_parentheses(plain) ? 0 : i;
    }
    count = strspn(name, syntax_is_ltl(review->syntax) ? "XFG" : "XFGAE");
    if (!count || count > MOST_GLUED || atom->arity || !is_lower(name[count]) ||
        !strchr("XFG", name[count - 1]))
        return 0;
    bool is_one_letter = !name[count + 1 + strspn(name + count + 1, "0123456789")];
    if (count > 1 || (!review->has_time && (syntax_is_ltl(review->syntax) || is_one_letter)))
        return count;
    char *sibling = arena_strdup(review->arena, name);
    for (const char *letter = "XFG"; *letter; letter++) {
        *sibling = *letter;
        if (*letter != *name && find_atom(review, sibling, strlen(sibling)))
            return count;
    }
    return is_one_letter && name[count] != 'o' ? count : 0;
}

/* aUb, between single letters or atoms. */
static size_t glued_infix_offset(const Review *review, const Formula *atom) {
    const char *name = atom->name;
    size_t offset = strcspn(name, "UWRM");
    const char *right = name + offset + 1;
    if (atom->arity || !offset || !name[offset] || !is_lower(*name) || !is_lower(*right) ||
        (!syntax_is_ltl(review->syntax) && strchr("RM", name[offset])))
        return 0;
    return (offset == 1 || find_atom(review, name, offset)) &&
                   (!right[1] || find_atom(review, right, strlen(right)))
               ? offset
               : 0;
}

static void review_glued(Review *review, const Formula *atom) {
    const char *name = atom->name;
    size_t count = syntax_is_spot(review->syntax) ? 0 : glued_prefix_length(review, atom);
    size_t offset = count ? 0 : glued_infix_offset(review, atom);
    if (!count && !offset)
        return;
    Text meant = text_new(review->arena);
    bool is_ctl = count == 2 && strchr("AE", *name) && strchr("XFG", name[1]);
    if (offset)
        text_format(&meant, "%.*s %c ", (int)offset, name, name[offset]);
    for (size_t i = 0; i < count; i++)
        text_format(&meant, "%c%c", name[i], is_ctl && !i ? '[' : ' ');
    text_format(&meant, "%s%s", name + (offset ? offset + 1 : count), is_ctl ? "]" : "");
    bool spot_can = count && syntax_is_ltl(review->syntax) && strspn(name, "XFG") >= count;
    warn(review, atom->place,
         arena_format(review->arena, "%s is read as one %s; for operators, write %s%s", name,
                      syntax_is_ltl(review->syntax) ? "atom" : "name", text_string(&meant),
                      spot_can ? ", or use --syntax spot" : ""));
}

/* The other way round: Spot reads FULL as F ULL. */
static void review_split(Review *review, const Formula *atom) {
    const char *name = atom->name;
    char before = byte_before(atom->place);
    if (syntax_is_spot(review->syntax) && before && strchr("XFG", before) && name[1] &&
        !name[strspn(name, "ABCDEFGHIJKLMNOPQRSTUVWXYZ_")])
        warn(review, atom->place,
             arena_format(review->arena,
                          "Spot's syntax reads %c%s as %c %s; for an atom, put the whole word in "
                          "double quotes",
                          before, name, before, name));
}

static void review_atoms(Review *review, void (*step)(Review *, const Formula *)) {
    const Resolver *resolver = review->resolver;
    review->warnings = 0;
    for (size_t i = 0; i < resolver->inferred.count && review->warnings < MOST_WARNINGS; i++) {
        const Formula *atom = resolver->inferred.items[i].first;
        task_poll(resolver->task);
        if (atom->kind == FORMULA_PREDICATE && name_is_bare_at(atom->name, atom->place))
            step(review, atom);
    }
}

/* With no variable to carry, A is the same as X, so whoever wrote it meant something else. */
static bool reads_as_ctl(const Review *review, const Formula *next) {
    const Formula *operand = next->left;
    bool has_variables = next->scope || review->resolver->free_variables.count;
    if (operand->kind == FORMULA_UNTIL || operand->kind == FORMULA_WEAK_UNTIL)
        return !has_variables;
    const char *text = text_at(operand->place);
    if (!formula_is_temporal(operand) || operand->right || !*text ||
        operand->place.source != next->place.source || formula_is_over_all(operand))
        return false;
    return strchr("XFG", *text) || (!has_variables && strchr("[<", *text) &&
                                    operand->place.offset == next->place.offset + 1);
}

static void review_operators(Review *review) {
    const Resolver *resolver = review->resolver;
    const Formula *spelled[2] = {0}; /* next, as X and as O */
    review->warnings = 0;
    for (size_t i = resolver->nodes.count; i-- > 0 && !review->warnings;) {
        const Formula *node = resolver->nodes.items[i];
        char letter = *text_at(node->place);
        if (node->kind == FORMULA_NEXT && (letter == 'X' || letter == 'O'))
            spelled[letter == 'O'] = node;
        if (node->kind != FORMULA_NEXT_ALL || letter != 'A' || !reads_as_ctl(review, node))
            continue;
        Formula path = {.kind = FORMULA_ALL_PATHS, .left = node->left};
        const char *advice = node->left->right || !node->whole
                                 ? NULL
                                 : parse_advice(review->arena, *node->whole, SYNTAX_QLTL);
        if (!advice)
            advice = arena_format(review->arena, "for all paths, which verify takes, write %s",
                                  formula_label(review->arena, &path, NULL, SYNTAX_QLTL, 200));
        warn(review, node->place,
             arena_format(review->arena, "A is read as \"at the next step\"; %s", advice));
    }
    if (spelled[0] && spelled[1] && !resolver->free_variables.count &&
        !resolver->bound_variables.count)
        warn(review, spelled[1]->place,
             "O is read as next, like X; for the past operator once, add --ltl");
}

void warn_of_misreadings(const Resolver *resolver) {
    Review review = {resolver, arena_new(resolver->arena), resolver->input->syntax, false, 0};
    for (size_t i = 0; i < resolver->nodes.count && !review.has_time; i++)
        review.has_time = formula_is_temporal(resolver->nodes.items[i]);
    review_atoms(&review, review_operator_word);
    review_atoms(&review, review_special_name);
    review_atoms(&review, review_glued);
    review_atoms(&review, review_split);
    if (review.syntax == SYNTAX_QLTL)
        review_operators(&review);
    warn_of_lookalikes(resolver, review.arena);
    if (resolver->input->semantics.finite && review.has_time && !resolver->terms.count &&
        !resolver->free_variables.count && !resolver->bound_variables.count &&
        (syntax_is_ltl(review.syntax) || resolver->inferred.count))
        warn(
            &review, NO_PLACE,
            "--finite asks for an infinite trace on which, from some step on, every fact is false; "
            "for LTL on finite traces, use --ltlf in its place");
    arena_free(review.arena);
}
