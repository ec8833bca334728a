#include "progress.h"

#include <stdbool.h>
#include <stdio.h>
#include <time.h>
#include <unistd.h>

enum { WORK_BETWEEN_UPDATES = 1 << 27, QUIET_SECONDS = 2 };

static struct {
    const char *stage;
    long number, total, row, rows;
} latest;
static time_t start;
static bool shown;

void progress(const char *stage, long number, long total) {
    latest.stage = stage;
    latest.number = number;
    latest.total = total;
    start = start ? start : time(NULL);
}

void progress_product(long row, long rows) {
    latest.row = row;
    latest.rows = rows;
}

void progress_work(long work) {
    static long since_update;
    since_update += work;
    if (since_update < WORK_BETWEEN_UPDATES)
        return;
    since_update = 0;
    if (time(NULL) - start <= QUIET_SECONDS || !isatty(STDERR_FILENO))
        return;
    fprintf(stderr, "\r\033[Kdlce-check: %s %ld", latest.stage, latest.number);
    if (latest.total > 0)
        fprintf(stderr, " of %ld", latest.total);
    if (latest.row < latest.rows)
        fprintf(stderr, ", row %ld of %ld of a product", latest.row, latest.rows);
    fprintf(stderr, " (%ld s)", (long)(time(NULL) - start));
    shown = true;
}

void progress_clear(void) {
    if (shown)
        fputs("\r\033[K", stderr);
    shown = false;
}
