/* Sound cannot wait for a busy processor. */
#pragma once

#include <sys/resource.h>

/* Puts the calling thread, and those that it starts, ahead of ordinary work, as far as the system
 * allows. On Linux a priority belongs to one thread. */
static inline void
sinew_hurry_this_thread(void)
{
#ifdef __linux__
    const int nice_of_sound_servers = -11;

    setpriority(PRIO_PROCESS, 0, nice_of_sound_servers);
#endif
}
