/* The qltl command: arguments in, report out. It uses the public API alone. */
#include "batch.h"
#include "console.h"
#include "heap.h"
#include "single.h"

#include <string.h>

int main(int count, char **arguments) {
    heap_prepare();
    console_start();
    qltl_query *query = qltl_query_from_arguments(count > 0 ? (size_t)count - 1 : 0,
                                                  (const char *const *)arguments + 1);
    bool is_batch =
        qltl_query_is_valid(query) && (qltl_query_get(query, "each-line") ||
                                       strcmp(qltl_query_get(query, "command"), "batch") == 0);
    qltl_status status = is_batch ? batch_run(query) : single_run(query);
    qltl_query_free(query);
    return (int)status;
}
