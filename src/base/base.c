#include "base/base.h"

#include <errno.h>
#include <pthread.h>
#include <string.h>

/* These drop the tests for NaN and infinity, and reorder sums that must be exact. */
#if defined(__FAST_MATH__) || defined(__ASSOCIATIVE_MATH__) || __FINITE_MATH_ONLY__
#error "dlce needs IEEE arithmetic: build it without -Ofast, -ffast-math and their parts"
#endif

dlce_status fail(dlce_error *error, dlce_status status, const char *format, ...) {
    if (error) {
        va_list arguments;
        va_start(arguments, format);
        vsnprintf(error->message, sizeof error->message, format, arguments);
        va_end(arguments);
    }
    return status;
}

dlce_status flush_stream(FILE *stream, dlce_error *error) {
    if (fflush(stream) != 0 || ferror(stream))
        return fail(error, DLCE_BAD_INPUT, "cannot write: %s", strerror(errno));
    return DLCE_OK;
}

dlce_status status_worst(dlce_status a, dlce_status b) {
    static const int severity[] = {
        [DLCE_OK] = 0, [DLCE_UNDECIDED] = 1, [DLCE_FALSE] = 2, [DLCE_BAD_INPUT] = 3};
    return severity[a] >= severity[b] ? a : b;
}

static pthread_key_t thread_end;
static bool has_thread_end;

static void free_caches(void *unused) {
    (void)unused;
    flint_cleanup();
}

__attribute__((constructor)) static void on_load(void) {
    has_thread_end = pthread_key_create(&thread_end, free_caches) == 0;
}

/* A thread may outlive the library. */
__attribute__((destructor)) static void on_unload(void) {
    if (has_thread_end)
        pthread_key_delete(thread_end);
}

void clean_up_when_thread_ends(void) {
    if (has_thread_end && !pthread_getspecific(thread_end))
        pthread_setspecific(thread_end, &thread_end);
}

void *allocate(slong count, size_t size) {
    clean_up_when_thread_ends();
    return flint_calloc(count > 0 ? (size_t)count : 1, size);
}

void *grow(void *items, slong count, size_t size) {
    /* The capacity is the next power of two, so it need not be stored. */
    if ((count & (count - 1)) == 0)
        items = flint_realloc(items, (count ? 2 * (size_t)count : 1) * size);
    memset((char *)items + (size_t)count * size, 0, size);
    return items;
}

char *string_vprintf(const char *format, va_list arguments) {
    va_list again;
    va_copy(again, arguments);
    int length = vsnprintf(NULL, 0, format, again);
    va_end(again);
    char *string = allocate((slong)length + 1, 1);
    if (length > 0)
        vsnprintf(string, (size_t)length + 1, format, arguments);
    return string;
}

char *string_printf(const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    char *string = string_vprintf(format, arguments);
    va_end(arguments);
    return string;
}

void string_append(char **string, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    char *tail = string_vprintf(format, arguments);
    va_end(arguments);
    size_t length = *string ? strlen(*string) : 0, added = strlen(tail) + 1;
    *string = flint_realloc(*string, length + added);
    memcpy(*string + length, tail, added);
    flint_free(tail);
}
