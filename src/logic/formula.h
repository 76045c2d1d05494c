/* Formulas as the user wrote them: trees that keep every operator, name and place.
 *
 * The parser fills in the syntax. Resolution (problem.h) makes a new tree in which named formulas
 * are expanded and the fields marked "resolved" are set. */
#ifndef QLTL_LOGIC_FORMULA_H
#define QLTL_LOGIC_FORMULA_H

#include "logic/signature.h"
#include "support/source.h"

/* A variable's level is its place in the scope: the context first, then the enclosing
 * quantifiers from the outside in. A shadowed variable keeps its level. */
typedef uint64_t LevelSet;

typedef struct Variable {
    const char *name;
    Sort sort; /* of a set: that of its members */
    uint32_t level;
    const struct Variable *outer; /* the variable one level below, or NULL */
    bool is_set;                  /* never one of the context */
} Variable;

typedef struct Term {
    const char *name;
    Place place;
    bool has_parentheses;
    uint32_t arity;
    struct Term **arguments;

    const Variable *variable; /* resolved; NULL when a function is applied */
    uint32_t function;        /* resolved */
    Sort sort;                /* resolved */
} Term;

typedef enum {
    FORMULA_TRUE,
    FORMULA_FALSE,
    FORMULA_EQUAL, /* two arguments */
    FORMULA_NOT_EQUAL,
    FORMULA_PREDICATE,
    FORMULA_SCHEMA,    /* once resolved, a predicate whose arguments are the whole scope */
    FORMULA_MEMBER,    /* an element and a set; a set is always a variable */
    FORMULA_SET_EQUAL, /* resolved only */
    FORMULA_SET_NOT_EQUAL,
    FORMULA_CLOSURE,           /* P+(a, b) */
    FORMULA_REFLEXIVE_CLOSURE, /* P*(a, b) */
    FORMULA_NOT,
    FORMULA_AND,
    FORMULA_OR,
    FORMULA_IMPLIES,
    FORMULA_IFF,
    FORMULA_EXISTS, /* one variable each */
    FORMULA_FORALL,
    FORMULA_EXISTS_SET,
    FORMULA_FORALL_SET,
    FORMULA_SOME_PATH,      /* E[f] */
    FORMULA_ALL_PATHS,      /* A[f] */
    FORMULA_NEXT,           /* O */
    FORMULA_NEXT_ALL,       /* A */
    FORMULA_EVENTUALLY,     /* <> */
    FORMULA_ALWAYS,         /* [] */
    FORMULA_EVENTUALLY_ALL, /* <>* */
    FORMULA_ALWAYS_ALL,     /* []* */
    FORMULA_UNTIL,          /* U */
    FORMULA_WEAK_UNTIL,     /* W */
    FORMULA_UNTIL_ALL,      /* F */
    FORMULA_THEN,           /* T */
    /* The rest occur in the LTL syntaxes only, so with no variable in scope. */
    FORMULA_RELEASE,        /* R */
    FORMULA_STRONG_RELEASE, /* M */
    FORMULA_WEAK_NEXT,      /* wX, on finite traces only */
    FORMULA_YESTERDAY,      /* Y */
    FORMULA_WEAK_YESTERDAY, /* Z */
    FORMULA_ONCE,           /* O */
    FORMULA_HISTORICALLY,   /* H */
    FORMULA_SINCE,          /* S */
    FORMULA_TRIGGERED,      /* T */
} FormulaKind;

/* A named formula. Its body has no free variable but the parameters. */
typedef struct {
    const char *name; /* NULL for the relation that is written out in a closure */
    Place place;
    uint32_t arity;
    const char **parameters;
    const char **parameter_sorts; /* NULL entries where none is written */
    const struct Formula *body;   /* as parsed */
    const bool *parameter_is_set; /* whether its sort is written in braces; may be NULL */
} Definition;

typedef struct Formula {
    FormulaKind kind;
    Place place;
    const Span *whole;            /* the text of which it is a part, for advice; or NULL */
    struct Formula *left, *right; /* a single operand is `left` */
    const char *name;             /* of the predicate, the schema ("?p") or the bound variable */
    const char *sort_name;        /* of the bound variable, if written */
    uint32_t arity;
    Term **arguments;
    const Definition *relation; /* parsed only: what a closure has in braces in place of a name */

    uint32_t id;           /* resolved: distinct among the nodes of one problem */
    uint32_t predicate;    /* resolved */
    const Variable *scope; /* resolved: the innermost variable in scope here, or NULL */
    const Variable *bound; /* resolved: what a quantifier binds */
    LevelSet free;         /* resolved: the variables that occur free */
    bool is_ltlf;          /* resolved: it speaks of a finite trace */
    bool has_past;         /* resolved: a past operator occurs in it */

    /* Resolved: one step of a closure, from `bound->outer` to `bound`. It has no other free
     * variable, and speaks of the current world alone. */
    struct Formula *step;
} Formula;

typedef VEC(Formula *) Formulas;

static inline bool formula_is_quantifier(const Formula *formula) {
    return formula->kind >= FORMULA_EXISTS && formula->kind <= FORMULA_FORALL_SET;
}

static inline bool formula_is_set_quantifier(const Formula *formula) {
    return formula->kind == FORMULA_EXISTS_SET || formula->kind == FORMULA_FORALL_SET;
}

static inline bool formula_is_path_quantifier(const Formula *formula) {
    return formula->kind == FORMULA_SOME_PATH || formula->kind == FORMULA_ALL_PATHS;
}

static inline bool formula_is_closure(const Formula *formula) {
    return formula->kind == FORMULA_CLOSURE || formula->kind == FORMULA_REFLEXIVE_CLOSURE;
}

static inline bool formula_is_past(const Formula *formula) {
    return formula->kind >= FORMULA_YESTERDAY;
}

static inline bool formula_is_temporal(const Formula *formula) {
    return formula->kind >= FORMULA_NEXT;
}

/* Whether a temporal formula speaks of all counterparts rather than of some. */
static inline bool formula_is_over_all(const Formula *formula) {
    FormulaKind kind = formula->kind;
    return kind == FORMULA_NEXT_ALL || kind == FORMULA_EVENTUALLY_ALL ||
           kind == FORMULA_ALWAYS_ALL || kind == FORMULA_UNTIL_ALL || kind == FORMULA_THEN;
}

/* Whether its truth is a sequence of values along the trace, rather than one for each position of
 * an infinite trace. */
static inline bool formula_needs_timeline(const Formula *formula) {
    return formula->is_ltlf || formula->has_past;
}

/* Whether a temporal formula looks at one step only, the next or the one before. */
static inline bool formula_is_one_step(const Formula *formula) {
    FormulaKind kind = formula->kind;
    return kind == FORMULA_NEXT || kind == FORMULA_NEXT_ALL || kind == FORMULA_WEAK_NEXT ||
           kind == FORMULA_YESTERDAY || kind == FORMULA_WEAK_YESTERDAY;
}

/* Whether a temporal formula holds where no step of the trace settles it. */
static inline bool formula_is_weak(const Formula *formula) {
    FormulaKind kind = formula->kind;
    return kind == FORMULA_ALWAYS || kind == FORMULA_ALWAYS_ALL || kind == FORMULA_WEAK_UNTIL ||
           kind == FORMULA_THEN || kind == FORMULA_RELEASE || kind == FORMULA_WEAK_NEXT ||
           kind == FORMULA_WEAK_YESTERDAY || kind == FORMULA_HISTORICALLY ||
           kind == FORMULA_TRIGGERED;
}

static inline uint32_t scope_depth(const Variable *scope) {
    return scope ? scope->level + 1 : 0;
}

static inline LevelSet scope_levels(const Variable *scope) {
    return scope ? ((LevelSet)2 << scope->level % 64) - 1 : 0;
}

static inline LevelSet scope_sets(const Variable *scope) {
    LevelSet sets = 0;
    for (; scope; scope = scope->outer)
        sets |= (LevelSet)scope->is_set << scope->level;
    return sets;
}

#endif
