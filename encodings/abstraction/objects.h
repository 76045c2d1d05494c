/* Names for elements, for the abstraction to LTL.
 *
 * A strand is a set of elements that changes along the trace. A tracked strand is born at some
 * step, and from then on is the set of the counterparts of what it was a step before; f applied to
 * tracked strands is one too, born of f's values once they are all alive. The whole of a sort is
 * an untracked strand. An object denotes, at each step at which it is present, a member of its
 * strand. Each strand is known by its head: an object that is present whenever the strand has a
 * member. The head of f's strand is f of the heads while these are present. The head of a whole
 * sort has the sort's number. */
#ifndef QLTL_ENCODINGS_ABSTRACTION_OBJECTS_H
#define QLTL_ENCODINGS_ABSTRACTION_OBJECTS_H

#include "encodings/abstraction/record.h"
#include "encodings/abstraction/traits.h"

typedef uint32_t ObjectRef;

/* An object for each variable of some set. */
typedef uint32_t Binding;
enum { BINDING_EMPTY = 0 };

enum { LINKS_FOLLOWED = 4 };

typedef struct {
    Sort sort;
    uint32_t function; /* NOT_FOUND for an object that is not an application */
    uint32_t arity;
    const ObjectRef *arguments;
    ObjectRef strand;
    ObjectRef enclosing; /* of a head: a strand that includes its own, or NOT_FOUND */
    bool is_tracked;     /* its strand is */
    Lit present;
    Lit named;  /* the objects that it is built from are present */
    Lit single; /* it is the only member of its strand */
    uint32_t generation;
    uint32_t links[LINKS_FOLLOWED], link_count; /* of a head: the first links of its strand */
} Object;

/* Two strands that are the same set on the steps at which `holds` is true. */
typedef struct {
    ObjectRef first, second;
    Lit holds;
} Link;

typedef struct {
    Arena *arena;
    Tableau *tableau;
    Record *record;
    const Pnf *pnf;
    Lit at_start;
    VEC(Object) list;
    uint32_t generation; /* given to new objects */
    Interner applications, link_keys, bindings;
    Indices applied; /* parallel to the applications */
    VEC(Link) links;
} Objects;

/* Unless it `has_sorts`, nothing may be said of a whole sort. */
Objects *objects_new(Arena *arena, Record *record, const Pnf *pnf, bool has_sorts);

/* Some member of the strand, chosen afresh at each step. */
ObjectRef objects_member(Objects *objects, ObjectRef strand);

/* The head of a strand that is born with one member of the enclosing one, on the step at which
 * `at_birth` is true. */
ObjectRef objects_track(Objects *objects, ObjectRef enclosing, Lit at_birth,
                        bool is_always_present);

ObjectRef objects_term(Objects *objects, TermRef term, Binding binding);
ObjectRef objects_apply(Objects *objects, uint32_t function, const ObjectRef *arguments);

/* What follows for the strands of two objects that are equal on this step. */
Lit objects_link(Objects *objects, ObjectRef first, ObjectRef second);

/* A condition under which the object, if present, is a member of the strand. */
Lit objects_membership(Objects *objects, ObjectRef object, ObjectRef strand);

/* The strand has no member now; nor later, if it is tracked. */
Lit objects_dead(Objects *objects, ObjectRef strand);

/* What follows for a head that is present on this step. */
Lit objects_arrival(Objects *objects, ObjectRef head);

/* `values` has an entry for each variable of the graph; those outside the set are ignored. */
Binding binding_of(Objects *objects, const ObjectRef *values, VariableSet variables);
Binding binding_restrict(Objects *objects, Binding binding, VariableSet variables);
Binding binding_with(Objects *objects, Binding binding, uint32_t variable, ObjectRef object);
Binding binding_strands(Objects *objects, Binding binding);

/* By variable: an object, or NOT_FOUND. */
static inline const ObjectRef *binding_values(const Objects *objects, Binding binding) {
    return objects->bindings.keys.items[binding].bytes;
}

static inline Object object_at(const Objects *objects, ObjectRef object) {
    return objects->list.items[object];
}

#endif
