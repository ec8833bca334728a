#include "cli/status_line.h"

#include "base/progress.h"

#include <pthread.h>
#include <signal.h>
#include <stdatomic.h>
#include <string.h>
#include <sys/ioctl.h>
#include <time.h>
#include <unistd.h>

enum { USUAL_COLUMNS = 80, FACT_SIZE = 64, STAGE_SIZE = 128, MILLION = 1000000, BILLION = 1000000000 };

static const char ERASE[] = "\r\033[K";

/* The process whose line is on the screen, or 0. A child must not take its parent's line for its own. */
static _Atomic(pid_t) drawer;

static atomic_long cases_done, case_count;

static struct {
    pthread_mutex_t lock;
    pthread_cond_t stopped;
    pthread_t thread;
    status_sink *sink; /* NULL unless the thread runs */
    char fact[FACT_SIZE], stage[STAGE_SIZE];
    slong done, total;
    int watched; /* a descriptor, or -1 */
} work = {.watched = -1, .lock = PTHREAD_MUTEX_INITIALIZER, .stopped = PTHREAD_COND_INITIALIZER};

static long seconds_so_far(void) {
    static struct timespec start;
    struct timespec now;
    clock_gettime(CLOCK_MONOTONIC, &now);
    if (start.tv_sec == 0 && start.tv_nsec == 0)
        start = now;
    return (long)(now.tv_sec - start.tv_sec) - (now.tv_nsec < start.tv_nsec);
}

static bool is_in_background(void) {
    pid_t foreground = tcgetpgrp(STDERR_FILENO);
    return foreground > 0 && foreground != getpgrp();
}

/* How many bytes of the text leave `spare` columns free. A line that wrapped could not be erased. */
static int fitting_length(const char *text, int spare) {
    struct winsize window;
    bool known = ioctl(STDERR_FILENO, TIOCGWINSZ, &window) == 0 && window.ws_col > 0;
    int columns = (known ? window.ws_col : USUAL_COLUMNS) - spare, length = 0;
    for (; text[length]; length++) {
        unsigned char byte = (unsigned char)text[length];
        columns -= byte >= 0xe3 ? 2 : (byte & 0xc0) != 0x80; /* the wide characters start at U+3000 */
        if (columns < 0)
            break;
    }
    return length;
}

void status_line_count_cases(slong done, slong total) {
    cases_done = done;
    case_count = total;
}

void status_line_show(const char *text) {
    long seconds = seconds_so_far();
    if (seconds < 1 || (!*text && case_count < 2) || !isatty(STDERR_FILENO) || is_in_background())
        return;
    char elapsed[32], counted[STATUS_TEXT_SIZE], line[STATUS_TEXT_SIZE + 2 * sizeof elapsed];
    if (case_count > 1) {
        snprintf(counted, sizeof counted, "%ld of %ld cases done%s%s", (long)cases_done, (long)case_count,
                 *text ? "; " : "", text);
        text = counted;
    }
    int spare = snprintf(elapsed, sizeof elapsed, " (%ld s)", seconds) + 1;
    snprintf(line, sizeof line, "\r%.*s%s\033[K", fitting_length(text, spare), text, elapsed);
    drawer = getpid();
    (void)!write(STDERR_FILENO, line, strlen(line));
}

void status_line_erase(void) {
    if (atomic_exchange(&drawer, 0) == getpid())
        (void)!write(STDERR_FILENO, ERASE, strlen(ERASE));
}

static void hear_stage(void *unused, const char *name, slong done, slong total) {
    (void)unused;
    pthread_mutex_lock(&work.lock);
    snprintf(work.stage, sizeof work.stage, "%s", name);
    work.done = done;
    work.total = total;
    pthread_mutex_unlock(&work.lock);
}

static void hear_fact(void *unused, const char *text) {
    (void)unused;
    pthread_mutex_lock(&work.lock);
    snprintf(work.fact, sizeof work.fact, "%s; ", text);
    pthread_mutex_unlock(&work.lock);
}

static void describe(char text[STATUS_TEXT_SIZE]) {
    int length = snprintf(text, STATUS_TEXT_SIZE, "%s%s", work.fact, work.stage);
    size_t room = (size_t)(STATUS_TEXT_SIZE - length);
    long megabytes = work.watched < 0 ? 0 : (long)(lseek(work.watched, 0, SEEK_CUR) / MILLION);
    if (work.total > 1)
        snprintf(text + length, room, ", %ld of %ld", work.done, work.total);
    else if (work.total == 0 && work.done > 0)
        snprintf(text + length, room, ", %ld so far", work.done);
    else if (length > 0 && megabytes > 0)
        snprintf(text + length, room, ", %ld MB written", megabytes);
}

static void *tick(void *unused) {
    char text[STATUS_TEXT_SIZE];
    pthread_mutex_lock(&work.lock);
    while (work.sink) {
        describe(text);
        work.sink(text);
        struct timespec wake;
        clock_gettime(CLOCK_REALTIME, &wake);
        long nanoseconds = wake.tv_nsec + (long)STATUS_TICK_MS * MILLION;
        wake = (struct timespec){wake.tv_sec + nanoseconds / BILLION, nanoseconds % BILLION};
        pthread_cond_timedwait(&work.stopped, &work.lock, &wake);
    }
    pthread_mutex_unlock(&work.lock);
    return unused;
}

void status_line_follow(status_sink *sink) {
    static const listener_t listener = {.stage = hear_stage, .fact = hear_fact};
    if (!isatty(STDERR_FILENO))
        return;
    sigset_t all, before;
    sigfillset(&all);
    pthread_sigmask(SIG_BLOCK, &all, &before); /* signals are for the threads that work */
    work.sink = sink;
    if (pthread_create(&work.thread, NULL, tick, NULL) == 0)
        progress_listen(&listener);
    else
        work.sink = NULL;
    pthread_sigmask(SIG_SETMASK, &before, NULL);
}

void status_line_reading(const char *path) {
    if (strcmp(path, "-") != 0 && strcmp(path, "/dev/stdin") != 0)
        progress_stage("reading", 0, 0);
}

void status_line_watch(FILE *stream) {
    pthread_mutex_lock(&work.lock);
    work.watched = stream ? fileno(stream) : -1;
    pthread_mutex_unlock(&work.lock);
}

void status_line_hide(void) {
    pthread_mutex_lock(&work.lock);
    work.fact[0] = work.stage[0] = '\0';
    work.done = work.total = 0;
    status_line_erase();
    pthread_mutex_unlock(&work.lock);
}

void status_line_stop(void) {
    if (work.sink) {
        pthread_mutex_lock(&work.lock);
        work.sink = NULL;
        pthread_cond_signal(&work.stopped);
        pthread_mutex_unlock(&work.lock);
        pthread_join(work.thread, NULL);
        progress_listen(NULL);
    }
    status_line_hide();
}
