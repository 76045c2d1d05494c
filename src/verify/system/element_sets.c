#include "verify/system/element_sets.h"

#include <stdlib.h>

enum { MOST_INSERTION_SORTED = 24 };

static int compare_numbers(const void *left, const void *right) {
    uint32_t first = *(const uint32_t *)left;
    uint32_t second = *(const uint32_t *)right;
    return (first > second) - (first < second);
}

size_t sort_distinct(uint32_t *numbers, size_t count) {
    if (count > MOST_INSERTION_SORTED)
        qsort(numbers, count, sizeof *numbers, compare_numbers);
    for (size_t i = 1; i < count; i++) {
        uint32_t number = numbers[i];
        size_t place = i;
        for (; place && numbers[place - 1] > number; place--)
            numbers[place] = numbers[place - 1];
        numbers[place] = number;
    }
    size_t kept = 0;
    for (size_t i = 0; i < count; i++)
        if (!kept || numbers[kept - 1] != numbers[i])
            numbers[kept++] = numbers[i];
    return kept;
}

bool members_include(Members all, Members some) {
    uint32_t found = 0;
    for (uint32_t i = 0; i < all.count && found < some.count && all.items[i] <= some.items[found];
         i++)
        found += all.items[i] == some.items[found];
    return found == some.count;
}

ElementSet set_of(ElementSets *sets, Members members) {
    if (members.count <= 1)
        return members.count ? members.items[0] : SET_EMPTY;
    return SET_EMPTY + 1 +
           intern(sets->arena, &sets->table, members.items, members.count * sizeof(Element), NULL);
}

bool set_includes(const ElementSets *sets, ElementSet all, ElementSet some) {
    return all == some || members_include(set_members(sets, &all), set_members(sets, &some));
}

ElementSet set_image(ElementSets *sets, ElementSet set, const ElementSet *images) {
    if (set_is_single(set))
        return images[set];
    Members sources = set_members(sets, &set);
    Indices *image = &sets->scratch;
    image->count = 0;
    for (uint32_t i = 0; i < sources.count; i++) {
        Members targets = set_members(sets, &images[sources.items[i]]);
        for (uint32_t j = 0; j < targets.count; j++)
            VEC_PUSH(sets->arena, *image, targets.items[j]);
    }
    return set_of(sets,
                  (Members){image->items, (uint32_t)sort_distinct(image->items, image->count)});
}
