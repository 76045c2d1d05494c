/* Read access to a witness: a trace, and the values of the variables at its start.
 *
 *     const qltl_witness *witness = qltl_report_witness(report, 0);
 *     for (size_t sort = 0; sort < qltl_witness_tables(witness, QLTL_ELEMENTS); sort++) {
 *         qltl_table table = {witness, QLTL_ELEMENTS, sort, 0};
 *         for (size_t row = 0; row < qltl_table_rows(table); row++)
 *             printf("%s: %s\n", qltl_table_element_name(table, row, 0), qltl_table_name(table));
 *     }
 *
 * It is the `witness` of the JSON report. All numbers count from 0, and all that is returned lives
 * as long as the report. A NULL witness or a number out of range gives 0 for a count, NULL for a
 * name, and QLTL_NONE for a number. */
#ifndef QLTL_WITNESS_H
#define QLTL_WITNESS_H

#include "qltl.h"

#ifdef __cplusplus
extern "C" {
#endif

#define QLTL_NONE ((size_t)-1)

typedef struct qltl_witness qltl_witness;

/* NULL past the last witness, and when memory runs out. The option "count" asks for several. */
QLTL_API const qltl_witness *qltl_report_witness(qltl_report *report, size_t index);

/* The number of positions. After the last one, the trace goes on at the start of the loop. */
QLTL_API size_t qltl_witness_length(const qltl_witness *witness);
QLTL_API size_t qltl_witness_loop_start(const qltl_witness *witness);

/* The names of the world at a position, and of the transition that leaves it. */
QLTL_API const char *qltl_witness_world(const qltl_witness *witness, size_t position);
QLTL_API const char *qltl_witness_transition(const qltl_witness *witness, size_t position);

/* The truth of one of the query's formulas at the start. */
QLTL_API bool qltl_witness_value(const qltl_witness *witness, size_t formula);
QLTL_API bool qltl_witness_is_minimal(const qltl_witness *witness);

/* Whether the trace ends at its last position, as under "ltlf", so that the loop is no part of it.
 */
QLTL_API bool qltl_witness_is_finite(const qltl_witness *witness);

/* Whether the positions decide the formula whatever follows, so that the loop is no part of it. */
QLTL_API bool qltl_witness_is_open(const qltl_witness *witness);

/* All else is a table whose cells are elements. */
typedef enum {
    QLTL_ELEMENTS,     /* a table for each sort; a row for each element */
    QLTL_FUNCTIONS,    /* for each function; a row is the arguments and then the value */
    QLTL_FACTS,        /* for each predicate; a row is arguments for which it is true */
    QLTL_COUNTERPARTS, /* for each sort; a row is an element and a counterpart at the next position
                        */
    QLTL_ASSIGNMENT    /* for each variable, at position 0 alone; the one row is its value */
} qltl_table_kind;

typedef struct {
    const qltl_witness *witness;
    qltl_table_kind kind;
    size_t index; /* of the sort, function, predicate or variable */
    size_t position;
} qltl_table;

/* How many tables of that kind a position has. */
QLTL_API size_t qltl_witness_tables(const qltl_witness *witness, qltl_table_kind kind);

/* The name of the table's sort, function, predicate or variable. */
QLTL_API const char *qltl_table_name(qltl_table table);

/* A true predicate without arguments has one row and no column. */
QLTL_API size_t qltl_table_rows(qltl_table table);
QLTL_API size_t qltl_table_columns(qltl_table table);
QLTL_API size_t qltl_table_sort(qltl_table table, size_t column);

/* The element in a cell: its row among the QLTL_ELEMENTS of its sort and position, and its name. */
QLTL_API size_t qltl_table_element(qltl_table table, size_t row, size_t column);
QLTL_API const char *qltl_table_element_name(qltl_table table, size_t row, size_t column);

#ifdef __cplusplus
}
#endif

#endif
