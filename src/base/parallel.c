#include "base/parallel.h"

#include "base/progress.h"

#include <pthread.h>

/* A range should take several times as long as starting a thread. Several for each thread even out the load.
 */
enum { LEAST_NANOSECONDS = 300000, RANGES_PER_JOB = 8 };

static _Thread_local slong allowed_jobs = 1;

slong parallel_allow(slong jobs) {
    slong previous = allowed_jobs;
    allowed_jobs = FLINT_MAX(jobs, 1);
    return previous;
}

slong parallel_jobs(void) {
    return allowed_jobs;
}

typedef struct {
    pthread_mutex_t lock;
    slong count, started, finished, jobs_each;
    bool *done;
    parallel_task *work, *finish;
    void *context;
    const listener_t *listener;
} loop_t;

static void take_turns(loop_t *loop) {
    slong previous = parallel_allow(loop->jobs_each);
    pthread_mutex_lock(&loop->lock);
    while (loop->started < loop->count) {
        slong index = loop->started++;
        pthread_mutex_unlock(&loop->lock);
        loop->work(loop->context, index);
        pthread_mutex_lock(&loop->lock);
        loop->done[index] = true;
        while (loop->finish && loop->finished < loop->count && loop->done[loop->finished])
            loop->finish(loop->context, loop->finished++);
    }
    pthread_mutex_unlock(&loop->lock);
    parallel_allow(previous);
}

static void *run_thread(void *loop) {
    progress_listen(((loop_t *)loop)->listener);
    take_turns(loop);
    flint_cleanup();
    return NULL;
}

void parallel_for(slong count, slong jobs, parallel_task *work, parallel_task *finish, void *context) {
    loop_t loop = {.count = count, .work = work, .finish = finish, .context = context};
    loop.jobs_each = jobs / FLINT_MAX(count, 1);
    loop.listener = progress_listener();
    loop.done = allocate(count, sizeof(bool));
    pthread_mutex_init(&loop.lock, NULL);
    slong wanted = FLINT_MIN(jobs, count) - 1, running = 0;
    pthread_t *threads = allocate(wanted, sizeof(pthread_t));
    /* A thread that cannot start leaves its share to the others. */
    while (running < wanted && pthread_create(threads + running, NULL, run_thread, &loop) == 0)
        running++;
    take_turns(&loop);
    while (running > 0)
        pthread_join(threads[--running], NULL);
    pthread_mutex_destroy(&loop.lock);
    flint_free(threads);
    flint_free(loop.done);
}

typedef struct {
    slong count, ranges;
    range_task *work;
    void *context;
} range_loop_t;

static void work_on_range(void *context, slong index) {
    const range_loop_t *split = context;
    split->work(split->context, split->count * index / split->ranges,
                split->count * (index + 1) / split->ranges);
}

static void do_nothing(void *context, slong index) {
    (void)context;
    (void)index;
}

void parallel_ranges(slong count, double nanoseconds, range_task *work, void *context) {
    double worthwhile = (double)count * nanoseconds / LEAST_NANOSECONDS;
    range_loop_t split = {count, FLINT_MIN(count, RANGES_PER_JOB * allowed_jobs), work, context};
    if (worthwhile < (double)split.ranges)
        split.ranges = (slong)worthwhile;
    if (allowed_jobs > 1 && split.ranges > 1)
        parallel_for(split.ranges, allowed_jobs, work_on_range, do_nothing, &split);
    else if (count > 0)
        work(context, 0, count);
}
