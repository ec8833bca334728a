/* Files that appear whole or not at all. One thread opens and closes them. */
#ifndef DLCE_OUTPUT_FILE_H
#define DLCE_OUTPUT_FILE_H

#include "base/base.h"

#include <sys/types.h>

typedef struct {
    FILE *stream;
    char *path, *temporary;
} output_file_t;

/* Once, before the first file and the first fork. */
void output_begin_run(void);

/* Opens a temporary file beside `path`. A device, a pipe or an open descriptor is written directly. */
dlce_status output_open(output_file_t *file, const char *path, dlce_error *error);

/* Syncs it and renames it into place if `status` is DLCE_OK and every write succeeded, else removes it. */
dlce_status output_close(output_file_t *file, dlce_status status, dlce_error *error);

/* Removes every unfinished file. A signal handler may call it. */
void output_abandon_all(void);

/* In a new child: the unfinished files are its parent's. */
void output_disown_all(void);

/* Removes the unfinished files that a killed child has left beside `path`. */
void output_remove_leftovers(const char *path, pid_t process);

/* Whether the path is "-", or another name of the standard output. */
bool output_is_standard(const char *path);

/* Whether the standard output is a pipe that nobody reads any more, as after `| head`. */
bool output_reader_left(void);

/* Whether two paths, neither "-", name one file, existing or not. */
bool same_file(const char *a, const char *b);

#endif
