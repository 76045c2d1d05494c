#include "prover/candidate.h"

#include "encodings/linear/future.h"
#include "eval/eval.h"
#include "model/structure.h"
#include "support/limits.h"

typedef struct {
    Arena *arena;
    const Problem *problem;
    const Abstraction *abstraction;
    const ObjectRef *roots; /* by level of the context */
    InputLasso lasso;
    uint32_t lifetimes[LIMIT_VARIABLES]; /* by level: how many positions have its element */
    Model *model;
} Builder;

static const char RESULT_NAME[] = "value";

static uint32_t lifetime_of(const Builder *builder, Lit present) {
    InputLasso lasso = builder->lasso;
    for (uint32_t step = lasso.length; step-- > 0;) {
        bool is_needed = present == LIT_TRUE;
        for (size_t i = 0; i < lasso.steps[step].count; i++)
            is_needed |= lasso.steps[step].items[i] == present;
        if (is_needed)
            return step >= lasso.loop_start ? lasso.length : step + 1;
    }
    return 1;
}

static const char *element_name(const Builder *builder, uint32_t level) {
    return arena_format(builder->arena, "a%u", level);
}

/* The element of an object in a world, or NOT_FOUND. */
static Element element_of(const Builder *builder, const World *world, ObjectRef ref) {
    Object object = object_at(builder->abstraction->objects, ref);
    if (object.function != NOT_FOUND)
        return names_find(&world->elements[object.sort], RESULT_NAME);
    for (uint32_t level = 0; level < builder->problem->context_count; level++)
        if (builder->roots[level] == ref)
            return names_find(&world->elements[object.sort], element_name(builder, level));
    return NOT_FOUND;
}

/* Adds one element to each sort that must have a result. False if a table would be too large. */
static bool add_functions(Builder *builder, World *world) {
    const Signature *signature = builder->problem->signature;
    for (bool has_grown = true; has_grown;) {
        has_grown = false;
        for (size_t i = 0; i < signature->functions.count; i++) {
            const Symbol *symbol = &signature->functions.items[i];
            if (world_row_count(world, symbol))
                has_grown |= names_add(builder->arena, &world->elements[symbol->result],
                                       RESULT_NAME) != NOT_FOUND;
        }
    }
    for (size_t i = 0; i < signature->functions.count; i++) {
        const Symbol *symbol = &signature->functions.items[i];
        size_t rows = world_row_count(world, symbol);
        if (rows > LIMIT_SIZE)
            return false;
        world->functions[i] = NEW_ARRAY(builder->arena, Element, rows);
        for (size_t row = 0; row < rows; row++)
            world->functions[i][row] = names_find(&world->elements[symbol->result], RESULT_NAME);
    }
    return true;
}

static void add_fact(Builder *builder, World *world, Claim claim) {
    PnfNode node = pnf_node(builder->abstraction->pnf, claim.node);
    if (node.kind != PNF_PREDICATE || node.symbol >= builder->problem->signature->predicates.count)
        return;
    Element row[LIMIT_ARITY] = {0};
    for (uint32_t i = 0; i < node.arity; i++) {
        row[i] = element_of(
            builder, world,
            objects_term(builder->abstraction->objects, node.arguments[i], claim.binding));
        if (row[i] == NOT_FOUND)
            return;
    }
    tuples_insert(builder->arena, &world->facts[node.symbol], row);
}

static bool add_world(Builder *builder, uint32_t position) {
    Arena *arena = builder->arena;
    task_poll(arena_task(arena));
    model_add_world(arena, builder->model, arena_format(arena, "w%u", position));
    World *world = &builder->model->worlds.items[position];
    for (uint32_t level = 0; level < builder->problem->context_count; level++)
        if (position < builder->lifetimes[level])
            names_add(arena, &world->elements[builder->problem->context[level].sort],
                      element_name(builder, level));
    if (!add_functions(builder, world))
        return false;
    const Lits *inputs = &builder->lasso.steps[position];
    for (size_t i = 0; i < inputs->count; i++)
        add_fact(builder, world, abstraction_meaning(builder->abstraction, inputs->items[i]));
    return true;
}

/* Relates namesakes. False if that is not a step that the problem allows. */
static bool add_transition(Builder *builder, uint32_t from, uint32_t to) {
    Arena *arena = builder->arena;
    Model *model = builder->model;
    model_add_transition(arena, model, arena_format(arena, "C%u", from), from, to);
    Transition *transition = &model->transitions.items[from];
    for (Sort sort = 0; sort < signature_sort_count(model->signature); sort++) {
        const Names *names = &model->worlds.items[from].elements[sort];
        for (Element element = 0; element < names_count(names); element++) {
            Element namesake =
                names_find(&model->worlds.items[to].elements[sort], names_at(names, element));
            if (namesake != NOT_FOUND)
                tuples_append(arena, &transition->pairs[sort], (Element[]){element, namesake});
        }
    }
    unsigned wanted = builder->problem->semantics.morphisms;
    return transition_preserves(arena, model, transition, NULL, NULL) &&
           (!wanted || !(wanted & ~transition_properties(arena, model, transition)));
}

static bool add_trace(Builder *builder) {
    InputLasso lasso = builder->lasso;
    uint32_t *steps = NEW_ARRAY(builder->arena, uint32_t, lasso.length);
    /* A finite trace has the same empty world all through the loop. */
    uint32_t length = builder->problem->semantics.finite ? lasso.loop_start + 1 : lasso.length;
    Trace trace = {steps, length, lasso.loop_start};
    for (uint32_t position = 0; position < length; position++)
        if (!add_world(builder, position))
            return false;
    for (uint32_t position = 0; position < length; position++) {
        steps[position] = position;
        if (!add_transition(builder, position, trace_next(&trace, position)))
            return false;
    }
    model_add_trace(builder->arena, builder->model, "sigma", trace);
    return !builder->problem->semantics.finite || trace_is_finite(builder->model, &trace);
}

/* In LTLf, the trace ends on the first step that the translation marks as the last. */
static InputLasso cut_at_last(const Builder *builder) {
    InputLasso lasso = builder->lasso;
    for (uint32_t step = 0; step < lasso.length; step++) {
        for (size_t i = 0; i < lasso.steps[step].count; i++) {
            Claim claim = abstraction_meaning(builder->abstraction, lasso.steps[step].items[i]);
            if (future_is_last(builder->abstraction->pnf, builder->problem, claim.node))
                return (InputLasso){lasso.steps, step + 1, step};
        }
    }
    return lasso;
}

Model *candidate_model(Arena *arena, const Problem *problem, Goal goal,
                       const Abstraction *abstraction, Binding context, InputLasso lasso,
                       Element *assignment) {
    Builder builder = {.arena = arena,
                       .problem = problem,
                       .abstraction = abstraction,
                       .roots = binding_values(abstraction->objects, context),
                       .lasso = lasso,
                       .model = model_new(arena, problem->signature)};
    for (uint32_t level = 0; level < problem->context_count; level++)
        builder.lifetimes[level] =
            lifetime_of(&builder, object_at(abstraction->objects, builder.roots[level]).present);
    if (problem_is_ltlf(problem))
        builder.lasso = cut_at_last(&builder);
    if (!add_trace(&builder))
        return NULL;
    Model *model = builder.model;
    for (uint32_t level = 0; level < problem->context_count; level++)
        assignment[level] = element_of(&builder, &model->worlds.items[0], builder.roots[level]);
    Arena *scratch = arena_new(arena);
    Evaluator *evaluator =
        evaluator_new(scratch, model, &model->traces.items[0], problem->semantics.carry);
    bool is_witness =
        evaluate_goal(evaluator, problem, goal, 0, assignment, (bool[MAX_FORMULAS]){false});
    arena_free(scratch);
    return is_witness ? model : NULL;
}
