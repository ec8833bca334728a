#include "cli/process.h"

#include "base/blas.h"
#include "cli/output_file.h"
#include "cli/status_line.h"

#include <errno.h>
#include <fcntl.h>
#include <signal.h>
#include <stdatomic.h>
#include <stdlib.h>
#include <string.h>
#include <sys/wait.h>
#include <unistd.h>
#ifdef __linux__
#include <sys/prctl.h>
#endif
#ifdef __GLIBC__
#include <malloc.h>
#endif

enum { REUSED_BYTES = 1 << 25 };

static char memory_message[128];
static _Atomic(pid_t) children[MOST_JOBS];

static void replace_child(pid_t old, pid_t new) {
    for (slong k = 0; k < MOST_JOBS; k++)
        if (children[k] == old) {
            children[k] = new;
            return;
        }
}

/* A signal handler may call it. The children remove their own unfinished files. */
static void leave_nothing_behind(void) {
    output_abandon_all();
    for (slong k = 0; k < MOST_JOBS; k++)
        if (children[k] && kill(children[k], SIGTERM) == 0)
            kill(children[k], SIGCONT);
    for (slong k = 0; k < MOST_JOBS; k++)
        if (children[k])
            waitpid(children[k], NULL, 0);
    status_line_erase();
}

/* FLINT and GMP cannot go on after a failed allocation, and would abort. */
static void *must_have(void *memory) {
    if (!memory) {
        leave_nothing_behind();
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
    leave_nothing_behind();
    signal(number, SIG_DFL);
    raise(number);
}

static void stop_on(int number) {
    struct sigaction action = {.sa_handler = stop};
    sigfillset(&action.sa_mask);
    sigaction(number, &action, NULL);
}

/* A file that we open must not get the number of a closed standard stream, and so receive the messages. The
 * stand-in fails as the closed one would. */
static void fill_closed_streams(void) {
    for (int descriptor = STDIN_FILENO; descriptor <= STDERR_FILENO; descriptor++)
        if (fcntl(descriptor, F_GETFD) < 0)
            open("/dev/null", descriptor == STDIN_FILENO ? O_WRONLY : O_RDONLY);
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
    struct sigaction before;
    for (slong k = 0; k < COUNT_OF(stopping); k++)
        if (sigaction(stopping[k], NULL, &before) == 0 && before.sa_handler != SIG_IGN) /* respect nohup */
            stop_on(stopping[k]);
    /* These become failed writes, which are reported. */
    signal(SIGPIPE, SIG_IGN);
    signal(SIGXFSZ, SIG_IGN);
    blas_forbid_threads(); /* so that --jobs alone decides the cores */
    fill_closed_streams();
    output_begin_run();
}

static void become_child(void) {
    for (slong k = 0; k < MOST_JOBS; k++)
        children[k] = 0;
    output_disown_all();
    memory_message[0] = '\0';
    stop_on(SIGTERM);
#ifdef __linux__
    prctl(PR_SET_PDEATHSIG, SIGTERM);
#endif
}

pid_t process_fork(void) {
    sigset_t all, before;
    fflush(NULL);
    signal(SIGCHLD, SIG_DFL); /* if it were ignored, there would be no exit status */
    sigfillset(&all);
    sigprocmask(SIG_BLOCK, &all, &before);
    pid_t child = fork();
    if (child == 0) {
        become_child();
        sigdelset(&before, SIGTERM);
    } else if (child > 0) {
        replace_child(0, child);
    }
    sigprocmask(SIG_SETMASK, &before, NULL);
    return child;
}

void process_wait(pid_t child, dlce_error *ending) {
    int status = 0;
    while (waitpid(child, &status, 0) < 0 && errno == EINTR)
        continue;
    replace_child(child, 0);
    if (WIFSIGNALED(status))
        fail(ending, DLCE_UNDECIDED, "killed by signal %d (%s)%s", WTERMSIG(status),
             strsignal(WTERMSIG(status)),
             WTERMSIG(status) == SIGKILL ? ", perhaps for lack of memory or time" : "");
    else if (WEXITSTATUS(status) == DLCE_UNDECIDED)
        fail(ending, DLCE_UNDECIDED, "out of memory");
    else
        fail(ending, DLCE_UNDECIDED, "its process ended with status %d", WEXITSTATUS(status));
}
