#include "cli/verify.h"

#include <pthread.h>
#include <time.h>
#include <unistd.h>

static struct {
    pthread_mutex_t lock;
    pthread_cond_t stopped;
    pthread_t thread;
    char text[72];
    bool running, shown;
} progress = {.lock = PTHREAD_MUTEX_INITIALIZER, .stopped = PTHREAD_COND_INITIALIZER};

static void *tick(void *unused) {
    struct timespec wake;
    clock_gettime(CLOCK_REALTIME, &wake);
    pthread_mutex_lock(&progress.lock);
    for (long seconds = 1; progress.running; seconds++) {
        wake.tv_sec++;
        while (progress.running && pthread_cond_timedwait(&progress.stopped, &progress.lock, &wake) == 0)
            continue;
        if (progress.running && progress.text[0]) {
            fprintf(stderr, "\r%s (%ld s)\033[K", progress.text, seconds);
            progress.shown = true;
        }
    }
    pthread_mutex_unlock(&progress.lock);
    return unused;
}

void status_line_start(void) {
    progress.running = isatty(STDERR_FILENO);
    if (progress.running && pthread_create(&progress.thread, NULL, tick, NULL) != 0)
        progress.running = false;
}

void status_line_say(const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    pthread_mutex_lock(&progress.lock);
    vsnprintf(progress.text, sizeof progress.text, format, arguments);
    pthread_mutex_unlock(&progress.lock);
    va_end(arguments);
}

void status_line_hide(void) {
    pthread_mutex_lock(&progress.lock);
    if (progress.shown)
        fputs("\r\033[K", stderr);
    progress.shown = false;
    progress.text[0] = '\0';
    pthread_mutex_unlock(&progress.lock);
}

void status_line_stop(void) {
    status_line_hide();
    if (!progress.running)
        return;
    pthread_mutex_lock(&progress.lock);
    progress.running = false;
    pthread_cond_signal(&progress.stopped);
    pthread_mutex_unlock(&progress.lock);
    pthread_join(progress.thread, NULL);
}
