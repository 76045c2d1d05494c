/* A new Z3 context fills 17 MB of tables, and faulting those in page by page is most of the time of
 * a small query. So the start of the heap asks for huge pages, and all threads allocate there. */
#include "heap.h"

#include <stdbool.h>
#include <stdint.h>
#include <stdlib.h>
#include <sys/mman.h>
#include <sys/resource.h>
#include <unistd.h>

#if defined(HAVE_MALLOPT) || defined(HAVE_MALLOC_TRIM)
#include <malloc.h>
#endif

enum { LARGEST_IN_HEAP = 16 << 20, HUGE_PART = 256 << 20, PROBE_BYTES = 1 << 20 };
enum { KEPT_BYTES = 16 << 20 };

#if defined(HAVE_MALLOPT) && defined(HAVE_M_ARENA_MAX) && defined(HAVE_MADV_HUGEPAGE)

/* The huge part costs only addresses, unless the user has made those scarce. */
static bool can_spare(int resource) {
    struct rlimit limit;
    return getrlimit(resource, &limit) == 0 && limit.rlim_cur / 8 >= HUGE_PART;
}

void heap_prepare(void) {
    mallopt(M_ARENA_MAX, 1);
    if (!can_spare(RLIMIT_AS) || !can_spare(RLIMIT_DATA))
        return;
    mallopt(M_MMAP_THRESHOLD, LARGEST_IN_HEAP);
    mallopt(M_TOP_PAD, HUGE_PART);
    /* More than the heap has so far, so that it grows by the pad. Each call is only advice. */
    char *probe = malloc(PROBE_BYTES);
    if (probe)
        madvise(probe - (uintptr_t)probe % (uintptr_t)getpagesize(), HUGE_PART, MADV_HUGEPAGE);
    free(probe);
}

#else

void heap_prepare(void) {
}

#endif

void heap_release(void) {
#ifdef HAVE_MALLOC_TRIM
    malloc_trim(KEPT_BYTES);
#endif
}
