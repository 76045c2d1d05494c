#include "report/picture/subject.h"

#include "report/picture/canvas.h"

enum { UNROLLED_STEPS = 16 };

/* The trace and its closing step; then on until the followed sets repeat or are gone. */
static uint64_t wanted_last_step(const Subject *subject) {
    const Witness *witness = subject->view.witness;
    Moment from = subject->focus.at;
    Orbit orbit = subject->focus.orbit;
    Counterparts walk = moment_walk(subject->view.arena, witness->model, &witness->trace, from);
    while (walk.step < UNROLLED_STEPS && !counterparts_are_gone(&walk) &&
           (!orbit.period || from.step + walk.step < orbit.start + orbit.period))
        counterparts_advance(&walk);
    return from.step + walk.step > witness->trace.length ? from.step + walk.step
                                                         : witness->trace.length;
}

static void add_step(Load *load, const Witness *witness, uint32_t step) {
    const Transition *transition =
        trace_transition(witness->model, &witness->trace, trace_position(&witness->trace, step));
    load_add_world(load, witness->model, transition->from);
    load_add_transition(load, witness->model, transition);
}

/* Laps that would pass a limit are left out. */
static const char *plan_trace(Arena *arena, Subject *subject) {
    const Witness *witness = subject->view.witness;
    Load load = {0};
    for (uint32_t step = 0; step < witness->trace.length; step++)
        add_step(&load, witness, step);
    const char *excess = load_excess(arena, load);
    if (excess)
        return arena_format(arena,
                            "the trace is too large to draw: it has %s; draw a smaller one, or "
                            "read it with --explain",
                            excess);
    subject->focus = view_focus(&subject->view);
    if (subject->is_finite) {
        subject->last_step = witness->trace.length - 1;
        return NULL;
    }
    uint64_t wanted = wanted_last_step(subject);
    for (subject->last_step = witness->trace.length; subject->last_step < wanted;
         subject->last_step++) {
        add_step(&load, witness, subject->last_step);
        if (load_excess(arena, load))
            break;
    }
    return NULL;
}

static const char *plan_model(Arena *arena, const Model *model) {
    Load load = {0};
    for (uint32_t world = 0; world < model->worlds.count; world++)
        load_add_world(&load, model, world);
    for (size_t i = 0; i < model->transitions.count; i++)
        load_add_transition(&load, model, &model->transitions.items[i]);
    load.worlds += 2 * model->rules.count;
    const char *excess = load_excess(arena, load);
    return excess ? arena_format(arena,
                                 "the model is too large to draw: it has %s; draw one trace with "
                                 "--trace, or a smaller model",
                                 excess)
                  : NULL;
}

static Subject trace_subject(Arena *arena, const Problem *problem, const Witness *witness) {
    Subject subject = {
        .model = witness->model, .is_trace = true, .view = view_new(arena, problem, witness)};
    subject.is_finite = witness->is_open || (problem && (problem->constructs & CONSTRUCT_LTLF));
    subject.refusal = plan_trace(arena, &subject);
    return subject;
}

static Subject bare_trace_subject(Arena *arena, const Model *model, uint32_t trace) {
    Witness *witness = NEW(arena, Witness);
    *witness = (Witness){.model = model,
                         .trace = model->traces.items[trace],
                         .trace_name = names_at(&model->trace_names, trace)};
    return trace_subject(arena, NULL, witness);
}

/* Whether its one trace goes through all of it, as that of a saved witness does. */
static bool is_one_trace(Arena *arena, const Model *model) {
    if (model->traces.count != 1)
        return false;
    const Trace *trace = &model->traces.items[0];
    bool *is_taken = NEW_ARRAY(arena, bool, model->transitions.count);
    bool *is_visited = NEW_ARRAY(arena, bool, model->worlds.count);
    for (uint32_t position = 0; position < trace->length; position++) {
        uint32_t world = trace_transition(model, trace, position)->from;
        if (is_taken[trace->steps[position]] || is_visited[world])
            return false;
        is_taken[trace->steps[position]] = is_visited[world] = true;
    }
    return trace->length == model->transitions.count && trace->length == model->worlds.count;
}

Subject subject_of(Arena *arena, const Report *report) {
    const Outcome *outcome = &report->outcome;
    const Model *model = report->model;
    if (outcome->witnesses.count)
        return trace_subject(arena, report->problem, &outcome->witnesses.items[0]);
    if (report->exhibit) {
        Subject subject = trace_subject(arena, report->exhibit_problem, report->exhibit);
        subject.caption = report->exhibit->caption;
        return subject;
    }
    if (outcome->checks.count) {
        const TraceCheck *check = &outcome->checks.items[0];
        return trace_subject(arena, check->has_example ? report->problem : NULL, &check->example);
    }
    if (!model)
        return (Subject){.refusal = "there is no witness to draw"};
    if (report->trace != NOT_FOUND)
        return bare_trace_subject(arena, model, report->trace);
    if (is_one_trace(arena, model))
        return bare_trace_subject(arena, model, 0);
    return (Subject){.model = model, .refusal = plan_model(arena, model)};
}
