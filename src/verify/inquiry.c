#include "verify/inquiry.h"

#include "check/assignments.h"
#include "verify/product/emptiness.h"

enum { MOST_INVARIANTS = 64 };

static void follow_carried_sorts(Space *space, const Formula *formula, Carry carry) {
    if (!formula)
        return;
    task_poll(space->task);
    LevelSet carried = formula_is_temporal(formula) ? carried_levels(formula, carry) : 0;
    for (const Variable *variable = formula->scope; carried && variable; variable = variable->outer)
        space->is_followed[variable->sort] |= carried >> variable->level & 1;
    follow_carried_sorts(space, formula->left, carry);
    follow_carried_sorts(space, formula->right, carry);
}

Inquiry *inquiry_new(Arena *arena, const Problem *problem, const VerifyOptions *options) {
    Space *space = space_new(arena, options);
    Pnf *pnf = pnf_new(arena, problem, true);
    PnfRef assumed = PNF_REF_TRUE;
    for (size_t i = 0; i < problem->formula_count; i++)
        follow_carried_sorts(space, problem->formulas[i], problem->semantics.carry);
    for (size_t i = 0; i < problem->assumption_count; i++) {
        follow_carried_sorts(space, problem->assumptions[i], problem->semantics.carry);
        assumed = pnf_and(pnf, assumed, pnf_translate(pnf, problem->assumptions[i]));
    }
    Inquiry *inquiry = NEW(arena, Inquiry);
    Walk *walk = walk_from_starts(arena, space);
    *inquiry = (Inquiry){arena, problem, options, space, pnf, checker_new(arena, walk, pnf),
                         walk,  assumed};
    return inquiry;
}

/* A goal that is `<> c | <> d | ...`, the negation of some invariants. */
typedef struct {
    const Inquiry *inquiry;
    PnfRef conditions[MOST_INVARIANTS];
    size_t count;
    bool is_met;
} Breaches;

static bool add_breaches(Breaches *breaches, PnfRef goal) {
    const Pnf *pnf = breaches->inquiry->pnf;
    PnfNode node = pnf_node(pnf, goal);
    task_poll(arena_task(pnf->arena));
    if (node.kind == PNF_OR)
        return add_breaches(breaches, node.left) && add_breaches(breaches, node.right);
    if (node.kind != PNF_UNTIL || node.left != PNF_REF_TRUE || pnf_node(pnf, node.right).has_time ||
        breaches->count == MOST_INVARIANTS)
        return goal == PNF_REF_FALSE;
    breaches->conditions[breaches->count++] = node.right;
    return true;
}

static bool is_breach(void *argument, uint32_t world) {
    Breaches *breaches = argument;
    Checker *checker = breaches->inquiry->checker;
    Element values[LIMIT_VARIABLES];
    for (size_t i = 0; i < breaches->count; i++) {
        if (!unfolder_holds(checker->automaton.unfolder, breaches->conditions[i], world, values))
            continue;
        breaches->is_met = checker_some_trace(checker, world, DEBT_NONE, SPREAD_NONE);
        return breaches->is_met;
    }
    return false;
}

/* Whether a path goes on to a fair trace can depend on the matches that it has spread. */
static bool walk_is_enough(const Inquiry *inquiry, Aim aim) {
    return !aim.only && !inquiry->problem->context_count &&
           (!aim.assumes || inquiry->assumed == PNF_REF_TRUE) &&
           (space_always_goes_on(inquiry->space) || !inquiry->space->is_fair);
}

static Fate pursue_by_walk(Pursuit *pursuit) {
    Walk *walk = pursuit->inquiry->walk;
    Aim aim = pursuit->aim;
    Breaches breaches = {.inquiry = pursuit->inquiry};
    add_breaches(&breaches, aim.goal);
    if (!breaches.count && !aim.seeks_deadlock)
        return FATE_DEAD;
    pursuit->place =
        walk_find(walk, breaches.count ? is_breach : NULL, &breaches, aim.seeks_deadlock);
    pursuit->is_at_deadlock = !breaches.is_met;
    return pursuit->place != NOT_FOUND ? FATE_LIVE : walk_is_complete(walk) ? FATE_DEAD : FATE_OPEN;
}

uint32_t inquiry_root(const Inquiry *inquiry, Product *product, Aim aim, bool for_deadlock,
                      uint32_t world, const Element *values) {
    Obligations *all = inquiry->checker->automaton.obligations;
    Obligation owed[2] = {for_deadlock ? obligation_new(all, PNF_REF_TRUE, OWED_DEADLOCK, values)
                                       : obligation_new(all, aim.goal, OWED_NOW, values)};
    size_t count = 1;
    if (aim.assumes && inquiry->assumed != PNF_REF_TRUE)
        owed[count++] =
            obligation_new(all, inquiry->assumed, OWED_NOW | OWED_AS_ASSUMPTION, values);
    space_spend(inquiry->space, 1);
    return product_state(product, world, debt_of(all, owed, count), SPREAD_NONE);
}

static void add_root(Pursuit *pursuit, Origin origin) {
    const Inquiry *inquiry = pursuit->inquiry;
    const Problem *problem = inquiry->problem;
    const SystemStart *start = &inquiry->options->system->starts[origin.start];
    Element stored[LIMIT_VARIABLES];
    for (uint32_t level = 0; origin.values && level < problem->context_count; level++)
        stored[level] =
            placement_apply(start->placement, problem->context[level].sort, origin.values[level]);
    uint32_t root = inquiry_root(inquiry, pursuit->product, pursuit->aim, origin.seeks_deadlock,
                                 start->world, stored);
    VEC_PUSH(pursuit->arena, pursuit->roots, root);
    VEC_PUSH(pursuit->arena, pursuit->origins, origin);
}

static void add_roots(Pursuit *pursuit, uint32_t start) {
    const Inquiry *inquiry = pursuit->inquiry;
    Aim aim = pursuit->aim;
    const Problem *problem = inquiry->problem;
    const VerifyOptions *options = inquiry->options;
    bool assumes = aim.assumes && problem->assumption_count;
    Assignments all =
        assignments_of(problem, options->system->starts[start].named, options->assigned[start]);
    while (assignments_next(&all)) {
        const Element *values =
            arena_copy(pursuit->arena, all.values, problem->context_count, sizeof *values);
        if (aim.goal != PNF_REF_FALSE)
            add_root(pursuit, (Origin){start, values, false});
        if (aim.seeks_deadlock && assumes)
            add_root(pursuit, (Origin){start, values, true});
    }
    if (aim.seeks_deadlock && !assumes)
        add_root(pursuit, (Origin){start, NULL, true});
}

static void start_product(Pursuit *pursuit) {
    const Inquiry *inquiry = pursuit->inquiry;
    pursuit->product = product_new(pursuit->arena, &inquiry->checker->automaton, PRODUCT_CLAIM);
    pursuit->roots.count = pursuit->origins.count = 0;
    for (uint32_t start = 0; start < inquiry->options->system->start_count; start++)
        if (!pursuit->aim.only || pursuit->aim.only == &inquiry->options->system->starts[start])
            add_roots(pursuit, start);
}

Pursuit pursuit_new(const Inquiry *inquiry, Aim aim) {
    Pursuit pursuit = {.arena = arena_new(inquiry->arena), .inquiry = inquiry, .aim = aim};
    if (!walk_is_enough(inquiry, aim) || !add_breaches(&(Breaches){.inquiry = inquiry}, aim.goal))
        start_product(&pursuit);
    return pursuit;
}

void pursuit_run(Pursuit *pursuit) {
    pursuit->fate = pursuit->product ? product_decide(pursuit->product, pursuit->roots.items,
                                                      pursuit->roots.count)
                                     : pursue_by_walk(pursuit);
    if (pursuit->fate == FATE_OPEN)
        space_give_up(pursuit->inquiry->space);
}

bool inquiry_is_possible(const Inquiry *inquiry, Aim aim) {
    Pursuit pursuit = pursuit_new(inquiry, aim);
    pursuit_run(&pursuit);
    arena_free(pursuit.arena);
    return pursuit.fate == FATE_LIVE;
}

Route pursuit_route(const Pursuit *pursuit) {
    if (!pursuit->product)
        return walk_route(pursuit->arena, pursuit->inquiry->walk, pursuit->place);
    Route route = route_find(pursuit->arena, pursuit->product, &pursuit->roots);
    if (route.is_finite && pursuit->product->has_dropped_certainty &&
        !pursuit_origin(pursuit, &route).seeks_deadlock)
        return pursuit_go_on(pursuit, route, PRODUCT_CYCLE);
    return route;
}

Route pursuit_go_on(const Pursuit *pursuit, Route route, ProductKind kind) {
    Product *product = product_new(pursuit->arena, pursuit->product->automaton, kind);
    product->drops_certainties = kind == PRODUCT_CYCLE;
    State last = *product_at(pursuit->product, route.last_state);
    uint32_t root =
        product_state(product, last.world,
                      debt_of_assumptions(product->automaton->obligations, last.debt), last.spread);
    if (!product_is_live(product, root))
        task_bug(arena_task(pursuit->arena), "no trace follows a goal");
    Route rest = route_find(pursuit->arena, product, &(Indices){&root, 1, 1});
    route_extend(pursuit->arena, &route, &rest);
    return route;
}

bool pursuit_finite_route(Pursuit *pursuit, Route *route) {
    if (pursuit->product->has_dropped_certainty)
        start_product(pursuit);
    pursuit->product->drops_certainties = false;
    return route_to_goal(pursuit->arena, pursuit->product, &pursuit->roots, true, route);
}

Origin pursuit_origin(const Pursuit *pursuit, const Route *route) {
    static const Element no_values[1];
    return pursuit->product ? pursuit->origins.items[route->root]
                            : (Origin){(uint32_t)route->root, no_values, pursuit->is_at_deadlock};
}
