#include "cli/output_file.h"

#include <dirent.h>
#include <errno.h>
#include <fcntl.h>
#include <poll.h>
#include <stdatomic.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <time.h>
#include <unistd.h>

enum { MOST_UNFINISHED = 16, MOST_NAME_TRIES = 1000 };

static _Atomic(char *) unfinished[MOST_UNFINISHED];
static atomic_bool abandoning;
static long
    run_number; /* sets our temporaries apart from those of a like-numbered process on another machine */

static void replace_unfinished(char *old, char *new) {
    for (slong k = 0; k < MOST_UNFINISHED; k++) {
        char *expected = old;
        if (atomic_compare_exchange_strong(unfinished + k, &expected, new))
            break;
    }
    /* Another thread is ending the process and may be reading the names: touch neither them nor the disk. */
    while (abandoning)
        pause();
}

void output_abandon_all(void) {
    abandoning = true;
    for (slong k = 0; k < MOST_UNFINISHED; k++) {
        char *path = unfinished[k];
        if (path)
            unlink(path);
    }
}

void output_begin_run(void) {
    struct timespec now;
    clock_gettime(CLOCK_REALTIME, &now);
    run_number = now.tv_nsec;
}

void output_disown_all(void) {
    for (slong k = 0; k < MOST_UNFINISHED; k++)
        unfinished[k] = NULL;
}

/* The folder of a path, with a final slash, for flint_free. */
static char *folder_of(const char *path) {
    const char *slash = strrchr(path, '/');
    return slash ? string_printf("%.*s/", (int)(slash - path), path) : string_printf("./");
}

/* The path with links resolved, for flint_free. The file need not exist. */
static char *resolve(const char *path) {
    const char *slash = strrchr(path, '/');
    char *absolute = realpath(path, NULL), *resolved;
    if (absolute) {
        resolved = string_printf("%s", absolute);
    } else {
        char *folder = folder_of(path);
        absolute = realpath(folder, NULL);
        resolved =
            absolute ? string_printf("%s/%s", absolute, slash ? slash + 1 : path) : string_printf("%s", path);
        flint_free(folder);
    }
    free(absolute);
    return resolved;
}

/* Any number of outputs may share a device such as /dev/null. */
static bool is_one_file(const struct stat *a, const struct stat *b) {
    return a->st_dev == b->st_dev && a->st_ino == b->st_ino && !S_ISCHR(a->st_mode);
}

bool same_file(const char *a, const char *b) {
    struct stat first, second;
    if (strcmp(a, "-") == 0 || strcmp(b, "-") == 0)
        return false;
    if (stat(a, &first) == 0 && stat(b, &second) == 0)
        return is_one_file(&first, &second);
    char *one = resolve(a), *other = resolve(b);
    bool same = strcmp(one, other) == 0;
    flint_free(one);
    flint_free(other);
    return same;
}

static void forget_temporary(output_file_t *file) {
    replace_unfinished(file->temporary, NULL);
    flint_free(file->temporary);
    file->temporary = NULL;
}

/* How the names of a process's temporaries start. */
static char *temporary_prefix(pid_t process) {
    return string_printf(".dlce-%ld-%lx-", (long)process, run_number);
}

void output_remove_leftovers(const char *path, pid_t process) {
    char *absolute = resolve(path), *folder = folder_of(absolute), *prefix = temporary_prefix(process);
    DIR *listing = opendir(folder);
    for (const struct dirent *entry; listing && (entry = readdir(listing));)
        if (strncmp(entry->d_name, prefix, strlen(prefix)) == 0)
            unlinkat(dirfd(listing), entry->d_name, 0);
    if (listing)
        closedir(listing);
    flint_free(absolute);
    flint_free(folder);
    flint_free(prefix);
}

static int create_temporary(output_file_t *file) {
    static long counter;
    char *folder = folder_of(file->path), *prefix = temporary_prefix(getpid());
    int descriptor = -1, reason = EEXIST;
    for (int tries = 0; descriptor < 0 && reason == EEXIST && tries < MOST_NAME_TRIES; tries++) {
        file->temporary = string_printf("%s%s%ld.part", folder, prefix, counter++);
        replace_unfinished(NULL, file->temporary);
        descriptor = open(file->temporary, O_WRONLY | O_CREAT | O_EXCL | O_CLOEXEC, 0666);
        reason = errno;
        if (descriptor < 0)
            forget_temporary(file);
    }
    flint_free(folder);
    flint_free(prefix);
    errno = reason;
    return descriptor;
}

/* The open descriptor that a path stands for, or -1. */
static int descriptor_of(const char *path) {
    static const char *const folders[] = {"/dev/fd/", "/proc/self/fd/"};
    if (strcmp(path, "-") == 0 || strcmp(path, "/dev/stdout") == 0)
        return STDOUT_FILENO;
    if (strcmp(path, "/dev/stderr") == 0)
        return STDERR_FILENO;
    struct stat named, opened;
    if (stat(path, &named) != 0)
        return -1;
    for (slong k = 0; k < COUNT_OF(folders); k++) {
        size_t length = strlen(folders[k]);
        if (strncmp(path, folders[k], length) == 0 && path[length] && !strchr(path + length, '/'))
            return (int)strtol(path + length, NULL, 10);
    }
    for (int descriptor = STDOUT_FILENO; descriptor <= STDERR_FILENO; descriptor++)
        if (fstat(descriptor, &opened) == 0 && is_one_file(&named, &opened))
            return descriptor;
    return -1;
}

bool output_is_standard(const char *path) {
    return descriptor_of(path) == STDOUT_FILENO;
}

bool output_reader_left(void) {
    struct pollfd end = {.fd = STDOUT_FILENO, .events = POLLOUT};
    return poll(&end, 1, 0) > 0 && end.revents & (POLLERR | POLLHUP);
}

dlce_status output_open(output_file_t *file, const char *path, dlce_error *error) {
    *file = (output_file_t){0};
    int inherited = descriptor_of(path);
    if (inherited == STDOUT_FILENO) {
        file->stream = stdout;
        return DLCE_OK;
    }
    struct stat old;
    bool exists = stat(path, &old) == 0;
    if (inherited >= 0 || (exists && !S_ISREG(old.st_mode))) {
        /* A device, a pipe or what the shell has opened must not be replaced. */
        file->path = string_printf("%s", path);
        file->stream = inherited >= 0 ? fdopen(dup(inherited), "w") : fopen(path, "w");
    } else {
        file->path = exists ? resolve(path) : string_printf("%s", path);
        int descriptor = create_temporary(file);
        if (descriptor >= 0 && exists)
            fchmod(descriptor, old.st_mode & 0777);
        file->stream = descriptor < 0 ? NULL : fdopen(descriptor, "w");
    }
    if (!file->stream)
        return output_close(file, fail(error, DLCE_BAD_INPUT, "%s: cannot write: %s", path, strerror(errno)),
                            error);
    return DLCE_OK;
}

dlce_status output_close(output_file_t *file, dlce_status status, dlce_error *error) {
    if (file->stream) {
        bool written = fflush(file->stream) == 0 && !ferror(file->stream);
        /* Without this a power cut could leave the new name on an empty file. Not every file system has it.
         */
        if (written && status == DLCE_OK && file->temporary)
            written = fsync(fileno(file->stream)) == 0 || errno == EINVAL || errno == ENOTSUP;
        if (file->stream != stdout && fclose(file->stream) != 0)
            written = false;
        if (!written || (status == DLCE_OK && file->temporary && rename(file->temporary, file->path) != 0))
            status = fail(error, DLCE_BAD_INPUT, "%s: cannot write: %s",
                          file->path ? file->path : "standard output", strerror(errno));
    }
    if (file->temporary) {
        if (status != DLCE_OK)
            unlink(file->temporary);
        forget_temporary(file);
    }
    flint_free(file->path);
    *file = (output_file_t){0};
    return status;
}
