/* What the tests of files share. */
#pragma once

#include "base/job.h"
#include "support/support.h"

#include <sinew/file.h>

/* In a folder of the running test's own, which starts empty. The string lasts as long as the
 * program. */
const char *test_path(const char *name);

/* Returns the file's path. A `size` of −1 is for a string. */
const char *test_write_file(const char *name, const void *data, gssize size);
GBytes *test_read_file(const char *path);
guint test_count_files(void);

/* Whether the test's folder can have files with no name. Elsewhere a kill leaves one behind. */
gboolean test_has_unnamed_files(void);

/* These must succeed. `job` may be NULL. */
SinewDocument *test_load(const char *path, SinewJob *job);
void test_save(SinewDocument *document, const char *path, SinewJob *job);

/* Loading must fail with this code of SINEW_ERROR, naming the file and `cause`. */
void test_assert_refused(const char *path, int code, const char *cause);

SinewJob *test_job_new(void);
gboolean test_has_notice(const SinewJob *job, const char *words);

/* Mono, with random breakpoints, phases, noisiness, labels and markers. */
SinewDocument *test_random_document(GRand *random, guint n_partials);

/* Every breakpoint, to the bit, and all else that a document has. */
void test_assert_same_document(const SinewDocument *expected, const SinewDocument *actual);

/* `expected` lists each partial's number of breakpoints, like "3 1 2". */
void test_assert_lengths(const SinewDocument *document, const char *expected);

const SinewBreakpoint *test_get_points(const SinewDocument *document, guint id);
