#include "prover/trees.h"

#include "prover/chance.h"
#include "support/limits.h"
#include "support/task.h"

enum { LONGEST = 8, WIDEST = 6, MOST_NODES = 200, LASSOS_PER_TRY = 500, CELLS_PER_EFFORT = 64 };

typedef uint8_t Set; /* of the elements of one world */

struct Trees {
    Arena *arena;
    const Pnf *pnf;
    PnfRef goal;
    uint64_t chance;
    Trace lasso;
    uint32_t size;
    Set images[LONGEST][1 << WIDEST];
    Set truths[MOST_NODES][LONGEST]; /* by node and position */
};

static bool has_rows(const Symbol *symbol, Sort sort) {
    for (uint32_t i = 0; i < symbol->arity; i++)
        if (symbol->arguments[i] != sort)
            return false;
    return true;
}

Trees *trees_new(Arena *arena, const Pnf *pnf, PnfRef goal) {
    bool fits = pnf->context_count == 1 && pnf->variables.count == 1 && goal < MOST_NODES &&
                !pnf->semantics.finite && !(pnf->semantics.morphisms & ~(unsigned)STEP_TOTAL);
    for (size_t i = 0; fits && i < pnf->signature->functions.count; i++)
        fits = !has_rows(&pnf->signature->functions.items[i], pnf->variables.items[0]);
    if (!fits)
        return NULL;
    Trees *trees = NEW(arena, Trees);
    trees->arena = arena;
    trees->pnf = pnf;
    trees->goal = goal;
    return trees;
}

static Set everything(const Trees *self) {
    return (Set)((1U << self->size) - 1);
}

/* Most elements have one counterpart, and some have two or none. */
static void draw_steps(Trees *self) {
    uint64_t *chance = &self->chance;
    self->lasso.length = 1 + chance_below(chance, chance_below(chance, 3) ? LONGEST : 2);
    self->lasso.loop_start = chance_below(chance, self->lasso.length);
    self->size = 3 + chance_below(chance, WIDEST - 2);
    uint32_t cloning = 1 + chance_below(chance, 4);
    for (uint32_t at = 0; at < self->lasso.length; at++) {
        for (uint32_t element = 0; element < self->size; element++) {
            uint32_t next = 1U << chance_below(chance, self->size);
            if (chance_below(chance, 6) < cloning)
                next |= 1U << chance_below(chance, self->size);
            if (!self->pnf->semantics.morphisms && !chance_below(chance, 6))
                next = 0;
            for (uint32_t lower = 0; lower < 1U << element; lower++)
                self->images[at][1U << element | lower] = (Set)(self->images[at][lower] | next);
        }
    }
}

/* An operator over "some", begun from one element. */
static bool holds_from(const Trees *self, const PnfNode *node, uint32_t at, Set set) {
    bool is_until = node->kind == PNF_UNTIL || node->kind == PNF_WEAK_UNTIL;
    uint64_t seen[LONGEST] = {0};
    for (bool is_first = true; !(seen[at] >> set & 1); is_first = false) {
        bool left = set & self->truths[node->left][at];
        bool right = set & self->truths[node->right][at];
        if (node->kind == PNF_NEXT ? !is_first : is_until ? right || !left : left || !right)
            return node->kind == PNF_NEXT ? left : right;
        seen[at] |= (uint64_t)(node->kind != PNF_NEXT) << set;
        set = node->support ? self->images[at][set] : set;
        at = trace_next(&self->lasso, at);
    }
    return node->kind == PNF_WEAK_UNTIL || node->kind == PNF_RELEASE;
}

static Set truth_of(Trees *self, const PnfNode *node, uint32_t at, uint32_t density) {
    if (node->kind == PNF_AND)
        return self->truths[node->left][at] & self->truths[node->right][at];
    if (node->kind != PNF_PREDICATE && !pnf_kind_is_temporal(node->kind))
        return everything(self);
    unsigned set = 0;
    for (uint32_t element = 0; element < (node->support ? self->size : 1); element++)
        set |= (unsigned)(node->kind == PNF_PREDICATE
                              ? chance_below(&self->chance, 8) < density
                              : holds_from(self, node, at, (Set)(1U << element)))
               << element;
    return node->support || !set ? (Set)set : everything(self);
}

static void evaluate_nodes(Trees *self) {
    for (PnfRef ref = 0; ref <= self->goal; ref += 2) {
        uint32_t density = 1 + chance_below(&self->chance, 7);
        for (uint32_t at = 0; at < self->lasso.length; at++) {
            self->truths[ref][at] = truth_of(self, &self->pnf->nodes.items[ref], at, density);
            self->truths[ref + 1][at] = everything(self) & ~self->truths[ref][at];
        }
    }
}

static void add_position(const Trees *self, Model *model, uint32_t at, uint32_t number,
                         uint32_t next) {
    Arena *arena = self->arena;
    Sort sort = self->pnf->variables.items[0];
    model_add_world(arena, model, arena_format(arena, "w%u", number));
    model_add_transition(arena, model, arena_format(arena, "C%u", number), number, next);
    World *world = &model->worlds.items[number];
    for (Element element = 0; element < self->size; element++) {
        names_add(arena, &world->elements[sort], arena_format(arena, "a%u", element));
        for (Element other = 0; other < self->size; other++)
            if (self->images[at][1U << element] >> other & 1)
                tuples_append(arena, &model->transitions.items[number].pairs[sort],
                              (Element[]){element, other});
        Element row[LIMIT_ARITY];
        for (size_t i = 0; i < LIMIT_ARITY; i++)
            row[i] = element;
        for (PnfRef ref = 0; ref <= self->goal; ref += 2)
            if (pnf_node(self->pnf, ref).kind == PNF_PREDICATE &&
                self->truths[ref][at] >> element & 1)
                tuples_insert(arena, &world->facts[pnf_node(self->pnf, ref).symbol], row);
    }
}

static Model *model_from(const Trees *self, uint32_t start) {
    Trace lasso = self->lasso;
    uint32_t dropped = start < lasso.loop_start ? start : lasso.loop_start;
    uint32_t *steps = NEW_ARRAY(self->arena, uint32_t, lasso.length);
    Trace trace = {steps, lasso.length - dropped, lasso.loop_start - dropped};
    Model *model = model_new(self->arena, self->pnf->signature);
    for (uint32_t i = 0, at = start; i < trace.length; i++, at = trace_next(&lasso, at)) {
        steps[i] = i;
        add_position(self, model, at, i, trace_next(&trace, i));
    }
    model_add_trace(self->arena, model, "sigma", trace);
    return model;
}

Model *trees_try(Trees *trees, Element *assignment, uint64_t *effort) {
    for (unsigned i = 0; i < LASSOS_PER_TRY; i++) {
        task_poll(arena_task(trees->arena));
        draw_steps(trees);
        evaluate_nodes(trees);
        *effort += 1 + trees->goal * trees->lasso.length * trees->size / 2 / CELLS_PER_EFFORT;
        for (uint32_t at = 0; at < trees->lasso.length; at++) {
            if (!trees->truths[trees->goal][at])
                continue;
            *assignment = first_variable(trees->truths[trees->goal][at]);
            return model_from(trees, at);
        }
    }
    return NULL;
}
