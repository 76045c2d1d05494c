#include "research/sweep.h"

enum { FIRST_LENGTH = 2, TIMEOUT_SHARES = 400 };

static Tuples *copy_relations(Arena *arena, const Tuples *relations, size_t count) {
    Tuples *copies = NEW_ARRAY(arena, Tuples, count);
    for (size_t i = 0; i < count; i++) {
        copies[i].width = relations[i].width;
        for (size_t row = 0; row < relations[i].count; row++)
            tuples_append(arena, &copies[i], tuples_row(&relations[i], row));
    }
    return copies;
}

static void copy_world(Arena *arena, const Signature *signature, const World *world, World *copy) {
    for (Sort sort = 0; sort < signature_sort_count(signature); sort++)
        for (Element element = 0; element < world_size(world, sort); element++)
            names_add(arena, &copy->elements[sort], names_at(&world->elements[sort], element));
    for (size_t i = 0; i < signature->functions.count; i++)
        copy->functions[i] =
            arena_copy(arena, world->functions[i],
                       world_row_count(world, &signature->functions.items[i]), sizeof(Element));
    copy->facts = copy_relations(arena, world->facts, signature->predicates.count);
}

static Model *copy_model(Arena *arena, const Model *model) {
    const Signature *signature = signature_copy(arena, model->signature);
    Model *copy = model_new(arena, signature);
    for (uint32_t i = 0; i < model->worlds.count; i++) {
        model_add_world(arena, copy, names_at(&model->world_names, i));
        copy_world(arena, signature, &model->worlds.items[i], &copy->worlds.items[i]);
    }
    for (uint32_t i = 0; i < model->transitions.count; i++) {
        const Transition *step = &model->transitions.items[i];
        model_add_transition(arena, copy, names_at(&model->transition_names, i), step->from,
                             step->to);
        copy->transitions.items[i].pairs =
            copy_relations(arena, step->pairs, signature_sort_count(signature));
    }
    for (uint32_t i = 0; i < model->traces.count; i++) {
        Trace trace = model->traces.items[i];
        trace.steps = arena_copy(arena, trace.steps, trace.length, sizeof *trace.steps);
        model_add_trace(arena, copy, names_at(&model->trace_names, i), trace);
    }
    return copy;
}

static const Witness *copy_witness(Arena *arena, const Problem *problem, const Witness *witness) {
    Witness *copy = arena_copy(arena, witness, 1, sizeof *witness);
    copy->model = copy_model(arena, witness->model);
    copy->trace = copy->model->traces.items[0];
    copy->trace_name = names_at(&copy->model->trace_names, 0);
    copy->assignment =
        arena_copy(arena, witness->assignment, problem->context_count, sizeof(Element));
    return copy;
}

static Finding keep_finding(Arena *arena, const Problem *problem, const Outcome *outcome) {
    Finding finding = {.status = LAW_UNKNOWN, .cut_short = outcome->cut_short};
    if (outcome->verdict == VERDICT_REFUTED) {
        finding.status = LAW_REFUTED;
        finding.counterexample = copy_witness(arena, problem, &outcome->witnesses.items[0]);
    } else if (outcome->verdict == VERDICT_PROVED) {
        finding.status = LAW_PROVED;
        finding.method = arena_strdup(arena, outcome->proof.method);
    } else if (outcome->verdict == VERDICT_HOLDS_WITHIN_BOUNDS) {
        finding.status = outcome->has_witness_beyond ? LAW_FAILS_BEYOND : LAW_BOUNDED;
    }
    for (size_t i = 0; i < outcome->notes.count; i++)
        VEC_PUSH(arena, finding.notes, arena_strdup(arena, outcome->notes.items[i]));
    return finding;
}

Finding sweep_search(Sweep *sweep, const Problem *problem, const SearchOptions *options) {
    Task *task = arena_task(sweep->arena);
    if (task_was_cancelled(task))
        task_stop(task, STOP_CANCELLED);
    SearchOptions one_witness = *options;
    one_witness.count = 1;
    Arena *scratch = arena_new(sweep->arena);
    sweep->searches++;
    task_limit(task, sweep->options->seconds, sweep->options->megabytes);
    Outcome outcome = search_run(scratch, sweep->engine, problem, &one_witness);
    task_limit(task, 0, sweep->options->megabytes);
    Finding finding = keep_finding(sweep->arena, problem, &outcome);
    arena_free(scratch);
    return finding;
}

/* One more position can cost a hundred times as much, so the next is tried only while the last
 * took a small share of the time-out. Effort is counted, not timed: the result is repeatable. */
static bool was_cheap(const Sweep *sweep, uint64_t effort_before) {
    const double effort_per_second = 1e6 / TIMEOUT_SHARES;
    return (double)(engine_effort(sweep->engine) - effort_before) <=
           sweep->options->seconds * effort_per_second;
}

static Finding deepen(Sweep *sweep, const Problem *problem, SearchOptions options, Finding known) {
    uint32_t longest = options.bounds.length;
    options.prove = false;
    for (options.bounds.length = FIRST_LENGTH;; options.bounds.length++) {
        uint64_t effort = engine_effort(sweep->engine);
        Finding finding = sweep_search(sweep, problem, &options);
        if (finding.status == LAW_UNKNOWN)
            return known;
        if (finding.status != LAW_BOUNDED || options.bounds.length == longest)
            return finding;
        known.length = options.bounds.length;
        if (!was_cheap(sweep, effort))
            return known;
    }
}

Finding sweep_search_briefly(Sweep *sweep, const Problem *problem, const SearchOptions *options) {
    if (problem->is_plain_ltl || options->bounds.length <= FIRST_LENGTH ||
        sweep->options->seconds == 0)
        return sweep_search(sweep, problem, options);
    SearchOptions first = *options;
    first.bounds.length = FIRST_LENGTH;
    Finding finding = sweep_search(sweep, problem, &first);
    if (finding.status == LAW_FAILS_BEYOND)
        return sweep_search(sweep, problem, options);
    if (finding.status != LAW_BOUNDED)
        return finding;
    finding.length = FIRST_LENGTH;
    return deepen(sweep, problem, *options, finding);
}

static void poll(void *task) {
    task_poll(task);
}

Stop sweep_run(Sweep *sweep, void (*body)(void *), void *argument) {
    Task *task = arena_task(sweep->arena);
    task_limit(task, 0, sweep->options->megabytes);
    Stop stop = task_try(task, body, argument);
    if (stop != STOP_NONE && !stop_is_unknown(stop))
        task_stop(task, stop);
    /* Act on a late cancellation here, so that it does not cost the report. */
    task_try(task, poll, task);
    task_limit(task, 0, 0);
    return stop == STOP_NONE && task_was_cancelled(task) ? STOP_CANCELLED : stop;
}
