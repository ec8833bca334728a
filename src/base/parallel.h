/* A loop over threads. */
#ifndef DLCE_PARALLEL_H
#define DLCE_PARALLEL_H

#include "base/base.h"

typedef void parallel_task(void *context, slong index);

/* Calls work for 0..count-1 on up to `jobs` threads, this one included. It calls `finish`, unless that is
 * NULL, for each index after its work, in order and from one thread at a time. Jobs beyond `count` are shared
 * out among the threads, for parallel_ranges. */
void parallel_for(slong count, slong jobs, parallel_task *work, parallel_task *finish, void *context);

/* Sets how many threads parallel_ranges may use when this thread calls it, and gives the number before. */
slong parallel_allow(slong jobs);
slong parallel_jobs(void);

typedef void range_task(void *context, slong first, slong end);

/* Calls work on ranges that make up 0..count-1. An index takes roughly `nanoseconds`, which decides whether
 * threads pay. */
void parallel_ranges(slong count, double nanoseconds, range_task *work, void *context);

#endif
