#include "explore/growth.h"

#include "support/text.h"

enum { SAMPLES = 32, NAMED_RULES = 4 };

/* The largest size of each sort among some worlds that were met one after the other. */
static uint32_t *largest_sizes(Arena *arena, Folded *folded, uint32_t sort_count, uint32_t first,
                               uint32_t end) {
    uint32_t *sizes = NEW_ARRAY(arena, uint32_t, sort_count);
    for (uint32_t back = 0, stride = (end - first) / SAMPLES + 1; back < end - first;
         back += stride) {
        const World *world = folded_read(folded, end - 1 - back);
        for (Sort sort = 0; sort < sort_count; sort++)
            if (world_size(world, sort) > sizes[sort])
                sizes[sort] = world_size(world, sort);
    }
    return sizes;
}

/* Whether it may leave more elements of the sort than it found. A clone takes its edges along. */
static bool may_add(const RewriteRule *rule, Sort sort) {
    int balance = 0;
    for (size_t name = rule->first_created; name < rule->names.count; name++)
        balance += rule->names.items[name].sort == sort;
    for (size_t i = 0; i < rule->deleted.count; i++)
        balance -= rule->names.items[rule->deleted.items[i]].sort == sort;
    for (size_t i = 0; i < rule->clones.count; i++)
        balance += rule->names.items[rule->clones.items[i].first].sort == sort;
    return balance > 0;
}

static void name_rules(Text *text, const RewriteRules *rules, const uint64_t *uses, Sort sort) {
    size_t count = 0;
    for (int by_copies = 0; by_copies < 2 && !count; by_copies++)
        for (size_t i = 0; i < rules->count; i++)
            if (uses[i] &&
                (by_copies ? rules->items[i].clones.count > 0 : may_add(&rules->items[i], sort)) &&
                count++ < NAMED_RULES)
                text_format(text, "%s%s", count > 1 ? ", " : " (by ", rules->items[i].name);
    text_add(text, count > NAMED_RULES ? " and others)" : count ? ")" : "");
}

const char *growth_describe(Arena *arena, Folded *folded, const Model *model,
                            const SystemStart *starts, uint32_t start_count) {
    const Names *sorts = &model->signature->sort_names;
    uint32_t count = folded_count(folded);
    const uint32_t *sizes = largest_sizes(arena, folded, names_count(sorts), count / 2, count);
    Text text = text_new(arena);
    for (Sort sort = 0; sort < names_count(sorts); sort++) {
        uint32_t at_first = 0;
        for (uint32_t i = 0; i < start_count; i++)
            if (world_size(starts[i].named, sort) > at_first)
                at_first = world_size(starts[i].named, sort);
        if (sizes[sort] <= at_first)
            continue;
        text_format(&text, "%s%s keeps growing, from %u to %u elements so far",
                    text.bytes.count ? ", and " : "the sort ", names_at(sorts, sort), at_first,
                    sizes[sort]);
        name_rules(&text, &model->rules, folded_uses(folded), sort);
    }
    if (!text.bytes.count)
        return "no sort has grown since the start, so the worlds are probably just many; raise the "
               "limit, or start from a smaller world";
    text_add(&text,
             "; the worlds may never end, unless a guard or a pool of free elements bounds them");
    return text_string(&text);
}
