/* How a program ends when it cannot go on: never with status 0, and never leaving a partial file. */
#include "cli/cli.h"

#include "base/blas.h"

#include <signal.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>
#ifdef __GLIBC__
#include <malloc.h>
#endif

enum { REUSED_BYTES = 1 << 25 };

static char memory_message[128];

/* FLINT and GMP cannot go on after a failed allocation, and would abort. */
static void *must_have(void *memory) {
    if (!memory) {
        output_abandon_all();
        (void)!write(STDERR_FILENO, memory_message, strlen(memory_message));
        _exit(DLCE_UNDECIDED);
    }
    return memory;
}

static void *checked_malloc(size_t size) {
    return must_have(malloc(size ? size : 1));
}

static void *checked_calloc(size_t count, size_t size) {
    return must_have(calloc(count ? count : 1, size ? size : 1));
}

static void *checked_realloc(void *memory, size_t size) {
    return must_have(realloc(memory, size ? size : 1));
}

/* FLINT starts each large integer at two words, and most here grow to a few more. Making room at once saves
 * moving millions of them. */
enum { LEAST_NUMBER_BYTES = 56 };

static void *checked_gmp_malloc(size_t size) {
    return checked_malloc(FLINT_MAX(size, LEAST_NUMBER_BYTES));
}

static void *checked_gmp_realloc(void *memory, size_t old_size, size_t size) {
    bool fits = size <= LEAST_NUMBER_BYTES && old_size <= LEAST_NUMBER_BYTES;
    return fits ? memory : checked_realloc(memory, FLINT_MAX(size, LEAST_NUMBER_BYTES));
}

static void stop(int number) {
    output_abandon_all();
    signal(number, SIG_DFL);
    raise(number);
}

void cli_guard_process(const char *name) {
    static const int stopping[] = {SIGINT, SIGTERM, SIGHUP, SIGQUIT, SIGXCPU, SIGABRT};
    snprintf(memory_message, sizeof memory_message, "%s: undecided: out of memory\n", name);
    __flint_set_memory_functions(checked_malloc, checked_calloc, checked_realloc, free);
    mp_set_memory_functions(checked_gmp_malloc, checked_gmp_realloc, NULL);
#ifdef __GLIBC__
    /* Large matrices come and go. Reusing their memory is cheaper than having the kernel map it again. */
    mallopt(M_MMAP_THRESHOLD, REUSED_BYTES);
    mallopt(M_TRIM_THRESHOLD, 8 * REUSED_BYTES);
#endif
    struct sigaction action = {.sa_handler = stop}, before;
    sigfillset(&action.sa_mask);
    for (slong k = 0; k < COUNT_OF(stopping); k++)
        if (sigaction(stopping[k], NULL, &before) == 0 && before.sa_handler != SIG_IGN) /* respect nohup */
            sigaction(stopping[k], &action, NULL);
    /* These become failed writes, which are reported. */
    signal(SIGPIPE, SIG_IGN);
    signal(SIGXFSZ, SIG_IGN);
    blas_forbid_threads(); /* so that --jobs alone decides the cores */
}
