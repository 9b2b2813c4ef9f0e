/* How the program gets its memory from the system. These change only its speed. */
#pragma once

/* Asks for a heap of huge pages, where the system has them. Call it before there are threads. */
void sinew_heap_use_huge_pages(void);

/* Lets the threads that start from now on use that heap too, instead of one each. That suits those
 * which allocate a few large blocks, but not the analyser's, which would queue. */
void sinew_heap_share(void);

/* Leaves something for the system to take back at the exit, which is quicker than freeing it. */
void sinew_heap_keep(void *object);
