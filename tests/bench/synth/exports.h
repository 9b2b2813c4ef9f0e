/* Exports: how soon they end, their memory, and what a second thread gains. */
#pragma once

/* Call it first, since a child's peak memory starts from this process's. */
void bench_measure_exports(void);
