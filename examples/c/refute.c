/* Asks whether two formulas are equivalent, under relations and then under partial functions.
 *
 *     cc refute.c $(pkg-config --cflags --libs qltl) -o refute
 *     ./refute '?p U ?q' '?q | (?p & O (?p U ?q))'
 */
#include <qltl/qltl.h>

#include <stdio.h>
#include <stdlib.h>

/* Prints the verdict, and the counterexample if there is one. False after an error. */
static bool ask(qltl_session *session, const qltl_query *query, const char *steps) {
    qltl_report *report = qltl_run(session, query);
    qltl_status status = qltl_report_status(report);
    if (status == QLTL_ERROR)
        fprintf(stderr, "refute: %s\n", qltl_report_error(report));
    else
        printf("%s: %s\n", steps, qltl_report_verdict(report));
    if (status == QLTL_NO) {
        const char *model = qltl_report_render(session, report, QLTL_MODEL_QLTL);
        if (model)
            puts(model);
    }
    qltl_report_free(report);
    return status != QLTL_ERROR;
}

int main(int argc, char **argv) {
    if (argc != 3) {
        fputs("usage: refute FORMULA FORMULA\n", stderr);
        return EXIT_FAILURE;
    }
    qltl_session *session = qltl_session_new();
    qltl_query *query = qltl_query_new("equiv");
    qltl_query_add(query, argv[1]);
    qltl_query_add(query, argv[2]);

    bool answered = ask(session, query, "relations");
    qltl_query_set(query, "morphisms", "functional");
    answered = answered && ask(session, query, "partial functions");

    qltl_query_free(query);
    qltl_session_free(session);
    return answered ? EXIT_SUCCESS : EXIT_FAILURE;
}
