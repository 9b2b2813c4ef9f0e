/* A command that reads a document and renders it can spend longer in page faults than in synthesis,
 * above all in a virtual machine. A huge page takes one fault where small ones take 512.
 *
 * glibc asks for them only if the environment tells it to. So the heap is grown once, by more than
 * most documents need, and kept: what is never touched costs nothing. */
#include "heap.h"

#include <malloc.h>
#include <stdint.h>
#include <stdlib.h>
#include <sys/mman.h>
#include <sys/resource.h>
#include <unistd.h>

/* So that it does not count as a leak. */
static void *volatile kept;

void
sinew_heap_keep(void *object)
{
    kept = object;
}

#if defined __GLIBC__ && defined MADV_HUGEPAGE

enum {
    HEAP_BYTES = 1 << 30,
    HUGE_PAGE_BYTES = 2 << 20,
    USUAL_PAD_BYTES = 128 << 10,
    SLACK_BYTES = 256, /* malloc()'s own marks must not touch the first huge page too soon */
};

/* Keeps what lies before the first huge page out of use. */
static void *volatile skipped;

static int
is_unlimited(int resource)
{
    struct rlimit limit;

    return getrlimit(resource, &limit) == 0 && limit.rlim_cur == RLIM_INFINITY;
}

void
sinew_heap_use_huge_pages(void)
{
    char *old_end = sbrk(0), *start = old_end + 2 * SLACK_BYTES;

    start += -(uintptr_t)start % HUGE_PAGE_BYTES;
    if (!is_unlimited(RLIMIT_AS) || !is_unlimited(RLIMIT_DATA))
        return;
    mallopt(M_MMAP_THRESHOLD, 2 * HUGE_PAGE_BYTES);
    mallopt(M_TRIM_THRESHOLD, -1);
    mallopt(M_TOP_PAD, HEAP_BYTES);
    skipped = malloc(mallinfo2().keepcost + (size_t)(start - old_end) - SLACK_BYTES);
    mallopt(M_TOP_PAD, USUAL_PAD_BYTES);

    char *end = sbrk(0);

    if (end > start)
        madvise(start, (size_t)(end - start), MADV_HUGEPAGE);
}

void
sinew_heap_share(void)
{
    mallopt(M_ARENA_MAX, 1);
}

#else

void
sinew_heap_use_huge_pages(void)
{
}

void
sinew_heap_share(void)
{
}

#endif
