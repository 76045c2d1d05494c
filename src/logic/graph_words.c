#include "logic/graph_words.h"

#include "logic/parse.h"

#include <string.h>

#define EDGE "{a, b. exists e. s(e) = a & t(e) = b}"
#define EDGE_EITHER_WAY "{a, b. exists e. (s(e) = a & t(e) = b) | (t(e) = a & s(e) = b)}"

static const struct {
    const char *name;
    uint32_t arity;
    const char *body;
} words[] = {
    {"reaches", 2, EDGE "*(n, m)"},
    {"connected", 0, "forall n, m. " EDGE_EITHER_WAY "*(n, m)"},
    {"acyclic", 0, "forall n. !" EDGE "+(n, n)"},
};

static bool is_of_graphs(const Signature *signature) {
    uint32_t source = names_find(&signature->function_names, "s");
    uint32_t target = names_find(&signature->function_names, "t");
    if (source == NOT_FOUND || target == NOT_FOUND)
        return false;
    Symbol s = signature->functions.items[source];
    Symbol t = signature->functions.items[target];
    return s.arity == 1 && t.arity == 1 && s.arguments[0] == t.arguments[0] && s.result == t.result;
}

static void move_to(Formula *formula, Place place) {
    if (!formula)
        return;
    formula->place = place;
    move_to(formula->left, place);
    move_to(formula->right, place);
    if (formula->relation)
        move_to((Formula *)formula->relation->body, place);
}

const Definition *graph_word(Arena *arena, const Signature *signature, const Formula *use) {
    for (size_t i = 0; i < COUNT_OF(words); i++) {
        if (strcmp(words[i].name, use->name) != 0 || !is_of_graphs(signature))
            continue;
        const char *text = words[i].body;
        Formula *body = parse_formula(
            arena, source_span(source_new(arena, use->name, text, strlen(text))), SYNTAX_QLTL);
        move_to(body, use->place);
        Definition word = {.name = words[i].name,
                           .place = use->place,
                           .arity = words[i].arity,
                           .parameters =
                               arena_copy(arena, (const char *[]){"n", "m"}, 2, sizeof text),
                           .body = body};
        return arena_copy(arena, &word, 1, sizeof word);
    }
    return NULL;
}
