/* What the program's own two files share. */
#ifndef CHECK_CHECK_H
#define CHECK_CHECK_H

#include "families/families.h"

/* report.c: prints the verdict on one file. It decides nothing. */
typedef enum { WORDS, TAP } style_t;
void report_start(style_t style, int files);
void report_failure(const char *file, status_t status, const char *reason);
void report_complex_matrix(const char *file, const system_t *system);
void report_steps_only(const char *file, const system_t *system);
void report_family(const char *file, const theory_t *theory);
void report_theorem(const char *file, const known_t *known);

/* main.c: reports on one certificate. `stream` is NULL if the file could not be opened. */
enum { BASE_WORK = 1 << 29, BASE_MEMORY = 1 << 28 };
status_t judge(const char *file, FILE *stream, budget_t budget);

#endif
