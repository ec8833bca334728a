/* Errors, memory and strings, for every part of the library. */
#ifndef DLCE_BASE_H
#define DLCE_BASE_H

#include "base/flint_compat.h"
#include "base/limits.h"
#include "dlce.h"

#define PRINTF_LIKE(format_index) __attribute__((format(printf, format_index, (format_index) + 1)))
#define COUNT_OF(array) ((slong)(sizeof(array) / sizeof((array)[0])))

/* Fills in the error, which may be NULL, and returns the status. */
dlce_status fail(dlce_error *error, dlce_status status, const char *format, ...) PRINTF_LIKE(3);

/* Bad input, with the reason, if anything could not be written to the stream. */
dlce_status flush_stream(FILE *stream, dlce_error *error);

/* The status of a whole from those of its parts: bad input, then false, then undecided. */
dlce_status status_worst(dlce_status a, dlce_status b);

/* FLINT keeps caches for each thread. After this, which `allocate` calls too, the thread frees them as it
 * ends. */
void clean_up_when_thread_ends(void);

/* Zeroed memory, also for a count of 0. It comes from FLINT, so that one hook sees memory run out, and goes
 * back through flint_free. */
void *allocate(slong count, size_t size);

/* Makes room for items[count] in an array that grows only through this function, and zeroes that item. */
void *grow(void *items, slong count, size_t size);

/* A new string, for flint_free. */
char *string_printf(const char *format, ...) PRINTF_LIKE(1);
char *string_vprintf(const char *format, va_list arguments) __attribute__((format(printf, 1, 0)));

/* Appends to a string from string_printf, or to NULL. */
void string_append(char **string, const char *format, ...) PRINTF_LIKE(2);

#endif
