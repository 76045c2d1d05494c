/* Prints a trace that satisfies a formula, without parsing JSON.
 *
 *     cc walk.c $(pkg-config --cflags --libs qltl) -o walk
 *     ./walk 'B(x) & O !B(x)'
 */
#include <qltl/witness.h>

#include <stdio.h>

static void print_tables(const qltl_witness *witness, qltl_table_kind kind, size_t position,
                         const char *label) {
    for (size_t index = 0; index < qltl_witness_tables(witness, kind); index++) {
        qltl_table table = {witness, kind, index, position};
        for (size_t row = 0; row < qltl_table_rows(table); row++) {
            printf("  %s %s:", label, qltl_table_name(table));
            for (size_t column = 0; column < qltl_table_columns(table); column++)
                printf(" %s", qltl_table_element_name(table, row, column));
            putchar('\n');
        }
    }
}

int main(int argc, char **argv) {
    qltl_session *session = qltl_session_new();
    qltl_query *query = qltl_query_new("sat");
    for (int i = 1; i < argc; i++)
        qltl_query_add(query, argv[i]);
    qltl_report *report = qltl_run(session, query);
    qltl_status status = qltl_report_status(report);
    puts(status == QLTL_ERROR ? qltl_report_error(report) : qltl_report_verdict(report));

    const qltl_witness *witness = qltl_report_witness(report, 0);
    print_tables(witness, QLTL_ASSIGNMENT, 0, "variable");
    for (size_t position = 0; position < qltl_witness_length(witness); position++) {
        bool starts_loop = position == qltl_witness_loop_start(witness);
        printf("position %zu%s\n", position, starts_loop ? ", where the loop starts" : "");
        print_tables(witness, QLTL_ELEMENTS, position, "element");
        print_tables(witness, QLTL_FUNCTIONS, position, "function");
        print_tables(witness, QLTL_FACTS, position, "fact");
        print_tables(witness, QLTL_COUNTERPARTS, position, "counterpart");
    }

    qltl_report_free(report);
    qltl_query_free(query);
    qltl_session_free(session);
    return (int)status;
}
