#include "induction/atoms.h"

#include "logic/print.h"

#include <string.h>

enum { MOST_QUANTIFIED_ATOMS = 100, MOST_QUANTIFIED_ARITY = 2 };

typedef struct {
    Arena *arena;
    const Problem *problem;
    const uint32_t *sizes;
    Vocabulary vocabulary;
    Names quantified; /* the texts of those atoms */
} Collector;

static const char *sort_name(Arena *arena, const Problem *problem, Sort sort) {
    return spelled_name(arena, names_at(&problem->signature->sort_names, sort));
}

/* The sort's initial and a number. The numbers rise, and the context's names are skipped. */
static const char *new_variable(Arena *arena, const Problem *problem, Sort sort, uint32_t *number) {
    unsigned char initial = (unsigned char)*names_at(&problem->signature->sort_names, sort);
    int letter = initial >= 'A' && initial <= 'Z'   ? initial - 'A' + 'a'
                 : initial >= 'a' && initial <= 'z' ? initial
                                                    : 'x';
    const char *name = arena_format(arena, "%c%u", letter, ++*number);
    for (uint32_t level = 0; level < problem->context_count; level++)
        if (strcmp(problem->context[level].name, name) == 0)
            return new_variable(arena, problem, sort, number);
    return name;
}

static const char *application(Arena *arena, const char *name, const char *const *arguments,
                               uint32_t count) {
    Text text = text_new(arena);
    text_add(&text, name);
    for (uint32_t i = 0; i < count; i++)
        text_format(&text, "%s%s%s", i ? ", " : "(", arguments[i], i + 1 < count ? "" : ")");
    return text_string(&text);
}

static const char *atom_text(Arena *arena, const Atom *atom, const char *const *arguments) {
    switch (atom->kind) {
    case ATOM_OF_CONTEXT:
        return arena_format(arena, "%s = %s", arguments[0], atom->name);
    case ATOM_OF_FUNCTION:
        return arena_format(arena, "%s(%s) = %s", atom->name, arguments[0], arguments[1]);
    case ATOM_OF_EQUALITY:
    case ATOM_OF_PRESENCE:
        return arena_format(arena, "%s = %s", arguments[0], arguments[atom->arity - 1]);
    default:
        return application(arena, atom->name, arguments, atom->arity);
    }
}

/* The atom on new variables, which it makes its parameters. Those in `hidden` are quantified. */
static const Formula *formula_of(const Collector *collector, Atom *atom, const Sort *sorts,
                                 unsigned hidden) {
    Arena *arena = collector->arena;
    const char *names[MOST_ATOM_ARITY] = {0};
    Text outer = text_new(arena);
    Text inner = text_new(arena);
    uint32_t number = 0;
    for (uint32_t i = 0; i < atom->arity; i++) {
        names[i] = new_variable(arena, collector->problem, sorts[i], &number);
        text_format(hidden >> i & 1 ? &inner : &outer, "exists %s:%s. ", names[i],
                    sort_name(arena, collector->problem, sorts[i]));
    }
    text_format(&outer, "%s%s", text_string(&inner), atom_text(arena, atom, names));
    const Formula *formula =
        statement_read(arena, collector->problem, NULL, text_string(&outer)).formula;
    for (uint32_t i = 0; i + (uint32_t)__builtin_popcount(hidden) < atom->arity; i++) {
        atom->parameters[i] = formula->bound;
        formula = formula->left;
    }
    return formula;
}

static void add_atom(Collector *collector, AtomKind kind, const char *name, const Sort *sorts,
                     uint32_t arity) {
    for (uint32_t i = 0; i < arity; i++)
        if (i == MOST_ATOM_ARITY || !collector->sizes[sorts[i]])
            return;
    Atom atom = {kind, name ? spelled_name(collector->arena, name) : NULL, .arity = arity};
    atom.formula = formula_of(collector, &atom, sorts, 0);
    VEC_PUSH(collector->arena, collector->vocabulary.atoms, atom);
}

static bool is_first_order(Task *task, const Formula *formula) {
    task_poll(task);
    return !formula || (!formula_is_temporal(formula) && !construct_of(formula->kind) &&
                        formula->kind != FORMULA_SCHEMA && is_first_order(task, formula->left) &&
                        is_first_order(task, formula->right));
}

static bool has_room(const Collector *collector) {
    return names_count(&collector->quantified) < MOST_QUANTIFIED_ATOMS;
}

/* It becomes a named formula, so that the resolver keeps its variables apart from a clause's. */
static void add_quantified_atom(Collector *collector, const Formula *formula) {
    Arena *arena = collector->arena;
    const Signature *signature = collector->problem->signature;
    if (__builtin_popcountll(formula->free) > MOST_QUANTIFIED_ARITY || !has_room(collector))
        return;
    Atom atom = {ATOM_OF_QUANTIFIER, .formula = formula};
    Definition definition = {.parameters = NEW_ARRAY(arena, const char *, MOST_ATOM_ARITY),
                             .parameter_sorts = NEW_ARRAY(arena, const char *, MOST_ATOM_ARITY)};
    for (const Variable *variable = formula->scope; variable; variable = variable->outer) {
        if (formula->free >> variable->level & 1) {
            definition.parameters[definition.arity++] = variable->name;
            atom.parameters[atom.arity++] = variable;
        }
    }
    const char *text = formula_string(arena, formula, signature, SYNTAX_QLTL);
    if (names_add(arena, &collector->quantified, text) == NOT_FOUND)
        return;
    Definitions *definitions = &collector->vocabulary.definitions;
    atom.name = arena_format(arena, "atom%zu", definitions->list.count);
    while (names_find(&signature->predicate_names, atom.name) != NOT_FOUND)
        atom.name = arena_format(arena, "%s_", atom.name);
    definition.name = atom.name;
    definition.body = statement_parse(arena, text);
    names_add(arena, &definitions->names, atom.name);
    VEC_PUSH(arena, definitions->list, definition);
    VEC_PUSH(arena, collector->vocabulary.atoms, atom);
}

/* The formula for some value of one of its free variables, as a guard holds of some match. */
static void add_for_some_value(Collector *collector, const Formula *formula,
                               const Variable *hidden) {
    Arena *arena = collector->arena;
    const Problem *problem = collector->problem;
    const char *text =
        arena_format(arena, "exists %s:%s. %s", spelled_name(arena, hidden->name),
                     sort_name(arena, problem, hidden->sort),
                     formula_string(arena, formula, problem->signature, SYNTAX_QLTL));
    uint32_t count = 0;
    for (const Variable *variable = formula->scope; variable; variable = variable->outer) {
        if (variable != hidden && formula->free >> variable->level & 1) {
            text = arena_format(arena, "exists %s:%s. %s", spelled_name(arena, variable->name),
                                sort_name(arena, problem, variable->sort), text);
            count++;
        }
    }
    const Formula *atom = statement_read(arena, problem, NULL, text).formula;
    while (count--)
        atom = atom->left;
    add_quantified_atom(collector, atom);
}

static void add_quantified_parts(Collector *collector, const Formula *formula) {
    task_poll(arena_task(collector->arena));
    if (!formula || formula_is_set_quantifier(formula))
        return;
    if (formula_is_quantifier(formula) && has_room(collector) &&
        is_first_order(arena_task(collector->arena), formula)) {
        add_quantified_atom(collector, formula);
        for (const Variable *variable = formula->scope; variable; variable = variable->outer)
            if (formula->free >> variable->level & 1)
                add_for_some_value(collector, formula, variable);
    }
    add_quantified_parts(collector, formula->left);
    add_quantified_parts(collector, formula->right);
}

/* "There is some", for each argument of the atom, and for all of them at once. */
static void add_projections(Collector *collector, Atom atom) {
    Sort sorts[MOST_ATOM_ARITY] = {0};
    for (uint32_t i = 0; i < atom.arity; i++)
        sorts[i] = atom.parameters[i]->sort;
    uint32_t count = atom.kind == ATOM_OF_FUNCTION ? 1 : atom.arity;
    for (uint32_t i = 0; i < count; i++)
        add_quantified_atom(collector, formula_of(collector, &atom, sorts, 1U << i));
    if (count > 1)
        add_quantified_atom(collector, formula_of(collector, &atom, sorts, (1U << count) - 1));
}

static void add_quantified_atoms(Collector *collector, const RewriteRules *rules,
                                 const Agenda *agenda) {
    size_t plain_count = collector->vocabulary.atoms.count;
    for (size_t i = 0; i < plain_count; i++) {
        Atom atom = collector->vocabulary.atoms.items[i];
        if (atom.kind == ATOM_OF_PREDICATE || atom.kind == ATOM_OF_FUNCTION)
            add_projections(collector, atom);
    }
    for (size_t i = 0; i < rules->count; i++)
        if (rules->items[i].guard)
            add_quantified_parts(collector, rules->items[i].guard->formulas[0]);
    for (size_t i = 0; i < agenda->targets.count; i++) {
        const Formula *body = agenda->targets.items[i].claim.formula;
        while (body->kind == FORMULA_FORALL)
            body = body->left;
        add_quantified_parts(collector, body);
    }
}

Vocabulary vocabulary_new(Arena *arena, const RuleTheorem *theorem, const Agenda *agenda,
                          const uint32_t *sizes) {
    const Problem *problem = theorem->problem;
    const Signature *signature = problem->signature;
    Collector collector = {.arena = arena, .problem = problem, .sizes = sizes};
    for (uint32_t level = 0; level < problem->context_count; level++)
        if (agenda->followed >> level & 1)
            add_atom(&collector, ATOM_OF_CONTEXT, problem->context[level].name,
                     &problem->context[level].sort, 1);
    for (uint32_t i = 0; i < signature->functions.count; i++) {
        const Symbol *symbol = &signature->functions.items[i];
        add_atom(&collector, ATOM_OF_FUNCTION, names_at(&signature->function_names, i),
                 (Sort[]){symbol->arguments[0], symbol->result}, 2);
    }
    for (uint32_t i = 0; i < signature->predicates.count; i++) {
        const Symbol *symbol = &signature->predicates.items[i];
        const char *name = names_at(&signature->predicate_names, i);
        if (*name != '?')
            add_atom(&collector, ATOM_OF_PREDICATE, name, symbol->arguments, symbol->arity);
    }
    for (Sort sort = 0; sort < signature_sort_count(signature); sort++)
        add_atom(&collector, ATOM_OF_EQUALITY, NULL, (Sort[]){sort, sort}, 2);
    for (Sort sort = 0; sort < signature_sort_count(signature); sort++)
        add_atom(&collector, ATOM_OF_PRESENCE, NULL, &sort, 1);
    add_quantified_atoms(&collector, theorem->rules, agenda);
    return collector.vocabulary;
}

/* A variable of a cube. One that a literal equates with a term is written as that term. */
typedef struct {
    Sort sort;
    uint8_t number;
    const Literal *definition; /* or NULL */
    const char *text;
} Slot;

typedef struct {
    Arena *arena;
    const Problem *problem;
    const Atom *atoms;
    Slot *slots;
    uint32_t slot_count, last_number;
    Text prefix;
} Printer;

static Slot *slot_of(Printer *printer, const Literal *literal, uint32_t argument) {
    Slot wanted = {.sort = printer->atoms[literal->atom].parameters[argument]->sort,
                   .number = literal->variables[argument]};
    for (uint32_t i = 0; i < printer->slot_count; i++)
        if (printer->slots[i].sort == wanted.sort && printer->slots[i].number == wanted.number)
            return &printer->slots[i];
    printer->slots[printer->slot_count] = wanted;
    return &printer->slots[printer->slot_count++];
}

static bool is_definition(Printer *printer, const Literal *literal) {
    const Atom *atom = &printer->atoms[literal->atom];
    if (atom->kind > ATOM_OF_FUNCTION)
        return false;
    Slot *defined = slot_of(printer, literal, atom->arity - 1);
    for (const Literal *link = literal; link && printer->atoms[link->atom].arity == 2;
         link = slot_of(printer, link, 0)->definition)
        if (slot_of(printer, link, 0) == defined)
            return false;
    if (!defined->definition)
        defined->definition = literal;
    return defined->definition == literal;
}

static const char *slot_text(Printer *printer, Slot *slot) {
    Arena *arena = printer->arena;
    if (slot->text)
        return slot->text;
    if (!slot->definition) {
        slot->text = new_variable(arena, printer->problem, slot->sort, &printer->last_number);
        text_format(&printer->prefix, "forall %s:%s. ", slot->text,
                    sort_name(arena, printer->problem, slot->sort));
        return slot->text;
    }
    const Atom *atom = &printer->atoms[slot->definition->atom];
    return slot->text =
               atom->kind == ATOM_OF_CONTEXT
                   ? atom->name
                   : arena_format(arena, "%s(%s)", atom->name,
                                  slot_text(printer, slot_of(printer, slot->definition, 0)));
}

Statement cube_negation(Arena *arena, const Problem *problem, const Vocabulary *vocabulary,
                        Cube cube) {
    Printer printer = {arena, problem, vocabulary->atoms.items,
                       NEW_ARRAY(arena, Slot, cube.count * MOST_ATOM_ARITY),
                       .prefix = text_new(arena)};
    bool *is_implied = NEW_ARRAY(arena, bool, cube.count);
    for (size_t i = 0; i < cube.count; i++)
        is_implied[i] = is_definition(&printer, &cube.items[i]);
    Text premises = text_new(arena);
    Text conclusions = text_new(arena);
    for (size_t i = 0; i < cube.count; i++) {
        const Literal *literal = &cube.items[i];
        const Atom *atom = &printer.atoms[literal->atom];
        const char *arguments[MOST_ATOM_ARITY] = {0};
        for (uint32_t k = 0; k < atom->arity; k++)
            arguments[k] = slot_text(&printer, slot_of(&printer, literal, k));
        Text *side = literal->is_negated ? &conclusions : &premises;
        if (!is_implied[i] && atom->kind != ATOM_OF_PRESENCE)
            text_format(side, "%s%s",
                        !side->bytes.count    ? ""
                        : literal->is_negated ? " | "
                                              : " & ",
                        atom_text(arena, atom, arguments));
    }
    if (premises.bytes.count && conclusions.bytes.count)
        text_format(&printer.prefix, "%s -> %s", text_string(&premises), text_string(&conclusions));
    else if (premises.bytes.count)
        text_format(&printer.prefix, "!(%s)", text_string(&premises));
    else
        text_add(&printer.prefix, conclusions.bytes.count ? text_string(&conclusions) : "false");
    return statement_read(arena, problem, &vocabulary->definitions, text_string(&printer.prefix));
}
