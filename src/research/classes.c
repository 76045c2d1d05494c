#include "research/classes.h"

typedef struct Member {
    Shape shape; /* first, so that a lasting shape can be cast to its member */
    const Shape *leader;
    struct Member *next; /* in the class, which starts at the leader */
} Member;

/* A law read in one direction. */
typedef struct {
    const Shape *from, *to;
} Rule;

struct Classes {
    Arena *arena;
    unsigned variables;
    Interner keys;
    VEC(const Shape *) leaders;                  /* by key */
    VEC(Rule) rules[FORMULA_STRONG_RELEASE + 1]; /* by the operator at the top of `from` */
};

/* Parts of a rule that have yet to be matched, each with its class. */
typedef struct Pending {
    const Shape *pattern, *leader;
    const struct Pending *rest;
} Pending;

typedef struct {
    const Classes *classes;
    const Shape *target;
    const Shape *values[MOST_LEAVES]; /* the leader that a variable stands for, or NULL */
} Match;

static Member *member_of(const Shape *shape) {
    return (Member *)shape;
}

Classes *classes_new(Arena *arena, unsigned variables) {
    Classes *classes = NEW(arena, Classes);
    classes->arena = arena;
    classes->variables = variables;
    return classes;
}

const Shape *classes_add(Classes *classes, Shape shape, const Shape *leader) {
    Member *member = NEW(classes->arena, Member);
    member->shape = shape;
    member->leader = leader ? leader : &member->shape;
    if (leader) {
        member->next = member_of(leader)->next;
        member_of(leader)->next = member;
    }
    intern(classes->arena, &classes->keys, &shape, sizeof shape, NULL);
    VEC_PUSH(classes->arena, classes->leaders, member->leader);
    return &member->shape;
}

static void add_rule(Classes *classes, const Shape *from, const Shape *to) {
    if (from->left)
        VEC_PUSH(classes->arena, classes->rules[from->kind], (Rule){from, to});
}

void classes_add_law(Classes *classes, const Shape *member) {
    add_rule(classes, member, member_of(member)->leader);
    add_rule(classes, member_of(member)->leader, member);
}

/* The leader of the pattern with the values put in, or NULL where no such formula is known. */
static const Shape *instantiate(const Match *match, const Shape *pattern) {
    if (!pattern->left && match->values[pattern->leaf])
        return match->values[pattern->leaf];
    Shape key = *pattern;
    if (pattern->left && !(key.left = instantiate(match, pattern->left)))
        return NULL;
    if (pattern->right && !(key.right = instantiate(match, pattern->right)))
        return NULL;
    uint32_t index = intern_find(&match->classes->keys, &key, sizeof key);
    return index == NOT_FOUND ? NULL : match->classes->leaders.items[index];
}

const Shape *classes_find(const Classes *classes, const Shape *shape) {
    return instantiate(&(Match){.classes = classes}, shape);
}

static const Shape *match_rest(Match *match, const Pending *pending);

static const Shape *match_operands(Match *match, const Shape *pattern, const Shape *shape,
                                   const Pending *rest) {
    Pending right = {pattern->right, shape->right, rest};
    return match_rest(match, &(Pending){pattern->left, shape->left, right.pattern ? &right : rest});
}

static const Shape *match_leaf(Match *match, const Pending *pending) {
    uint32_t leaf = pending->pattern->leaf;
    if (match->classes->variables >> leaf & 1 && !match->values[leaf]) {
        match->values[leaf] = pending->leader;
        const Shape *found = match_rest(match, pending->rest);
        match->values[leaf] = NULL;
        return found;
    }
    const Shape *wanted = match->values[leaf] ? match->values[leaf] : pending->pattern;
    return wanted == pending->leader ? match_rest(match, pending->rest) : NULL;
}

/* Tries every way to match what is pending, until one gives a target that is known. */
static const Shape *match_rest(Match *match, const Pending *pending) {
    if (!pending)
        return instantiate(match, match->target);
    if (!pending->pattern->left)
        return match_leaf(match, pending);
    task_poll(arena_task(match->classes->arena));
    const Shape *found = NULL;
    for (const Member *member = member_of(pending->leader); member && !found; member = member->next)
        if (member->shape.kind == pending->pattern->kind)
            found = match_operands(match, pending->pattern, &member->shape, pending->rest);
    return found;
}

const Shape *classes_derive(const Classes *classes, Shape shape) {
    Match match = {.classes = classes};
    const Shape *found = NULL;
    for (size_t i = 0; i < classes->rules[shape.kind].count && !found; i++) {
        Rule rule = classes->rules[shape.kind].items[i];
        match.target = rule.to;
        found = match_operands(&match, rule.from, &shape, NULL);
    }
    return found;
}
