#include "support/planted.h"

#include "eval/eval.h"
#include "model/structure.h"
#include "support/text.h"

#include <string.h>

#define PICK(random, array) ((array)[random_below((random), COUNT_OF(array))])

enum { NODE, EDGE, MOST_IN_SCOPE = 4, TRIES_PER_MODEL = 12 };

typedef struct {
    Arena *arena;
    Random *random;
    enum { ELEMENTS, GRAPHS, ALGEBRA, VOCABULARY_COUNT } vocabulary;
    ProblemInput input;
    ContextEntry context[2];
    Sort scope[MOST_IN_SCOPE];
    uint32_t depth;
} Planter;

/* Two formulas that mean the same in LTL over one element, or where the first implies the second.
 */
typedef struct {
    const char *first, *second;
} Twins;

static Signature *make_signature(const Planter *self) {
    const Sort nodes[] = {NODE, NODE};
    Arena *arena = self->arena;
    Signature *signature =
        self->vocabulary == GRAPHS ? signature_graphs(arena) : signature_new(arena);
    signature_add_sort(arena, signature, "N");
    signature_add_predicate(arena, signature, "p", (Symbol){0});
    signature_add_predicate(arena, signature, "B", (Symbol){1, nodes, 0});
    signature_add_predicate(arena, signature, "L", (Symbol){2, nodes, 0});
    if (self->vocabulary == ALGEBRA) {
        signature_add_function(arena, signature, "c", (Symbol){0, NULL, NODE});
        signature_add_function(arena, signature, "f", (Symbol){1, nodes, NODE});
    }
    return signature;
}

static const char *node_term(Planter *self) {
    Random *random = self->random;
    if (self->vocabulary == ALGEBRA && !random_below(random, 4))
        return arena_format(self->arena, "f(%s)", node_term(self));
    if (self->vocabulary == ALGEBRA && (!self->depth || !random_below(random, 4)))
        return "c";
    uint32_t level = random_below(random, 2) ? self->depth - 1 : random_below(random, self->depth);
    if (self->scope[level] == NODE)
        return arena_format(self->arena, "v%u", level);
    return arena_format(self->arena, "%c(v%u)", random_below(random, 2) ? 's' : 't', level);
}

/* In a form, `#` stands for the first text and `@` for the second. */
static const char *fill(const Planter *self, const char *form, const char *first,
                        const char *second) {
    Text text = text_new(self->arena);
    for (; *form; form++) {
        if (*form == '#' || *form == '@')
            text_format(&text, "(%s)", *form == '#' ? first : second);
        else
            text_add_char(&text, *form);
    }
    return text_string(&text);
}

static const char *atom(Planter *self) {
    if ((!self->depth && self->vocabulary != ALGEBRA) || !random_below(self->random, 6))
        return random_below(self->random, 2) ? "true" : "p";
    const char *first = node_term(self);
    const char *second = node_term(self);
    uint32_t choice = random_below(self->random, 6);
    if (choice < 3)
        return arena_format(self->arena, "%sB(%s)", choice ? "" : "!", first);
    if (choice == 3)
        return arena_format(self->arena, "L(%s, %s)", first, second);
    return arena_format(self->arena, "%s %s %s", first, choice == 4 ? "=" : "!=", second);
}

/* Enters the scope of a new variable, and gives `v:Sort.`. The caller leaves it again. */
static const char *bind(Planter *self) {
    Sort sort = self->vocabulary == GRAPHS ? random_below(self->random, 2) : NODE;
    self->scope[self->depth] = sort;
    return arena_format(self->arena, "v%u:%s.", self->depth++, sort == NODE ? "N" : "E");
}

static Twins twins(Planter *self, uint32_t size);

static Twins quantified_twins(Planter *self, uint32_t size) {
    static const char *const forms[][4] = {
        {"exists", "", "exists", ""},      {"forall", "", "forall", ""},
        {"forall", "", "exists", ""},      {"exists", "O", "O exists", ""},
        {"O exists", "", "exists", "O"},   {"<> exists", "", "exists", "<>"},
        {"forall", "A", "A forall", ""},   {"forall", "[]*", "[] forall", ""},
        {"[] forall", "", "forall", "[]"}, {"[] exists", "", "exists", "[] <>"}};
    const char *variable = bind(self);
    Twins body = twins(self, size - 1);
    self->depth--;
    const char *const *form = PICK(self->random, forms);
    return (Twins){
        arena_format(self->arena, "%s %s %s (%s)", form[0], variable, form[1], body.first),
        arena_format(self->arena, "%s %s %s (%s)", form[2], variable, form[3], body.second)};
}

static Twins twins(Planter *self, uint32_t size) {
    static const Twins forms[] = {{"O #", "O #"},
                                  {"O #", "A #"},
                                  {"A #", "O #"},
                                  {"O #", "<> #"},
                                  {"A #", "<>* #"},
                                  {"<> #", "<>* #"},
                                  {"<>* #", "<> #"},
                                  {"[] #", "[]* #"},
                                  {"[]* #", "[] #"},
                                  {"[] #", "O [] #"},
                                  {"[] #", "[] [] #"},
                                  {"<>* <>* #", "<>* #"},
                                  {"<> [] #", "[] <> #"},
                                  {"[] #", "A #"},
                                  {"#", "<> #"},
                                  {"# U @", "# F @"},
                                  {"# F @", "# U @"},
                                  {"# W @", "# T @"},
                                  {"# T @", "# W @"},
                                  {"# U @", "@ | # & O (# U @)"},
                                  {"# F @", "@ | # & A (# F @)"},
                                  {"# & O (# U @)", "# U @"},
                                  {"# & A (# T @)", "# T @"},
                                  {"O # & O @", "O (# & @)"},
                                  {"A (# | @)", "A # | A @"},
                                  {"# & @", "# & @"},
                                  {"# | @", "# | @"},
                                  {"# & [] (# -> O #)", "[] #"}};
    /* True of equations where steps keep them, and so only with some properties. */
    static const Twins lasting[] = {{"#", "#"}, {"#", "#"}, {"#", "#"}, {"#", "A #"}, {"O #", "#"}};
    if (!size) {
        const char *text = atom(self);
        Twins form = PICK(self->random, lasting);
        form = strchr(text, '=') ? form : lasting[0];
        return (Twins){fill(self, form.first, text, ""), fill(self, form.second, text, "")};
    }
    if (self->depth < MOST_IN_SCOPE && !random_below(self->random, self->depth ? 4 : 2))
        return quantified_twins(self, size);
    Twins form = PICK(self->random, forms);
    Twins left = twins(self, size - 1);
    Twins right = twins(self, size / 3);
    if (strchr(form.first, '>') && strchr(form.first, '-'))
        left.second = left.first;
    return (Twins){fill(self, form.first, left.first, right.first),
                   fill(self, form.second, left.second, right.second)};
}

/* A clash, under operators and quantifiers that an empty world or a death can make vacuous. */
static const char *buried_clash(Planter *self, uint32_t layers) {
    static const char *const forms[] = {"O #",   "O #",  "A #",   "A #",   "<> #",
                                        "<>* #", "[] #", "[]* #", "@ U #", "@ & #"};
    if (!layers) {
        Twins pair = twins(self, 1 + random_below(self->random, 2));
        return fill(self, "# & !@", pair.first, pair.second);
    }
    if (self->depth == MOST_IN_SCOPE - 1 || random_below(self->random, 2)) {
        const char *other = atom(self);
        const char *inner = buried_clash(self, layers - 1);
        return fill(self, PICK(self->random, forms), inner, other);
    }
    const char *quantifier = random_below(self->random, 2) ? "exists" : "forall";
    const char *variable = bind(self);
    const char *body = buried_clash(self, layers - 1);
    self->depth--;
    return arena_format(self->arena, "%s %s %s", quantifier, variable, body);
}

static Formula *parse_text(Arena *arena, const char *text) {
    return parse_formula(arena, source_span(source_new(arena, "test", text, strlen(text))),
                         SYNTAX_QLTL);
}

/* `assumption` may be NULL. */
static Problem *resolve(const Planter *self, const char *formula, const char *assumption) {
    Formula *parsed[] = {parse_text(self->arena, formula),
                         assumption ? parse_text(self->arena, assumption) : NULL};
    ProblemInput input = self->input;
    input.formulas = parsed;
    input.assumptions = parsed + 1;
    input.assumption_count = assumption != NULL;
    return problem_resolve(self->arena, &input);
}

/* Follows the trace for some steps, and then stays in an empty world. False if no such step is
 * allowed. */
static bool end_early(const Planter *self, Model *model, Trace *trace) {
    Arena *arena = self->arena;
    uint32_t kept = random_below(self->random, trace->length + 1);
    uint32_t *steps = NEW_ARRAY(arena, uint32_t, kept + 1);
    uint32_t empty = (uint32_t)model->worlds.count;
    model_add_world(arena, model, "empty");
    for (uint32_t i = 0; i <= kept; i++)
        steps[i] = i + 1 < kept ? trace->steps[i]
                                : model_add_transition(arena, model, i < kept ? "end" : "stay",
                                                       i < kept ? i : empty, empty);
    *trace = (Trace){steps, kept + 1, kept};
    return !(self->input.semantics.morphisms &
             ~transition_properties(arena, model, &model->transitions.items[steps[kept - !!kept]]));
}

typedef struct {
    Model *model;
    Trace trace;
    Element assignment[2];
} Plant;

static bool draw_model(const Planter *self, Plant *plant) {
    Semantics semantics = self->input.semantics;
    plant->model = random_model(self->arena, self->random, self->input.signature,
                                semantics.morphisms, 1 + random_below(self->random, 4), 3);
    plant->trace = plant->model->traces.items[0];
    bool ends = semantics.finite || (self->vocabulary != ALGEBRA && random_below(self->random, 2));
    if (ends && !end_early(self, plant->model, &plant->trace))
        return false;
    for (uint32_t level = 0; level < self->depth; level++) {
        uint32_t size = world_size(trace_world(plant->model, &plant->trace, 0), self->scope[level]);
        if (!size)
            return false;
        plant->assignment[level] = random_below(self->random, size);
    }
    return true;
}

static bool is_true(const Planter *self, const Plant *plant, const char *formula) {
    const Problem *problem = resolve(self, formula, NULL);
    return evaluate(
        evaluator_new(self->arena, plant->model, &plant->trace, problem->semantics.carry),
        problem->formulas[0], 0, plant->assignment);
}

static void choose_options(Planter *self) {
    Random *random = self->random;
    self->vocabulary = random_below(random, VOCABULARY_COUNT);
    Semantics semantics = {.morphisms = random_below(random, 3) ? random_below(random, 16) : 0};
    semantics.carry = random_below(random, 2) ? CARRY_CONTEXT : CARRY_FREE;
    semantics.finite = self->vocabulary != ALGEBRA && !random_below(random, 5);
    uint32_t count = random_below(random, 2) ? random_below(random, 3) : 0;
    for (self->depth = 0; self->depth < count;) {
        const char *variable = bind(self);
        self->context[self->depth - 1] =
            (ContextEntry){.name = arena_strndup(self->arena, variable, 2),
                           .sort = variable[3] == 'N' ? "N" : "E"};
    }
    self->input = (ProblemInput){.signature = make_signature(self),
                                 .formula_count = 1,
                                 .context = self->context,
                                 .context_count = count,
                                 .semantics = semantics};
}

static RandomQuery finish(Planter *self, const char *clash, const char *company) {
    bool is_assumed = !random_below(self->random, 3);
    const char *formula = is_assumed ? clash : fill(self, "# & @", company, clash);
    Text description = text_new(self->arena);
    text_format(&description, "sat '%s'", formula);
    if (is_assumed)
        text_format(&description, " --assume '%s'", company);
    Semantics semantics = self->input.semantics;
    for (size_t i = 0; i < self->input.context_count; i++)
        text_format(&description, " --context %s:%s", self->context[i].name, self->context[i].sort);
    for (unsigned i = 0; i < STEP_PROPERTY_COUNT; i++)
        if (semantics.morphisms >> i & 1)
            text_format(&description, " --morphisms %s", step_property_name(i));
    text_format(&description, " --carry %s%s", semantics.carry == CARRY_FREE ? "free" : "context",
                semantics.finite ? " --finite" : "");
    return (RandomQuery){resolve(self, formula, is_assumed ? company : NULL), GOAL_SATISFY,
                         text_string(&description)};
}

RandomQuery clashing_query(Arena *arena, Random *random, bool has_witness) {
    Planter self = {.arena = arena, .random = random};
    for (;;) {
        Plant plant = {0};
        choose_options(&self);
        if (has_witness && !draw_model(&self, &plant))
            continue;
        for (unsigned tries = 0; tries < TRIES_PER_MODEL; tries++) {
            const char *clash = buried_clash(&self, random_below(random, 6));
            if (has_witness && !is_true(&self, &plant, clash))
                continue;
            const char *company = twins(&self, random_below(random, 3)).first;
            if (has_witness && !is_true(&self, &plant, company))
                company = fill(&self, "!#", company, "");
            return finish(&self, clash, company);
        }
    }
}
