#define _GNU_SOURCE /* NOLINT(bugprone-reserved-identifier): for the affinity calls */
#include "base/blas.h"

#include <dlfcn.h>
#include <pthread.h>
#include <sched.h>
#include <stdatomic.h>
#include <stdlib.h>
#include <string.h>
#include <sys/resource.h>

#include "base/loaded.h"

#ifndef BLAS_LIBRARY
#define BLAS_LIBRARY "libopenblas.so.0"
#endif

/* What OpenBLAS takes for each call that runs at one time, and for its own code. */
enum { BUFFER_MB = 129, CODE_MB = 48 };

static pthread_mutex_t loading = PTHREAD_MUTEX_INITIALIZER;
static pthread_rwlock_t turn = PTHREAD_RWLOCK_INITIALIZER;
static atomic_long callers;
static void *library;
static blas_t routines;
static bool threads_forbidden, is_serial;

static bool is_limited(int resource) {
    struct rlimit limit;
    return getrlimit(resource, &limit) == 0 && limit.rlim_cur != RLIM_INFINITY;
}

static bool memory_is_limited(void) {
    return is_limited(RLIMIT_AS) || is_limited(RLIMIT_DATA);
}

static bool has_room(long megabytes) {
    if (!memory_is_limited())
        return true;
    void *volatile trial = malloc((size_t)megabytes << 20);
    bool room = trial != NULL;
    free(trial);
    return room;
}

/* If the library has moved since the build, the loader may still know it by its name. */
static void *open_library(void) {
    const char *slash = strrchr(BLAS_LIBRARY, '/');
    void *handle = dlopen(BLAS_LIBRARY, RTLD_LAZY | RTLD_LOCAL);
    return handle || !slash ? handle : dlopen(slash + 1, RTLD_LAZY | RTLD_LOCAL);
}

/* OpenBLAS starts a thread, with a buffer, for each further core that the loading thread may use. */
static void *open_without_threads(void) {
#ifdef __linux__
    cpu_set_t allowed, one;
    CPU_ZERO(&one);
    CPU_SET(FLINT_MAX(sched_getcpu(), 0), &one);
    bool narrowed =
        sched_getaffinity(0, sizeof allowed, &allowed) == 0 && sched_setaffinity(0, sizeof one, &one) == 0;
#endif
    void *handle = open_library();
#ifdef __linux__
    if (narrowed)
        sched_setaffinity(0, sizeof allowed, &allowed);
#endif
    void (*set_threads)(int);
    if (find_function(handle, "openblas_set_num_threads", (void *)&set_threads))
        set_threads(1);
    return handle;
}

static bool find_routines(void *handle) {
    return find_function(handle, "dgemm_", (void *)&routines.dgemm) &&
           find_function(handle, "dsyevd_", (void *)&routines.dsyevd) &&
           find_function(handle, "zheevd_", (void *)&routines.zheevd);
}

/* OpenBLAS keeps a buffer that it has once had, and even the smallest triangular solve takes one. */
static bool reserve_buffer(void *handle) {
    void (*dtrsm)(const char *, const char *, const char *, const char *, const int *, const int *,
                  const double *, const double *, const int *, double *, const int *, size_t, size_t, size_t,
                  size_t);
    const int size = 1;
    double a = 1, b = 1;
    if (!has_room(BUFFER_MB))
        return false;
    if (memory_is_limited() && find_function(handle, "dtrsm_", (void *)&dtrsm))
        dtrsm("L", "L", "N", "N", &size, &size, &a, &a, &size, &b, &size, 1, 1, 1, 1);
    return true;
}

static const char *configuration_of(void *handle) {
    const char *(*configuration)(void);
    return find_function(handle, "openblas_get_config", (void *)&configuration) ? configuration()
                                                                                : BLAS_LIBRARY;
}

static dlce_status load(dlce_error *error) {
    if (has_room(CODE_MB + BUFFER_MB)) {
        void *handle = threads_forbidden || memory_is_limited() ? open_without_threads() : open_library();
        if (!find_routines(handle))
            return fail(error, DLCE_UNDECIDED, "cannot load BLAS and LAPACK from %s", BLAS_LIBRARY);
        if (strstr(configuration_of(handle), "USE64BITINT"))
            return fail(error, DLCE_UNDECIDED,
                        "%s takes 64-bit integers; build dlce with the ordinary OpenBLAS", BLAS_LIBRARY);
        int (*threading)(void);
        is_serial = find_function(handle, "openblas_get_parallel", (void *)&threading) && threading() == 0;
        library = reserve_buffer(handle) ? handle : NULL;
    }
    return library ? DLCE_OK
                   : fail(error, DLCE_UNDECIDED, "out of memory: the limit leaves no %d MB for OpenBLAS",
                          CODE_MB + BUFFER_MB);
}

dlce_status blas_load(dlce_error *error) {
    pthread_mutex_lock(&loading);
    dlce_status status = library ? DLCE_OK : load(error);
    pthread_mutex_unlock(&loading);
    return status;
}

/* Calls run side by side while there is twice the room for a new buffer each. Otherwise a call runs alone,
 * on the buffer that was reserved. So it does in a serial OpenBLAS, which has no locks round its buffers. */
const blas_t *blas_enter(void) {
    if (has_room(++callers * 2 * BUFFER_MB) && !is_serial)
        pthread_rwlock_rdlock(&turn);
    else
        pthread_rwlock_wrlock(&turn);
    return &routines;
}

void blas_leave(void) {
    pthread_rwlock_unlock(&turn);
    callers--;
}

void blas_forbid_threads(void) {
    threads_forbidden = true;
}

const char *blas_description(void) {
    return blas_load(NULL) == DLCE_OK ? configuration_of(library) : BLAS_LIBRARY " (not loaded)";
}
