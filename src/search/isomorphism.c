#include "search/isomorphism.h"

#include "support/limits.h"

typedef enum { ROW_SHAPE, ROW_ELEMENT, ROW_VARIABLE, ROW_FUNCTION, ROW_FACT, ROW_PAIR } RowKind;

/* A row starts with its kind, its position and its symbol. */
enum { TAG_WORDS = 3, ROW_WORDS = TAG_WORDS + LIMIT_ARITY + 1, REFINEMENTS = 3 };

typedef struct {
    Arena *arena;
    const Signature *signature;
    Skeleton *skeleton;
    uint32_t *firsts; /* [position * sorts + sort]: the number of its first element */
    uint32_t row[ROW_WORDS];
    size_t length;
} Builder;

static void begin_row(Builder *builder, RowKind kind, uint32_t position, uint32_t symbol) {
    builder->row[0] = kind;
    builder->row[1] = position;
    builder->row[2] = symbol;
    builder->length = TAG_WORDS;
}

static void add_cell(Builder *builder, uint32_t position, Sort sort, Element element) {
    size_t sorts = signature_sort_count(builder->signature);
    builder->row[builder->length++] = builder->firsts[position * sorts + sort] + element;
}

static void add_arguments(Builder *builder, const Symbol *symbol, const Element *arguments) {
    for (uint32_t i = 0; i < symbol->arity; i++)
        add_cell(builder, builder->row[1], symbol->arguments[i], arguments[i]);
}

static void end_row(Builder *builder) {
    intern(builder->arena, &builder->skeleton->rows, builder->row,
           builder->length * sizeof *builder->row, NULL);
}

static void add_world(Builder *builder, const World *world, uint32_t position) {
    const Signature *signature = builder->signature;
    for (uint32_t function = 0; function < signature->functions.count; function++) {
        const Symbol *symbol = &signature->functions.items[function];
        uint32_t sizes[LIMIT_ARITY];
        Element arguments[LIMIT_ARITY] = {0};
        world_argument_sizes(world, symbol, sizes);
        for (size_t row = 0; row < world_row_count(world, symbol); row++) {
            begin_row(builder, ROW_FUNCTION, position, function);
            add_arguments(builder, symbol, arguments);
            add_cell(builder, position, symbol->result, world->functions[function][row]);
            end_row(builder);
            row_advance(arguments, sizes, symbol->arity);
        }
    }
    for (uint32_t predicate = 0; predicate < signature->predicates.count; predicate++) {
        const Tuples *facts = &world->facts[predicate];
        for (size_t row = 0; row < facts->count; row++) {
            begin_row(builder, ROW_FACT, position, predicate);
            if (facts->width)
                add_arguments(builder, &signature->predicates.items[predicate],
                              tuples_row(facts, row));
            end_row(builder);
        }
    }
}

static void add_elements(Builder *builder, const World *world, uint32_t position) {
    for (Sort sort = 0; sort < signature_sort_count(builder->signature); sort++) {
        for (Element element = 0; element < world_size(world, sort); element++) {
            begin_row(builder, ROW_ELEMENT, position, sort);
            add_cell(builder, position, sort, element);
            end_row(builder);
        }
    }
}

static void add_step(Builder *builder, const Tuples *pairs, uint32_t position, uint32_t next) {
    for (Sort sort = 0; sort < signature_sort_count(builder->signature); sort++) {
        for (size_t i = 0; i < pairs[sort].count; i++) {
            begin_row(builder, ROW_PAIR, position, sort);
            add_cell(builder, position, sort, pairs[sort].cells.items[2 * i]);
            add_cell(builder, next, sort, pairs[sort].cells.items[2 * i + 1]);
            end_row(builder);
        }
    }
}

static uint64_t mix(uint64_t hash, uint64_t value) {
    hash = (hash ^ value) * 0x9E3779B97F4A7C15U + 1;
    return hash ^ hash >> 31;
}

/* Each element's colour becomes a hash of the rows that it stands in. */
static void refine(Arena *arena, Skeleton *skeleton) {
    uint64_t *refined = NEW_ARRAY(arena, uint64_t, skeleton->element_count);
    skeleton->fingerprint = 0;
    for (uint32_t number = 0; number < intern_count(&skeleton->rows); number++) {
        const uint32_t *row = skeleton->rows.keys.items[number].bytes;
        size_t length = skeleton->rows.keys.items[number].length / sizeof *row;
        uint64_t hash = 0;
        for (size_t i = 0; i < length; i++)
            hash = mix(hash, i < TAG_WORDS ? row[i] : skeleton->colours[row[i]]);
        for (size_t i = TAG_WORDS; i < length; i++)
            refined[row[i]] += mix(hash, i);
        skeleton->fingerprint += hash;
    }
    skeleton->colours = refined;
}

static Builder builder_new(Arena *arena, const Signature *signature, size_t worlds) {
    return (Builder){.arena = arena,
                     .signature = signature,
                     .skeleton = NEW(arena, Skeleton),
                     .firsts =
                         NEW_ARRAY(arena, uint32_t, worlds * signature_sort_count(signature))};
}

static void add_position(Builder *builder, const World *world, uint32_t position) {
    size_t sorts = signature_sort_count(builder->signature);
    for (Sort sort = 0; sort < sorts; sort++) {
        builder->firsts[position * sorts + sort] = builder->skeleton->element_count;
        builder->skeleton->element_count += world_size(world, sort);
    }
    add_elements(builder, world, position);
    add_world(builder, world, position);
}

static Skeleton *finish(const Builder *builder) {
    Skeleton *skeleton = builder->skeleton;
    skeleton->colours = NEW_ARRAY(builder->arena, uint64_t, skeleton->element_count);
    for (unsigned round = 0; round < REFINEMENTS; round++)
        refine(builder->arena, skeleton);
    return skeleton;
}

Skeleton *skeleton_new(Arena *arena, const Problem *problem, const Witness *witness) {
    const Trace *trace = &witness->trace;
    Builder builder = builder_new(arena, problem->signature, trace->length);
    for (uint32_t position = 0; position < trace->length; position++)
        add_position(&builder, trace_world(witness->model, trace, position), position);
    begin_row(&builder, ROW_SHAPE, trace->length, trace->loop_start);
    end_row(&builder);
    for (uint32_t level = 0; level < problem->context_count; level++) {
        begin_row(&builder, ROW_VARIABLE, 0, level);
        add_cell(&builder, 0, problem->context[level].sort, witness->assignment[level]);
        end_row(&builder);
    }
    for (uint32_t position = 0; position < trace->length; position++)
        add_step(&builder, trace_transition(witness->model, trace, position)->pairs, position,
                 trace_next(trace, position));
    return finish(&builder);
}

/* The source of a pair goes in the row's tag, where no renaming touches it. */
Skeleton *skeleton_of_arrival(Arena *arena, const Signature *signature, const World *world,
                              const Tuples *pairs) {
    Builder builder = builder_new(arena, signature, 1);
    add_position(&builder, world, 0);
    for (Sort sort = 0; sort < signature_sort_count(signature); sort++) {
        for (size_t i = 0; i < pairs[sort].count; i++) {
            begin_row(&builder, ROW_PAIR, pairs[sort].cells.items[2 * i], sort);
            add_cell(&builder, 0, sort, pairs[sort].cells.items[2 * i + 1]);
            end_row(&builder);
        }
    }
    return finish(&builder);
}

typedef struct {
    Task *task;
    const Skeleton *left, *right;
    uint32_t *images;
    bool *is_taken;
} Matching;

/* Whether each row that has only the first `mapped` elements is renamed into a row. */
static bool rows_carry_over(const Matching *matching, uint32_t mapped) {
    for (uint32_t number = 0; number < intern_count(&matching->left->rows); number++) {
        const InternKey *key = &matching->left->rows.keys.items[number];
        const uint32_t *row = key->bytes;
        uint32_t renamed[ROW_WORDS];
        size_t length = 0;
        for (; length < key->length / sizeof *row && (length < TAG_WORDS || row[length] < mapped);
             length++)
            renamed[length] = length < TAG_WORDS ? row[length] : matching->images[row[length]];
        if (length * sizeof *row == key->length &&
            intern_find(&matching->right->rows, renamed, key->length) == NOT_FOUND)
            return false;
    }
    return true;
}

static bool extend(Matching *matching, uint32_t element) {
    task_poll(matching->task);
    if (!rows_carry_over(matching, element))
        return false;
    for (uint32_t image = 0;
         element < matching->left->element_count && image < matching->right->element_count;
         image++) {
        if (matching->is_taken[image] ||
            matching->right->colours[image] != matching->left->colours[element])
            continue;
        matching->images[element] = image;
        matching->is_taken[image] = true;
        if (extend(matching, element + 1))
            return true;
        matching->is_taken[image] = false;
    }
    return element == matching->left->element_count;
}

const uint32_t *skeletons_renaming(Arena *arena, const Skeleton *left, const Skeleton *right) {
    if (left->fingerprint != right->fingerprint || left->element_count != right->element_count ||
        intern_count(&left->rows) != intern_count(&right->rows))
        return NULL;
    Matching matching = {arena_task(arena), left, right,
                         NEW_ARRAY(arena, uint32_t, left->element_count),
                         NEW_ARRAY(arena, bool, left->element_count)};
    return extend(&matching, 0) ? matching.images : NULL;
}

bool skeletons_match(Arena *arena, const Skeleton *left, const Skeleton *right) {
    if (left->fingerprint != right->fingerprint)
        return false;
    Arena *scratch = arena_new(arena);
    bool is_match = skeletons_renaming(scratch, left, right);
    arena_free(scratch);
    return is_match;
}
