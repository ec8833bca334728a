/* One line on standard error that says what long work is doing. Unless that is a terminal, nothing happens.
 */
#ifndef DLCE_STATUS_LINE_H
#define DLCE_STATUS_LINE_H

#include "base/base.h"

enum { STATUS_TEXT_SIZE = 256, STATUS_TICK_MS = 200 };

/* Draws the text and the time so far, from a second after the first call on. With no text and no count
 * of cases it draws nothing. */
void status_line_show(const char *text);

/* From now on the line starts with this count, if there are several cases. */
void status_line_count_cases(slong done, slong total);

/* A signal handler may call it. */
void status_line_erase(void);

/* Listens to the progress of this thread's work, and starts a thread that gives `sink` its description at
 * each tick: "rank 50; the SVD, 2 of 5". */
typedef void status_sink(const char *text);
void status_line_follow(status_sink *sink);

/* The stage of reading a file. Standard input has none, since someone may be typing it. */
void status_line_reading(const char *path);

/* The line is to say how much has been written to this file, until the next call. NULL is none. */
void status_line_watch(FILE *stream);

/* Erases the line and forgets the description, so that one can print until the next stage. */
void status_line_hide(void);

/* Likewise, for good. */
void status_line_stop(void);

#endif
