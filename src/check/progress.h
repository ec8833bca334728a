/* One line on a terminal's standard error, after two seconds. Nothing here decides anything. */
#ifndef CHECK_PROGRESS_H
#define CHECK_PROGRESS_H

/* Shown as "stage number of total", or without a total that is 0. */
void progress(const char *stage, long number, long total);
void progress_product(long row, long rows); /* within the stage */
void progress_work(long work);
void progress_clear(void);

#endif
