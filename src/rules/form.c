/* The numbers of vertices and links; the labels; the links in order; and each table, as a count and
 * its rows in order. Labels, links and cells have the fewest whole bytes that fit any of them. */
#include "rules/form.h"

#include <endian.h>
#include <string.h>

enum { COUNT_BYTES = 10, MORE = 0x80, SHORT_RUN = 8 };

typedef struct {
    uint32_t vertex_bits, relation_bits;
    size_t label, link, cell; /* in bytes */
} Widths;

static uint32_t bits_for(uint32_t count) {
    return count > 1 ? 32 - (uint32_t)__builtin_clz(count - 1) : 0;
}

static Widths widths_for(const Layout *layout, uint32_t size) {
    uint32_t vertex = bits_for(size);
    uint32_t relation = bits_for(layout->relation_count);
    return (Widths){vertex, relation, (layout->label_bits + 7) / 8, (2 * vertex + relation + 7) / 8,
                    (vertex + 7) / 8};
}

/* It writes eight bytes whatever the width, so values must be written from left to right. */
static inline uint8_t *put(uint8_t *at, uint64_t value, size_t width) {
    value = htole64(value);
    memcpy(at, &value, sizeof value);
    return at + width;
}

static inline uint64_t get(const uint8_t *at, uint64_t mask) {
    uint64_t value;
    memcpy(&value, at, sizeof value);
    return le64toh(value) & mask;
}

static uint64_t mask_for(size_t width) {
    return width < sizeof(uint64_t) ? ((uint64_t)1 << 8 * width) - 1 : UINT64_MAX;
}

static inline uint8_t *put_count(uint8_t *at, size_t count) {
    for (; count >= MORE; count /= MORE)
        *at++ = (uint8_t)(count | MORE);
    *at = (uint8_t)count;
    return at + 1;
}

static inline size_t get_count(const uint8_t **at) {
    size_t count = 0;
    for (size_t scale = 1;; scale *= MORE) {
        uint8_t byte = *(*at)++;
        count += byte % MORE * scale;
        if (byte < MORE)
            return count;
    }
}

static uint8_t *put_labels(FormWriter *writer, const Graph *graph, const Vertex *rank, uint8_t *at,
                           size_t width) {
    uint32_t size = graph_size(graph);
    const Label *labels = graph->labels.items;
    if (width == 1) {
        for (Vertex vertex = 0; vertex < size; vertex++)
            at[rank[vertex]] = (uint8_t)labels[vertex];
        return at + size;
    }
    Label *ranked = VEC_ENSURE(writer->arena, writer->keys, size);
    for (Vertex vertex = 0; vertex < size; vertex++)
        ranked[rank[vertex]] = labels[vertex];
    for (Vertex vertex = 0; vertex < size; vertex++)
        at = put(at, ranked[vertex], width);
    return at;
}

static inline uint64_t link_key(Link link, const Vertex *rank, Widths widths) {
    return ((uint64_t)rank[link_from(link)] << widths.relation_bits | link_relation(link))
               << widths.vertex_bits |
           rank[link_to(link)];
}

/* Counting puts the links of each source together, and insertion sorts those few. */
static uint8_t *put_links(FormWriter *writer, const Graph *graph, const Vertex *rank, uint8_t *at,
                          Widths widths) {
    uint32_t size = graph_size(graph);
    size_t count = graph->links.count;
    const Link *links = graph->links.items;
    uint64_t *keys = VEC_ENSURE(writer->arena, writer->keys, count);
    uint32_t *places = VEC_ENSURE(writer->arena, writer->places, size);
    memset(places, 0, size * sizeof *places);
    for (size_t i = 0; i < count; i++)
        places[rank[link_from(links[i])]]++;
    uint32_t degrees = 0; /* at least the largest */
    for (uint32_t vertex = 0, total = 0; vertex < size; vertex++) {
        uint32_t degree = places[vertex];
        places[vertex] = total;
        total += degree;
        degrees |= degree;
    }
    for (size_t i = 0; i < count; i++)
        keys[places[rank[link_from(links[i])]]++] = link_key(links[i], rank, widths);
    for (uint32_t vertex = 0, start = 0; degrees >= 2 * SHORT_RUN && vertex < size;
         start = places[vertex++])
        keys_sort(keys + start, places[vertex] - start);
    for (size_t i = 1; i < count; i++) {
        uint64_t key = keys[i];
        size_t place = i;
        for (; place && keys[place - 1] > key; place--)
            keys[place] = keys[place - 1];
        keys[place] = key;
    }
    for (size_t i = 0; i < count; i++)
        at = put(at, keys[i], widths.link);
    return at;
}

static uint8_t *put_table(FormWriter *writer, const Tuples *table, const Vertex *rank, uint8_t *at,
                          size_t width) {
    at = put_count(at, table->count);
    if (!table->cells.count)
        return at;
    Tuples *rows = &writer->rows;
    Vertex *cells = VEC_ENSURE(writer->arena, rows->cells, table->cells.count);
    rows->width = table->width;
    rows->count = table->count;
    rows->cells.count = table->cells.count;
    for (size_t i = 0; i < table->cells.count; i++)
        cells[i] = rank[table->cells.items[i]];
    tuples_sort(writer->arena, rows);
    for (size_t i = 0; i < table->cells.count; i++)
        at = put(at, cells[i], width);
    return at;
}

void form_write(FormWriter *writer, const Graph *graph, const Vertex *rank, Bytes *out) {
    size_t table_count = graph->layout->predicate_of_table.count;
    Widths widths = widths_for(graph->layout, graph_size(graph));
    size_t most = (2 + table_count) * COUNT_BYTES + graph->labels.count * widths.label +
                  graph->links.count * widths.link + FORM_SLACK;
    for (size_t i = 0; i < table_count; i++)
        most += graph->tables[i].cells.count * widths.cell;
    uint8_t *at = VEC_ENSURE(writer->arena, *out, out->count + most) + out->count;
    at = put_count(at, graph->labels.count);
    at = put_count(at, graph->links.count);
    at = put_labels(writer, graph, rank, at, widths.label);
    if (graph->links.count)
        at = put_links(writer, graph, rank, at, widths);
    for (size_t i = 0; i < table_count; i++)
        at = put_table(writer, &graph->tables[i], rank, at, widths.cell);
    out->count = (size_t)(at - out->items);
}

void form_read(Graph *graph, const uint8_t *form) {
    size_t size = graph->labels.count = get_count(&form);
    size_t link_count = graph->links.count = get_count(&form);
    Widths widths = widths_for(graph->layout, graph_size(graph));
    Label *labels = VEC_ENSURE(graph->arena, graph->labels, size);
    for (uint64_t i = 0, mask = mask_for(widths.label); i < size; i++, form += widths.label)
        labels[i] = get(form, mask);
    Link *links = VEC_ENSURE(graph->arena, graph->links, link_count);
    for (uint64_t i = 0, mask = mask_for(widths.link); i < link_count; i++, form += widths.link) {
        uint64_t key = get(form, mask);
        uint64_t head = key >> widths.vertex_bits;
        links[i] = link_of((Vertex)(head >> widths.relation_bits),
                           (uint32_t)head & ((1U << widths.relation_bits) - 1),
                           (Vertex)key & ((1U << widths.vertex_bits) - 1));
    }
    for (size_t table = 0; table < graph->layout->predicate_of_table.count; table++) {
        Tuples *rows = &graph->tables[table];
        rows->count = get_count(&form);
        rows->cells.count = rows->count * rows->width;
        Vertex *cells = VEC_ENSURE(graph->arena, rows->cells, rows->cells.count);
        for (size_t i = 0; i < rows->cells.count; i++, form += widths.cell)
            cells[i] = (Vertex)get(form, mask_for(widths.cell));
    }
}
