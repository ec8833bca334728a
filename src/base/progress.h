/* What long work tells of itself, and how it hears that it should stop. Each thread has its own listener, and
 * the threads of parallel_for take that of their caller. */
#ifndef DLCE_PROGRESS_H
#define DLCE_PROGRESS_H

#include "base/base.h"

/* Any thread of the work may call these, and each may be NULL. */
typedef struct {
    void (*stage)(void *context, const char *name, slong done, slong total); /* total is 0 if unknown */
    void (*fact)(void *context, const char *text);                           /* an early result: "rank 50" */
    bool (*cancelled)(void *context); /* once true, it stays so; it is asked often */
    void *context;
} listener_t;

/* Gives the listener that it replaces. NULL is none. */
const listener_t *progress_listen(const listener_t *listener);
const listener_t *progress_listener(void);

/* False if the work should stop. The caller then cleans up, and its status is that of progress_stopped. */
bool progress_stage(const char *name, slong done, slong total);
bool progress_cancelled(void); /* asks without naming a stage */
dlce_status progress_stopped(dlce_error *error);

void progress_fact(const char *format, ...) PRINTF_LIKE(1);

/* One of several like parts of the work, such as step 3 of 200. Between begin and end, this thread's stages
 * and facts name it. A part that is the only one is not named. */
typedef struct {
    listener_t listener;
    const listener_t *outer;
    const char *noun;
    slong index, count;
} progress_part_t;

void progress_part_begin(progress_part_t *part, const char *noun, slong index, slong count);
void progress_part_end(const progress_part_t *part);

#endif
