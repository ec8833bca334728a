/* The input goes through a temporary file, so the command may read it when it likes, or never. */
#include "cli/command.h"
#include "read/scan/limits.h"
#include "text/doubles.h"
#include "text/json.h"

#include <errno.h>
#include <fcntl.h>
#include <math.h>
#include <poll.h>
#include <signal.h>
#include <spawn.h>
#include <string.h>
#include <sys/wait.h>
#include <time.h>
#include <unistd.h>

extern char **environ;

enum { CHUNK = 1 << 16, GLANCE_MS = 20 };

/* Each number has a point or an exponent, so that no reader makes a matrix of integers. */
static bool write_matrix(FILE *out, const char *before, const surd_field_t *field, const fmpq_mat_t a) {
    bool finite = true;
    fputs(before, out);
    for (slong i = 0; i < surd_mat_rows(field, a); i++)
        for (slong j = 0; j < surd_mat_cols(field, a); j++) {
            double x = entry_to_double(field, a, i, j);
            finite = finite && isfinite(x);
            fprintf(out, "%s%.17g%s",
                    j   ? ", "
                    : i ? "], ["
                        : "[[",
                    x, x == floor(x) && fabs(x) < 1e17 ? ".0" : "");
        }
    fputs("]]", out);
    return finite;
}

static dlce_status write_case(FILE *out, const dlce_case *input, dlce_error *error) {
    fputs("{\"name\": ", out);
    json_write_string(out, input->name);
    fprintf(out, ", \"q\": %ld, \"steps\": [", input->system.q);
    for (slong n = 0; n < input->system.t; n++) {
        const step_t *step = system_step(&input->system, n);
        if (!write_matrix(out, n ? "}, {\"L\": " : "{\"L\": ", step->field, step_L(step)) ||
            !write_matrix(out, ", \"R\": ", step->field, step_R(step)) ||
            !write_matrix(out, ", \"Rbar\": ", step->field, step_Rbar(step)))
            return fail(error, DLCE_BAD_INPUT, "%s: step %ld has an entry too large for a double",
                        input->path, n);
        if (ftell(out) > LIMIT_FILE_BYTES)
            return fail(error, DLCE_UNDECIDED, "%s: as JSON it is past the limit of %d bytes", input->path,
                        LIMIT_FILE_BYTES);
    }
    fputs("}]}\n", out);
    if (fflush(out) != 0 || ferror(out) || fseek(out, 0, SEEK_SET) != 0)
        return fail(error, DLCE_BAD_INPUT, "cannot write a temporary file: %s", strerror(errno));
    return DLCE_OK;
}

/* The command has a process group of its own, which the terminal's signals do not reach. So we note them,
 * kill the group, and then take them ourselves. */
static const int endings[] = {SIGINT, SIGTERM, SIGHUP, SIGQUIT};
static volatile sig_atomic_t caught;

static void note_signal(int number) {
    caught = number;
}

static void catch_signals(struct sigaction *before) {
    struct sigaction action = {.sa_handler = note_signal};
    for (slong k = 0; k < COUNT_OF(endings); k++)
        if (sigaction(endings[k], NULL, before + k) == 0 && before[k].sa_handler != SIG_IGN)
            sigaction(endings[k], &action, NULL);
    signal(SIGCHLD, SIG_DFL); /* if it were ignored, there would be no exit status */
}

static void release_signals(const struct sigaction *before) {
    for (slong k = 0; k < COUNT_OF(endings); k++)
        sigaction(endings[k], before + k, NULL);
    if (caught)
        raise(caught);
}

/* Gives 0, or the number of the error. */
static int start(pid_t *child, const char *command, int input, int output) {
    posix_spawn_file_actions_t actions;
    posix_spawnattr_t attributes;
    sigset_t defaults;
    posix_spawn_file_actions_init(&actions);
    posix_spawn_file_actions_adddup2(&actions, input, STDIN_FILENO);
    posix_spawn_file_actions_adddup2(&actions, output, STDOUT_FILENO);
    sigemptyset(&defaults);
    sigaddset(&defaults, SIGPIPE);
    posix_spawnattr_init(&attributes);
    posix_spawnattr_setsigdefault(&attributes, &defaults);
    posix_spawnattr_setflags(&attributes, POSIX_SPAWN_SETPGROUP | POSIX_SPAWN_SETSIGDEF);
    char *arguments[] = {"sh", "-c", (char *)command, NULL};
    int problem = posix_spawn(child, "/bin/sh", &actions, &attributes, arguments, environ);
    posix_spawnattr_destroy(&attributes);
    posix_spawn_file_actions_destroy(&actions);
    return problem;
}

static double now(void) {
    struct timespec time;
    clock_gettime(CLOCK_MONOTONIC, &time);
    return (double)time.tv_sec + 1e-9 * (double)time.tv_nsec;
}

/* Leaves the child unreaped, so that its group's number cannot pass to a stranger. */
static bool has_exited(pid_t child) {
    siginfo_t info = {0};
    return waitid(P_PID, (id_t)child, &info, WEXITED | WNOHANG | WNOWAIT) == 0 && info.si_pid == child;
}

/* False at the end of the output. */
static bool read_more(source_t *output, size_t *capacity, int from) {
    if (output->size + CHUNK >= *capacity) {
        *capacity = 2 * (output->size + CHUNK);
        output->data = flint_realloc(output->data, *capacity);
    }
    ssize_t count = read(from, output->data + output->size, CHUNK);
    output->size += count > 0 ? (size_t)count : 0;
    output->data[output->size] = '\0';
    return count > 0 || (count < 0 && errno == EINTR);
}

/* Reads until the command has exited and the pipe is empty, even if something that it started holds it. */
static dlce_status collect(source_t *output, int from, pid_t child, slong seconds, dlce_error *error) {
    double deadline = now() + (double)seconds;
    size_t capacity = 0;
    struct pollfd pipe_end = {.fd = from, .events = POLLIN};
    while (!caught) {
        bool exited = has_exited(child);
        int ready = poll(&pipe_end, 1, exited ? 0 : pipe_end.fd < 0 ? 1 : GLANCE_MS);
        if (ready > 0 && !read_more(output, &capacity, from))
            pipe_end.fd = -1;
        if (exited && ready == 0)
            return DLCE_OK;
        if (output->size > LIMIT_FILE_BYTES)
            return fail(error, DLCE_FALSE, "the command wrote more than %d bytes", LIMIT_FILE_BYTES);
        if (now() > deadline)
            return fail(error, DLCE_FALSE, "the command timed out after %ld s (see --timeout)", seconds);
    }
    return fail(error, DLCE_FALSE, "the command was interrupted");
}

static dlce_status finish(pid_t child, dlce_status status, dlce_error *error) {
    int ending = 0;
    kill(-child, SIGKILL);
    kill(child, SIGKILL);
    while (waitpid(child, &ending, 0) < 0 && errno == EINTR)
        continue;
    if (status != DLCE_OK)
        return status;
    if (WIFSIGNALED(ending))
        return fail(error, DLCE_FALSE, "the command was killed by signal %d (%s)", WTERMSIG(ending),
                    strsignal(WTERMSIG(ending)));
    if (WEXITSTATUS(ending) != 0)
        return fail(error, DLCE_FALSE, "the command failed with exit status %d", WEXITSTATUS(ending));
    return DLCE_OK;
}

static dlce_status run_on(source_t *output, const char *command, int input, slong seconds,
                          dlce_error *error) {
    int ends[2];
    if (pipe(ends) != 0)
        return fail(error, DLCE_BAD_INPUT, "cannot make a pipe: %s", strerror(errno));
    fcntl(input, F_SETFD, FD_CLOEXEC);
    fcntl(ends[0], F_SETFD, FD_CLOEXEC);
    fcntl(ends[1], F_SETFD, FD_CLOEXEC);
    struct sigaction before[COUNT_OF(endings)];
    catch_signals(before);
    pid_t child;
    int problem = start(&child, command, input, ends[1]);
    close(ends[1]);
    dlce_status status = problem ? fail(error, DLCE_BAD_INPUT, "cannot start /bin/sh: %s", strerror(problem))
                                 : finish(child, collect(output, ends[0], child, seconds, error), error);
    close(ends[0]);
    release_signals(before);
    return status == DLCE_OK && output->size == 0 ? fail(error, DLCE_FALSE, "the command wrote nothing")
                                                  : status;
}

dlce_status command_run(source_t *output, const char *command, const dlce_case *input, slong seconds,
                        dlce_error *error) {
    *output = (source_t){.path = "the command's output"};
    FILE *file = tmpfile();
    if (!file)
        return fail(error, DLCE_BAD_INPUT, "cannot make a temporary file: %s", strerror(errno));
    dlce_status status = write_case(file, input, error);
    if (status == DLCE_OK)
        status = run_on(output, command, fileno(file), seconds, error);
    fclose(file);
    return status;
}
