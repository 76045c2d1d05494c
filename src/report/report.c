#include "report/report.h"

const char *limit_phrase(Stop stop) {
    return stop == STOP_TIME     ? "the time ran out (raise --timeout)"
           : stop == STOP_MEMORY ? "the memory ran out (raise --memory, or ask for less)"
           : stop == STOP_WORLDS ? "the limit on worlds was reached (raise --max-worlds)"
                                 : "it was interrupted";
}
