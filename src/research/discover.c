/* Explores the formulas twice: as asked, and in plain LTL. Then it tries each LTL law as asked. */
#include "research/research.h"

#include "logic/print.h"
#include "research/findings.h"
#include "research/theory.h"

#include <inttypes.h>

enum { LAW_WIDTH = 44 };

typedef struct {
    Sweep sweep;
    const DiscoverOptions *options;
    Alphabet alphabet;
    Theory theory, ltl;
    Laws ltl_here; /* the laws of LTL, with what is found of them here */
} Discovery;

/* The laws that go under one heading. */
typedef struct {
    const char *key;
    const char *title; /* NULL to leave them out of the text */
    Laws laws;
} Section;

typedef enum { HOLDING, BEYOND, BROKEN, KEPT, UNSETTLED, SECTION_COUNT } SectionId;

static void try_ltl_law(Discovery *work, Law law) {
    Arena *scratch = arena_new(work->sweep.arena);
    SearchOptions options = work->options->sweep.search;
    options.goal = GOAL_DIFFER;
    law.finding = sweep_search_briefly(
        &work->sweep, alphabet_problem(scratch, &work->alphabet, law.left, law.right), &options);
    VEC_PUSH(work->sweep.arena, work->ltl_here, law);
    arena_free(scratch);
}

static void explore(void *argument) {
    Discovery *work = argument;
    Arena *arena = work->sweep.arena;
    uint32_t nodes = work->options->nodes;
    SearchOptions options = work->options->sweep.search;
    theory_explore(&work->theory, &work->sweep, &work->alphabet, nodes, options, "laws");

    /* Only what is proved may be called a law of LTL, whatever the user's bounds. */
    options.prove = true;
    options.bounds.length = LENGTH_UNLIMITED;
    Alphabet ltl = alphabet_in_ltl(arena, &work->alphabet);
    theory_explore(&work->ltl, &work->sweep, &ltl, nodes, options, "LTL laws");
    for (size_t i = 0; i < work->ltl.laws.count; i++) {
        task_progress(arena_task(arena), "trying LTL law %zu of %zu", i + 1, work->ltl.laws.count);
        Law law = work->ltl.laws.items[i];
        if (law.finding.status == LAW_PROVED) {
            try_ltl_law(work, law);
        } else {
            law.finding.status = LAW_UNKNOWN;
            law.finding.cut_short = law.finding.cut_short ? law.finding.cut_short : STOP_TIME;
            VEC_PUSH(arena, work->ltl_here, law);
        }
    }
}

static void sort_laws(Arena *arena, Section *sections, const Laws *laws, SectionId if_true,
                      SectionId if_false) {
    for (size_t i = 0; i < laws->count; i++) {
        Status status = laws->items[i].finding.status;
        SectionId settled = status >= LAW_BOUNDED ? if_true : if_false;
        VEC_PUSH(arena, sections[status == LAW_UNKNOWN ? UNSETTLED : settled].laws, laws->items[i]);
    }
}

static const char *side_string(Arena *arena, const Alphabet *alphabet, const Shape *side) {
    Arena *scratch = arena_new(arena);
    const Problem *problem = alphabet_problem(scratch, alphabet, side, NULL);
    const char *text = formula_string(arena, problem->formulas[0], problem->signature, SYNTAX_QLTL);
    arena_free(scratch);
    return text;
}

static void report_law(Summary *summary, const Discovery *work, const Section *section,
                       const Law *law, Gallery *gallery) {
    Arena *arena = work->sweep.arena;
    const Finding *finding = &law->finding;
    const char *left = side_string(arena, &work->alphabet, law->left);
    const char *right = side_string(arena, &work->alphabet, law->right);
    json_t *entry =
        jsonbuild_add(arena, json_object_get(summary->json, section->key), json_object());
    json_t *formulas = jsonbuild_set(arena, entry, "formulas", json_array());
    jsonbuild_add(arena, formulas, json_string(left));
    jsonbuild_add(arena, formulas, json_string(right));
    finding_put(arena, entry, finding);
    if (finding->counterexample)
        finding_put_witness(arena, entry, gallery->problem, finding);
    if (section->title)
        text_format(&summary->text, "  %-*s  %s%s\n", LAW_WIDTH,
                    arena_format(arena, "%s  ==  %s", left, right),
                    finding->counterexample ? gallery_cite(gallery, finding->counterexample)
                                            : status_word(finding->status),
                    finding_remarks(arena, finding));
}

static void report_section(Summary *summary, const Discovery *work, const Section *section,
                           Gallery *gallery) {
    jsonbuild_set(work->sweep.arena, summary->json, section->key, json_array());
    if (section->title && section->laws.count)
        text_format(&summary->text, "\n%s (%zu):\n", section->title, section->laws.count);
    for (size_t i = 0; i < section->laws.count; i++)
        report_law(summary, work, section, &section->laws.items[i], gallery);
}

static void report_totals(Summary *summary, const Discovery *work, Stop stop) {
    Arena *arena = work->sweep.arena;
    const Theory *theory = &work->theory;
    uint64_t formulas = alphabet_count_shapes(&work->alphabet, theory->nodes_done);
    jsonbuild_set(arena, summary->json, "nodes_covered", json_integer(theory->nodes_done));
    jsonbuild_set(arena, summary->json, "formula_count", json_integer((json_int_t)formulas));
    jsonbuild_set(arena, summary->json, "class_count",
                  json_integer((json_int_t)theory->class_count));
    jsonbuild_set(arena, summary->json, "context", json_from_context(arena, work->alphabet.atoms));
    text_format(&summary->text, "steps:   %s\n",
                mix_phrase(arena, work->options->semantics.morphisms));
    write_setting(&summary->text, work->alphabet.atoms);
    text_format(&summary->text,
                "found:   %" PRIu64 " classes among the %" PRIu64 " formulas of up to %u nodes\n",
                theory->class_count, formulas, theory->nodes_done);
    write_legend(&summary->text, work->alphabet.atoms->signature,
                 work->options->sweep.search.bounds);
    if (stop == STOP_NONE)
        return;
    Finding whole = {.status = LAW_UNKNOWN, .cut_short = stop};
    text_format(&summary->text, "unknown: the lists are incomplete%s\n",
                finding_remarks(arena, &whole));
}

Summary discover(Arena *arena, Engine *engine, const DiscoverOptions *options) {
    Discovery work = {.sweep = {arena, engine, &options->sweep, 0},
                      .options = options,
                      .alphabet = alphabet_read(arena, options)};
    Stop stop = sweep_run(&work.sweep, explore, &work);

    Section sections[SECTION_COUNT] = {
        [HOLDING] = {.key = "laws", .title = "Laws that hold"},
        [BEYOND] = {.key = "failing_beyond_bounds",
                    .title = "Pairs that differ, but only beyond the bounds"},
        [BROKEN] = {.key = "broken_ltl_laws", .title = "LTL laws that break"},
        [KEPT] = {.key = "kept_ltl_laws"},
        [UNSETTLED] = {.key = "unsettled", .title = "Pairs that were not settled"},
    };
    sort_laws(arena, sections, &work.theory.laws, HOLDING, BEYOND);
    sort_laws(arena, sections, &work.ltl_here, KEPT, BROKEN);
    const Laws *unsettled = &sections[UNSETTLED].laws;
    Stop gap = stop || !unsettled->count ? stop : unsettled->items[0].finding.cut_short;
    Summary summary = summary_new(arena, &work.sweep, "discovered", gap);
    const Shape leaf = {.kind = FORMULA_PREDICATE}; /* every pair has the same context */
    Gallery gallery = {.arena = arena,
                       .problem = alphabet_problem(arena, &work.alphabet, &leaf, &leaf)};
    report_totals(&summary, &work, stop);
    for (size_t i = 0; i < SECTION_COUNT; i++)
        report_section(&summary, &work, &sections[i], &gallery);
    gallery_write(&summary.text, &gallery);
    return summary;
}
