#include "eval/sets.h"

#include <string.h>

static SetShelf *current_shelf(SetTable *table) {
    return table->temporary.arena ? &table->temporary : &table->lasting;
}

Element sets_add(SetTable *table, const uint32_t *membership, uint32_t size) {
    SetShelf *shelf = current_shelf(table);
    table->effort += size;
    bool is_new;
    uint32_t number =
        intern(shelf->arena, &shelf->keys, membership, size * sizeof *membership, &is_new);
    if (is_new) {
        Set set = {.membership = shelf->keys.keys.items[number].bytes, .size = size};
        for (Element element = 0; element < size && !set.choice; element++)
            set.choice = membership[element] >= MEMBER_FIRST_CHOICE ? membership[element] : 0;
        for (Element element = 0; element < size && !set.choice; element++)
            if (membership[element])
                VEC_PUSH(shelf->arena, set.members, element);
        VEC_PUSH(shelf->arena, shelf->sets, set);
    }
    return number | (shelf == &table->temporary ? SET_IS_TEMPORARY : 0);
}

Truth sets_are_equal(SetTable *table, Element first, Element second) {
    const Set *one = sets_at(table, first);
    const Set *other = sets_at(table, second);
    Truth equal = truth_of(true);
    table->effort += one->size;
    for (Element element = 0; element < one->size && !truth_is(equal, false); element++)
        equal =
            truth_and(equal, truth_iff(set_contains(one, element), set_contains(other, element)));
    return equal;
}

/* An element is in the image if a source is in the set, and out if all its sources are. */
static Element take_image(SetTable *table, Element handle, const Tuples *pairs, uint32_t size) {
    SetShelf *shelf = current_shelf(table);
    const uint32_t *sources = sets_at(table, handle)->membership;
    uint32_t *image = VEC_RESERVE(shelf->arena, shelf->spare, size + 1);
    memset(image, 0, size * sizeof *image);
    table->effort += pairs->count;
    for (size_t i = 0; i < pairs->count; i++) {
        uint32_t source = sources[pairs->cells.items[2 * i]];
        uint32_t *target = &image[pairs->cells.items[2 * i + 1]];
        if (source != MEMBER_OUT && (*target == MEMBER_OUT || source < *target))
            *target = source;
    }
    return sets_add(table, image, size);
}

Element sets_image(SetTable *table, Element handle, Sort sort, const Model *model,
                   const Transition *transition) {
    SetShelf *shelf = current_shelf(table);
    uint32_t key[] = {handle, sort, (uint32_t)(transition - model->transitions.items)};
    uint32_t known = intern_find(&shelf->image_keys, key, sizeof key);
    if (known != NOT_FOUND)
        return shelf->images.items[known];
    Element image = take_image(table, handle, &transition->pairs[sort],
                               world_size(&model->worlds.items[transition->to], sort));
    VEC_PUSH(shelf->arena, shelf->images, image);
    intern(shelf->arena, &shelf->image_keys, key, sizeof key, NULL);
    return image;
}
