#include "base/parallel.h"

#include "base/progress.h"

#include <pthread.h>

typedef struct {
    pthread_mutex_t lock;
    slong count, started, finished;
    bool *done;
    parallel_task *work, *finish;
    void *context;
    const listener_t *listener;
} loop_t;

static void take_turns(loop_t *loop) {
    pthread_mutex_lock(&loop->lock);
    while (loop->started < loop->count) {
        slong index = loop->started++;
        pthread_mutex_unlock(&loop->lock);
        loop->work(loop->context, index);
        pthread_mutex_lock(&loop->lock);
        loop->done[index] = true;
        while (loop->finished < loop->count && loop->done[loop->finished])
            loop->finish(loop->context, loop->finished++);
    }
    pthread_mutex_unlock(&loop->lock);
}

static void *run_thread(void *loop) {
    progress_listen(((loop_t *)loop)->listener);
    take_turns(loop);
    flint_cleanup();
    return NULL;
}

void parallel_for(slong count, slong jobs, parallel_task *work, parallel_task *finish, void *context) {
    loop_t loop = {.count = count, .work = work, .finish = finish, .context = context};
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
