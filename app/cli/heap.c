/* A command that reads a document and renders it can spend longer in page faults than in synthesis,
 * above all in a virtual machine. A huge page takes one fault where small ones take 512.
 *
 * glibc asks for them only if the environment tells it to. So the heap is grown once, by more than
 * most documents need, and kept: pages that are never touched take no memory. Where address space
 * is rationed, it is left alone. */
#include "heap.h"

#include <fcntl.h>
#include <malloc.h>
#include <stdbool.h>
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

static bool
is_unlimited(int resource)
{
    struct rlimit limit;

    return getrlimit(resource, &limit) == 0 && limit.rlim_cur == RLIM_INFINITY;
}

/* Whether Linux counts untouched pages against a limit that all programs share. */
static bool
is_commit_strict(void)
{
    int fd = open("/proc/sys/vm/overcommit_memory", O_RDONLY | O_CLOEXEC);
    char mode = '0';

    if (fd < 0)
        return false;

    bool is_strict = read(fd, &mode, 1) == 1 && mode == '2';

    close(fd);
    return is_strict;
}

void
sinew_heap_use_huge_pages(void)
{
    char *old_end = sbrk(0), *start = old_end + 2 * SLACK_BYTES;

    start += -(uintptr_t)start % HUGE_PAGE_BYTES;
    if (!is_unlimited(RLIMIT_AS) || !is_unlimited(RLIMIT_DATA) || is_commit_strict())
        return;
    mallopt(M_MMAP_THRESHOLD, 2 * HUGE_PAGE_BYTES);
    mallopt(M_TRIM_THRESHOLD, -1);
    mallopt(M_TOP_PAD, HEAP_BYTES);

    /* All that is free at the heap's top, and on to just short of `start`: this makes it grow. */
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
