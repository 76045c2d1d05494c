#include "research/research.h"

#include "logic/print.h"
#include "research/findings.h"
#include "research/lattice.h"

enum { MIX_WIDTH = sizeof "functional, total, injective, surjective" + 1, STATUS_WIDTH = 16 };

typedef struct {
    const char *key, *title;
    Lattice lattice;
} Direction;

typedef struct {
    Sweep sweep;
    const Problem *problem;
    Direction directions[3];
    size_t direction_count;
    Stop stop; /* why not every search was made */
} Classification;

static void fill_directions(void *argument) {
    Classification *work = argument;
    if (work->problem->formula_count == 1) {
        lattice_fill(&work->sweep, work->problem, GOAL_FALSIFY, &work->directions[0].lattice);
        return;
    }
    lattice_fill(&work->sweep, work->problem, GOAL_FIRST_ONLY, &work->directions[1].lattice);
    lattice_fill(&work->sweep, work->problem, GOAL_SECOND_ONLY, &work->directions[2].lattice);
}

static void add_direction(Classification *work, const char *key, const char *title) {
    work->directions[work->direction_count++] = (Direction){key, title, lattice_untried()};
}

/* Why some mix is unknown, or STOP_NONE. */
static Stop first_gap(const Classification *work) {
    for (size_t i = 0; i < work->direction_count; i++)
        for (unsigned mix = 0; mix < MIX_COUNT; mix++)
            if (work->directions[i].lattice.under[mix].status == LAW_UNKNOWN)
                return work->directions[i].lattice.under[mix].cut_short;
    return STOP_NONE;
}

static void write_law(Text *out, const Problem *problem) {
    for (size_t i = 0; i < problem->formula_count; i++) {
        text_add(out, problem->formula_count == 1 ? "law:     " : i ? "right:   " : "left:    ");
        print_formula(out, problem->formulas[i], problem->signature, problem->syntax);
        text_add(out, "\n");
    }
    for (size_t i = 0; i < problem->assumption_count; i++) {
        text_add(out, "given:   ");
        print_formula(out, problem->assumptions[i], problem->signature, problem->syntax);
        text_add(out, "\n");
    }
}

static void write_summary(Text *out, const Direction *direction, Gallery *gallery) {
    const Lattice *lattice = &direction->lattice;
    Arena *arena = out->arena;
    text_format(out, "\n%s\n", direction->title);
    for (unsigned mix = 0; mix < MIX_COUNT; mix++)
        if (lattice_is_weakest(lattice, mix))
            text_format(out, "  holds for:       %s (%s%s)\n", mix_phrase(arena, mix),
                        status_word(lattice->under[mix].status),
                        finding_remarks(arena, &lattice->under[mix]));
    for (unsigned mix = 0; mix < MIX_COUNT; mix++)
        if (lattice_is_strongest(lattice, mix, LAW_REFUTED))
            text_format(out, "  fails even for:  %s (%s)\n", mix_phrase(arena, mix),
                        gallery_cite(gallery, lattice->under[mix].counterexample));
    for (unsigned mix = 0; mix < MIX_COUNT; mix++)
        if (lattice_is_strongest(lattice, mix, LAW_FAILS_BEYOND))
            text_format(out, "  fails even for:  %s (but only beyond the bounds)\n",
                        mix_phrase(arena, mix));
    for (unsigned mix = 0; mix < MIX_COUNT; mix++)
        if (lattice->under[mix].status == LAW_UNKNOWN)
            text_format(out, "  not settled for: %s (unknown%s)\n", mix_phrase(arena, mix),
                        finding_remarks(arena, &lattice->under[mix]));
}

static int column_width(const Classification *work, size_t column) {
    return column + 1 < work->direction_count ? STATUS_WIDTH : 0;
}

static void write_table(Text *out, const Classification *work) {
    text_format(out, "\n%-*s", MIX_WIDTH, "steps");
    for (size_t i = 0; i < work->direction_count; i++)
        text_format(out, "%-*s", column_width(work, i), work->directions[i].title);
    for (unsigned mix = 0; mix < MIX_COUNT; mix++) {
        text_format(out, "\n%-*s", MIX_WIDTH, mix_phrase(out->arena, mix));
        for (size_t i = 0; i < work->direction_count; i++)
            text_format(out, "%-*s", column_width(work, i),
                        status_word(work->directions[i].lattice.under[mix].status));
    }
    text_add(out, "\n\n");
}

static void write_text(Text *out, const Classification *work) {
    Gallery gallery = {.arena = out->arena, .problem = work->problem};
    write_law(out, work->problem);
    write_setting(out, work->problem);
    if (work->stop)
        text_format(out, "unknown: not every search was made, as %s\n", limit_phrase(work->stop));
    for (size_t i = 0; i < work->direction_count; i++)
        write_summary(out, &work->directions[i], &gallery);
    write_table(out, work);
    write_legend(out, work->problem->signature, work->sweep.options->search.bounds);
    gallery_write(out, &gallery);
}

static json_t *add_mix(Arena *arena, json_t *list, const Lattice *lattice, unsigned mix) {
    json_t *entry = jsonbuild_add(arena, list, json_object());
    jsonbuild_set(arena, entry, "morphisms", json_from_properties(arena, mix));
    finding_put(arena, entry, &lattice->under[mix]);
    return entry;
}

static void put_lattice(Arena *arena, json_t *object, const Problem *problem,
                        const Lattice *lattice) {
    json_t *weakest = jsonbuild_set(arena, object, "weakest_holding", json_array());
    json_t *strongest = jsonbuild_set(arena, object, "strongest_failing", json_array());
    json_t *mixes = jsonbuild_set(arena, object, "mixes", json_array());
    for (unsigned mix = 0; mix < MIX_COUNT; mix++) {
        add_mix(arena, mixes, lattice, mix);
        if (lattice_is_weakest(lattice, mix))
            add_mix(arena, weakest, lattice, mix);
        if (lattice_is_strongest(lattice, mix, LAW_REFUTED))
            finding_put_witness(arena, add_mix(arena, strongest, lattice, mix), problem,
                                &lattice->under[mix]);
    }
}

Summary classify(Arena *arena, Engine *engine, const Problem *problem,
                 const SweepOptions *options) {
    Classification work = {.sweep = {arena, engine, options, 0}, .problem = problem};
    bool is_equivalence = problem->formula_count == 2;
    add_direction(&work, "law", is_equivalence ? "left <-> right" : "the law");
    if (is_equivalence) {
        add_direction(&work, "left_to_right", "left -> right");
        add_direction(&work, "right_to_left", "right -> left");
    }
    work.stop = sweep_run(&work.sweep, fill_directions, &work);
    if (is_equivalence)
        work.directions[0].lattice =
            lattice_conjoin(&work.directions[1].lattice, &work.directions[2].lattice);

    Summary summary =
        summary_new(arena, &work.sweep, "classified", work.stop ? work.stop : first_gap(&work));
    write_text(&summary.text, &work);
    for (size_t i = 0; i < work.direction_count; i++)
        put_lattice(arena,
                    jsonbuild_set(arena, summary.json, work.directions[i].key, json_object()),
                    problem, &work.directions[i].lattice);
    return summary;
}
