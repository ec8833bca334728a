/* An open matrix file, as a list of members. A member is read only when it is asked for, so that one which is
 * not needed cannot make the file unreadable. formats.h opens a file. */
#ifndef DLCE_ARCHIVE_H
#define DLCE_ARCHIVE_H

#include "read/arrays/array.h"

typedef struct {
    char *name;        /* "S.A" for a struct's field; NULL for the one matrix of a file with no names */
    const void *where; /* the format's own way to find it */
    slong number;      /* likewise */
    bool given_twice;
} archive_member_t;

typedef struct archive archive_t;

/* A format of text has `scan`, and any other has `read`, whose errors name no file. */
typedef struct {
    bool (*recognise)(const source_t *source);
    dlce_status (*list)(archive_t *archive, dlce_error *error); /* NULL if a file is one matrix */
    bool (*scan)(scanner_t *scanner, array_t *array);           /* starts at `where`, or at the top */
    dlce_status (*read)(array_t *array, archive_t *archive, const archive_member_t *member,
                        dlce_error *error);
    void (*close)(void *handle);
} format_t;

struct archive {
    const source_t *source; /* borrowed */
    const format_t *format;
    void *handle; /* the format's own */
    archive_member_t *members;
    archive_member_t **by_name;
    slong count;
    slong entry_count; /* of the members that were read, for the limit */
    scanner_t scanner; /* one for all members, so that they share its limit on work */
};

/* The archive always needs clearing. */
dlce_status archive_init(archive_t *archive, const source_t *source, const format_t *format,
                         dlce_error *error);
void archive_clear(archive_t *archive);

/* For a format's `list`. The pointer lasts until the next addition. */
archive_member_t *archive_add(archive_t *archive, const char *name, size_t length);

/* Fails with the name of the file before the message. */
dlce_status archive_fail(const archive_t *archive, dlce_error *error, dlce_status status, const char *reason);

/* "A" for both "A" and "S.A". */
const char *member_last_name(const archive_member_t *member);

/* The length of "S." if the file holds nothing but a struct S; else 0. */
size_t archive_struct_prefix(const archive_t *archive);

/* The member of that name, or else the only field of that name in any struct; else NULL. */
const archive_member_t *archive_find(const archive_t *archive, const char *name);
const archive_member_t *archive_find_exactly(const archive_t *archive, const char *name);

/* The first names, for flint_free. */
char *archive_names(const archive_t *archive);

/* Each fills an empty array, which always needs clearing. */
dlce_status archive_read(array_t *array, archive_t *archive, const archive_member_t *member,
                         dlce_error *error);

/* Whether a member is a square matrix of this side, or may be one that is refused, such as a complex one.
 * Text and single numbers only describe a matrix. */
enum { ANY_SHAPE = -1 };
bool archive_holds_matrix(archive_t *archive, const archive_member_t *member, slong side);

/* Reads the member that is plainly the file's matrix. If there is none, it succeeds and
 * leaves array->values zeroed. */
dlce_status archive_read_main(array_t *array, archive_t *archive, dlce_error *error);

/* Each is in the file of its name, and a session in pasted.c. A table recognises any text. */
extern const format_t market_format, mat_format, npz_format, octave_format, pasted_format, session_format,
    table_format;

#endif
